//! The kinds of figure that the stage can show.

use std::rc::Rc;

use super::derivation::Derivation;
use super::proposals::Proposals;
use super::table::Table;
use super::working::Working;
use crate::lab::text::Markup;
use crate::{Generator, Matrix};

#[derive(Clone, PartialEq)]
pub enum Figure {
    Matrix(MatrixFigure),
    BarChart(Rc<BarChart>),
    Graph(Rc<Graph>),
    Check(Rc<CheckCard>),
    Working(Rc<Working>),
    Proposals(Rc<Proposals>),
    /// A decoded message read as text. It is the user's, so never markup.
    Words(String),
}

/// How one row was corrected: by trying each choice of its entries, and in the decoder's own faster way.
pub struct RowReport {
    pub proposals: Proposals,
    /// Says which proposal wins, and why.
    pub verdict: Markup,
    pub fast_way: Vec<ReportLine>,
}

/// One quantity of the decoder's working, with a sentence that explains it. `name` is markup.
pub struct ReportLine {
    pub name: &'static str,
    pub value: String,
    pub meaning: &'static str,
}

/// A matrix, with where each cell came from.
#[derive(Clone)]
pub struct MatrixFigure {
    pub table: Rc<Table>,
    /// Gives the arithmetic behind the cell at a row and column. `None` if the cells are not explained.
    pub derive: Option<Rc<dyn Fn(usize, usize) -> Derivation>>,
    /// Gives the report on how a row was corrected. `None` unless the matrix holds corrected rows.
    pub report: Option<Rc<dyn Fn(usize) -> RowReport>>,
}

impl PartialEq for MatrixFigure {
    fn eq(&self, other: &MatrixFigure) -> bool {
        Rc::ptr_eq(&self.table, &other.table)
    }
}

impl Table {
    /// The table as a figure whose cells are not explained.
    pub fn plain(self) -> MatrixFigure {
        MatrixFigure { table: Rc::new(self), derive: None, report: None }
    }

    /// The table as a figure, with `derive` to explain the cell at a row and column.
    pub fn derived(self, derive: impl Fn(usize, usize) -> Derivation + 'static) -> MatrixFigure {
        MatrixFigure { derive: Some(Rc::new(derive)), ..self.plain() }
    }
}

impl MatrixFigure {
    /// Returns how a cell was computed. If that took no arithmetic, the working is just the cell's value.
    pub fn explain(&self, row: usize, column: usize) -> Option<Derivation> {
        let table =
            Some(&self.table).filter(|table| row < table.height() && column < table.width())?;
        let derivation = self.derive.as_ref()?(row, column);
        Some(match table.at(row, column).value.filter(|_| derivation.working.is_empty()) {
            Some(value) => derivation.working(table.notation.show(value)),
            None => derivation,
        })
    }

    /// The same matrix, drawn another way.
    pub fn redrawn(&self, change: &dyn Fn(Table) -> Table) -> MatrixFigure {
        MatrixFigure { table: Rc::new(change(Table::clone(&self.table))), ..self.clone() }
    }
}

impl Figure {
    pub fn matrix(&self) -> Option<&MatrixFigure> {
        if let Figure::Matrix(matrix) = self { Some(matrix) } else { None }
    }
}

/// Horizontal bars on one scale.
#[derive(Clone, PartialEq)]
pub struct BarChart {
    pub title: &'static str,
    pub bars: Vec<Bar>,
    /// A length that no bar can be under, and what to call it.
    pub floor: Option<(f64, Markup)>,
}

#[derive(Clone, Default, PartialEq)]
pub struct Bar {
    pub label: &'static str,
    pub length: f64,
    /// The length as it is printed.
    pub value: String,
    /// A note beside the value, such as how it is made up.
    pub remark: String,
    /// Into how many equal parts it is drawn: one for each node that sends.
    pub parts: usize,
    /// Whether this is the bar that the step is about.
    pub is_subject: bool,
    /// The generator that a click on it chooses.
    pub generator: Option<Generator>,
}

/// Which nodes of an MBR code sent columns that are consistent with each other, for the joint decoder.
#[derive(PartialEq)]
pub struct Graph {
    pub nodes: Vec<usize>,
    /// It has a row and a column for each of `nodes`, and is 1 where the two agree.
    pub agreement: Matrix,
    /// The nodes that the search decoded from.
    pub clique: Vec<usize>,
}

/// Two labelled values that should be equal.
#[derive(PartialEq)]
pub struct CheckCard {
    pub found: (Markup, String),
    pub expected: (Markup, String),
    pub passed: bool,
}
