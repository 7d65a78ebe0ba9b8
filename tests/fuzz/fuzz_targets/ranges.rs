//! Coverage-guided ranges, with edits to the shards and the index.
#![no_main]

#[path = "../../bytes/disks.rs"]
mod disks;
#[allow(dead_code, reason = "only its forger is used here")]
#[path = "../../bytes/edits.rs"]
mod edits;
#[path = "../../bytes/range_edits.rs"]
mod range_edits;

libfuzzer_sys::fuzz_target!(|script: &[u8]| range_edits::check(script));
