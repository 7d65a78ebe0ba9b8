//! Range reads from healthy shards: their bytes, their cost and their errors.

use std::io::{Cursor, sink};

use regenlab::Kind::{Mbr, Msr};
use regenlab::bytes::{self, Error, Fault};

use crate::disks::Disk;
use crate::support::{BLOCK, GROUP, LABEL, Random, Sample, asked, code, peak_heap, usual_codes};

#[test]
fn a_range_takes_only_its_blocks_from_the_first_k_shards() {
    let random = &mut Random::new(1);
    let extremes = [code(Msr, 2, 1, 1), code(Msr, 64, 32, 62), code(Mbr, 64, 61, 61)];
    for code in usual_codes().into_iter().chain(extremes) {
        let block_len = BLOCK * code.code().message_length();
        for len in [1, GROUP, GROUP + 1, block_len, block_len + 1, 400_000 + random.below(1000)] {
            let sample = Sample::new(&code, len, 2);
            let order = random.choose(sample.n, sample.n);
            let shards: Vec<_> = order.iter().map(|&node| sample.shards[node].clone()).collect();
            for range in [0..len, len - 1..len, random.range(len), random.range(len)] {
                let report = sample.reads(&shards, &range);
                assert_eq!(
                    (asked(&report), &report.bad[..]),
                    (Vec::from_iter(0..sample.k), &[][..])
                );
                assert_eq!(
                    report.read[0] as usize,
                    LABEL + sample.blocks_of(&range).len(),
                    "{code:?}"
                );
            }
        }
    }
}

#[test]
fn long_ranges_are_right_where_blocks_and_groups_seldom_end_together() {
    for code in [code(Msr, 13, 3, 11), code(Mbr, 40, 3, 39), code(Mbr, 64, 1, 63)] {
        let sample = Sample::new(&code, 2_000_003, 3);
        sample.reads(&sample.shards, &(0..sample.file.len()));
        sample.reads(&sample.shards, &(77_777..1_900_000));
    }
}

/// The blocks and groups of MSR [20,10,18] repeat every 45 groups, so these are all the cases.
#[test]
fn the_costliest_ranges_read_at_most_214_kb_more_than_they_give() {
    let sample = Sample::new(&code(Msr, 20, 10, 18), 95 * GROUP, 4);
    let index = bytes::range_index(&sample.file);
    let digest = bytes::file_digest(&sample.file);
    let mut past_a_twentieth = Vec::new();
    for first in 1..=45 {
        for whole_groups in (0..12).chain([20, 47]) {
            let range = (first * GROUP - 1) as u64..((first + whole_groups) * GROUP + 1) as u64;
            let (part, report) = bytes::read_range(&sample.shards, digest, &index, range).unwrap();
            let read = report.read.iter().sum::<u64>() as usize;
            assert!(read <= part.len() + 214_000, "{read} bytes for {}", part.len());
            if read > part.len() + part.len() / 20 + 200_000 {
                past_a_twentieth.push((part.len(), read));
            }
        }
    }
    // Six groups can stick out of one block at both ends, and then they need three.
    assert_eq!(past_a_twentieth, [(65_538, 276_640); 2]);
}

#[test]
fn a_stream_reads_little_of_the_index_and_its_memory_does_not_grow() {
    let code = code(Msr, 20, 10, 18);
    let [small, large] = [5_000_000, 20_000_000].map(|len| {
        let sample = Sample::new(&code, len, 5);
        let digest = bytes::file_digest(&sample.file);
        let mut shards: Vec<_> = sample.shards.iter().map(Cursor::new).collect();
        let mut index = Disk::new(bytes::range_index(&sample.file), Vec::new());
        bytes::read_range_stream(&mut shards, digest, &mut index, 70_000..70_100, sink()).unwrap();
        assert!(index.given < 1000, "{} bytes", index.given);
        peak_heap(|| {
            let report =
                bytes::read_range_stream(&mut shards, digest, &mut index, 0..len as u64, sink());
            assert!(report.unwrap().read.iter().sum::<u64>() < len as u64 + 1000);
        })
    });
    assert!(large <= small + 1000 && large < 6_000_000, "{small} and {large} bytes");
}

#[test]
fn a_range_may_be_empty_but_not_past_the_end() {
    for len in [0, 100, 2 * GROUP, 50_000] {
        let sample = Sample::new(&code(Msr, 7, 3, 4), len, 6);
        let index = bytes::range_index(&sample.file);
        for offset in [0, len / 2, len] {
            sample.reads(&sample.shards, &(offset..offset));
        }
        for range in [0..len + 1, len..len + 1, len + 1..len + 1, len + 99_999..usize::MAX] {
            let error = sample.try_range(&sample.shards, &index, &range).unwrap_err();
            let sentence = format!(
                "the range goes past the end of the file: it ends at {}, but the file's length is {len}",
                range.end
            );
            assert_eq!(error.to_string(), sentence);
        }
        let backwards = sample.try_range(&sample.shards, &index, &(len + 1..len));
        assert!(matches!(backwards, Err(Error::Invalid(error)) if error.parameter() == "range"));
    }
}

#[test]
fn an_error_says_what_is_lacking() {
    let code = code(Msr, 7, 3, 4);
    let sample = Sample::new(&code, 50_000, 7);
    let index = bytes::range_index(&sample.file);
    let error = |shards: &[Vec<u8>]| sample.try_range(shards, &index, &(5..9)).unwrap_err();
    assert!(matches!(error(&[]), Error::Empty));
    assert!(matches!(error(&sample.pieces(0)), Error::Unusable(Fault::Unrecognised)));
    assert!(matches!(error(&sample.shards[..2]), Error::TooFewShards { found: 2, needed: 3, .. }));
    for len in [100, 50_000, 200_000] {
        assert!(matches!(error(&Sample::new(&code, len, 8).shards), Error::NoSuchFile(_)), "{len}");
    }
    let mut shards = sample.shards.clone();
    for (node, shard) in shards.iter_mut().enumerate() {
        shard[LABEL..LABEL + 100].copy_from_slice(&Random::new(node as u64).bytes(100));
    }
    assert!(matches!(error(&shards), Error::WrongShards));
}

#[test]
fn a_stream_that_fails_has_written_only_the_beginning_of_the_range() {
    let mut sample = Sample::new(&code(Msr, 7, 3, 4), 2_000_000, 9);
    sample.shards.iter_mut().for_each(|shard| shard[600_000..600_100].fill(1));
    let mut shards: Vec<_> = sample.shards.iter().map(Cursor::new).collect();
    let index = Cursor::new(bytes::range_index(&sample.file));
    let digest = bytes::file_digest(&sample.file);
    let mut part = Vec::new();
    bytes::read_range_stream(&mut shards, digest, index, 10..2_000_000, &mut part).unwrap_err();
    assert!(!part.is_empty() && sample.file[10..].starts_with(&part));
}
