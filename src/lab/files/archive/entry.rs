//! What a reader of any archive format hands to its caller.

use std::io::Read;

use crate::lab::files::error::FileResult;
use crate::lab::files::skipped::SkipReason;

/// No file system allows a name that is longer, so only a forged name is cut.
const MAX_NAME_CHARS: usize = 1024;

/// One file of an archive. Folders are not entries.
pub struct ArchiveEntry<'a> {
    /// The file's name, without its folders.
    pub name: String,
    /// The file's bytes, or why they cannot be had. A read fails where the bytes are damaged.
    pub content: Result<&'a mut dyn Read, SkipReason>,
}

impl<'a> ArchiveEntry<'a> {
    pub fn new(path: &str, content: Result<&'a mut dyn Read, SkipReason>) -> ArchiveEntry<'a> {
        let name = path.rsplit(['/', '\\']).find(|part| !part.is_empty()).unwrap_or("(no name)");
        ArchiveEntry { name: name.chars().take(MAX_NAME_CHARS).collect(), content }
    }
}

/// Is called for each entry in turn. An error from it ends the visit.
pub type EntryVisitor<'v> = dyn FnMut(ArchiveEntry<'_>) -> FileResult<()> + 'v;

/// Whether a visit reached every entry that the archive was written with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    Complete,
    /// A part of the archive is damaged or cut off.
    Damaged,
    /// The archive unpacks to more than the page reads.
    TooLarge,
}
