//! Which figures each step shows, and the signs between them.
//!
//! `Id`, in `lab/figure/id.rs`, names the figures. `Event`, in `lab/run/event.rs`, says what happens in a
//! step.

use crate::lab::figure::id::{Derived, FoundBy, Id};
use Operator::{Arrow, Dot, Equals, NotEquals, Plus, Times};

use crate::lab::run::event::{Block, Event, SearchResult};
use crate::lab::run::record::{Outcome, Record};
use crate::lab::run::steps::Run;
use crate::lab::run::update;
use crate::trace::Work;

/// The sign that stands before a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// The figures to its left lead to this one.
    Arrow,
    Times,
    Dot,
    Plus,
    Equals,
    NotEquals,
}

impl Operator {
    pub fn symbol(self) -> &'static str {
        match self {
            Operator::Arrow => "→",
            Operator::Times => "×",
            Operator::Dot => "·",
            Operator::Plus => "+",
            Operator::Equals => "=",
            Operator::NotEquals => "≠",
        }
    }
}

/// Why a step shows a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Input,
    Result,
    /// A table to look products up in. It stands apart from the equations.
    Lookup,
    /// The step's equations, written out.
    Working,
}

/// Names a figure, and says how a step uses it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FigureRef {
    pub id: Id,
    pub role: Role,
    /// The sign to the left of the figure, if it has one.
    pub operator: Option<Operator>,
    /// Whether the figure is left out where it would cost the others their digits, or make the page scroll.
    pub is_optional: bool,
}

pub const fn input(id: Id) -> FigureRef {
    FigureRef { id, role: Role::Input, operator: None, is_optional: false }
}

pub const fn result(id: Id) -> FigureRef {
    FigureRef { role: Role::Result, ..input(id) }
}

pub const fn lookup(id: Id) -> FigureRef {
    FigureRef { role: Role::Lookup, ..input(id) }
}

pub const fn working(derived: Derived) -> FigureRef {
    FigureRef { role: Role::Working, ..input(Id::Working(derived)) }
}

impl FigureRef {
    pub const fn preceded_by(self, operator: Operator) -> FigureRef {
        FigureRef { operator: Some(operator), ..self }
    }

    pub const fn optional(self) -> FigureRef {
        FigureRef { is_optional: true, ..self }
    }
}

/// U × G = C: the message's matrix times the generator matrix gives the stored columns.
pub const ENCODING: [FigureRef; 3] =
    [input(Id::U), input(Id::G).preceded_by(Times), input(Id::C).preceded_by(Equals)];

/// The figures of a step, from left to right. Some may not exist, such as the text of a message of numbers.
pub fn figures_of_step(run: &Run, step: usize, shows_truth: bool) -> Vec<FigureRef> {
    let mut figures = inputs_and_results(run, step, shows_truth);
    figures.extend(
        derived_in(&run.steps[step].event, shows_truth).map(|derived| working(derived).optional()),
    );
    figures
}

/// Which equations a step writes out beside its matrices, if any.
fn derived_in(event: &Event, shows_truth: bool) -> Option<Derived> {
    Some(match event {
        Event::Split => Derived::MirroredPair,
        Event::BlocksRecovered { .. } => Derived::Block,
        Event::LowerSolved => Derived::LowerRow,
        Event::Subtracted { .. } => Derived::Subtraction,
        Event::UpperSolved { .. } => Derived::UpperRow,
        // These sums are made of the helpers' columns, which the newcomer does not see.
        Event::SymbolsSent { .. } if shows_truth => Derived::HelperSymbols,
        Event::Projected => Derived::Projection,
        Event::Rebuilt => Derived::RebuiltColumn,
        _ => return None,
    })
}

