//! Blobs as the data of files. They pass to a worker and back without being copied.

use std::ops::Range;

use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsValue;
use web_sys::{Blob, BlobPropertyBag};

use crate::lab::files::data::{FileData, NamedFile};

/// The media type of bytes that have no format.
pub const OCTET_STREAM: &str = "application/octet-stream";

#[derive(Clone)]
pub struct BlobData(pub Blob);

/// A file: its name and its bytes.
pub type NamedBlob = NamedFile<BlobData>;

impl FileData for BlobData {
    fn from_bytes(bytes: &[u8]) -> Option<BlobData> {
        blob_of(&Array::of1(&Uint8Array::from(bytes)), OCTET_STREAM).ok().map(BlobData)
    }

    fn concat(parts: &[BlobData]) -> Option<BlobData> {
        blob_of(&parts.iter().map(|part| &part.0).collect(), OCTET_STREAM).ok().map(BlobData)
    }

    fn slice(&self, Range { start, end }: Range<u64>) -> Option<BlobData> {
        let slice =
            self.0.slice_with_f64_and_f64_and_content_type(start as f64, end as f64, OCTET_STREAM);
        slice.ok().map(BlobData)
    }

    fn size(&self) -> u64 {
        self.0.size() as u64
    }
}

pub fn blob_of(parts: &Array, media_type: &str) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_blob_sequence_and_options(parts, &options)
}
