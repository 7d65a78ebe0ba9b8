//! One step as it is shown. `frame` holds its facts, and the other modules give it words, sizes and HTML.

pub mod drawing;
pub mod frame;
pub mod layout;
pub mod narration;

pub mod nodes;
pub mod step_figures;
pub mod stepper;
