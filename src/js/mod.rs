//! The JavaScript API. It converts values and leaves every rule to the codec.

mod code;
mod files;
mod input;
mod output;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");
