//! The Yew components of the stage, which shows one step of a decode, a repair or an update.
//!
//! `view` puts them together. `lab::stage` has already decided what they show.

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
mod working;
