//! Precoding and updating a remapped MBR code, whose message is rows j to d − 1 of each node j < k.
//!
//! To precode is to find the matrix U = `[A₁ A₂ᵀ; A₂ 0]` for which the stored C = U·G holds the message
//! there. G is k rows G_k above the rows S, and g(x) is the generator polynomial of G_k's Reed–Solomon
//! code.
//!
//! Let F be the generator whose row f_a is x^a·g(x). Then G_k = L·F with L lower triangular, and
//! F's first k columns are an upper triangular R. Write A₁ = L⁻ᵀ·T·L⁻¹, with T symmetric. If W is
//! A₁·G_k on the first k nodes, then T = Lᵀ·W·R⁻¹. The message fixes only W's lower triangle, but
//! that is all that T's lower triangle depends on, and symmetry gives the rest.
//!
//! All these matrices are constant along their diagonals: R⁻¹ holds the series 1 / g(x), and L the
//! series of g reversed.

use crate::algebra::matrix::Matrix;
use crate::algebra::{Symbol, polynomial};
use crate::codec::code::Code;
use crate::codec::update::Change;

/// The symbols to lay out in U. Row j of `columns` is what the message puts on node j.
///
/// A₂ comes from the lower rows alone. Taking its share out of the upper rows leaves W, which gives T and
/// A₁.
pub(super) fn precode(code: &Code, columns: &Matrix) -> Vec<Symbol> {
    let field = &code.field;
    let k = code.k();
    let d = code.d();
    let series = Series::new(code);
    let upper = |terms: &[Symbol]| Matrix::from_fn(k, k, |r, c| term(terms, c, r));
    let reversed: Vec<Symbol> = series.g.iter().rev().copied().collect();
    let r_inverse = upper(&series.of_g);
    let l_inverse_transposed = upper(&reversed);
    let l_inverse = l_inverse_transposed.transposed();

    let stored = columns.transposed();
    let a2 = stored.block(k..d, 0..k).times(field, &r_inverse).times(field, &l_inverse);
    let mut w = stored.block(0..k, 0..k);
    w.add_product(field, &a2.transposed(), &code.g().block(k..d, 0..k));
    let lower = upper(&series.of_reversed).times(field, &w.times(field, &r_inverse));
    let t = Matrix::from_fn(k, k, |r, c| lower.at(r.max(c), r.min(c)));
    // T·L⁻¹ is taken as a transpose, since a product skips the zeros of its left factor.
    let half = l_inverse_transposed.times(field, &t).transposed();
    let a1 = l_inverse_transposed.times(field, &half);
    code.layout.read(|r, c| if r < k { a1.at(r, c) } else { a2.at(r - k, c) })
}

/// The changes to C, row by row, when the symbol at `position` changes by `difference`.
pub(in crate::codec) fn changes(code: &Code, position: usize, difference: Symbol) -> Vec<Change> {
    let n = code.n();
    let k = code.k();
    let series = Series::new(code);
    let (row, node) = code.remapped_cell(position);
    let mut sum = Sum::new(code, &series, row, node);
    (0..k.min(row + 1)).for_each(|a| sum.add_term(a, n - k));

    let mut changes = Vec::new();
    let mut push = |row, node, value| {
        changes.push(Change { node, row, delta: code.field.mul(difference, value) });
    };
    sum.table.block(n - k..n, 0..n).for_each_non_zero(&mut push);
    if row >= k {
        // The word of the [n, k] code that is 1 at this node and 0 at the others below k.
        let mut word = vec![0; n];
        for a in node..k {
            code.field.add_scaled(&mut word[a..], series.g, series.of_g[a - node]);
        }
        (0..n).filter(|&j| word[j] != 0).for_each(|j| push(row, j, word[j]));
    }
    changes
}

/// Tells `count` how many symbols change, once for every position.
///
/// Moving a symbol down a row and on a node only shifts its sum, and drops the terms that pass
/// k − 1. So one sum serves all the positions on a diagonal.
pub(in crate::codec) fn count_changes(code: &Code, count: &mut dyn FnMut(usize)) {
    let n = code.n();
    let k = code.k();
    let d = code.d();
    let series = Series::new(code);
    let first_row = |shift: usize| (n - k).saturating_sub(shift);
    for row in 0..k {
        let mut sum = Sum::new(code, &series, row, 0);
        let shifts = k - row;
        (0..=row).for_each(|a| sum.add_term(a, first_row(shifts - 1)));
        let weights: Vec<usize> = (0..n).map(|p| sum.table.weight_of(p..p + 1)).collect();
        (0..shifts).for_each(|shift| count(weights[first_row(shift)..n - shift].iter().sum()));
    }
    // The diagonals of the lower rows start at node 0, or in row k.
    let starts = (k..d).map(|row| (row, 0)).chain((1..k).filter(|_| d > k).map(|node| (k, node)));
    for (row, node) in starts {
        let mut sum = Sum::new(code, &series, row, node);
        for a in 0..k {
            let shift = k - 1 - a;
            sum.add_term(a, first_row(shift));
            if row + shift < d && node + shift < k {
                count(sum.table.weight_of(first_row(shift)..n - shift) + n - k + 1);
            }
        }
    }
}

