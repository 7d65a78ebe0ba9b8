//! Changing one message symbol in place: which stored symbols change, and by how much.
//!
//! The message fills a matrix U, and node j stores column j of C = U·G. The `Filling` is the way that U is
//! filled. With most fillings a symbol affects only a few cells of U, its footprint. The remapped fillings
//! put the message itself on the first k nodes, and have their own formulas in the folder `filling`.

use super::code::Code;
use super::error::{Error, Parameter, Result};
use super::filling::remapped_msr::Tables;
use super::filling::{Filling, remapped_mbr};
use crate::algebra::Symbol;

/// A stored symbol to change: `column[row] ^= delta` on that node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The node that stores the symbol.
    pub node: usize,
    /// Its place in the node's column.
    pub row: usize,
    /// What to add to it. Never zero.
    pub delta: Symbol,
}

/// How many stored symbols change when one message symbol does.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct UpdateCost {
    /// The mean over all message positions.
    pub mean: f64,
    /// The count at the worst position.
    pub max: usize,
    /// The paper's update complexity: the most non-zero entries in a row of the generator matrix G.
    pub max_row_weight: usize,
}

impl Code {
    /// The changes to the stored symbols, row by row, when the message symbol at `position` goes `from` one
    /// value `to` another.
    ///
    /// The work is in proportion to the number of changes. The exception is an MBR code with
    /// `Generator::Remapped`, where a change takes up to about 2k multiplications.
    pub fn update(&self, position: usize, from: Symbol, to: Symbol) -> Result<Vec<Change>> {
        if position >= self.message_length() {
            let last = self.message_length() - 1;
            let rule =
                format!("position = {position}, but the message's positions are 0 to {last}");
            return Err(Error::new(Parameter::Position, rule));
        }
        self.check_symbol(Parameter::From, &"from", from)?;
        self.check_symbol(Parameter::To, &"to", to)?;
        Ok(if from == to { Vec::new() } else { self.changes(position, from ^ to) })
    }

    /// Counts the changes of an update at every position.
    pub fn update_cost(&self) -> UpdateCost {
        self.update_cost_with(&mut |_| {})
    }

    /// Like `update_cost`, but reports progress. For each position, `observe` gets the number counted
    /// before it.
    pub(crate) fn update_cost_with(&self, observe: &mut dyn FnMut(usize)) -> UpdateCost {
        let mut counted = 0;
        let mut total = 0;
        let mut max = 0;
        let mut add = |count: usize| {
            observe(counted);
            (counted, total, max) = (counted + 1, total + count, count.max(max));
        };
        let positions = 0..self.message_length();
        match &self.filling {
            Filling::LaidOut | Filling::Sparse(_) => {
                positions.for_each(|position| add(self.changes(position, 1).len()));
            }
            Filling::RemappedMsr(tables) => {
                let tables = tables.get_or_init(|| Tables::new(self));
                positions.for_each(|position| add(tables.count(self, position)));
            }
            Filling::RemappedMbr => remapped_mbr::count_changes(self, &mut add),
        }
        let mean = total as f64 / self.message_length() as f64;
        UpdateCost { mean, max, max_row_weight: self.max_row_weight() }
    }

    pub(crate) fn max_row_weight(&self) -> usize {
        self.nonzero_columns.iter().map(Vec::len).max().unwrap_or(0)
    }

    /// Like `update`, for a valid position. `difference` is the old value XOR the new one, and is not zero.
    pub(crate) fn changes(&self, position: usize, difference: Symbol) -> Vec<Change> {
        match &self.filling {
            Filling::LaidOut | Filling::Sparse(_) => self.footprint_changes(position, difference),
            Filling::RemappedMsr(tables) => {
                tables.get_or_init(|| Tables::new(self)).changes(self, position, difference)
            }
            Filling::RemappedMbr => remapped_mbr::changes(self, position, difference),
        }
    }

    /// Sums the changes that each cell of the symbol's footprint makes. Cell (r, c) of U changes row r of C
    /// wherever row c of G is not zero.
    fn footprint_changes(&self, position: usize, difference: Symbol) -> Vec<Change> {
        let mut changes = Vec::new();
        for cell in self.footprint(position) {
            let factor = self.field.mul(cell.factor, difference);
            let g_row = self.g().row(cell.column);
            changes.extend(self.nonzero_columns[cell.column].iter().map(|&node| Change {
                node,
                row: cell.row,
                delta: self.field.mul(factor, g_row[node]),
            }));
        }
        // Each cell gave one sorted run, and a footprint has at most eight cells (see `Sparse::footprint`).
        // So this sort merges them in linear time.
        changes.sort_by_key(|change| (change.row, change.node));
        // The cells of one row of U reach the same stored symbols, and may cancel there.
        changes.dedup_by(|later, kept| {
            let same = (later.row, later.node) == (kept.row, kept.node);
            kept.delta ^= if same { later.delta } else { 0 };
            same
        });
        changes.retain(|change| change.delta != 0);
        changes
    }
}
