//! Shards of format version 1, which every release must open. Never write these files again.

use std::fs;

use regenlab::Kind::{self, Mbr, Msr};
use regenlab::bytes;

use crate::support::{Parts, code, hash};

/// Each folder's name, code and file length. The first file takes a full block and a narrow one.
const SETS: [(&str, Kind, [usize; 3], usize); 4] = [
    ("msr-5-3-4", Msr, [5, 3, 4], 6200),
    ("mbr-5-3-4", Mbr, [5, 3, 4], 100),
    ("msr-7-2-6", Msr, [7, 2, 6], 101),
    ("mbr-3-2-2", Mbr, [3, 2, 2], 0),
];

fn stored(set: &str, name: String) -> Vec<u8> {
    fs::read(format!("{}/tests/data/shards/v1/{set}/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The first bytes of BLAKE3's output stream for the input "regenlab".
fn golden_file(len: usize) -> Vec<u8> {
    let mut file = vec![0; len];
    blake3::Hasher::new().update(b"regenlab").finalize_xof().fill(&mut file);
    file
}

#[test]
fn stored_shards_and_pieces_open_and_are_still_what_is_written() {
    for (set, kind, [n, k, d], len) in SETS {
        let file = golden_file(len);
        let shards: Vec<_> = (0..n).map(|node| stored(set, format!("{node}.shard"))).collect();
        let pieces: Vec<_> =
            (1..=d).map(|node| stored(set, format!("{node}-for-0.piece"))).collect();
        for some in shards.windows(k) {
            let (decoded, report) = bytes::decode(some, None).unwrap();
            assert!(decoded == file && report.bad.is_empty(), "{set}");
        }
        assert!(bytes::repair(&pieces).unwrap().0 == shards[0], "{set}");
        assert!(code(kind, n, k, d).encode(&file) == shards, "{set}");
        for (shard, piece) in shards[1..].iter().zip(&pieces) {
            assert!(bytes::helper_piece(shard, 0).unwrap() == *piece, "{set}");
        }
    }
}

#[test]
fn stored_shards_and_pieces_follow_the_specification() {
    for (set, kind, [n, k, d], len) in SETS {
        let shard = |node| stored(set, format!("{node}.shard"));
        let mut digests = vec![hash(&golden_file(len))];
        digests.extend((0..n).map(|node| hash(&Parts::of(&shard(node)).payload)));
        let fields = |role| [1, role, usize::from(kind == Mbr), n, k, d, 1, 0].map(|f| f as u8);

        let payload = Parts::of(&shard(1)).payload;
        let mut parts = Parts { fields: fields(0), payload, file_len: len as u64, digests };
        assert_eq!(parts.join(), shard(1));

        let piece = stored(set, "1-for-0.piece".into());
        (parts.fields, parts.payload) = (fields(1), Parts::of(&piece).payload);
        parts.digests.push([0; 32]);
        parts.reseal();
        assert_eq!(parts.join(), piece);
    }
}

/// Too many codes to keep shards of: one digest pins Δ, G and the layout of U at every α.
#[test]
fn the_longest_code_of_every_alpha_still_gives_the_same_shards() {
    let msr = (1..=31).flat_map(|a| [code(Msr, 64, a + 1, 2 * a), code(Msr, 64 - a, 1, a)]);
    let mbr = (1..=63).map(|d: usize| code(Mbr, 64, d.div_ceil(2), d));
    let (file, mut hasher) = (golden_file(5000), blake3::Hasher::new());
    for code in msr.chain(mbr) {
        hasher.update(&code.encode(&file).concat());
    }
    let pinned = "f7345430c90c08fa77b5ac948f1d5a4b7aae296970f4e5ba666282db98f141b1";
    assert_eq!(hasher.finalize().to_string(), pinned);
}
