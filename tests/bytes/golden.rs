//! Shards and patches of format version 1, which every release must open. Never write these files again.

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

pub fn stored(set: &str, name: String) -> Vec<u8> {
    fs::read(format!("{}/tests/data/shards/v1/{set}/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The first bytes of BLAKE3's output stream for the input "regenlab".
pub fn golden_file(len: usize) -> Vec<u8> {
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

/// Each folder of patches for the shards in `mbr-5-3-4`, with the file that they give.
fn patched_files() -> [(&'static str, Vec<u8>); 3] {
    let mut edited = golden_file(100);
    edited[40..44].copy_from_slice(b"edit");
    [("edit", edited), ("append", golden_file(1500)), ("cut", golden_file(50))]
}

#[test]
fn stored_patches_apply_follow_the_specification_and_are_still_what_is_written() {
    let (code, before) = (code(Mbr, 5, 3, 4), golden_file(100));
    for (set, after) in patched_files() {
        let written = code.patches(&before, &after).into_iter().zip(code.encode(&after));
        for (node, (written, new)) in written.enumerate() {
            let patch = stored(&format!("../patches-v1/{set}"), format!("{node}.patch"));
            let old = stored("mbr-5-3-4", format!("{node}.shard"));
            assert!(bytes::apply_patch(&old, &patch).unwrap() == new && patch == written, "{set}");

            let fields = [b'R', b'G', b'L', b'P', 1, 0, 1, 5, 3, 4, node as u8, 0];
            let trailer = &new[new.len() - 16 - (32 * 5 + 56)..new.len() - 16];
            let (checked, check) = patch.split_at(patch.len() - 16);
            assert_eq!(check, &hash(checked)[..16]);
            let runs = checked.strip_prefix(&[&fields, &hash(&fields)[..4]].concat()[..]).unwrap();
            let runs = runs.strip_suffix(&[&hash(&before), trailer].concat()[..]).unwrap();
            let mut payload = Parts::of(&old).payload;
            payload.resize(Parts::of(&new).payload.len(), 0);
            lay_over(&mut payload, runs);
            assert_eq!(payload, Parts::of(&new).payload);
        }
    }
}

fn lay_over(mut payload: &mut [u8], mut runs: &[u8]) {
    while !runs.is_empty() {
        let [skipped, len] = [(); 2].map(|()| {
            let digits =
                runs.split_off(..=runs.iter().position(|&byte| byte < 128).unwrap()).unwrap();
            digits.iter().rev().fold(0, |number, byte| number * 128 + usize::from(byte % 128))
        });
        payload.split_off_mut(..skipped + len).unwrap()[skipped..]
            .copy_from_slice(runs.split_off(..len).unwrap());
    }
}
