//! Lessons and exercises.

pub mod course;
pub mod exercises;
pub mod lessons;
pub mod page;
pub mod questions;
pub mod view;
