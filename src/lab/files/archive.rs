//! Shards in a zip.

use std::io::{self, Read, Seek, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::check_total;

pub fn is_zip(head: &[u8]) -> bool {
    head.starts_with(b"PK\x03\x04")
}

/// Shards do not compress, so they are stored as they are. A repeated name gains a number.
pub fn pack(files: Vec<(String, impl Read)>, output: impl Write) -> io::Result<()> {
    let mut zip = ZipWriter::new_stream(output);
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut used: Vec<String> = Vec::new();
    for (name, mut file) in files {
        let mut name = name.replace(['/', '\\'], "_");
        while used.contains(&name) {
            name = format!("{}-{name}", used.len());
        }
        zip.start_file(&name, options)?;
        io::copy(&mut file, &mut zip)?;
        used.push(name);
    }
    zip.finish()?.flush()
}

/// Copies each file into a writer of its own. Folders and what a file manager adds are left out.
///
/// An entry that fails the zip's own checks is kept as far as it goes: the decoder may mend it.
pub fn unpack<W: Write + Default>(input: impl Read + Seek) -> Result<Vec<(String, W)>, String> {
    let unreadable = |error: zip::result::ZipError| format!("it is not a readable zip ({error})");
    let mut zip = ZipArchive::new(input).map_err(unreadable)?;
    let (mut wanted, mut total) = (Vec::new(), 0u64);
    for index in 0..zip.len() {
        let entry = zip.by_index_raw(index).map_err(unreadable)?;
        let path = String::from_utf8_lossy(entry.name_raw());
        let name = path.rsplit(['/', '\\']).next().unwrap_or_default();
        if !(["", ".DS_Store", "Thumbs.db"].contains(&name) || path.starts_with("__MACOSX/")) {
            total = total.saturating_add(entry.size());
            wanted.push((index, name.to_string(), entry.size()));
        }
    }
    check_total(wanted.len(), total)?;
    let extract = |(index, name, size): (usize, String, u64)| {
        let mut content = W::default();
        _ = io::copy(&mut zip.by_index(index).map_err(unreadable)?.take(size), &mut content);
        Ok((name, content))
    };
    wanted.into_iter().map(extract).collect()
}
