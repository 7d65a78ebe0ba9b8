//! What the codec recorded of a round, and how a run ends.

use std::rc::Rc;

use super::event::Event;
use crate::codec::parameters::named_choices;
use crate::codec::repair::RepairRound;
use crate::lab::case::scenario::Scenario;
use crate::{Symbol, trace};

#[derive(Clone)]
pub enum Record {
    Decoded(Rc<trace::Round>),
    Repaired(Rc<RepairRound>),
    /// An update, or a run in which too few nodes answered for any round.
    None,
}

impl Record {
    /// The nodes whose answers the round works from.
    pub fn nodes(&self) -> &[usize] {
        match self {
            Record::Decoded(round) => &round.nodes,
            Record::Repaired(round) => &round.helpers,
            Record::None => &[],
        }
    }
}

/// A round's record, and its steps.
pub type RoundSteps = (Record, Vec<Event>);

named_choices! {
    pub enum Outcome {
        Recovered = "recovered",
        // No result was accepted.
        Failed = "failed",
        // A false result was accepted.
        Wrong = "wrong",
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ending {
    pub outcome: Outcome,
    /// The message or the column that was accepted. `None` if the run failed.
    pub result: Option<Vec<Symbol>>,
    /// The nodes whose answers contradict `result`.
    pub located: Vec<usize>,
    /// How many different results were put to the check.
    pub candidates: usize,
}

impl Ending {
    /// Whether `located` are exactly the liars among `heard`. A correct column does not prove that:
    /// past capacity, an MSR repair can decode a false word whose errors cancel in the column.
    pub fn names_the_liars(&self, scenario: &Scenario, heard: &[usize]) -> bool {
        heard.iter().all(|node| scenario.lies(*node) == self.located.contains(node))
    }
}
