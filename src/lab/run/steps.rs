//! The steps of a scenario. The work is done in pieces, so that the page can draw between them.

use std::rc::Rc;

use super::event::{Asked, Event};
use super::record::{Ending, Record, RoundSteps};
use super::update::{self, Comparison};
use super::{decoding, repair};
use crate::codec::decode::Collector;
use crate::lab::case::display::Cursor;
use crate::lab::case::scenario::{Operation, Scenario};

pub struct Step {
    pub round: usize,
    pub event: Event,
}

pub struct RoundSummary {
    pub record: Record,
    pub first_step: usize,
    /// Whether a result of this round passed its check.
    pub accepted: bool,
}

pub struct Run {
    pub scenario: Rc<Scenario>,
    pub steps: Vec<Step>,
    pub rounds: Vec<RoundSummary>,
    /// `None` for an update, and while rounds remain.
    pub ending: Option<Ending>,
    /// An update's effect under each generator that has been computed so far. The case's own generator is
    /// first.
    pub comparisons: Vec<Comparison>,
    pub is_finished: bool,
    /// The decoder's state between two rounds of a decode. Otherwise it is `None`.
    collector: Option<Collector>,
}

impl Run {
    /// Starts a run with no steps. The first `advance` gives at least one.
    pub fn new(scenario: &Rc<Scenario>) -> Run {
        Run {
            scenario: scenario.clone(),
            steps: Vec::new(),
            rounds: Vec::new(),
            ending: None,
            comparisons: Vec::new(),
            is_finished: false,
            collector: None,
        }
    }

    /// Runs the scenario to its end at once.
    pub fn whole(scenario: &Rc<Scenario>) -> Run {
        let mut run = Run::new(scenario);
        while !run.is_finished {
            run.advance();
        }
        run
    }

    /// Does one round of a decode, one generator of an update, or a whole repair.
    pub fn advance(&mut self) {
        let scenario = self.scenario.clone();
        match &scenario.operation {
            _ if self.is_finished => {}
            Operation::Decode(settings) => {
                let mut collector = self
                    .collector
                    .take()
                    .unwrap_or_else(|| decoding::collector(&scenario.case, settings));
                let (round_steps, goes_on) = decoding::next_round(&scenario, &mut collector);
                let late = round_steps
                    .map(|round_steps| self.add_round(round_steps))
                    .err()
                    .unwrap_or_default();
                match goes_on {
                    true => self.collector = Some(collector),
                    false => self.end(late, decoding::ending(&scenario.case, collector)),
                }
            }
            Operation::Repair(repairing) => {
                let (rounds, late, ending) = repair::run(&scenario, repairing);
                rounds.into_iter().for_each(|round_steps| self.add_round(round_steps));
                self.end(late, ending);
            }
            Operation::Update(updating) => {
                if self.rounds.is_empty() {
                    self.add_round((Record::None, vec![Event::Rewritten, Event::Compared]));
                }
                let mut all = update::generators(&scenario.case);
                // The case's own generator is computed first, since the first step shows it.
                let own = all.iter().position(|&each| each == scenario.case.code.generator());
                all[..=own.unwrap_or(0)].rotate_right(1);
                let next = all[self.comparisons.len()];
                self.comparisons.push(update::compare(&scenario.case, *updating, next));
                self.is_finished = self.comparisons.len() == all.len();
            }
        }
    }

    fn add_round(&mut self, (record, events): RoundSteps) {
        let round = self.rounds.len();
        let accepted = events.iter().any(Event::accepts);
        self.rounds.push(RoundSummary { record, first_step: self.steps.len(), accepted });
        self.steps.extend(events.into_iter().map(|event| Step { round, event }));
    }

    /// Adds the last step. `late` are the nodes that were asked for a round that could not be made.
    fn end(&mut self, late: Asked, ending: Ending) {
        if self.rounds.is_empty() {
            self.add_round((Record::None, Vec::new()));
        }
        self.steps.push(Step { round: self.rounds.len() - 1, event: Event::Ended(late) });
        (self.ending, self.is_finished) = (Some(ending), true);
    }

    /// The step that a cursor stands for, or `None` if the run has not come that far yet.
    pub fn step_at(&self, cursor: Cursor) -> Option<usize> {
        match cursor {
            Cursor::At(step) if step < self.steps.len() => Some(step),
            Cursor::At(_) | Cursor::End => self.is_finished.then(|| self.steps.len() - 1),
        }
    }

    /// Everyone who has been asked, up to and including a step.
    pub fn asked_by(&self, step: usize) -> Asked {
        let mut all = Asked::default();
        self.steps[..=step]
            .iter()
            .filter_map(|step| step.event.asked())
            .for_each(|asked| all.add(asked));
        all
    }

    /// The numbers of a round's steps.
    pub fn steps_of(&self, round: usize) -> std::ops::Range<usize> {
        let end = self.rounds.get(round + 1).map_or(self.steps.len(), |next| next.first_step);
        self.rounds[round].first_step..end
    }
}
