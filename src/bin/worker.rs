//! The page's web worker. `www/worker.js` loads it and hands it each request.

use wasm_bindgen::prelude::*;

/// Runs one job to its end, posting replies as it goes.
#[wasm_bindgen]
pub fn work(request: JsValue) {
    regenlab::app::work(request);
}

fn main() {}
