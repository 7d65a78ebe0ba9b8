//! The Learn tab: lessons, exercises and homework.

pub mod contents;
pub mod exercise;
pub mod homework;
pub mod lesson;
mod picture;
mod plot;
mod progress;
mod question;
pub mod summary;
