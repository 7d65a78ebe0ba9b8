//! The worker's entry point: it runs one request of the Files tab, and returns the response.
//!
//! `sets` holds the shards of each file that the page has. The first is the *current* set, which is on view.

use std::io::{self, ErrorKind};

use super::file_io::FileIo;
use super::{collect, edit, encode, open, repair};
use crate::codec::parameters::Shape;
use crate::lab::files::archive::zip_writer::{splice, write_zip};
use crate::lab::files::command::{FileCommand, FileRequest, FileResponse};
use crate::lab::files::data::NamedFile;
use crate::lab::files::error::{FileError, FileResult};
use crate::lab::files::finding::Finding;
use crate::lab::files::names::zip_name;
use crate::lab::files::shards::ShardSet;
use crate::lab::files::skipped::{SkipReason, SkippedFile};

pub fn run<I: FileIo>(io: &I, request: FileRequest<I::Data>) -> FileResult<FileResponse<I::Data>> {
    let FileRequest { command, shape, mut sets } = request;
    let mut skipped = Vec::new();
    match command {
        FileCommand::Encode(file) => encode::add_file(io, file, shape, &mut sets)?,
        FileCommand::EncodeSample => encode::add_sample(io, shape, &mut sets)?,
        FileCommand::Reencode => encode::reencode(io, shape, current(&mut sets)?)?,
        FileCommand::Open(files) => skipped = open::open(io, &files, &mut sets)?,
        FileCommand::OpenOrEncode(files) => skipped = open_or_encode(io, &files, shape, &mut sets)?,
        FileCommand::Decode => return with_current(sets, |set| collect::decode(io, set)),
        FileCommand::Repair(node) => {
            return with_current(sets, |set| repair::repair(io, set, node));
        }
        FileCommand::Restore(node) => {
            return with_current(sets, |set| repair::restore(io, set, node));
        }
        FileCommand::Edit(point) => return with_current(sets, |set| edit::edit(io, set, point)),
        FileCommand::Zip => return zip(io, current(&mut sets)?).map(FileResponse::Zipped),
    }
    Ok(FileResponse::Loaded { sets, skipped })
}

/// Opens the files as shards. A single file with no sign of a shard is encoded instead. Returns the files
/// that were skipped. After an encoding, those are the parts of the file that might hold shards but could not
/// be searched, such as encrypted entries.
fn open_or_encode<I: FileIo>(
    io: &I,
    files: &[NamedFile<I::Data>],
    shape: Shape,
    sets: &mut Vec<ShardSet<I::Data>>,
) -> FileResult<Vec<SkippedFile>> {
    match (open::open(io, files, sets), files) {
        (Err(FileError::NothingOpened(mut skipped)), [file])
            if !skipped.iter().any(SkippedFile::shows_sign_of_shard) =>
        {
            encode::add_file(io, file.clone(), shape, sets)?;
            skipped.retain(|file| !matches!(file.reason, SkipReason::NotAShard | SkipReason::Link));
            Ok(skipped)
        }
        (opened, _) => opened,
    }
}

fn current<D>(sets: &mut [ShardSet<D>]) -> FileResult<&mut ShardSet<D>> {
    sets.first_mut().ok_or(FileError::NoShardSet)
}

/// Runs a command that contacts the nodes of the current set, and that may change that set.
fn with_current<D>(
    sets: Vec<ShardSet<D>>,
    command: impl FnOnce(&mut ShardSet<D>) -> FileResult<Finding<D>>,
) -> FileResult<FileResponse<D>> {
    let mut set = Box::new(sets.into_iter().next().ok_or(FileError::NoShardSet)?);
    let finding = command(&mut set)?;
    Ok(FileResponse::Found { set, finding })
}

fn zip<I: FileIo>(io: &I, set: &ShardSet<I::Data>) -> FileResult<NamedFile<I::Data>> {
    if set.all().next().is_none() {
        return Err(FileError::EveryShardMissing);
    }
    io.expect_to_read(set.total_bytes());
    let files = set.all().map(|shard| (shard.file.name.clone(), io.reader(&shard.file.data)));
    let mut output = I::Writer::default();
    let overwrites = write_zip(files, &mut output)?;
    let data =
        splice(&io.finish(output)?, overwrites).ok_or(io::Error::from(ErrorKind::OutOfMemory))?;
    Ok(NamedFile { name: zip_name(&set.name), data })
}
