//! The progressive loop: ask, decode, check, ask more. It can pause between rounds.
//!
//! The collector is whoever reads the nodes. The three decoders are described at `Decoder` in `options.rs`.
//! The "earlier" one is `Decoder::Earlier`, the 2012 method that the paper compares itself with.

use super::mbr::MbrSolver;
use super::msr::MsrSolver;
use super::options::{DecodeOptions, Decoder, Schedule};
use super::rows::RowDecoder;
use super::trace::Round;
use super::{Decoded, Received, earlier, joint};
use crate::algebra::Symbol;
use crate::algebra::matrix::Matrix;
use crate::codec::code::Code;
use crate::codec::error::{Parameter, Result};
use crate::codec::integrity::Verifier;
use crate::codec::parameters::Kind;

/// The decoding state that is kept from round to round, for either kind of code.
enum Solver {
    /// Only `Decoder::Earlier` uses the `RowDecoder`.
    Msr(Box<MsrSolver>, RowDecoder),
    Mbr(MbrSolver),
}

/// One decode in progress.
pub(crate) struct Collector {
    decoder: Decoder,
    schedule: Schedule,
    /// Seeds the joint decoder's guesses.
    seed: u64,
    /// The nodes that have not been asked yet, in reading order.
    unasked: std::vec::IntoIter<usize>,
    received: Received,
    down: Vec<usize>,
    solver: Solver,
    verifier: Verifier,
    /// The record of the rounds, or `None` if no trace was asked for.
    rounds: Option<Vec<Round>>,
    finished: bool,
}

impl Collector {
    pub fn new(code: &Code, options: &DecodeOptions) -> Result<Collector> {
        let order = options.order.clone().unwrap_or_else(|| (0..code.n()).collect());
        code.check_order(&order)?;
        Ok(Collector {
            verifier: Verifier::new(code, options.check, options.digest)?,
            decoder: options.decoder,
            schedule: options.schedule,
            seed: options.seed,
            unasked: order.into_iter(),
            received: Received {
                nodes: Vec::with_capacity(code.n()),
                columns: Matrix::with_capacity(code.n(), code.alpha()),
            },
            down: Vec::new(),
            solver: match code.kind() {
                Kind::Msr => {
                    Solver::Msr(Box::new(MsrSolver::new(code, code.n())), Default::default())
                }
                Kind::Mbr => Solver::Mbr(MbrSolver::new(options.decoder != Decoder::Earlier)),
            },
            rounds: options.trace.then(Vec::new),
            finished: false,
        })
    }

    /// Asks more nodes and decodes. Returns whether there may be another round.
    pub fn next_round(
        &mut self,
        code: &Code,
        ask: &mut dyn FnMut(usize) -> Option<Vec<Symbol>>,
    ) -> Result<bool> {
        let (needed, wanted) = self.next_sizes(code);
        let known_down = self.down.len();
        while !self.finished && self.read().len() < wanted {
            // A node is asked only while enough remain to make a round with it.
            if self.read().len() + self.unasked.len() < needed {
                break;
            }
            let Some(node) = self.unasked.next() else { break };
            match ask(node) {
                Some(column) => {
                    code.check_column(
                        Parameter::Nodes,
                        &format_args!("node {node}'s column"),
                        &column,
                    )?;
                    self.received.nodes.push(node);
                    self.received.columns.push_row(&column);
                }
                None => self.down.push(node),
            }
        }
        self.finished |= self.read().len() < needed;
        if !self.finished {
            self.decode(code, known_down);
            self.finished = self.message().is_some();
        }
        Ok(!self.finished)
    }

    /// How many answers the next round needs in all, and how many it would take.
    fn next_sizes(&self, code: &Code) -> (usize, usize) {
        let read = self.read().len();
        let first = self.read().is_empty();
        let needed = match (self.schedule, self.decoder) {
            _ if first => code.k(),
            (Schedule::Progressive, Decoder::Joint) => read + 1,
            (Schedule::Progressive, Decoder::Earlier) => match code.kind() {
                Kind::Msr => read.max(code.d()) + 2,
                Kind::Mbr => read + 2,
            },
            (Schedule::Progressive, Decoder::Paper) => read + 2,
            (Schedule::All | Schedule::Once, _) => read + 1,
        };
        match self.schedule {
            Schedule::Once => (needed, code.n().max(needed)),
            Schedule::All if !first => (needed, code.n().max(needed)),
            _ => (needed, needed),
        }
    }

    /// Decodes the answers so far and checks the result. If that fails, the joint decoder goes on to
    /// search. `known_down` is how many nodes were down before this round.
    fn decode(&mut self, code: &Code, known_down: usize) {
        let trace = self.rounds.is_some();
        let read = self.read().len();
        let earlier = self.decoder == Decoder::Earlier;
        let first_k;
        let mut received = &self.received;
        let attempt = match &mut self.solver {
            Solver::Msr(_, rows) if earlier && read > code.d() => {
                earlier::solve(rows, code, received, trace)
            }
            // Short of d + 1 nodes, the earlier decoder has no use for more than k.
            Solver::Msr(solver, _) if earlier => {
                first_k = received.select(&(0..code.k()).collect::<Vec<_>>());
                received = &first_k;
                solver.solve(code, received, trace)
            }
            Solver::Msr(solver, _) => solver.solve(code, received, trace),
            Solver::Mbr(solver) => solver.solve(code, received, trace),
        };
        let candidate = attempt.symbols.map(|symbols| code.message_from(symbols));
        let accepted = candidate.as_ref().is_some_and(|candidate| self.verifier.accepts(candidate));

        let search = (self.decoder == Decoder::Joint && !accepted && read > code.k()).then(|| {
            let searcher = joint::Searcher::new(code, received, &mut self.verifier);
            match &mut self.solver {
                Solver::Msr(solver, _) => joint::search_msr(searcher, solver, self.seed),
                Solver::Mbr(_) => joint::search_mbr(searcher),
            }
        });
        if let (Some(rounds), Some(work)) = (&mut self.rounds, attempt.work) {
            rounds.push(Round {
                nodes: received.nodes.clone(),
                down: self.down[known_down..].to_vec(),
                y: received.columns.transposed(),
                located: attempt.located,
                work,
                candidate,
                accepted,
                search,
            });
        }
    }

    /// The nodes that have answered, in order.
    pub fn read(&self) -> &[usize] {
        &self.received.nodes
    }

    /// The message that the check has accepted, if any.
    pub fn message(&self) -> Option<&[Symbol]> {
        self.verifier.accepted()
    }

    /// The rounds recorded since the last call.
    pub fn take_rounds(&mut self) -> Vec<Round> {
        self.rounds.as_mut().map(std::mem::take).unwrap_or_default()
    }

    pub fn finish(mut self, code: &Code) -> Decoded {
        let message = self.message().map(<[Symbol]>::to_vec);
        Decoded {
            located: message.as_ref().map_or(Vec::new(), |m| self.received.contradicting(code, m)),
            candidates: self.verifier.candidates(),
            rounds: self.take_rounds(),
            read: self.received.nodes,
            down: self.down,
            message,
        }
    }
}
