//! The Files tab without the browser: its state, the commands that a worker runs for it, and the
//! words and figures that describe their results.
//!
//! A module imports only from those listed before it. The worker uses `archive` and `work`, and
//! the page uses `state` and `display`.

pub mod sizes;

pub mod limits;

pub mod names;

pub mod data;

pub mod shards;

pub mod damage;

pub mod sample;

pub mod skipped;

pub mod error;

pub mod finding;

pub mod command;

pub mod archive;

pub mod work;

pub mod state;

pub mod display;
