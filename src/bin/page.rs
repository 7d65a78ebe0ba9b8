//! The page. `www/boot.js` loads it.

fn main() {
    #[cfg(target_arch = "wasm32")]
    regenlab::app::start();
}
