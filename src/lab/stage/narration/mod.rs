//! The text under each step of a decode, a repair or an update: first what happens, then why.
//!
//! `describe` picks the module that knows the step, and `sentence` holds the result and shared phrases.
//!
//! `msr` and `mbr` have the steps of one code's decoder, and `decoding` those that both share. `ending` has
//! the check of a message and the last step.

mod decoding;
pub mod describe;
mod ending;
mod mbr;
mod msr;
mod repair;
pub mod sentence;
mod update;
