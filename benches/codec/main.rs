//! Speed of the symbol codec, and how many liars the joint decoder survives.
//!
//! `cargo bench --bench codec [speed] [survival]`, or `benches/codec/wasm.sh` to set WebAssembly
//! beside native code.

#[cfg(not(target_arch = "wasm32"))]
mod speed;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../../tests/codec/support.rs"]
mod support;
#[cfg(not(target_arch = "wasm32"))]
mod survival;
mod workloads;

#[cfg(not(target_arch = "wasm32"))]
fn main() {
    let parts: Vec<String> = std::env::args().skip(1).filter(|part| part != "--bench").collect();
    if let Some(part) = parts.iter().find(|part| !["speed", "survival"].contains(&part.as_str())) {
        eprintln!("there is no part called {part}: choose speed or survival");
        std::process::exit(2);
    }
    let is_wanted = |name: &str| parts.is_empty() || parts.iter().any(|part| part == name);
    if is_wanted("speed") {
        speed::run();
    }
    if is_wanted("survival") {
        survival::run();
    }
}

/// Prints one time a line, for the native benchmark to read.
#[cfg(target_arch = "wasm32")]
fn main() {
    #[wasm_bindgen::prelude::wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_namespace = performance)]
        fn now() -> f64;
        #[wasm_bindgen(js_namespace = console)]
        fn log(line: &str);
    }
    workloads::measure(&now).iter().for_each(|time| log(&time.to_string()));
}
