//! Draws a frame. Nothing here works out what is so: `lab::stage` has done that.

mod editor;
mod fault_panel;
pub mod figure;
mod figure_area;
mod heat_map;
pub mod inspector;
pub mod matrix;
pub mod narration;
pub mod network;
pub mod playback;
mod player;
mod stepper;
pub mod view;
