//! The range index: BLAKE3's tree of a file, in Bao's outboard format with groups of 16 KiB.
//!
//! `docs/index-format.md` is the specification.
//!
//! A group is a leaf of the tree. The index stores only the parents, in pre-order, and the root's hash is
//! the file's digest.

use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use blake3::hazmat::{self, ChainingValue, HasherExt, Mode};

use crate::Digest;
use crate::bytes::blocks::Buffer;
use crate::bytes::error::Error;
use crate::bytes::machine::Port;

/// The bytes of the file under one leaf of the tree. No smaller part can be checked.
pub(super) const GROUP_LEN: u64 = 16 * 1024;
/// The index starts with the file's length.
const HEADER_LEN: u64 = 8;
/// A parent is stored as the hashes of its two children.
const PARENT_LEN: u64 = 64;
/// A longer file is refused, so that no sum of offsets can overflow.
const MAX_FILE_LEN: u64 = 1 << 62;
/// The parents over this many groups are gathered in memory and written at once.
const GROUPS_IN_A_WRITE: u64 = 1024;

/// The length of the index of a file.
pub(crate) fn index_len(file_len: u64) -> u64 {
    HEADER_LEN + PARENT_LEN * (Subtree::root(file_len).groups() - 1)
}

/// A group, or a parent with everything under it.
#[derive(Clone)]
struct Subtree {
    /// The part of the file that the subtree covers.
    bytes: Range<u64>,
    /// Where the subtree's parents start in the index.
    offset: u64,
}

impl Subtree {
    fn root(file_len: u64) -> Subtree {
        Subtree { bytes: 0..file_len, offset: HEADER_LEN }
    }

    fn is_root(&self) -> bool {
        self.offset == HEADER_LEN
    }

    /// An empty file has one empty group.
    fn groups(&self) -> u64 {
        (self.bytes.end - self.bytes.start).div_ceil(GROUP_LEN).max(1)
    }

    /// `None` for a group. The left child has the largest power of two of groups that leaves some
    /// for the right child.
    fn children(&self) -> Option<[Subtree; 2]> {
        let left_groups = 1 << (self.groups() - 1).checked_ilog2()?;
        let middle = self.bytes.start + left_groups * GROUP_LEN;
        Some([
            Subtree { bytes: self.bytes.start..middle, offset: self.offset + PARENT_LEN },
            Subtree {
                bytes: middle..self.bytes.end,
                offset: self.offset + PARENT_LEN * left_groups,
            },
        ])
    }

    /// The subtree's hash, from all the bytes that it covers. The hash depends on their offset too.
    fn hash_bytes(&self, bytes: &[u8]) -> ChainingValue {
        if self.is_root() {
            return blake3::hash(bytes).into();
        }
        blake3::Hasher::new().set_input_offset(self.bytes.start).update(bytes).finalize_non_root()
    }

    fn hash_children(&self, [left, right]: &[ChainingValue; 2]) -> ChainingValue {
        if self.is_root() {
            return hazmat::merge_subtrees_root(left, right, Mode::Hash).into();
        }
        hazmat::merge_subtrees_non_root(left, right, Mode::Hash)
    }
}

/// Reads `file_len` bytes, writes their index, and returns their digest.
pub(super) fn write_index(
    file: &mut dyn Read,
    file_len: u64,
    index: &mut (impl Write + Seek),
) -> io::Result<Digest> {
    index.rewind()?;
    index.write_all(&file_len.to_le_bytes())?;
    let mut writer = IndexWriter { file, index, group: Buffer::default() };
    let root = writer.write(&Subtree::root(file_len))?;
    index.flush()?;
    Ok(Digest(root.into()))
}

struct IndexWriter<'a, W> {
    file: &'a mut dyn Read,
    index: &'a mut W,
    /// Memory for the group that is being hashed.
    group: Buffer,
}

