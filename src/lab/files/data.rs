//! Files whose bytes are kept outside Rust's memory: in a browser's blobs, or in a test's vectors.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A handle to bytes that is cheap to clone, slice and join, as a browser's `Blob` is.
///
/// A method returns `None` if there is no room for its result.
pub trait FileData: Clone {
    fn from_bytes(bytes: &[u8]) -> Option<Self>;

    fn concat(parts: &[Self]) -> Option<Self>;

    fn slice(&self, range: Range<u64>) -> Option<Self>;

    fn size(&self) -> u64;
}

/// A file's name, and a `FileData` handle to its bytes.
#[derive(Clone, Serialize, Deserialize)]
pub struct NamedFile<D> {
    pub name: String,
    pub data: D,
}

/// A file that shards are made from, or that a decode gives back.
#[derive(Clone, Serialize, Deserialize)]
pub struct WholeFile<D> {
    pub file: NamedFile<D>,
    /// Whether the page can show it in an `<img>`.
    pub is_picture: bool,
    /// Whether it is the page's sample picture, which is the only file that can be edited.
    pub is_sample: bool,
}
