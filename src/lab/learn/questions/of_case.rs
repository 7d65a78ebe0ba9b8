//! Questions whose answer is a number or a choice that follows from the case.

use super::goal::{Goal, PosedQuestion};
use crate::Kind;
use crate::codec::parameters::Shape;
use crate::lab::builders::comparisons::locatable;
use crate::lab::figure::id::{Cell, Id};
use crate::lab::figure::kinds::{Figure, MatrixFigure};
use crate::lab::figure::table::Mark;
use crate::lab::learn::page::Question;
use crate::lab::run::record::Outcome;
use crate::lab::run::steps::Run;
use crate::lab::stage::frame::Frame;

/// `None` if the question is of another kind, or the case does not suit it. The variants of `Question` say
/// what each arm works out.
pub fn pose(question: Question, run: &Run, frame: &Frame) -> Option<PosedQuestion> {
    let scenario = &run.scenario;
    let code = &scenario.case.code;
    let Shape { n, k, d, .. } = code.shape;
    let matrix = |id| frame.round_figures.figure(id)?.matrix().cloned();
    let first_liar = || scenario.liars_among(scenario.available_nodes()).first().copied();
    let number = |value: usize| PosedQuestion::from(Goal::Number(value));
    let choice = |index: usize| PosedQuestion::from(Goal::Choice(vec![index]));
    Some(match question {
        Question::Cell { of, row, column } => hidden_cell(&matrix(of)?, row, column),
        Question::Choice { right, of, lit } => {
            lighting(choice(right), lit.iter().map(|&(row, column)| of.at(row, column)))
        }
        Question::Inverse(symbol) => {
            let size = code.field.size();
            let hidden = Id::Products
                .row(symbol, 1..size)
                .chain(Id::Products.column(1..size, symbol))
                .collect();
            PosedQuestion { hidden, ..Goal::Symbol(code.field.inv(symbol as u16).into()).into() }
        }
        Question::Lambda(node) => {
            lighting(Goal::Symbol(code.delta()[node].into()).into(), Id::G.column(0..d, node))
        }
        Question::PlainTraffic => number(k * code.alpha()),
        Question::TrafficRatio { k, d } => {
            number(Shape::new(Kind::Msr, d + 1, k, d).ok()?.message_length() / d)
        }
        Question::UnknownsOfRepair => number(code.g().height()),
        Question::UnknownsOfRowOfP => number(code.alpha()),
        Question::UnknownsOfLowerRow => {
            lighting(number(k), Id::U.row(d - 1, 0..d).chain(Id::C.row(d - 1, 0..n)))
        }
        Question::WhereWrong => choice(spread_of_errors(&matrix(Id::PTilde)?, first_liar()?)),
        Question::Votes => number(matrix(Id::Errors)?.table.votes[first_liar()?].0),
        Question::HelpersAsked => number(run.asked_by(run.steps.len() - 1).answered.len()),
        Question::TrafficForAFile => {
            let Figure::BarChart(chart) = frame.round_figures.figure(Id::TrafficForAFile)? else {
                return None;
            };
            number(chart.bars.iter().find(|bar| bar.is_subject)?.length as usize)
        }
        Question::SymbolsRewritten => {
            let u = matrix(Id::U)?.table;
            // The changed cell's column in U is the row of G that it multiplies.
            let row = u.entries.iter().position(|entry| entry.mark == Mark::Changed)? % u.width();
            lighting(
                number(run.comparisons.first()?.1.as_ref().ok()?.changed()),
                Id::G.row(row, 0..n),
            )
        }
        Question::RowWeight => number(code.g().weight_of(0..1)),
        Question::FewestNodesUpdated => number(n - k + 1),
        Question::NodesForEarlierDecoder => {
            lighting(number(d + 2), Id::U.row(0, 0..d).chain(Id::C.row(0, 0..n)))
        }
        Question::RowsForJointDecoder => {
            number((1..n).find(|&rows| locatable(n - k, rows) >= scenario.fault_counts().0)?)
        }
        // These are the indices of the page's options.
        Question::Outcome => choice(match run.ending.as_ref()?.outcome {
            Outcome::Recovered => 0,
            Outcome::Wrong => 1,
            Outcome::Failed => 2,
        }),
        _ => return None,
    })
}

fn lighting(posed: PosedQuestion, cells: impl Iterator<Item = Cell>) -> PosedQuestion {
    PosedQuestion { lit: cells.collect(), ..posed }
}

/// Hides a cell, and lights the cells that it is computed from.
fn hidden_cell(matrix: &MatrixFigure, row: usize, column: usize) -> PosedQuestion {
    let id = matrix.table.id;
    let mut hidden = vec![id.at(row, column)];
    // These matrices are symmetric, so the mirror cell would give the answer away.
    if matches!(id, Id::Sums | Id::Products | Id::QTilde) {
        hidden.push(id.at(column, row));
    }
    // The sources of a cell of U hold the answer itself.
    let lit =
        matrix.explain(row, column).filter(|_| id != Id::U).map(|derivation| derivation.sources);
    let goal = Goal::Symbol(matrix.table.at(row, column).value.unwrap_or(0).into());
    PosedQuestion { lit: lit.unwrap_or_default(), hidden, ..goal.into() }
}

/// 0 if the wrong cells are all in the liar's column, 1 if in its row and column, and 2 otherwise.
fn spread_of_errors(matrix: &MatrixFigure, liar: usize) -> usize {
    let table = &matrix.table;
    let wrong = (0..table.entries.len()).filter(|&index| table.entries[index].wrong);
    let spread = |index: usize| match (index / table.width() == liar, index % table.width() == liar)
    {
        (_, true) => 0,
        (true, false) => 1,
        (false, false) => 2,
    };
    wrong.map(spread).max().unwrap_or(0)
}
