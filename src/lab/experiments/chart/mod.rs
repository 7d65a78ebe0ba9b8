//! Line charts: what they hold, and how they are drawn as SVG. They never hold a user's text.
//!
//! `model` is a chart's data, and `axis` its scales and ticks. `svg` is the entry point for drawing one. It
//! uses `layout` to turn values into pixels, `overlap` to find the curves that hide one another, and `labels`
//! to place each curve's name. `geometry` has the points, lines and rectangles that they share.

pub mod axis;
pub mod geometry;
pub mod labels;
pub mod layout;
pub mod model;
pub mod overlap;
pub mod svg;
