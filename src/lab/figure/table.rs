//! Everything about a matrix that is drawn.

use std::ops::Range;

use super::id::Id;
use crate::lab::text::notation::Notation;
use crate::lab::text::{Markup, markup};
use crate::{Matrix, Symbol};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mark {
    #[default]
    Plain,
    /// The decoder corrected the cell, or an update rewrites it.
    Changed,
    /// An update rewrites the cell only because the CRC or hash changes too.
    ChangedByCheck,
    /// The decoder treats the cell as missing.
    Erased,
    /// The step uses the cell.
    Chosen,
    /// A lesson or an exercise asks for the cell, so its value is hidden.
    Asked,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Entry {
    /// `None` is unknown.
    pub value: Option<Symbol>,
    pub mark: Mark,
    /// Whether the value differs from the true one. The decoder cannot know this.
    pub wrong: bool,
    /// Whether the cell is highlighted, because a lesson or an update speaks of it.
    pub lit: bool,
    /// The colour that it shares with a number in the equations beside it.
    pub hue: Option<Hue>,
}

/// A number's part in an equation, which decides its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hue {
    /// Data that the step starts from.
    Known,
    /// A constant of the code.
    Public,
    /// What the step finds.
    Solved,
}

/// What the decoder concludes about a node from its *votes*: the rows that corrected its column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Trusted,
    /// The node has too many votes to be trusted, and too few to be suspected.
    Unclear,
    Suspected,
}

/// The labels along one side of a matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Axis {
    pub labels: Vec<usize>,
    /// Whether the labels are node numbers, and not plain indices.
    pub are_nodes: bool,
    /// Where a second block starts.
    pub split: Option<usize>,
}

#[derive(Clone, PartialEq)]
pub struct Table {
    pub id: Id,
    /// In markup.
    pub title: &'static str,
    pub caption: Markup,
    pub notation: Notation,
    /// Row by row.
    pub entries: Vec<Entry>,
    pub rows: Axis,
    pub columns: Axis,
    /// For each column, how many rows corrected it, and the verdict on its node. It is empty if no votes are
    /// shown.
    pub votes: Vec<(usize, Verdict)>,
    /// Whether the table is one long list, wrapped into rows.
    pub is_folded: bool,
}

impl Table {
    pub fn new(id: Id, notation: &Notation, matrix: &Matrix) -> Table {
        let axis = |count| Axis { labels: (0..count).collect(), are_nodes: false, split: None };
        let mut entries = Vec::with_capacity(matrix.height() * matrix.width());
        for row in matrix.rows() {
            entries.extend(
                row.iter().map(|&symbol| Entry { value: Some(symbol), ..Entry::default() }),
            );
        }
        Table {
            id,
            title: id.title(),
            caption: Markup::default(),
            notation: notation.clone(),
            entries,
            rows: axis(matrix.height()),
            columns: axis(matrix.width()),
            votes: Vec::new(),
            is_folded: false,
        }
    }

    /// One list, in rows of `width`, which divides its length.
    pub fn folded(id: Id, notation: &Notation, symbols: &[Symbol], width: usize) -> Table {
        let mut table = Table::new(id, notation, &fold(symbols, width));
        table.rows.labels.iter_mut().for_each(|label| *label *= width);
        Table { is_folded: true, ..table }
    }

    pub fn height(&self) -> usize {
        self.rows.labels.len()
    }

    pub fn width(&self) -> usize {
        self.columns.labels.len()
    }

    pub fn at(&self, row: usize, column: usize) -> Entry {
        self.entries[row * self.width() + column]
    }

    pub fn at_mut(&mut self, row: usize, column: usize) -> &mut Entry {
        let width = self.width();
        &mut self.entries[row * width + column]
    }

    /// Such as `P̃[0][2]`.
    pub fn cell_name(&self, row: usize, column: usize) -> Markup {
        // A term's tooltip would be out of place in a cell's name.
        let name = Markup::from_source(Markup::from(self.title).plain());
        let row = self.rows.labels[row];
        let column = self.columns.labels[column];
        match (self.height(), self.width()) {
            _ if self.is_folded => markup!("{name}[{index}]", name, index = row + column),
            (1, 1) => name,
            (1, _) => markup!("{name}[{column}]", name, column),
            (_, 1) => markup!("{name}[{row}]", name, row),
            _ => markup!("{name}[{row}][{column}]", name, row, column),
        }
    }

    /// Adds a column of zeros for each of these nodes.
    pub fn with_zero_columns(mut self, nodes: Range<usize>) -> Table {
        let zeros = vec![Entry { value: Some(0), ..Entry::default() }; nodes.len()];
        self.entries =
            self.entries.chunks(self.width()).flat_map(|row| [row, &zeros].concat()).collect();
        self.columns.split = Some(self.width()).filter(|_| !nodes.is_empty());
        self.columns.labels.extend(nodes);
        self
    }

    /// The cells that belong to a node: its column, its row, or both.
    pub fn cells_of(&self, node: usize) -> Vec<(usize, usize)> {
        let owns = |axis: &Axis, at: usize| axis.are_nodes && axis.labels[at] == node;
        let all =
            (0..self.height()).flat_map(|row| (0..self.width()).map(move |column| (row, column)));
        all.filter(|&(row, column)| owns(&self.rows, row) || owns(&self.columns, column)).collect()
    }

    pub fn titled(self, title: &'static str) -> Table {
        Table { title, ..self }
    }

    pub fn caption(self, caption: impl Into<Markup>) -> Table {
        Table { caption: caption.into(), ..self }
    }

    pub fn row_nodes(self, nodes: &[usize]) -> Table {
        Table { rows: Axis { labels: nodes.to_vec(), are_nodes: true, ..self.rows }, ..self }
    }

    pub fn column_nodes(self, nodes: &[usize]) -> Table {
        Table { columns: Axis { labels: nodes.to_vec(), are_nodes: true, ..self.columns }, ..self }
    }

    /// Sets the row and the column at which a second block starts. `None` leaves that side whole.
    pub fn split(mut self, row: Option<usize>, column: Option<usize>) -> Table {
        (self.rows.split, self.columns.split) = (row, column);
        self
    }

    /// Calls `change` with the row, the column and the entry of every cell.
    pub fn each(mut self, change: &dyn Fn(usize, usize, &mut Entry)) -> Table {
        let width = self.width().max(1);
        for (row, entries) in self.entries.chunks_mut(width).enumerate() {
            entries.iter_mut().enumerate().for_each(|(column, entry)| change(row, column, entry));
        }
        self
    }

    pub fn mark(self, mark: Mark, applies: &dyn Fn(usize, usize) -> bool) -> Table {
        self.each(&|row, column, entry| {
            if applies(row, column) {
                entry.mark = mark;
            }
        })
    }

    /// Flags the known entries that differ from `truth`, if there is one to show.
    pub fn compared_with(self, truth: Option<Matrix>) -> Table {
        let Some(truth) = truth else { return self };
        self.each(&|r, c, entry| {
            entry.wrong = entry.value.is_some_and(|value| value != truth.at(r, c))
        })
    }
}

/// The symbols as a matrix, in rows of `width`.
pub fn fold(symbols: &[Symbol], width: usize) -> Matrix {
    Matrix::from_fn(symbols.len() / width, width, |row, column| symbols[row * width + column])
}

pub fn row_matrix(symbols: &[Symbol]) -> Matrix {
    fold(symbols, symbols.len())
}
