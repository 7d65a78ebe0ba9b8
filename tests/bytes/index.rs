//! The range index: its format, and what a false one can and cannot do.

use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};

use bao_tree::BlockSize;
use bao_tree::io::outboard::PreOrderMemOutboard;
use regenlab::Kind::Msr;
use regenlab::bytes::{self, Error};

use crate::golden::{golden_file, stored};
use crate::support::{GROUP, Random, Sample, code, peak_heap, usual_codes};

#[test]
fn the_index_is_what_the_bao_tree_crate_writes() {
    // The longest is written in several parts.
    let groups = [0, 1, 2, 3, 4, 5, 7, 8, 9, 31, 2049];
    let data = Random::new(1).bytes(2050 * GROUP);
    for len in groups
        .into_iter()
        .flat_map(|count| [count * GROUP, count * GROUP + 1, count * GROUP + 1025])
    {
        let file = &data[..len];
        let outboard = PreOrderMemOutboard::create(file, BlockSize::from_chunk_log(4));
        let mut index = Cursor::new(Vec::new());
        let digest = bytes::range_index_stream(Cursor::new(file), &mut index).unwrap();
        assert_eq!(digest, bytes::file_digest(file));
        assert!(index.into_inner() == outboard.into_inner_with_prefix(), "{len} bytes");
    }
}

/// Never write these files again. Each is the index of that many bytes that count from 0 to 250.
#[test]
fn stored_indexes_open_and_are_still_what_is_written() {
    for len in [0, 16_384, 16_385, 100_000] {
        let index = stored("../index-v1", format!("{len}.index"));
        let file: Vec<u8> = (0..=250).cycle().take(len).collect();
        assert!(bytes::range_index(&file) == index, "{len}");
        let shards = code(Msr, 5, 3, 4).encode(&file);
        let range = len as u64 / 2..len as u64;
        let (part, _) =
            bytes::read_range(&shards, bytes::file_digest(&file), &index, range).unwrap();
        assert!(part == file[len / 2..], "{len}");
    }
}

#[test]
fn stored_shards_give_ranges() {
    let file = golden_file(6200);
    let shards: Vec<_> = (0..5).map(|node| stored("msr-5-3-4", format!("{node}.shard"))).collect();
    let index = bytes::range_index(&file);
    let (part, _) =
        bytes::read_range(&shards, bytes::file_digest(&file), &index, 6100..6190).unwrap();
    assert_eq!(part, file[6100..6190]);
}

/// Zeros without end, which also swallow what is written to them.
struct Zeros {
    len: u64,
}

impl Read for Zeros {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        io::repeat(0).read(buffer)
    }
}

impl Write for Zeros {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Zeros {
    fn seek(&mut self, _: SeekFrom) -> io::Result<u64> {
        Ok(self.len)
    }
}

#[test]
fn making_an_index_takes_the_same_memory_for_any_file() {
    let peak =
        |len| peak_heap(|| _ = bytes::range_index_stream(Zeros { len }, Zeros { len: 0 }).unwrap());
    let [small, large] = [32 << 20, 256 << 20].map(peak);
    assert!(large == small && large < 200_000, "{small} and {large} bytes");
}

#[test]
fn an_index_of_another_file_or_version_is_named() {
    let code = code(Msr, 7, 3, 4);
    for len in [0, 100, GROUP, 100_000] {
        let sample = Sample::new(&code, len, 2);
        let mut edited = sample.file.clone();
        edited.iter_mut().take(1).for_each(|byte| *byte ^= 1);
        let others =
            [0, 99, 5000, GROUP + 1, 100_000, 300_000].map(|len| Random::new(3).bytes(len));
        for other in others.iter().chain([&edited]) {
            let index = bytes::range_index(other);
            // An index of one group holds only a length, so it fits every file of that length.
            if index != bytes::range_index(&sample.file) {
                let error = sample.try_range(&sample.shards, &index, &(0..1)).unwrap_err();
                assert!(
                    matches!(error, Error::IndexForOtherFile),
                    "{len}, {}: {error}",
                    other.len()
                );
                assert!(error.to_string().contains("another file or version"));
            }
        }
    }
}

#[test]
fn a_damaged_index_is_named_unless_the_range_does_not_need_that_part() {
    let sample = Sample::new(&code(Msr, 7, 3, 4), 5 * GROUP + 77, 4);
    let index = bytes::range_index(&sample.file);
    let range = GROUP + 5..GROUP + 50;
    let mut refused = 0;
    for at in 8..index.len() {
        let mut damaged = index.clone();
        damaged[at] ^= 1;
        match sample.try_range(&sample.shards, &damaged, &range) {
            Ok(report) => assert_eq!(report.bad, []),
            Err(Error::BadIndex | Error::IndexForOtherFile) => refused += 1,
            Err(error) => panic!("{error}"),
        }
    }
    assert_eq!(refused, 3 * 64, "the path to the second of six groups has three parents");

    let huge = [&[0xff; 8], &index[8..]].concat();
    let cuts = (0..index.len()).map(|len| index[..len].to_vec());
    for wrong in cuts.chain([huge, [&index[..], &[0]].concat(), sample.shards[0].clone()]) {
        assert!(matches!(sample.try_range(&sample.shards, &wrong, &range), Err(Error::BadIndex)));
    }
}

#[test]
fn a_false_length_neither_cuts_a_read_short_nor_moves_the_end() {
    let random = &mut Random::new(5);
    let (mut given, mut refused) = (0, 0);
    for code in usual_codes() {
        let len = 8 * GROUP - 300;
        let sample = Sample::new(&code, len, 6);
        for false_len in [
            0,
            1,
            GROUP,
            4 * GROUP,
            7 * GROUP + 1,
            len - 91,
            len - 1,
            len + 1,
            8 * GROUP,
            9 * GROUP,
        ] {
            // The forger gives the index the size that the false length needs.
            let mut index = bytes::range_index(&sample.file);
            index.resize(8 + 64 * false_len.div_ceil(GROUP).saturating_sub(1), 0);
            index[..8].copy_from_slice(&(false_len as u64).to_le_bytes());
            let at_the_ends =
                [0..len, len - 10..len, false_len..false_len + 1, len..len + 1, len + 1..len + 1];
            for range in at_the_ends.into_iter().chain([0..10, random.range(len)]) {
                match sample.try_range(&sample.shards, &index, &range) {
                    Ok(report) => {
                        assert_eq!(report.bad, []);
                        given += 1;
                    }
                    Err(Error::IndexForOtherFile | Error::BadIndex) => refused += 1,
                    Err(error) => panic!("{false_len} and {range:?} in {code:?}: {error}"),
                }
            }
        }
    }
    assert!(given > 0 && refused > 0);
}
