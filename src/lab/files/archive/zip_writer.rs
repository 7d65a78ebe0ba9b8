//! Writing the page's own zip.
//!
//! Each entry has its length and checksum in its header, because readers of a stream, such as
//! Java's, refuse a stored entry that gives them only after its data. The zip crate seeks back to
//! fill them in, which a blob cannot do. So those bytes are noted, and spliced in at the end.

use std::io::{self, Read, Seek, SeekFrom, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::lab::files::data::FileData;
use crate::lab::files::names::{copy_name, shortened};

/// Bytes that must replace those which were first written at `offset`.
pub struct Overwrite {
    offset: u64,
    bytes: Vec<u8>,
}

/// Appends a zip to `output`. It is finished only once `splice` has applied the overwrites.
///
/// Shards do not compress, so they are stored as they are. A repeated name gains a number.
pub fn write_zip<R: Read>(
    files: impl IntoIterator<Item = (String, R)>,
    output: impl Write,
) -> io::Result<Vec<Overwrite>> {
    let mut zip =
        ZipWriter::new(AppendOnly { output, len: 0, position: 0, overwrites: Vec::new() });
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut used_names = Vec::new();
    for (name, mut file) in files {
        let name = unused_name(&name, &used_names);
        zip.start_file(&name, options)?;
        io::copy(&mut file, &mut zip)?;
        used_names.push(name);
    }
    let mut written = zip.finish()?;
    written.flush()?;
    Ok(written.overwrites)
}

/// A name that has no folders, that a file system accepts, and that is not in `used`.
fn unused_name(wanted: &str, used: &[String]) -> String {
    let wanted = wanted.replace(['/', '\\'], "_");
    let mut name = shortened(&wanted);
    let mut copies = 0;
    while used.contains(&name) {
        copies += 1;
        name = copy_name(&wanted, copies);
    }
    name
}

/// The data with the overwrites applied, or `None` if there is no room for it.
pub fn splice<D: FileData>(data: &D, mut overwrites: Vec<Overwrite>) -> Option<D> {
    overwrites.sort_by_key(|overwrite| overwrite.offset);
    let mut parts = Vec::new();
    let mut done = 0;
    for Overwrite { offset, bytes } in overwrites {
        parts.extend([data.slice(done..offset)?, D::from_bytes(&bytes)?]);
        done = offset + bytes.len() as u64;
    }
    parts.push(data.slice(done..data.size())?);
    D::concat(&parts)
}

/// Lets the zip crate seek in an output that can only be appended to.
struct AppendOnly<W> {
    output: W,
    /// How many bytes have been appended.
    len: u64,
    /// Where the next write goes. A write before `len` is noted in `overwrites`.
    position: u64,
    overwrites: Vec<Overwrite>,
}

impl<W: Write> Write for AppendOnly<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = if self.position == self.len {
            self.output.write(bytes)?
        } else {
            let bytes = &bytes[..bytes.len().min((self.len - self.position) as usize)];
            self.overwrites.push(Overwrite { offset: self.position, bytes: bytes.to_vec() });
            bytes.len()
        };
        self.position += count as u64;
        self.len = self.len.max(self.position);
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}

impl<W> Seek for AppendOnly<W> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::End(offset) => self.len.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.filter(|&at| at <= self.len).ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
