//! The page keeps its state in the address's hash, as `name=value` parameters. These modules read and write it.
//!
//! `param` lists the names, `params` is a whole link, and `values` reads one typed value.
//!
//! `address` reads a link from the hash and writes it back, and `error` says why a link is refused.

pub mod address;
pub mod error;
pub mod param;
pub mod params;
pub mod values;
