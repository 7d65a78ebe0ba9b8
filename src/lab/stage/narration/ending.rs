//! The check of a message, and how a run ends.

use super::sentence::{Sentence, silent, suspected};
use crate::Check;
use crate::codec::error::counted;
use crate::lab::case::scenario::Operation;
use crate::lab::run::event::Asked;
use crate::lab::run::record::{Ending, Outcome};
use crate::lab::stage::frame::Frame;
use crate::lab::stage::nodes::ReadStatus;
use crate::lab::text::notation::superscript;
use crate::lab::text::phrases::{agreeing, named, subject};

pub fn checked(by: Check, accepted: bool, trusted: &[usize]) -> Sentence {
    let read = match trusted {
        [] => "The collector reads off a message, {m̃}.".into(),
        _ => format!(
            "From {} alone, the collector decodes a message, {{m̃}}.",
            named("node", trusted)
        ),
    };
    let (name, why) = match by {
        Check::None => {
            let what = format!("{read} There is no check, so it is taken, right or wrong.");
            return Sentence::new(
                what,
                "Any k columns decode to some message. Only a check could tell a false one.",
            );
        }
        Check::Digest => (
            "{digest}",
            "The true message’s digest was noted when it was stored, where no node can change it.",
        ),
        Check::Crc { .. } => (
            "{CRC}",
            "A true message ends in the CRC of its data. A false one may too, by luck or by design.",
        ),
        Check::Hash { .. } => (
            "{hash}",
            "A true message ends in the hash of its data. So may one that liars have agreed on.",
        ),
    };
    let verdict = match accepted {
        true => format!("Its {name} is right: {{good:accepted}}."),
        false => format!("Its {name} is wrong: {{lie:refused}}. Some node has lied."),
    };
    Sentence::new(format!("{read} {verdict}"), why)
}

pub fn ended(frame: &Frame, late: &Asked) -> Sentence {
    match (&frame.ending, &frame.scenario.operation) {
        (Some(ending), Operation::Repair(repairing)) => repaired(frame, ending, repairing.lost),
        (Some(ending), Operation::Decode(_)) => decoded(frame, ending, late),
        (None, _) | (_, Operation::Update(_)) => Sentence::new("", ""),
    }
}

/// Why there is no other round.
fn left(frame: &Frame) -> String {
    let is_unasked = |&node: &usize| frame.nodes[node].status == ReadStatus::Unasked;
    match Vec::from_iter((0..frame.nodes.len()).filter(is_unasked)) {
        nodes if nodes.is_empty() => "none is left to ask".into(),
        nodes => format!(
            "only {} {} left: too few for another round",
            named("node", &nodes),
            agreeing(&nodes, "is", "are")
        ),
    }
}

fn decoded(frame: &Frame, ending: &Ending, late: &Asked) -> Sentence {
    let (case, count) = (&frame.scenario.case, frame.answered().len());
    let (read, located) = (counted(count, "node"), &ending.located);
    let is_checked = case.check != Check::None;
    let what = match ending.outcome {
        Outcome::Recovered if located.is_empty() => {
            format!("The message is back, from {read}. None of them lied.")
        }
        Outcome::Recovered if !is_checked => {
            format!("The message is back, from {read}, and {}.", suspected(located))
        }
        Outcome::Recovered => format!(
            "The message is back, from {read}. {{lie:{}.}}",
            subject("node", located, "lied", "lied")
        ),
        Outcome::Wrong if is_checked => {
            format!("After {read}, the check accepted a message that was never stored.")
        }
        Outcome::Wrong => {
            format!("From {read}, the collector returns a message that was never stored.")
        }
        Outcome::Failed if count < case.code.k() => {
            format!(
                "Fewer than k = {} can answer, so nothing is returned.{}",
                counted(case.code.k(), "node"),
                silent(&late.silent)
            )
        }
        Outcome::Failed => {
            format!("After {read}, {}. Nothing is returned.{}", left(frame), silent(&late.silent))
        }
    };
    let bits = case.check.length() * case.code.m() as usize;
    let was_aimed =
        |result| frame.scenario.nodes().is_some_and(|nodes| nodes.forged_messages.contains(result));
    let why = match ending.outcome {
        Outcome::Failed if ending.candidates == 0 => "No message could be decoded.".into(),
        Outcome::Failed => format!(
            "The check refused {}. It is better to return nothing than a false one.",
            counted(ending.candidates, "message")
        ),
        _ if !is_checked => {
            "There is no check, so the collector cannot tell whether it is right.".into()
        }
        Outcome::Wrong if ending.result.as_ref().is_some_and(was_aimed) => {
            "It is no accident: the lie was made to pass. The collector cannot tell.".into()
        }
        _ if bits > 0 => format!(
            "The check saw {}. A false one passes by accident about once in 2{} tries.",
            counted(ending.candidates, "message"),
            superscript(bits)
        ),
        _ => {
            "With the message known, the collector can tell what each node should have sent.".into()
        }
    };
    Sentence::new(what, why)
}

fn repaired(frame: &Frame, ending: &Ending, lost: usize) -> Sentence {
    let (code, count) = (&frame.scenario.case.code, frame.answered().len());
    let moved = counted(count, "symbol");
    match ending.outcome {
        Outcome::Recovered if !ending.names_the_liars(&frame.scenario, &frame.answered()) => {
            Sentence::new(
                format!("Node {lost} is rebuilt from {moved}, but only by luck."),
                "More helpers lied than could be outvoted, and their lies cancel in the column. \
                 The newcomer cannot tell.",
            )
        }
        Outcome::Recovered => {
            let liars = match ending.located[..] {
                [] => String::new(),
                _ => format!(" {{lie:{}.}}", subject("helper", &ending.located, "lied", "lied")),
            };
            let plain = counted(code.k() * code.alpha(), "symbol");
            let why = format!(
                "A plain rebuild fetches k = {}, {plain}, even if no node lies.",
                counted(code.k(), "whole column")
            );
            Sentence::new(format!("Node {lost} is rebuilt from {moved}.{liars}"), why)
        }
        Outcome::Failed | Outcome::Wrong if count < code.d() => Sentence::new(
            match count {
                0 => format!("No helper can answer, so node {lost} stays lost."),
                _ => format!(
                    "Only {} can answer, so node {lost} stays lost.",
                    counted(count, "helper")
                ),
            },
            format!("A repair needs d = {}.", code.d()),
        ),
        Outcome::Failed | Outcome::Wrong => Sentence::new(
            format!("After {moved}, no helper is left to ask. Nothing is stored."),
            "No column had the right {digest}, and a wrong one would spoil later repairs.",
        ),
    }
}
