//! One module for each kind of page.

pub mod experiments;
pub mod files;
mod learn;
pub mod page;
mod workbench;
