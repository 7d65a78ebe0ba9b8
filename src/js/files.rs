//! The functions on files. They stream from and to JavaScript's own arrays, so the module's memory,
//! which can never shrink, does not grow with the file.

use std::io::{self, Read, Seek, SeekFrom, Write};

use js_sys::{Array, ArrayBuffer, Function, Object, Reflect, Symbol, Uint8Array};
use wasm_bindgen::prelude::*;

use super::input::{Input, JsResult};
use crate::Digest;
use crate::bytes::decode::Decoding;
use crate::bytes::repair::Repairing;
use crate::bytes::{self, FileCode};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("files.d.ts");

/// Far above what any file has, so that a list of absurd length is refused before it is read.
const MAX_INPUTS: u32 = 4096;

/// The n shards of a file. Any k of them rebuild it.
#[wasm_bindgen(js_name = encodeFile, unchecked_return_type = "Uint8Array[]")]
pub fn encode_file(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array")] data: JsValue,
    #[wasm_bindgen(unchecked_param_type = "FileOptions")] options: JsValue,
) -> JsResult<Array> {
    let file = ArrayStream::open("data", data)?;
    let [kind, n, k, d] = Input::new("options", options).fields(["kind", "n", "k", "d"])?;
    let code = FileCode::new(kind.parsed()?, n.whole()?, k.whole()?, d.whole()?)?;
    let shards = (0..code.code().n()).map(|_| ArrayStream::create(code.shard_len(file.len.into())));
    let mut shards = shards.collect::<JsResult<Vec<_>>>()?;
    code.encode_stream(file, &mut shards)?;
    Ok(shards.into_iter().map(|shard| shard.array).collect())
}

/// The BLAKE3 digest of a file, in hexadecimal.
#[wasm_bindgen(js_name = fileDigest)]
pub fn file_digest(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array")] data: JsValue,
) -> JsResult<String> {
    let mut hasher = blake3::Hasher::new();
    hasher.update_reader(ArrayStream::open("data", data)?)?;
    Ok(Digest(hasher.finalize()).to_string())
}

/// Rebuilds a file from its shards, in any order, and names the bad ones. Throws if it cannot.
#[wasm_bindgen(js_name = decodeFile, unchecked_return_type = "DecodedFile")]
pub fn decode_file(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array[]")] shards: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "DecodeFileOptions")] options: JsValue,
) -> JsResult<Object> {
    let mut shards = ArrayStream::open_all("shards", shards)?;
    let digest = Input::new("options", options).optional(|options| {
        let [digest] = options.fields(["digest"])?;
        digest.optional(Input::parsed)
    })?;
    let decoding = Decoding::new(&mut shards, digest.flatten())?;
    let mut file = ArrayStream::create(decoding.output_len())?;
    let report = decoding.write_to(&mut file)?;
    let bad: Array = report.bad.iter().map(|bad| JsValue::from(bad.index as u32)).collect();
    let decoded = Object::new();
    for (key, value) in [("data", JsValue::from(file.array)), ("bad", bad.into())] {
        Reflect::set(&decoded, &key.into(), &value).unwrap_throw();
    }
    Ok(decoded)
}

/// The piece that this shard's node sends to help rebuild node `lost`: 1/α of it, plus metadata.
#[wasm_bindgen(js_name = helperPiece)]
pub fn helper_piece(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array")] shard: JsValue,
    #[wasm_bindgen(unchecked_param_type = "number")] lost: JsValue,
) -> JsResult<Uint8Array> {
    let mut shard = ArrayStream::open("shard", shard)?;
    let lost = Input::new("lost", lost).whole()?;
    let file = bytes::inspect(&mut shard)?.file;
    let code = FileCode::new(file.kind, file.n, file.k, file.d)?;
    let mut piece = ArrayStream::create(code.piece_len(file.len))?;
    bytes::helper_piece_stream(shard, lost, &mut piece)?;
    Ok(piece.array)
}

