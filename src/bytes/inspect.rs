//! Reading a lone shard's metadata, with no other input to make up for damage.
//!
//! The metadata is a label at each end, which names the code and the node, and a trailer with the file's
//! length and digests (see `format.rs`).

use std::io::{Read, Seek, SeekFrom};

use super::drive::{Source, read_at};
use super::error::Error;
use super::format::{LABEL_LEN, Label, Manifest, Role};
use super::report::{Fault, ShardInfo};

/// What a shard says of itself. Only its two ends are read, so its payload may still be damaged.
pub fn inspect(mut shard: impl Read + Seek) -> Result<ShardInfo, Error> {
    let (label, manifest) = open_shard(&mut shard)?;
    Ok(ShardInfo { node: label.node, file: manifest.info() })
}

/// The stream's length, and the bytes at its two ends.
pub(super) fn read_labels(shard: &mut dyn Source) -> Result<(u64, [[u8; LABEL_LEN]; 2]), Error> {
    let len = shard.seek(SeekFrom::End(0))?;
    let last = len.checked_sub(LABEL_LEN as u64).ok_or(Error::Unusable(Fault::Unrecognised))?;
    let mut labels = [[0; LABEL_LEN]; 2];
    read_at(shard, 0, &mut labels[0])?;
    read_at(shard, last, &mut labels[1])?;
    Ok((len, labels))
}

/// Reads a shard's label and trailer. It refuses a file length that does not account for the shard's exact
/// size.
pub(super) fn open_shard(shard: &mut dyn Source) -> Result<(Label, Manifest), Error> {
    let (len, labels) = read_labels(shard)?;
    let label = Label::of_ends(&labels).map_err(Error::Unusable)?;
    if label.role != Role::Shard {
        return Err(Error::Unusable(Fault::Unrecognised));
    }
    let damaged = || Error::Unusable(Fault::Damaged);
    let payload_len = len.checked_sub(label.role.metadata_len(label.shape)).ok_or_else(damaged)?;
    let mut trailer = vec![0; label.role.trailer_len(label.shape)];
    read_at(shard, LABEL_LEN as u64 + payload_len, &mut trailer)?;
    let (manifest, _) = Manifest::parse(label, &trailer).ok_or_else(damaged)?;
    if manifest.total_len(label.role) == len { Ok((label, manifest)) } else { Err(damaged()) }
}
