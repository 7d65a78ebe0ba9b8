//! What the guarantees alone predict, exactly.

use super::plan::Series;
use crate::{Code, Kind};

/// The failure rate and the mean number of nodes read. For `Joint` it is the limit of any
/// decoder: success as soon as k honest nodes are read.
pub fn predict(code: &Code, series: Series, p: f64) -> (f64, f64) {
    let (n, k) = (code.n(), code.k());
    let pairs_past = |base: usize| (1..=(n - base) / 2).map(move |v| (base + 2 * v, v));
    // After the first k nodes: how many are read at each try, and how many of them may lie.
    let later: Vec<(usize, usize)> = match series {
        Series::Earlier if code.kind() == Kind::Msr => pairs_past(code.d()).collect(),
        Series::Paper | Series::Earlier => pairs_past(k).collect(),
        Series::All => vec![(n, (n - k) / 2)],
        Series::Joint => (k + 1..=n).map(|read| (read, read - k)).collect(),
    };

    // The chance of still going, by the number of liars read.
    let mut going = vec![1.0];
    let mut reads = 0.0;
    for (read, tolerated) in [(k, 0)].into_iter().chain(later) {
        while going.len() <= read {
            reads += going.iter().sum::<f64>();
            going.push(0.0);
            for liars in (0..going.len()).rev() {
                going[liars] =
                    going[liars] * (1.0 - p) + if liars > 0 { going[liars - 1] * p } else { 0.0 };
            }
        }
        going[..=tolerated].fill(0.0);
    }
    (going.iter().sum(), reads)
}
