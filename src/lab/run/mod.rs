//! A scenario carried out by the codec, as a list of steps. A step is an event: data, not words.

mod decoding;
pub mod event;
pub mod record;
mod repair;
pub mod steps;
pub mod update;
