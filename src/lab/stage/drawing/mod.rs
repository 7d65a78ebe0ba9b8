//! Writes parts of the stage as HTML strings and not as Yew nodes, because the browser parses a thousand
//! cells much faster than Yew compares them.
//!
//! `table` writes a matrix, `nodes` the nodes' cards, and `charts` bars and graphs. `proposals` writes the
//! table of the rows that each choice of a received row's entries would give.

pub mod charts;
pub mod nodes;
pub mod proposals;
pub mod table;
