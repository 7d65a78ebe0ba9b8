//! What the page means, without the page. Nothing here touches the browser, so it tests natively.

pub mod advice;
pub mod drawing;
pub mod examples;
pub mod experiments;
pub mod export;
pub mod faults;
pub mod files;
pub mod glossary;
pub mod learn;
pub mod link;
pub mod notation;
#[cfg(any(all(test, not(target_arch = "wasm32")), fuzzing))]
pub mod probe;
pub mod scenario;
pub mod sheet;
pub mod state;
pub mod story;
pub mod updates;
pub mod words;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
