//! Correcting errors and gaps stripe by stripe, when too few inputs are known to be intact.
//!
//! A block is solved from some trusted nodes at vector speed and encoded again. With m nodes of which
//! k are needed, a stripe where then 2·differing + missing ≤ m − k is the one the paper's decoder
//! would give. That decoder takes each other stripe, and the nodes that are wrong or missing there
//! lose their trust. Damage tends to come in runs, so one such stripe usually mends its neighbours.
//!
//! A stripe is one message of the code, and a block is up to 1,024 stripes (see `blocks.rs`). The inputs
//! are shards, or the pieces that helpers send to repair a node f. A place is an index into
//! `StripeCorrector::nodes`.

use super::blocks::{BLOCK_STRIPES, Buffer, block_widths};
use super::format::Role;
use super::kernel::{Kernel, Program};
use super::programs;
use super::reader::Batch;
use crate::algebra::matrix::Matrix;
use crate::codec::decode::Received;
use crate::codec::repair::HelperDecoder;
use crate::{Code, Symbol};

/// Solving a block again takes about as long as decoding this many stripes one by one.
const RETRY_COST: isize = 8;

/// A set of places in `StripeCorrector::nodes`, one bit each.
type Places = u64;

/// Whether shards or pieces are corrected.
enum Scheme {
    /// The nodes hold what they stored, and the solution is the message.
    Shards,
    /// The nodes hold helpers' symbols. The solution is the projection g_fᵀ·U: the lost node's vector times
    /// the message matrix. The lost column and every true piece follow from it.
    Pieces(Box<HelperDecoder>),
}

/// Solves batches of stripes from one fixed list of nodes, some of which may be wrong or have gaps.
pub(super) struct StripeCorrector<'a> {
    code: &'a Code,
    scheme: Scheme,
    nodes: Vec<usize>,
    /// How many nodes determine a stripe: k for shards, and d for pieces.
    needed: usize,
    /// The bytes that one node holds for each stripe.
    node_rows: usize,
    /// The bytes in one stripe's solution.
    solution_rows: usize,
    /// Places in `nodes`, most trusted first.
    trust: Vec<usize>,
    /// Computes the solution from the first `needed` nodes of `trust`.
    solver: Program,
    /// Computes what each of `nodes` should hold, from the solution.
    encoder: Program,
    /// Memory for the output of `encoder`.
    expected: Buffer,
    /// The nodes that have differed from a solution in the current batch.
    wrong: Places,
}

