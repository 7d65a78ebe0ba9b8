//! Shards whose checks are valid and whose claims are false.

use std::io::Cursor;

use regenlab::Kind::{Mbr, Msr};
use regenlab::bytes::{self, Error, Fault};

use crate::edits;
use crate::support::{Parts, Random, Sample, all, code, faults, forged, peak_heap};

fn sample(seed: u64) -> Sample {
    Sample::new(&code(Msr, 20, 10, 18), 5000, seed)
}

fn is_refused<T>(result: Result<T, Error>) -> bool {
    matches!(result, Err(Error::Unusable(Fault::Damaged)))
}

#[test]
fn a_huge_length_or_code_is_refused_at_once() {
    let sample = sample(1);
    let lengths = [0, 5000 + 90, 1 << 32, 1 << 40, u64::MAX - 1, u64::MAX];
    let mut lies = lengths.map(|len| forged(&sample.shards[0], |p| p.file_len = len)).to_vec();
    // Role, kind, n, k, d, node and lost in turn.
    lies.extend((1..8).map(|field| forged(&sample.shards[0], |parts| parts.fields[field] = 255)));
    lies.push(forged(&sample.shards[0], |p| p.fields[2..6].copy_from_slice(&[1, 255, 254, 254])));
    for lie in lies {
        let heap = peak_heap(|| {
            assert!(is_refused(bytes::inspect(Cursor::new(&lie))));
            assert!(is_refused(bytes::helper_piece(&lie, 1)));
            assert!(is_refused(bytes::decode(&[&lie], None)));
        });
        assert!(heap < 10_000, "{heap} bytes");
        assert_eq!(sample.decodes(&[&[lie], &sample.shards[1..]].concat()), [(0, Fault::Damaged)]);
    }
}

#[test]
fn all_shards_or_pieces_agreeing_on_a_huge_length_change_nothing() {
    let sample = Sample::new(&code(Mbr, 2, 1, 1), 10, 2);
    let inflate = |bytes: &Vec<u8>| forged(bytes, |parts| parts.file_len = u64::MAX);
    let shards: Vec<_> = sample.shards.iter().map(inflate).collect();
    let piece = inflate(&sample.pieces(0)[0]);
    let heap = peak_heap(|| {
        assert!(is_refused(bytes::decode(&shards, None)));
        assert!(is_refused(bytes::repair(&[piece])));
    });
    assert!(heap < 10_000, "{heap} bytes");
}

#[test]
fn a_later_format_version_is_told_from_damage() {
    let shard = forged(&sample(3).shards[0], |parts| parts.fields[0] = 2);
    assert!(matches!(bytes::decode(&[shard], None), Err(Error::Unusable(Fault::UnknownVersion))));
}

#[test]
fn k_colluders_cannot_pass_off_other_bytes_under_the_true_digest() {
    let (honest, other) = (sample(4), sample(5));
    let digest = Parts::of(&honest.shards[0]).digests[0];
    let lies: Vec<_> =
        other.shards[..10].iter().map(|shard| forged(shard, |p| p.digests[0] = digest)).collect();
    let shards = [&lies, &honest.shards[10..]].concat();
    for pinned in [None, Some(bytes::file_digest(&honest.file))] {
        let (file, report) = bytes::decode(&shards, pinned).unwrap();
        assert_eq!((&file, faults(&report.bad)), (&honest.file, all(Fault::Stray, 0..10)));
        assert!(matches!(bytes::decode(&lies, pinned), Err(Error::WrongShards)));
    }
}

#[test]
fn k_colluders_with_true_payloads_cannot_have_the_honest_blamed() {
    let sample = sample(6);
    let mut shards = sample.shards.clone();
    for shard in &mut shards[..10] {
        *shard = forged(shard, |parts| parts.digests[11..].fill([0; 32]));
    }
    assert_eq!(sample.decodes(&shards), all(Fault::Stray, 0..10));
}

#[test]
fn a_shard_that_claims_another_node_is_named() {
    let sample = sample(7);
    let mut shards = sample.shards[..11].to_vec();
    shards[0] = forged(&shards[0], |parts| parts.fields[6] = 1);
    assert_eq!(sample.decodes(&shards), [(0, Fault::Damaged)]);
}

#[test]
fn one_helper_cannot_change_the_metadata_of_a_rebuilt_shard() {
    let sample = sample(8);
    let mut pieces = sample.pieces(19);
    pieces[0] = forged(&pieces[0], |parts| parts.digests[5] = [0; 32]);
    assert_eq!(sample.repairs(19, &pieces), [(0, Fault::Stray)]);
    assert!(matches!(bytes::repair(&pieces[..18]), Err(Error::TooFewPieces { found: 17, .. })));
}

#[test]
fn random_edits_never_give_a_panic_or_wrong_bytes() {
    let mut random = Random::new(9);
    for round in 0..3000 {
        edits::check(&random.bytes(3 + 5 * (round % 12)));
    }
}
