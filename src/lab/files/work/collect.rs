//! Asking the nodes for whole shards until the file comes back.
//!
//! The sources of a collection are the n nodes in order, and then the spares. A source's index is
//! therefore its node, if it has one.
//!
//! *Spares* are further, damaged copies of shards. A shard's *trailer* gives the file's length and digest.

use std::io::ErrorKind;

use super::file_io::FileIo;
use crate::Digest;
use crate::bytes::{self, BadInput, DecodeReport, Fault, FileInfo};
use crate::lab::files::data::{FileData, NamedFile};
use crate::lab::files::error::FileResult;
use crate::lab::files::finding::{
    BadShard, Collection, Finding, ShardDefect, Transfer, TransferStatus, Volume,
};
use crate::lab::files::shards::{Shard, ShardSet, file_code};

/// A file that came back, and what its shards say about it.
pub struct CollectedFile<D> {
    pub data: D,
    pub info: FileInfo,
}

/// Runs the Decode command. A file that does not come back is reported in the finding, and is not an error.
pub fn decode<I: FileIo>(io: &I, set: &mut ShardSet<I::Data>) -> FileResult<Finding<I::Data>> {
    let (collection, collected) = collect(io, set)?;
    let result = match collected {
        Ok(CollectedFile { data, info }) => {
            // If every trailer was damaged, the set learns its version only now.
            set.shard_len = file_code(set.shape)?.shard_len(info.len);
            set.version = Some(info.into());
            Ok(io.whole_file(NamedFile { name: set.name.clone(), data })?)
        }
        Err(error) => Err(error),
    };
    Ok(Finding::Decode { collection, result })
}

/// Returns the record of the collection even if the file did not come back.
pub fn collect<I: FileIo>(
    io: &I,
    set: &ShardSet<I::Data>,
) -> FileResult<(Collection, FileResult<CollectedFile<I::Data>>)> {
    let mut asked = 0;
    let decoded = match &set.version {
        Some(version) => ask_until_whole(io, set, version.digest.parse()?, &mut asked),
        None => {
            asked = sources(set).count();
            decode_all(io, set)
        }
    };
    let bad = decoded.as_ref().map_or(&[][..], |(_, report)| &report.bad);
    let collection = record(set, asked, bad);
    let collected = decoded.and_then(|(writer, report)| {
        Ok(CollectedFile { data: io.finish(writer)?, info: report.file })
    });
    Ok((collection, collected))
}

/// Each source's shard, or `None` for a node that has none.
fn sources<D>(set: &ShardSet<D>) -> impl Iterator<Item = Option<&Shard<D>>> {
    set.nodes.iter().map(Option::as_ref).chain(set.spares.iter().map(Some))
}

/// Lets the library ask one source after another, and counts them in `asked`.
fn ask_until_whole<I: FileIo>(
    io: &I,
    set: &ShardSet<I::Data>,
    digest: Digest,
    asked: &mut usize,
) -> FileResult<(I::Writer, DecodeReport)> {
    // Damage makes the decoder read shards again. This estimate only paces the progress bar.
    let passes = if set.on_nodes().take(set.shape.k).all(Shard::is_intact) { 1 } else { 4 };
    io.expect_to_read(passes * set.shard_len * set.shape.k as u64);
    let answers = sources(set).map(|source| {
        *asked += 1;
        source.map(|shard| io.reader(&shard.file.data)).ok_or(ErrorKind::NotFound.into())
    });
    let collected = bytes::collect_stream(answers, || Ok(I::Writer::default()), digest)?;
    Ok((collected.output, collected.report))
}

/// With no digest to check against, only all the shards together can tell which file they hold.
fn decode_all<I: FileIo>(io: &I, set: &ShardSet<I::Data>) -> FileResult<(I::Writer, DecodeReport)> {
    io.expect_to_read(2 * set.total_bytes());
    let mut readers: Vec<_> = set.all().map(|shard| io.reader(&shard.file.data)).collect();
    let mut file = I::Writer::default();
    let mut report = bytes::decode_stream(&mut readers, &mut file, None)?;
    // The report counts the readers, among which there are no empty nodes.
    let source_of_reader: Vec<usize> =
        sources(set).enumerate().filter_map(|(index, source)| source.and(Some(index))).collect();
    for bad in &mut report.bad {
        bad.index = source_of_reader[bad.index];
    }
    Ok((file, report))
}

/// The record of a collection that asked the first `asked` sources, and found `bad` among them.
fn record<D: FileData>(set: &ShardSet<D>, asked: usize, bad: &[BadInput]) -> Collection {
    let fault_of = |index: usize| bad.iter().find(|bad| bad.index == index).map(|bad| bad.fault);
    let transfer = |(node, held): (usize, &Option<Shard<D>>)| match (held, fault_of(node)) {
        (None, _) => Transfer::new(node, TransferStatus::NoAnswer, 0),
        (Some(shard), Some(_)) => Transfer::new(node, TransferStatus::SentWrongData, shard.size()),
        (Some(shard), None) => Transfer::new(node, TransferStatus::SentShard, shard.size()),
    };
    let shards = || sources(set).enumerate().filter_map(|(index, source)| Some((index, source?)));
    let received = || shards().filter(|&(index, _)| index < asked);
    let bad_shard = |(index, shard): (usize, &Shard<D>)| {
        let defect = defect(shard, fault_of(index), index < asked)?;
        Some(BadShard { name: shard.file.name.clone(), defect })
    };
    Collection {
        transfers: set.nodes.iter().take(asked).enumerate().map(transfer).collect(),
        spares_asked: asked.saturating_sub(set.shape.n),
        received: Volume::of_sizes(received().map(|(_, shard)| shard.size())),
        intact_received: received().filter(|&(index, _)| fault_of(index).is_none()).count(),
        available: Volume::of_sizes(set.all().map(Shard::size)),
        knew_digest: set.version.is_some(),
        bad_shards: shards().filter_map(bad_shard).collect(),
    }
}

/// What the decoder reported of a shard, or else what the page knows of it. `None` if nothing is wrong with
/// it.
fn defect<D: FileData>(
    shard: &Shard<D>,
    reported: Option<Fault>,
    was_asked: bool,
) -> Option<ShardDefect> {
    Some(match reported {
        Some(Fault::Unreadable) => ShardDefect::Unreadable,
        Some(Fault::Unrecognised) => ShardDefect::Unrecognised,
        Some(Fault::UnknownVersion) => ShardDefect::UnknownFormatVersion,
        Some(Fault::Damaged) => ShardDefect::Damaged,
        Some(Fault::Stray) => ShardDefect::OtherFileVersion,
        None if shard.is_intact() => return None,
        None if was_asked => ShardDefect::DamagedUnreported,
        None => ShardDefect::DamagedUnasked,
    })
}
