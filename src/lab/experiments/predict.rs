//! Each decoder's exact failure rate and mean number of nodes read, worked out from how many liars it is
//! sure to correct.
//!
//! Each node lies with the chance p. A *series* is one of the decoders that are compared, and its *line* is
//! the predicted curve on its chart. In sentences, braces mark a term with a tooltip.

use super::estimate::Quantity;
use super::plan::Series;
use crate::{Check, Code, Kind};

#[derive(Clone, Copy)]
pub struct Prediction {
    pub failure_rate: f64,
    /// The mean over all runs, failed ones included.
    pub nodes_read: f64,
}

impl Prediction {
    pub fn of(self, quantity: Quantity) -> f64 {
        match quantity {
            Quantity::FailureRate => self.failure_rate,
            Quantity::NodesRead => self.nodes_read,
        }
    }
}

/// The best that any decoder can do: it succeeds as soon as it has read k honest nodes.
pub fn limit(code: &Code, p: f64) -> Prediction {
    // The joint decoder aims at this limit, so `predict` lets it stand for the ideal decoder.
    predict(code, Series::Joint, p)
}

/// What the line of a series shows under this check. `None` for the joint decoder, which has no
/// guarantee of its own.
pub fn line(code: &Code, check: Check, series: Series, p: f64) -> Option<Prediction> {
    match (check, series) {
        // Every decoder then takes the first k nodes at their word.
        (Check::None, _) => Some(Prediction {
            failure_rate: 1.0 - (1.0 - p).powi(code.k() as i32),
            nodes_read: code.k() as f64,
        }),
        (_, Series::Joint) => None,
        _ => Some(predict(code, series, p)),
    }
}

/// What must be said beside the lines under this check.
pub fn prediction_caveat(check: Check) -> Option<&'static str> {
    match check {
        Check::Digest => None,
        Check::None => Some(
            "With no check, every decoder takes its first k nodes at their word, and the lines predict that.",
        ),
        Check::Crc { .. } | Check::Hash { .. } => Some(
            "The lines assume a check that is never fooled. A short {CRC} or {hash} sometimes is, \
             which adds failures and saves reads.",
        ),
    }
}

/// The prediction for a check that is never fooled. For `Joint` it is the `limit`.
pub fn predict(code: &Code, series: Series, p: f64) -> Prediction {
    let (n, k) = (code.n(), code.k());
    // Each two nodes past `base` correct one more liar.
    let pairs_past = |base: usize| (1..=(n - base) / 2).map(move |v| (base + 2 * v, v));
    // After the first k nodes: how many are read at each try, and how many of them may lie.
    let later: Vec<(usize, usize)> = match (series, code.kind()) {
        // The decoder that came before the paper's needs d + 2v nodes for v liars, and not k + 2v.
        (Series::Earlier, Kind::Msr) => pairs_past(code.d()).collect(),
        (Series::Earlier, Kind::Mbr) | (Series::Paper, _) => pairs_past(k).collect(),
        // This decoder reads all n nodes as soon as its first try fails.
        (Series::NonProgressive, _) => vec![(n, (n - k) / 2)],
        (Series::Joint, _) => (k + 1..=n).map(|read| (read, read - k)).collect(),
    };

    // The loop reads one node at a time, and after each try removes the cases that the try decodes. Entry i
    // is the chance that the decoder has read i liars and has not finished yet.
    let mut unfinished = vec![1.0];
    let mut reads = 0.0;
    for (read, tolerated) in [(k, 0)].into_iter().chain(later) {
        while unfinished.len() <= read {
            unfinished.push(0.0);
            let mut with_one_liar_fewer = 0.0;
            for chance in &mut unfinished {
                reads += *chance;
                (*chance, with_one_liar_fewer) =
                    (*chance * (1.0 - p) + with_one_liar_fewer * p, *chance);
            }
        }
        unfinished[..=tolerated].fill(0.0);
    }
    Prediction { failure_rate: unfinished.iter().sum(), nodes_read: reads }
}
