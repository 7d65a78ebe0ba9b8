//! Monte Carlo runs that really encode, corrupt and decode.

use super::code::Code;
use super::decode::{Collector, DecodeOptions, Decoder, Schedule};
use super::error::{Error, Parameter, Result};
use super::integrity::{Check, Digest};
use super::random::{Purpose, Random};
use crate::algebra::Symbol;

/// The most runs that one simulation may have.
pub const MAX_RUNS: usize = 1_000_000;

/// An experiment for [`Code::simulate`].
///
/// In each run a random message is encoded, each node lies with probability `p` by sending a
/// uniformly random other column, and the nodes are read in random order.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Simulation {
    /// The probability that a node lies.
    p: f64,
    runs: usize,
    seed: u64,
    decoder: Decoder,
    schedule: Schedule,
    check: Check,
}

impl Simulation {
    /// The paper's progressive decoder with a digest. One seed gives every decoder the same runs.
    pub fn new(p: f64, runs: usize, seed: u64) -> Simulation {
        let (decoder, schedule, check) = Default::default();
        Simulation { p, runs, seed, decoder, schedule, check }
    }

    /// Uses another decoder.
    pub fn decoder(self, decoder: Decoder) -> Simulation {
        Simulation { decoder, ..self }
    }

    /// Uses another reading schedule.
    pub fn schedule(self, schedule: Schedule) -> Simulation {
        Simulation { schedule, ..self }
    }

    /// Uses another integrity check.
    pub fn check(self, check: Check) -> Simulation {
        Simulation { check, ..self }
    }

    pub(crate) fn validate(&self, code: &Code) -> Result<()> {
        let Simulation { p, runs, .. } = *self;
        if !(0.0..=1.0).contains(&p) {
            return Err(Error::new(Parameter::P, format!("p = {p}, but p must be from 0 to 1")));
        }
        if !(1..=MAX_RUNS).contains(&runs) {
            let rule = format!("runs = {runs}, but runs must be from 1 to {MAX_RUNS}");
            return Err(Error::new(Parameter::Runs, rule));
        }
        code.check_fits(self.check)
    }

    /// Draws and encodes one run. The decoder and the schedule play no part in it.
    pub(crate) fn trial(&self, code: &Code, run: usize) -> Trial {
        let mut random = Random::new(self.seed, Purpose::Trial, run);
        let size = code.field.size();
        let mut message = random.symbols(size, code.message_length());
        message.truncate(message.len() - self.check.length());
        message.extend(self.check.tag(code.m(), &message));
        let order = random.permutation(code.n());
        let mut sent = code.encode_valid(&message).c.to_columns();
        for column in &mut sent {
            if random.happens(self.p) {
                *column = random.other_than(size, column);
            }
        }
        Trial { run, digest: Digest::of(&message), message, order, sent }
    }

    /// Decodes one run from what its nodes send, and only then compares the result with the message.
    pub(crate) fn decode(&self, code: &Code, trial: &Trial) -> Result<Tally> {
        let options = DecodeOptions::checked(self.check, Some(trial.digest))
            .order(trial.order.clone())
            .decoder(self.decoder)
            .schedule(self.schedule)
            .seed(self.seed);
        let mut collector = Collector::new(code, &options)?;
        while collector.next_round(code, &mut |node| Some(trial.sent[node].clone()))? {}

        let reads = collector.read().len() as u64;
        let has_failed = collector.message() != Some(&trial.message);
        Ok(Tally {
            runs: 1,
            failures: usize::from(has_failed),
            wrong_accepts: usize::from(has_failed && collector.message().is_some()),
            reads,
            squared_reads: reads * reads,
            first_failure: has_failed.then_some(trial.run),
        })
    }
}

/// One run's message and what its nodes send.
pub(crate) struct Trial {
    /// The run's number, from 0.
    run: usize,
    digest: Digest,
    pub message: Vec<Symbol>,
    /// The order in which the nodes are read.
    pub order: Vec<usize>,
    /// The column that each node sends, true or not.
    pub sent: Vec<Vec<Symbol>>,
}

/// What a simulation counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub(crate) runs: usize,
    /// The runs that did not end in the true message, wrong accepts included.
    pub(crate) failures: usize,
    pub(crate) wrong_accepts: usize,
    /// The nodes read, summed over the runs.
    pub(crate) reads: u64,
    /// The sum of the squares of each run's reads, for their variance.
    pub(crate) squared_reads: u64,
    /// The lowest number of a run that failed.
    pub(crate) first_failure: Option<usize>,
}

impl Tally {
    /// Adds other runs. The sum does not depend on the order in which tallies are added.
    pub(crate) fn add(&mut self, other: Tally) {
        self.runs += other.runs;
        self.failures += other.failures;
        self.wrong_accepts += other.wrong_accepts;
        self.reads += other.reads;
        self.squared_reads += other.squared_reads;
        self.first_failure = self.first_failure.into_iter().chain(other.first_failure).min();
    }

    /// The share of runs that did not end in the true message, wrong accepts included.
    pub fn failure_rate(&self) -> f64 {
        self.failures as f64 / self.runs.max(1) as f64
    }

    /// The mean number of nodes read in a run.
    pub fn mean_reads(&self) -> f64 {
        self.reads as f64 / self.runs.max(1) as f64
    }

    /// The number of runs in which the check accepted a false message.
    pub fn wrong_accepts(&self) -> usize {
        self.wrong_accepts
    }
}

impl Code {
    /// Runs an experiment. The result depends only on the code and the [`Simulation`].
    pub fn simulate(&self, simulation: &Simulation) -> Result<Tally> {
        simulation.validate(self)?;
        let mut tally = Tally::default();
        for run in 0..simulation.runs {
            tally.add(simulation.decode(self, &simulation.trial(self, run))?);
        }
        Ok(tally)
    }
}
