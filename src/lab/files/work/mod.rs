//! What the worker does for each command. It returns facts from the codec's reports, and no wording.
//!
//! A module imports only from those listed before it.
//!
//! `run` is the entry point, and `file_io` is how a command reaches bytes. `open` finds the shards among the
//! given files: `unpack` takes them out of archives, and `assign` sorts them into sets. `collect` decodes a
//! file. `encode`, `repair` and `edit` run the commands of those names.

pub mod file_io;

mod encode;

mod assign;

mod unpack;

mod open;

mod collect;

mod repair;

mod edit;

pub mod run;
