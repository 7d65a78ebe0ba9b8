//! Parts of the stage as HTML. The browser parses a thousand cells much faster than Yew compares them.

pub mod charts;
pub mod nodes;
pub mod table;
