//! JavaScript's own arrays as inputs and outputs.

use std::io::{self, Read, Seek, SeekFrom, Write};

use js_sys::{Array, ArrayBuffer, Function, Reflect, Symbol, Uint8Array};
use wasm_bindgen::prelude::*;

use crate::bytes::collect::MAX_INPUTS;
use crate::bytes::drive::Output;
use crate::bytes::{self, FileInfo};
use crate::js::argument::{Argument, JsResult};

/// A `Uint8Array` as a stream of fixed length.
pub(super) struct ArrayStream {
    pub array: Uint8Array,
    pub len: u32,
    position: u32,
}

impl ArrayStream {
    /// `name` is what an error message calls the value.
    pub fn open(name: &str, value: JsValue) -> JsResult<ArrayStream> {
        let property = |key: JsValue| Reflect::get(&value, &key).unwrap_or_default();
        // `instanceof` would refuse an array from another frame, or from a test runner's sandbox.
        let is_bytes = ArrayBuffer::is_view(&value)
            && property(Symbol::to_string_tag().into()) == "Uint8Array";
        let len = is_bytes.then(|| property("length".into()).as_f64()).flatten();
        match len {
            // A detached array looks empty, but cannot be copied.
            Some(0.0) if construct(&value).is_none() => Err(JsError::new(&format!(
                "{name} is detached: its buffer was transferred or shrunk, and its bytes are gone"
            ))),
            Some(len) if len <= u32::MAX.into() => {
                Ok(ArrayStream { array: value.unchecked_into(), len: len as u32, position: 0 })
            }
            Some(_) => Err(Argument::new(name, value).refuse("shorter than 4 GiB")),
            None => Err(Argument::new(name, value).refuse("a Uint8Array")),
        }
    }

    /// The arrays in a list, each with its index. `null` and `undefined` stand for missing ones.
    pub fn open_all(
        name: &str,
        value: JsValue,
    ) -> JsResult<(Vec<usize>, Vec<io::Result<ArrayStream>>)> {
        let items = items(name, value, "Uint8Arrays")?.into_iter().enumerate();
        let open =
            |(index, item)| Ok((index, Ok(ArrayStream::open(&format!("{name}[{index}]"), item)?)));
        items.filter(|(_, item)| !item.is_null_or_undefined()).map(open).collect()
    }

    /// A new array of `len` zeros, to be written.
    pub fn create(len: u64) -> io::Result<ArrayStream> {
        let allocate =
            |len: u32| Some(ArrayStream { array: construct(&len.into())?, len, position: 0 });
        let no_room = || io::Error::other(format!("there is no room for an array of {len} bytes"));
        u32::try_from(len).ok().and_then(allocate).ok_or_else(no_room)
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
        // A getter, or other code during a collection, can shrink or detach the array after it was measured.
        if self.array.length() < self.len {
            return Err(io::Error::other(
                "an array was detached or shrunk while it was being read",
            ));
        }
        let Some((part, count)) = self.advance(buffer.len()) else { return Ok(0) };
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

/// A job's result, in an array that is made once its length is known.
impl Output for Option<ArrayStream> {
    fn begin(&mut self, _: FileInfo, len: u64) -> Result<(), bytes::Error> {
        *self = Some(ArrayStream::create(len)?);
        Ok(())
    }

    fn append(&mut self, bytes: &[u8]) -> Result<(), bytes::Error> {
        Ok(self.iter_mut().try_for_each(|stream| stream.write_all(bytes))?)
    }
}

/// The array that a job which succeeded has written.
pub(super) fn written(output: Option<ArrayStream>) -> Uint8Array {
    output.map_or_else(Uint8Array::default, |stream| stream.array)
}

/// Calls `new Uint8Array(argument)` through `Reflect`, which catches what the constructor throws.
fn construct(argument: &JsValue) -> Option<Uint8Array> {
    let class: Function = Uint8Array::new_with_length(0).constructor();
    Some(Reflect::construct(&class, &Array::of1(argument)).ok()?.unchecked_into())
}

/// The items of a list. One of absurd length is refused before it is read.
/// `plural` names the items in the error message.
pub(super) fn items(name: &str, value: JsValue, plural: &str) -> JsResult<Vec<JsValue>> {
    let Some(list) = value.dyn_ref::<Array>().filter(|list| list.length() as usize <= MAX_INPUTS)
    else {
        let rule = format!("an array of at most {MAX_INPUTS} {plural}");
        return Err(Argument::new(name, value).refuse(&rule));
    };
    Ok((0..list.length()).map(|index| Reflect::get_u32(list, index).unwrap_or_default()).collect())
}

/// An output of unknown length, kept in JavaScript's memory part by part.
#[derive(Default)]
pub(super) struct Parts(Vec<ArrayStream>);

impl Parts {
    pub fn join(self) -> io::Result<Uint8Array> {
        let whole = ArrayStream::create(self.0.iter().map(|part| u64::from(part.len)).sum())?;
        let mut offset = 0;
        for part in self.0 {
            whole.array.set(&part.array, offset);
            offset += part.len;
        }
        Ok(whole.array)
    }
}

impl Write for Parts {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut part = ArrayStream::create(bytes.len() as u64)?;
        part.write_all(bytes)?;
        self.0.push(part);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
