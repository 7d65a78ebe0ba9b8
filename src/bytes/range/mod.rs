//! Reading a part of a file from only the blocks that hold it, checked against the file's digest.
//!
//! A block is up to 1,024 messages of the code, stored together in each shard (see `bytes/blocks.rs`). The
//! index is the file's hash tree, with which a part can be checked alone.

mod decoder;
pub(crate) mod index;
pub(crate) mod job;
mod shards;
mod span;
mod trailers;

use std::io::{Cursor, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::pin::pin;

use super::collect::MAX_INPUTS;
use super::drive::{Appended, Driver, Output, Source};
use super::error::{Error, explained};
use super::machine::{Machine, Port};
use super::report::BadInput;
use crate::Digest;
use job::{RangeQuery, reading_range};

/// The index that [`read_range`] needs: BLAKE3's tree of the file, about 0.4% of its size.
///
/// The index needs no trust, so any node can keep it. It does not depend on the code.
pub fn range_index(file: &[u8]) -> Vec<u8> {
    let mut index = Cursor::new(Vec::with_capacity(index::index_len(file.len() as u64) as usize));
    range_index_stream(Cursor::new(file), &mut index).expect("slices and vectors do not fail");
    index.into_inner()
}

/// Like [`range_index`], but reads a whole stream once and writes to an empty stream, which it
/// flushes. Returns the file's digest. After an error, discard the index.
pub fn range_index_stream(
    mut file: impl Read + Seek,
    mut index: impl Write + Seek,
) -> Result<Digest, Error> {
    let file_len = file.seek(SeekFrom::End(0))?;
    file.rewind()?;
    Ok(index::write_index(&mut file, file_len, &mut index)?)
}

/// What a range read found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RangeReport {
    /// The bytes read from each shard, in the order given.
    pub read: Vec<u64>,
    /// The shards that were asked and found bad. Damage outside the blocks that were read is not seen.
    pub bad: Vec<BadInput>,
}

/// Some bytes of the file with this digest, from the blocks of k shards that hold them.
///
/// If those do not match the `index`, it reads two more shards for each liar. It succeeds whenever
/// those blocks have 2·wrong + missing ≤ n − k. It never gives other bytes or fewer, whatever the
/// shards and the index hold. Only the first 4,096 shards are used.
///
/// ```
/// use regenlab::Kind;
/// use regenlab::bytes::{self, FileCode};
///
/// let file = b"Only a part of this is wanted.";
/// let mut shards = FileCode::new(Kind::Msr, 7, 3, 4)?.encode(file);
/// let index = bytes::range_index(file);
///
/// shards[1][20] ^= 1;
/// let (part, report) = bytes::read_range(&shards, bytes::file_digest(file), &index, 7..11)?;
/// assert_eq!((&part[..], report.bad[0].index), (&b"part"[..], 1));
/// # Ok::<(), bytes::Error>(())
/// ```
pub fn read_range(
    shards: &[impl AsRef<[u8]>],
    digest: Digest,
    index: &[u8],
    range: Range<u64>,
) -> Result<(Vec<u8>, RangeReport), Error> {
    let mut shards: Vec<_> = shards.iter().map(|shard| Cursor::new(shard.as_ref())).collect();
    let mut bytes = Vec::new();
    let report = run(as_sources(&mut shards), digest, &mut Cursor::new(index), range, &mut bytes)?;
    Ok((bytes, report))
}

/// Like [`read_range`], but from streams to a stream, which it flushes. Its memory depends on neither
/// the file nor the range.
///
/// A shard is touched only when it is needed, and is never asked for its length. So it can be a
/// handle that sends a request for each read. Only checked bytes are written: after an error, the
/// output is a true beginning of the range.
pub fn read_range_stream(
    shards: &mut [impl Read + Seek],
    digest: Digest,
    mut index: impl Read + Seek,
    range: Range<u64>,
    mut output: impl Write,
) -> Result<RangeReport, Error> {
    let report = run(as_sources(shards), digest, &mut index, range, &mut Appended(&mut output))?;
    output.flush()?;
    Ok(report)
}

fn as_sources(shards: &mut [impl Read + Seek]) -> Vec<&mut dyn Source> {
    shards.iter_mut().take(MAX_INPUTS).map(|shard| shard as &mut dyn Source).collect()
}

/// Runs the range job with blocking reads. The index becomes the input after the last shard.
fn run<'a>(
    mut sources: Vec<&'a mut (dyn Source + 'a)>,
    digest: Digest,
    index: &'a mut (dyn Source + 'a),
    range: Range<u64>,
    output: &mut dyn Output,
) -> Result<RangeReport, Error> {
    let unreadable_index = |cause| Error::Io(explained("the index could not be read", cause));
    let index_len = index.seek(SeekFrom::End(0)).map_err(unreadable_index)?;
    let shard_count = sources.len();
    sources.push(index);

    let port = Port::default();
    let job = pin!(reading_range(&port, RangeQuery { digest, range, shard_count, index_len }));
    let mut driver = Driver::with_sources(Machine::new(&port, job), sources);
    let result = driver.run_to_end(std::iter::empty(), output);
    match (result, driver.take_cause(shard_count)) {
        (Ok(bad), _) => Ok(RangeReport { read: driver.read[..shard_count].to_vec(), bad }),
        (Err(Error::BadIndex), Some(cause)) => Err(unreadable_index(cause)),
        (Err(error), _) => Err(driver.with_cause(error)),
    }
}
