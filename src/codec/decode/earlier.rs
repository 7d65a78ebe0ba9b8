//! `Decoder::Earlier` for MSR, once more than d nodes have answered. It is the method of Han, Zheng and Mow
//! (2012), which the paper compares itself with.
//!
//! The nodes' columns side by side make the matrix Y. Without lies Y = U·G, so each row is a word of the
//! Reed–Solomon code that G spans. Dropped nodes (see `Shape::dropped`) count as read, with columns of
//! zeros.

use super::rows::RowDecoder;
use super::trace::{RowsWork, Work};
use super::{Attempt, Received};
use crate::algebra::matrix::Matrix;
use crate::codec::code::Code;

/// Corrects each row of Y, then undoes G to get the message matrix U. `rows` keeps its syndromes between
/// rounds. With `trace` the work is recorded.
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
    // The dropped nodes come first here, but last in a trace.
    let work = record.map(|mut rows| {
        rows.iter_mut()
            .flat_map(|row| &mut row.codeword)
            .for_each(|word| word.rotate_left(dropped));
        Work::Rows(RowsWork { rows, u })
    });
    Attempt { symbols, located: rows.nodes_reaching(&counts, 1), work }
}
