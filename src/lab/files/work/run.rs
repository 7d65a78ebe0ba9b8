//! From a request to its response.

use super::file_io::FileIo;
use super::{collect, edit, encode, open, repair};
use crate::lab::files::archive;
use crate::lab::files::command::{FileCommand, FileRequest, FileResponse};
use crate::lab::files::data::NamedFile;
use crate::lab::files::error::{FileError, FileResult};
use crate::lab::files::finding::Finding;
use crate::lab::files::shards::ShardSet;
use crate::lab::files::skipped::SkipReason;

pub fn run<I: FileIo>(io: &I, request: FileRequest<I::Data>) -> FileResult<FileResponse<I::Data>> {
    let FileRequest { command, shape, mut sets } = request;
    let mut skipped = Vec::new();
    match command {
        FileCommand::Encode(file) => encode::add_file(io, file, shape, &mut sets)?,
        FileCommand::EncodeSample => encode::add_sample(io, shape, &mut sets)?,
        FileCommand::Reencode => encode::reencode(io, shape, current(&mut sets)?)?,
        FileCommand::Open(files) => skipped = open::open(io, &files, &mut sets)?,
        FileCommand::OpenOrEncode(files) => match (open::open(io, &files, &mut sets), &files[..]) {
            (Err(FileError::NothingOpened(unopened)), [file])
                if unopened.iter().all(|file| file.reason == SkipReason::NotAShard) =>
            {
                encode::add_file(io, file.clone(), shape, &mut sets)?
            }
            (opened, _) => skipped = opened?,
        },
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
    archive::pack(files, &mut output)?;
    Ok(NamedFile { name: format!("{}.shards.zip", set.name), data: io.finish(output)? })
}
