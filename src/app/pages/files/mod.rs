//! The Files tab: a real file is encoded, damaged, repaired, patched and decoded in a worker.
//!
//! A module imports only from those listed before it.
//!
//! `provider` owns the state, hands it out as a `store`, and takes dropped files from `drops`. `page` stacks
//! `header`, `nodes`, `results` and `footer`. `picture` shows a file that is an image.

mod store;

mod drops;

pub mod provider;

mod header;

mod nodes;

mod picture;

mod results;

mod footer;

pub mod page;
