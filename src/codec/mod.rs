//! Product-matrix codes on symbols: building, encoding, decoding, repair and updates.
//!
//! A message of B symbols fills a matrix U. Node j stores column j of C = U·G, where G is the generator
//! matrix. A column has α symbols. `docs/mathematics.md` has the constructions.

pub(crate) mod builder;
pub(crate) mod code;
mod construction;
pub(crate) mod crc;
pub(crate) mod decode;
pub(crate) mod descriptor;
pub(crate) mod error;
mod filling;
pub(crate) mod integrity;
pub(crate) mod layout;
pub(crate) mod parameters;
pub(crate) mod random;
pub(crate) mod repair;
pub(crate) mod simulate;
mod tuning;
pub(crate) mod typed;
pub(crate) mod update;
