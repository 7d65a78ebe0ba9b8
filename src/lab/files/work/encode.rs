//! From a file to a set of shards.
//!
//! `sets` holds the shards of each file that the page has. The first is the *current* set, which is on view.

use super::file_io::FileIo;
use crate::codec::parameters::Shape;
use crate::lab::files::data::{FileData, NamedFile, WholeFile};
use crate::lab::files::error::{FileError, FileResult};
use crate::lab::files::limits::check_total;
use crate::lab::files::names::shard_name;
use crate::lab::files::sample;
use crate::lab::files::shards::{Shard, ShardHealth, ShardSet, file_code};

/// Makes the file's shards the current set. An earlier encoding of the same file is discarded.
pub fn add_file<I: FileIo>(
    io: &I,
    file: NamedFile<I::Data>,
    shape: Shape,
    sets: &mut Vec<ShardSet<I::Data>>,
) -> FileResult<()> {
    let set = encode(io, io.whole_file(file)?, shape)?;
    sets.retain(|other| !is_encoding_of_same_file(other, &set));
    sets.insert(0, set);
    Ok(())
}

/// Makes the sample's shards the current set. An earlier sample is discarded, even an edited one.
pub fn add_sample<I: FileIo>(
    io: &I,
    shape: Shape,
    sets: &mut Vec<ShardSet<I::Data>>,
) -> FileResult<()> {
    let file = NamedFile { name: sample::NAME.into(), data: io.write_new(&sample::picture())? };
    let set = encode(io, WholeFile { is_sample: true, ..io.whole_file(file)? }, shape)?;
    sets.retain(|other| !other.is_sample() && !is_encoding_of_same_file(other, &set));
    sets.insert(0, set);
    Ok(())
}

/// Whether `new` makes `old` needless. A set of opened shards is always kept, since the page could not make
/// its damage again.
fn is_encoding_of_same_file<D>(old: &ShardSet<D>, new: &ShardSet<D>) -> bool {
    old.original.is_some() && old.name == new.name && old.version == new.version
}

/// Replaces the set with the shards of its original file under another code.
pub fn reencode<I: FileIo>(io: &I, shape: Shape, set: &mut ShardSet<I::Data>) -> FileResult<()> {
    let original = set.original.clone().ok_or(FileError::NoOriginal)?;
    *set = encode(io, original, shape)?;
    Ok(())
}

fn encode<I: FileIo>(
    io: &I,
    original: WholeFile<I::Data>,
    shape: Shape,
) -> FileResult<ShardSet<I::Data>> {
    let code = file_code(shape)?;
    let NamedFile { name, data } = original.file.clone();
    let shard_len = code.shard_len(data.size());
    check_total(shape.n, shard_len.saturating_mul(shape.n as u64))?;
    io.expect_to_read(data.size());
    let mut writers: Vec<I::Writer> = (0..shape.n).map(|_| I::Writer::default()).collect();
    let info = code.encode_stream(io.reader(&data), &mut writers)?;
    let mut nodes = Vec::new();
    for (node, writer) in writers.into_iter().enumerate() {
        let file = NamedFile { name: shard_name(&name, node), data: io.finish(writer)? };
        nodes.push(Some(Shard::new(file, ShardHealth::Intact)));
    }
    Ok(ShardSet {
        name,
        shape,
        version: Some(info.into()),
        shard_len,
        nodes,
        spares: Vec::new(),
        original: Some(original),
    })
}
