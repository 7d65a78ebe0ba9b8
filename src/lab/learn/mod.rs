//! Lessons, exercises and homework, without the browser.
//!
//! `course` is the lessons' text, made of the types in `page`. `lessons` finds the page that a link names.
//! `questions` works out a page's answer, `secrets` hides that answer on the stage, and `view` puts the page
//! together. `pictures` are the drawings that a reader can move.

pub mod course;
pub mod exercises;
pub mod lessons;
pub mod page;
pub mod pictures;
pub mod questions;
mod secrets;
pub mod view;