/// g(x), and the first k terms of the power series of its reciprocal and of its reverse's.
struct Series<'a> {
    /// The coefficients of g(x), lowest degree first.
    g: &'a [Symbol],
    /// The series 1 / g(x).
    of_g: Vec<Symbol>,
    /// The series of 1 over g with its coefficients reversed.
    of_reversed: Vec<Symbol>,
}

impl Series<'_> {
    fn new(code: &Code) -> Series<'_> {
        let g = &code.g().row(0)[..=code.n() - code.k()];
        let reversed: Vec<Symbol> = g.iter().rev().copied().collect();
        let reciprocal = |of: &[Symbol]| polynomial::series(&code.field, &[1], of, code.k());
        Series { g, of_g: reciprocal(g), of_reversed: reciprocal(&reversed) }
    }
}

/// The coefficient of x^`degree` in x^`shift` times a series.
fn term(series: &[Symbol], degree: usize, shift: usize) -> Symbol {
    degree.checked_sub(shift).and_then(|index| series.get(index)).copied().unwrap_or(0)
}

/// What a 1 at one position does to the first k rows of C, summed a term at a time.
///
/// For one symbol W is an outer product, so T\[a\]\[b\] = u_a·w_b for a ≥ b. With
/// s_a = Σ w_b·f_b over b ≤ a, Fᵀ·T·F is the sum of u_a·(f_aᵀ·s_a + s_(a−1)ᵀ·f_a). Its last k rows
/// are A₁·G_k, since F's last k columns are L⁻¹. A symbol in a lower row adds A₂ᵀ·S, which is
/// the sum of u_a·f_aᵀ times that row of G.
struct Sum<'a> {
    code: &'a Code,
    g: &'a [Symbol],
    /// The factors u_a of the outer product.
    u: Vec<Symbol>,
    /// The factors w_b of the outer product.
    w: Vec<Symbol>,
    /// s_a for the last term a that was added.
    s: Vec<Symbol>,
    /// s, plus the symbol's row of G if that is a lower one.
    s_and_lower: Vec<Symbol>,
    /// The n × n sum so far. Its columns are the nodes, and its last k rows are the changes to C's first k.
    table: Matrix,
}

impl<'a> Sum<'a> {
    /// The empty sum for the message symbol that stands in this row of this node.
    fn new(code: &'a Code, series: &Series<'a>, row: usize, node: usize) -> Sum<'a> {
        let (n, k) = (code.n(), code.k());
        let of_node = (0..k).map(|b| term(&series.of_g, b, node)).collect();
        let (u, w, s_and_lower) = if row < k {
            ((0..k).map(|a| term(&series.of_reversed, row, a)).collect(), of_node, vec![0; n])
        } else {
            let lower = code.g().row(row);
            (of_node, polynomial::series(&code.field, lower, series.g, k), lower.to_vec())
        };
        Sum { code, g: series.g, u, w, s: vec![0; n], s_and_lower, table: Matrix::zero(n, n) }
    }

    /// Adds term a to the table's rows from `first_row` on. Terms must be added in the order 0, 1, ….
    fn add_term(&mut self, a: usize, first_row: usize) {
        let field = &self.code.field;
        let u = self.u[a];
        field.add_scaled(&mut self.s_and_lower[a..], self.g, self.w[a]);
        if u != 0 {
            let start = self.s_and_lower.iter().position(|&value| value != 0).unwrap_or(0);
            let end = self.s_and_lower.iter().rposition(|&value| value != 0).map_or(0, |j| j + 1);
            for p in first_row..a + self.g.len() {
                let target = self.table.row_mut(p);
                let across = &self.s_and_lower[start..end];
                field.add_scaled(&mut target[start..], across, field.mul(u, term(self.g, p, a)));
                field.add_scaled(&mut target[a..], self.g, field.mul(u, self.s[p]));
            }
        }
        field.add_scaled(&mut self.s[a..], self.g, self.w[a]);
    }
}
