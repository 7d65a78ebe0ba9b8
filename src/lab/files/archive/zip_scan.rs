//! Finding the entries of a damaged zip.
//!
//! The scan walks from one entry to the next. For each, it tries the extents that the local header,
//! the descriptor and the directory suggest, and takes the first that has the entry's checksum. It
//! then jumps past that data, so the headers of a zip inside an entry are never taken for its own.
//!
//! A *local header* comes before an entry's data, a *descriptor* may follow the data, and the *directory* at
//! the zip's end lists every entry. Each starts with a four-byte *signature*. So does a shard's *label*,
//! which stands at both ends of the shard.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Read, Seek, SeekFrom};

use flate2::CrcReader;
use flate2::read::DeflateDecoder;

use super::entry::Coverage;
use super::format::ZIP_SIGNATURE;
use super::zip_header::{
    DESCRIPTOR_SIGNATURE, ZIP64_DESCRIPTOR_LEN, ZipHeader, ZipMethod, little_endian, read_at,
};
use crate::bytes::format::{LABEL_LEN, MAGIC};
use crate::lab::files::limits::{MAX_ARCHIVE_ENTRIES, MAX_BYTES};

const DIRECTORY_SIGNATURE: [u8; 4] = *b"PK\x01\x02";
/// How much of the zip is searched for signatures at a time.
const CHUNK_BYTES: u64 = 1 << 19;
/// The most bytes that are read or inflated to test checksums. It bounds the work on a forged zip.
const MAX_CHECKED_BYTES: u64 = 3 * MAX_BYTES;

/// An entry, with the length in its header corrected.
#[derive(Clone, PartialEq)]
pub struct ScannedEntry {
    pub header: ZipHeader,
    pub data_start: u64,
}

impl ScannedEntry {
    fn data_end(&self) -> u64 {
        self.data_start.saturating_add(self.header.compressed_len)
    }
}

/// Returns the entries that can be found, and whether those are all of them. `directory` has what is left of
/// the zip's directory, by the offsets of the local headers.
pub fn scan<R: Read + Seek>(
    zip: &mut R,
    directory: &BTreeMap<u64, ZipHeader>,
) -> io::Result<(Vec<ScannedEntry>, Coverage)> {
    let mut scanner = Scanner::new(zip, directory)?;
    let mut entries = Vec::new();
    let mut has_lost_entry = false;
    let mut has_reached_directory = false;
    let mut offset = 0;
    while offset < scanner.zip_len {
        has_reached_directory = scanner.directory_records.contains(&offset);
        let found = if has_reached_directory { None } else { scanner.entry_at(offset)? };
        if let Some(entry) = found {
            offset = scanner.header_after(entry.data_end()).unwrap_or(entry.data_end());
            entries.push(entry);
        } else if let Some(next) = scanner.next_local_header(offset) {
            has_lost_entry |= !has_reached_directory;
            offset = next;
        } else {
            has_reached_directory |= scanner.directory_records.range(offset..).next().is_some();
            break;
        }
    }
    let is_complete = has_reached_directory && !has_lost_entry;
    Ok((entries, if is_complete { Coverage::Complete } else { Coverage::Damaged }))
}

/// The length and the checksum that a descriptor gives for the data before it.
#[derive(Clone, Copy)]
struct DataDescriptor {
    compressed_len: u64,
    checksum: u32,
}

/// A zip, and the offsets at which it has each kind of signature.
struct Scanner<'a, R> {
    zip: &'a mut R,
    zip_len: u64,
    directory: &'a BTreeMap<u64, ZipHeader>,
    local_headers: BTreeSet<u64>,
    directory_records: BTreeSet<u64>,
    shard_labels: BTreeSet<u64>,
    /// By the offset at which each descriptor says that its data starts.
    descriptors: BTreeMap<u64, DataDescriptor>,
    /// What is left of `MAX_CHECKED_BYTES`.
    bytes_left_to_check: u64,
}

