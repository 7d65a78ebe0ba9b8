//! Updating a remapped MSR code, in a few multiplications for each symbol that changes.
//!
//! A remapped code stores the message itself on its first k nodes. Node j has a point xⱼ, a factor λⱼ and a
//! vector gⱼ, which is its column of Ḡ. It stores the α symbols (Z₁ + λⱼ·Z₂)·gⱼ as column j of C.
//! `Shape::dropped` and `Shape::unit_node` explain dropped nodes and unit nodes.
//!
//! The first k nodes and the dropped ones are α + 1 *known* nodes. A 1 in row r of node i leaves
//! the other α at zero. Their vectors g_a are a basis, with the dual basis h_a, and storing zero
//! forces Z₂ = Σ q_a·h_a·h_aᵀ and Z₁ = Σ λ_a·q_a·h_a·h_aᵀ. What node i stores then fixes the q_a.
//!
//! Ḡ spans a Reed–Solomon code, so Lagrange's formula gives h_aᵀgⱼ = ρⱼ / (ρ_a·(xⱼ + x_a)), where
//! ρⱼ is node j's multiplier times ∏ (xⱼ + x_b) over the basis nodes b ≠ j. Row t of a column is
//! its product with the vector of unit node t, here called l. With w_a = q_a / ρ_a²,
//!
//! ```text
//! C[t][j] = ρⱼ·ρₗ · Σ (λ_a + λⱼ)·w_a / ((xⱼ + x_a)·(xₗ + x_a))
//!         = ρⱼ·ρₗ / (xⱼ + xₗ) · (Aⱼ + Aₗ + λⱼ·(Bⱼ + Bₗ))      for j ≠ l, by partial fractions,
//! ```
//!
//! where Bⱼ = Σ w_a / (xⱼ + x_a), and Aⱼ is the same with λ_a·w_a. Those sums serve every row.

use crate::algebra::matrix::Matrix;
use crate::algebra::{Symbol, polynomial};
use crate::codec::code::Code;
use crate::codec::update::Change;

/// What all positions share. A row of a matrix here belongs to a known node a.
#[derive(Clone)]
pub(in crate::codec) struct Tables {
    /// Each node's multiplier times ∏ (xⱼ + x_b) over the known nodes b ≠ j.
    spreads: Vec<Symbol>,
    /// 1 / (xⱼ + x_a), for the nodes j from k to n − 1.
    reciprocals: Matrix,
    /// (λ_a + λₗ) / (xₗ + x_a)², for the unit nodes l that are not dropped: the case j = l.
    squares: Matrix,
}

/// The changes to nodes k to n − 1, each still to be multiplied by a factor that is not zero.
struct Unscaled {
    /// The first k − 1 rows.
    rows: Matrix,
    /// The symbol's own row, if it comes after those. No other such row changes.
    tied_row: Vec<Symbol>,
}

impl Tables {
    pub fn new(code: &Code) -> Tables {
        let (field, k, x, lambda) = (&code.field, code.k(), &code.upper.points, code.delta());
        let known: Vec<usize> = (0..k).chain(code.shape.dropped_nodes()).collect();
        let spread = |j: usize| {
            let others: Vec<Symbol> = known.iter().filter(|&&b| b != j).map(|&b| x[b]).collect();
            let product = polynomial::evaluate_from_roots(field, &others, x[j]);
            field.mul(code.upper.multipliers[j], product)
        };
        let reciprocals =
            Matrix::from_fn(known.len(), code.n() - k, |a, j| field.inv(x[known[a]] ^ x[k + j]));
        let squares = Matrix::from_fn(known.len(), k - 1, |a, t| {
            let l = code.shape.unit_node(t);
            let reciprocal = reciprocals.at(a, l - k);
            field.mul(lambda[known[a]] ^ lambda[l], field.mul(reciprocal, reciprocal))
        });
        Tables { spreads: (0..x.len()).map(spread).collect(), reciprocals, squares }
    }

