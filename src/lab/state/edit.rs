//! The changes that the page's own controls make, and how each is written into a link.

use crate::codec::random::{Purpose, Random};
use crate::lab::case::display::{Cursor, Layout};
use crate::lab::case::faults::{self, Fault, Faults};
use crate::lab::case::scenario::Scenario;
use crate::lab::case::stored::{Case, CheckKind};
use crate::lab::experiments::plan::Series;
use crate::lab::learn::exercises::Topic;
use crate::lab::learn::exercises::homework::Sheet;
use crate::lab::learn::questions::Move;
use crate::lab::link::param::{Param, ParamGroup};
use crate::lab::link::params::Link;
use crate::lab::text::notation::Format;
use crate::lab::text::phrases::joined;
use crate::{Decoder, Generator, Kind, Schedule, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Kind(Kind),
    /// m, or `None` for the smallest field that fits.
    FieldBits(Option<u32>),
    Generator(Generator),
    Message(Vec<Symbol>),
    /// A message that is given as text.
    Text(&'static str),
    /// A message that is drawn from this seed.
    RandomMessage(u64),
    /// Puts the message back as it was typed in this link.
    RestoreMessage(Link),
    Faults(Faults),
    /// The order in which nodes are asked.
    Order(Vec<usize>),
    Check(CheckKind),
    Decoder(Decoder),
    /// Switches to the joint decoder, and goes to its last step.
    TryJointDecoder,
    Schedule(Schedule),
    /// The node to repair.
    Lost(usize),
    /// The message symbol that an update changes.
    Position(usize),
    /// The decoders that an experiment compares.
    Series(Vec<Series>),
    /// The kinds of exercise on the homework sheets.
    Homework(Vec<Topic>),
    Sheet(Sheet),
    Format(Format),
    Layout(Layout),
    /// Whether the page marks the lies.
    Truth(bool),
    /// Whether the page is shown for a projector.
    Present(bool),
    Step(Cursor),
}

impl Edit {
    /// Writes the edit into `link`, and returns the parameter that it is about.
    pub fn write(&self, link: &mut Link) -> Param {
        let (param, text) = self.value();
        link.set(param, text.as_deref());
        for &stale in outdated_by(param) {
            link.set(stale, None);
        }
        match self {
            Edit::RandomMessage(seed) => link.set(Param::Seed, Some(&seed.to_string())),
            Edit::RestoreMessage(earlier) => {
                *link = link.clone().copying_groups(earlier, &[ParamGroup::Message])
            }
            Edit::TryJointDecoder => _ = Edit::Step(Cursor::End).write(link),
            _ => {}
        }
        param
    }

    /// The parameter and its text, or `None` to remove it. A menu's default is left out, which keeps links
    /// short.
    fn value(&self) -> (Param, Option<String>) {
        fn unless_default<T: Default + PartialEq + ToString>(value: &T) -> Option<String> {
            (*value != T::default()).then(|| value.to_string())
        }
        match self {
            Edit::Kind(kind) => (Param::Kind, Some(kind.to_string())),
            Edit::FieldBits(m) => (Param::M, m.map(|m| m.to_string())),
            Edit::Generator(generator) => (Param::Generator, unless_default(generator)),
            Edit::Message(symbols) => (Param::Message, Some(joined(symbols, ","))),
            Edit::Text(text) => (Param::Text, Some(text.to_string())),
            Edit::RandomMessage(_) | Edit::RestoreMessage(_) => (Param::Message, None),
            Edit::Faults(faults) => (Param::Faults, Some(faults::to_text(faults))),
            Edit::Order(order) => (Param::Order, Some(joined(order, ","))),
            Edit::Check(check) => (Param::Check, unless_default(check)),
            Edit::Decoder(decoder) => (Param::Decoder, unless_default(decoder)),
            Edit::TryJointDecoder => Edit::Decoder(Decoder::Joint).value(),
            Edit::Schedule(schedule) => (Param::Schedule, unless_default(schedule)),
            Edit::Lost(node) => (Param::Lost, Some(node.to_string())),
            Edit::Position(position) => (Param::Position, Some(position.to_string())),
            Edit::Series(series) => (Param::Series, Some(joined(series, ","))),
            Edit::Homework(topics) => (Param::Homework, Some(joined(topics, ","))),
            Edit::Sheet(sheet) => (Param::Sheet, unless_default(sheet)),
            Edit::Format(format) => (Param::Format, unless_default(format)),
            Edit::Layout(layout) => (Param::Layout, unless_default(layout)),
            Edit::Truth(is_shown) => (Param::Truth, Some(u8::from(*is_shown).to_string())),
            Edit::Present(is_on) => (Param::Present, is_on.then(|| "1".into())),
            Edit::Step(cursor) => (Param::Step, Some(cursor.to_string())),
        }
    }

    /// The edit that a lesson's move makes. An answer or a change of picture is not in the link.
    pub fn of_move(lesson_move: &Move) -> Option<Edit> {
        Some(match lesson_move.clone() {
            Move::Faults(faults) => Edit::Faults(faults),
            Move::Message(symbols) => Edit::Message(symbols),
            Move::Check(check) => Edit::Check(check),
            Move::Decoder(decoder) => Edit::Decoder(decoder),
            Move::Step(cursor) => Edit::Step(cursor),
            Move::Answer(_) | Move::Picture(_) => return None,
        })
    }

    pub fn next_random_message(case: &Case) -> Edit {
        Edit::RandomMessage(case.seed.wrapping_add(1))
    }

    /// Changes one node's fault, and keeps the others.
    /// `None` heals the node.
    pub fn fault(scenario: &Scenario, node: usize, fault: Option<Fault>) -> Edit {
        let mut faults =
            scenario.responses().map(|responses| responses.faults.clone()).unwrap_or_default();
        if let Some(current) = faults.get_mut(node) {
            *current = fault;
        }
        Edit::Faults(faults)
    }

    /// Gives `count` nodes this fault, and heals the rest. Each `draw` picks other nodes.
    pub fn random_faults(scenario: &Scenario, count: usize, fault: &Fault, draw: usize) -> Edit {
        let mut faults = vec![None; scenario.case.code.n()];
        let mut nodes = shuffled_nodes(&scenario.case, draw);
        nodes.retain(|node| scenario.available_nodes().contains(node));
        for &node in nodes.iter().take(count) {
            faults[node] = Some(fault.clone());
        }
        Edit::Faults(faults)
    }

    /// Shuffles the order in which nodes are asked. Each `draw` gives another shuffle.
    pub fn random_order(case: &Case, draw: usize) -> Edit {
        Edit::Order(shuffled_nodes(case, draw))
    }
}

/// The parameters that made sense only with the old value of `param`.
fn outdated_by(param: Param) -> &'static [Param] {
    match param {
        Param::M => &[Param::Polynomial],
        Param::Check => &[Param::Symbols],
        Param::Position => &[Param::To],
        Param::Lost => &[Param::Helpers],
        Param::Message => &[Param::Text, Param::To],
        Param::Text => &[Param::Message],
        _ => &[],
    }
}

fn shuffled_nodes(case: &Case, draw: usize) -> Vec<usize> {
    Random::new(case.seed, Purpose::Choice, draw).permutation(case.code.n())
}