impl<'a, R: Read + Seek> Scanner<'a, R> {
    fn new(zip: &'a mut R, directory: &'a BTreeMap<u64, ZipHeader>) -> io::Result<Self> {
        let zip_len = zip.seek(SeekFrom::End(0))?;
        let signatures = [ZIP_SIGNATURE, DIRECTORY_SIGNATURE, MAGIC, DESCRIPTOR_SIGNATURE];
        let [local_headers, directory_records, shard_labels, descriptor_offsets] =
            find_signatures(zip, zip_len, signatures)?;
        let mut descriptors = BTreeMap::new();
        for offset in descriptor_offsets {
            let bytes = read_at(zip, offset, ZIP64_DESCRIPTOR_LEN)?;
            // The checksum and the compressed length follow the four bytes of the signature.
            let checksum = little_endian(&bytes, 4, 4) as u32;
            let compressed_len = little_endian(&bytes, 8, 4);
            if let Some(start) = offset.checked_sub(compressed_len).filter(|&start| start < offset)
            {
                descriptors.insert(start, DataDescriptor { compressed_len, checksum });
            }
        }
        Ok(Scanner {
            zip,
            zip_len,
            directory,
            local_headers,
            directory_records,
            shard_labels,
            descriptors,
            bytes_left_to_check: MAX_CHECKED_BYTES,
        })
    }

    /// The entry whose local header should be at `offset`, unless nothing suggests that one is.
    fn entry_at(&mut self, offset: u64) -> io::Result<Option<ScannedEntry>> {
        let (local, data_start) = ZipHeader::read_local(self.zip, offset)?;
        // A damaged length of the name must not lead into the data of a later entry.
        let data_start =
            self.local_headers.range(offset + 1..data_start).next().copied().unwrap_or(data_start);
        let guesses = self.guesses(offset, &local, data_start);
        for guess in &guesses {
            if self.has_checksum(guess)? {
                return Ok(Some(guess.clone()));
            }
        }
        let is_shard = self.shard_labels.contains(&data_start);
        if !is_shard
            && !self.local_headers.contains(&offset)
            && !self.directory.contains_key(&offset)
        {
            return Ok(None);
        }
        // The data is damaged, cut off or unreadable. The decoder may still use a part of it.
        let data_start = data_start.min(self.zip_len);
        let fits = |guess: &&ScannedEntry| {
            guess.data_start == data_start && self.header_after(guess.data_end()).is_some()
        };
        let data_end = match guesses.iter().find(fits) {
            Some(guess) => guess.data_end(),
            None => self.likely_end(data_start)?,
        };
        let mut header = self.directory.get(&offset).cloned().unwrap_or(local);
        header.compressed_len = data_end - data_start;
        if is_shard {
            header.method = Ok(ZipMethod::Stored);
        }
        Ok(Some(ScannedEntry { header, data_start }))
    }

    /// The places where the data of the entry at `offset` may be, the likeliest first.
    fn guesses(&self, offset: u64, local: &ZipHeader, data_start: u64) -> Vec<ScannedEntry> {
        // If the length of the name is damaged, so is `data_start`. A descriptor still tells where
        // the data starts. Without one, the data still ends where the next header starts.
        let next_header = self.next_header(offset);
        let first_described = self.descriptors.range(offset + 1..=next_header).next();
        let described = self.descriptors.get_key_value(&data_start).or(first_described);
        let mut guesses = Vec::new();
        for header in self.directory.get(&offset).into_iter().chain([local]) {
            if let Some((&data_start, &DataDescriptor { compressed_len, checksum })) = described {
                let header = ZipHeader { compressed_len, checksum, ..header.clone() };
                guesses.push(ScannedEntry { header, data_start });
            }
            for data_start in [data_start, next_header.saturating_sub(header.compressed_len)] {
                guesses.push(ScannedEntry { header: header.clone(), data_start });
            }
        }
        guesses.retain(|guess| {
            guess.header.compressed_len > 0
                && guess.data_start > offset
                && guess.data_end() <= self.zip_len
        });
        guesses.dedup();
        guesses
    }

