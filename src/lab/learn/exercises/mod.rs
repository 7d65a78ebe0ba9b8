//! Seeded problems. A topic and a seed give the same problem in every release.
//!
//! `problem` has the type `Exercise` and its marking. `arithmetic`, `reasoning` and `design` make the
//! exercises, and `needs` marks those of `design`. `assignment` reads one exercise from a link, and
//! `homework` a set of them.

mod arithmetic;
mod assignment;
mod design;
pub mod homework;
pub mod needs;
pub mod problem;
mod reasoning;

pub use assignment::{Assignment, Topic};
