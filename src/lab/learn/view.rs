//! A lesson's page as the reader sees it now: its words, its feedback, and its stage.

use super::page::Page;
use super::pictures::{Picture, asymmetry};
use super::questions::values::Values;
use super::questions::{Answer, Goal, Move, PosedQuestion, pose};
use super::secrets;
use crate::lab::case::display::Cursor;
use crate::lab::link::param::{Param, ParamGroup};
use crate::lab::link::params::Link;
use crate::lab::link::values::{symbol, whole_number};
use crate::lab::run::steps::Run;
use crate::lab::stage::frame::Frame;
use crate::lab::text::{Markup, markup};

/// What the reader has done on a page, apart from changes to the link.
#[derive(Clone, Debug, PartialEq)]
pub struct Attempt {
    pub answer: Option<Answer>,
    pub picture: Option<Picture>,
}

impl Attempt {
    /// The attempt after a move. Another size of the schemes has another answer, so it clears the old one.
    pub fn after(&self, lesson_move: Move, page: &Page, goal: &Goal) -> Attempt {
        match lesson_move {
            Move::Answer(answer)
                if let Some(picture) = page.picture_of_answer
                    && goal.is_met(Some(answer)) =>
            {
                Attempt { answer: Some(answer), picture: Some(picture()) }
            }
            Move::Answer(answer) => Attempt { answer: Some(answer), ..self.clone() },
            Move::Picture(picture @ Picture::Schemes(_)) => {
                Attempt { answer: None, picture: Some(picture) }
            }
            Move::Picture(picture) => Attempt { picture: Some(picture), ..self.clone() },
            _ => self.clone(),
        }
    }
}

pub struct LessonView {
    pub goal: Goal,
    pub text: Markup,
    pub ask: Markup,
    pub hint: Markup,
    /// `None` until the page is solved.
    pub conclusion: Option<Markup>,
    /// The response to a wrong answer, or to a change that does not solve the page.
    pub response: Option<Markup>,
    /// What the stage draws, with the answer hidden until it is given.
    pub frame: Frame,
}

impl Page {
    pub fn first_attempt(&self) -> Attempt {
        Attempt { answer: None, picture: self.picture.map(|picture| picture()) }
    }

    /// Whether the link still has the case that this page speaks of.
    pub fn applies_to(&self, link: &Link) -> bool {
        let own = Link::parse(self.case);
        let free = self.free_params();
        let may_differ = |param: &Param| {
            free.contains(param)
                || param.group() == ParamGroup::Route
                || ParamGroup::VIEWING.contains(&param.group())
        };
        Param::ALL
            .iter()
            .all(|param| may_differ(param) || link.non_empty(*param) == own.non_empty(*param))
    }

    /// The step on view. Only a page with a player goes to the one that the link asks for.
    pub fn cursor(&self, asked: Cursor) -> Cursor {
        if self.parts.player {
            asked
        } else {
            Cursor::read(&Link::parse(self.case)).unwrap_or(asked)
        }
    }
}

impl LessonView {
    /// `None` if the reader's changes have left the question with no answer.
    pub fn new(page: &Page, run: &Run, frame: &Frame, attempt: &Attempt) -> Option<LessonView> {
        let posed = pose(page, run, frame, attempt.picture.as_ref())?;
        let is_solved = posed.goal.is_met(attempt.answer);
        let values = Values::new(run, frame, &posed.goal);
        let response = match attempt.answer {
            _ if is_solved => None,
            Some(answer) => Some(response_to(answer, page, &posed.goal, frame, &values)),
            None => posed.progress.clone(),
        };
        Some(LessonView {
            text: values.fill(page.text),
            ask: values.fill(page.ask),
            hint: values.fill(page.hint),
            conclusion: is_solved.then(|| values.fill(page.conclusions[posed.conclusion])),
            response,
            frame: staged(page, frame, &posed, attempt, is_solved),
            goal: posed.goal,
        })
    }

    pub fn is_solved(&self) -> bool {
        self.conclusion.is_some()
    }

    /// Reads a typed answer, which may be a number or a symbol in any notation.
    pub fn read(&self, typed: &str) -> Option<Answer> {
        let as_symbol =
            || symbol(&self.frame.scenario.case.code.field, "answer", typed).ok().map(usize::from);
        whole_number(typed).ok().or_else(as_symbol).map(Answer::Number)
    }
}

/// The reply to a wrong answer.
fn response_to(answer: Answer, page: &Page, goal: &Goal, frame: &Frame, values: &Values) -> Markup {
    let largest = frame.scenario.case.code.field.size() - 1;
    let hint = values.fill(page.hint);
    match answer {
        Answer::Choice(index) => {
            let reply =
                page.options.get(index).map(|&(_, reply)| reply).filter(|reply| !reply.is_empty());
            markup!("Not quite. {reply}", reply = reply.map_or(hint, |reply| values.fill(reply)))
        }
        Answer::Number(number) if number > largest && matches!(goal, Goal::Symbol(_)) => {
            markup!(
                "Not quite. That may be ordinary arithmetic, but a symbol is 0 to {largest}. {hint}",
                largest,
                hint
            )
        }
        Answer::Number(_) => markup!("Not quite. {hint}", hint),
    }
}

/// The frame with the page's own figures in place of the step's.
fn staged(
    page: &Page,
    frame: &Frame,
    posed: &PosedQuestion,
    attempt: &Attempt,
    is_solved: bool,
) -> Frame {
    let mut frame = frame.clone();
    if let (Some(Picture::Asymmetry(value)), Some(lost)) =
        (&attempt.picture, frame.scenario.lost_node())
    {
        frame.figures = asymmetry::figures(&frame.round_figures.context, lost, *value);
    } else if !page.parts.player {
        frame.figures = frame
            .resolve(&[page.shows, if is_solved { page.shows_once_solved } else { &[] }].concat());
        secrets::apply(&mut frame, page, posed, !is_solved && !posed.goal.is_action());
    }
    frame
}
