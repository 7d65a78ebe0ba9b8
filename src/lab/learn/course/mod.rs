//! The lessons' text, in order. Each term is introduced as `{new:…}` before any page uses it.

mod choice;
mod codeword;
mod decoding;
mod further;
mod liar;
mod prelude;
mod repair;
mod storing;
pub mod summary;

use super::page::Lesson;

pub const LESSONS: &[Lesson] = &[
    storing::TRAFFIC,
    storing::FIELD,
    storing::ENCODING,
    repair::REPAIR,
    decoding::SYMMETRY,
    codeword::CODEWORD,
    liar::LIAR,
    choice::MBR,
    choice::CHOOSING_A_CODE,
    further::UPDATES,
    further::INTEGRITY,
    further::EARLIER_DECODER,
    further::JOINT,
];

/// How many of the opening lessons tell one story. The others can be taken in any order.
pub const CORE_LESSON_COUNT: usize = 9;
