//! The messages between the Files tab and its worker.
//!
//! A *set* is the shards of one file, and the *current* set is the one on view. A *piece* is the small part
//! of its shard that a helper sends for a repair. `D` is the handle to a file's bytes, a `FileData`.

use serde::{Deserialize, Serialize};

use super::data::NamedFile;
use super::finding::Finding;
use super::sample::PicturePoint;
use super::shards::{ShardSet, shape_as_numbers};
use super::skipped::SkippedFile;
use crate::codec::parameters::Shape;

/// Work that the user asks for, and that takes long enough to need a worker.
#[derive(Clone, Serialize, Deserialize)]
pub enum FileCommand<D> {
    Encode(NamedFile<D>),
    EncodeSample,
    /// Encodes the current set's original again, because the form's code has changed.
    Reencode,
    /// Finds the shards among these files.
    Open(Vec<NamedFile<D>>),
    /// What a drop means: `Encode` for one file with no sign of a shard, and otherwise `Open`.
    OpenOrEncode(Vec<NamedFile<D>>),
    Decode,
    /// Rebuilds this node's shard from helpers' pieces.
    Repair(usize),
    /// Rebuilds this node's shard from whole shards, which works with fewer nodes than a repair.
    Restore(usize),
    /// Paints a dot on the sample picture, and patches the nodes. With `None` the worker picks the point.
    Edit(Option<PicturePoint>),
    /// Packs the current set into a zip, to be downloaded.
    Zip,
}

impl<D> FileCommand<D> {
    /// Whether the command brings in new shards. Every other command works on the current set.
    pub fn adds_shards(&self) -> bool {
        self.encodes_new_file() || matches!(self, Self::Open(_) | Self::OpenOrEncode(_))
    }

    pub fn encodes_new_file(&self) -> bool {
        matches!(self, Self::Encode(_) | Self::EncodeSample)
    }
}

/// A command, with everything that the worker needs to run it. The worker keeps no state.
#[derive(Serialize, Deserialize)]
pub struct FileRequest<D> {
    pub command: FileCommand<D>,
    /// The code that the form is set to.
    #[serde(with = "shape_as_numbers")]
    pub shape: Shape,
    /// The first set is the current one.
    pub sets: Vec<ShardSet<D>>,
}

/// The result of a command that ran to its end.
#[derive(Clone, Serialize, Deserialize)]
pub enum FileResponse<D> {
    /// Shards were encoded or opened. These sets replace the page's.
    Loaded {
        sets: Vec<ShardSet<D>>,
        skipped: Vec<SkippedFile>,
    },
    /// A decode, repair, restore or edit has ended. This set replaces the current one.
    Found {
        set: Box<ShardSet<D>>,
        finding: Finding<D>,
    },
    Zipped(NamedFile<D>),
}
