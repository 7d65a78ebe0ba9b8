//! Runs a decode, a repair or an update through the codec, and lists what happened as `event`s.
//!
//! Each event is one step of the player. It holds facts, and `stage::narration` gives it words.
//!
//! `steps` holds the `Run`, and is the entry point. `decoding`, `repair` and `update` each run one operation.
//! `record` holds what the codec noted of a round, and how the run ended.

mod decoding;
pub mod event;
pub mod record;
mod repair;
pub mod steps;
pub mod update;
