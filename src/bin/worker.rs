//! The page's web worker. `www/worker.js` loads it and hands it each request.

/// Handles one request from the page, and posts the replies.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn work(request: wasm_bindgen::JsValue) {
    regenlab::app::work(request);
}

fn main() {}
