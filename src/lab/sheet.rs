//! A matrix as the page shows it, with where each cell came from.

use std::rc::Rc;

use super::link::joined;
use super::notation::Notation;
use crate::{Matrix, Symbol};

/// A sheet's id, a row and a column.
pub type Cell = (&'static str, usize, usize);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mark {
    #[default]
    Plain,
    /// The decoder changed it, or an update did.
    Changed,
    /// The decoder sets it aside.
    Erased,
    /// The next step is computed from it.
    Chosen,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Entry {
    /// `None` is unknown.
    pub value: Option<Symbol>,
    pub mark: Mark,
    /// It differs from the truth, which the decoder cannot know.
    pub wrong: bool,
}

/// How a cell was worked out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Derivation {
    /// In words or letters.
    pub rule: String,
    /// With this run's numbers.
    pub working: String,
    pub sources: Vec<Cell>,
}

/// One of the decoder's thresholds, as it applies to a column's count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Trusted,
    Unclear,
    Lying,
}

/// Everything about a sheet that is drawn.
#[derive(Clone, PartialEq)]
pub struct Table {
    pub id: &'static str,
    pub name: &'static str,
    pub caption: String,
    pub notation: Notation,
    pub entries: Vec<Entry>,
    pub row_labels: Vec<usize>,
    pub column_labels: Vec<usize>,
    /// The row and the column at which a second block starts.
    pub split: (Option<usize>, Option<usize>),
    pub counts: Vec<(usize, Verdict)>,
    is_folded: bool,
}

/// Labelled lines that describe one row's Reed–Solomon decoding.
pub type RowReport = Vec<(&'static str, String)>;

#[derive(Clone)]
pub struct Sheet {
    pub table: Rc<Table>,
    pub derive: Option<Rc<dyn Fn(usize, usize) -> Derivation>>,
    pub report: Option<Rc<dyn Fn(usize) -> RowReport>>,
}

impl PartialEq for Sheet {
    fn eq(&self, other: &Sheet) -> bool {
        Rc::ptr_eq(&self.table, &other.table)
    }
}

impl Table {
    pub fn new(
        id: &'static str,
        name: &'static str,
        notation: &Notation,
        matrix: &Matrix,
    ) -> Table {
        let entry = |&symbol: &Symbol| Entry { value: Some(symbol), ..Entry::default() };
        Table {
            entries: matrix.rows().flatten().map(entry).collect(),
            row_labels: (0..matrix.height()).collect(),
            column_labels: (0..matrix.width()).collect(),
            notation: notation.clone(),
            caption: String::new(),
            split: (None, None),
            counts: Vec::new(),
            is_folded: false,
            id,
            name,
        }
    }

    pub fn height(&self) -> usize {
        self.row_labels.len()
    }

    pub fn width(&self) -> usize {
        self.column_labels.len()
    }

    pub fn at(&self, row: usize, column: usize) -> Entry {
        self.entries[row * self.width() + column]
    }

    /// In markup with no terms, such as `P̃[0][2]`.
    pub fn cell_name(&self, row: usize, column: usize) -> String {
        let name = super::glossary::plain(self.name);
        let (row, column) = (self.row_labels[row], self.column_labels[column]);
        match (self.height(), self.width()) {
            _ if self.is_folded => format!("{name}[{}]", row + column),
            (1, 1) => name,
            (1, _) => format!("{name}[{column}]"),
            (_, 1) => format!("{name}[{row}]"),
            _ => format!("{name}[{row}][{column}]"),
        }
    }

    /// Makes it one list, folded into rows.
    pub fn folded(mut self) -> Table {
        let width = self.width();
        self.row_labels.iter_mut().for_each(|label| *label *= width);
        Table { is_folded: true, ..self }
    }

    pub fn caption(self, caption: impl Into<String>) -> Table {
        Table { caption: caption.into(), ..self }
    }

    pub fn rows(self, labels: &[usize]) -> Table {
        Table { row_labels: labels.to_vec(), ..self }
    }

    pub fn columns(self, labels: &[usize]) -> Table {
        Table { column_labels: labels.to_vec(), ..self }
    }

    pub fn split(self, row: Option<usize>, column: Option<usize>) -> Table {
        Table { split: (row, column), ..self }
    }

    pub fn each(mut self, change: &dyn Fn(usize, usize, &mut Entry)) -> Table {
        let width = self.width();
        self.entries
            .iter_mut()
            .enumerate()
            .for_each(|(i, entry)| change(i / width, i % width, entry));
        self
    }

    pub fn mark(self, mark: Mark, applies: &dyn Fn(usize, usize) -> bool) -> Table {
        self.each(&|row, column, entry| {
            entry.mark = if applies(row, column) { mark } else { entry.mark }
        })
    }

    /// Flags the known entries that differ from `truth`, if there is one to show.
    pub fn against(self, truth: Option<Matrix>) -> Table {
        let Some(truth) = truth else { return self };
        self.each(&|r, c, entry| {
            entry.wrong = entry.value.is_some_and(|value| value != truth.at(r, c))
        })
    }

    pub fn plain(self) -> Sheet {
        Sheet { table: Rc::new(self), derive: None, report: None }
    }

    pub fn derived(self, derive: impl Fn(usize, usize) -> Derivation + 'static) -> Sheet {
        Sheet { derive: Some(Rc::new(derive)), ..self.plain() }
    }
}

pub fn row_matrix(symbols: &[Symbol]) -> Matrix {
    Matrix::from_fn(1, symbols.len(), |_, column| symbols[column])
}

impl Derivation {
    pub fn stated(rule: impl Into<String>, sources: impl IntoIterator<Item = Cell>) -> Derivation {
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

pub fn row_cells(
    id: &'static str,
    row: usize,
    columns: std::ops::Range<usize>,
) -> impl Iterator<Item = Cell> {
    columns.map(move |column| (id, row, column))
}

pub fn column_cells(
    id: &'static str,
    rows: std::ops::Range<usize>,
    column: usize,
) -> impl Iterator<Item = Cell> {
    rows.map(move |row| (id, row, column))
}
