//! One module for each kind of page.

mod contents;
mod exercise;
pub mod experiments;
pub mod files;
mod lesson;
pub mod page;
mod workbench;
