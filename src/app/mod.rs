//! The Yew page. It is public only for this package's binaries and tests, and is no API.
//!
//! A module imports only from those listed before it.
//!
//! `worker` runs long jobs, `browser` wraps the browser's APIs, and `store` hands the state to components.
//! `widgets` are general parts, `stage` draws a step, `controls` are the header and the bar of settings, and
//! `pages` are the tabs. `root` owns the state, and `start` mounts it.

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