/// What each kind of step works from and what it makes, without the written equations.
fn inputs_and_results(run: &Run, step: usize, shows_truth: bool) -> Vec<FigureRef> {
    use Id::*;
    let scenario = &run.scenario;
    let record = &run.rounds[run.steps[step].round].record;
    match &run.steps[step].event {
        Event::Asked { .. } | Event::HelpersAsked(_) if step == 0 => {
            [&ENCODING[..], &[result(Y).preceded_by(Arrow)]].concat()
        }
        Event::Asked { .. } | Event::HelpersAsked(_) if shows_truth => {
            vec![input(C), result(Y).preceded_by(Arrow)]
        }
        Event::Asked { .. } | Event::HelpersAsked(_) => vec![result(Y)],
        Event::Multiplied => {
            vec![input(Vectors), input(Y).preceded_by(Times), result(Product).preceded_by(Equals)]
        }
        Event::Split => {
            vec![input(Product), input(Delta), result(PTilde).preceded_by(Arrow), result(QTilde)]
        }
        Event::RowsDecoded(rows) => match rows.block {
            Block::PTilde => vec![input(PTilde), result(PHat).preceded_by(Arrow)],
            Block::Lower => vec![input(Y), result(Lower).preceded_by(Arrow)],
            Block::Upper => vec![input(YPrime), result(Upper).preceded_by(Arrow)],
            Block::Whole => {
                vec![input(Y), result(Rows).preceded_by(Arrow), result(UTilde).preceded_by(Arrow)]
            }
        },
        Event::Voted { .. } => {
            vec![input(PTilde), input(PHat).preceded_by(Plus), result(Errors).preceded_by(Equals)]
        }
        Event::Located { .. } => vec![input(Y), result(Lower).preceded_by(Arrow)],
        Event::LowerSolved => vec![input(Lower), input(Vectors), result(A2).preceded_by(Arrow)],
        Event::Subtracted { .. } => {
            vec![input(Y), input(A2), input(S), result(YPrime).preceded_by(Arrow)]
        }
        Event::BlocksRecovered { .. } => {
            vec![
                input(PHat),
                input(QHat),
                input(Vectors),
                result(Z1).preceded_by(Arrow),
                result(Z2),
            ]
        }
        Event::UpperSolved { .. } => {
            vec![input(Upper), input(Vectors), result(A1).preceded_by(Arrow)]
        }
        &Event::Checked { found_by, .. } => {
            let made = [
                result(Candidate(found_by)).preceded_by(Arrow),
                result(Words(found_by)),
                result(Check(found_by)).preceded_by(Arrow),
            ];
            // The reader of a text looks at the words, so the blocks of U are left out.
            let from = if scenario.case.is_text { Vec::new() } else { estimates(record, found_by) };
            [from, made.into()].concat()
        }
        Event::Searched(SearchResult::Clique(_)) => {
            vec![input(Y), result(Agreement).preceded_by(Arrow), result(Graph)]
        }
        Event::Searched(SearchResult::Locator { .. }) => {
            vec![
                input(PTilde),
                result(Equations).preceded_by(Arrow),
                result(Locator).preceded_by(Arrow),
            ]
        }
        Event::Searched(SearchResult::FewSets | SearchResult::Nothing { .. }) => {
            vec![result(PTilde)]
        }
        Event::SymbolsSent { .. } => {
            vec![
                input(LostVector),
                input(Y).preceded_by(Dot),
                result(HelperSymbols).preceded_by(Equals),
                result(Traffic),
            ]
        }
        Event::WordDecoded { .. } => {
            vec![input(HelperSymbols), result(CorrectedHelperSymbols).preceded_by(Arrow)]
        }
        Event::Projected => {
            vec![input(CorrectedHelperSymbols), input(G), result(Projection).preceded_by(Arrow)]
        }
        Event::Rebuilt => vec![input(Projection), result(Rebuilt).preceded_by(Arrow)],
        Event::ColumnChecked { .. } => {
            vec![input(Rebuilt), result(Check(FoundBy::Round)).preceded_by(Arrow)]
        }
        Event::Rewritten => vec![
            result(Costs),
            input(Message),
            input(U).preceded_by(Arrow),
            input(G).preceded_by(Times),
            result(C).preceded_by(Equals),
        ],
        Event::Compared => {
            let each = update::generators(&scenario.case)
                .into_iter()
                .map(|generator| result(Updated(generator)));
            [result(Costs).optional()].into_iter().chain(each).collect()
        }
        Event::Ended(_) => ending(run, record, shows_truth),
    }
}

/// The figures that a decoded message is read from: the estimated blocks of U, or the received columns if the
/// joint search found it.
fn estimates(record: &Record, found_by: FoundBy) -> Vec<FigureRef> {
    let ids: &[Id] = match (record, found_by) {
        (Record::Decoded(round), FoundBy::Round) => match round.work {
            Work::Msr(_) => &[Id::Z1, Id::Z2],
            Work::Mbr(_) => &[Id::A1, Id::A2],
            Work::Rows(_) => &[Id::UTilde],
        },
        _ => &[Id::Y],
    };
    ids.iter().map(|&id| input(id)).collect()
}

/// The last step's figures: what was received, and what came of it.
fn ending(run: &Run, record: &Record, shows_truth: bool) -> Vec<FigureRef> {
    match record {
        Record::None => ENCODING.into(),
        Record::Repaired(round) if round.accepted => {
            vec![
                input(Id::HelperSymbols),
                result(Id::Rebuilt).preceded_by(Arrow),
                result(Id::Traffic),
            ]
        }
        Record::Repaired(_) => vec![input(Id::Y), result(Id::HelperSymbols).preceded_by(Arrow)],
        Record::Decoded(round) => {
            let searched = round.search.as_ref().is_some_and(|search| search.accepted);
            let found_by = if searched { FoundBy::Search } else { FoundBy::Round };
            let mut references = vec![input(Id::Y)];
            if searched {
                references.extend(
                    [Id::Graph, Id::Equations, Id::Locator].map(|id| input(id).preceded_by(Arrow)),
                );
            }
            if searched || round.accepted {
                references.extend([
                    result(Id::Candidate(found_by)).preceded_by(Arrow),
                    result(Id::Words(found_by)),
                ]);
                let is_true =
                    run.ending.as_ref().is_some_and(|ending| ending.outcome == Outcome::Recovered);
                references.extend(shows_truth.then(|| {
                    input(Id::Message).preceded_by(if is_true { Equals } else { NotEquals })
                }));
            }
            references
        }
    }
}
