//! Any text as the hash of a link.
#![no_main]

libfuzzer_sys::fuzz_target!(|hash: &str| regenlab::app::visit(hash));
