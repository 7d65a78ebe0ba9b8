//! Telling an archive's format from its first bytes.

use crate::bytes::format::MAGIC;

pub const ZIP_SIGNATURE: [u8; 4] = *b"PK\x03\x04";
const TAR_SIGNATURE: &[u8] = b"ustar";
const TAR_SIGNATURE_OFFSET: usize = 257;
/// How many of a file's first bytes `ArchiveFormat::detect` needs.
pub const HEAD_BYTES: usize = 512;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArchiveFormat {
    Zip,
    Tar,
    /// A compressed tar, or one compressed file.
    Gzip,
    /// A format that the page can name but not read.
    Unsupported(&'static str),
}

impl ArchiveFormat {
    /// `None` for a file that is no archive.
    pub fn detect(name: &str, head: &[u8]) -> Option<ArchiveFormat> {
        let name = name.to_ascii_lowercase();
        let has_tar_signature =
            head.get(TAR_SIGNATURE_OFFSET..).is_some_and(|rest| rest.starts_with(TAR_SIGNATURE));
        // One byte of a zip's signature may be wrong, since a damaged zip can still be read.
        let zip_bytes = ZIP_SIGNATURE.iter().zip(head).filter(|(due, byte)| due == byte).count();
        Some(match head {
            // A file that starts as a shard does is no archive, whatever its name.
            _ if head.starts_with(&MAGIC) => return None,
            _ if zip_bytes >= 3 => ArchiveFormat::Zip,
            [0x1F, 0x8B, 0x08, ..] => ArchiveFormat::Gzip,
            [b'7', b'z', 0xBC, 0xAF, 0x27, 0x1C, ..] => ArchiveFormat::Unsupported("7-Zip"),
            [b'R', b'a', b'r', b'!', 0x1A, 0x07, ..] => ArchiveFormat::Unsupported("RAR"),
            [0xFD, b'7', b'z', b'X', b'Z', 0x00, ..] => ArchiveFormat::Unsupported("xz"),
            [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => ArchiveFormat::Unsupported("bzip2"),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => ArchiveFormat::Unsupported("Zstandard"),
            // The oldest tars have no signature, and a zip may have lost its own.
            _ if has_tar_signature || name.ends_with(".tar") => ArchiveFormat::Tar,
            _ if name.ends_with(".zip") => ArchiveFormat::Zip,
            _ => return None,
        })
    }
}
