//! The check of a message, and how a run ends.
//!
//! In the collector's view a sentence has only what the collector can know. Where the truth is
//! different, it follows as the sentence's `unseen_truth`.
//!
//! The strings are markup, which `lab/text/markup.rs` defines: `{Y}` is a term with a tooltip, and `{lie:…}`
//! is coloured. Inside `markup!` those braces are doubled.

use super::sentence::{Sentence, down, suspected};
use crate::Check;
use crate::codec::error::counted;
use crate::lab::case::scenario::Operation;
use crate::lab::run::event::Asked;
use crate::lab::run::record::{Ending, Outcome};
use crate::lab::stage::frame::Frame;
use crate::lab::stage::nodes::ReadStatus;
use crate::lab::text::phrases::{agreeing, named, subject};
use crate::lab::text::{Markup, markup};

/// A decoded message has been checked. `trusted` are the nodes that the joint search decoded it from, and is
/// empty if the round itself found it.
pub fn checked(by: Check, accepted: bool, trusted: &[usize]) -> Sentence {
    let decoded = match trusted {
        [] => "The collector reads off a message, {m̃}.".into(),
        _ => markup!(
            "From {nodes} alone, the collector decodes a message, {{m̃}}.",
            nodes = named("node", trusted)
        ),
    };
    let (check, why) = match by {
        Check::None => {
            return Sentence::new(
                markup!("{decoded} There is no check, so it is taken, right or wrong.", decoded),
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
        true => "right: {good:accepted}.",
        false => "wrong: {lie:refused}. Some node has lied.",
    };
    Sentence::new(markup!("{decoded} Its {check} is {verdict}", decoded, check, verdict), why)
}

/// `late` are the nodes that were asked for a round that could not be made.
pub fn ended(frame: &Frame, late: &Asked) -> Sentence {
    match (&frame.ending, &frame.scenario.operation) {
        (Some(ending), Operation::Repair(repair)) => repair_ended(frame, ending, repair.lost),
        (Some(ending), Operation::Decode(_)) => match ending.outcome {
            Outcome::Failed => nothing_returned(frame, ending, late),
            _ if !frame.shows_truth() && !frame.scenario.result_is_certain() => {
                as_the_collector_sees_it(frame, ending)
            }
            Outcome::Recovered => true_message_returned(frame, ending),
            Outcome::Wrong => false_message_returned(frame, ending),
        },
        (None, _) | (_, Operation::Update(_)) => Sentence::default(),
    }
}

fn nodes_read(frame: &Frame) -> String {
    counted(frame.answered().len(), "node")
}

fn nothing_returned(frame: &Frame, ending: &Ending, late: &Asked) -> Sentence {
    let k = frame.scenario.case.code.k();
    let down = down(&late.silent);
    let what = match frame.answered().len() < k {
        true => markup!(
            "Fewer than k = {nodes} can answer, so nothing is returned.{down}",
            nodes = counted(k, "node"),
            down
        ),
        false => markup!(
            "After {read}, {left}. Nothing is returned.{down}",
            read = nodes_read(frame),
            left = nodes_left(frame),
            down
        ),
    };
    let why = match ending.candidates {
        0 => "No message could be decoded.".into(),
        count => markup!(
            "The check refused {messages}. It is better to return nothing than a false message.",
            messages = counted(count, "message")
        ),
    };
    Sentence::new(what, why)
}

/// Why there is no other round.
fn nodes_left(frame: &Frame) -> String {
    let is_unasked = |&node: &usize| frame.nodes[node].status == ReadStatus::Unasked;
    let unasked: Vec<usize> = (0..frame.nodes.len()).filter(is_unasked).collect();
    if unasked.is_empty() {
        return "none is left to ask".into();
    }
    let are = agreeing(&unasked, "is", "are");
    format!("only {} {are} left: too few for another round", named("node", &unasked))
}

fn true_message_returned(frame: &Frame, ending: &Ending) -> Sentence {
    let liars = match &ending.located[..] {
        [] => ". None of them lied.".into(),
        nodes if frame.scenario.case.check == Check::None => {
            markup!(", and {suspected}.", suspected = suspected(nodes))
        }
        nodes => markup!(". {{lie:{lied}.}}", lied = subject("node", nodes, "lied", "lied")),
    };
    Sentence::new(
        markup!("The message is back, from {read}{liars}", read = nodes_read(frame), liars),
        strength_of_check(frame, ending),
    )
}

fn false_message_returned(frame: &Frame, ending: &Ending) -> Sentence {
    let read = nodes_read(frame);
    let what = match frame.scenario.case.check {
        Check::None => {
            markup!("From {read}, the collector returns a message that was never stored.", read)
        }
        _ => markup!("After {read}, the check accepted a message that was never stored.", read),
    };
    let why = match was_forged(frame, ending) {
        true => "It is no accident: the lie was made to pass. The collector cannot tell.".into(),
        false => strength_of_check(frame, ending),
    };
    Sentence::new(what, why)
}

/// A message is returned, but its check does not prove that it is the one that was stored.
fn as_the_collector_sees_it(frame: &Frame, ending: &Ending) -> Sentence {
    let disagree = (!ending.located.is_empty()).then(|| {
        markup!(
            " {disagree} with it.",
            disagree = subject("node", &ending.located, "disagrees", "disagree")
        )
    });
    let truth = match ending.outcome {
        Outcome::Recovered => "this is the true message.",
        _ if was_forged(frame, ending) => "this message is false, and was forged to pass.",
        _ => "this message is false.",
    };
    Sentence {
        what: markup!(
            "The collector returns this message, from {read}.{disagree}",
            read = nodes_read(frame),
            disagree
        ),
        why: strength_of_check(frame, ending),
        unseen_truth: Some(markup!("Unknown to the collector, {truth}", truth)),
    }
}

/// Whether the returned message is one that liars made to pass the check.
fn was_forged(frame: &Frame, ending: &Ending) -> bool {
    let forgeries = frame.scenario.responses().map(|responses| &responses.forged_messages);
    frame.scenario.case.check != Check::None
        && forgeries.zip(ending.result.as_ref()).is_some_and(|(all, result)| all.contains(result))
}

/// Says how far the case's check can be relied on.
fn strength_of_check(frame: &Frame, ending: &Ending) -> Markup {
    let case = &frame.scenario.case;
    match case.check {
        Check::None => {
            "There is no check, so the collector cannot tell whether the message is right.".into()
        }
        Check::Digest => {
            "With the message known, the collector can tell what each node should have sent.".into()
        }
        Check::Crc { .. } | Check::Hash { .. } => markup!(
            "The check saw {messages}. A false one passes by accident about once in 2^{bits} tries.",
            messages = counted(ending.candidates, "message"),
            bits = case.check.length() * case.code.m() as usize
        ),
    }
}

fn repair_ended(frame: &Frame, ending: &Ending, lost: usize) -> Sentence {
    let d = frame.scenario.case.code.d();
    let helpers = frame.answered().len();
    match ending.outcome {
        Outcome::Recovered => node_rebuilt(frame, ending, lost),
        Outcome::Failed | Outcome::Wrong if helpers < d => {
            let who = match helpers {
                0 => "No helper".into(),
                _ => format!("Only {}", counted(helpers, "helper")),
            };
            Sentence::new(
                markup!("{who} can answer, so node {lost} stays lost.", who, lost),
                markup!("A repair needs d = {d}.", d),
            )
        }
        Outcome::Failed | Outcome::Wrong => Sentence::new(
            markup!(
                "After {moved}, no helper is left to ask. Nothing is stored.",
                moved = counted(helpers, "symbol")
            ),
            "No column had the right {digest}, and a wrong one would spoil later repairs.",
        ),
    }
}

fn node_rebuilt(frame: &Frame, ending: &Ending, lost: usize) -> Sentence {
    const LUCK: &str =
        "more helpers lied than could be outvoted, and their lies cancel in the column.";
    let code = &frame.scenario.case.code;
    let moved = counted(frame.answered().len(), "symbol");
    // The column is right, although the newcomer has not found exactly the helpers that lied.
    let is_lucky = !ending.names_the_liars(&frame.scenario, &frame.answered());
    if is_lucky && frame.shows_truth() {
        return Sentence::new(
            markup!("Node {lost} is rebuilt from {moved}, but only by luck.", lost, moved),
            markup!("The newcomer cannot tell that {LUCK}", LUCK),
        );
    }
    let liars = match &ending.located[..] {
        [] => Markup::default(),
        nodes if frame.shows_truth() => {
            markup!(" {{lie:{lied}.}}", lied = subject("helper", nodes, "lied", "lied"))
        }
        nodes => {
            markup!(" {{suspect:{were} outvoted.}}", were = subject("helper", nodes, "was", "were"))
        }
    };
    Sentence {
        what: markup!("Node {lost} is rebuilt from {moved}.{liars}", lost, moved, liars),
        why: markup!(
            "A plain rebuild fetches k = {columns}, {symbols}, even if no node lies.",
            columns = counted(code.k(), "whole column"),
            symbols = counted(code.k() * code.alpha(), "symbol")
        ),
        unseen_truth: is_lucky
            .then(|| markup!("Unknown to the newcomer, it is right only by luck: {LUCK}", LUCK)),
    }
}
