//! Runs a decode, a repair or an update through the codec, and lists what happened as `event`s.
//!
//! Each event is one step of the player. It holds facts, and `stage::narration` gives it words.

mod decoding;
pub mod event;
pub mod record;
mod repair;
pub mod steps;
pub mod update;
