//! A lesson's page on the stage: its words with the case's figures, and a frame that keeps its secret.

use super::page::{Page, PlayerShown, StageParts};
use super::questions::{Answer, PosedQuestion, common_figures, pose};
use crate::lab::case::display::Cursor;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::{Figure, MatrixFigure};
use crate::lab::figure::table::{Mark, Table};
use crate::lab::link::param::{Param, ParamGroup};
use crate::lab::link::params::Link;
use crate::lab::link::values::{symbol, whole_number};
use crate::lab::run::steps::Run;
use crate::lab::stage::frame::{Frame, StepFigure};
use crate::lab::stage::nodes::{NodeHealth, ReadStatus};
use crate::lab::text::Markup;

pub struct LessonView {
    pub answer: Answer,
    /// Whether the right answer has been given, or the deed is done in the case on view.
    pub is_solved: bool,
    pub text: Markup,
    pub ask: Markup,
    pub hint: Markup,
    /// Only once it is solved.
    pub conclusion: Option<Markup>,
    pub parts: StageParts,
    pub frame: Frame,
}

impl Page {
    /// Whether the link still has the case that this page speaks of.
    pub fn applies_to(&self, link: &Link) -> bool {
        let own = Link::parse(self.case);
        let is_fixed = |field: &&Param| {
            !ParamGroup::VIEWING.contains(&field.group())
                && field.group() != ParamGroup::Route
                && !self.free.contains(field)
        };
        Param::ALL.iter().filter(is_fixed).all(|&field| link.filled(field) == own.filled(field))
    }

    fn has_steps(&self, is_solved: bool) -> bool {
        match self.parts.steps {
            PlayerShown::Never => false,
            PlayerShown::OnceAnswered => is_solved,
            PlayerShown::Always => true,
        }
    }

    /// The step on view. It is the page's own until the reader has a player.
    pub fn cursor(&self, asked: Cursor, is_solved: bool) -> Cursor {
        if self.has_steps(is_solved) {
            asked
        } else {
            Cursor::read(&Link::parse(self.case)).unwrap_or(asked)
        }
    }
}

impl LessonView {
    /// `given` is the last answer that the reader gave.
    pub fn new(page: &Page, run: &Run, frame: &Frame, given: Option<Answer>) -> Option<LessonView> {
        let posed = pose(page.question, run, frame)?;
        let is_solved = posed.answer == Answer::Done(true) || given == Some(posed.answer);
        let mut figures = [posed.figures.clone(), common_figures(run, frame)].concat();
        if let Answer::Number(answer) = posed.answer {
            figures.push(("answer".into(), answer.to_string()));
        }
        let fill = |words: &str| {
            Markup::from_source(figures.iter().fold(words.to_string(), |words, (name, figure)| {
                words.replace(&format!("<{name}>"), figure)
            }))
        };
        let has_steps = page.has_steps(is_solved);
        let is_secret = !is_solved && !matches!(posed.answer, Answer::Done(_));
        Some(LessonView {
            answer: posed.answer,
            is_solved,
            text: fill(page.text),
            ask: fill(page.ask),
            hint: fill(page.hint),
            conclusion: is_solved.then(|| fill(page.conclusions[posed.conclusion])),
            parts: StageParts {
                steps: if has_steps { PlayerShown::Always } else { PlayerShown::Never },
                ..page.parts
            },
            frame: if has_steps { frame.clone() } else { staged(page, frame, &posed, is_secret) },
        })
    }

    /// A typed answer, which may be a number or a symbol in any notation.
    pub fn read(&self, typed: &str) -> Option<Answer> {
        let as_symbol =
            || symbol(&self.frame.scenario.case.code.field, "answer", typed).ok().map(usize::from);
        whole_number(typed).ok().or_else(as_symbol).map(Answer::Number)
    }
}

fn staged(page: &Page, frame: &Frame, posed: &PosedQuestion, is_secret: bool) -> Frame {
    let references = [page.shows, if is_secret { &[] } else { page.reveals }].concat();
    let dress = |StepFigure { reference, figure, is_unseen }| match figure {
        Figure::Matrix(matrix) => {
            let matrix = matrix.redrawn(&|table| dressed(table, page, posed, is_secret));
            // A cell's origin, or an opened row, could give the answer away.
            let matrix = if is_secret {
                MatrixFigure { derive: None, report: None, ..matrix }
            } else {
                matrix
            };
            StepFigure { reference, figure: Figure::Matrix(matrix), is_unseen }
        }
        figure => StepFigure { reference, figure, is_unseen },
    };
    let mut frame = Frame {
        figures: frame.resolve(&references).into_iter().map(dress).collect(),
        ..frame.clone()
    };
    frame.shows_traffic = !is_secret;
    for (node, state) in frame.nodes.iter_mut().enumerate() {
        if !page.parts.receiver {
            state.status = ReadStatus::Unasked;
        }
        if !is_secret {
            continue;
        }
        state.packet.clear();
        if state.status.has_answered() {
            state.status = ReadStatus::Answered;
        }
        if state.health == NodeHealth::Rewritten {
            (state.health, state.replacement) = (NodeHealth::Unknown, Vec::new());
        }
        for cell in posed.hidden.iter().filter(|cell| cell.of == Id::C && cell.column == node) {
            state.column.get_mut(cell.row).into_iter().for_each(|symbol| *symbol = None);
        }
    }
    frame
}

fn dressed(mut table: Table, page: &Page, posed: &PosedQuestion, is_secret: bool) -> Table {
    let (id, hides_marks) = (table.id, is_secret && page.hides_marks_of.contains(&table.id));
    table.title = page
        .titles
        .iter()
        .find(|(titled, _)| *titled == id)
        .map_or(table.title, |&(_, title)| title);
    // Captions speak to those who know the terms.
    if !matches!(id, Id::Powers | Id::Updated(_)) || hides_marks {
        table.caption = Markup::default();
    }
    if hides_marks {
        table.votes.clear();
    }
    table.each(&|row, column, entry| {
        let (cell, is_hidden) = (id.at(row, column), posed.hidden.contains(&id.at(row, column)));
        entry.lit = posed.lit.contains(&cell) || (is_hidden && !is_secret);
        if hides_marks {
            (entry.mark, entry.wrong) = (Mark::Plain, false);
        }
        if is_hidden && is_secret {
            (entry.value, entry.mark, entry.wrong) = (None, Mark::Asked, false);
        }
    })
}
