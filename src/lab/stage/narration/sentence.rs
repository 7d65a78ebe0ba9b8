//! What is said of a step, and the phrases that several steps share.
//!
//! The strings are markup, which `lab/text/markup.rs` defines: `{Y}` is a term with a tooltip, and `{lie:…}`
//! is coloured. Inside `markup!` those braces are doubled.

use crate::lab::stage::frame::Frame;
use crate::lab::text::phrases::{agreeing, named, subject};
use crate::lab::text::{Markup, markup};

/// The text under one step: what happens, and why.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence {
    pub what: Markup,
    pub why: Markup,
    /// An aside to the reader, of what the collector cannot know. It is set apart while the truth is hidden.
    pub unseen_truth: Option<Markup>,
}

impl Sentence {
    pub fn new(what: impl Into<Markup>, why: impl Into<Markup>) -> Sentence {
        Sentence { what: what.into(), why: why.into(), unseen_truth: None }
    }

    /// All the parts as one paragraph.
    pub fn whole(&self) -> Markup {
        let why = (!self.why.is_empty()).then(|| markup!(" {why}", why = self.why));
        let truth = self.unseen_truth.as_ref().map(|truth| markup!(" {truth}", truth));
        markup!("{what}{why}{truth}", what = self.what, why, truth)
    }
}

pub const ROUND_FAILS: &str = " This round fails.";

/// " Node 4 is down.", if any of the nodes that were asked is.
pub fn down(nodes: &[usize]) -> Option<Markup> {
    let are = subject("node", nodes, "is", "are");
    (!nodes.is_empty()).then(|| markup!(" {are} down.", are))
}

/// Names the liars among `nodes`, if the truth is on view and there are any.
pub fn lying(frame: &Frame, nodes: &[usize]) -> Option<Markup> {
    let liars = frame.scenario.liars_among(nodes);
    let nodes_lie = subject("node", &liars, "lies", "lie");
    (frame.shows_truth() && !liars.is_empty()).then(|| markup!(" {{lie:{nodes_lie}.}}", nodes_lie))
}

/// A phrase such as "node 4 is suspected".
pub fn suspected(nodes: &[usize]) -> Markup {
    let are = agreeing(nodes, "is", "are");
    markup!("{{suspect:{nodes} {are} suspected}}", nodes = named("node", nodes), are)
}

/// Ends the phrase "any `count` of its entries …".
pub fn fix_the_rest_phrase(count: usize) -> &'static str {
    if count == 1 { "fixes the rest" } else { "fix the rest" }
}

/// Explains the dropped nodes, if the code has any. Those are the nodes of the longer code from which this
/// one is made, and they store only zeros. `counted_as` ends the phrase "so they count as …".
pub fn dropped(frame: &Frame, counted_as: &'static str) -> Option<Markup> {
    let nodes: Vec<usize> = frame.scenario.case.code.shape.dropped_nodes().collect();
    (!nodes.is_empty()).then(|| {
        markup!(
            " The {{dropped}} {nodes} {hold} only zeros, so {count} as {counted_as}.",
            nodes = named("node", &nodes),
            hold = agreeing(&nodes, "holds", "hold"),
            count = agreeing(&nodes, "it counts", "they count"),
            counted_as,
        )
    })
}
