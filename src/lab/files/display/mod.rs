//! The words, figures and drawings that the page shows for a set of shards and for a finding.
//!
//! A file's name only ever goes into plain text here, never into markup or HTML.
//!
//! `overview` describes the shards, `commands` a command that runs or fails, and `findings` a command's
//! result. `charts` has the bars of bytes stored and moved, and `nodes` the nodes' cards and wires.

pub mod charts;
pub mod commands;
pub mod findings;
pub mod nodes;
pub mod overview;
