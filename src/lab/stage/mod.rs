//! One step of a decode, a repair or an update, as the page shows it.
//!
//! `frame` holds the step's facts: the states of the `nodes`, the `step_figures`, and the `stepper`,
//! which is the row of buttons for the round's steps. `narration` gives a frame its text, `layout` its
//! sizes, and `drawing` its HTML. `paper` says where the step stands in the research paper. `parts` says
//! which parts of the stage a lesson shows.

pub mod drawing;
pub mod frame;
pub mod layout;
pub mod narration;

pub mod nodes;
pub mod paper;
pub mod parts;
pub mod step_figures;
pub mod stepper;
