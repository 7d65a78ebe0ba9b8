//! Equations that are written on the stage, with the case's own numbers.
//!
//! They are data and not text, so that a number can be coloured like its cell and a test can check them.

use super::id::Cell;
use super::table::{Entry, Hue};
use crate::lab::text::Markup;
use crate::lab::text::notation::Notation;
use crate::{Matrix, Symbol};

#[derive(Clone, PartialEq)]
pub struct Working {
    pub title: Markup,
    pub notation: Notation,
    pub equations: Vec<Equation>,
}

/// Sides that are all equal, between a label and a remark. Either of those may be empty.
#[derive(Clone, PartialEq)]
pub struct Equation {
    pub label: Markup,
    pub sides: Vec<Side>,
    pub remark: Markup,
}

/// A sum of products, divided by a sum if `divisor` is not empty.
#[derive(Clone, PartialEq)]
pub struct Side {
    pub products: Vec<Vec<Factor>>,
    pub divisor: Vec<Factor>,
}

/// A number or a small matrix.
#[derive(Clone, PartialEq)]
pub struct Factor {
    /// The name to write in place of the value, for an unknown. `None` writes the value.
    pub name: Option<Markup>,
    /// How many columns it has: 1 for a number.
    pub width: usize,
    /// Row by row.
    pub numbers: Vec<Number>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Number {
    pub entry: Entry,
    /// The cell of a matrix that holds this number, if one does.
    pub cell: Option<Cell>,
}

impl Factor {
    pub fn number(hue: Hue, value: Symbol, cell: impl Into<Option<Cell>>) -> Factor {
        let entry = Entry { value: Some(value), hue: Some(hue), ..Entry::default() };
        Factor { name: None, width: 1, numbers: vec![Number { entry, cell: cell.into() }] }
    }

    pub fn matrix(
        hue: Hue,
        values: &Matrix,
        cell: impl Fn(usize, usize) -> Option<Cell>,
    ) -> Factor {
        let positions = (0..values.height())
            .flat_map(|row| (0..values.width()).map(move |column| (row, column)));
        let numbers = positions.flat_map(|(row, column)| {
            Factor::number(hue, values.at(row, column), cell(row, column)).numbers
        });
        Factor { name: None, width: values.width(), numbers: numbers.collect() }
    }

    /// The same factor, written as an unknown.
    pub fn named(&self, name: impl Into<Markup>) -> Factor {
        Factor { name: Some(name.into()), ..self.clone() }
    }

    /// How many rows it takes on the page.
    pub fn rows(&self) -> usize {
        if self.name.is_some() { 1 } else { self.numbers.len() / self.width }
    }
}

impl Side {
    pub fn sum(products: impl IntoIterator<Item = Vec<Factor>>) -> Side {
        Side { products: products.into_iter().collect(), divisor: Vec::new() }
    }

    /// Σ leftᵢ·rightᵢ.
    pub fn dot(left: &[Factor], right: &[Factor]) -> Side {
        Side::sum(left.iter().zip(right).map(|(left, right)| vec![left.clone(), right.clone()]))
    }

    /// This side, divided by the sum of `divisor`.
    pub fn over(self, divisor: Vec<Factor>) -> Side {
        Side { divisor, ..self }
    }
}

impl From<Factor> for Side {
    fn from(factor: Factor) -> Side {
        Side::sum([vec![factor]])
    }
}

impl Equation {
    pub fn new(label: impl Into<Markup>, sides: impl Into<Vec<Side>>) -> Equation {
        Equation { label: label.into(), sides: sides.into(), remark: Markup::default() }
    }
}

impl Working {
    pub fn numbers_mut(&mut self) -> impl Iterator<Item = &mut Number> {
        let sides = self.equations.iter_mut().flat_map(|equation| &mut equation.sides);
        sides
            .flat_map(|side| side.products.iter_mut().flatten().chain(&mut side.divisor))
            .flat_map(|factor| &mut factor.numbers)
    }
}
