//! The streams' memory, which depends on the code and not on the file.

use std::io::{Cursor, sink};

use regenlab::Kind::{Mbr, Msr};
use regenlab::bytes::{self, FileCode};

use crate::support::{LABEL, Sample, code, peak_heap};

fn cursors(all: &[Vec<u8>]) -> Vec<Cursor<&Vec<u8>>> {
    all.iter().map(Cursor::new).collect()
}

/// The peak of each operation in its most costly case.
fn peaks(code: &FileCode, len: usize) -> [u64; 4] {
    let mut sample = Sample::new(code, len, 1);
    let encoding = peak_heap(|| {
        code.encode_stream(&sample.file[..], &mut vec![sink(); sample.n]).unwrap();
    });
    let helping = peak_heap(|| {
        bytes::helper_piece_stream(Cursor::new(&sample.shards[1]), 0, sink()).unwrap();
    });
    let pieces = sample.pieces(0);
    let repairing = peak_heap(|| {
        bytes::repair_stream(&mut cursors(&pieces), sink()).unwrap();
    });

    // Every shard needs correcting, and a second file makes the decoder try both.
    for (node, shard) in sample.shards.iter_mut().enumerate() {
        shard[LABEL + node] ^= 1;
    }
    sample.shards.push(crate::support::code(Mbr, 2, 1, 1).encode(b"other").remove(0));
    sample.shards[sample.n][LABEL] ^= 1;
    let decoding = peak_heap(|| {
        bytes::decode_stream(&mut cursors(&sample.shards), sink(), None).unwrap();
    });
    [encoding, helping, repairing, decoding]
}

#[test]
fn memory_does_not_grow_with_the_file() {
    let code = code(Msr, 7, 3, 4);
    // Both are whole batches and the same narrow block.
    let [small, large] = [1, 16].map(|batches| peaks(&code, 6 * (batches * (1 << 18) + 500)));
    assert!(small.iter().zip(large).all(|(small, large)| large <= small + 1000), "{large:?}");
}

#[test]
fn the_largest_codes_stay_well_under_64_mb() {
    for code in [code(Msr, 64, 32, 62), code(Mbr, 64, 62, 62), code(Mbr, 64, 2, 2)] {
        let peaks = peaks(&code, 17_000_000 * code.code().k() / 64);
        assert!(peaks.iter().all(|&peak| peak < 48_000_000), "{code:?}: {peaks:?}");
    }
}