impl<W: Write + Seek> IndexWriter<'_, W> {
    /// Writes a subtree's parents and returns its hash. A parent stands before its children but is
    /// known only after them, which is why the output must seek.
    fn write(&mut self, tree: &Subtree) -> io::Result<ChainingValue> {
        let mut parents = Vec::new();
        let hash = match tree.children() {
            Some([left, right]) if tree.groups() > GROUPS_IN_A_WRITE => {
                let children = [self.write(&left)?, self.write(&right)?];
                parents.extend_from_slice(children.as_flattened());
                tree.hash_children(&children)
            }
            _ => self.gather(tree, &mut parents)?,
        };
        self.index.seek(SeekFrom::Start(tree.offset))?;
        self.index.write_all(&parents)?;
        Ok(hash)
    }

    /// Like `write`, but appends the parents to a vector.
    fn gather(&mut self, tree: &Subtree, parents: &mut Vec<u8>) -> io::Result<ChainingValue> {
        let Some([left, right]) = tree.children() else {
            let group = self.group.sized((tree.bytes.end - tree.bytes.start) as usize);
            self.file.read_exact(group)?;
            return Ok(tree.hash_bytes(group));
        };
        let own = parents.len()..parents.len() + PARENT_LEN as usize;
        parents.resize(own.end, 0);
        let children = [self.gather(&left, parents)?, self.gather(&right, parents)?];
        parents[own].copy_from_slice(children.as_flattened());
        Ok(tree.hash_children(&children))
    }
}

/// A subtree's hash, traced through the index to the digest that the caller pinned.
pub(super) struct TrustedHash {
    tree: Subtree,
    hash: ChainingValue,
}

impl TrustedHash {
    /// Whether the subtree's part of `bytes` is the file's. `bytes` start at `start` in the file.
    pub fn matches(&self, bytes: &[u8], start: u64) -> bool {
        let part = (self.tree.bytes.start - start) as usize..(self.tree.bytes.end - start) as usize;
        self.tree.hash_bytes(&bytes[part]) == self.hash
    }
}

/// An index that a job reads as one of its inputs. None of its stored bytes is trusted.
pub(super) struct Index {
    /// The index's number among the job's inputs.
    input: usize,
    /// The file's digest, which the caller gave. All trust comes from it.
    pub digest: Digest,
    /// The file's length, as the index states it. Only a match of the last group proves it.
    pub file_len: u64,
}

impl Index {
    /// Checks what can be checked without a node: the index's size, and its root.
    pub async fn open(port: &Port, input: usize, len: u64, digest: Digest) -> Result<Index, Error> {
        let header = port.read_array(input, 0).await.ok_or(Error::BadIndex)?;
        let file_len = u64::from_le_bytes(header);
        if file_len > MAX_FILE_LEN || index_len(file_len) != len {
            return Err(Error::BadIndex);
        }
        let index = Index { input, digest, file_len };
        let root = index.root();
        if file_len == 0 && !root.matches(&[], 0) {
            return Err(Error::IndexForOtherFile);
        }
        index.children(port, &root).await?;
        Ok(index)
    }

    fn root(&self) -> TrustedHash {
        TrustedHash { tree: Subtree::root(self.file_len), hash: self.digest.0.into() }
    }

    /// The whole groups that hold a range. An empty range has none.
    pub fn groups_around(&self, range: Range<u64>) -> Range<u64> {
        if range.is_empty() {
            return range;
        }
        range.start - range.start % GROUP_LEN
            ..range.end.next_multiple_of(GROUP_LEN).min(self.file_len)
    }

    /// The hashes of the fewest subtrees that make up `groups`, which are whole groups.
    pub async fn hashes(
        &self,
        port: &Port,
        groups: &Range<u64>,
    ) -> Result<Vec<TrustedHash>, Error> {
        let mut hashes = Vec::new();
        let mut unvisited = vec![self.root()];
        while let Some(next) = unvisited.pop() {
            let bytes = &next.tree.bytes;
            if groups.start <= bytes.start && bytes.end <= groups.end {
                hashes.push(next);
            } else if groups.start < bytes.end && bytes.start < groups.end {
                let children = self.children(port, &next).await?;
                unvisited.extend(children.expect("a range of whole groups splits no group"));
            }
        }
        Ok(hashes)
    }

    /// Reads a parent and checks it against its trusted hash. `None` for a group.
    async fn children(
        &self,
        port: &Port,
        parent: &TrustedHash,
    ) -> Result<Option<[TrustedHash; 2]>, Error> {
        let Some([left, right]) = parent.tree.children() else { return Ok(None) };
        let stored: [u8; PARENT_LEN as usize] =
            port.read_array(self.input, parent.tree.offset).await.ok_or(Error::BadIndex)?;
        let hashes = [0, 1].map(|child| stored.as_chunks().0[child]);
        if parent.tree.hash_children(&hashes) != parent.hash {
            let is_root = parent.tree.is_root();
            return Err(if is_root { Error::IndexForOtherFile } else { Error::BadIndex });
        }
        Ok(Some([
            TrustedHash { tree: left, hash: hashes[0] },
            TrustedHash { tree: right, hash: hashes[1] },
        ]))
    }
}
