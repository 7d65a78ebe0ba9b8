//! The error for input that breaks a rule.

use std::fmt::Display;

use super::parameters::named_choices;

pub(crate) type Result<T> = std::result::Result<T, Error>;

named_choices! {
    /// The parameter that an [`Error`] blames.
    pub(crate) enum Parameter {
        Kind = "kind",
        N = "n",
        K = "k",
        D = "d",
        M = "m",
        Polynomial = "polynomial",
        Generator = "generator",
        Gamma = "gamma",
        Delta = "delta",
        Message = "message",
        Data = "data",
        Check = "check",
        Symbols = "symbols",
        Digest = "digest",
        Nodes = "nodes",
        Order = "order",
        Decoder = "decoder",
        Schedule = "schedule",
        Lost = "lost",
        Column = "column",
        Position = "position",
        From = "from",
        To = "to",
        P = "p",
        Runs = "runs",
        Shards = "shards",
        Patches = "patches",
        Wanted = "wanted",
        Needed = "needed",
        Range = "range",
    }
}

/// Input that breaks a rule. Its message names the value and the rule.
///
/// Too many faulty nodes are not an error: decoding then succeeds in returning no message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    parameter: Parameter,
    message: String,
}

impl Error {
    /// The name of the input at fault, such as `"d"`, `"polynomial"` or `"message"`.
    pub fn parameter(&self) -> &'static str {
        self.parameter.name()
    }

    /// The same as `parameter`, as a value that the page can match on.
    pub(crate) fn blamed(&self) -> Parameter {
        self.parameter
    }

    pub(crate) fn new(parameter: Parameter, message: impl Into<String>) -> Error {
        Error { parameter, message: message.into() }
    }

    /// The error for a `text` that is none of the names in `choices`.
    pub(crate) fn unknown_choice(parameter: Parameter, text: &str, choices: &[&str]) -> Error {
        let (text, choices) = (quoted(text), choices.join(", "));
        Error::new(parameter, format!("{parameter} is {text}, but must be one of: {choices}"))
    }
}

/// A user's text for an error message, cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("“{}…”", &text[..end]),
        None => format!("“{text}”"),
    }
}

/// A count with its noun in the right number: "1 symbol", "2 symbols".
pub(crate) fn counted(count: usize, noun: impl Display) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
