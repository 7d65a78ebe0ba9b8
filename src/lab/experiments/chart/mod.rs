//! Line charts: what they hold, and how they are drawn as SVG. They never hold a user's text.

pub mod axis;
pub mod geometry;
pub mod labels;
pub mod layout;
pub mod model;
pub mod overlap;
pub mod svg;
