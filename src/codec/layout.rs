//! Where each message symbol stands in U.
//!
//! U is the message matrix, and the nodes store the columns of U·G. For MSR it is two symmetric α × α
//! blocks side by side, Z₁ and Z₂. For MBR it is the symmetric matrix `[A₁ A₂ᵀ; A₂ 0]`. Dropped nodes are
//! extra nodes that must store only zeros (see `Shape::dropped`).

use super::parameters::{Kind, Shape};
use crate::algebra::Symbol;
use crate::algebra::field::Field;
use crate::algebra::matrix::Matrix;

/// A cell of U that holds `factor` times a message symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Placement {
    pub row: usize,
    pub column: usize,
    pub factor: Symbol,
}

#[derive(Clone)]
pub(crate) struct Layout {
    shape: Shape,
    /// For each message position, its home: the one cell of U that the symbol is read back from.
    homes: Vec<(usize, usize)>,
    /// Each dropped node's factor λ. A column of Z₁ is that factor times the same column of Z₂.
    dropped_lambdas: Vec<Symbol>,
}

impl Layout {
    /// Lists the homes row by row. For MBR they are A₁'s upper triangle, then A₂. For MSR they are the
    /// upper triangles of Z₁ and Z₂, less the cells that the dropped nodes fix.
    pub fn new(shape: Shape, delta: &[Symbol]) -> Layout {
        let Shape { k, d, .. } = shape;
        let triangle = |size: usize| (0..size).flat_map(move |r| (r..size).map(move |c| (r, c)));
        let homes = match shape.kind {
            Kind::Mbr => {
                triangle(k).chain((k..d).flat_map(|r| (0..k).map(move |c| (r, c)))).collect()
            }
            Kind::Msr => {
                let alpha = shape.alpha();
                let free = k - 1;
                let z2 = triangle(alpha).filter(|&(r, c)| r < free || r == c);
                triangle(free).chain(z2.map(|(r, c)| (r, alpha + c))).collect()
            }
        };
        let dropped_lambdas = delta.get(shape.n..).unwrap_or_default().to_vec();
        Layout { shape, homes, dropped_lambdas }
    }

    /// Every cell that the symbol at `position` fills, its home first.
    pub fn placements(&self, position: usize) -> impl Iterator<Item = Placement> + use<> {
        let (row, column) = self.homes[position];
        let alpha = self.shape.alpha();
        let free = self.shape.k - 1;
        let (offset, column) = if column >= alpha { (alpha, column - alpha) } else { (0, column) };
        // A dropped node stores zeros, which ties a column of Z₁ to the same column of Z₂.
        let tied = (offset > 0 && column >= free).then(|| (0, self.dropped_lambdas[column - free]));
        [Some((offset, 1)), tied].into_iter().flatten().flat_map(move |(offset, factor)| {
            let cell = Placement { row, column: offset + column, factor };
            let mirror = Placement { row: column, column: offset + row, factor };
            [cell, mirror].into_iter().take(if row == column { 1 } else { 2 })
        })
    }

    /// The matrix U, with each symbol in all of its cells.
    pub fn arrange(&self, field: &Field, message: &[Symbol]) -> Matrix {
        let mut u = Matrix::zero(self.shape.alpha(), self.shape.d + self.shape.dropped());
        for (position, &symbol) in message.iter().enumerate() {
            self.placements(position).for_each(|cell| {
                *u.at_mut(cell.row, cell.column) = field.mul(cell.factor, symbol);
            });
        }
        u
    }

    /// Reads a message from the home cells, so a block that is not symmetric counts by its upper
    /// triangle.
    pub fn read(&self, entry: impl Fn(usize, usize) -> Symbol) -> Vec<Symbol> {
        self.homes.iter().map(|&(row, column)| entry(row, column)).collect()
    }
}
