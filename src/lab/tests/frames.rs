//! Over random cases, a frame's nodes and counts agree with the codec's own answer.

use super::{draws, frames, said, scenario, setup};
use crate::codec::error::counted;
use crate::lab::case::capacity::{Capacity, Safety};
use crate::lab::case::scenario::{Operation, Scenario};
use crate::lab::figure::table::row_matrix;
use crate::lab::link::param::Tab;
use crate::lab::run::event::{Block, Event, VoteFailure};
use crate::lab::run::record::{Outcome, Record};
use crate::lab::run::steps::Run;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::narration::describe::sentence;
use crate::lab::stage::nodes::{NodeHealth, ReadStatus};
use crate::lab::stage::paper::place_in_paper;
use crate::lab::stage::stepper::{self, Phase};
use crate::lab::text::phrases::{agreeing, named, subject};
use crate::{Check, DecodeOptions, Decoded, Digest, Symbol};

fn decodes() -> impl Iterator<Item = String> {
    draws::links(Tab::Decode, 1500)
}

fn repairs() -> impl Iterator<Item = String> {
    draws::links(Tab::Repair, 600)
}

fn sorted(nodes: &[usize]) -> Vec<usize> {
    let mut nodes = nodes.to_vec();
    nodes.sort_unstable();
    nodes
}

fn status(frame: &Frame, wanted: ReadStatus) -> Vec<usize> {
    (0..frame.nodes.len()).filter(|&node| frame.nodes[node].status == wanted).collect()
}

fn by_the_codec(scenario: &Scenario) -> Decoded {
    let Operation::Decode(decoding) = &scenario.operation else { panic!("no decode") };
    let options =
        DecodeOptions::checked(scenario.case.check, Some(Digest::of(&scenario.case.message)))
            .order(decoding.nodes.order.clone())
            .decoder(decoding.decoder)
            .schedule(decoding.schedule)
            .seed(scenario.case.seed)
            .trace(true);
    scenario.case.code.decode(&decoding.nodes.sent, &options).unwrap()
}

/// What a node puts on the wire if it goes by this column.
fn on_the_wire(scenario: &Scenario, column: &[Symbol]) -> Vec<Symbol> {
    match &scenario.operation {
        Operation::Repair(repairing) => {
            vec![scenario.case.code.helper_symbol(repairing.lost, column).unwrap()]
        }
        Operation::Decode(_) | Operation::Update(_) => column.to_vec(),
    }
}

fn lies(scenario: &Scenario, node: usize) -> bool {
    let honest = on_the_wire(scenario, &scenario.case.encoded.c.column(node));
    scenario.responses().unwrap().sent[node]
        .as_ref()
        .is_some_and(|sent| on_the_wire(scenario, sent) != honest)
}

/// Whether a repair has worked from a false row g_fᵀU, which may still give the true column.
fn has_a_false_row(frame: &Frame) -> bool {
    let (Record::Repaired(round), Operation::Repair(repairing)) =
        (&frame.round_figures.record, &frame.scenario.operation)
    else {
        return false;
    };
    let (code, u) = (&frame.scenario.case.code, &frame.scenario.case.encoded.u);
    let row = row_matrix(code.node_vector(repairing.lost)).times(&code.field, u);
    round.projection.as_deref() != Some(row.row(0))
}

fn liars_heard(frame: &Frame) -> Vec<usize> {
    frame.answered().into_iter().filter(|&node| lies(&frame.scenario, node)).collect()
}

#[test]
fn the_draws_reach_every_outcome_and_every_kind_of_step() {
    let (mut outcomes, mut phases) = (Vec::new(), Vec::new());
    for hash in decodes().chain(repairs()) {
        let run = Run::whole(&scenario(&hash));
        outcomes.extend(run.ending.map(|ending| ending.outcome));
        for phase in run.steps.iter().map(|step| stepper::phase_of(&step.event)) {
            phases.extend(Some(phase).filter(|phase| !phases.contains(phase)));
        }
    }
    for outcome in Outcome::ALL {
        assert!(outcomes.iter().filter(|&each| each == outcome).count() >= 50, "{outcome}");
    }
    assert_eq!(phases.len(), 23, "{phases:?}");
}

