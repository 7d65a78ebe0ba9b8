//! The functions on files. They stream from and to JavaScript's own arrays, so the module's memory,
//! which can never shrink, does not grow with the file.
//!
//! `array` makes streams of those arrays. `collect` and `range` are the asynchronous calls. They ask the
//! caller's nodes through `nodes`, and are cancelled through `abort`. α is the number of symbols that a node
//! stores for each message.

mod abort;
mod array;
mod collect;
mod nodes;
mod range;

use std::io;

use js_sys::{Array, Object, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

use super::argument::{Argument, JsResult};
use crate::Digest;
use crate::bytes::decode::decoding;
use crate::bytes::machine::Port;
use crate::bytes::patch::apply::patch_to;
use crate::bytes::repair::repairing;
use crate::bytes::restore::restore_to;
use crate::bytes::survey::Stability;
use crate::bytes::{self, FileCode, drive};
use array::{ArrayStream, Parts, written};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("files.d.ts");

/// The n shards of a file. Any k of them rebuild it.
#[wasm_bindgen(js_name = encodeFile, unchecked_return_type = "Uint8Array[]")]
pub fn encode_file(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array")] data: JsValue,
    #[wasm_bindgen(unchecked_param_type = "FileOptions")] options: JsValue,
) -> JsResult<Array> {
    let file = ArrayStream::open("data", data)?;
    let code = file_code(options)?;
    let shards = (0..code.code().n()).map(|_| ArrayStream::create(code.shard_len(file.len.into())));
    let mut shards = shards.collect::<io::Result<Vec<_>>>()?;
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
    #[wasm_bindgen(unchecked_param_type = "(Uint8Array | null)[]")] shards: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "DecodeFileOptions")] options: JsValue,
) -> JsResult<Object> {
    let (indices, shards) = ArrayStream::open_all("shards", shards)?;
    let digest = pinned_digest(options)?;
    let mut file = None;
    let job = async |port: &Port| decoding(port, Stability::Stable, digest).await;
    let (report, _) = drive::run(job, shards, &mut file)?;
    let bad = numbers(report.bad.iter().map(|bad| indices[bad.index]));
    Ok(object([("data", written(file).into()), ("bad", bad)]))
}

/// All n shards, byte for byte, from any k. Throws if it cannot.
#[wasm_bindgen(js_name = restoreShards, unchecked_return_type = "Uint8Array[]")]
pub fn restore_shards(
    #[wasm_bindgen(unchecked_param_type = "(Uint8Array | null)[]")] shards: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "DecodeFileOptions")] options: JsValue,
) -> JsResult<Array> {
    let (_, shards) = ArrayStream::open_all("shards", shards)?;
    let create = |_, len| ArrayStream::create(len).map(Some);
    let (restored, _) = restore_to(shards, Stability::Stable, create, pinned_digest(options)?)?;
    Ok(restored.into_iter().map(written).collect())
}

/// The piece that this shard's node sends to help rebuild node `lost`: 1/α of it, plus metadata.
#[wasm_bindgen(js_name = helperPiece)]
pub fn helper_piece(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array")] shard: JsValue,
    #[wasm_bindgen(unchecked_param_type = "number")] lost: JsValue,
) -> JsResult<Uint8Array> {
    let mut shard = ArrayStream::open("shard", shard)?;
    let lost = Argument::new("lost", lost).whole()?;
    let file = bytes::inspect(&mut shard)?.file;
    let code = FileCode::new(file.kind, file.n, file.k, file.d)?;
    let mut piece = ArrayStream::create(code.piece_len(file.len))?;
    bytes::helper_piece_stream(shard, lost, &mut piece)?;
    Ok(piece.array)
}

/// Rebuilds a lost shard, byte for byte, from d or more pieces. Throws if it cannot.
#[wasm_bindgen(js_name = repairShard)]
pub fn repair_shard(
    #[wasm_bindgen(unchecked_param_type = "(Uint8Array | null)[]")] pieces: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "DecodeFileOptions | number")] options: JsValue,
) -> JsResult<Uint8Array> {
    let (_, pieces) = ArrayStream::open_all("pieces", pieces)?;
    // `lists.map(repairShard)` passes an index here.
    let digest = if options.as_f64().is_some() { None } else { pinned_digest(options)? };
    let mut shard = None;
    drive::run(
        async |port: &Port| repairing(port, Stability::Stable, digest).await,
        pieces,
        &mut shard,
    )?;
    Ok(written(shard))
}

/// One patch for each node, which turns its shard of `before` into its shard of `after`.
#[wasm_bindgen(js_name = shardPatches, unchecked_return_type = "Uint8Array[]")]
pub fn shard_patches(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array")] before: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Uint8Array")] after: JsValue,
    #[wasm_bindgen(unchecked_param_type = "FileOptions")] options: JsValue,
) -> JsResult<Array> {
    let (before, after) =
        (ArrayStream::open("before", before)?, ArrayStream::open("after", after)?);
    let code = file_code(options)?;
    let mut patches: Vec<Parts> = (0..code.code().n()).map(|_| Parts::default()).collect();
    code.patches_stream(before, after, &mut patches)?;
    Ok(patches.into_iter().map(Parts::join).collect::<io::Result<_>>()?)
}

/// The shard that a fresh encode of the new file would give. Throws if the patch is not for this shard.
#[wasm_bindgen(js_name = applyPatch)]
pub fn apply_patch(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array")] shard: JsValue,
    #[wasm_bindgen(unchecked_param_type = "Uint8Array")] patch: JsValue,
) -> JsResult<Uint8Array> {
    let (mut shard, mut patched) = (ArrayStream::open("shard", shard)?, None);
    patch_to(&mut shard, &mut ArrayStream::open("patch", patch)?, &mut patched)?;
    Ok(written(patched))
}

fn file_code(options: JsValue) -> JsResult<FileCode> {
    let [kind, n, k, d] = Argument::new("options", options).fields(["kind", "n", "k", "d"])?;
    Ok(FileCode::new(kind.parsed()?, n.whole()?, k.whole()?, d.whole()?)?)
}

/// The `digest` option, which names the file that the caller expects. `None` if it is left out.
fn pinned_digest(options: JsValue) -> JsResult<Option<Digest>> {
    let digest = Argument::new("options", options).optional(|options| {
        let [digest] = options.fields(["digest"])?;
        digest.optional(Argument::parsed)
    })?;
    Ok(digest.flatten())
}

/// What `collectFile` and `readRange` resolve to. `read` are the nodes that answered, and `bad` those whose
/// answers were wrong.
fn read_result(data: Uint8Array, mut read: Vec<usize>, mut bad: Vec<usize>) -> JsValue {
    read.sort_unstable();
    bad.sort_unstable();
    object([("data", data.into()), ("read", numbers(read)), ("bad", numbers(bad))]).into()
}

fn numbers(all: impl IntoIterator<Item = usize>) -> JsValue {
    all.into_iter().map(|number| JsValue::from(number as u32)).collect::<Array>().into()
}

fn object<const N: usize>(fields: [(&str, JsValue); N]) -> Object {
    let object = Object::new();
    for (key, value) in fields {
        Reflect::set(&object, &key.into(), &value).unwrap_throw();
    }
    object
}
