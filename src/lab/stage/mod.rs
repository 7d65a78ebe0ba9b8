//! One step as it is shown. `frame` says what is so; the rest turn that into words and places.

pub mod drawing;
pub mod fit;
pub mod frame;
pub mod narration;
pub mod node_layout;
pub mod nodes;
pub mod step_figures;
pub mod stepper;
