//! The ways to write a symbol.

use std::sync::Arc;

use crate::Symbol;
use crate::algebra::field::Field;
use crate::codec::parameters::named_choices;

named_choices! {
    #[derive(Default)]
    pub enum Format {
        #[default]
        Integer = "integer",
        // As a power of the field's primitive element a, such as a³.
        Power = "power",
        // As a polynomial in a whose coefficients are the symbol's bits, such as a+1.
        Polynomial = "polynomial",
        Bits = "bits",
    }
}

/// Writes the symbols of one finite field in one format.
#[derive(Clone)]
pub struct Notation {
    pub format: Format,
    pub field: Arc<Field>,
}

impl PartialEq for Notation {
    fn eq(&self, other: &Notation) -> bool {
        (self.format, self.field.polynomial()) == (other.format, other.field.polynomial())
    }
}

impl Notation {
    pub fn show(&self, symbol: Symbol) -> String {
        match self.format {
            Format::Bits => format!("{symbol:0width$b}", width = self.field.bits() as usize),
            Format::Power if symbol != 0 => power("a", self.field.log(symbol)),
            Format::Polynomial if symbol != 0 => binary_polynomial("a", symbol.into()),
            _ => symbol.to_string(),
        }
    }

    /// Writes a symbol as a factor of a product, so a polynomial gets brackets.
    pub fn factor(&self, symbol: Symbol) -> String {
        let shown = self.show(symbol);
        if shown.contains('+') { format!("({shown})") } else { shown }
    }

    pub fn list(&self, symbols: &[Symbol]) -> String {
        symbols.iter().map(|&symbol| self.show(symbol)).collect::<Vec<_>>().join(", ")
    }

    /// A polynomial in x, from coefficients that start at the lowest degree.
    pub fn polynomial(&self, coefficients: &[Symbol]) -> String {
        let term = |(degree, &coefficient): (usize, &Symbol)| match (degree, coefficient) {
            (_, 0) => None,
            (0, _) => Some(self.factor(coefficient)),
            (_, 1) => Some(power("x", degree)),
            _ => Some(format!("{}·{}", self.factor(coefficient), power("x", degree))),
        };
        coefficients.iter().enumerate().rev().filter_map(term).collect::<Vec<_>>().join(" + ")
    }

    /// About how many digits wide the widest symbol is.
    pub fn width(&self) -> usize {
        let largest = self.field.size() - 1;
        let widest = if self.format == Format::Power {
            self.field.exp(largest - 1)
        } else {
            largest as Symbol
        };
        self.show(widest).chars().count()
    }
}

/// The polynomial whose coefficient of x^i is bit i.
pub fn binary_polynomial(variable: &str, bits: u32) -> String {
    let terms = (0..32).rev().filter(|degree| bits >> degree & 1 == 1);
    terms.map(|degree| power(variable, degree)).collect::<Vec<_>>().join("+")
}

fn power(base: &str, exponent: usize) -> String {
    match exponent {
        0 => "1".into(),
        1 => base.into(),
        _ => format!("{base}{}", superscript(exponent)),
    }
}

pub fn superscript(number: usize) -> String {
    let raise =
        |digit: u8| ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'][usize::from(digit - b'0')];
    number.to_string().bytes().map(raise).collect()
}
