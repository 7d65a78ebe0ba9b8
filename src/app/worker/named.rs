//! Files as the page and its worker hold them.

use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;
use web_sys::{Blob, BlobPropertyBag};

/// A file: its name and its bytes.
#[derive(Clone, Serialize, Deserialize)]
pub struct Named {
    pub name: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub blob: Blob,
}

pub fn blob_of(parts: &js_sys::Array, media_type: &str) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_blob_sequence_and_options(parts, &options)
}
