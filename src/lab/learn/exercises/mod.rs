//! Seeded problems. A kind and a seed give the same problem in every release.

mod arithmetic;
mod assignment;
mod design;
pub mod homework;
pub mod needs;
pub mod problem;
mod reasoning;

pub use assignment::{Assignment, Topic};
