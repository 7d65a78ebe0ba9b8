//! The lessons' text, in order. Each term is introduced as `{new:…}` before any page uses it.
//!
//! The core lessons are in `storing` (the problem, the field and the encoding), `repair`, `decoding` (with
//! honest nodes), `codeword` (correcting a row), `liar` (finding who lied) and `choice` (MBR, and MSR against
//! MBR). `further` has the other lessons, and `summary` the closing questions and answers.
//!
//! `Page`, in `learn/page.rs`, explains the fields. Markup such as `{new:…}` and `_x` is defined in
//! `lab/text/markup.rs`, and values such as `<k>` in `learn/questions/values.rs`.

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
