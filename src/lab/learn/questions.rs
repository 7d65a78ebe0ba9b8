//! Each question's answer, worked out from the case on view.

use super::page::Question;
use crate::lab::case::scenario::Operation;
use crate::lab::figure::id::{Cell, Id};
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::Mark;
use crate::lab::run::event::Event;
use crate::lab::run::record::Outcome;
use crate::lab::run::steps::Run;
use crate::lab::stage::frame::Frame;
use crate::lab::text::phrases::{named, subject};
use crate::{Check, Generator};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Number(usize),
    /// The place of the right option.
    Choice(usize),
    /// Whether the reader has done what was asked.
    Done(bool),
}

pub struct PosedQuestion {
    pub answer: Answer,
    /// Cells with no value until the answer is given.
    pub hidden: Vec<Cell>,
    pub lit: Vec<Cell>,
    /// Which of the page's conclusions is true.
    pub conclusion: usize,
    /// Figures for the page's words, by name.
    pub figures: Vec<(String, String)>,
}

impl From<Answer> for PosedQuestion {
    fn from(answer: Answer) -> PosedQuestion {
        PosedQuestion {
            answer,
            hidden: Vec::new(),
            lit: Vec::new(),
            conclusion: 0,
            figures: Vec::new(),
        }
    }
}

/// `None` if the reader's changes have left the question with no answer.
pub fn pose(question: Question, run: &Run, frame: &Frame) -> Option<PosedQuestion> {
    let (scenario, code) = (&run.scenario, &run.scenario.case.code);
    let matrix = |id| frame.round_figures.figure(id)?.matrix().cloned();
    let outcome = || run.ending.as_ref().map(|ending| ending.outcome);
    let number = |value: usize| PosedQuestion::from(Answer::Number(value));
    let lighting = |posed: PosedQuestion, lit: &mut dyn Iterator<Item = Cell>| PosedQuestion {
        lit: lit.collect(),
        ..posed
    };
    Some(match question {
        Question::SymbolsStored => number(code.n() * code.alpha()),
        Question::PlainTraffic => number(code.k() * code.alpha()),
        Question::TrafficRatio => number(code.k() * code.alpha() / frame.answered().len().max(1)),
        Question::TakeTwoDown => {
            Answer::Done(scenario.fault_counts() == (0, 2) && outcome()? == Outcome::Recovered)
                .into()
        }
        Question::Cell { of, row, column } => hidden_cell(&matrix(of)?, row, column),
        Question::Inverse(symbol) => {
            let size = code.field.size();
            let hidden = Id::Products
                .row(symbol, 1..size)
                .chain(Id::Products.column(1..size, symbol))
                .collect();
            PosedQuestion { hidden, ..number(code.field.inv(symbol as u16).into()) }
        }
        Question::Lambda(node) => {
            lighting(number(code.delta()[node].into()), &mut Id::G.column(0..code.d(), node))
        }
        Question::EditU => lighting(
            Answer::Done(scenario.case.encoded.u.at(0, 1) == 5).into(),
            &mut [Id::U.at(0, 1)].into_iter(),
        ),
        Question::HelperSymbol(node) => {
            let h = matrix(Id::Helped)?;
            let place = h.table.columns.labels.iter().position(|&helper| helper == node)?;
            PosedQuestion {
                conclusion: usize::from(!run.rounds[0].accepted),
                ..hidden_cell(&h, 0, place)
            }
        }
        Question::Always { right, of, cells } => lighting(
            Answer::Choice(right).into(),
            &mut cells.iter().map(|&(row, column)| of.at(row, column)),
        ),
        Question::WhereWrong => {
            let (table, liar) = (
                matrix(Id::PTilde)?.table,
                *scenario.liars_among(scenario.available_nodes()).first()?,
            );
            let wrong = || {
                (0..table.entries.len())
                    .filter(|&at| table.entries[at].wrong)
                    .map(|at| (at / table.width(), at % table.width()))
            };
            let in_column = wrong().all(|(_, column)| column == liar);
            let in_cross = wrong().all(|(row, column)| row == liar || column == liar);
            Answer::Choice(usize::from(!in_column) + usize::from(!in_cross)).into()
        }
        Question::Votes => number(
            matrix(Id::Errors)?.table.votes
                [*scenario.liars_among(scenario.available_nodes()).first()?]
            .0,
        ),
        Question::SecondLiar => second_liar(frame)?,
        Question::ReachTheEnd => Answer::Done(frame.ending.is_some()).into(),
        Question::HelpersAsked => number(run.asked_by(run.steps.len() - 1).answered.len()),
        Question::TrafficAgainstStorage => {
            Answer::Choice((frame.answered().len().cmp(&code.alpha()) as isize + 1) as usize).into()
        }
        Question::FirstSuspect => {
            let lit = &mut Id::Y.row(code.d() - 1, 0..frame.answered().len());
            lighting(number(*frame.event.suspects()?.first()?), lit)
        }
        Question::SymbolsRewritten => {
            let u = matrix(Id::U)?.table;
            let row = u.entries.iter().position(|entry| entry.mark == Mark::Changed)? % u.width();
            lighting(number(rewritten(run, code.generator())?), &mut Id::G.row(row, 0..code.n()))
        }
        Question::CostliestGenerator => {
            let counts = [Generator::Systematic, Generator::Vandermonde, Generator::Remapped]
                .map(|each| rewritten(run, each));
            Answer::Choice((0..counts.len()).max_by_key(|&place| counts[place])?).into()
        }
        Question::DirectIsCheaper => Answer::Choice(usize::from(
            2 * rewritten(run, Generator::Direct)? < rewritten(run, Generator::Remapped)?,
        ))
        .into(),
        Question::Floor => number(code.n() - code.k() + 1),
        Question::Outcome => Answer::Choice(match outcome()? {
            Outcome::Recovered => 0,
            Outcome::Wrong => 1,
            Outcome::Failed => 2,
        })
        .into(),
        Question::Recover => {
            Answer::Done(outcome()? == Outcome::Recovered && scenario.case.check != Check::None)
                .into()
        }
        Question::LastRoot => {
            let table = matrix(Id::Locator)?.table;
            number(
                (0..table.width())
                    .filter(|&j| table.at(0, j).value == Some(0))
                    .map(|j| table.columns.labels[j])
                    .max()?,
            )
        }
    })
}

