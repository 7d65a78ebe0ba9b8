//! The entries of a zip. The zip crate reads a sound zip, and `zip_scan` a damaged one.
//!
//! A zip has a *header* before each entry's data, and a *directory* of all entries at its end. A zip that was
//! written as a stream also has a *descriptor* after each entry's data, with its checksum and lengths.

use std::collections::BTreeMap;
use std::io::{self, Read, Seek, SeekFrom};

use flate2::read::DeflateDecoder;
use zip::ZipArchive;
use zip::result::ZipError;

use super::entry::{ArchiveEntry, Coverage, EntryVisitor};
use super::zip_header::{
    DESCRIPTOR_SIGNATURE, ZIP64_DESCRIPTOR_LEN, ZipHeader, ZipMethod, little_endian, read_at,
};
use super::zip_scan::{ScannedEntry, scan};
use crate::lab::files::error::FileResult;
use crate::lab::files::skipped::SkipReason;

pub enum ZipReader<R> {
    Sound(ZipArchive<R>),
    Damaged { zip: R, entries: Vec<ScannedEntry>, coverage: Coverage },
}

impl<R: Read + Seek> ZipReader<R> {
    /// `open` gives a new reader of the zip each time that it is called.
    pub fn new(open: impl Fn() -> R) -> io::Result<ZipReader<R>> {
        let mut zip = open();
        let mut directory = BTreeMap::new();
        if let Ok(mut archive) = ZipArchive::new(open()) {
            if is_sound(&mut archive, &mut zip) {
                return Ok(ZipReader::Sound(archive));
            }
            // A directory that does not count from the first byte is that of a zip inside this one.
            let own_count = if archive.offset() == 0 { archive.len() } else { 0 };
            for entry in (0..own_count).filter_map(|index| archive.by_index_data(index).ok()) {
                directory.insert(entry.header_start(), ZipHeader::from_directory(&entry));
            }
        }
        let (entries, coverage) = scan(&mut zip, &directory)?;
        Ok(ZipReader::Damaged { zip, entries, coverage })
    }

    pub fn visit(&mut self, visitor: &mut EntryVisitor) -> FileResult<Coverage> {
        match self {
            ZipReader::Sound(archive) => visit_sound(archive, visitor).map(|()| Coverage::Complete),
            ZipReader::Damaged { zip, entries, coverage } => {
                visit_scanned(zip, entries, visitor).map(|()| *coverage)
            }
        }
    }
}

/// Whether the directory lists every entry, and agrees with the header and the descriptor of each.
fn is_sound<R: Read + Seek>(archive: &mut ZipArchive<R>, zip: &mut R) -> bool {
    archive.validate_header_consistency().is_ok()
        && (0..archive.len()).all(|index| descriptor_agrees(archive, index, zip).unwrap_or(false))
}

/// Whether the entry's descriptor, if it has one, is where the directory says and has its size.
/// The header of such an entry has no lengths, so only the descriptor can confirm the directory's.
fn descriptor_agrees<R: Read + Seek>(
    archive: &mut ZipArchive<R>,
    index: usize,
    zip: &mut R,
) -> Result<bool, ZipError> {
    let entry = archive.by_index_raw(index)?;
    if !entry.flags().is_using_data_descriptor() {
        return Ok(true);
    }
    let data_end = entry.data_start().unwrap_or(0).saturating_add(entry.compressed_size());
    let descriptor = read_at(zip, data_end, ZIP64_DESCRIPTOR_LEN)?;
    // The full length follows the signature, the checksum and the compressed length, which is wider in Zip64.
    let size = little_endian(&descriptor, 12, 4);
    let zip64_size = little_endian(&descriptor, 16, 8);
    Ok(descriptor.starts_with(&DESCRIPTOR_SIGNATURE) && [size, zip64_size].contains(&entry.size()))
}

fn visit_sound<R: Read + Seek>(
    archive: &mut ZipArchive<R>,
    visitor: &mut EntryVisitor,
) -> FileResult<()> {
    for index in 0..archive.len() {
        let header =
            ZipHeader::from_directory(&archive.by_index_data(index).map_err(io::Error::from)?);
        if header.is_folder() {
            continue;
        }
        let unreadable = |error: ZipError| SkipReason::Unreadable(error.to_string());
        match header.method.and_then(|_| archive.by_index(index).map_err(unreadable)) {
            Ok(mut file) => visitor(ArchiveEntry::new(&header.path, Ok(&mut file)))?,
            Err(reason) => visitor(ArchiveEntry::new(&header.path, Err(reason)))?,
        }
    }
    Ok(())
}

fn visit_scanned(
    zip: &mut (impl Read + Seek),
    entries: &[ScannedEntry],
    visitor: &mut EntryVisitor,
) -> FileResult<()> {
    for entry in entries.iter().filter(|entry| !entry.header.is_folder()) {
        let ZipHeader { path, method, compressed_len, .. } = &entry.header;
        zip.seek(SeekFrom::Start(entry.data_start))?;
        let mut data = zip.take(*compressed_len);
        match method {
            Ok(ZipMethod::Stored) => visitor(ArchiveEntry::new(path, Ok(&mut data)))?,
            Ok(ZipMethod::Deflated) => {
                visitor(ArchiveEntry::new(path, Ok(&mut DeflateDecoder::new(data))))?
            }
            Err(reason) => visitor(ArchiveEntry::new(path, Err(reason.clone())))?,
        }
    }
    Ok(())
}
