//! Turns a message into the matrix U and back. The nodes store the columns of C = U·G.
//!
//! Each generator has one way to fill U, and the way decides how many symbols an update changes.
//!
//! That way is its filling. A remapped filling puts the message itself on the first k nodes. A position is
//! an index into the message, and its footprint is the cells of U that it affects.

pub(super) mod remapped_mbr;
pub(super) mod remapped_msr;
mod sparse;

use std::sync::OnceLock;

use super::code::Code;
use super::decode::Received;
use super::descriptor::FillingMethod;
use super::layout::Placement;
use super::parameters::{Kind, Shape};
use super::tuning::Tuning;
use crate::algebra::Symbol;
use crate::algebra::field::Field;
use crate::algebra::matrix::Matrix;
use sparse::Sparse;

#[derive(Clone)]
pub(super) enum Filling {
    /// U's cells are the message's symbols, as in the paper.
    LaidOut,
    /// U is solved for, so that the first k nodes hold the message itself. The tables speed up
    /// updates, and are made by the first one.
    RemappedMsr(OnceLock<remapped_msr::Tables>),
    /// U is solved for in an MBR code, so that the first k nodes hold the message itself.
    RemappedMbr,
    /// U's diagonals cancel part of each symbol's effect on C. The generators `direct` and `tuned` use this.
    Sparse(Sparse),
}

impl Filling {
    /// `g` also has the columns of the nodes that shortening dropped. `delta` is each node's λ.
    pub fn new(
        method: FillingMethod,
        shape: Shape,
        field: &Field,
        g: &Matrix,
        delta: &[Symbol],
        tuning: Option<&Tuning>,
    ) -> Filling {
        match (method, shape.kind) {
            (FillingMethod::LaidOut, _) => Filling::LaidOut,
            (FillingMethod::Remapped, Kind::Msr) => Filling::RemappedMsr(OnceLock::new()),
            (FillingMethod::Remapped, Kind::Mbr) => Filling::RemappedMbr,
            (FillingMethod::Direct, _) => Filling::Sparse(Sparse::direct(shape, field, delta)),
            (FillingMethod::Tuned, _) => {
                let tuning =
                    tuning.expect("the builder has found a tuning for the tuned generator");
                Filling::Sparse(Sparse::tuned(shape, field, g, tuning))
            }
        }
    }
}

impl Code {
    /// The matrix U for a message.
    pub(crate) fn arrange(&self, message: &[Symbol]) -> Matrix {
        let symbols = match &self.filling {
            Filling::LaidOut => return self.layout.arrange(&self.field, message),
            Filling::Sparse(sparse) => return sparse.arrange(self, message),
            Filling::RemappedMsr(_) => {
                let columns = self.remapped_columns(message);
                let received = Received { nodes: (0..self.k()).collect(), columns };
                self.solve_once(&received).expect("k columns always decode")
            }
            Filling::RemappedMbr => remapped_mbr::precode(self, &self.remapped_columns(message)),
        };
        self.layout.arrange(&self.field, &symbols)
    }

    /// The message for symbols that `Layout::read` took from U.
    pub(crate) fn message_from(&self, symbols: Vec<Symbol>) -> Vec<Symbol> {
        let u = || self.layout.arrange(&self.field, &symbols);
        match &self.filling {
            Filling::LaidOut => symbols,
            Filling::Sparse(sparse) => sparse.read(self, &u()),
            Filling::RemappedMsr(_) | Filling::RemappedMbr => {
                let g = self.g();
                let stored = u().times(&self.field, &g.block(0..g.height(), 0..self.k()));
                self.remapped_cells().map(|(row, node)| stored.at(row, node)).collect()
            }
        }
    }

    /// Whether U's cells are simply the message's symbols.
    pub(crate) fn lays_out_message(&self) -> bool {
        matches!(self.filling, Filling::LaidOut)
    }

