//! Sizes and positions on the stage. Every length is in CSS pixels.
//!
//! `measure` sizes one figure, `arrange` breaks a row of figures into lines, `fit` picks the largest
//! digits for an area, and `step` applies the page's rules to those.

pub mod arrange;
pub mod equations;
mod fit;
pub mod measure;
pub mod nodes;
pub mod step;
pub mod viewport;
