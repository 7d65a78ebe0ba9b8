//! One module for each kind of page.

mod contents;
mod exercise;
mod experiments;
pub mod files;
mod lesson;
pub mod page;
mod simulation;
mod theory;
mod workbench;