    /// The cells of U that a 1 at this message position fills, with their values. None is zero.
    pub(crate) fn footprint(&self, position: usize) -> Vec<Placement> {
        match &self.filling {
            Filling::LaidOut => self.layout.placements(position).collect(),
            Filling::Sparse(sparse) => sparse.footprint(self, position),
            Filling::RemappedMsr(_) | Filling::RemappedMbr => {
                let mut message = vec![0; self.message_length()];
                message[position] = 1;
                let mut cells = Vec::new();
                self.arrange(&message).for_each_non_zero(&mut |row, column, factor| {
                    cells.push(Placement { row, column, factor });
                });
                cells
            }
        }
    }

    /// The (row, node) at which C holds this message symbol in the clear by construction.
    pub(crate) fn plain_cell(&self, position: usize) -> Option<(usize, usize)> {
        match &self.filling {
            Filling::LaidOut => None,
            Filling::Sparse(sparse) => sparse.plain_cell(self, position),
            Filling::RemappedMsr(_) | Filling::RemappedMbr => Some(self.remapped_cell(position)),
        }
    }

    /// The rows of a node below k that hold a remapped message.
    fn remapped_rows(&self, node: usize) -> std::ops::Range<usize> {
        match self.kind() {
            Kind::Msr => 0..self.alpha(),
            // U is symmetric, so the nodes before node j already determine j of its symbols.
            Kind::Mbr => node..self.alpha(),
        }
    }

    /// The (row, node) of C at which each symbol of a remapped message stands, in order.
    fn remapped_cells(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.k()).flat_map(|node| self.remapped_rows(node).map(move |row| (row, node)))
    }

    /// The (row, node) of C at which this symbol of a remapped message stands.
    fn remapped_cell(&self, mut position: usize) -> (usize, usize) {
        let mut node = 0;
        while position >= self.remapped_rows(node).len() {
            position -= self.remapped_rows(node).len();
            node += 1;
        }
        (self.remapped_rows(node).start + position, node)
    }

    /// Row j is what the message puts on node j, with 0 where it leaves a symbol open.
    fn remapped_columns(&self, message: &[Symbol]) -> Matrix {
        let mut columns = Matrix::zero(self.k(), self.alpha());
        for ((row, node), &symbol) in self.remapped_cells().zip(message) {
            *columns.at_mut(node, row) = symbol;
        }
        columns
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::parameters::Generator;

    #[test]
    fn footprints_and_plain_cells_are_what_encoding_gives() {
        for &generator in Generator::ALL {
            for &kind in generator.descriptor().kinds {
                let sizes = [[2, 1, 1], [5, 3, 4], [9, 5, 8], [10, 3, 7], [7, 6, 6]];
                let shapes = sizes.iter().filter_map(|&[n, k, d]| Shape::new(kind, n, k, d).ok());
                for Shape { n, k, d, .. } in shapes.filter(|&at| generator.check_serves(at).is_ok())
                {
                    let code = Code::builder(kind, n, k, d).generator(generator).build().unwrap();
                    (0..code.message_length()).for_each(|position| check_position(&code, position));
                }
            }
        }
    }

    fn check_position(code: &Code, position: usize) {
        let unit = |at| (0..code.message_length()).map(move |i| Symbol::from(i == at));
        let message: Vec<Symbol> = unit(position).collect();
        let u = code.arrange(&message);
        let mut rebuilt = Matrix::zero(u.height(), u.width());
        for cell in code.footprint(position) {
            assert_ne!(cell.factor, 0);
            assert_eq!(std::mem::replace(rebuilt.at_mut(cell.row, cell.column), cell.factor), 0);
        }
        assert_eq!(rebuilt, u, "{code:?} at {position}");
        assert_eq!(code.message_from(code.layout.read(|row, column| u.at(row, column))), message);

        let c = code.encode_valid(&message).c;
        for (other, &expected) in message.iter().enumerate() {
            let plain = code.plain_cell(other).map(|(row, node)| c.at(row, node));
            assert!(plain.is_none_or(|symbol| symbol == expected), "{code:?} at {other}");
        }
        let in_the_clear = match code.generator().descriptor().method {
            FillingMethod::Remapped | FillingMethod::Direct => message.len(),
            FillingMethod::Tuned => code.d(),
            FillingMethod::LaidOut => 0,
        };
        assert_eq!(code.plain_cell(position).is_some(), position < in_the_clear);
    }
}
