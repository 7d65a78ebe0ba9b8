//! One module for each kind of page.
//!
//! `page` picks the one for the current route. `workbench` is the Decode, Repair and Update tabs.

pub mod experiments;
pub mod files;
mod learn;
pub mod page;
mod workbench;
