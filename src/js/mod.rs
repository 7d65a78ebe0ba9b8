//! The JavaScript API. It converts values and leaves all validation to the codec.
//!
//! `code` is the class for codes on symbols, and `files` has the functions on bytes. `argument` reads what
//! JavaScript passes in, and `output` makes the objects that `code` returns.

mod argument;
mod code;
mod files;
mod output;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

#[cfg(test)]
mod tests {
    use std::fmt::Display;

    use crate::{Decoder, Generator, Kind, Schedule};

    fn assert_declared(name: &str, choices: &[impl Display]) {
        let choices: Vec<String> = choices.iter().map(|choice| format!("\"{choice}\"")).collect();
        let declaration = format!("export type {name} = {};", choices.join(" | "));
        // A formatter may break a long union into lines, each of which starts with a bar.
        let words: Vec<&str> = include_str!("types.d.ts").split_whitespace().collect();
        let types = words.join(" ").replace("= |", "=");
        assert!(types.contains(&declaration), "types.d.ts must have: {declaration}");
    }

    #[test]
    fn the_typescript_types_list_every_choice() {
        assert_declared("Kind", Kind::ALL);
        assert_declared("Generator", Generator::ALL);
        assert_declared("Decoder", Decoder::ALL);
        assert_declared("Schedule", Schedule::ALL);
    }
}
