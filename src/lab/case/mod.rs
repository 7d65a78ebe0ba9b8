//! The case that the tabs share, and what each does with it. Everything here keeps every rule.

pub mod capacity;
pub mod display;
pub mod faults;
pub mod responses;
pub mod scenario;
pub mod spec;
pub mod stored;
pub mod text_message;
