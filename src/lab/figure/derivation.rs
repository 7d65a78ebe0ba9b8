//! How a cell was worked out.

use super::id::Cell;
use crate::Symbol;
use crate::lab::text::Markup;
use crate::lab::text::notation::Notation;
use crate::lab::text::phrases::joined;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Derivation {
    /// The rule, in words or letters.
    pub rule: Markup,
    /// The same rule with this run's numbers.
    pub working: String,
    /// The cells that this one is computed from.
    pub sources: Vec<Cell>,
}

impl Derivation {
    /// A derivation with a rule and its sources, and no numbers yet.
    pub fn stated(rule: impl Into<Markup>, sources: impl IntoIterator<Item = Cell>) -> Derivation {
        Derivation {
            rule: rule.into(),
            working: String::new(),
            sources: sources.into_iter().collect(),
        }
    }

    pub fn working(self, working: String) -> Derivation {
        Derivation { working, ..self }
    }

    /// Shows Σ leftᵢ·rightᵢ term by term. A long sum leaves out its zero terms.
    pub fn sum(self, notation: &Notation, left: &[Symbol], right: &[Symbol]) -> Derivation {
        let field = &notation.field;
        let short = left.len().min(right.len()) <= 8;
        let terms = || left.iter().zip(right).filter(|&(&a, &b)| short || field.mul(a, b) != 0);
        let mut stages = vec![joined(
            terms().map(|(&a, &b)| format!("{}·{}", notation.factor(a), notation.factor(b))),
            " + ",
        )];
        if short && terms().count() > 1 {
            stages.push(joined(terms().map(|(&a, &b)| notation.factor(field.mul(a, b))), " + "));
        }
        stages.push(notation.show(field.dot(left, right)));
        stages.retain(|stage| !stage.is_empty());
        self.working(stages.join(" = "))
    }
}
