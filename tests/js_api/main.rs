//! The `Code` class in a browser, as JavaScript callers see it.
#![cfg(all(target_arch = "wasm32", feature = "js"))]

mod bad_input;
mod methods;
mod script;
mod vectors;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);
