//! How much the page can hold.

use serde::{Deserialize, Serialize};

use super::sizes::size_in_words;

/// The most bytes in all the shards of one file.
pub const MAX_BYTES: u64 = 600_000_000;
/// The most files that can be opened as shards at once.
pub const MAX_FILES: usize = 256;
/// The most bytes of an archive inside another, or of a tar that is inflated. It leaves room for
/// headers around `MAX_BYTES` of shards.
pub const MAX_ARCHIVE_BYTES: u64 = MAX_BYTES + 1_000_000;
/// The most entries of one archive that are looked at.
pub const MAX_ARCHIVE_ENTRIES: usize = 65_535;
/// The most entries of a dropped folder that are looked at. It leaves room for subfolders and a
/// file manager's own files, and stops the page from walking a whole disk.
pub const MAX_FOLDER_ENTRIES: usize = 4 * MAX_FILES;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum LimitError {
    #[error("there are {0} files, and the page takes at most {MAX_FILES}")]
    TooManyFiles(usize),
    #[error(
        "the shards come to {} together, past the page’s limit of {}",
        size_past_limit(*.0),
        size_in_words(MAX_BYTES)
    )]
    TooManyBytes(u64),
    /// Unpacking stops at the limit, so the full size is not known.
    #[error("its files come to more than the page’s limit of {}", size_in_words(MAX_BYTES))]
    ArchiveTooLarge,
    #[error("an archive has over {MAX_ARCHIVE_ENTRIES} entries")]
    TooManyEntries,
    #[error(
        "the folder holds over {MAX_FOLDER_ENTRIES} files, and the page takes at most {MAX_FILES}"
    )]
    /// A dropped folder has more than `MAX_FOLDER_ENTRIES` entries.
    FolderTooLarge,
}

/// Refuses `count` shards of `bytes` in all, if the page could not hold them.
pub fn check_total(count: usize, bytes: u64) -> Result<(), LimitError> {
    if count > MAX_FILES {
        Err(LimitError::TooManyFiles(count))
    } else if bytes > MAX_BYTES {
        Err(LimitError::TooManyBytes(bytes))
    } else {
        Ok(())
    }
}

/// A size that would round to the limit itself is given to the byte.
fn size_past_limit(bytes: u64) -> String {
    let words = size_in_words(bytes);
    if words == size_in_words(MAX_BYTES) { format!("{bytes} bytes") } else { words }
}
