//! Runs a repair, and turns the codec's record of it into events.

use std::rc::Rc;

use super::event::{Asked, Event};
use super::record::{Ending, Outcome, Record, RoundSteps};
use crate::codec::repair::RepairRound;
use crate::lab::case::scenario::{RepairSettings, Scenario};
use crate::{Digest, Symbol};

/// Returns every round, the helpers that were asked after the last round, and the ending.
pub fn run(scenario: &Scenario, repairing: &RepairSettings) -> (Vec<RoundSteps>, Asked, Ending) {
    let code = &scenario.case.code;
    let answer = |&node: &usize| Some((node, scenario.answer(node)?[0]));
    let answers: Vec<(usize, Symbol)> = repairing.helpers.iter().filter_map(answer).collect();
    let mut unasked = repairing.helpers.iter();
    let mut heard = 0;
    // The codec is given every answer at once. This replays the asking, until `count` helpers have answered.
    let mut ask_until = |count: usize| {
        let mut asked = Asked::default();
        while heard + asked.answered.len() < count {
            let Some(&node) = unasked.next() else { break };
            asked.note(node, scenario.answer(node).is_some());
        }
        heard += asked.answered.len();
        asked
    };

    let mut rounds = Vec::new();
    let mut tried = Vec::new();
    let digest = Digest::of(&scenario.case.column(repairing.lost));
    let repaired = code.repair_from(repairing.lost, &answers, digest, &mut |round| {
        let events = events(&round, ask_until(round.helpers.len()), code.d());
        tried.extend(round.column.clone().filter(|column| !tried.contains(column)));
        rounds.push((Record::Repaired(Rc::new(round)), events));
    });
    let (outcome, late) = match repaired.column {
        Some(_) => (Outcome::Recovered, Asked::default()),
        None => (Outcome::Failed, ask_until(usize::MAX)),
    };
    let result = repaired.column;
    let located = repaired.located;
    (rounds, late, Ending { outcome, result, located, candidates: tried.len() })
}

/// The steps of one round. A round that only tries the same helpers again has no steps for asking them.
fn events(round: &RepairRound, asked: Asked, d: usize) -> Vec<Event> {
    let by = asked.answered.clone();
    let decoding = &round.decoding;
    let mut events = Vec::new();
    if !by.is_empty() {
        events.extend([Event::HelpersAsked(asked), Event::SymbolsSent { by }]);
    }
    let corrected = || decoding.corrections.iter().map(|&(node, _)| node).collect();
    events.push(Event::WordDecoded {
        spare: round.helpers.len() - d,
        left_out: decoding.erasures.first().copied(),
        corrected: decoding.codeword.is_some().then(corrected),
    });
    if round.column.is_some() {
        events.extend([
            Event::Projected,
            Event::Rebuilt,
            Event::ColumnChecked { accepted: round.accepted },
        ]);
    }
    events
}
