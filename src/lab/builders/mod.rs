//! The figures of a round, made from the codec's record when they are asked for.

mod candidate;
pub mod context;
mod encoding;
mod joint;
mod mbr;
mod msr;
mod repair;
pub mod round;
mod rows;
pub mod tables;
mod update;