#[test]
fn a_decodes_frames_follow_the_codecs_record() {
    for hash in decodes() {
        let (frames, decoded) = (frames(&hash), by_the_codec(&scenario(&hash)));
        for frame in &frames {
            let at = format!("{hash}&step={}", frame.step);
            let Some(round) = decoded.rounds.get(frame.round) else {
                assert!(decoded.rounds.is_empty() && frame.ending.is_some(), "{at}");
                continue;
            };
            match &frame.event {
                Event::Asked { asked, columns, .. } => {
                    assert_eq!((*columns, &asked.silent), (round.nodes.len(), &round.down), "{at}");
                    assert_eq!(
                        frame.answered(),
                        sorted(&decoded.read[..frame.answered().len()]),
                        "{at}"
                    );
                    assert!(round.nodes.iter().all(|node| frame.answered().contains(node)), "{at}");
                    assert_eq!(status(frame, ReadStatus::Answered), frame.answered(), "{at}");
                }
                Event::Voted { .. } | Event::Located { .. } => {
                    // The vote may fall on a dropped node, which has no card.
                    let seated = round.located.iter().filter(|&&node| node < frame.nodes.len());
                    assert!(status(frame, ReadStatus::Suspected).iter().eq(seated), "{at}");
                }
                _ => {}
            }
        }
        let last = frames.last().unwrap();
        let ending = last.ending.as_ref().unwrap();
        assert_eq!(last.round + 1, decoded.rounds.len().max(1), "{hash}");
        assert_eq!(
            (&ending.result, &ending.located),
            (&decoded.message, &decoded.located),
            "{hash}"
        );
        assert_eq!(last.answered(), sorted(&decoded.read), "{hash}");
        assert_eq!(status(last, ReadStatus::Silent), sorted(&decoded.down), "{hash}");
        let is_true = decoded.message.as_ref() == Some(&last.scenario.case.message);
        assert_eq!(ending.outcome == Outcome::Recovered, is_true, "{hash}");
        let symbols = counted(decoded.read.len() * last.scenario.case.code.alpha(), "symbol");
        assert_eq!(last.receiver().1, format!("{symbols} read"), "{hash}");
    }
}

#[test]
fn a_repair_asks_its_helpers_in_order_and_rebuilds_the_lost_column() {
    for hash in repairs() {
        let (scenario, frames) = (scenario(&hash), frames(&hash));
        let Operation::Repair(repairing) = &scenario.operation else {
            panic!("{hash} is no repair")
        };
        let (last, lost) = (frames.last().unwrap(), repairing.lost);
        let mut up = repairing.helpers.clone();
        up.retain(|&node| repairing.nodes.sent[node].is_some());
        for frame in &frames {
            assert_eq!(frame.answered(), sorted(&up[..frame.answered().len()]), "{hash}");
            let is_lost = frame.ending.as_ref().is_none_or(|ending| ending.result.is_none());
            assert_eq!(frame.nodes[lost].health == NodeHealth::Lost, is_lost, "{hash}");
        }
        if last.nodes[lost].health == NodeHealth::Rebuilt {
            let stored = scenario.case.encoded.c.column(lost).into_iter().map(Some);
            assert_eq!(last.nodes[lost].column, Vec::from_iter(stored), "{hash}");
        } else {
            assert_eq!(last.answered().len(), up.len(), "{hash}");
        }
        let symbols = counted(last.answered().len(), "symbol");
        assert_eq!(last.receiver().1, format!("{symbols} received"), "{hash}");
    }
}

#[test]
fn each_answer_travels_once_and_is_what_the_node_sent() {
    for hash in decodes().chain(repairs()) {
        let (scenario, frames) = (scenario(&hash), frames(&hash));
        for (node, sent) in scenario.responses().unwrap().sent.iter().enumerate() {
            let mut travelled: Vec<Symbol> = Vec::new();
            for state in frames.iter().map(|frame| &frame.nodes[node]) {
                travelled.extend(&state.packet);
                assert_eq!(state.traffic, travelled.len(), "{hash}: node {node}");
            }
            let was_heard = frames.last().unwrap().answered().contains(&node);
            let answer =
                sent.as_ref().filter(|_| was_heard).map(|sent| on_the_wire(&scenario, sent));
            assert_eq!(travelled, answer.unwrap_or_default(), "{hash}: node {node}");
        }
    }
}

