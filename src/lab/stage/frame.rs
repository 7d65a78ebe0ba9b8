//! The whole of one step. The sentence, the picture and the exports are all made from it.

use std::rc::Rc;

use super::layout::nodes::{CardContent, NodeRow};
use super::nodes::{self, NodeState};
use super::step_figures::Role;
use super::step_figures::{ENCODING, FigureRef, figures_of_step, input};
use super::stepper::{self, Phase, StepperItem};
use crate::codec::error::counted;
use crate::lab::builders::round::RoundFigures;
use crate::lab::case::scenario::{Operation, Scenario};
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::Figure;
use crate::lab::figure::table::{Mark, Table};
use crate::lab::run::event::{Block, Event};
use crate::lab::run::record::Ending;
use crate::lab::run::steps::Run;

/// Codes with at most this many nodes are never drawn as heat maps.
const SMALL_CODE: usize = 8;

/// A figure as one step shows it.
#[derive(Clone, PartialEq)]
pub struct StepFigure {
    pub reference: FigureRef,
    pub figure: Figure,
    /// Whether the reader is in the receiver's view, and the receiver does not have this figure.
    pub is_unseen: bool,
}

#[derive(Clone)]
pub struct Frame {
    pub scenario: Rc<Scenario>,
    /// Makes any figure of the step's round, whether the step shows it or not.
    pub round_figures: Rc<RoundFigures>,
    /// The step's index in the whole run.
    pub step: usize,
    pub round: usize,
    pub event: Event,
    pub nodes: Vec<NodeState>,
    /// The step's inputs and results, from left to right.
    pub figures: Vec<StepFigure>,
    /// Every figure that the round has come to by this step.
    pub figures_so_far: Vec<Id>,
    /// The buttons for the round's phases.
    pub stepper: Vec<StepperItem>,
    /// How the run ended. Only the last step has this.
    pub ending: Option<Ending>,
    /// Whether the number of symbols moved is shown. A lesson hides it while it asks for that number.
    pub shows_traffic: bool,
}

impl Frame {
    /// `round_figures` must belong to the step's round.
    pub fn new(run: &Run, step: usize, round_figures: &Rc<RoundFigures>) -> Frame {
        let round = run.steps[step].round;
        let event = run.steps[step].event.clone();
        let truth = round_figures.context.shows_truth;
        // A repair round that leaves one helper out asks no new node. It uses the previous round's columns.
        let mut figures_so_far = match run.steps[run.rounds[round].first_step].event {
            Event::WordDecoded { .. } => vec![Id::Y, Id::LostVector],
            _ => Vec::new(),
        };
        for reference in
            (run.rounds[round].first_step..=step).flat_map(|step| figures_of_step(run, step, truth))
        {
            if reference.role != Role::Working && !figures_so_far.contains(&reference.id) {
                figures_so_far.push(reference.id);
            }
        }
        let mut frame = Frame {
            scenario: run.scenario.clone(),
            round_figures: round_figures.clone(),
            nodes: nodes::states(run, step, truth),
            figures: Vec::new(),
            stepper: stepper::items(run, round),
            ending: run.ending.clone().filter(|_| matches!(event, Event::Ended(_))),
            shows_traffic: true,
            step,
            round,
            event,
            figures_so_far,
        };
        frame.figures = frame.resolve(&figures_of_step(run, step, truth));
        frame
    }

    pub fn phase(&self) -> Phase {
        stepper::phase_of(&self.event)
    }

    /// Whether the reader sees what is true, and not only what the receiver can know.
    pub fn shows_truth(&self) -> bool {
        self.round_figures.context.shows_truth
    }

    /// Makes the figures that these references name, marked for this step. Missing ones are skipped.
    pub fn resolve(&self, references: &[FigureRef]) -> Vec<StepFigure> {
        let resolve = |&reference: &FigureRef| {
            let mut figure = self.round_figures.figure(reference.id)?;
            if let (Figure::Matrix(matrix), Some(mark)) = (&figure, self.marking(reference.id)) {
                figure = Figure::Matrix(matrix.redrawn(&mark));
            }
            Some(StepFigure { reference, figure, is_unseen: self.is_unseen(reference.id) })
        };
        let mut figures: Vec<StepFigure> = references.iter().filter_map(resolve).collect();
        share_colours(&mut figures);
        figures
    }

    fn is_unseen(&self, id: Id) -> bool {
        let is_stored = matches!(id, Id::Message | Id::U | Id::C);
        !self.shows_truth()
            && match self.scenario.operation {
                Operation::Decode(_) => is_stored,
                // The helpers keep their columns, and send only one symbol each.
                Operation::Repair(_) => is_stored || id == Id::Y,
                Operation::Update(_) => false,
            }
    }

    /// Lists U, G and C, and then every figure of the round up to this step.
    pub fn whole_round(&self) -> Vec<FigureRef> {
        let rest = self
            .figures_so_far
            .iter()
            .filter(|&&id| ENCODING.iter().all(|reference| reference.id != id));
        ENCODING.into_iter().chain(rest.map(|&id| input(id))).collect()
    }

