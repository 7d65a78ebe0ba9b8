//! The earlier MSR decoder's rounds after the first: the rows of Y in the [n, d] code.

use super::rows::RowDecoder;
use super::trace::{RowsWork, Work};
use super::{Attempt, Received};
use crate::algebra::matrix::Matrix;
use crate::codec::code::Code;

pub(super) fn solve(
    rows: &mut RowDecoder,
    code: &Code,
    received: &Received,
    trace: bool,
) -> Attempt {
    let (field, dropped, dimension) = (&code.field, code.shape.dropped(), code.whole.dimension);
    let nodes: Vec<usize> = code.shape.dropped_nodes().chain(received.nodes.clone()).collect();
    rows.grow(field, &code.whole, &nodes);
    let mut words = Matrix::from_fn(code.alpha(), nodes.len(), |row, j| {
        j.checked_sub(dropped).map_or(0, |j| received.columns.at(j, row))
    });

    let mut record = trace.then(Vec::new);
    let mut counts = vec![0; nodes.len()];
    let u = rows.decode_all(field, &mut words, 0, &[], &mut counts, record.as_mut()).then(|| {
        words
            .block(0..code.alpha(), 0..dimension)
            .times(field, &code.inverse_at(&nodes[..dimension]))
    });
    let symbols = u.as_ref().map(|u| code.layout.read(|row, column| u.at(row, column)));
    let work = record.map(|mut rows| {
        rows.iter_mut()
            .flat_map(|row| &mut row.codeword)
            .for_each(|word| word.rotate_left(dropped));
        Work::Rows(RowsWork { rows, u })
    });
    Attempt { symbols, located: rows.nodes_reaching(&counts, 1), work }
}
