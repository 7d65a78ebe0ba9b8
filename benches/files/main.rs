//! Speed of the file codes at [20,10,18] on one thread, beside Reed–Solomon crates at 10+10
//! and a Clay code.
//!
//! `cargo bench --bench files [coding] [memory] [clay] [patches] [ranges] [disk]`, or
//! `benches/files/wasm.sh`.

use regenlab::{Code, Kind, bytes};

#[cfg(not(target_arch = "wasm32"))]
mod clay;
mod coding;
#[cfg(target_os = "linux")]
mod disk;
mod memory;
mod patches;
mod race;
#[cfg(not(target_arch = "wasm32"))]
mod ranges;

fn main() {
    let parts: Vec<String> = std::env::args().skip(1).filter(|part| part != "--bench").collect();
    #[cfg(target_os = "linux")]
    if disk::run_as_child(&parts) {
        return;
    }
    let is_wanted = |name: &str| parts.is_empty() || parts.iter().any(|part| part == name);
    if is_wanted("coding") {
        coding::run();
    }
    if is_wanted("memory") {
        memory::run();
    }
    #[cfg(not(target_arch = "wasm32"))]
    if is_wanted("clay") {
        clay::run();
    }
    if is_wanted("patches") {
        patches::run();
    }
    #[cfg(not(target_arch = "wasm32"))]
    if is_wanted("ranges") {
        ranges::run();
    }
    #[cfg(target_os = "linux")]
    if is_wanted("disk") {
        disk::run();
    }
}

fn file_code(kind: Kind) -> bytes::FileCode {
    bytes::FileCode::new(kind, 20, 10, 18).unwrap()
}

fn noise(len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    blake3::Hasher::new().finalize_xof().fill(&mut bytes);
    bytes
}
