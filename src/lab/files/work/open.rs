//! Finding the shards among files and archives. One bad file never stops another from being opened.
//!
//! A *set* is the shards of one file.

use super::assign::{LooseShard, assign};
use super::file_io::FileIo;
use super::unpack::{Unpacked, unpack};
use crate::bytes::examine::examine;
use crate::bytes::{self, Fault};
use crate::lab::files::archive::format::ArchiveFormat;
use crate::lab::files::data::{FileData, NamedFile};
use crate::lab::files::error::{FileError, FileResult};
use crate::lab::files::limits::{LimitError, check_total};
use crate::lab::files::names::{is_file_manager_metadata, split_shard_name};
use crate::lab::files::shards::ShardSet;
use crate::lab::files::skipped::{SkipReason, SkippedFile};

/// Adds every shard to the set that it belongs to, and returns the files that were skipped.
pub fn open<I: FileIo>(
    io: &I,
    given: &[NamedFile<I::Data>],
    sets: &mut Vec<ShardSet<I::Data>>,
) -> FileResult<Vec<SkippedFile>> {
    // A file that is given alone was meant, whatever its name.
    let is_meant = |file: &&NamedFile<_>| given.len() == 1 || !is_file_manager_metadata(&file.name);
    let given: Vec<_> = given.iter().filter(is_meant).collect();
    // Only the number of files is checked here. The bytes are checked below, once the shards are known.
    check_total(given.len(), 0)?;
    // A file without a shard's name is taken for an archive, which is read twice: to copy its files out, and
    // to examine them.
    let passes = |file: &NamedFile<_>| if split_shard_name(&file.name).is_some() { 1 } else { 2 };
    io.expect_to_read(given.iter().map(|file| passes(file) * file.data.size()).sum());
    let mut shards = Vec::new();
    let mut skipped = Vec::new();
    for file in given {
        let unpacked = contents(io, file).unwrap_or_else(|error| {
            let skipped = vec![SkippedFile { name: file.name.clone(), reason: skip_reason(error) }];
            Unpacked { files: Vec::new(), skipped }
        });
        skipped.extend(unpacked.skipped);
        for file in unpacked.files {
            match recognise(io, file) {
                Ok(shard) => shards.push(shard),
                Err(file) => skipped.push(file),
            }
        }
        check_total(shards.len(), shards.iter().map(|shard| shard.file.data.size()).sum())?;
    }
    let shard_count = shards.len();
    let unassigned = assign(shards, sets)?;
    let is_any_opened = unassigned.len() < shard_count;
    let only_named = |name| SkippedFile { name, reason: SkipReason::OnlyNamedAsShard };
    skipped.extend(unassigned.into_iter().map(only_named));
    if is_any_opened { Ok(skipped) } else { Err(FileError::NothingOpened(skipped)) }
}

/// What is inside an archive, or else the file itself.
fn contents<I: FileIo>(io: &I, file: &NamedFile<I::Data>) -> FileResult<Unpacked<I::Data>> {
    match ArchiveFormat::detect(&file.name, &io.read_head(&file.data)?) {
        Some(format) => unpack(io, file, format),
        None => Ok(Unpacked { files: vec![file.clone()], skipped: Vec::new() }),
    }
}

/// The reason to give for a file whose reading or unpacking ended with this error.
fn skip_reason(error: FileError) -> SkipReason {
    match error {
        FileError::Limit(LimitError::TooManyEntries) => SkipReason::ArchivePastLimit,
        FileError::Limit(limit) => SkipReason::ShardsPastLimit(limit),
        error => SkipReason::Unreadable(error.to_string()),
    }
}

/// Reads a whole file to see whether it is a shard. One that is named as a shard always counts.
fn recognise<I: FileIo>(
    io: &I,
    file: NamedFile<I::Data>,
) -> Result<LooseShard<I::Data>, SkippedFile> {
    let is_named_as_shard =
        split_shard_name(&file.name).is_some() && !is_file_manager_metadata(&file.name);
    let reason = match examine(io.reader(&file.data)) {
        Ok(examined) => return Ok(LooseShard { file, examined: Some(examined) }),
        Err(bytes::Error::Unusable(Fault::Unrecognised | Fault::Damaged)) if is_named_as_shard => {
            return Ok(LooseShard { file, examined: None });
        }
        Err(bytes::Error::Unusable(Fault::Unrecognised)) => SkipReason::NotAShard,
        Err(bytes::Error::Unusable(Fault::Damaged)) => SkipReason::DamagedLabels,
        Err(bytes::Error::Unusable(Fault::UnknownVersion)) => SkipReason::UnknownFormatVersion,
        Err(bytes::Error::Unusable(_)) => SkipReason::Unreadable("it may have moved".into()),
        Err(error) => SkipReason::Unreadable(error.to_string()),
    };
    Err(SkippedFile { name: file.name, reason })
}
