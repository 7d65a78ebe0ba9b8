//! Over random cases: what a decoder can correct, what a code survives, and what the receiver can know.

use super::{draws, ending, frames, said, scenario};
use crate::lab::case::capacity::scenario_facts;
use crate::lab::case::faults::{self, Fault};
use crate::lab::figure::id::Id;
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;
use crate::lab::run::event::Event;
use crate::lab::run::record::Outcome;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::narration::describe::sentence;
use crate::lab::text::phrases::joined;
use crate::{Check, Symbol};

/// The number that follows `lead` in `words`.
fn number_after(words: &str, lead: &str) -> Option<usize> {
    words.split_once(lead)?.1.split(' ').next()?.parse().ok()
}

#[test]
fn a_round_corrects_as_many_liars_as_it_claims_and_a_search_no_more() {
    let mut by_search = 0;
    for hash in draws::links(Tab::Decode, 1500) {
        let frames = frames(&hash);
        for asking in frames.iter().filter(|frame| matches!(frame.event, Event::Asked { .. })) {
            let (words, case) = (said(asking), &asking.scenario.case);
            let liars = asking.scenario.liars_among(asking.round_figures.record.nodes()).len();
            let sure = number_after(&words, "enough to correct ").unwrap_or(0);
            let mut round = frames.iter().filter(|frame| frame.round == asking.round);
            let recovers = round.any(|frame| {
                frame.ending.as_ref().is_some_and(|ending| ending.outcome == Outcome::Recovered)
            });
            assert!(liars > sure || recovers, "{hash}: {words}");
            if recovers && liars > sure && asking.scenario.is_joint() && case.check == Check::Digest
            {
                by_search += 1;
                assert!(!words.contains("not to correct"), "{hash}: {words}");
                assert!(
                    number_after(&words, "may get past ").is_some_and(|most| liars <= most),
                    "{hash}: {words}"
                );
            }
        }
    }
    assert!(by_search >= 10, "{by_search}");
}

#[test]
fn a_defeat_within_what_is_said_to_be_survived_has_its_condition_on_view() {
    let forged = (0..5)
        .map(|seed| format!("n=9&k=4&d=6&m=8&faults=1:forge&check=crc&symbols=2&seed={seed}"));
    let mut defeats = 0;
    for hash in draws::links(Tab::Decode, 1500).chain(draws::links(Tab::Repair, 600)).chain(forged)
    {
        let scenario = scenario(&hash);
        let facts = scenario_facts(&scenario);
        let survives = &facts.iter().find(|fact| fact.0 == "Survives").unwrap().1;
        let (liars, down) = scenario.fault_counts();
        let is_promised = (liars == 0
            && down <= number_after(&format!(" {survives}"), " ").unwrap())
            || (down == 0 && liars <= number_after(survives, "or ").unwrap());
        let outcome = ending(&hash).outcome;
        if is_promised && outcome != Outcome::Recovered {
            defeats += 1;
            assert_eq!(outcome, Outcome::Wrong, "{hash}");
            assert_eq!(facts.last().unwrap().1, "no lie fools the check", "{hash}");
        }
    }
    assert!(defeats >= 5, "{defeats}");
}

/// All that the collector's view presents as the collector's own.
fn collectors_knowledge(frame: &Frame) -> String {
    let words = sentence(frame);
    let seen = frame
        .figures
        .iter()
        .filter(|figure| !figure.is_unseen)
        .filter_map(|figure| figure.figure.matrix());
    let cells = Vec::from_iter(
        seen.map(|matrix| (matrix.table.id, &matrix.table.entries, &matrix.table.votes)),
    );
    format!("{:?} {:?} {:?} {cells:?}", words.what, words.why, frame.nodes)
}

/// A fooled collector gets exactly the answers that it would get if the false message were the stored one.
#[test]
fn the_collectors_view_is_the_same_in_two_worlds_that_it_cannot_tell_apart() {
    let mut pairs = 0;
    for hash in draws::links(Tab::Decode, 1500) {
        let fooled = Link::parse(&hash).with(Param::Truth, &0);
        let (scenario, ending) = (scenario(&hash), ending(&hash));
        let Some(accepted) = ending.result.filter(|_| ending.outcome == Outcome::Wrong) else {
            continue;
        };
        let as_fault =
            |sent: &Option<Vec<Symbol>>| Some(sent.clone().map_or(Fault::Down, Fault::Sends));
        let answers = Vec::from_iter(scenario.responses().unwrap().sent.iter().map(as_fault));
        let twin = fooled
            .clone()
            .with(Param::Message, &joined(&accepted[..scenario.case.data().len()], ","))
            .with(Param::Faults, &faults::to_text(&answers));
        let [fooled, twin] = [fooled, twin].map(|link| frames(&link.to_string()));
        let knowledge = |frames: &[Frame]| Vec::from_iter(frames.iter().map(collectors_knowledge));
        assert_eq!(knowledge(&fooled), knowledge(&twin), "{hash}");
        let truth =
            |frames: &[Frame]| sentence(frames.last().unwrap()).unseen_truth.unwrap().plain();
        assert!(
            truth(&fooled).contains("is false") && truth(&twin).contains("the true message"),
            "{hash}"
        );
        pairs += 1;
    }
    assert!(pairs >= 50, "{pairs}");
}

#[test]
fn what_the_receiver_does_not_have_is_set_apart_in_its_view_only() {
    let unseen = |hash: &str| {
        Vec::from_iter(
            frames(hash)[0]
                .figures
                .iter()
                .filter(|figure| figure.is_unseen)
                .map(|figure| figure.reference.id),
        )
    };
    assert_eq!(unseen("message=0,4,0,3,7,7&faults=0:1.4&truth=0"), [Id::U, Id::C]);
    assert_eq!(unseen("view=repair&truth=0"), [Id::U, Id::C, Id::Y]);
    assert_eq!(unseen("truth=1"), []);
}

#[test]
fn every_node_that_a_matrix_names_has_a_card() {
    for hash in draws::links(Tab::Decode, 200).chain(draws::links(Tab::Repair, 100)) {
        for frame in frames(&hash) {
            let cards = frame.cards();
            for table in
                frame.figures.iter().filter_map(|figure| Some(&figure.figure.matrix()?.table))
            {
                let axes = [&table.rows, &table.columns].into_iter().filter(|axis| axis.are_nodes);
                assert!(
                    axes.flat_map(|axis| &axis.labels).all(|&node| node < cards.len()),
                    "{hash}"
                );
            }
            assert!(
                cards[frame.nodes.len()..]
                    .iter()
                    .flat_map(|card| &card.column)
                    .all(|&symbol| symbol == Some(0))
            );
        }
    }
}
