//! Runs the decoder a round at a time, and tells what all rounds have in common.

use std::rc::Rc;

use super::common::{agreeing, beat, capitalised, check_sentence, named, received_sheet, skipped};
use super::{Chapter, Ending, Exhibit, Line, Outcome, Story, joint, mbr, msr, whole_rows};
use crate::codec::decode::Collector;
use crate::codec::error::counted;
use crate::lab::faults::Fault;
use crate::lab::notation::superscript;
use crate::lab::scenario::Scenario;
use crate::trace::{Round, Work};
use crate::{DecodeOptions, Decoded, Decoder, Digest, Kind, Schedule};

pub fn begin(scenario: &Rc<Scenario>) -> Story {
    let options = DecodeOptions::checked(scenario.check, Some(Digest::of(&scenario.message)))
        .order(scenario.order.clone())
        .decoder(scenario.decoder)
        .schedule(scenario.schedule)
        .seed(scenario.seed)
        .trace(true);
    let collector =
        Collector::new(&scenario.code, &options).expect("a scenario keeps the codec's rules");
    let (title, lines) = algorithm(scenario);
    Story {
        title,
        lines,
        chapters: Vec::new(),
        ending: None,
        scenario: scenario.clone(),
        collector: Some(collector),
    }
}

fn algorithm(scenario: &Scenario) -> (&'static str, Vec<(Line, &'static str)>) {
    let (kind, decoder) = (scenario.code.kind(), scenario.decoder);
    let ask = match (scenario.schedule, decoder) {
        (Schedule::Once, _) => "Ask every node",
        (Schedule::All, _) => "Ask k nodes; later, all the rest",
        (_, Decoder::Joint) => "Ask k nodes; later, one more",
        (_, Decoder::Earlier) if kind == Kind::Msr => "Ask k nodes; then d + 2; later, two more",
        _ => "Ask k nodes; later, two more",
    };
    let mut lines = vec![(Line::Ask, ask)];
    lines.extend(if kind == Kind::Msr { msr::LINES } else { mbr::LINES });
    if (kind, decoder) == (Kind::Msr, Decoder::Earlier) {
        lines.push(whole_rows::LINE);
    }
    if decoder == Decoder::Joint {
        lines.push((Line::Check, "Check m̃"));
        lines.extend(joint::lines(kind));
    } else {
        lines.push((Line::Check, "Check m̃; if it fails, go round"));
    }
    lines.push((Line::End, "Return m̃, or fail"));
    let title = match (decoder, kind) {
        (Decoder::Paper, Kind::Msr) => "Algorithm 1",
        (Decoder::Paper, Kind::Mbr) => "Algorithm 2",
        (Decoder::Earlier, _) => "The earlier decoder",
        (Decoder::Joint, _) => "The joint decoder",
    };
    (title, lines)
}

pub fn advance(story: &mut Story) {
    let Some(mut collector) = story.collector.take() else { return };
    let scenario = story.scenario.clone();
    // The decoder's only sight of the scenario.
    let more = collector.next_round(&scenario.code, &mut |node| scenario.sent[node].clone());
    for round in collector.take_rounds() {
        let known = story.chapters.last().map_or(0, |chapter| chapter.read.len());
        story.chapters.push(chapter(&scenario, Rc::new(round), known));
    }
    if more == Ok(true) {
        story.collector = Some(collector);
        return;
    }
    let decoded = collector.finish(&scenario.code);
    let outcome = match &decoded.message {
        None => Outcome::Failed,
        Some(message) if *message == scenario.message => Outcome::Recovered,
        Some(_) => Outcome::Wrong,
    };
    let sentence = ending_sentence(&scenario, &decoded, outcome);
    let searched = story
        .chapters
        .last()
        .and_then(|chapter| chapter.beats.last())
        .is_some_and(|beat| beat.line == Line::Confirm);
    let shows: &[&str] = if searched { &joint::CANDIDATE } else { &["m", "words"] };
    story.end(
        Ending { outcome, result: decoded.message, read: decoded.read, located: decoded.located },
        sentence,
        shows,
    );
}