    /// Whether the data at this guess has the checksum that its header gives.
    fn has_checksum(&mut self, entry: &ScannedEntry) -> io::Result<bool> {
        let ZipHeader { compressed_len, checksum, .. } = entry.header;
        let budget = &mut self.bytes_left_to_check;
        self.zip.seek(SeekFrom::Start(entry.data_start))?;
        let data = self.zip.take(compressed_len);
        Ok(match entry.header.method {
            Ok(ZipMethod::Stored) => checksum_of(data, budget) == Some(checksum),
            // Deflated data has its checksum even under too great a length, which would hide the
            // entries after it. So the stream must also end where the length says.
            Ok(ZipMethod::Deflated) => {
                let mut decoder = DeflateDecoder::new(data);
                checksum_of(&mut decoder, budget) == Some(checksum)
                    && decoder.total_in() == compressed_len
            }
            Err(_) => false,
        })
    }

    /// Where data ends if no header gives a length that fits. A shard ends with the label that it
    /// starts with, and one that is cut off runs to the end of the zip.
    fn likely_end(&mut self, data_start: u64) -> io::Result<u64> {
        if self.shard_labels.contains(&data_start) {
            let Some(&next) = self.shard_labels.range(data_start + 1..).next() else {
                return Ok(self.zip_len);
            };
            let label_len = LABEL_LEN as u64;
            if read_at(self.zip, next, label_len)? == read_at(self.zip, data_start, label_len)? {
                return Ok(next + label_len);
            }
        }
        Ok(self.next_header(data_start.saturating_sub(1)))
    }

    /// The first local header after `offset` that has its signature or is listed in the directory.
    fn next_local_header(&self, offset: u64) -> Option<u64> {
        let signed = self.local_headers.range(offset + 1..).next();
        let listed = self.directory.range(offset + 1..).next().map(|(listed, _)| listed);
        signed.into_iter().chain(listed).copied().min().filter(|&next| next < self.zip_len)
    }

    /// The first local header or directory record after `offset`, or else the end of the zip.
    fn next_header(&self, offset: u64) -> u64 {
        let record = self.directory_records.range(offset + 1..).next().copied();
        record.into_iter().chain(self.next_local_header(offset)).min().unwrap_or(self.zip_len)
    }

    /// The header that follows data which ends at `data_end`, with at most a descriptor between.
    fn header_after(&self, data_end: u64) -> Option<u64> {
        let next = self.next_header(data_end.saturating_sub(1));
        (next < self.zip_len && next - data_end <= ZIP64_DESCRIPTOR_LEN).then_some(next)
    }
}

/// The CRC-32 of the data, or `None` if a read fails. It reads at most `budget` bytes, and lowers `budget` by
/// those.
fn checksum_of(data: impl Read, budget: &mut u64) -> Option<u32> {
    let mut data = CrcReader::new(data.take(*budget));
    let copied = io::copy(&mut data, &mut io::sink());
    *budget = data.get_ref().limit();
    copied.ok().map(|_| data.crc().sum())
}

/// The offsets at which each signature occurs, up to `MAX_ARCHIVE_ENTRIES` of each.
fn find_signatures<const N: usize>(
    zip: &mut (impl Read + Seek),
    zip_len: u64,
    signatures: [[u8; 4]; N],
) -> io::Result<[BTreeSet<u64>; N]> {
    let mut found = [const { BTreeSet::new() }; N];
    for start in (0..zip_len).step_by(CHUNK_BYTES as usize) {
        // The chunks overlap, so that a signature on the border between two is found.
        let chunk = read_at(zip, start, CHUNK_BYTES + 3)?;
        for (index, word) in chunk.array_windows().enumerate() {
            if let Some(kind) = signatures.iter().position(|signature| signature == word)
                && found[kind].len() < MAX_ARCHIVE_ENTRIES
            {
                found[kind].insert(start + index as u64);
            }
        }
    }
    Ok(found)
}
