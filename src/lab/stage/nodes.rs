//! Each node at one step: what is true of it, and what the collector makes of it.

use crate::lab::case::scenario::{Operation, Scenario};
use crate::lab::run::event::Event;
use crate::lab::run::record::Outcome;
use crate::lab::run::steps::Run;
use crate::lab::run::update::UpdateEffect;
use crate::{Check, Symbol};

/// The node's true state, where the view shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeHealth {
    /// The collector cannot tell.
    Unknown,
    Healthy,
    Lying,
    Down,
    /// The node that a repair is to rebuild.
    Lost,
    Rebuilt,
    /// An update changes some of the node's symbols.
    Rewritten,
    /// A node of the longer code from which this one is made. It always stores zeros.
    Dropped,
}

/// What the collector makes of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReadStatus {
    Unasked,
    /// The node was asked, and gave no answer.
    Silent,
    Answered,
    /// A repair tries to do without this node.
    LeftOut,
    /// The decoder takes the node for a liar, but no check has confirmed that.
    Suspected,
    /// The node contradicts the true message, which has passed a check.
    Caught,
    /// The node contradicts a result that passed a check, but that result is false or may be.
    Blamed,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NodeState {
    pub health: NodeHealth,
    pub status: ReadStatus,
    /// The node's column, if the view shows it. A symbol is `None` where a lesson hides it.
    pub column: Vec<Option<Symbol>>,
    /// The column that the node sends instead, or will hold after an update. Empty if that is its own column.
    pub replacement: Vec<Symbol>,
    /// How many symbols have gone along the node's wire so far.
    pub traffic: usize,
    /// The symbols that go along the node's wire in this step.
    pub packet: Vec<Symbol>,
}

impl NodeHealth {
    /// The word on the node's card, which is also a CSS class.
    pub fn word(self) -> &'static str {
        match self {
            NodeHealth::Unknown => "",
            NodeHealth::Healthy => "healthy",
            NodeHealth::Lying => "lying",
            NodeHealth::Down => "down",
            NodeHealth::Lost => "lost",
            NodeHealth::Rebuilt => "rebuilt",
            NodeHealth::Rewritten => "changes",
            NodeHealth::Dropped => "dropped",
        }
    }
}

impl ReadStatus {
    pub fn word(self) -> &'static str {
        match self {
            ReadStatus::Unasked => "",
            ReadStatus::Silent => "silent",
            ReadStatus::Answered => "read",
            ReadStatus::LeftOut => "left out",
            ReadStatus::Suspected => "suspected",
            ReadStatus::Caught => "caught",
            ReadStatus::Blamed => "blamed",
        }
    }

    pub fn has_answered(self) -> bool {
        !matches!(self, ReadStatus::Unasked | ReadStatus::Silent)
    }
}

impl NodeState {
    pub fn dropped(alpha: usize) -> NodeState {
        NodeState {
            health: NodeHealth::Dropped,
            status: ReadStatus::Unasked,
            column: vec![Some(0); alpha],
            replacement: Vec::new(),
            traffic: 0,
            packet: Vec::new(),
        }
    }
}

fn known(symbols: Vec<Symbol>) -> Vec<Option<Symbol>> {
    symbols.into_iter().map(Some).collect()
}

/// Every node's state at this step. Without `shows_truth`, a state has only what the receiver can know.
pub fn states(run: &Run, step: usize, shows_truth: bool) -> Vec<NodeState> {
    let scenario = &*run.scenario;
    let event = &run.steps[step].event;
    let lost = match &scenario.operation {
        Operation::Update(_) => {
            return run.comparisons[0].1.iter().flat_map(|own| rewritten(own)).collect();
        }
        Operation::Repair(repairing) => Some(repairing.lost),
        Operation::Decode(_) => None,
    };
    // In a repair, a helper is asked in one step and sends its symbol in the next.
    let (sending, waiting): (&[usize], &[usize]) = match event {
        Event::Asked { asked, .. } | Event::Ended(asked) => (&asked.answered, &[]),
        Event::HelpersAsked(asked) => (&[], &asked.answered),
        Event::SymbolsSent { by } => (by, &[]),
        _ => (&[], &[]),
    };
    let result = run.ending.as_ref().and_then(|ending| ending.result.clone());
    let state = |(node, status): (usize, ReadStatus)| {
        let mut state = seen(scenario, node, status, shows_truth);
        if Some(node) == lost {
            let rebuilt = result.clone().filter(|_| matches!(event, Event::Ended(_)));
            state.health = if rebuilt.is_some() { NodeHealth::Rebuilt } else { NodeHealth::Lost };
            (state.column, state.replacement) = (known(rebuilt.unwrap_or_default()), Vec::new());
        } else if status.has_answered() && !waiting.contains(&node) {
            let answer = scenario.answer(node).unwrap_or_default();
            state.traffic = answer.len();
            state.packet = if sending.contains(&node) { answer } else { Vec::new() };
        }
        state
    };
    statuses(run, step, shows_truth).into_iter().enumerate().map(state).collect()
}