fn chapter(scenario: &Rc<Scenario>, round: Rc<Round>, known: usize) -> Chapter {
    let (new, read) = (&round.nodes[known.min(round.nodes.len())..], round.nodes.len());
    let v = (read - scenario.code.k()) / 2;
    let power = match (&round.work, v) {
        (Work::Rows(_), _) => format!(
            "enough for this decoder to correct {}",
            counted((read - scenario.code.d()) / 2, "liar")
        ),
        (_, 0) => "so {v} = 0: enough to decode, but not to correct a lie".into(),
        _ => format!("so {{v}} = {v}: enough to correct {}", counted(v, "liar")),
    };
    let asked = format!(
        "{} {}.{}",
        capitalised(named("node", new)),
        agreeing(new, "answers", "answer"),
        skipped(&round.down)
    );
    let mut beats = vec![beat(
        Line::Ask,
        &["Y"],
        format!("{asked} {{Y}} has {{j}} = {}, {power}.", counted(read, "column")),
    )];
    beats.extend(match &round.work {
        Work::Msr(work) => msr::beats(scenario, &round, work),
        Work::Mbr(work) => mbr::beats(scenario, &round, work),
        Work::Rows(work) => whole_rows::beats(work),
    });
    if let Some(candidate) = &round.candidate {
        beats.push(beat(
            Line::Check,
            &["m", "words"],
            check_sentence(scenario, candidate, round.accepted),
        ));
    }
    beats.extend(round.search.iter().flat_map(|search| joint::beats(scenario, &round, search)));

    let scenario = scenario.clone();
    Chapter {
        beats,
        accepted: round.accepted || round.search.as_ref().is_some_and(|search| search.accepted),
        read: round.nodes.clone(),
        located: round.located.clone(),
        exhibits: Box::new(move || {
            let mut exhibits = vec![Exhibit::Matrix(received_sheet(
                &scenario,
                &round.nodes,
                &round.y,
                "what the nodes sent",
            ))];
            exhibits.extend(match &round.work {
                Work::Msr(work) => msr::exhibits(&scenario, &round, work),
                Work::Mbr(work) => mbr::exhibits(&scenario, &round, work),
                Work::Rows(work) => whole_rows::exhibits(&scenario, &round, work),
            });
            exhibits.extend(
                round.search.iter().flat_map(|search| joint::exhibits(&scenario, &round, search)),
            );
            exhibits
        }),
    }
}

fn ending_sentence(scenario: &Scenario, decoded: &Decoded, outcome: Outcome) -> String {
    let (code, read) = (&scenario.code, counted(decoded.read.len(), "node"));
    let story = match outcome {
        Outcome::Recovered if decoded.located.is_empty() => {
            format!("The message is back, from {read}. None of them lied.")
        }
        Outcome::Recovered => format!(
            "The message is back, from {read}. {} lied.",
            capitalised(named("node", &decoded.located))
        ),
        Outcome::Wrong => format!(
            "After {read}, the check accepted a message that was never stored. The collector cannot tell."
        ),
        Outcome::Failed if decoded.read.len() < code.k() => {
            format!(
                "With {} down, fewer than k = {} can answer. Nothing is returned.",
                named("node", &decoded.down),
                code.k()
            )
        }
        Outcome::Failed => format!(
            "After {read}, too few are left for another round, and no candidate passed. Nothing is returned: that is safer than a guess."
        ),
    };
    let bits = scenario.check.length() * code.m() as usize;
    let candidates = counted(decoded.candidates, "candidate");
    let is_plot = |fault| scenario.faults.contains(&Some(fault));
    match (bits, scenario.decoder) {
        (1.., _)
            if outcome == Outcome::Wrong
                && (is_plot(Fault::ForgesCrc) || is_plot(Fault::Colludes)) =>
        {
            format!("{story} It is no accident: the lie was made to pass.")
        }
        (0, Decoder::Joint) => format!("{story} The check saw {candidates}."),
        (0, _) => story,
        _ => format!(
            "{story} The check saw {candidates}; a false one passes by accident with a chance of about {} in 2{}.",
            decoded.candidates,
            superscript(bits)
        ),
    }
}
