//! Every code works, and does on bytes what the symbol codec does on symbols.

use regenlab::Kind::{self, Mbr, Msr};
use regenlab::Symbol;
use regenlab::bytes::{self, Error, FileCode};

use crate::support::{LABEL, Random, Sample, code, usual_codes};

/// By the rules alone, without asking the library.
fn valid_sizes(kind: Kind) -> impl Iterator<Item = (usize, usize, usize)> {
    let all = (2..=64).flat_map(|n| (1..n).flat_map(move |k| (k..n).map(move |d| (n, k, d))));
    all.filter(move |&(n, k, d)| kind == Mbr || (d + 2 >= 2 * k && n + d + 2 - 2 * k <= 64))
}

/// Decodes from k random shards, and repairs a random one from d random helpers.
fn works(kind: Kind, (n, k, d): (usize, usize, usize), random: &mut Random) {
    let code = code(kind, n, k, d);
    let sample = Sample::new(&code, 3 * code.code().message_length() - 1, 1);
    let chosen = random.choose(k, n).into_iter().map(|node| sample.shards[node].clone());
    assert_eq!(sample.decodes(&chosen.collect::<Vec<_>>()), []);
    let nodes = random.choose(d + 1, n);
    let piece = |&node: &usize| bytes::helper_piece(&sample.shards[node], nodes[0]).unwrap();
    assert_eq!(sample.repairs(nodes[0], &nodes[1..].iter().map(piece).collect::<Vec<_>>()), []);
}

#[test]
fn every_valid_code_can_be_built() {
    // The codec refuses a Δ that is not distinct, non-zero and of degree α.
    let built =
        |kind| valid_sizes(kind).filter(move |&(n, k, d)| FileCode::new(kind, n, k, d).is_ok());
    assert_eq!((built(Msr).count(), built(Mbr).count()), (valid_sizes(Msr).count(), 43_680));
}

#[test]
fn small_codes_and_a_spread_of_large_ones_work() {
    let mut random = Random::new(1);
    for kind in [Msr, Mbr] {
        let sizes = valid_sizes(kind).enumerate();
        for (_, size) in sizes.filter(|&(place, (n, ..))| n <= 12 || place % 151 == 0) {
            works(kind, size, &mut random);
        }
    }
    (1..=31).for_each(|alpha| works(Msr, (64, alpha + 1, 2 * alpha), &mut random));
    works(Msr, (33, 1, 31), &mut random);
    [(64, 1, 1), (64, 1, 63), (64, 63, 63)]
        .into_iter()
        .for_each(|size| works(Mbr, size, &mut random));
}

#[test]
#[ignore = "takes minutes; run it with --release"]
fn every_valid_code_works() {
    let mut random = Random::new(2);
    for kind in [Msr, Mbr] {
        valid_sizes(kind).for_each(|size| works(kind, size, &mut random));
    }
}

#[test]
fn other_codes_are_refused_by_name() {
    let cases = [
        (Mbr, 65, 3, 4, "n"),
        (Mbr, usize::MAX, 3, 4, "n"),
        (Msr, 7, 0, 4, "k"),
        (Msr, 7, 4, 5, "d"),
        (Msr, 64, 3, 5, "d"),
    ];
    for (kind, n, k, d, parameter) in cases {
        match FileCode::new(kind, n, k, d) {
            Err(Error::Invalid(error)) => assert_eq!(error.parameter(), parameter),
            other => panic!("[{n},{k},{d}] gave {other:?}"),
        }
    }
}

#[test]
fn every_stripe_is_a_codeword_of_the_symbol_codec() {
    for file_code in usual_codes() {
        let code = file_code.code();
        let (b, alpha) = (code.message_length(), code.alpha());
        let sample = Sample::new(&file_code, 2100 * b - 2, 3);
        let pieces = sample.pieces(0);
        for stripe in 0..sample.stripes() {
            let byte = |row| sample.file.get(sample.offset(b, stripe, row)).copied().unwrap_or(0);
            let message: Vec<Symbol> = (0..b).map(|row| byte(row).into()).collect();
            for (node, column) in code.encode(&message).unwrap().c.to_columns().iter().enumerate() {
                let stored = |row| sample.shards[node][LABEL + sample.offset(alpha, stripe, row)];
                assert_eq!(
                    *column,
                    (0..alpha).map(|row| stored(row).into()).collect::<Vec<Symbol>>()
                );
                if node > 0 {
                    let sent = pieces[node - 1][LABEL + stripe];
                    assert_eq!(code.helper_symbol(0, column), Ok(sent.into()));
                }
            }
        }
    }
}

#[test]
fn lengths_are_known_beforehand_and_metadata_is_under_one_percent() {
    for code in usual_codes() {
        for len in [0, 1, 5000] {
            let sample = Sample::new(&code, len, 4);
            assert!(sample.shards.iter().all(|s| s.len() as u64 == code.shard_len(len as u64)));
            assert!(sample.pieces(1).iter().all(|p| p.len() as u64 == code.piece_len(len as u64)));
        }
    }
    for (kind, alpha, b) in [(Msr, 9, 90), (Mbr, 18, 135)] {
        let (code, len) = (code(kind, 20, 10, 18), 10_000_000);
        assert!(code.shard_len(len) * 100 <= len * alpha / b * 101);
    }
    assert_eq!(code(Mbr, 2, 1, 1).shard_len(u64::MAX), u64::MAX);
}