    /// How many stored symbols change when the message symbol at `position` does.
    pub fn count(&self, code: &Code, position: usize) -> usize {
        let Unscaled { rows, tied_row } = self.unscaled(code, code.remapped_cell(position));
        1 + rows.weight() + tied_row.len()
    }

    /// The changes to C, row by row, when the symbol at `position` changes by `difference`.
    pub fn changes(&self, code: &Code, position: usize, difference: Symbol) -> Vec<Change> {
        let (field, k, x) = (&code.field, code.k(), &code.upper.points);
        let (row, node) = code.remapped_cell(position);
        let Unscaled { rows, tied_row } = self.unscaled(code, (row, node));
        let rho = |j: usize| field.div(self.spreads[j], x[j] ^ x[node]);
        let rhos: Vec<Symbol> = (k..code.n()).map(rho).collect();

        let mut changes = Vec::with_capacity(1 + rows.weight() + tied_row.len());
        let tied = (!tied_row.is_empty()).then_some((row, &tied_row[..]));
        for (t, unscaled) in rows.rows().enumerate().chain(tied) {
            if t == row {
                changes.push(Change { node, row, delta: difference });
            }
            let l = code.shape.unit_node(t);
            let row_factor = field.mul(difference, rho(l));
            for (j, (&value, &rho)) in (k..).zip(unscaled.iter().zip(&rhos)) {
                let gap = if j == l { 1 } else { x[j] ^ x[l] };
                let delta = field.mul(field.div(value, gap), field.mul(row_factor, rho));
                if delta != 0 {
                    changes.push(Change { node: j, row: t, delta });
                }
            }
        }
        changes
    }

    /// Evaluates the header's formula for a 1 in this row of this node, without the factors before the
    /// bracket.
    fn unscaled(&self, code: &Code, (row, node): (usize, usize)) -> Unscaled {
        let (field, k, x, lambda) = (&code.field, code.k(), &code.upper.points, code.delta());
        let lambdas = &lambda[k..code.n()];
        let own_unit = code.shape.unit_node(row);
        let weight = |a: usize| {
            let gap = x[a] ^ x[node];
            let spreads = field.mul(self.spreads[a], self.spreads[node]);
            let above = field.mul(code.g_column(a)[row], field.mul(gap, gap));
            field.div(above, field.mul(lambda[a] ^ lambda[node], spreads))
        };
        // Of the dropped nodes, only the row's own unit node has a g_a that is not zero in the row.
        let dropped = own_unit.checked_sub(code.n()).map(|index| (k + index, own_unit));

        let (mut a_sums, mut b_sums) = (vec![0; lambdas.len()], vec![0; lambdas.len()]);
        let mut on_unit_nodes = vec![0; k - 1];
        for (index, a) in (0..k).filter(|&a| a != node).map(|a| (a, a)).chain(dropped) {
            let weight = weight(a);
            let reciprocals = self.reciprocals.row(index);
            field.add_scaled(&mut a_sums, reciprocals, field.mul(lambda[a], weight));
            field.add_scaled(&mut b_sums, reciprocals, weight);
            field.add_scaled(&mut on_unit_nodes, self.squares.row(index), weight);
        }

        let own_terms: Vec<Symbol> =
            (0..lambdas.len()).map(|j| a_sums[j] ^ field.mul(lambdas[j], b_sums[j])).collect();
        let ones = vec![1; lambdas.len()];
        let mut rows = Matrix::zero(0, lambdas.len());
        for (t, &on_unit_node) in on_unit_nodes.iter().enumerate() {
            let l = code.shape.unit_node(t) - k;
            rows.push_row(&own_terms);
            field.add_scaled(rows.row_mut(t), &ones, a_sums[l]);
            field.add_scaled(rows.row_mut(t), lambdas, b_sums[l]);
            *rows.at_mut(t, l) = on_unit_node;
        }
        // A dropped node is in the basis, so in its row one term of the sum is left.
        let tied_row = dropped.map_or(Vec::new(), |(_, a)| {
            let weight = weight(a);
            lambdas.iter().map(|&other| field.mul(lambda[a] ^ other, weight)).collect()
        });
        Unscaled { rows, tied_row }
    }
}
