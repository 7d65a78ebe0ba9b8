//! Painting on the sample picture, and sending each node a patch: the changes that bring its shard up to
//! date.

use std::io::{Cursor, Read};

use super::file_io::FileIo;
use crate::bytes;
use crate::lab::files::data::{NamedFile, WholeFile};
use crate::lab::files::error::{FileError, FileResult};
use crate::lab::files::finding::{Finding, Transfer, TransferStatus, nodes_with};
use crate::lab::files::sample::{PicturePoint, paint_dot};
use crate::lab::files::shards::{Shard, ShardHealth, ShardSet, file_code};

/// Paints a dot at `point`, or with `None` at any point, and patches every shard. It fails if fewer than k
/// shards take their patch. The page then keeps its own copy of the set, so no node ends up patched.
pub fn edit<I: FileIo>(
    io: &I,
    set: &mut ShardSet<I::Data>,
    point: Option<PicturePoint>,
) -> FileResult<Finding<I::Data>> {
    let sample = set.original.as_ref().filter(|original| original.is_sample);
    let NamedFile { name, data } = sample.ok_or(FileError::NotTheSample)?.file.clone();
    let mut before = Vec::new();
    io.reader(&data).read_to_end(&mut before)?;
    let mut after = before.clone();
    paint_dot(&mut after, point.unwrap_or_else(|| arbitrary_point(&before)));
    let mut patches = vec![Vec::new(); set.shape.n];
    let info = file_code(set.shape)?.patches_stream(&before[..], &after[..], &mut patches)?;

    io.expect_to_read(set.total_bytes());
    let mut transfers = Vec::new();
    for (node, (held, patch)) in set.nodes.iter_mut().zip(&patches).enumerate() {
        transfers.push(match held {
            Some(shard) => send_patch(io, node, shard, patch)?,
            None => Transfer::new(node, TransferStatus::NoAnswer, 0),
        });
    }
    let patched = nodes_with(TransferStatus::Patched, &transfers).len();
    if patched < set.shape.k {
        return Err(FileError::TooFewPatched { patched, k: set.shape.k });
    }
    let edited = io.whole_file(NamedFile { name, data: io.write_new(&after)? })?;
    set.original = Some(WholeFile { is_sample: true, ..edited });
    set.version = Some(info.into());
    let changed_bytes = before.iter().zip(&after).filter(|(old, new)| old != new).count() as u64;
    Ok(Finding::Edit { changed_bytes, transfers })
}

/// A point away from the edges. It comes from the picture's digest, so each edit picks another.
fn arbitrary_point(picture: &[u8]) -> PicturePoint {
    let digest = blake3::hash(picture);
    // From 100 to 865 thousandths of the picture's side.
    let thousandths = |index: usize| 100 + 3 * usize::from(digest.as_bytes()[index]);
    PicturePoint { from_left: thousandths(0), from_top: thousandths(1) }
}

/// Replaces the shard with the patched one. A shard that cannot take the patch stays as it was.
fn send_patch<I: FileIo>(
    io: &I,
    node: usize,
    shard: &mut Shard<I::Data>,
    patch: &[u8],
) -> FileResult<Transfer> {
    let bytes = patch.len() as u64;
    let old = io.reader(&shard.file.data);
    let mut new = I::Writer::default();
    if bytes::apply_patch_stream(old, Cursor::new(patch), &mut new).is_err() {
        return Ok(Transfer::new(node, TransferStatus::RefusedPatch, bytes));
    }
    let file = NamedFile { name: shard.file.name.clone(), data: io.finish(new)? };
    *shard = Shard::new(file, ShardHealth::Intact);
    let written = bytes::inspect_patch(Cursor::new(patch))?.writes;
    Ok(Transfer { node, status: TransferStatus::Patched, bytes, written })
}
