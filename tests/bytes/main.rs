//! Files, shards and pieces through the public Rust API.
#![cfg(not(target_arch = "wasm32"))]

mod codes;
mod decoding;
mod edits;
mod forgery;
mod golden;
mod memory;
mod repair;
mod scattered;
mod streams;
mod support;
