//! Correcting errors stripe by stripe, when too few inputs are known to be intact.
//!
//! A block is solved from some trusted nodes at vector speed and encoded again. With m nodes of which
//! k are needed, a stripe that then differs at no more than ⌊(m − k) / 2⌋ is the one the paper's
//! decoder would give. That decoder takes each other stripe, and the nodes it finds wrong lose their
//! trust. Damage tends to come in runs, so one such stripe usually puts its neighbours right too.

use super::blocks::{Buffer, block_widths};
use super::kernel::{Kernel, Program};
use super::programs;
use crate::algebra::matrix::Matrix;
use crate::algebra::reed_solomon::{self, Punctured, Syndromes};
use crate::codec::decode::Received;
use crate::{Code, Symbol};

/// Solving a block again takes about as long as decoding this many stripes one by one.
const RETRY_COST: isize = 8;

/// What the nodes hold, and so what is recovered from them.
enum Scheme {
    /// Columns of C, from which comes the message.
    Shards,
    /// Helpers' symbols, from which comes g_fᵀ·U.
    Pieces { words: Punctured, shares: Vec<Vec<Symbol>> },
}

pub(super) struct Corrector<'a> {
    code: &'a Code,
    scheme: Scheme,
    nodes: Vec<usize>,
    /// How many nodes determine a stripe, and the rows of each node and of a solution.
    needed: usize,
    node_rows: usize,
    solution_rows: usize,
    /// Places in `nodes`, most trusted first.
    trust: Vec<usize>,
    /// From the first `needed` of `trust` to the solution.
    solver: Program,
    /// From the solution to all of `nodes`.
    encoder: Program,
    expected: Buffer,
}

