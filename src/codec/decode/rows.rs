//! Decoding the rows of a matrix that gains columns from round to round.
//!
//! Each column is one node's answer, and each row is a Reed–Solomon word. A row's syndromes are kept and
//! extended, not computed afresh.

use super::trace::RowDecoding;
use crate::algebra::Symbol;
use crate::algebra::field::Field;
use crate::algebra::matrix::Matrix;
use crate::algebra::reed_solomon::{Corrector, Punctured, ReedSolomon, Syndromes};

#[derive(Default)]
pub(crate) struct RowDecoder {
    /// The node of each column.
    pub nodes: Vec<usize>,
    /// The Reed–Solomon code, cut down to `nodes`.
    pub code: Punctured,
    /// Holds the result of the last `decode`.
    pub corrector: Corrector,
    /// The syndromes of each row seen so far, by row number.
    syndromes: Vec<Syndromes>,
}

impl RowDecoder {
    /// Adds a column for each new node. `nodes` must begin with the nodes of the last call.
    pub fn grow(&mut self, field: &Field, code: &ReedSolomon, nodes: &[usize]) {
        let added = &nodes[self.nodes.len()..];
        self.code.extend(field, code, added);
        self.nodes.extend_from_slice(added);
    }

    /// The syndromes of a row, whose earlier columns have not changed since it was last seen.
    pub fn syndromes(&mut self, field: &Field, row: usize, word: &[Symbol]) -> &[Symbol] {
        if self.syndromes.len() <= row {
            self.syndromes.resize_with(row + 1, Syndromes::default);
        }
        self.syndromes[row].update(field, &self.code, word);
        self.syndromes[row].values()
    }

    /// Drops what is known of the rows from `first` on, because they have changed.
    pub fn forget_from(&mut self, first: usize) {
        self.syndromes.truncate(first);
    }

    /// Corrects `word` in place, or leaves it and returns false. `row` is the number under which its
    /// syndromes are kept, and `erased` are column numbers. A `record` gains an entry either way.
    pub fn decode(
        &mut self,
        field: &Field,
        row: usize,
        word: &mut [Symbol],
        erased: &[usize],
        record: Option<&mut Vec<RowDecoding>>,
    ) -> bool {
        self.syndromes(field, row, word);
        let syndromes = self.syndromes[row].values();
        let decoded = self.corrector.decode(field, &self.code, syndromes, erased);
        self.corrector.apply(word);
        if let Some(record) = record {
            let errors = self.corrector.errors().iter();
            record.push(RowDecoding {
                erasures: erased.iter().map(|&column| self.nodes[column]).collect(),
                syndromes: syndromes.to_vec(),
                locator: self.corrector.locator().to_vec(),
                corrections: errors.map(|&(column, error)| (self.nodes[column], error)).collect(),
                codeword: decoded.then(|| word.to_vec()),
            });
        }
        decoded
    }

    /// Corrects the rows of `words`, numbered from `first_row`, and adds each column's errors to `counts`.
    /// Returns whether every row decodes. Without a record it stops at the first that does not.
    pub fn decode_all(
        &mut self,
        field: &Field,
        words: &mut Matrix,
        first_row: usize,
        erased: &[usize],
        counts: &mut [usize],
        mut record: Option<&mut Vec<RowDecoding>>,
    ) -> bool {
        let mut all = true;
        for row in 0..words.height() {
            all &= self.decode(
                field,
                first_row + row,
                words.row_mut(row),
                erased,
                record.as_deref_mut(),
            );
            self.count_errors(counts);
            if !all && record.is_none() {
                break;
            }
        }
        all
    }

    /// Adds one to the count of each column in which the last `decode` found an error.
    pub fn count_errors(&self, counts: &mut [usize]) {
        self.corrector.errors().iter().for_each(|&(column, _)| counts[column] += 1);
    }

    /// The nodes whose counts reach `threshold`, ascending.
    pub fn nodes_reaching(&self, counts: &[usize], threshold: usize) -> Vec<usize> {
        let columns = (0..counts.len()).filter(|&column| counts[column] >= threshold);
        let mut nodes: Vec<usize> = columns.map(|column| self.nodes[column]).collect();
        nodes.sort();
        nodes
    }
}
