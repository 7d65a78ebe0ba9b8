//! Writers that fill up and readers that fail: each is named, and its error is kept.

use std::error::Error as _;
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write, sink};

use regenlab::Kind::Msr;
use regenlab::bytes::{self, Error, FailedWriter};

use crate::support::{Random, Sample, code};

/// A writer that takes only so many bytes, and must not be used after it has failed.
struct SmallDisk {
    bytes: Vec<u8>,
    room: usize,
    has_failed: bool,
}

impl SmallDisk {
    fn check(&mut self, extra: usize) -> io::Result<()> {
        assert!(!self.has_failed);
        self.has_failed = self.bytes.len() + extra > self.room;
        if self.has_failed { Err(io::Error::new(ErrorKind::StorageFull, "full")) } else { Ok(()) }
    }
}

impl Write for SmallDisk {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.check(bytes.len())?;
        self.bytes.write(bytes)
    }

    /// A flush needs a byte of room too, so that it can be what fails.
    fn flush(&mut self) -> io::Result<()> {
        self.check(1)
    }
}

/// Seven disks. `small` gives some nodes and their room.
fn disks(small: &[(usize, usize)]) -> Vec<SmallDisk> {
    let room = |node| small.iter().find(|disk| disk.0 == node).map_or(usize::MAX, |disk| disk.1);
    (0..7)
        .map(|node| SmallDisk { bytes: Vec::new(), room: room(node), has_failed: false })
        .collect()
}

fn sample() -> Sample {
    Sample::new(&code(Msr, 7, 3, 4), 1_000_000, 1)
}

#[test]
fn a_writer_that_fails_is_named_with_its_own_error() {
    let Sample { code, file, shards, .. } = sample();
    let full = || disks(&[(5, 1000)]);
    let mut shards: Vec<_> = shards.iter().map(Cursor::new).collect();
    let mut wanted: Vec<_> = full().into_iter().enumerate().collect();
    let errors = [
        code.encode_stream(&file[..], &mut full()).unwrap_err(),
        code.patches_stream(io::empty(), &file[..], &mut full()).unwrap_err(),
        bytes::restore_stream(&mut shards, &mut wanted, None).unwrap_err(),
    ];
    for error in errors {
        assert_eq!(error.to_string(), "the writer of node 5 failed: full");
        assert_eq!(error.source().unwrap().to_string(), "full");
        let Error::Io(error) = error else { panic!("{error:?}") };
        assert_eq!(error.kind(), ErrorKind::StorageFull);
        assert_eq!(error.downcast::<FailedWriter>().unwrap().node, 5);
    }
}

#[test]
fn an_encode_goes_on_while_enough_writers_work() {
    let sample = sample();
    let random = &mut Random::new(2);
    let len = sample.shards[0].len();
    for _ in 0..40 {
        let needed = 3 + random.below(5);
        let count = random.below(6);
        let mut small = random.choose(count, 7);
        small.sort_unstable();
        let room = |&node: &usize| (node, [0, random.below(len), len - 1, len][random.below(4)]);
        let mut disks = disks(&small.iter().map(room).collect::<Vec<_>>());
        let nodes =
            |failed: &[FailedWriter]| failed.iter().map(|writer| writer.node).collect::<Vec<_>>();
        match sample.code.encode_stream_at_least(&sample.file[..], &mut disks, needed) {
            Ok(report) => {
                assert!(7 - count >= needed && nodes(&report.failed) == small);
                assert!(
                    report
                        .failed
                        .iter()
                        .all(|writer| writer.error.kind() == ErrorKind::StorageFull)
                );
                assert_eq!(report.file.digest, bytes::file_digest(&sample.file));
                for (disk, shard) in disks.iter().zip(&sample.shards) {
                    assert!(disk.has_failed || disk.bytes == *shard);
                }
            }
            Err(Error::TooFewWriters { failed, .. }) => {
                assert!(7 - count < needed && failed.len() == 8 - needed);
                assert!(nodes(&failed).iter().all(|node| small.contains(node)));
            }
            Err(error) => panic!("{error}"),
        }
    }
    for needed in [0, 2, 8] {
        let error =
            sample.code.encode_stream_at_least(io::empty(), &mut disks(&[]), needed).unwrap_err();
        assert_eq!(
            error.to_string(),
            format!("needed = {needed}, but it must be from k = 3 to n = 7")
        );
    }
}

/// A stream that cannot seek.
#[derive(Clone)]
struct Pipe;

impl Read for Pipe {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Ok(0)
    }
}

impl Seek for Pipe {
    fn seek(&mut self, _: SeekFrom) -> io::Result<u64> {
        Err(io::Error::new(ErrorKind::NotSeekable, "illegal seek"))
    }
}

#[test]
fn inputs_that_cannot_be_read_give_their_error_as_the_cause() {
    let digest = bytes::file_digest(b"file");
    let index = || Cursor::new(bytes::range_index(b"file"));
    let errors = [
        bytes::decode_stream(&mut [Pipe, Pipe], sink(), None).unwrap_err(),
        bytes::collect_stream([Ok(Pipe)], || Ok(sink()), digest).unwrap_err(),
        bytes::repair_stream(&mut [Pipe], sink()).unwrap_err(),
        bytes::restore_stream(&mut [Pipe], &mut [(0, sink())], None).unwrap_err(),
        bytes::read_range_stream(&mut [Pipe], digest, index(), 0..1, sink()).unwrap_err(),
        bytes::read_range_stream(&mut [index()], digest, Pipe, 0..1, sink()).unwrap_err(),
    ];
    for error in errors {
        assert!(error.to_string().ends_with("could not be read: illegal seek"), "{error}");
        let cause: &io::Error = error.source().unwrap().downcast_ref().unwrap();
        assert_eq!(cause.kind(), ErrorKind::NotSeekable);
    }
}

#[test]
fn too_few_shards_keeps_the_error_of_one_that_was_down() {
    let sample = sample();
    let nodes = [Ok(Cursor::new(&sample.shards[0])), Err(io::Error::other("token expired"))];
    let error =
        bytes::collect_stream(nodes, || Ok(sink()), bytes::file_digest(&sample.file)).unwrap_err();
    assert!(matches!(error, Error::TooFewShards { found: 1, .. }));
    assert_eq!(error.source().unwrap().to_string(), "input 1 could not be read: token expired");
}