#[test]
fn a_node_shows_the_truth_only_when_the_truth_is_on() {
    for hash in decodes().chain(repairs()) {
        for frame in frames(&hash) {
            let (scenario, at) = (&frame.scenario, format!("{hash}&step={}", frame.step));
            for (node, state) in frame.nodes.iter().enumerate() {
                if matches!(&scenario.operation, Operation::Repair(repairing) if repairing.lost == node)
                {
                    continue;
                }
                let (stored, sent) = (
                    scenario.case.encoded.c.column(node),
                    &scenario.responses().unwrap().sent[node],
                );
                let is_seen = state.status.has_answered()
                    && matches!(scenario.operation, Operation::Decode(_));
                let (health, column) = match (frame.shows_truth(), sent) {
                    (true, None) => (NodeHealth::Down, None),
                    (true, Some(_)) if lies(scenario, node) => (NodeHealth::Lying, Some(&stored)),
                    (true, Some(_)) => (NodeHealth::Healthy, Some(&stored)),
                    (false, _) if state.status == ReadStatus::Silent => (NodeHealth::Down, None),
                    (false, _) => (NodeHealth::Unknown, sent.as_ref().filter(|_| is_seen)),
                };
                let replacement =
                    sent.clone().filter(|sent| frame.shows_truth() && *sent != stored);
                assert_eq!(state.health, health, "{at}: node {node}");
                assert!(state.column.iter().flatten().eq(column.into_iter().flatten()), "{at}");
                assert_eq!(state.replacement, replacement.unwrap_or_default(), "{at}: node {node}");
            }
            let is_secret = !frame.shows_truth() && frame.ending.is_none();
            let words = sentence(&frame).whole().source().replace("{lie:refused}", "");
            assert!(!(is_secret && words.contains("{lie:")), "{at}: {words}");
        }
    }
}

#[test]
fn just_the_liars_are_caught_and_only_once_a_check_has_passed() {
    for hash in decodes().chain(repairs()) {
        let (frames, mut has_passed) = (frames(&hash), false);
        let last = frames.last().unwrap();
        let is_checked = last.scenario.case.check != Check::None
            || matches!(last.scenario.operation, Operation::Repair(_));
        let is_true =
            last.ending.as_ref().unwrap().outcome == Outcome::Recovered && !has_a_false_row(last);
        for frame in &frames {
            has_passed |= frame.event.accepts();
            let is_known = frame.shows_truth() || frame.scenario.result_is_certain();
            let proven = if has_passed && is_checked && is_true && is_known {
                liars_heard(frame)
            } else {
                Vec::new()
            };
            assert_eq!(status(frame, ReadStatus::Caught), proven, "{hash}&step={}", frame.step);
            let may_be_fooled = has_passed && is_checked && !(is_true && is_known);
            assert!(may_be_fooled || status(frame, ReadStatus::Blamed).is_empty(), "{hash}");
        }
    }
}

#[test]
fn what_a_sentence_says_of_liars_is_so() {
    for hash in decodes().chain(repairs()) {
        for frame in frames(&hash) {
            let (words, liars) = (said(&frame), liars_heard(&frame));
            let at = format!("{hash}&step={}: {words}", frame.step);
            if words.contains("has lied") || words.contains("only a lie can cause") {
                assert!(!liars.is_empty(), "{at}");
            }
            if frame.ending.as_ref().is_some_and(|ending| ending.outcome == Outcome::Recovered) {
                let noun = if matches!(frame.scenario.operation, Operation::Repair(_)) {
                    "helper"
                } else {
                    "node"
                };
                let is_known = frame.shows_truth() || frame.scenario.result_is_certain();
                let accusation = match words.contains("There is no check") {
                    _ if !is_known && noun == "node" => {
                        subject(noun, &liars, "disagrees", "disagree")
                    }
                    _ if !is_known => subject(noun, &liars, "was outvoted", "were outvoted"),
                    true => format!(
                        "{} {} suspected",
                        named(noun, &liars),
                        agreeing(&liars, "is", "are")
                    ),
                    false => subject(noun, &liars, "lied", "lied"),
                };
                let is_lucky = has_a_false_row(&frame);
                assert_eq!(words.contains("only by luck"), is_lucky, "{at}");
                assert_eq!(words.contains(&accusation), !liars.is_empty() && !is_lucky, "{at}");
                assert!(liars.is_empty() || !words.contains("None of them lied"), "{at}");
            }
            if words.contains("too little to spare") && matches!(frame.event, Event::Voted { .. }) {
                assert!(
                    frame.round_figures.record.nodes().len() < frame.scenario.case.code.k() + 2,
                    "{at}"
                );
            }
            let used = frame.round_figures.record.nodes();
            let liars: Vec<usize> = liars.into_iter().filter(|node| used.contains(node)).collect();
            match &frame.event {
                Event::Multiplied | Event::Split => {
                    let shows_a_lie = frame.shows_truth() && !liars.is_empty();
                    assert_eq!(
                        sentence(&frame).what.source().contains("{lie:"),
                        shows_a_lie,
                        "{at}"
                    );
                    let columns = format!(" in {}.", named("column", &liars));
                    assert!(
                        !words.contains(" stay")
                            || frame.event == Event::Split
                            || words.contains(&columns),
                        "{at}"
                    );
                }
                Event::Voted { suspects, correctable, failure } if liars.len() <= *correctable => {
                    assert_eq!((suspects, *failure), (&liars, None::<VoteFailure>), "{at}");
                }
                Event::RowsDecoded(rows) if rows.block != Block::PTilde && liars.is_empty() => {
                    assert_eq!((rows.corrections, rows.failed.len()), (0, 0), "{at}");
                }
                _ => {}
            }
        }
    }
}

