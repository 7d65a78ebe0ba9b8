//! One reader for every format of archive.

use std::io::{Read, Seek};

use super::entry::{Coverage, EntryVisitor};
use super::format::ArchiveFormat;
use super::tar_reader::{visit_gzip, visit_tar};
use super::zip_reader::ZipReader;
use crate::lab::files::error::FileResult;
use crate::lab::files::skipped::SkipReason;

/// An open archive. A gzip file keeps its name, which also names the one file that it may hold.
pub enum ArchiveReader<R> {
    Zip(ZipReader<R>),
    Tar(R),
    Gzip { name: String, gzip: R },
}

impl<R: Read + Seek> ArchiveReader<R> {
    /// `open` gives a new reader of the archive's bytes each time that it is called.
    pub fn new(
        format: ArchiveFormat,
        name: &str,
        open: impl Fn() -> R,
    ) -> Result<ArchiveReader<R>, SkipReason> {
        match format {
            ArchiveFormat::Zip => match ZipReader::new(open) {
                Ok(zip) => Ok(ArchiveReader::Zip(zip)),
                Err(error) => Err(SkipReason::Unreadable(error.to_string())),
            },
            ArchiveFormat::Tar => Ok(ArchiveReader::Tar(open())),
            ArchiveFormat::Gzip => Ok(ArchiveReader::Gzip { name: name.into(), gzip: open() }),
            ArchiveFormat::Unsupported(format) => {
                Err(SkipReason::UnsupportedArchive(format.into()))
            }
        }
    }

    /// Each call visits the entries from the first one on.
    pub fn visit(&mut self, visitor: &mut EntryVisitor) -> FileResult<Coverage> {
        match self {
            ArchiveReader::Zip(zip) => zip.visit(visitor),
            ArchiveReader::Tar(tar) => {
                tar.rewind()?;
                visit_tar(tar, visitor)
            }
            ArchiveReader::Gzip { name, gzip } => {
                gzip.rewind()?;
                visit_gzip(name, gzip, visitor)
            }
        }
    }
}
