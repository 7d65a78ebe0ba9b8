//! The Yew components of the stage, which shows one step of a decode, a repair or an update.
//!
//! `view` puts them together. `lab::stage` has already decided what they show.
//!
//! `playback` runs the scenario and gives the frame. `network` draws the nodes, and `fault_panel` edits one.
//! `figure_area` places each `figure`, such as a `matrix` or the equations of a `working`. A matrix uses
//! `heat_map`, `highlight`, `editor` and `row_report`. `inspector` explains the cell under the pointer.
//! `stepper` has the round's phases, `narration` the sentence, and `player` the buttons and the slider.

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
