//! The Yew page. It is public only for this package's binaries and tests, and is no API.
//!
//! A module imports only from those listed before it.

mod worker;

mod browser;

mod store;

mod widgets;

mod stage;

mod controls;

mod pages;

mod root;

mod start;

pub use start::{mount, start};
pub use worker::handler::work;
