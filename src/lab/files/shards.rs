//! The shards of one file, as the page holds them.
//!
//! A shard's *trailer* is the metadata at its end, with the file's length and digests. `D` is the handle to a
//! file's bytes, a `FileData`.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::data::{FileData, NamedFile, WholeFile};
use crate::bytes::{self, FileCode, FileInfo};
use crate::codec::parameters::Shape;

/// What the page knows about a shard. The decoder is never told.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ShardHealth {
    Intact,
    /// Intact, and made by a repair or a restore.
    Rebuilt,
    Damaged,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Shard<D> {
    pub file: NamedFile<D>,
    pub health: ShardHealth,
    /// The bytes that the user overwrote on this page.
    pub overwritten: Vec<Range<u64>>,
}

impl<D: FileData> Shard<D> {
    pub fn new(file: NamedFile<D>, health: ShardHealth) -> Shard<D> {
        Shard { file, health, overwritten: Vec::new() }
    }

    pub fn is_intact(&self) -> bool {
        self.health != ShardHealth::Damaged
    }

    pub fn size(&self) -> u64 {
        self.file.data.size()
    }
}

/// The length and the digest of a file, as the trailers of its shards give them.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FileVersion {
    pub len: u64,
    pub digest: String,
}

impl From<FileInfo> for FileVersion {
    fn from(file: FileInfo) -> FileVersion {
        FileVersion { len: file.len, digest: file.digest.to_string() }
    }
}

/// The shards of one version of one file, under one code.
#[derive(Clone, Serialize, Deserialize)]
pub struct ShardSet<D> {
    /// The name of the file.
    pub name: String,
    #[serde(with = "shape_as_numbers")]
    pub shape: Shape,
    /// `None` while no shard has a trailer that can be read.
    pub version: Option<FileVersion>,
    /// The length of an intact shard. While `version` is `None`, the length of the longest shard.
    pub shard_len: u64,
    /// The shard that each of the n nodes holds. `None` if it is missing.
    pub nodes: Vec<Option<Shard<D>>>,
    /// Damaged copies of shards that are on the nodes. A decode can still fill gaps from them.
    pub spares: Vec<Shard<D>>,
    /// The file itself, if the shards were encoded on this page and not opened.
    pub original: Option<WholeFile<D>>,
}

impl<D: FileData> ShardSet<D> {
    pub fn on_nodes(&self) -> impl Iterator<Item = &Shard<D>> {
        self.nodes.iter().flatten()
    }

    /// The shards on the nodes, and then the spares.
    pub fn all(&self) -> impl Iterator<Item = &Shard<D>> {
        self.on_nodes().chain(&self.spares)
    }

    pub fn total_bytes(&self) -> u64 {
        self.all().map(Shard::size).sum()
    }

    pub fn is_sample(&self) -> bool {
        self.original.as_ref().is_some_and(|original| original.is_sample)
    }
}

pub fn file_code(Shape { kind, n, k, d }: Shape) -> Result<FileCode, bytes::Error> {
    FileCode::new(kind, n, k, d)
}

/// Serialises a `Shape` as four numbers, and checks it again when it is read.
pub mod shape_as_numbers {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    use crate::Kind;
    use crate::codec::parameters::Shape;

    pub fn serialize<S: Serializer>(shape: &Shape, output: S) -> Result<S::Ok, S::Error> {
        let kind = Kind::ALL.iter().take_while(|&&kind| kind != shape.kind).count();
        [kind, shape.n, shape.k, shape.d].serialize(output)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Shape, D::Error> {
        let [kind, n, k, d] = <[usize; 4]>::deserialize(input)?;
        let shape = Kind::ALL.get(kind).and_then(|&kind| Shape::new(kind, n, k, d).ok());
        shape.ok_or_else(|| Error::custom("there is no such code"))
    }
}
