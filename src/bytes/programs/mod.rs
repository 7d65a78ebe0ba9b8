//! The codec's linear maps as programs: lists of row operations that a kernel runs on many messages at
//! once.
//!
//! Every factor comes from the codec. A message fills the matrix U, and node j stores column j of C = U·G.
//! To repair node f, each helper sends a piece: its column's dot product with f's vector g_f. Any d pieces
//! give the projection g_fᵀ·U, and the lost column follows from that.

mod decode;

pub use decode::decoder;

use std::ops::BitXor;

use super::kernel::{Kernel, Program, Row};
use crate::{Code, Symbol};

/// Keeps a costly value, such as a program, for as long as it is asked for with the same nodes.
pub(super) struct NodeCache<T>(Option<(Vec<usize>, T)>);

impl<T> Default for NodeCache<T> {
    fn default() -> Self {
        NodeCache(None)
    }
}

impl<T> NodeCache<T> {
    pub fn get(&mut self, nodes: &[usize], make: impl FnOnce() -> T) -> &mut T {
        self.0.take_if(|(known, _)| known != nodes);
        &mut self.0.get_or_insert_with(|| (nodes.to_vec(), make())).1
    }
}

/// The same row of each of the first `buffers` sources.
fn source_rows(program: &Program, buffers: usize, row: usize) -> Vec<Row> {
    (0..buffers).map(|buffer| program.source(buffer, row)).collect()
}

/// From the message to the columns of `nodes`, one row of C = U·G at a time.
pub fn encoder(kernel: Kernel, code: &Code, nodes: &[usize]) -> Program {
    let mut program = Program::new(kernel, (1, code.message_length()), (nodes.len(), code.alpha()));
    // For each row of U, its filled cells, each with the position of its message symbol.
    let mut cells = vec![Vec::new(); code.alpha()];
    for position in 0..code.message_length() {
        code.layout.placements(position).for_each(|cell| cells[cell.row].push((position, cell)));
    }
    for (row, cells) in cells.iter().enumerate() {
        // In a shortened code a symbol can stand twice in a row of U. It is still one input.
        let symbols: Vec<_> = cells.chunk_by(|a, b| a.0 == b.0).collect();
        let inputs: Vec<Row> = symbols.iter().map(|cells| program.source(0, cells[0].0)).collect();
        let outputs: Vec<Row> = (0..nodes.len()).map(|node| program.target(node, row)).collect();
        let factor = |o: usize, i: usize| {
            let g = code.g_column(nodes[o]);
            let terms =
                symbols[i].iter().map(|(_, cell)| code.field.mul(cell.factor, g[cell.column]));
            terms.fold(0, BitXor::bitxor)
        };
        // The n columns of an MSR code sum to zero, so one of them needs no multiplication.
        let total = |i| (0..nodes.len()).map(|o| factor(o, i)).fold(0, BitXor::bitxor);
        if (0..inputs.len()).all(|i| total(i) == 0) {
            program.add(&outputs[1..], &inputs, &|o, i| factor(o + 1, i));
            program.add(&outputs[..1], &outputs[1..], &|_, _| 1);
        } else {
            program.add(&outputs, &inputs, &factor);
        }
    }
    program
}

/// From one buffer to one single-row buffer for each vector: the dot product with that vector.
pub(crate) fn dot_products(kernel: Kernel, vectors: &[&[Symbol]]) -> Program {
    let height = vectors.first().map_or(0, |vector| vector.len());
    let mut program = Program::new(kernel, (1, height), (vectors.len(), 1));
    let inputs: Vec<Row> = (0..height).map(|row| program.source(0, row)).collect();
    let outputs: Vec<Row> = (0..vectors.len()).map(|buffer| program.target(buffer, 0)).collect();
    program.add(&outputs, &inputs, &|o, i| vectors[o][i]);
    program
}

/// From the pieces of d helpers to the lost column.
pub fn rebuilder(kernel: Kernel, code: &Code, lost: usize, helpers: &[usize]) -> Program {
    let shares = projection_shares(code, helpers);
    let columns: Vec<_> = shares.iter().map(|share| code.column_from(lost, share)).collect();
    weighted_sum(kernel, &columns)
}

/// From the pieces of d helpers to the projection g_fᵀ·U.
pub(super) fn projector(kernel: Kernel, code: &Code, helpers: &[usize]) -> Program {
    weighted_sum(kernel, &projection_shares(code, helpers))
}

/// From the projection g_fᵀ·U to the pieces of `helpers`.
pub(super) fn piece_encoder(kernel: Kernel, code: &Code, helpers: &[usize]) -> Program {
    dot_products(kernel, &helpers.iter().map(|&node| code.g_column(node)).collect::<Vec<_>>())
}

/// From the pieces of d helpers, who have these `projection_shares`, to the piece of `node`.
pub(super) fn piece_predictor(
    kernel: Kernel,
    code: &Code,
    shares: &[Vec<Symbol>],
    node: usize,
) -> Program {
    let weights = shares.iter().map(|share| vec![code.field.dot(share, code.g_column(node))]);
    weighted_sum(kernel, &weights.collect::<Vec<_>>())
}

/// From the projection g_fᵀ·U to the lost column.
pub(super) fn column_maker(kernel: Kernel, code: &Code, lost: usize) -> Program {
    let height = code.g().height();
    let mut program = Program::new(kernel, (1, height), (1, code.alpha()));
    let inputs: Vec<Row> = (0..height).map(|row| program.source(0, row)).collect();
    let outputs: Vec<Row> = (0..code.alpha()).map(|row| program.target(0, row)).collect();
    let unit = |i| (0..height).map(|row| Symbol::from(row == i)).collect::<Vec<_>>();
    let columns: Vec<_> = (0..height).map(|i| code.column_from(lost, &unit(i))).collect();
    program.add(&outputs, &inputs, &|o, i| columns[i][o]);
    program
}

/// For each of d helpers, the projection for which it sends 1 and the others 0. Any projection is the sum
/// of these, weighted by what the helpers sent.
pub(super) fn projection_shares(code: &Code, helpers: &[usize]) -> Vec<Vec<Symbol>> {
    let nodes: Vec<usize> = helpers.iter().copied().chain(code.shape.dropped_nodes()).collect();
    code.inverse_at(&nodes).rows().take(helpers.len()).map(<[Symbol]>::to_vec).collect()
}

/// From one single-row buffer for each vector to one buffer: the sum of the vectors, so weighted.
fn weighted_sum(kernel: Kernel, vectors: &[Vec<Symbol>]) -> Program {
    let height = vectors[0].len();
    let mut program = Program::new(kernel, (vectors.len(), 1), (1, height));
    let outputs: Vec<Row> = (0..height).map(|row| program.target(0, row)).collect();
    program.add(&outputs, &source_rows(&program, vectors.len(), 0), &|o, i| vectors[i][o]);
    program
}
