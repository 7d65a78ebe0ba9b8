//! Product-matrix regenerating codes that find the nodes that lie.
//!
//! A [`Code`] spreads a message over n nodes so that any k rebuild it and any d repair a lost node
//! from one symbol each. The constructions and the progressive decoder are those of Han, Pai,
//! Zheng and Varshney, *Update-Efficient Error-Correcting Product-Matrix Codes*.
//!
//! ```
//! use regenlab::{Code, DecodeOptions, Digest, Kind};
//!
//! let code = Code::new(Kind::Msr, 7, 3, 4)?;
//! let message = [0, 4, 0, 3, 7, 7];
//! let stored = code.encode(&message)?.c.to_columns();
//!
//! let mut nodes: Vec<_> = stored.iter().cloned().map(Some).collect();
//! nodes[0] = Some(vec![1, 4]); // lies
//! nodes[2] = None; // is down
//!
//! let decoded = code.decode(&nodes, &DecodeOptions::with_digest(Digest::of(&message)))?;
//! assert_eq!(decoded.message.as_deref(), Some(&message[..]));
//! assert_eq!(decoded.located, [0]);
//! # Ok::<(), regenlab::Error>(())
//! ```
//!
//! Nodes, rows and positions count from 0. With `default-features = false` the crate has no web
//! dependency.

// The codec has crate-private items that only the page or the JavaScript API uses. Unused code is
// reported by the builds that have both, so those items need no `cfg` of their own.
#![cfg_attr(
    not(all(feature = "js", feature = "app", any(target_arch = "wasm32", test))),
    allow(dead_code, unused_imports)
)]

mod algebra;
#[cfg(all(feature = "app", target_arch = "wasm32"))]
#[doc(hidden)]
pub mod app;
#[cfg(all(feature = "app", fuzzing))]
#[doc(hidden)]
pub mod app {
    pub use crate::lab::probe::visit;
}
pub mod bytes;
mod codec;
#[cfg(feature = "js")]
mod js;
// Outside the browser, only the tests and the fuzzer use `lab`. The WebAssembly build finds its dead code.
#[cfg(all(feature = "app", any(target_arch = "wasm32", test, fuzzing)))]
#[cfg_attr(
    not(target_arch = "wasm32"),
    allow(dead_code, reason = "`app`, its main user, is not built")
)]
mod lab;

pub use algebra::Symbol;
pub use algebra::matrix::Matrix;
pub use codec::builder::CodeBuilder;
pub use codec::code::{Code, Encoded};
pub use codec::decode::{DecodeOptions, Decoded, Decoder, Schedule, trace};
pub use codec::error::Error;
pub use codec::integrity::{Check, Digest};
pub use codec::parameters::{Generator, Kind, MAX_NODES};
pub use codec::repair::Repaired;
pub use codec::simulate::{MAX_RUNS, Simulation, Tally};
pub use codec::update::{Change, UpdateCost};

/// What the benchmarks need to time coding alone, on a chosen kernel. This is not part of the API,
/// and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::bytes::blocks::Buffer;
    pub use crate::bytes::kernel::{Kernel, Program};
    pub use crate::bytes::programs::{decoder, encoder, rebuilder};
}

/// Runs the README's example as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