fn rewritten(run: &Run, wanted: Generator) -> Option<usize> {
    let (_, rewrite) = run.comparisons.iter().find(|(generator, _)| *generator == wanted)?;
    Some(rewrite.as_ref().ok()?.changed())
}

/// Hides a cell and lights what it is worked out from.
fn hidden_cell(matrix: &MatrixFigure, row: usize, column: usize) -> PosedQuestion {
    let (table, id) = (&matrix.table, matrix.table.id);
    let is_symmetric = matches!(id, Id::Sums | Id::Products | Id::QTilde);
    let hidden: Vec<Cell> =
        [id.at(row, column)].into_iter().chain(is_symmetric.then(|| id.at(column, row))).collect();
    // In U the sources are the answer itself.
    let sources =
        matrix.derive.iter().filter(|_| id != Id::U).flat_map(|derive| derive(row, column).sources);
    let answer = Answer::Number(table.at(row, column).value.unwrap_or(0).into());
    PosedQuestion { lit: sources.collect(), hidden, ..answer.into() }
}

fn second_liar(frame: &Frame) -> Option<PosedQuestion> {
    let Event::Voted { suspects, correctable, .. } = &frame.event else { return None };
    let liars = frame.scenario.liars_among(&frame.answered());
    let figures = [
        ("v", correctable.to_string()),
        ("Liars", subject("node", &liars, "", "").trim_end().into()),
        ("suspects", named("node", suspects)),
    ];
    Some(PosedQuestion {
        conclusion: usize::from(liars.len() > *correctable),
        figures: figures.map(|(name, figure)| (name.into(), figure)).into(),
        ..Answer::Done(liars.len() >= 2).into()
    })
}

/// The figures that any page may name.
pub fn common_figures(run: &Run, frame: &Frame) -> Vec<(String, String)> {
    let code = &run.scenario.case.code;
    let sizes = [
        ("n", code.n()),
        ("k", code.k()),
        ("d", code.d()),
        ("α", code.alpha()),
        ("B", code.message_length()),
    ];
    let mut figures: Vec<(String, String)> =
        sizes.map(|(name, size)| (name.into(), size.to_string())).into();
    figures.push(("read".into(), named("node", &frame.answered())));
    if let Operation::Repair(repairing) = &run.scenario.operation {
        figures.push(("lost".into(), repairing.lost.to_string()));
        let lambda = code
            .delta()
            .get(repairing.lost)
            .map(|&lambda| frame.round_figures.context.notation.show(lambda));
        figures.extend(lambda.map(|lambda| ("λ".into(), lambda)));
    }
    for (generator, rewrite) in run
        .comparisons
        .iter()
        .filter_map(|(generator, rewrite)| Some((generator, rewrite.as_ref().ok()?)))
    {
        figures.push((generator.to_string(), rewrite.changed().to_string()));
        figures
            .extend(rewrite.mean.map(|mean| (format!("{generator} mean"), format!("{mean:.1}"))));
    }
    figures
}
