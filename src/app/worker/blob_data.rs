//! Blobs as the data of files. They pass to a worker and back without being copied.

use std::ops::Range;

use js_sys::{Array, Uint8Array};
use serde::{Deserialize, Serialize};
use web_sys::Blob;

use super::named::{Named, blob_of};
use crate::lab::files::data::{FileData, NamedFile};

/// The media type of bytes that have no format.
pub const OCTET_STREAM: &str = "application/octet-stream";

#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub struct BlobData(#[serde(with = "serde_wasm_bindgen::preserve")] pub Blob);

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

impl From<Named> for NamedFile<BlobData> {
    fn from(Named { name, blob }: Named) -> NamedFile<BlobData> {
        NamedFile { name, data: BlobData(blob) }
    }
}
