//! What the worker does for each command. It returns facts from the codec's reports, and no wording.
//!
//! A module imports only from those listed before it.

pub mod file_io;

mod encode;

mod assign;

mod unpack;

mod open;

mod collect;

mod repair;

mod edit;

pub mod run;
