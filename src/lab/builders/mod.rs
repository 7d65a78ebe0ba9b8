//! Builds the matrices, charts and equations of one round of decoding or repair from the codec's record.
//!
//! `round` is the entry point: it builds a figure when that is first asked for. `context` holds what every
//! builder needs. Each other module builds the figures of one topic.

mod candidate;
pub mod comparisons;
pub mod context;
mod encoding;
mod joint;
mod mbr;
mod msr;
mod proposals;
mod repair;
pub mod round;
mod rows;
pub mod tables;
mod update;
mod workings;