impl<'a> StripeCorrector<'a> {
    /// `nodes` are at least k different nodes for shards, or d for pieces, most trusted first.
    pub fn new(code: &'a Code, role: Role, nodes: &[usize]) -> StripeCorrector<'a> {
        let kernel = Kernel::fastest();
        let (scheme, needed, solution_rows, encoder) = match role {
            Role::Shard => {
                let encoder = programs::encoder(kernel, code, nodes);
                (Scheme::Shards, code.k(), code.message_length(), encoder)
            }
            Role::Piece { .. } => {
                let mut words = Box::<HelperDecoder>::default();
                words.grow(code, nodes);
                let encoder = programs::piece_encoder(kernel, code, nodes);
                (Scheme::Pieces(words), code.d(), code.g().height(), encoder)
            }
        };
        StripeCorrector {
            code,
            solver: solver(code, &scheme, &nodes[..needed]),
            scheme,
            nodes: nodes.to_vec(),
            needed,
            node_rows: role.rows(code.shape),
            solution_rows,
            trust: (0..nodes.len()).collect(),
            encoder,
            expected: Buffer::default(),
            wrong: 0,
        }
    }

    /// Solves every stripe and returns the inputs that were wrong in any, or `None` at a stripe
    /// that has too many errors and gaps.
    pub fn run(&mut self, batch: &Batch, solution: &mut [u8]) -> Option<Vec<usize>> {
        self.wrong = 0;
        let mut missing = [0; BLOCK_STRIPES];
        for (start, width) in block_widths(batch.stripes) {
            let block = |rows: usize| start * rows..(start + width) * rows;
            let bytes = block(self.node_rows);
            let missing = &mut missing[..width];
            missing.fill(0);
            for (place, gap) in &batch.gaps {
                // A stripe is missing if any of its rows is, and `width` bytes touch every stripe.
                for at in (gap.start.max(bytes.start)..gap.end.min(bytes.end)).take(width) {
                    missing[(at - bytes.start) % width] |= 1 << place;
                }
            }
            let received: Vec<_> = batch.parts.iter().map(|all| &all[bytes.clone()]).collect();
            self.correct_block(&received, missing, &mut solution[block(self.solution_rows)])?;
        }
        Some(self.places(self.wrong).map(|place| batch.inputs[place]).collect())
    }

    fn places(&self, set: Places) -> impl Iterator<Item = usize> + use<> {
        (0..self.nodes.len()).filter(move |place| set >> place & 1 == 1)
    }

    /// Solves the whole block from the trusted nodes, then decodes each stripe that this leaves unsettled.
    /// `missing` has, for each stripe, the places that lack it. `None` means that a stripe cannot be
    /// decoded.
    fn correct_block(
        &mut self,
        received: &[&[u8]],
        missing: &[Places],
        solution: &mut [u8],
    ) -> Option<()> {
        let width = missing.len();
        let settled = self.solve_block(received, missing, solution);
        let mut open: Vec<usize> = (0..width).rev().filter(|&stripe| !settled[stripe]).collect();
        let mut second_try = Buffer::default();
        // Retries go on only while they save more than they cost.
        let mut credit = 2 * RETRY_COST;
        while let Some(stripe) = open.pop() {
            let symbol = |place: usize, row: usize| received[place][row * width + stripe].into();
            let (symbols, wrong) = self.decode_stripe(&symbol, missing[stripe])?;
            self.wrong |= wrong;
            for (row, &symbol) in symbols.iter().enumerate() {
                solution[row * width + stripe] = symbol as u8;
            }
            if credit > 0 && open.len() as isize >= RETRY_COST {
                self.distrust(wrong | missing[stripe]);
                let retried = second_try.sized(solution.len());
                let settled = self.solve_block(received, missing, retried);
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
    fn solve_block(
        &mut self,
        received: &[&[u8]],
        missing: &[Places],
        solution: &mut [u8],
    ) -> Vec<bool> {
        let width = missing.len();
        let trusted: Vec<&[u8]> = self.trust[..self.needed].iter().map(|&p| received[p]).collect();
        self.solver.run(&trusted, &mut [solution], width);
        let mut expected = self.expected.split(received.len(), self.node_rows * width);
        self.encoder.run(&[solution], &mut expected, width);

        let (mut differing, mut differences) = (vec![0; width], vec![0u8; width]);
        let pairs = expected.iter().zip(received).enumerate();
        for (place, (expected, received)) in pairs.filter(|(_, (a, b))| a != b) {
            for (expected, received) in expected.chunks(width).zip(received.chunks(width)) {
                let pairs = differences.iter_mut().zip(expected.iter().zip(received));
                pairs.for_each(|(difference, (a, b))| *difference |= a ^ b);
            }
            for (set, difference) in differing.iter_mut().zip(&mut differences) {
                *set |= Places::from(std::mem::take(difference) != 0) << place;
            }
        }
        let spare = (received.len() - self.needed) as u32;
        let settle = |(differing, &missing): (&Places, &Places)| {
            let wrong = differing & !missing;
            let is_settled = 2 * wrong.count_ones() + missing.count_ones() <= spare;
            self.wrong |= if is_settled { wrong } else { 0 };
            is_settled
        };
        differing.iter().zip(missing).map(settle).collect()
    }

    /// The solution of one stripe, and the places that were found wrong in it.
    fn decode_stripe(
        &mut self,
        symbol: &dyn Fn(usize, usize) -> Symbol,
        missing: Places,
    ) -> Option<(Vec<Symbol>, Places)> {
        let code = self.code;
        let present = self.places(!missing).collect::<Vec<_>>();
        let erased: Vec<usize> = self.places(missing).collect();
        if present.len() < self.needed {
            return None;
        }
        let set_of = |is_wrong: &dyn Fn(usize) -> bool| {
            present.iter().filter(|&&place| is_wrong(place)).map(|place| 1 << place).sum()
        };
        match &mut self.scheme {
            Scheme::Shards => {
                let nodes = present.iter().map(|&place| self.nodes[place]).collect();
                let columns = Matrix::from_fn(present.len(), self.node_rows, |j, row| {
                    symbol(present[j], row)
                });
                let message = code.solve_once(&Received { nodes, columns })?;
                let stored = code.encode_valid(&message).c;
                let wrong = set_of(&|place| {
                    let node = self.nodes[place];
                    (0..self.node_rows).any(|row| stored.at(row, node) != symbol(place, row))
                });
                Some((message, wrong))
            }
            Scheme::Pieces(words) => {
                let sent: Vec<Symbol> =
                    (0..self.nodes.len()).map(|place| symbol(place, 0)).collect();
                words.forget_word();
                let corrected = words.decode(code, &sent, &erased, None)?;
                // A dropped node, numbered from n, is known to send 0. An error there means that decoding
                // went wrong.
                corrected.changed.iter().all(|&node| node < code.n()).then_some(())?;
                let wrong = set_of(&|place| corrected.changed.contains(&self.nodes[place]));
                Some((corrected.projection, wrong))
            }
        }
    }

    /// Moves these places to the end of `trust`, and rebuilds `solver` for the nodes that now lead.
    fn distrust(&mut self, places: Places) {
        self.trust.sort_by_key(|place| places >> place & 1);
        let trusted: Vec<usize> =
            self.trust[..self.needed].iter().map(|&p| self.nodes[p]).collect();
        self.solver = solver(self.code, &self.scheme, &trusted);
    }
}

fn solver(code: &Code, scheme: &Scheme, nodes: &[usize]) -> Program {
    match scheme {
        Scheme::Shards => programs::decoder(Kernel::fastest(), code, nodes),
        Scheme::Pieces(_) => programs::projector(Kernel::fastest(), code, nodes),
    }
}
