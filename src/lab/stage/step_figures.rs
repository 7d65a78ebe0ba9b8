//! Which figures a step works from, and which it makes.

use crate::lab::figure::id::{FoundBy, Id};
use crate::lab::run::event::{Block, Event, SearchResult};
use crate::lab::run::record::{Outcome, Record};
use crate::lab::run::steps::Run;
use crate::lab::run::update;
use crate::trace::Work;

/// A figure's part in a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FigureRef {
    pub id: Id,
    /// The sign that stands before it.
    pub sign: &'static str,
    pub is_result: bool,
}

pub const fn input(sign: &'static str, id: Id) -> FigureRef {
    FigureRef { id, sign, is_result: false }
}

pub const fn result(sign: &'static str, id: Id) -> FigureRef {
    FigureRef { id, sign, is_result: true }
}

pub const ENCODING: [FigureRef; 3] = [input("", Id::U), input("×", Id::G), input("=", Id::C)];

/// Some may not exist, such as the text of a message that is no text.
pub fn references(run: &Run, step: usize, shows_truth: bool) -> Vec<FigureRef> {
    use Id::*;
    let (scenario, record) = (&run.scenario, &run.rounds[run.steps[step].round].record);
    match &run.steps[step].event {
        Event::Asked { .. } | Event::HelpersAsked(_) if step == 0 => {
            [&ENCODING[..], &[result("→", Y)]].concat()
        }
        Event::Asked { .. } | Event::HelpersAsked(_) if shows_truth => {
            vec![input("", C), result("→", Y)]
        }
        Event::Asked { .. } | Event::HelpersAsked(_) => vec![result("", Y)],
        Event::Multiplied => {
            // Y has no column for a dropped node, so the product is not quite what is drawn.
            let sign = if scenario.case.code.shape.dropped() > 0 { "→" } else { "=" };
            vec![input("", Vectors), input("×", Y), result(sign, Product)]
        }
        Event::Split => {
            vec![input("", Product), input("", Delta), result("→", PTilde), result("", QTilde)]
        }
        Event::RowsDecoded(rows) => match rows.block {
            Block::PTilde => vec![input("", PTilde), result("→", PHat)],
            Block::Lower => vec![input("", Y), result("→", Lower)],
            Block::Upper => vec![input("", YPrime), result("→", Upper)],
            Block::Whole => vec![input("", Y), result("→", Rows), result("→", UTilde)],
        },
        Event::Voted { .. } => vec![input("", PTilde), input("+", PHat), result("=", Errors)],
        Event::Located { .. } => vec![input("", Y), result("→", Lower)],
        Event::LowerSolved => vec![input("", Lower), input("", Vectors), result("→", A2)],
        Event::Subtracted { .. } => {
            vec![input("", Y), input("", A2), input("", S), result("→", YPrime)]
        }
        Event::BlocksRecovered { .. } => {
            vec![
                input("", PHat),
                input("", QHat),
                input("", Vectors),
                result("→", Z1),
                result("", Z2),
            ]
        }
        Event::UpperSolved { .. } => vec![input("", Upper), input("", Vectors), result("→", A1)],
        &Event::Checked { found_by, .. } => {
            let made = [
                result("→", Candidate(found_by)),
                result("", Words(found_by)),
                result("→", Check(found_by)),
            ];
            // A text is what the reader looks at, so it gets the room of the blocks.
            let from = if scenario.case.is_text { Vec::new() } else { estimates(record, found_by) };
            [from, made.into()].concat()
        }
        Event::Searched(SearchResult::Clique(_)) => {
            vec![input("", Y), result("→", Agreement), result("", Graph)]
        }
        Event::Searched(SearchResult::Locator { .. }) => {
            vec![input("", PTilde), result("→", Equations), result("→", Locator)]
        }
        Event::Searched(SearchResult::FewSets | SearchResult::Nothing { .. }) => {
            vec![result("", PTilde)]
        }
        Event::SymbolsSent { .. } => {
            vec![input("", LostVector), input("·", Y), result("=", Helped), result("", Traffic)]
        }
        Event::WordDecoded { .. } => vec![input("", Helped), result("→", HelpedHat)],
        Event::Projected => vec![input("", HelpedHat), input("", G), result("→", Projection)],
        Event::Rebuilt => vec![input("", Projection), result("→", Rebuilt)],
        Event::ColumnChecked { .. } => vec![input("", Rebuilt), result("→", Check(FoundBy::Round))],
        Event::Rewritten => vec![
            result("", Costs),
            input("", Message),
            input("→", U),
            input("×", G),
            result("=", C),
        ],
        Event::Compared => {
            let each = update::generators(&scenario.case)
                .into_iter()
                .map(|generator| result("", Updated(generator)));
            [result("", Costs)].into_iter().chain(each).collect()
        }
        Event::Ended(_) => ending(run, record, shows_truth),
    }
}

/// The blocks of U that a candidate is read from.
fn estimates(record: &Record, found_by: FoundBy) -> Vec<FigureRef> {
    let ids: &[Id] = match (record, found_by) {
        (Record::Decoded(round), FoundBy::Round) => match round.work {
            Work::Msr(_) => &[Id::Z1, Id::Z2],
            Work::Mbr(_) => &[Id::A1, Id::A2],
            Work::Rows(_) => &[Id::UTilde],
        },
        _ => &[Id::Y],
    };
    ids.iter().map(|&id| input("", id)).collect()
}

fn ending(run: &Run, record: &Record, shows_truth: bool) -> Vec<FigureRef> {
    match record {
        Record::None => ENCODING.into(),
        Record::Repaired(round) if round.accepted => {
            vec![input("", Id::Helped), result("→", Id::Rebuilt), result("", Id::Traffic)]
        }
        Record::Repaired(_) => vec![input("", Id::Y), result("→", Id::Helped)],
        Record::Decoded(round) => {
            let searched = round.search.as_ref().is_some_and(|search| search.accepted);
            let found_by = if searched { FoundBy::Search } else { FoundBy::Round };
            let mut references = vec![input("", Id::Y)];
            if searched {
                references.extend([Id::Graph, Id::Equations, Id::Locator].map(|id| input("→", id)));
            }
            if searched || round.accepted {
                references.extend([
                    result("→", Id::Candidate(found_by)),
                    result("", Id::Words(found_by)),
                ]);
                let is_true =
                    run.ending.as_ref().is_some_and(|ending| ending.outcome == Outcome::Recovered);
                references.extend(
                    shows_truth.then(|| input(if is_true { "=" } else { "≠" }, Id::Message)),
                );
            }
            references
        }
    }
}
