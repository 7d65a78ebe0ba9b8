//! The generator matrices, each with the Reed–Solomon codes that its rows span.

use super::parameters::{Generator, Kind, Shape};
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

pub(super) fn construct(
    shape: Shape,
    field: &Field,
    generator: Generator,
    delta: &[Symbol],
) -> Construction {
    if generator == Generator::Cauchy {
        return cauchy(shape, field);
    }
    let (length, height) = (shape.full_length(), shape.d + shape.dropped());
    let (dimension, first_root) = match shape.kind {
        Kind::Msr => (shape.alpha(), 0),
        Kind::Mbr => (shape.k, 1),
    };
    let powers = |row: usize, j: usize| field.exp(row * j);
    let roots = |dimension| generator_polynomial(field, length - dimension, first_root);

    let mut g = match generator {
        Generator::Vandermonde => Matrix::from_fn(dimension, length, powers),
        Generator::Shifted => shifted_rows(&roots(dimension), dimension, length),
        _ => systematic_rows(field, &roots(dimension), length),
    };
    let lower_height = height - dimension;
    let lower = match (shape.kind, generator) {
        (Kind::Msr, _) => {
            Matrix::from_fn(dimension, length, |r, j| field.mul(g.at(r, j), delta[j]))
        }
        (Kind::Mbr, Generator::Vandermonde) => {
            Matrix::from_fn(lower_height, length, |r, j| powers(dimension + r, j))
        }
        (Kind::Mbr, _) => shifted_rows(&roots(height), lower_height, length),
    };
    lower.rows().for_each(|row| g.push_row(row));

    let upper = match generator {
        Generator::Vandermonde => ReedSolomon::evaluations(field, length, dimension),
        _ => ReedSolomon::with_roots(field, length, dimension, first_root),
    };
    let whole = ReedSolomon { dimension: height, ..upper.clone() };
    Construction { g, upper, whole }
}

fn cauchy(Shape { n, k, d, .. }: Shape, field: &Field) -> Construction {
    let points: Vec<Symbol> = (0..k).chain(d..d + n - k).map(|point| point as Symbol).collect();
    let g = Matrix::from_fn(d, n, |row, j| {
        if j < k { Symbol::from(row == j) } else { field.inv(row as Symbol ^ points[j]) }
    });
    let upper = ReedSolomon::cauchy(field, points.clone(), k);
    Construction { g, upper, whole: ReedSolomon::cauchy(field, points, d) }
}
