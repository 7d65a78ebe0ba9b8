//! Sizes and positions on the stage. Every length is in CSS pixels.
//!
//! `measure` sizes one figure, `arrange` breaks a row of figures into lines, `fit` picks the largest
//! digits for an area, and `step` applies the page's rules to those.
//!
//! `nodes` places the nodes' cards, and `equations` breaks written equations into lines. `viewport` describes
//! the window and its breakpoints.

pub mod arrange;
pub mod equations;
mod fit;
pub mod measure;
pub mod nodes;
pub mod step;
pub mod viewport;
