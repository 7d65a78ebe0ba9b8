//! Coverage-guided edits to shards and pieces.
#![no_main]

#[path = "../../bytes/edits.rs"]
mod edits;

libfuzzer_sys::fuzz_target!(|script: &[u8]| edits::check(script));