/// Rebuilds a lost shard, byte for byte, from d or more pieces. Throws if it cannot.
#[wasm_bindgen(js_name = repairShard)]
pub fn repair_shard(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array[]")] pieces: JsValue,
) -> JsResult<Uint8Array> {
    let mut pieces = ArrayStream::open_all("pieces", pieces)?;
    let repairing = Repairing::new(&mut pieces)?;
    let mut shard = ArrayStream::create(repairing.output_len())?;
    repairing.write_to(&mut shard)?;
    Ok(shard.array)
}

/// A `Uint8Array` as a stream of fixed length.
struct ArrayStream {
    array: Uint8Array,
    len: u32,
    position: u32,
}

impl ArrayStream {
    fn open(name: &str, value: JsValue) -> JsResult<ArrayStream> {
        let property = |key: JsValue| Reflect::get(&value, &key).unwrap_or_default();
        // `instanceof` would refuse an array from another frame, or from a test runner's sandbox.
        let is_bytes = ArrayBuffer::is_view(&value)
            && property(Symbol::to_string_tag().into()) == "Uint8Array";
        let len = is_bytes.then(|| property("length".into()).as_f64()).flatten();
        match len {
            Some(len) if len <= u32::MAX.into() => {
                Ok(ArrayStream { array: value.unchecked_into(), len: len as u32, position: 0 })
            }
            Some(_) => Err(Input::new(name, value).refuse("shorter than 4 GiB")),
            None => Err(Input::new(name, value).refuse("a Uint8Array")),
        }
    }

    fn open_all(name: &str, value: JsValue) -> JsResult<Vec<ArrayStream>> {
        let list = value.dyn_ref::<Array>().filter(|list| list.length() <= MAX_INPUTS);
        let Some(list) = list else {
            let rule = format!("an array of at most {MAX_INPUTS} Uint8Arrays");
            return Err(Input::new(name, value).refuse(&rule));
        };
        let open = |index| {
            let item = Reflect::get_u32(list, index).unwrap_or_default();
            ArrayStream::open(&format!("{name}[{index}]"), item)
        };
        (0..list.length()).map(open).collect()
    }

    /// By `Reflect`, which catches the `RangeError` of an allocation that fails.
    fn create(len: u64) -> JsResult<ArrayStream> {
        let allocate = |len: u32| {
            let class: Function = Uint8Array::new_with_length(0).constructor();
            let array = Reflect::construct(&class, &Array::of1(&len.into())).ok()?;
            Some(ArrayStream { array: array.unchecked_into(), len, position: 0 })
        };
        let stream = u32::try_from(len).ok().and_then(allocate);
        stream.ok_or_else(|| JsError::new(&format!("there is no room for an array of {len} bytes")))
    }

    /// Moves on by at most `wanted` bytes. Returns them and their number, unless there are none.
    fn advance(&mut self, wanted: usize) -> Option<(Uint8Array, usize)> {
        let count = wanted.min(self.len.saturating_sub(self.position) as usize);
        let start = self.position;
        self.position += count as u32;
        (count > 0).then(|| (self.array.subarray(start, self.position), count))
    }
}

impl Read for ArrayStream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some((part, count)) = self.advance(buffer.len()) else { return Ok(0) };
        // A getter among the other arguments can shrink the array after it was measured.
        if part.length() as usize != count {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        part.copy_to(&mut buffer[..count]);
        Ok(count)
    }
}

impl Write for ArrayStream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some((part, count)) = self.advance(bytes.len()) else { return Ok(0) };
        part.copy_from(&bytes[..count]);
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for ArrayStream {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::End(offset) => u64::from(self.len).checked_add_signed(offset),
            SeekFrom::Current(offset) => u64::from(self.position).checked_add_signed(offset),
        };
        let position = position.and_then(|position| u32::try_from(position).ok());
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position.into())
    }
}
