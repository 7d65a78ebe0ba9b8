//! The generator matrices, each with the Reed–Solomon codes that its rows span.
//!
//! The generator matrix G has a column for each node, and two blocks of rows. For MSR the upper block Ḡ has
//! α rows, and the lower is Ḡ with column j scaled by `delta[j]`. For MBR the upper block G_k has k rows,
//! and d − k more follow. Dropped nodes are extra nodes that would store only zeros (see `Shape::dropped`).

use std::ops::Range;

use super::descriptor::Rows;
use super::parameters::{Kind, Shape};
use crate::algebra::Symbol;
use crate::algebra::field::Field;
use crate::algebra::matrix::Matrix;
use crate::algebra::reed_solomon::{
    ReedSolomon, generator_polynomial, shifted_rows, systematic_rows,
};

pub(super) struct Construction {
    /// G with the dropped nodes' columns still on it.
    pub g: Matrix,
    /// The code of G's upper block: Ḡ for MSR, G_k for MBR.
    pub upper: ReedSolomon,
    /// The code of all of G.
    pub whole: ReedSolomon,
}

/// Builds G with its upper block in the form that `rows` names. `delta` is empty for MBR.
pub(super) fn construct(shape: Shape, field: &Field, rows: Rows, delta: &[Symbol]) -> Construction {
    let length = shape.full_length();
    let height = shape.d + shape.dropped();
    let (dimension, first_root) = match shape.kind {
        Kind::Msr => (shape.alpha(), 0),
        Kind::Mbr => (shape.k, 1),
    };
    let powers = |rows: Range<usize>| {
        Matrix::from_fn(rows.len(), length, |row, j| field.exp((rows.start + row) * j))
    };
    let roots = |dimension| generator_polynomial(field, length - dimension, first_root);
    let multiples = || ReedSolomon::with_roots(field, length, dimension, first_root);
    let shifted_below = || shifted_rows(&roots(height), height - dimension, length);
    let powers_below = || powers(dimension..height);

    // The upper block, its code, and how an MBR code goes on below it.
    let (mut g, upper, below): (_, _, &dyn Fn() -> Matrix) = match rows {
        Rows::Systematic => {
            (systematic_rows(field, &roots(dimension), length), multiples(), &shifted_below)
        }
        Rows::Shifted => {
            (shifted_rows(&roots(dimension), dimension, length), multiples(), &shifted_below)
        }
        Rows::Vandermonde => {
            let code = ReedSolomon::evaluations(field, length, dimension);
            (powers(0..dimension), code, &powers_below)
        }
        Rows::Cauchy => return cauchy(shape, field),
    };
    let lower = match shape.kind {
        Kind::Msr => Matrix::from_fn(dimension, length, |r, j| field.mul(g.at(r, j), delta[j])),
        Kind::Mbr => below(),
    };
    lower.rows().for_each(|row| g.push_row(row));
    let whole = ReedSolomon { dimension: height, ..upper.clone() };
    Construction { g, upper, whole }
}

/// The Cauchy generator of an MBR code: k unit columns, then columns with 1 / (r ⊕ point) in row r.
fn cauchy(Shape { n, k, d, .. }: Shape, field: &Field) -> Construction {
    let points: Vec<Symbol> = (0..k).chain(d..d + n - k).map(|point| point as Symbol).collect();
    let g = Matrix::from_fn(d, n, |row, j| {
        if j < k { Symbol::from(row == j) } else { field.inv(row as Symbol ^ points[j]) }
    });
    let upper = ReedSolomon::cauchy(field, points.clone(), k);
    Construction { g, upper, whole: ReedSolomon::cauchy(field, points, d) }
}
