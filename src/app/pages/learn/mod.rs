//! The Learn tab: lessons, exercises and homework.
//!
//! `contents` is the list that the tab opens on. `lesson` draws one page, with its `question` and perhaps a
//! `picture`, some of which use `plot`. `progress` remembers the finished lessons, and `summary` follows the
//! last one.

pub mod contents;
pub mod exercise;
pub mod homework;
pub mod lesson;
mod picture;
mod plot;
mod progress;
mod question;
pub mod summary;
