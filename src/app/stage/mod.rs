//! The components that draw a frame. `lab::stage` has decided what they show.

mod editor;
mod fault_panel;
pub mod figure;
mod figure_area;
mod heat_map;
mod highlight;
pub mod inspector;
pub mod matrix;
pub mod narration;
pub mod network;
pub mod playback;
mod player;
mod row_report;
mod stepper;
pub mod view;
