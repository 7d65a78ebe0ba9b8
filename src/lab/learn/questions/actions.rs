//! Questions that ask the reader to change the case. Every other state of the case gets a response too.

use super::goal::{Goal, Move, PosedQuestion};
use crate::Check;
use crate::Decoder;
use crate::lab::case::display::Cursor;
use crate::lab::case::faults::Fault;
use crate::lab::case::scenario::Operation;
use crate::lab::case::stored::CheckKind;
use crate::lab::figure::id::Id;
use crate::lab::learn::page::{Control, Page, Question};
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::run::event::Event;
use crate::lab::run::record::Outcome;
use crate::lab::run::steps::Run;
use crate::lab::stage::frame::Frame;
use crate::lab::text::phrases::named;
use crate::lab::text::{Markup, markup};

/// The cell of U that the reader is asked to edit, and the value to type.
const EDITED_CELL: (usize, usize) = (0, 1);
const TYPED_VALUE: u16 = 5;

/// `None` if the question is of another kind, or the case does not suit it.
pub fn pose(page: &Page, run: &Run, frame: &Frame) -> Option<PosedQuestion> {
    let scenario = &run.scenario;
    let n = scenario.case.code.n();
    let k = scenario.case.code.k();
    let down = scenario.fault_counts().1;
    let outcome = run.ending.as_ref()?.outcome;
    let read = named("node", &frame.answered());
    Some(match page.question {
        Question::LoseANode => PosedQuestion {
            // Conclusion 1 is for a reader who has lost the message too.
            conclusion: usize::from(outcome != Outcome::Recovered),
            ..Goal::by_faults(down > 0, vec![Some(Fault::Down)]).into()
        },
        Question::LoseTheMessage => PosedQuestion {
            progress: (down > 0).then(|| {
                markup!("{down} down, and the message is still there: {read} give it.", down, read)
            }),
            ..Goal::by_faults(outcome == Outcome::Failed, vec![Some(Fault::Down); n - k + 1]).into()
        },
        Question::EditU => edit_u(page, frame)?,
        Question::SecondLiar => second_liar(frame)?,
        Question::ReachTheEnd => {
            let example = Move::Step(Cursor::At(frame.step + 1));
            Goal::Action { is_done: frame.ending.is_some(), example }.into()
        }
        Question::Recover => recover(page, run, outcome),
        _ => return None,
    })
}

fn edit_u(page: &Page, frame: &Frame) -> Option<PosedQuestion> {
    let case = &frame.scenario.case;
    let (row, column) = EDITED_CELL;
    let example = Move::Message(case.data_with_cell(EDITED_CELL, &TYPED_VALUE.to_string()).ok()?);
    let original =
        Link::parse(page.case).symbols(Param::Message, &case.code.field, case.data().len()).ok()?;
    Some(PosedQuestion {
        lit: vec![Id::U.at(row, column)],
        progress: (case.data() != original).then(|| {
            "C and the nodes have followed that change. Now put a 5 in the lit cell.".into()
        }),
        ..Goal::Action { is_done: case.encoded.u.at(row, column) == TYPED_VALUE, example }.into()
    })
}

/// Done once more nodes lie than the round can outvote. Conclusion 0 is for a decoder that notices this, and
/// conclusion 1 for a decoder that is misled.
fn second_liar(frame: &Frame) -> Option<PosedQuestion> {
    let Event::Voted { correctable, failure, .. } = &frame.event else { return None };
    let scenario = &frame.scenario;
    let liars = scenario.liars_among(&frame.answered());
    let honest = frame.answered().into_iter().rfind(|node| !liars.contains(node)).unwrap_or(0);
    let mut faults = scenario.responses()?.faults.clone();
    faults[honest] = Some(Fault::AllSymbols);
    let progress = match liars[..] {
        [] => "No node lies now, so no row needs a correction. Make two of them lie.".into(),
        _ => markup!(
            "With {liars} lying, the votes find exactly that. Add another liar.",
            liars = named("node", &liars)
        ),
    };
    Some(PosedQuestion {
        conclusion: usize::from(failure.is_none()),
        // The page starts with node 0 as its only liar.
        progress: (liars != [0]).then_some(progress),
        ..Goal::by_faults(liars.len() > *correctable, faults).into()
    })
}

/// Done once the reader has picked a decoder or a check, as the page offers, that recovers the message.
fn recover(page: &Page, run: &Run, outcome: Outcome) -> PosedQuestion {
    let check = run.scenario.case.check;
    let original = Link::parse(page.case);
    let (example, progress) = match &run.scenario.operation {
        Operation::Decode(settings) if page.control == Some(Control::Decoder) => {
            let first =
                original.choice(Param::Decoder, Decoder::ALL).ok().flatten().unwrap_or_default();
            let better = if first == Decoder::Earlier { Decoder::Paper } else { Decoder::Joint };
            (
                Move::Decoder(better),
                (settings.decoder != first).then_some("That decoder fails on these faults too."),
            )
        }
        _ => {
            let was_crc = original.get(Param::Check) == Some(CheckKind::Crc.name());
            let progress = match check {
                Check::None => Some("With no check at all, the first false message is taken."),
                Check::Crc { .. } if !was_crc => {
                    Some("The liars work out the CRC of their message just as easily.")
                }
                Check::Crc { .. } | Check::Hash { .. } | Check::Digest => None,
            };
            (Move::Check(if was_crc { CheckKind::Hash } else { CheckKind::Digest }), progress)
        }
    };
    let is_done = outcome == Outcome::Recovered && check != Check::None;
    PosedQuestion {
        progress: progress.map(Markup::from),
        ..Goal::Action { is_done, example }.into()
    }
}
