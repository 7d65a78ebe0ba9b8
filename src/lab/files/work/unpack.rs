//! Taking the files that may be shards out of an archive, and out of the archives inside it.
//!
//! Every other entry is reported with its reason, except for a file manager's own files.

use std::io::{self, Read, Write};

use super::file_io::FileIo;
use crate::bytes::format::MAGIC;
use crate::lab::files::archive::entry::{ArchiveEntry, Coverage};
use crate::lab::files::archive::format::{ArchiveFormat, HEAD_BYTES};
use crate::lab::files::archive::reader::ArchiveReader;
use crate::lab::files::data::NamedFile;
use crate::lab::files::error::FileResult;
use crate::lab::files::limits::{
    LimitError, MAX_ARCHIVE_BYTES, MAX_ARCHIVE_ENTRIES, MAX_BYTES, MAX_FILES, check_total,
};
use crate::lab::files::names::{is_file_manager_metadata, split_shard_name};
use crate::lab::files::skipped::{SkipReason, SkippedFile};

const COPY_BUFFER_BYTES: usize = 1 << 16;

pub struct Unpacked<D> {
    /// The files that may be shards. Only reading one to its end can tell.
    pub files: Vec<NamedFile<D>>,
    pub skipped: Vec<SkippedFile>,
}

impl<D> Unpacked<D> {
    fn skip(&mut self, name: &str, reason: SkipReason) {
        self.skipped.push(SkippedFile { name: name.into(), reason });
    }
}

/// An error means that the archive is past a limit or cannot be read, and that nothing is taken.
pub fn unpack<I: FileIo>(
    io: &I,
    archive: &NamedFile<I::Data>,
    format: ArchiveFormat,
) -> FileResult<Unpacked<I::Data>> {
    let mut unpacker = Unpacker {
        io,
        shard_count: 0,
        for_shards: Allowance::of(MAX_BYTES),
        for_archives: Allowance::of(MAX_ARCHIVE_BYTES),
        for_others: Allowance::of(MAX_BYTES),
    };
    unpacker.unpack(archive, format, Nesting::Outer)
}

#[derive(Clone, Copy, PartialEq)]
enum Nesting {
    Outer,
    /// The archive was itself an entry. Archives inside it are not opened.
    Inner,
}

/// What an entry seems to be, by its name and its first bytes.
#[derive(Clone, Copy, PartialEq)]
enum EntryKind {
    Shard,
    Archive(ArchiveFormat),
    Other,
}

impl EntryKind {
    fn of(name: &str, head: &[u8]) -> EntryKind {
        match ArchiveFormat::detect(name, head) {
            Some(format) => EntryKind::Archive(format),
            None if head.starts_with(&MAGIC) || split_shard_name(name).is_some() => {
                EntryKind::Shard
            }
            None => EntryKind::Other,
        }
    }
}

/// How much more may be copied out. Each kind of entry has its own, so that a large video in the
/// archive cannot crowd out the shards.
struct Allowance {
    files: usize,
    bytes: u64,
}

impl Allowance {
    fn of(bytes: u64) -> Allowance {
        Allowance { files: MAX_FILES, bytes }
    }

    /// Copies the content as far as it can be read. `None` if it is more than is allowed.
    fn copy<I: FileIo>(&mut self, io: &I, mut content: impl Read) -> io::Result<Option<I::Data>> {
        if self.files == 0 {
            return Ok(None);
        }
        self.files -= 1;
        let mut copy = I::Writer::default();
        let mut buffer = vec![0; COPY_BUFFER_BYTES];
        // A read fails at damage. The bytes before it are kept, since the decoder can use them.
        while let Ok(count @ 1..) = content.read(&mut buffer) {
            let Some(left) = self.bytes.checked_sub(count as u64) else { return Ok(None) };
            self.bytes = left;
            copy.write_all(&buffer[..count])?;
        }
        io.finish(copy).map(Some)
    }
}

/// Unpacks one archive and those inside it, all under the same limits.
struct Unpacker<'a, I> {
    io: &'a I,
    /// The entries that seem to be shards, in all the archives so far.
    shard_count: usize,
    for_shards: Allowance,
    for_archives: Allowance,
    for_others: Allowance,
}

