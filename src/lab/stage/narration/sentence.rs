//! What is said of a step, and phrases that several steps share.

use crate::lab::stage::frame::Frame;
use crate::lab::text::phrases::{agreeing, named, subject};

/// In markup.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sentence {
    pub what: String,
    pub why: String,
}

impl Sentence {
    pub fn new(what: impl Into<String>, why: impl Into<String>) -> Sentence {
        Sentence { what: what.into(), why: why.into() }
    }

    pub fn whole(&self) -> String {
        format!("{} {}", self.what, self.why).trim_end().into()
    }
}

pub const GIVES_UP: &str = " This round gives up.";

pub fn silent(nodes: &[usize]) -> String {
    match nodes {
        [] => String::new(),
        _ => format!(" {} down.", subject("node", nodes, "is", "are")),
    }
}

/// Names the liars among `nodes`, if the truth is on view and there are any.
pub fn lying(frame: &Frame, nodes: &[usize]) -> String {
    match frame.scenario.liars_among(nodes) {
        liars if liars.is_empty() || !frame.shows_truth() => String::new(),
        liars => format!(" {{lie:{}.}}", subject("node", &liars, "lies", "lie")),
    }
}

pub fn suspected(nodes: &[usize]) -> String {
    format!("{{suspect:{} {} suspected}}", named("node", nodes), agreeing(nodes, "is", "are"))
}

/// What makes a codeword of this dimension one.
pub fn fix_the_rest(dimension: usize) -> &'static str {
    if dimension == 1 { "fixes the rest" } else { "fix the rest" }
}

/// Explains the dropped nodes, if the code has any.
pub fn dropped(frame: &Frame, doing: &str) -> String {
    match Vec::from_iter(frame.scenario.case.code.shape.dropped_nodes()) {
        nodes if nodes.is_empty() => String::new(),
        nodes => format!(
            " The {{dropped}} {} {} only zeros, so {} as {doing}.",
            named("node", &nodes),
            agreeing(&nodes, "holds", "hold"),
            agreeing(&nodes, "it counts", "they count"),
        ),
    }
}
