//! The Δ of the tuned generator. `docs/mathematics.md` shows why it makes updates sparse.
//!
//! Δ is the diagonal matrix that gives each node j of an MSR code its own non-zero factor λⱼ. xⱼ is the
//! node's point, the j-th power of the primitive element. α is the number of symbols on a node.

use super::parameters::Shape;
use crate::algebra::field::Field;
use crate::algebra::{Symbol, polynomial};

/// A Δ with λⱼ = `offset` + `residue` / (xⱼ + `pole`) on nodes 0 to α.
pub(super) struct Tuning {
    pub pole: Symbol,
    pub residue: Symbol,
    pub offset: Symbol,
    /// The factor λⱼ of every node, the dropped ones included (see `Shape::dropped`).
    pub delta: Vec<Symbol>,
}

impl Tuning {
    /// Finds the first pole that works. The field must have more non-zero symbols than there are nodes.
    ///
    /// With π(x) = ∏ (x + xⱼ) over nodes 0 to α, h(x) = (π(x) + π(pole)) / (x + pole) has degree
    /// exactly α, as repair needs, and is π(pole) / (x + pole) on those nodes. A pole works if
    /// h is different at every node. The offset then only moves the values off zero.
    pub fn find(shape: Shape, field: &Field) -> Option<Tuning> {
        let points: Vec<Symbol> = (0..shape.full_length()).map(|node| field.exp(node)).collect();
        let roots = &points[..=shape.alpha()];
        let pi = polynomial::from_roots(field, roots.iter().copied());
        let pi_at = |x: Symbol| polynomial::evaluate_from_roots(field, roots, x);
        let heights: Vec<Symbol> = points.iter().map(|&x| pi_at(x)).collect();
        // For each value, the last pole at which h took it, so that no pole has to clear the table.
        let mut taken_at = vec![usize::MAX; field.size()];

        (0..field.size()).find_map(|attempt| {
            let pole = attempt as Symbol;
            let residue = Some(pi_at(pole)).filter(|&residue| residue != 0)?;
            let h = |node: usize| match points[node] ^ pole {
                0 => polynomial::derivative_at(field, &pi, pole),
                gap => field.div(heights[node] ^ residue, gap),
            };
            // On the roots h is one to one, so its inverse tells whether a value is one of theirs.
            let is_a_roots_value = |value: Symbol| {
                let x = if value == 0 { 0 } else { field.div(residue, value) ^ pole };
                x != 0 && field.log(x) < roots.len()
            };
            let mut is_new = |value: Symbol| {
                std::mem::replace(&mut taken_at[usize::from(value)], attempt) != attempt
            };
            for value in (roots.len()..points.len()).map(h) {
                if is_a_roots_value(value) || !is_new(value) {
                    return None;
                }
            }
            let values: Vec<Symbol> = (0..points.len()).map(h).collect();
            let offset = (0..=Symbol::MAX).find(|symbol| !values.contains(symbol))?;
            let delta = values.iter().map(|value| value ^ offset).collect();
            Some(Tuning { pole, residue, offset, delta })
        })
    }
}
