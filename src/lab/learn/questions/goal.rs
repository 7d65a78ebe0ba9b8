//! What solves a lesson's page, and what a reader can do there.

use crate::lab::case::display::Cursor;
use crate::lab::case::faults::Faults;
use crate::lab::case::stored::CheckKind;
use crate::lab::figure::id::Cell;
use crate::lab::learn::pictures::Picture;
use crate::lab::text::Markup;
use crate::{Decoder, Symbol};

/// What the reader has typed or picked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Number(usize),
    /// The index of an option.
    Choice(usize),
}

/// What solves a page.
#[derive(Clone, Debug, PartialEq)]
pub enum Goal {
    /// A count.
    Number(usize),
    /// A symbol of the field.
    Symbol(usize),
    /// Any of these options.
    Choice(Vec<usize>),
    /// A change to the case or the picture. `example` is a move that does it, or leads towards it.
    Action { is_done: bool, example: Move },
}

/// Something that a reader can do on a page. For a presenter, the page can make `Goal::solving_move` itself.
#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    Answer(Answer),
    Faults(Faults),
    Message(Vec<Symbol>),
    Check(CheckKind),
    Decoder(Decoder),
    Step(Cursor),
    Picture(Picture),
}

impl Goal {
    pub fn is_met(&self, given: Option<Answer>) -> bool {
        match (self, given) {
            (Goal::Action { is_done, .. }, _) => *is_done,
            (Goal::Number(right) | Goal::Symbol(right), Some(Answer::Number(given))) => {
                *right == given
            }
            (Goal::Choice(right), Some(Answer::Choice(given))) => right.contains(&given),
            _ => false,
        }
    }

    pub fn solving_move(&self) -> Move {
        match self {
            Goal::Number(right) | Goal::Symbol(right) => Move::Answer(Answer::Number(*right)),
            Goal::Choice(right) => Move::Answer(Answer::Choice(right[0])),
            Goal::Action { example, .. } => example.clone(),
        }
    }

    pub fn is_action(&self) -> bool {
        matches!(self, Goal::Action { .. })
    }

    /// An action whose example is to set these faults.
    pub fn by_faults(is_done: bool, faults: Faults) -> Goal {
        Goal::Action { is_done, example: Move::Faults(faults) }
    }
}

/// A page's `Question`, worked out for the case and the picture on view.
pub struct PosedQuestion {
    pub goal: Goal,
    /// Cells whose values are hidden until the answer is given.
    pub hidden: Vec<Cell>,
    /// Cells that the question speaks of.
    pub lit: Vec<Cell>,
    /// The index of the one of `Page::conclusions` that is true.
    pub conclusion: usize,
    /// Answers a reader who has changed something, but has not done what was asked.
    pub progress: Option<Markup>,
}

impl From<Goal> for PosedQuestion {
    fn from(goal: Goal) -> PosedQuestion {
        PosedQuestion { goal, hidden: Vec::new(), lit: Vec::new(), conclusion: 0, progress: None }
    }
}