#[test]
fn faults_within_the_stated_guarantee_are_survived() {
    for hash in decodes().chain(repairs()) {
        let scenario = scenario(&hash);
        let (capacity, outcome) =
            (Capacity::of(&scenario).unwrap(), Run::whole(&scenario).ending.unwrap().outcome);
        let asked = || scenario.available_nodes().iter().copied();
        let liars = asked().filter(|&node| lies(&scenario, node)).count();
        let down =
            asked().filter(|&node| scenario.responses().unwrap().sent[node].is_none()).count();
        assert_eq!(capacity.load, 2 * liars + down, "{hash}");
        assert!(capacity.sum.starts_with(&format!("2·{liars} lying + {down} down")), "{hash}");
        assert!(capacity.sum.ends_with(&format!("= {}", capacity.limit)), "{hash}");
        let is_within =
            (liars == 0 && down <= capacity.down) || (down == 0 && liars <= capacity.liars);
        match capacity.safety {
            Safety::Guaranteed => assert_eq!(outcome, Outcome::Recovered, "{hash}"),
            Safety::UnlessFooled => assert_ne!(outcome, Outcome::Failed, "{hash}"),
            Safety::Past => assert!(!is_within, "{hash}"),
        }
        assert_eq!(
            capacity.verdict().starts_with("past"),
            capacity.load > capacity.limit,
            "{hash}"
        );
    }
}

#[test]
fn every_step_has_its_own_station_in_the_chain() {
    for hash in decodes().chain(repairs()).chain(draws::links(Tab::Update, 20)) {
        let frames = frames(&hash);
        for frame in &frames {
            let here = frame.stepper.iter().find(|item| item.phase == frame.phase());
            assert_eq!(here.and_then(|item| item.step), Some(frame.step), "{hash}");
            assert!(frame.stepper.iter().filter_map(|item| item.step).is_sorted(), "{hash}");
            assert_eq!(frame.phase() == Phase::End, frame.ending.is_some(), "{hash}");
        }
    }
}

#[test]
fn a_run_made_in_pieces_never_takes_a_step_back() {
    for hash in decodes().take(300) {
        let (scenario, cursor) = (scenario(&hash), setup(&format!("{hash}&step=end")).cursor);
        let (whole, mut run) = (Run::whole(&scenario), Run::new(&scenario));
        while !run.is_finished {
            assert_eq!(run.step_at(cursor), None);
            run.advance();
            assert!(!run.steps.is_empty(), "{hash}");
            assert!(
                run.steps.iter().zip(&whole.steps).all(|(early, late)| early.event == late.event)
            );
        }
        assert_eq!(run.step_at(cursor), Some(whole.steps.len() - 1));
        let accepted = run.rounds.iter().filter(|round| round.accepted).count();
        assert_eq!(accepted, run.ending.unwrap().result.iter().count(), "{hash}");
    }
}

#[test]
fn every_step_names_its_place_in_the_paper_in_the_papers_order() {
    for hash in decodes().take(300) {
        for round in frames(&hash).chunk_by(|a, b| a.round == b.round) {
            let line = |frame: &Frame| {
                let place = place_in_paper(frame).split_once(", line")?.1;
                place
                    .split(|c: char| !c.is_ascii_digit())
                    .find_map(|number| number.parse::<usize>().ok())
            };
            assert!(round[1..].iter().filter_map(line).is_sorted(), "{hash}");
        }
    }
    assert!(place_in_paper(&frames("")[11]).contains("Corollary 3"));
}
