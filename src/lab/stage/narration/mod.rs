//! A frame in words: first what happens, then why.

mod decoding;
pub mod describe;
mod ending;
mod mbr;
mod msr;
mod repair;
pub mod sentence;
mod update;
