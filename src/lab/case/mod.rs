//! What the user has set up: a *case* is a code, a message and the nodes' faults, and a `scenario` adds what
//! to do with them. These types are read from a link, and hold only valid values.

pub mod capacity;
pub mod display;
pub mod faults;
pub mod responses;
pub mod scenario;
pub mod spec;
pub mod stored;
pub mod text_message;
