//! A scenario: the shared case, with the settings of one tab. A tab never reads another tab's parameters.
//!
//! In the sentences, braces mark a term with a tooltip or coloured text: see `lab::text::markup`.

use std::rc::Rc;

use super::faults::check_node;
use super::responses::Responses;
use super::spec::BuiltCode;
use super::stored::Case;
use crate::codec::error::counted;
use crate::lab::link::error::{LinkError, Result};
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::text::Markup;
use crate::{Check, Code, Decoder, Schedule, Symbol};

/// An operation, without its settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OperationKind {
    Decode,
    Repair,
    Update,
}

/// A case, and what is done with it.
pub struct Scenario {
    pub case: Rc<Case>,
    pub operation: Operation,
}

pub enum Operation {
    Decode(DecodeSettings),
    Repair(RepairSettings),
    Update(UpdateSettings),
}

pub struct DecodeSettings {
    /// How each node answers, and in which order they are asked.
    pub nodes: Responses,
    pub decoder: Decoder,
    /// When the collector asks more nodes.
    pub schedule: Schedule,
}

pub struct RepairSettings {
    pub nodes: Responses,
    /// The node to rebuild.
    pub lost: usize,
    /// The nodes that may be asked, in order. There are at least d.
    pub helpers: Vec<usize>,
}

#[derive(Clone, Copy)]
pub struct UpdateSettings {
    /// The index of the message symbol that changes.
    pub position: usize,
    /// That symbol's new value.
    pub to: Symbol,
}

impl Scenario {
    pub fn read(link: &Link, built: &BuiltCode, operation: OperationKind) -> Result<Scenario> {
        let case = Rc::new(Case::read(link, built)?);
        let code = &*case.code;
        let operation = match operation {
            OperationKind::Decode => Operation::Decode(DecodeSettings {
                nodes: Responses::read(link, &case, None)?,
                decoder: link.choice(Param::Decoder, Decoder::ALL)?.unwrap_or_default(),
                schedule: link.choice(Param::Schedule, Schedule::ALL)?.unwrap_or_default(),
            }),
            OperationKind::Repair => {
                let lost = link.number(Param::Lost)?.unwrap_or(0);
                check_node(code, Param::Lost, lost)?;
                let nodes = Responses::read(link, &case, Some(lost))?;
                let helpers = read_helpers(link, code, lost, &nodes.order)?;
                Operation::Repair(RepairSettings { nodes, lost, helpers })
            }
            OperationKind::Update => {
                let position = link.number(Param::Position)?.unwrap_or(0);
                // This empty update only refuses a position that the message does not have.
                code.update(position, 0, 0)?;
                let to = link.symbol(Param::To, &code.field)?;
                Operation::Update(UpdateSettings {
                    position,
                    to: to.unwrap_or(case.message[position] ^ 1),
                })
            }
        };
        Ok(Scenario { case, operation })
    }

    /// The node that is being repaired, if this is a repair.
    pub fn lost_node(&self) -> Option<usize> {
        match &self.operation {
            Operation::Repair(repair) => Some(repair.lost),
            Operation::Decode(_) | Operation::Update(_) => None,
        }
    }

    pub fn is_joint(&self) -> bool {
        matches!(self.operation, Operation::Decode(DecodeSettings { decoder: Decoder::Joint, .. }))
    }

    /// Whether an accepted result proves to the receiver what every node should have sent.
    /// Only a message's digest does: a check inside the message can be forged, and lies can cancel in
    /// a repaired column.
    pub fn result_is_certain(&self) -> bool {
        matches!(self.operation, Operation::Decode(_)) && self.case.check == Check::Digest
    }

    /// `None` in an update, which asks no node.
    pub fn responses(&self) -> Option<&Responses> {
        match &self.operation {
            Operation::Decode(DecodeSettings { nodes, .. })
            | Operation::Repair(RepairSettings { nodes, .. }) => Some(nodes),
            Operation::Update(_) => None,
        }
    }

    /// The nodes that may be asked, in their order.
    pub fn available_nodes(&self) -> &[usize] {
        match &self.operation {
            Operation::Decode(decoding) => &decoding.nodes.order,
            Operation::Repair(repairing) => &repairing.helpers,
            Operation::Update(_) => &[],
        }
    }

    /// What a node with this column sends: the whole column, or in a repair one symbol.
    fn packet(&self, column: &[Symbol]) -> Vec<Symbol> {
        let code = &self.case.code;
        match &self.operation {
            Operation::Repair(repairing) => {
                vec![code.field.dot(code.node_vector(repairing.lost), column)]
            }
            Operation::Decode(_) | Operation::Update(_) => column.to_vec(),
        }
    }

    /// What a node sends when it is asked. `None` if it is down.
    pub fn answer(&self, node: usize) -> Option<Vec<Symbol>> {
        Some(self.packet(self.responses()?.sent[node].as_ref()?))
    }

    pub fn honest_answer(&self, node: usize) -> Vec<Symbol> {
        self.packet(&self.case.column(node))
    }

    pub fn lies(&self, node: usize) -> bool {
        self.answer(node).is_some_and(|answer| answer != self.honest_answer(node))
    }

    /// Those of `nodes` that lie, in the same order.
    pub fn liars_among(&self, nodes: &[usize]) -> Vec<usize> {
        nodes.iter().copied().filter(|&node| self.lies(node)).collect()
    }

    /// How many of the nodes that may be asked lie, and how many are down.
    pub fn fault_counts(&self) -> (usize, usize) {
        let down = self.available_nodes().iter().filter(|&&node| self.answer(node).is_none());
        (self.liars_among(self.available_nodes()).len(), down.count())
    }

    /// Sentences about this scenario that belong above the stage.
    pub fn notes(&self) -> Vec<Markup> {
        let mut notes = self.case.notes.clone();
        if self.responses().is_some_and(|nodes| nodes.forgery_failed) {
            notes.push(
                "A forger lies at random here: forging takes a {CRC}, one forger among the first k \
                 nodes read, and more bits on a node than the CRC has."
                    .into(),
            );
        }
        if self.is_joint() && self.case.check != Check::Digest {
            notes.push(
                "Without a {digest}, the joint decoder is easier to fool: it finds any k nodes that \
                 agree, and each try is one more chance for a short check to pass."
                    .into(),
            );
        }
        notes
    }
}

/// The helpers that the link names, or else every node but the lost one, in `order`.
fn read_helpers(link: &Link, code: &Code, lost: usize, order: &[usize]) -> Result<Vec<usize>> {
    let Some(helpers) = link.numbers(Param::Helpers)? else {
        return Ok(order.iter().copied().filter(|&node| node != lost).collect());
    };
    let refuse =
        |rule: String| Err(LinkError::new(Param::Helpers, format!("helpers names {rule}")));
    for (index, &node) in helpers.iter().enumerate() {
        check_node(code, Param::Helpers, node)?;
        if node == lost {
            return refuse(format!("node {node}, which is the one that is lost"));
        } else if helpers[..index].contains(&node) {
            return refuse(format!("node {node} twice"));
        }
    }
    if helpers.len() < code.d() {
        let given = counted(helpers.len(), "node");
        return refuse(format!("{given}, but a repair needs d = {}", code.d()));
    }
    Ok(helpers)
}
