//! What an exercise is made of, and how its answers are marked.

use std::rc::Rc;
use std::sync::Arc;

use super::needs::Needs;
use crate::Symbol;
use crate::algebra::field::Field;
use crate::lab::builders::round::RoundFigures;
use crate::lab::case::display::DisplayOptions;
use crate::lab::case::scenario::{OperationKind, Scenario};
use crate::lab::case::spec::BuiltCode;
use crate::lab::figure::id::{Cell, Id};
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::{Mark, Table};
use crate::lab::link::params::Link;
use crate::lab::link::values::symbol;
use crate::lab::run::steps::Run;
use crate::lab::text::notation::binary_polynomial;
use crate::lab::text::{Markup, markup};

pub struct Exercise {
    /// The sentence that says which regenerating code and which field the exercise uses.
    pub code_sentence: Markup,
    pub question: Markup,
    pub hint: &'static str,
    /// The matrices on view. The blanks' cells are empty, and no cell shows how it was computed.
    pub matrices: Vec<MatrixFigure>,
    /// The field's addition and multiplication tables. Empty if the exercise needs no arithmetic.
    pub arithmetic_tables: Vec<MatrixFigure>,
    pub blanks: Vec<Blank>,
    /// The steps of the worked solution that come before the blanks' own lines.
    pub method: Vec<Markup>,
    pub marking: Marking,
}

/// One input that the reader fills in.
pub struct Blank {
    /// `None` for a blank that stands under the question, and not in a matrix.
    pub cell: Option<Cell>,
    pub label: Markup,
    /// A right answer, as it would be typed.
    pub answer: String,
    /// The line of the worked solution, which starts with the label and ends with the answer.
    pub solution: Markup,
}

pub enum Marking {
    /// Each blank has one right symbol of this field.
    Symbols(Arc<Field>),
    /// The blanks name a code, and any code that meets these needs is right.
    Needs(Needs),
}

impl Exercise {
    /// For each blank, what is wrong with the typed text. `None` means that the blank has no complaint.
    pub fn mark(&self, typed: &[String]) -> Vec<Option<String>> {
        let field = match &self.marking {
            Marking::Needs(needs) => return needs.mark(typed),
            Marking::Symbols(field) => field,
        };
        let mark = |(blank, typed): (&Blank, &String)| match symbol(field, "answer", typed) {
            Ok(symbol) => (symbol.to_string() != blank.answer).then(|| "not right".into()),
            Err(_) if typed.trim().is_empty() => Some("still empty".into()),
            Err(cause) => Some(cause),
        };
        self.blanks.iter().zip(typed).map(mark).collect()
    }
}

/// The first round of a case that an exercise is made from.
pub struct Source {
    pub scenario: Rc<Scenario>,
    pub figures: RoundFigures,
}

impl Source {
    pub fn new(link: &Link, operation: OperationKind) -> Source {
        let scenario =
            BuiltCode::read(link).and_then(|built| Scenario::read(link, &built, operation));
        let scenario = Rc::new(scenario.expect("an exercise's link is valid for every seed"));
        Source {
            figures: RoundFigures::new(&Run::whole(&scenario), 0, DisplayOptions::default()),
            scenario,
        }
    }

    pub fn matrices(&self, ids: &[Id]) -> Vec<MatrixFigure> {
        ids.iter().filter_map(|&id| self.figures.figure(id)?.matrix().cloned()).collect()
    }

    /// A problem that shows `matrices`, and asks for the `hidden` cells.
    pub fn problem(
        &self,
        question: Markup,
        hint: &'static str,
        matrices: &[MatrixFigure],
        hidden: &[Cell],
    ) -> Exercise {
        let case = &self.scenario.case;
        let code = markup!(
            "The code is {name}, over GF({size}) with the polynomial {polynomial}.",
            name = case.spec.name(),
            size = case.code.field.size(),
            polynomial = binary_polynomial("x", case.code.polynomial())
        );
        Exercise {
            code_sentence: code,
            question,
            hint,
            matrices: matrices.iter().map(|matrix| with_blanks(matrix, hidden)).collect(),
            arithmetic_tables: self.matrices(&[Id::Sums, Id::Products]),
            blanks: hidden.iter().filter_map(|&cell| blank(matrices, cell)).collect(),
            method: Vec::new(),
            marking: Marking::Symbols(case.code.field.clone()),
        }
    }
}

/// `matrix` with its `hidden` cells emptied, and without the caption, marks and derivations that could help.
fn with_blanks(matrix: &MatrixFigure, hidden: &[Cell]) -> MatrixFigure {
    let table = Table::clone(&matrix.table).caption("").each(&|row, column, entry| {
        let is_hidden = hidden.contains(&matrix.table.id.at(row, column));
        entry.mark = if is_hidden { Mark::Asked } else { Mark::Plain };
        entry.value = entry.value.filter(|_| !is_hidden);
    });
    table.plain()
}

fn blank(matrices: &[MatrixFigure], cell: Cell) -> Option<Blank> {
    let matrix = matrices.iter().find(|matrix| matrix.table.id == cell.of)?;
    let label = matrix.table.cell_name(cell.row, cell.column);
    let derivation = matrix.explain(cell.row, cell.column)?;
    let answer: Symbol = matrix.table.at(cell.row, cell.column).value?;
    let solution = markup!(
        "{label}: {rule} = {working}",
        label,
        rule = derivation.rule,
        working = derivation.working
    );
    Some(Blank { cell: Some(cell), answer: answer.to_string(), label, solution })
}
