//! The header, and the bar in which a case is set up.
//!
//! `bar` puts together the controls of `code` (which code), `settings` (the message and each tab's options)
//! and `faults` (which nodes fail). `export_menu` belongs to `header`.

pub mod bar;
mod code;
mod export_menu;
pub mod faults;
pub mod header;
pub mod settings;
