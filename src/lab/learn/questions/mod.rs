//! Each question's answer, worked out from the case and the picture on view.
//!
//! `goal` has the types. `of_case` answers questions from the case, and `of_picture` from the picture.
//! `actions` judges the changes that a reader was asked to make. `values` fills in each `<name>` in a page's
//! words.

mod actions;
mod goal;
mod of_case;
mod of_picture;
pub mod values;

pub use goal::{Answer, Goal, Move, PosedQuestion};

use super::page::{Page, Question};
use super::pictures::Picture;
use crate::lab::run::steps::Run;
use crate::lab::stage::frame::Frame;

/// `None` if the reader's changes have left the question with no answer.
pub fn pose(
    page: &Page,
    run: &Run,
    frame: &Frame,
    picture: Option<&Picture>,
) -> Option<PosedQuestion> {
    use Question::*;
    match (page.question, picture) {
        (question, Some(picture)) => of_picture::pose(question, frame, picture),
        (LoseANode | LoseTheMessage | EditU | SecondLiar | ReachTheEnd | Recover, None) => {
            actions::pose(page, run, frame)
        }
        (question, None) => of_case::pose(question, run, frame),
    }
}
