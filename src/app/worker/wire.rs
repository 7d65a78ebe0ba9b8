//! How a request or a reply crosses between the page and a worker.
//!
//! A message is a JavaScript array. Its first item is the value as postcard's bytes, and the others are the
//! value's blobs, which the browser passes on without copying them. Among the bytes, a blob is its index in
//! that array. Reading JavaScript objects instead would add 15 kB to the first load.

use std::cell::RefCell;

use js_sys::{Array, Uint8Array};
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use wasm_bindgen::prelude::*;

use super::blob_data::BlobData;

thread_local! {
    /// The message that is being written or read. Serde has no other way to pass it to a blob.
    static MESSAGE: RefCell<Array> = RefCell::default();
}

pub fn encode(value: &impl Serialize) -> Option<Array> {
    MESSAGE.set(Array::new_with_length(1));
    let bytes = postcard::to_allocvec(value);
    let message = MESSAGE.take();
    message.set(0, Uint8Array::from(&bytes.ok()?[..]).into());
    Some(message)
}

pub fn decode<T: DeserializeOwned>(message: JsValue) -> Option<T> {
    let message: Array = message.dyn_into().ok()?;
    let bytes = message.get(0).dyn_into::<Uint8Array>().ok()?.to_vec();
    MESSAGE.set(message);
    let value = postcard::from_bytes(&bytes);
    // The blobs may be large, so they must not outlive the value.
    MESSAGE.take();
    value.ok()
}

impl Serialize for BlobData {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let length = MESSAGE.with_borrow(|message| message.push(&self.0));
        output.serialize_u32(length - 1)
    }
}

impl<'de> Deserialize<'de> for BlobData {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<BlobData, D::Error> {
        let index = u32::deserialize(input)?;
        let blob = MESSAGE.with_borrow(|message| message.get(index)).dyn_into();
        blob.map(BlobData).map_err(|_| Error::custom("the message lacks a blob"))
    }
}
