//! The entries of a tar, and of a gzip file, which holds a tar or else one file.

use std::io::Read;

use flate2::read::MultiGzDecoder;
use tar::EntryType;

use super::entry::{ArchiveEntry, Coverage, EntryVisitor};
use super::format::{ArchiveFormat, HEAD_BYTES};
use crate::lab::files::error::FileResult;
use crate::lab::files::limits::MAX_ARCHIVE_BYTES;
use crate::lab::files::skipped::SkipReason;

/// Visits the entries in order. A tar has no directory, so those after a damaged header cannot be reached.
pub fn visit_tar(tar: impl Read, visitor: &mut EntryVisitor) -> FileResult<Coverage> {
    for entry in tar::Archive::new(tar).entries()? {
        let Ok(mut entry) = entry else { return Ok(Coverage::Damaged) };
        let path = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
        match entry.header().entry_type() {
            EntryType::Directory | EntryType::XGlobalHeader => {}
            EntryType::Link | EntryType::Symlink => {
                visitor(ArchiveEntry::new(&path, Err(SkipReason::Link)))?
            }
            // The oldest tars mark a folder only by its name.
            _ if path.ends_with('/') => {}
            _ => visitor(ArchiveEntry::new(&path, Ok(&mut entry)))?,
        }
    }
    Ok(Coverage::Complete)
}

/// Visits the tar inside a gzip file, or else its one file. `name` is the gzip file's own.
pub fn visit_gzip(name: &str, gzip: impl Read, visitor: &mut EntryVisitor) -> FileResult<Coverage> {
    // Reaching a tar's next entry inflates all that is before it, so the limit is on the whole.
    let mut inflated = MultiGzDecoder::new(gzip).take(MAX_ARCHIVE_BYTES);
    let mut head = Vec::new();
    if inflated.by_ref().take(HEAD_BYTES as u64).read_to_end(&mut head).is_err() {
        return Ok(Coverage::Damaged);
    }
    let inner_name = name.strip_suffix(".gz").unwrap_or(name);
    let mut content = head.as_slice().chain(&mut inflated);
    let coverage = if ArchiveFormat::detect(inner_name, &head) == Some(ArchiveFormat::Tar) {
        visit_tar(content, visitor)?
    } else {
        visitor(ArchiveEntry::new(inner_name, Ok(&mut content)))?;
        Coverage::Complete
    };
    Ok(if inflated.limit() == 0 { Coverage::TooLarge } else { coverage })
}
