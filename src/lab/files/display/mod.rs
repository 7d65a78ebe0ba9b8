//! The words, figures and drawings that the page shows for a set of shards and for a finding.
//!
//! A file's name only ever goes into plain text here, never into markup or HTML.

pub mod charts;
pub mod commands;
pub mod findings;
pub mod nodes;
pub mod overview;
