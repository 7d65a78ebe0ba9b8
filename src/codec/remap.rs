//! Linear remapping: precoding a message so that the first k nodes store it in the clear.

use super::code::Code;
use super::decode::Received;
use super::parameters::Kind;
use crate::algebra::Symbol;
use crate::algebra::matrix::Matrix;

impl Code {
    /// The (row, node) of C at which each message symbol stands, in order.
    ///
    /// MBR node j repeats j symbols' worth of the nodes before it, so its first j rows are skipped.
    pub(crate) fn plain_cells(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.k()).flat_map(move |node| {
            let first = if self.kind() == Kind::Mbr { node } else { 0 };
            (first..self.alpha()).map(move |row| (row, node))
        })
    }

    /// The symbols to place in U so that the plain cells hold `message`.
    pub(super) fn precode(&self, message: &[Symbol]) -> Vec<Symbol> {
        let mut columns = Matrix::zero(self.k(), self.alpha());
        for ((row, node), &symbol) in self.plain_cells().zip(message) {
            *columns.at_mut(node, row) = symbol;
        }
        if self.kind() == Kind::Mbr {
            (1..self.k()).for_each(|node| self.complete_column(&mut columns, node));
        }
        let received = Received { nodes: (0..self.k()).collect(), columns };
        self.solve_once(&received).expect("k columns always decode")
    }

    pub(super) fn undo_precoding(&self, symbols: &[Symbol]) -> Vec<Symbol> {
        let u = self.layout.arrange(&self.field, symbols);
        self.plain_cells()
            .map(|(row, node)| self.field.dot(u.row(row), self.g_column(node)))
            .collect()
    }

    /// Solves gᵢᵀy_node = g_nodeᵀyᵢ, for every i < node, for the first `node` symbols of y_node.
    fn complete_column(&self, columns: &mut Matrix, node: usize) {
        let (field, factors) = (&self.field, self.remap_factors.get_or_init(|| self.factorise()));
        let mut unknowns: Vec<Symbol> = Vec::with_capacity(node);
        for i in 0..node {
            let gap = field.dot(self.g_column(node), columns.row(i))
                ^ field.dot(self.g_column(i), columns.row(node));
            unknowns.push(gap ^ field.dot(factors.row(i), &unknowns));
        }
        for i in (0..node).rev() {
            let known = field.dot(&factors.row(i)[i + 1..], &unknowns[i + 1..]);
            unknowns[i] = field.div(unknowns[i] ^ known, factors.at(i, i));
        }
        columns.row_mut(node)[..node].copy_from_slice(&unknowns);
    }

    /// L and U, in one matrix, of Gᵀ's leading k × k block. Their leading blocks factor its leading
    /// blocks, which are all invertible because every square part of an MDS code's B is.
    fn factorise(&self) -> Matrix {
        let k = self.k();
        let mut factors = Matrix::from_fn(k, k, |node, row| self.g_column(node)[row]);
        for pivot in 0..k {
            let above = factors.row(pivot)[pivot..].to_vec();
            for row in pivot + 1..k {
                let factor = self.field.div(factors.at(row, pivot), above[0]);
                self.field.add_scaled(&mut factors.row_mut(row)[pivot..], &above, factor);
                *factors.at_mut(row, pivot) = factor;
            }
        }
        factors
    }
}
