//! The plain objects that JavaScript gets back. `types.d.ts` describes them.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::argument::JsResult;
use crate::trace::{self, Evidence, Work};
use crate::{Matrix, Symbol};

type Rows = Vec<Vec<Symbol>>;

/// Converts a value to plain JavaScript objects and arrays, with `None` as `null`.
pub(super) fn to_js(value: &impl Serialize) -> JsResult<JsValue> {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible();
    value.serialize(&serializer).map_err(|error| JsError::new(&error.to_string()))
}

/// Declares structs that serialise with camelCase keys.
macro_rules! plain_objects {
    ($($name:ident { $($field:ident: $type:ty),+ $(,)? })+) => {$(
        #[derive(Default, Serialize)]
        #[serde(rename_all = "camelCase")]
        pub(super) struct $name {
            $(pub $field: $type,)+
        }
    )+};
}

plain_objects! {
    CodeInfo {
        kind: &'static str, n: usize, k: usize, d: usize,
        m: u32, polynomial: u32, alpha: usize, message_length: usize,
    }
    Encoded { u: Rows, g: Rows, c: Rows }
    Decoded {
        message: Option<Vec<Symbol>>, read: Vec<usize>, down: Vec<usize>, located: Vec<usize>,
        candidates: usize, rounds: Vec<Round>,
    }
    Round {
        nodes: Vec<usize>, down: Vec<usize>, y: Rows, located: Vec<usize>,
        candidate: Option<Vec<Symbol>>, accepted: bool, rows: Vec<RowDecoding>,
        product: Option<Rows>,
        p_tilde: Option<Vec<Vec<Option<Symbol>>>>,
        q_tilde: Option<Vec<Vec<Option<Symbol>>>>,
        p_hat: Option<Vec<Option<Vec<Symbol>>>>,
        column_counts: Option<Vec<usize>>, z1: Option<Rows>, z2: Option<Rows>,
        a2: Option<Rows>, y_prime: Option<Rows>, a1: Option<Rows>, u: Option<Rows>,
        search: Option<Search>,
    }
    RowDecoding {
        erasures: Vec<usize>, syndromes: Vec<Symbol>, locator: Vec<Symbol>,
        corrections: Vec<(usize, Symbol)>, codeword: Option<Vec<Symbol>>,
    }
    Search {
        guesses: usize, trusted: Vec<usize>, candidate: Option<Vec<Symbol>>, accepted: bool,
        agreement: Option<Rows>, locator: Option<SharedLocator>,
    }
    SharedLocator {
        picked: Vec<usize>, accused: Vec<usize>, equations: Rows,
        coefficients: Vec<Symbol>, roots: Vec<usize>,
    }
    Repaired { column: Option<Vec<Symbol>>, read: Vec<usize>, located: Vec<usize> }
    Change { node: usize, row: usize, delta: Symbol }
    UpdateCost { mean: f64, max: usize, max_row_weight: usize }
    Simulated { failure_rate: f64, mean_reads: f64, wrong_accepts: usize }
}

impl From<crate::Decoded> for Decoded {
    fn from(decoded: crate::Decoded) -> Decoded {
        let crate::Decoded { message, read, down, located, candidates, rounds } = decoded;
        let rounds = rounds.into_iter().map(Round::from).collect();
        Decoded { message, read, down, located, candidates, rounds }
    }
}

impl From<trace::Round> for Round {
    /// Fills in the fields of the decoder that ran. Those of the other decoders stay `None`.
    fn from(round: trace::Round) -> Round {
        let trace::Round { nodes, down, y, work, located, candidate, accepted, search } = round;
        let y = y.to_rows();
        let search = search.map(Search::from);
        let mut round =
            Round { nodes, down, y, located, candidate, accepted, search, ..Round::default() };
        let rows = match work {
            Work::Msr(work) => {
                round.product = Some(work.product.to_rows());
                round.p_tilde = Some(without_diagonal(&work.p_tilde));
                round.q_tilde = Some(without_diagonal(&work.q_tilde));
                round.p_hat = Some(work.rows.iter().map(|row| row.codeword.clone()).collect());
                round.column_counts = Some(work.column_counts);
                (round.z1, round.z2) = work.z.map(|[z1, z2]| (z1.to_rows(), z2.to_rows())).unzip();
                work.rows
            }
            Work::Mbr(work) => {
                let kept = |j: &usize| !work.erased.contains(&round.nodes[*j]);
                let kept_columns =
                    |row: &[Symbol]| (0..row.len()).filter(kept).map(|j| row[j]).collect();
                round.y_prime =
                    work.y_prime.map(|y_prime| y_prime.rows().map(kept_columns).collect());
                round.a2 = work.a2.as_ref().map(Matrix::to_rows);
                round.a1 = work.a1.as_ref().map(Matrix::to_rows);
                [work.lower_rows, work.upper_rows].concat()
            }
            Work::Rows(work) => {
                round.u = work.u.as_ref().map(Matrix::to_rows);
                work.rows
            }
        };
        round.rows = rows.into_iter().map(RowDecoding::from).collect();
        round
    }
}

impl From<trace::RowDecoding> for RowDecoding {
    fn from(row: trace::RowDecoding) -> RowDecoding {
        let trace::RowDecoding { erasures, syndromes, locator, corrections, codeword } = row;
        RowDecoding { erasures, syndromes, locator, corrections, codeword }
    }
}

impl From<trace::Search> for Search {
    fn from(search: trace::Search) -> Search {
        let trace::Search { evidence, guesses, trusted, candidate, accepted } = search;
        let mut search = Search { guesses, trusted, candidate, accepted, ..Search::default() };
        match evidence {
            Evidence::Agreement(agreement) => search.agreement = Some(agreement.to_rows()),
            Evidence::Locator(trace::SharedLocator {
                picked,
                accused,
                equations,
                locator,
                roots,
            }) => {
                let (equations, coefficients) = (equations.to_rows(), locator);
                search.locator =
                    Some(SharedLocator { picked, accused, equations, coefficients, roots });
            }
            Evidence::None => {}
        }
        search
    }
}

/// The rows of `matrix`, with `None` on the diagonal, whose entries the MSR decoder does not know.
fn without_diagonal(matrix: &Matrix) -> Vec<Vec<Option<Symbol>>> {
    let row = |r: usize| (0..matrix.width()).map(|c| matrix.get(r, c).filter(|_| r != c)).collect();
    (0..matrix.height()).map(row).collect()
}
