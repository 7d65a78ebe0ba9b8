//! A decode or a repair, told step by step from the codec's record.

mod common;
mod decoding;
pub mod encoding;
mod joint;
mod mbr;
mod msr;
mod repair;
mod whole_rows;

use std::rc::Rc;

use super::link::View;
use super::scenario::Scenario;
use super::sheet::Sheet;
use crate::Symbol;
use crate::codec::decode::Collector;
use crate::codec::parameters::named_choices;
pub use common::named;

/// A line of an algorithm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    Ask,
    Multiply,
    Split,
    DecodeRows,
    Locate,
    Solve,
    Subtract,
    DecodeAgain,
    Recover,
    Check,
    Search,
    Confirm,
    End,
}

named_choices! {
    pub enum Outcome as "outcome" {
        Recovered = "recovered",
        Failed = "failed",
        Wrong = "wrong",
    }
}

/// One step.
pub struct Beat {
    pub line: Line,
    /// In the markup of `glossary`.
    pub sentence: String,
    /// The ids of the exhibits that the step is about. They stay for the rest of the round.
    pub shows: &'static [&'static str],
}

#[derive(Clone, PartialEq)]
pub enum Exhibit {
    Matrix(Sheet),
    Drawing {
        id: &'static str,
        svg: Rc<str>,
    },
    /// A decoded message read as text. It is the user's, so never markup.
    Words {
        id: &'static str,
        text: String,
    },
}

impl Exhibit {
    pub fn id(&self) -> &'static str {
        match self {
            Exhibit::Matrix(sheet) => sheet.table.id,
            Exhibit::Drawing { id, .. } | Exhibit::Words { id, .. } => id,
        }
    }
}

/// One round.
pub struct Chapter {
    pub beats: Vec<Beat>,
    pub accepted: bool,
    pub read: Vec<usize>,
    /// The nodes taken for liars, from the step at `Line::Locate` on.
    pub located: Vec<usize>,
    /// Built only for the round on view: all rounds of a large code would not fit in memory.
    pub exhibits: Box<dyn Fn() -> Vec<Exhibit>>,
}

pub struct Ending {
    pub outcome: Outcome,
    /// The message or the column that was accepted.
    pub result: Option<Vec<Symbol>>,
    pub read: Vec<usize>,
    pub located: Vec<usize>,
}

pub struct Story {
    pub title: &'static str,
    pub lines: Vec<(Line, &'static str)>,
    pub chapters: Vec<Chapter>,
    /// `None` while rounds remain to be decoded.
    pub ending: Option<Ending>,
    scenario: Rc<Scenario>,
    collector: Option<Collector>,
}

impl Story {
    /// A story of at least one step.
    pub fn begin(scenario: &Rc<Scenario>) -> Story {
        let mut story = if scenario.bench == View::Repair {
            repair::tell(scenario)
        } else {
            decoding::begin(scenario)
        };
        story.advance();
        story
    }

    pub fn whole(scenario: &Rc<Scenario>) -> Story {
        let mut story = Story::begin(scenario);
        while story.advance() {}
        story
    }

    /// Decodes one more round. Returns whether any may remain.
    pub fn advance(&mut self) -> bool {
        decoding::advance(self);
        self.ending.is_none()
    }

    pub fn step_count(&self) -> usize {
        self.first_step(self.chapters.len())
    }

    pub fn first_step(&self, round: usize) -> usize {
        self.chapters.iter().take(round).map(|chapter| chapter.beats.len()).sum()
    }

    /// The round of a step, and its place in that round. Past the end is the last step.
    pub fn locate(&self, mut step: usize) -> (usize, usize) {
        let last = self.chapters.len() - 1;
        for (round, chapter) in self.chapters[..last].iter().enumerate() {
            if step < chapter.beats.len() {
                return (round, step);
            }
            step -= chapter.beats.len();
        }
        (last, step.min(self.chapters[last].beats.len() - 1))
    }

    fn end(&mut self, ending: Ending, sentence: String, shows: &'static [&'static str]) {
        if self.chapters.is_empty() {
            let (beats, located, read) = (Vec::new(), Vec::new(), ending.read.clone());
            self.chapters.push(Chapter {
                beats,
                accepted: false,
                read,
                located,
                exhibits: Box::new(Vec::new),
            });
        }
        if let Some(last) = self.chapters.last_mut() {
            last.beats.push(Beat { line: Line::End, sentence, shows });
        }
        self.ending = Some(ending);
    }
}
