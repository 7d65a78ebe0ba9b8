//! Files, shards and pieces through the public Rust API.
#![cfg(not(target_arch = "wasm32"))]

mod codes;
mod collect;
mod decoding;
mod disks;
mod edits;
mod failures;
mod forgery;
mod golden;
mod index;
mod memory;
mod patches;
mod range_edits;
mod range_faults;
mod ranges;
mod repair;
mod salvage;
mod scattered;
mod streams;
mod support;
