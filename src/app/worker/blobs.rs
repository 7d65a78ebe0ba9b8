//! Blobs as streams, so that a large file never sits in the worker's memory.

use std::cell::RefCell;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::rc::Rc;

use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsValue;
use web_sys::{Blob, FileReaderSync};

use super::blob_data::OCTET_STREAM;
use super::blob_data::blob_of;
use super::protocol::Reply;
use super::replies::{Pace, post};

/// A writer hands its bytes to the browser whenever it has this many.
const WRITE_CHUNK_BYTES: usize = 1 << 20;
const MIN_READ_BYTES: usize = 1 << 12;
const MAX_READ_BYTES: usize = 1 << 19;

fn io_error(_: JsValue) -> io::Error {
    io::Error::other(
        "the browser could not read or store the data: it may have moved, or memory is short",
    )
}

/// Tells the page how many bytes have been read, as a share of those expected.
pub struct ReadProgress {
    expected: f64,
    read: f64,
    pace: Pace,
}

impl ReadProgress {
    pub fn expecting(bytes: u64) -> ReadProgress {
        ReadProgress { expected: bytes.max(1) as f64, read: 0.0, pace: Pace::new() }
    }

    fn add(&mut self, bytes: usize) {
        self.read += bytes as f64;
        if self.pace.is_due() {
            // `expected` is an estimate, so the share stays under 1 until the command has ended.
            post(&Reply::Progress((self.read / self.expected).min(0.99)));
        }
    }
}

/// Each read of a blob is slow to start, so this reader fetches a window of bytes at a time. The
/// window grows while the blob is read in order.
pub struct BlobReader {
    blob: Blob,
    len: u64,
    position: u64,
    window: Vec<u8>,
    window_start: u64,
    progress: Rc<RefCell<ReadProgress>>,
}

impl BlobReader {
    pub fn new(blob: Blob, progress: Rc<RefCell<ReadProgress>>) -> BlobReader {
        let len = blob.size() as u64;
        BlobReader { blob, len, position: 0, window: Vec::new(), window_start: 0, progress }
    }
}

fn bytes_of(blob: &Blob, start: u64, end: u64) -> io::Result<Uint8Array> {
    let part = blob.slice_with_f64_and_f64(start as f64, end as f64).map_err(io_error)?;
    let buffer = FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(&part));
    Ok(Uint8Array::new(&buffer.map_err(io_error)?.into()))
}

/// The first bytes of a blob, or all that it has.
pub fn head(blob: &Blob, count: u64) -> io::Result<Vec<u8>> {
    Ok(bytes_of(blob, 0, count)?.to_vec())
}

impl Read for BlobReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.len <= self.position {
            return Ok(0);
        }
        let window_end = self.window_start + self.window.len() as u64;
        if !(self.window_start..window_end).contains(&self.position) {
            // A read that goes on in order gets a window four times as long. A jump starts small again.
            let ahead = if self.position == window_end { 4 * self.window.len() } else { 0 };
            let count = ahead.max(buffer.len()).clamp(MIN_READ_BYTES, MAX_READ_BYTES);
            self.window =
                bytes_of(&self.blob, self.position, self.position + count as u64)?.to_vec();
            self.window_start = self.position;
        }
        let count = (&self.window[(self.position - self.window_start) as usize..]).read(buffer)?;
        self.position += count as u64;
        self.progress.borrow_mut().add(count);
        Ok(count)
    }
}

impl Seek for BlobReader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::End(offset) => self.len.checked_add_signed(offset),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

/// Gathers written bytes into a blob.
#[derive(Default)]
pub struct BlobWriter {
    /// The blobs that the browser holds already.
    parts: Array,
    /// The bytes that are not in a blob yet.
    pending: Vec<u8>,
}

impl BlobWriter {
    pub fn finish(mut self) -> io::Result<Blob> {
        self.flush()?;
        blob_of(&self.parts, OCTET_STREAM).map_err(io_error)
    }
}

impl Write for BlobWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pending.extend_from_slice(bytes);
        if self.pending.len() >= WRITE_CHUNK_BYTES {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let bytes = Uint8Array::from(&std::mem::take(&mut self.pending)[..]);
        self.parts.push(&blob_of(&Array::of1(&bytes), "").map_err(io_error)?.into());
        Ok(())
    }
}