/// A node's health and symbols as the view shows them, with no traffic yet.
fn seen(scenario: &Scenario, node: usize, status: ReadStatus, shows_truth: bool) -> NodeState {
    let stored = scenario.case.column(node);
    let sent = scenario.responses().and_then(|nodes| nodes.sent[node].clone());
    let (health, column, replacement) = match sent {
        None if shows_truth || status == ReadStatus::Silent => {
            (NodeHealth::Down, Vec::new(), Vec::new())
        }
        Some(sent) if shows_truth => {
            let health = if scenario.lies(node) { NodeHealth::Lying } else { NodeHealth::Healthy };
            let replacement = if sent == stored { Vec::new() } else { sent };
            (health, stored, replacement)
        }
        // A newcomer never sees a helper's column.
        Some(sent)
            if status.has_answered() && matches!(scenario.operation, Operation::Decode(_)) =>
        {
            (NodeHealth::Unknown, sent, Vec::new())
        }
        _ => (NodeHealth::Unknown, Vec::new(), Vec::new()),
    };
    NodeState { health, status, column: known(column), replacement, traffic: 0, packet: Vec::new() }
}

/// What the receiver makes of each node at this step. Once the round has accepted a result, the nodes that
/// contradict it are marked. Until then, the round's latest suspects are.
fn statuses(run: &Run, step: usize, shows_truth: bool) -> Vec<ReadStatus> {
    let mut statuses = vec![ReadStatus::Unasked; run.scenario.case.code.n()];
    // A dropped node can be suspected too, but has no state.
    let mut set = |nodes: &[usize], status| {
        for &node in nodes {
            if let Some(current) = statuses.get_mut(node) {
                *current = status;
            }
        }
    };
    let asked = run.asked_by(step);
    set(&asked.answered, ReadStatus::Answered);
    set(&asked.silent, ReadStatus::Silent);

    let round = &run.steps[run.rounds[run.steps[step].round].first_step..=step];
    match run.ending.as_ref().filter(|_| round.iter().any(|step| step.event.accepts())) {
        Some(ending) => {
            let is_unchecked = matches!(run.scenario.operation, Operation::Decode(_))
                && run.scenario.case.check == Check::None;
            let status = match ending.outcome {
                _ if is_unchecked => ReadStatus::Suspected,
                // The receiver's own view must not depend on what it cannot know.
                _ if !shows_truth && !run.scenario.result_is_certain() => ReadStatus::Blamed,
                Outcome::Recovered if ending.names_the_liars(&run.scenario, &asked.answered) => {
                    ReadStatus::Caught
                }
                Outcome::Recovered | Outcome::Wrong | Outcome::Failed => ReadStatus::Blamed,
            };
            set(&ending.located, status);
        }
        None if matches!(run.steps[step].event, Event::Ended(_)) => {}
        None => {
            for step in round {
                if let Event::WordDecoded { left_out: Some(node), .. } = step.event {
                    set(&[node], ReadStatus::LeftOut);
                }
            }
            set(
                round.iter().rev().find_map(|step| step.event.suspects()).unwrap_or(&[]),
                ReadStatus::Suspected,
            );
        }
    }
    statuses
}

/// The nodes in an update. Each that changes shows its new column beside its old one.
fn rewritten(rewrite: &UpdateEffect) -> Vec<NodeState> {
    let state = |((before, after), deltas): ((Vec<Symbol>, Vec<Symbol>), Vec<Symbol>)| {
        let packet: Vec<Symbol> = deltas.into_iter().filter(|&delta| delta != 0).collect();
        NodeState {
            health: if packet.is_empty() { NodeHealth::Unknown } else { NodeHealth::Rewritten },
            status: ReadStatus::Unasked,
            replacement: if packet.is_empty() { Vec::new() } else { after },
            column: known(before),
            traffic: packet.len(),
            packet: Vec::new(),
        }
    };
    let columns = rewrite.before.to_columns().into_iter().zip(rewrite.after().to_columns());
    columns.zip(rewrite.deltas.to_columns()).map(state).collect()
}
