//! Runs the decoder a round at a time, and turns its record into events.
//!
//! `event` explains the steps of the MSR and MBR decoders.

use std::rc::Rc;

use super::event::{Asked, Block, DecodedRows, Event, SearchResult, VoteFailure};
use super::record::{Ending, Outcome, Record, RoundSteps};
use crate::codec::decode::Collector;
use crate::lab::case::scenario::{DecodeSettings, Scenario};
use crate::lab::case::stored::Case;
use crate::lab::figure::id::FoundBy;
use crate::trace::{Evidence, MbrWork, MsrWork, Round, RowDecoding, Search, Work};
use crate::{Code, DecodeOptions, Digest};

/// The codec's decoder for this case, set to record each round.
pub fn collector(case: &Case, decoding: &DecodeSettings) -> Collector {
    let options = DecodeOptions::checked(case.check, Some(Digest::of(&case.message)))
        .order(decoding.nodes.order.clone())
        .decoder(decoding.decoder)
        .schedule(decoding.schedule)
        .seed(case.seed)
        .trace(true);
    Collector::new(&case.code, &options).expect("a job keeps the codec's rules")
}

/// Asks more nodes. Returns the round and whether another follows. If too few answer for a round, the error
/// lists who was asked.
pub fn next_round(
    scenario: &Scenario,
    collector: &mut Collector,
) -> (Result<RoundSteps, Asked>, bool) {
    let mut asked = Asked::default();
    // This closure is all that the decoder sees of the scenario.
    let goes_on = collector.next_round(&scenario.case.code, &mut |node| {
        let answer = scenario.answer(node);
        asked.note(node, answer.is_some());
        answer
    });
    let round_steps = match collector.take_rounds().pop() {
        Some(round) => {
            let events = events(&scenario.case, &round, asked);
            Ok((Record::Decoded(Rc::new(round)), events))
        }
        None => Err(asked),
    };
    (round_steps, goes_on == Ok(true))
}

pub fn ending(case: &Case, collector: Collector) -> Ending {
    let decoded = collector.finish(&case.code);
    let outcome = match &decoded.message {
        None => Outcome::Failed,
        Some(message) if *message == case.message => Outcome::Recovered,
        Some(_) => Outcome::Wrong,
    };
    Ending {
        outcome,
        result: decoded.message,
        located: decoded.located,
        candidates: decoded.candidates,
    }
}

/// The steps of one round, from the asking of nodes to the last check.
fn events(case: &Case, round: &Round, asked: Asked) -> Vec<Event> {
    let code = &*case.code;
    let columns = round.nodes.len();
    let dimension = match round.work {
        Work::Msr(_) | Work::Mbr(_) => code.k(),
        Work::Rows(_) => code.d(),
    };
    let correctable = (columns - dimension) / 2;
    let mut events = vec![Event::Asked { asked, columns, correctable }];
    match &round.work {
        Work::Msr(work) => events.extend(msr_events(code, round, work, correctable)),
        Work::Mbr(work) => events.extend(mbr_events(code, round, work, correctable)),
        Work::Rows(work) => events.push(Event::RowsDecoded(DecodedRows {
            suspects: round.located.clone(),
            ..summary(Block::Whole, &work.rows, &|row| row, correctable)
        })),
    }
    let checked = |found_by, accepted, trusted| Event::Checked {
        found_by,
        by: case.check,
        accepted,
        trusted,
    };
    if round.candidate.is_some() {
        events.push(checked(FoundBy::Round, round.accepted, Vec::new()));
    }
    if let Some(search) = &round.search {
        events.push(Event::Searched(found(search)));
        if search.candidate.is_some() {
            events.push(checked(FoundBy::Search, search.accepted, search.trusted.clone()));
        }
    }
    events
}

/// Sums up the correction of these rows. `label` turns a row's index into the number that the page shows.
fn summary(
    block: Block,
    rows: &[RowDecoding],
    label: &dyn Fn(usize) -> usize,
    correctable: usize,
) -> DecodedRows {
    let failed: Vec<usize> =
        (0..rows.len()).filter(|&row| rows[row].codeword.is_none()).map(label).collect();
    DecodedRows {
        block,
        rows: rows.len(),
        corrections: rows.iter().map(|row| row.corrections.len()).sum(),
        correctable,
        suspects: Vec::new(),
        // The paper's MSR decoder can go on if some rows fail. The other decoders need every row.
        goes_on: failed.is_empty() || block == Block::PTilde,
        failed,
    }
}

fn msr_events(code: &Code, round: &Round, work: &MsrWork, correctable: usize) -> Vec<Event> {
    // A row is labelled with its node. After the nodes read come the imaginary *dropped* nodes, numbered from
    // n.
    let label = |row: usize| {
        round.nodes.get(row).copied().unwrap_or_else(|| code.n() + row - round.nodes.len())
    };
    let failure = match () {
        () if work.z.is_some() => None,
        () if round.located.len() > correctable => Some(VoteFailure::TooManySuspects),
        () if work.column_counts.contains(&(correctable + 1)) => Some(VoteFailure::UnclearColumn),
        () => Some(VoteFailure::TooFewRows),
    };
    let mut events = vec![
        Event::Multiplied,
        Event::Split,
        Event::RowsDecoded(summary(Block::PTilde, &work.rows, &label, correctable)),
        Event::Voted { suspects: round.located.clone(), correctable, failure },
    ];
    events.extend(work.z.is_some().then(|| Event::BlocksRecovered { from: work.chosen.clone() }));
    events
}

/// The lower rows are corrected and solved first, if the code has any, and then the upper rows.
fn mbr_events(code: &Code, round: &Round, work: &MbrWork, correctable: usize) -> Vec<Event> {
    let k = code.k();
    let mut events = Vec::new();
    if code.d() > k {
        events.push(Event::RowsDecoded(summary(
            Block::Lower,
            &work.lower_rows,
            &|row| k + row,
            correctable,
        )));
        if work.a2.is_none() {
            return events;
        }
        events.extend([Event::Located { suspects: round.located.clone() }, Event::LowerSolved]);
    }
    let kept = round.located.iter().copied().filter(|node| !work.erased.contains(node)).collect();
    let goes_on = !work.upper_rows.is_empty();
    events.push(Event::Subtracted { erased: work.erased.clone(), kept, goes_on });
    if goes_on {
        let correctable = (round.nodes.len() - work.erased.len() - k) / 2;
        events.push(Event::RowsDecoded(summary(
            Block::Upper,
            &work.upper_rows,
            &|row| row,
            correctable,
        )));
    }
    events.extend(
        work.a1.iter().map(|a1| Event::UpperSolved { is_symmetric: *a1 == a1.transposed() }),
    );
    events
}

/// What the joint decoder's search found.
fn found(search: &Search) -> SearchResult {
    let guesses = search.guesses;
    match &search.evidence {
        Evidence::Agreement(_) => {
            SearchResult::Clique(search.candidate.as_ref().map(|_| search.trusted.clone()))
        }
        Evidence::Locator(shared) => SearchResult::Locator {
            picked: shared.picked.clone(),
            equations: shared.equations.height(),
            roots: shared.roots.clone(),
            guesses,
        },
        Evidence::None if search.candidate.is_some() => SearchResult::FewSets,
        Evidence::None => SearchResult::Nothing { guesses },
    }
}
