//! What every file of lessons imports.
//!
//! `Page`, in `learn/page.rs`, explains the fields. Markup such as `{new:…}` and `_x` is defined in
//! `lab/text/markup.rs`, and values such as `<k>` in `learn/questions/values.rs`.

pub use crate::lab::case::scenario::OperationKind;
pub use crate::lab::figure::id::{Derived, FoundBy, Id};
pub use crate::lab::learn::page::{Control, Lesson, Page, Question};
pub use crate::lab::learn::pictures::Picture;
pub use crate::lab::stage::parts::{NodeClick, StageParts};
pub use crate::lab::stage::step_figures::Operator::*;
pub use crate::lab::stage::step_figures::{input, lookup, result, working};

/// The message that the round on view has decoded.
pub const DECODED: Id = Id::Candidate(FoundBy::Round);

/// The link of the paper's MSR example, with these further parameters.
macro_rules! msr_example {
    ($rest:literal) => {
        concat!("kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&truth=1&", $rest)
    };
}
pub(super) use msr_example;
