//! The sentences for the steps that only the paper's MSR decoder has. The paper calls it Algorithm 1.
//!
//! Y holds the columns that were read. The decoder multiplies Y by the nodes' public vectors, Ḡ, and splits
//! the product into P̃ and Q̃. It corrects the rows of P̃, and counts each correction as a vote against its
//! column's node. The corrected P̂ and Q̂ give Z₁ and Z₂, the two blocks that hold the message.
//!
//! The strings are markup, which `lab/text/markup.rs` defines: `{Y}` is a term with a tooltip, and `{lie:…}`
//! is coloured. Inside `markup!` those braces are doubled.

use super::sentence::{ROUND_FAILS, Sentence, dropped, suspected};
use crate::lab::run::event::VoteFailure;
use crate::lab::stage::frame::Frame;
use crate::lab::text::phrases::{agreeing, named, subject};
use crate::lab::text::{Markup, markup};

/// The liars whose columns are in Y, if the truth is on view. `Decoder::Earlier` may leave an answer out of
/// Y.
fn visible_liars(frame: &Frame) -> Vec<usize> {
    let mut liars = frame.scenario.liars_among(frame.round_figures.record.nodes());
    liars.retain(|_| frame.shows_truth());
    liars.sort();
    liars
}

pub fn multiplied(frame: &Frame) -> Sentence {
    let liars = visible_liars(frame);
    let lie = (!liars.is_empty()).then(|| {
        markup!(
            " {{lie:The {stays} in {columns}.}}",
            stays = agreeing(&liars, "lie stays", "lies stay"),
            columns = named("column", &liars)
        )
    });
    Sentence::new(
        markup!(
            "The collector multiplies each column of {{Y}} by every read node’s {{vector}}.{lie}",
            lie
        ),
        markup!(
            "If node j is honest, entry (i, j) of {{ḠᵀY}} is P_i_j + {{λ}}_j·Q_i_j, where P and Q are \
             symmetric.{zeros}",
            zeros = dropped(frame, "read")
        ),
    )
}

pub fn split(frame: &Frame) -> Sentence {
    let cross = match visible_liars(frame)[..] {
        [] => "A lie can spoil only its node’s row and column.".into(),
        [node] => markup!("{{lie:The lie can spoil only row and column {node}.}}", node),
        _ => "{lie:Each lie can spoil only its node’s row and column.}".into(),
    };
    Sentence::new(
        markup!(
            "Each mirrored pair of entries gives one entry of {{P̃}} and one of {{Q̃}}. {cross}",
            cross
        ),
        "A pair is two equations in the same P and Q, with different {λ}. The diagonal has no mirror, \
         so it stays unknown.",
    )
}

/// `correctable` is how many liars the round can outvote, which the sentences call v. `failure` is why the
/// round gives up, if it does.
pub fn voted(suspects: &[usize], correctable: usize, failure: Option<VoteFailure>) -> Sentence {
    let threshold = correctable + 2;
    let result = match suspects {
        [] => markup!("No column gets {threshold} votes, so no node is suspected.", threshold),
        _ => markup!(
            "{get} {threshold} votes or more, so {suspected}.",
            get = subject("column", suspects, "gets", "get"),
            threshold,
            suspected = suspected(suspects)
        ),
    };
    Sentence::new(
        markup!(
            "Each correction is a vote against its column. {result}{fails}",
            result,
            fails = failure.map(|_| ROUND_FAILS)
        ),
        reason_for_votes(correctable, failure),
    )
}

fn reason_for_votes(v: usize, failure: Option<VoteFailure>) -> Markup {
    let lie = if v == 1 { "lies" } else { "lie" };
    match failure {
        None if v == 0 => {
            "With too little to spare, votes cannot locate a lie. Only a check can reveal one."
                .into()
        }
        None => markup!(
            "If at most {{v}} = {v} of these nodes {lie}, an honest column gets at most {v} and a liar’s at \
             least {threshold}.",
            v,
            lie,
            threshold = v + 2
        ),
        Some(VoteFailure::TooManySuspects) => markup!(
            "Votes can locate only {{v}} = {v} here. There are more suspects, so the votes cannot be trusted.",
            v
        ),
        Some(VoteFailure::UnclearColumn) => markup!(
            "A column has v + 1 = {votes}, which cannot happen if at most {{v}} = {v} {lie}. So the votes \
             cannot be trusted.",
            votes = v + 1,
            v,
            lie
        ),
        Some(VoteFailure::TooFewRows) => markup!(
            "Fewer than {{α}} trusted rows could be corrected, so more than {{v}} = {v} of these nodes lie.",
            v
        ),
    }
}

/// `from` are the trusted nodes whose rows and columns give the message's blocks.
pub fn blocks_recovered(from: &[usize]) -> Sentence {
    Sentence::new(
        markup!(
            "The collector trusts {nodes}, and solves for {{Z₁}} and {{Z₂}} from that part of {{P̂}} and {{Q̂}}.",
            nodes = named("node", from)
        ),
        "That part of P is ḠᵀZ₁Ḡ, with only those nodes’ columns of {Ḡ}. They make a square, which has \
         an inverse. Q gives Z₂ likewise.",
    )
}