impl<'a> Corrector<'a> {
    /// For the shards of at least k different nodes, most trusted first.
    pub fn for_shards(code: &'a Code, nodes: Vec<usize>) -> Corrector<'a> {
        Corrector {
            code,
            scheme: Scheme::Shards,
            needed: code.k(),
            node_rows: code.alpha(),
            solution_rows: code.message_length(),
            trust: (0..nodes.len()).collect(),
            solver: programs::decoder(Kernel::fastest(), code, &nodes[..code.k()]),
            encoder: programs::encoder(Kernel::fastest(), code, &nodes),
            expected: Buffer::default(),
            nodes,
        }
    }

    /// For the pieces of at least d different helpers, most trusted first.
    pub fn for_pieces(code: &'a Code, nodes: Vec<usize>) -> Corrector<'a> {
        let mut words = Punctured::default();
        let positions: Vec<_> = nodes.iter().copied().chain(code.shape.dropped_nodes()).collect();
        words.extend(&code.field, &code.whole, &positions);
        let first = &nodes[..code.d()];
        Corrector {
            code,
            scheme: Scheme::Pieces { words, shares: programs::projection_shares(code, first) },
            needed: code.d(),
            node_rows: 1,
            solution_rows: code.g().height(),
            trust: (0..nodes.len()).collect(),
            solver: programs::projector(Kernel::fastest(), code, first),
            encoder: programs::piece_encoder(Kernel::fastest(), code, &nodes),
            expected: Buffer::default(),
            nodes,
        }
    }

    /// Solves every stripe, or returns `None` at one that has too many errors.
    pub fn run(&mut self, received: &[&[u8]], solution: &mut [u8], stripes: usize) -> Option<()> {
        block_widths(stripes).try_for_each(|(start, width)| {
            let block = |rows: usize| start * rows..(start + width) * rows;
            let received: Vec<_> = received.iter().map(|all| &all[block(self.node_rows)]).collect();
            self.correct_block(&received, &mut solution[block(self.solution_rows)], width)
        })
    }

    fn correct_block(
        &mut self,
        received: &[&[u8]],
        solution: &mut [u8],
        width: usize,
    ) -> Option<()> {
        let settled = self.solve_block(received, solution, width);
        let mut open: Vec<usize> = (0..width).rev().filter(|&stripe| !settled[stripe]).collect();
        let mut second_try = Buffer::default();
        // Retries go on only while they save more than they cost.
        let mut credit = 2 * RETRY_COST;
        while let Some(stripe) = open.pop() {
            let columns = Matrix::from_fn(received.len(), self.node_rows, |place, row| {
                received[place][row * width + stripe].into()
            });
            let (symbols, wrong) = self.decode_stripe(columns)?;
            for (row, &symbol) in symbols.iter().enumerate() {
                solution[row * width + stripe] = symbol as u8;
            }
            if credit > 0 && open.len() as isize >= RETRY_COST {
                self.distrust(&wrong);
                let retried = second_try.sized(solution.len());
                let settled = self.solve_block(received, retried, width);
                let fixed: Vec<usize> = open.extract_if(.., |stripe| settled[*stripe]).collect();
                for (row, retried) in solution.chunks_mut(width).zip(retried.chunks(width)) {
                    fixed.iter().for_each(|&stripe| row[stripe] = retried[stripe]);
                }
                credit += fixed.len() as isize - RETRY_COST;
            }
        }
        Some(())
    }

    /// Solves from the trusted nodes, and tells for each stripe whether enough others agree.
    fn solve_block(&mut self, received: &[&[u8]], solution: &mut [u8], width: usize) -> Vec<bool> {
        let trusted: Vec<&[u8]> = self.trust[..self.needed].iter().map(|&p| received[p]).collect();
        self.solver.run(&trusted, &mut [solution], width);
        let mut expected = self.expected.split(received.len(), self.node_rows * width);
        self.encoder.run(&[solution], &mut expected, width);

        let (mut dissenters, mut differences) = (vec![0u8; width], vec![0u8; width]);
        for (expected, received) in expected.iter().zip(received).filter(|(a, b)| a != b) {
            for (expected, received) in expected.chunks(width).zip(received.chunks(width)) {
                let pairs = differences.iter_mut().zip(expected.iter().zip(received));
                pairs.for_each(|(difference, (a, b))| *difference |= a ^ b);
            }
            for (count, difference) in dissenters.iter_mut().zip(&mut differences) {
                *count += u8::from(std::mem::take(difference) != 0);
            }
        }
        let radius = (received.len() - self.needed) / 2;
        dissenters.iter().map(|&count| usize::from(count) <= radius).collect()
    }

    /// The solution of one stripe, and the nodes that were found wrong in it.
    fn decode_stripe(&self, columns: Matrix) -> Option<(Vec<Symbol>, Vec<usize>)> {
        let (code, field) = (self.code, &self.code.field);
        let Scheme::Pieces { words, shares } = &self.scheme else {
            let received = Received { nodes: self.nodes.clone(), columns };
            let message = code.solve_once(&received)?;
            let stored = code.encode_valid(&message).c;
            let answers = self.nodes.iter().zip(received.columns.rows());
            let wrong = answers.filter(|&(&node, column)| {
                column.iter().enumerate().any(|(row, &symbol)| stored.at(row, node) != symbol)
            });
            return Some((message, wrong.map(|(&node, _)| node).collect()));
        };
        let mut word = columns.column(0);
        word.resize(words.len(), 0);
        let (mut syndromes, mut decoder) =
            (Syndromes::default(), reed_solomon::Corrector::default());
        syndromes.update(field, words, &word);
        decoder.decode(field, words, syndromes.values(), &[]).then_some(())?;
        decoder.apply(&mut word);
        let mut projection = vec![0; self.solution_rows];
        for (share, &symbol) in shares.iter().zip(&word) {
            field.add_scaled(&mut projection, share, symbol);
        }
        // An error at a dropped node, which is known to send 0, means that decoding went wrong.
        let wrong = decoder.errors().iter().map(|&(place, _)| self.nodes.get(place).copied());
        Some((projection, wrong.collect::<Option<_>>()?))
    }

    fn distrust(&mut self, wrong: &[usize]) {
        let (mut trust, distrusted): (Vec<usize>, Vec<usize>) =
            self.trust.iter().partition(|&&place| !wrong.contains(&self.nodes[place]));
        trust.extend(distrusted);
        let trusted: Vec<usize> = trust[..self.needed].iter().map(|&p| self.nodes[p]).collect();
        self.solver = match self.scheme {
            Scheme::Shards => programs::decoder(Kernel::fastest(), self.code, &trusted),
            Scheme::Pieces { .. } => programs::projector(Kernel::fastest(), self.code, &trusted),
        };
        self.trust = trust;
    }
}