impl<I: FileIo> Unpacker<'_, I> {
    /// Visits the archive twice: first to count its shards, and then to copy entries out.
    fn unpack(
        &mut self,
        archive: &NamedFile<I::Data>,
        format: ArchiveFormat,
        nesting: Nesting,
    ) -> FileResult<Unpacked<I::Data>> {
        let mut unpacked = Unpacked { files: Vec::new(), skipped: Vec::new() };
        let io = self.io;
        let mut reader =
            match ArchiveReader::new(format, &archive.name, || io.reader(&archive.data)) {
                Ok(reader) => reader,
                Err(reason) => {
                    unpacked.skip(&archive.name, reason);
                    return Ok(unpacked);
                }
            };
        let shard_count = count_shards(&mut reader)?;
        self.shard_count += shard_count;
        check_total(self.shard_count, 0)?;
        let has_shards = shard_count > 0;
        let coverage =
            reader.visit(&mut |entry| self.take(entry, nesting, has_shards, &mut unpacked))?;
        if !has_shards && unpacked.files.is_empty() {
            // The parts of a document, such as a .docx, would mean nothing to the user.
            unpacked.skipped.retain(|file| file.reason != SkipReason::NotAShard);
            if unpacked.skipped.is_empty() && coverage == Coverage::Complete {
                unpacked.skip(&archive.name, SkipReason::NotAShard);
            }
        }
        match coverage {
            Coverage::Complete => {}
            Coverage::Damaged => unpacked.skip(&archive.name, SkipReason::DamagedArchive),
            Coverage::TooLarge => unpacked.skip(&archive.name, SkipReason::ArchivePastLimit),
        }
        Ok(unpacked)
    }

    /// Copies an entry out, opens it as an archive, or notes why it is skipped. `is_among_shards` says
    /// whether its archive seems to hold any shard.
    fn take(
        &mut self,
        ArchiveEntry { name, content }: ArchiveEntry,
        nesting: Nesting,
        is_among_shards: bool,
        unpacked: &mut Unpacked<I::Data>,
    ) -> FileResult<()> {
        if is_file_manager_metadata(&name) {
            return Ok(());
        }
        let content = match content {
            Ok(content) => content,
            Err(reason) => {
                unpacked.skip(&name, reason);
                return Ok(());
            }
        };
        let head = read_head(content);
        let content = head.as_slice().chain(content);
        match EntryKind::of(&name, &head) {
            EntryKind::Shard => {
                let data =
                    self.for_shards.copy(self.io, content)?.ok_or(LimitError::ArchiveTooLarge)?;
                unpacked.files.push(NamedFile { name, data });
            }
            // Beside shards, any file may be one that was renamed and has lost its start.
            EntryKind::Other if is_among_shards => match self.for_others.copy(self.io, content)? {
                Some(data) => unpacked.files.push(NamedFile { name, data }),
                None => unpacked.skip(&name, SkipReason::NotAShard),
            },
            EntryKind::Other => unpacked.skip(&name, SkipReason::NotAShard),
            EntryKind::Archive(ArchiveFormat::Unsupported(format)) => {
                unpacked.skip(&name, SkipReason::UnsupportedArchive(format.into()))
            }
            EntryKind::Archive(_) if nesting == Nesting::Inner => {
                unpacked.skip(&name, SkipReason::NestedTooDeep)
            }
            EntryKind::Archive(format) => match self.for_archives.copy(self.io, content)? {
                Some(data) => {
                    let inner = self.unpack(&NamedFile { name, data }, format, Nesting::Inner)?;
                    unpacked.files.extend(inner.files);
                    unpacked.skipped.extend(inner.skipped);
                }
                None => unpacked.skip(&name, SkipReason::ArchivePastLimit),
            },
        }
        Ok(())
    }
}

/// Counts the entries that seem to be shards, without copying any.
fn count_shards(reader: &mut ArchiveReader<impl Read + io::Seek>) -> FileResult<usize> {
    let mut entry_count = 0;
    let mut shard_count = 0;
    reader.visit(&mut |ArchiveEntry { name, content }| {
        entry_count += 1;
        if entry_count > MAX_ARCHIVE_ENTRIES {
            return Err(LimitError::TooManyEntries.into());
        }
        let head = content.map(read_head).unwrap_or_default();
        let is_shard = EntryKind::of(&name, &head) == EntryKind::Shard;
        shard_count += usize::from(is_shard && !is_file_manager_metadata(&name));
        Ok(())
    })?;
    Ok(shard_count)
}

/// The first bytes of an entry, as far as they can be read.
fn read_head(content: &mut dyn Read) -> Vec<u8> {
    let mut head = Vec::new();
    _ = content.take(HEAD_BYTES as u64).read_to_end(&mut head);
    head
}
