//! What the user has set up: a *case* is a code, a message and the nodes' faults, and a `scenario` adds what
//! to do with them. These types are read from a link, and hold only valid values.
//!
//! `spec` holds the choices that make a code, and `stored` the `Case` itself. `faults` says what is wrong
//! with each node, and `responses` what each then sends. `capacity` says how many faults are survived.
//! `display` holds the viewing options, and `text_message` turns text into symbols and back.

pub mod capacity;
pub mod display;
pub mod faults;
pub mod responses;
pub mod scenario;
pub mod spec;
pub mod stored;
pub mod text_message;
