//! The Files tab without the browser: its state, the commands that a worker runs for it, and the
//! words and figures that describe their results.
//!
//! A module imports only from those listed before it. The worker uses `archive` and `work`, and
//! the page uses `state` and `display`.

// Numbers of bytes, in words.
pub mod sizes;

pub mod limits;

// What a file's name or first bytes say about it.
pub mod names;

// Handles to the bytes of files.
pub mod data;

// The shards of one file, as the page holds them.
pub mod shards;

// The damage that a user can do to a shard.
pub mod damage;

// The built-in picture.
pub mod sample;

// The files that were given but not opened, and why.
pub mod skipped;

pub mod error;

// What a command found out, as facts.
pub mod finding;

// The messages to and from the worker.
pub mod command;

pub mod archive;

// What the worker does for each command.
pub mod work;

pub mod state;

// The words, charts and cards that the page shows.
pub mod display;
