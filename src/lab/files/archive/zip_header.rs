//! What a zip says about one entry, in the header before its data or in the directory.
//!
//! A zip describes each entry twice: in a *local header* before its data, and in the *directory* at the zip's
//! end.

use std::io::{self, Read, Seek, SeekFrom};

use zip::read::{ZipFileEntry, read_zipfile_from_stream};

use super::format::ZIP_SIGNATURE;
use crate::lab::files::skipped::SkipReason;

/// The part of a local header before the entry's name, and the offsets of the fields in it.
const FIXED_LEN: usize = 30;
const FLAGS: usize = 6;
const METHOD: usize = 8;
const CHECKSUM: usize = 14;
const COMPRESSED_LEN: usize = 18;
const NAME_LEN: usize = 26;
const EXTRA_LEN: usize = 28;
const ENCRYPTED_FLAG: u64 = 1;

/// A zip that is written as a stream has a descriptor after each entry's data. It holds this
/// signature, the checksum, the compressed length and the full length, in four bytes each.
pub const DESCRIPTOR_SIGNATURE: [u8; 4] = *b"PK\x07\x08";
/// In Zip64, a descriptor's two lengths take eight bytes each.
pub const ZIP64_DESCRIPTOR_LEN: u64 = 24;

#[derive(Clone, Copy, PartialEq)]
pub enum ZipMethod {
    /// Not compressed.
    Stored,
    Deflated,
}

/// In a damaged zip, any of these fields may be wrong.
#[derive(Clone, PartialEq)]
pub struct ZipHeader {
    pub path: String,
    /// How the data is compressed, or why the page cannot read it.
    pub method: Result<ZipMethod, SkipReason>,
    /// In a local header, this and the checksum are 0 if a descriptor after the data gives them.
    pub compressed_len: u64,
    /// The CRC-32 of the uncompressed data.
    pub checksum: u32,
}

impl ZipHeader {
    pub fn from_directory(entry: &ZipFileEntry) -> ZipHeader {
        #[expect(deprecated, reason = "a local header gives its method as a number too")]
        let method_number = entry.compression().to_u16();
        ZipHeader {
            path: entry.name().unwrap_or_default().into(),
            method: method(method_number, entry.encrypted()),
            compressed_len: entry.compressed_size(),
            checksum: entry.crc32(),
        }
    }

    /// Reads the bytes at `offset` as a local header. Also returns where its data would start.
    pub fn read_local(zip: &mut (impl Read + Seek), offset: u64) -> io::Result<(ZipHeader, u64)> {
        let mut bytes = read_at(zip, offset, FIXED_LEN as u64)?;
        bytes.resize(FIXED_LEN, 0);
        let name_len = little_endian(&bytes, NAME_LEN, 2);
        let variable_len = name_len + little_endian(&bytes, EXTRA_LEN, 2);
        let variable = read_at(zip, offset + FIXED_LEN as u64, variable_len)?;
        let is_encrypted = little_endian(&bytes, FLAGS, 2) & ENCRYPTED_FLAG != 0;
        let mut header = ZipHeader {
            path: String::from_utf8_lossy(&variable[..variable.len().min(name_len as usize)])
                .into(),
            method: method(little_endian(&bytes, METHOD, 2) as u16, is_encrypted),
            compressed_len: little_endian(&bytes, COMPRESSED_LEN, 4),
            checksum: little_endian(&bytes, CHECKSUM, 4) as u32,
        };
        // The zip crate knows old character sets and Zip64's sizes. It parses a header only if the
        // signature, the flags and the method are ones that it can go on to read the data with.
        bytes[..ZIP_SIGNATURE.len()].copy_from_slice(&ZIP_SIGNATURE);
        bytes[FLAGS..METHOD + 2].fill(0);
        if let Ok(Some(parsed)) = read_zipfile_from_stream(&mut &[bytes, variable].concat()[..]) {
            header.path = parsed.name().unwrap_or_default().into();
            header.compressed_len = parsed.compressed_size();
        }
        Ok((header, offset + FIXED_LEN as u64 + variable_len))
    }

    pub fn is_folder(&self) -> bool {
        self.path.ends_with(['/', '\\'])
    }
}

/// The method of this number, or why an entry that has it cannot be read.
fn method(number: u16, is_encrypted: bool) -> Result<ZipMethod, SkipReason> {
    let name = match number {
        _ if is_encrypted => return Err(SkipReason::Encrypted),
        0 => return Ok(ZipMethod::Stored),
        8 => return Ok(ZipMethod::Deflated),
        9 => "Deflate64".into(),
        12 => "BZip2".into(),
        14 => "LZMA".into(),
        93 => "Zstandard".into(),
        95 => "xz".into(),
        98 => "PPMd".into(),
        _ => format!("method {number}"),
    };
    Err(SkipReason::UnsupportedCompression(name))
}

/// The number in `len` bytes at `offset`. Bytes that are not there count as zeros.
pub fn little_endian(bytes: &[u8], offset: usize, len: usize) -> u64 {
    bytes.iter().skip(offset).take(len).rfold(0, |number, &byte| number << 8 | u64::from(byte))
}

/// Reads `len` bytes, or fewer at the end of the zip.
pub fn read_at(zip: &mut (impl Read + Seek), offset: u64, len: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(len as usize);
    zip.seek(SeekFrom::Start(offset))?;
    zip.take(len).read_to_end(&mut bytes)?;
    Ok(bytes)
}
