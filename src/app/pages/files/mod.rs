//! The Files tab: a real file is encoded, damaged, repaired, patched and decoded in a worker.
//!
//! A module imports only from those listed before it.

mod store;

mod drops;

pub mod provider;

mod header;

mod nodes;

mod picture;

mod results;

mod footer;

pub mod page;
