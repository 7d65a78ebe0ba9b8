//! The two quantities that a simulation measures, with their 95% intervals.

use crate::Tally;

/// 95% of a normal distribution lies within this many standard deviations of its mean.
const Z_95: f64 = 1.96;
/// A share below this is too small to print.
const LEAST_SHARE: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quantity {
    FailureRate,
    NodesRead,
}

/// A measured value with its 95% interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Quantity {
    pub const ALL: [Quantity; 2] = [Quantity::FailureRate, Quantity::NodesRead];

    pub fn estimate(self, tally: &Tally) -> Estimate {
        let runs = tally.runs.max(1) as f64;
        match self {
            // Wilson's interval, which also holds near a rate of 0.
            Quantity::FailureRate => {
                let rate = tally.failure_rate();
                let pull = Z_95 * Z_95 / runs;
                let centre = (rate + pull / 2.0) / (1.0 + pull);
                let half = (pull * rate * (1.0 - rate) + pull * pull / 4.0).sqrt() / (1.0 + pull);
                Estimate {
                    value: rate,
                    low: (centre - half).max(0.0),
                    high: (centre + half).min(1.0),
                }
            }
            // The normal interval around a mean.
            Quantity::NodesRead => {
                let mean = tally.mean_reads();
                let squared_deviations = (tally.squared_reads as f64 - runs * mean * mean).max(0.0);
                let variance = squared_deviations / (runs - 1.0).max(1.0);
                let half = Z_95 * (variance / runs).sqrt();
                Estimate { value: mean, low: mean - half, high: mean + half }
            }
        }
    }

    /// A value as a sentence gives it, such as "55%" or "12.5".
    pub fn rounded(self, value: f64) -> String {
        match self {
            Quantity::FailureRate => percent(value, 2),
            Quantity::NodesRead => format!("{value:.1}"),
        }
    }

    /// A value with one more digit than `rounded`.
    pub fn precise(self, value: f64) -> String {
        match self {
            Quantity::FailureRate => percent(value, 3),
            Quantity::NodesRead => format!("{value:.2}"),
        }
    }
}

impl Estimate {
    /// Such as "0.1000 (0.0552 to 0.1744)".
    pub fn describe(self, decimals: usize) -> String {
        format!("{:.decimals$} ({:.decimals$} to {:.decimals$})", self.value, self.low, self.high)
    }
}

/// A share in percent, to so many significant digits. It is "0%" or "100%" only if it is exactly that.
pub fn percent(share: f64, digits: i32) -> String {
    if share <= 0.0 {
        return "0%".into();
    }
    if share < LEAST_SHARE {
        return "under 0.0001%".into();
    }
    let value = 100.0 * share;
    let mut decimals = digits - 1 - value.log10().floor() as i32;
    // Just under 100%, more decimals are kept so that the value does not round up.
    if (99.0..100.0).contains(&value) {
        decimals = decimals.max(-(100.0 - value).log10().floor() as i32).min(4);
    }
    let text = format!("{value:.*}", decimals.max(0) as usize);
    let trimmed =
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    format!("{trimmed}%")
}
