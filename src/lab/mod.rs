//! What the page means, without the page. Nothing here touches the browser, so it tests natively.
//!
//! A module imports only from those listed before it.

pub mod text;

pub mod link;

pub mod case;

pub mod figure;

pub mod run;

pub mod builders;

pub mod stage;

pub mod experiments;
pub mod files;
pub mod learn;

pub mod state;

pub mod export;

#[cfg(not(target_arch = "wasm32"))]
pub mod probe;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
