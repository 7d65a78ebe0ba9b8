//! The count behind "v + 2 votes": one column of corrections at its worst, for any k and v.
//!
//! The MSR decoder corrects a matrix with a row and a column for each node that it has read. A row that is
//! corrected in some column casts a vote against that column's node. With at most v liars, each liar gets at
//! least v + 2 votes.

use std::ops::RangeInclusive;

use crate::lab::text::{Markup, markup};

pub const K_RANGE: RangeInclusive<usize> = 2..=8;
pub const LIARS_RANGE: RangeInclusive<usize> = 1..=4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VoteCount {
    pub k: usize,
    /// v, the number of liars that the round can outvote.
    pub liars: usize,
}

/// Some boxes of a column or a row that play the same part. Each box stands for one row of P̃.
pub struct RowGroup {
    /// How many rows the group has.
    pub rows: usize,
    pub are_of_liars: bool,
    /// Whether each of these rows has a correction in the column.
    pub do_vote: bool,
    pub label: &'static str,
}

impl VoteCount {
    /// One row for each node that is read.
    pub fn rows(self) -> usize {
        self.k + 2 * self.liars
    }

    /// A codeword with α = k − 1 unknowns has at most α − 1 zeros.
    fn most_zeros(self) -> usize {
        self.k - 2
    }

    pub fn least_votes_for_a_liar(self) -> usize {
        self.rows() - self.liars - self.most_zeros()
    }

    /// Why k + 2v nodes are read: what a row of P̃ needs its entries for.
    pub fn entries_of_a_row(self) -> Vec<RowGroup> {
        let group = |rows, label| RowGroup { rows, are_of_liars: false, do_vote: false, label };
        vec![
            group(1, "unknown diagonal"),
            group(self.k - 1, "fix the curve"),
            group(2 * self.liars, "outvote the liars"),
        ]
    }

    /// The column of a liar who hides as well as it can.
    pub fn column_of_a_liar(self) -> Vec<RowGroup> {
        let honest = |rows, do_vote, label| RowGroup { rows, are_of_liars: false, do_vote, label };
        vec![
            RowGroup {
                rows: self.liars, are_of_liars: true, do_vote: false, label: "liars’ rows"
            },
            honest(self.most_zeros(), false, "error is 0"),
            honest(self.least_votes_for_a_liar(), true, "must vote"),
        ]
    }

    /// The column of an honest node whom every liar accuses.
    pub fn column_of_an_honest_node(self) -> Vec<RowGroup> {
        vec![
            RowGroup {
                rows: self.liars, are_of_liars: true, do_vote: true, label: "liars’ rows"
            },
            RowGroup {
                rows: self.rows() - self.liars,
                are_of_liars: false,
                do_vote: false,
                label: "nothing to correct",
            },
        ]
    }

    pub fn status_of_a_row(self) -> Markup {
        markup!(
            "The collector reads 1 + (k − 1) + 2v = 1 + {alpha} + {spare} = {rows} nodes.",
            alpha = self.k - 1,
            spare = 2 * self.liars,
            rows = self.rows()
        )
    }

    pub fn status(self) -> Markup {
        markup!(
            "A liar gets at least (k + 2v) − v − (k − 2) = {rows} − {liars} − {zeros} = {{suspect:{votes} votes}}. \
             An honest node gets at most {liars}.",
            rows = self.rows(),
            liars = self.liars,
            zeros = self.most_zeros(),
            votes = self.least_votes_for_a_liar()
        )
    }
}