    /// The matrices that scripts may look for, on view or not: at the end, and throughout an update.
    pub fn hidden_tables(&self) -> Vec<Id> {
        let updated =
            self.round_figures.comparisons.iter().map(|&(generator, _)| Id::Updated(generator));
        let is_wanted = self.ending.is_some() || !self.round_figures.comparisons.is_empty();
        let round_figures = self
            .whole_round()
            .into_iter()
            .map(|reference| reference.id)
            .filter(|id| !matches!(id, Id::Updated(_)));
        round_figures
            .filter(|id| !matches!(id, Id::Vectors | Id::Delta | Id::QHat | Id::S))
            .chain(updated)
            .filter(|_| is_wanted)
            .collect()
    }

    /// How this step changes a matrix's marks, if it does. Most arms mark the cells that the step works from.
    fn marking(&self, id: Id) -> Option<Box<dyn Fn(Table) -> Table + '_>> {
        let k = self.scenario.case.code.k();
        let among = |nodes: &[usize], labels: &[usize]| -> Vec<bool> {
            labels.iter().map(|node| nodes.contains(node)).collect()
        };
        Some(match (id, &self.event) {
            (Id::PHat | Id::QHat, Event::BlocksRecovered { from }) => Box::new(move |table| {
                let chosen = among(from, &table.columns.labels);
                table.mark(Mark::Chosen, &|i, j| chosen[i] && chosen[j])
            }),
            (Id::Vectors, Event::BlocksRecovered { from }) => Box::new(move |table| {
                let chosen = among(from, &table.rows.labels);
                table.mark(Mark::Chosen, &|i, _| chosen[i])
            }),
            (Id::Vectors, Event::LowerSolved | Event::UpperSolved { .. }) => {
                Box::new(move |table| table.mark(Mark::Chosen, &|_, j| j < k))
            }
            (Id::Y, Event::Multiplied) => Box::new(|table| {
                table.with_zero_columns(self.scenario.case.code.shape.dropped_nodes())
            }),
            (Id::Y, Event::Checked { trusted, .. }) if !trusted.is_empty() => {
                Box::new(move |table| {
                    let chosen = among(trusted, &table.columns.labels);
                    table.mark(Mark::Chosen, &|_, j| chosen[j])
                })
            }
            (Id::Y, Event::RowsDecoded(rows)) if rows.block == Block::Lower => {
                Box::new(move |table| table.mark(Mark::Chosen, &|row, _| row >= k))
            }
            (Id::Lower, Event::RowsDecoded(rows)) if rows.block == Block::Lower => {
                Box::new(|table| Table { votes: Vec::new(), ..table })
            }
            _ => return None,
        })
    }

    /// A card for each node. In a decode or a repair, cards for the dropped nodes follow. Those are the nodes
    /// of the longer code from which this one is made, and they store only zeros.
    pub fn cards(&self) -> Vec<NodeState> {
        let code = &self.scenario.case.code;
        let dropped = if self.scenario.responses().is_some() { code.shape.dropped() } else { 0 };
        [self.nodes.clone(), vec![NodeState::dropped(code.alpha()); dropped]].concat()
    }

    pub fn is_small_code(&self) -> bool {
        self.nodes.len() <= SMALL_CODE
    }

    /// What the layout needs to know of the cards.
    pub fn node_row(&self) -> NodeRow {
        let cards = self.cards();
        let content = CardContent::Symbols {
            digits: self.round_figures.context.notation.width(),
            has_replacement: cards.iter().map(|card| !card.replacement.is_empty()).collect(),
            allows_stripes: !self.is_small_code(),
        };
        NodeRow { count: cards.len(), rows: self.scenario.case.code.alpha(), content }
    }

    /// The nodes that have answered so far, ascending.
    pub fn answered(&self) -> Vec<usize> {
        (0..self.nodes.len()).filter(|&node| self.nodes[node].status.has_answered()).collect()
    }

    /// Returns the receiver's name, and how many symbols it has received or will send.
    pub fn receiver(&self) -> (&'static str, String) {
        let symbols = counted(self.nodes.iter().map(|node| node.traffic).sum(), "symbol");
        let (name, moved) = match self.scenario.operation {
            Operation::Decode(_) => ("{Collector}", "read"),
            Operation::Repair(_) => ("{Newcomer}", "received"),
            Operation::Update(_) => ("Writer", "to send"),
        };
        (name, if self.shows_traffic { format!("{symbols} {moved}") } else { String::new() })
    }
}

/// Gives each cell the hue of its number in the equations, and each of those numbers its cell's marks.
fn share_colours(figures: &mut [StepFigure]) {
    for index in 0..figures.len() {
        let Figure::Working(mut working) = figures[index].figure.clone() else { continue };
        for number in Rc::make_mut(&mut working).numbers_mut() {
            let Some(cell) = number.cell else { continue };
            let owner = figures.iter_mut().find(|figure| figure.reference.id == cell.of);
            if let Some(StepFigure { figure: Figure::Matrix(matrix), .. }) = owner {
                let entry = Rc::make_mut(&mut matrix.table).at_mut(cell.row, cell.column);
                entry.hue = number.entry.hue;
                number.entry = *entry;
            }
        }
        figures[index].figure = Figure::Working(working);
    }
}
