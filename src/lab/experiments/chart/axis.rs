//! A chart's axes and their ticks.

use serde::{Deserialize, Serialize};

/// Keeps a tick that rounding has put just outside the range.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Scale {
    Linear,
    /// For shares from 0 to 1, with a tick in percent at each power of ten.
    LogPercent,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    pub label: String,
    pub low: f64,
    pub high: f64,
    pub scale: Scale,
}

pub struct Tick {
    pub value: f64,
    pub label: String,
}

impl Axis {
    /// An empty range is widened to a length of 1.
    pub fn linear(label: &str, low: f64, high: f64) -> Axis {
        let high = if high > low { high } else { low + 1.0 };
        Axis { label: label.into(), low, high, scale: Scale::Linear }
    }

    /// A logarithmic axis from the share `low` up to 100%.
    pub fn log_percent(label: &str, low: f64) -> Axis {
        Axis { label: label.into(), low, high: 1.0, scale: Scale::LogPercent }
    }

    /// Where a value lies: 0 at the low end of the axis, and 1 at the high end.
    pub fn fraction(&self, value: f64) -> f64 {
        let scaled = |value: f64| match self.scale {
            Scale::Linear => value,
            Scale::LogPercent => value.max(f64::MIN_POSITIVE).log10(),
        };
        (scaled(value) - scaled(self.low)) / (scaled(self.high) - scaled(self.low))
    }

    /// A linear axis has at most `max_steps` steps between its ticks.
    pub fn ticks(&self, max_steps: usize) -> Vec<Tick> {
        match self.scale {
            Scale::Linear => self.round_ticks(max_steps as f64),
            Scale::LogPercent => self.decade_ticks(),
        }
    }

    fn decade_ticks(&self) -> Vec<Tick> {
        let decades = (-self.low.log10() + ROUNDING) as i32;
        let tick = |decade: i32| {
            let value = 0.1f64.powi(decade);
            let decimals = (decade - 2).max(0) as usize;
            Tick { value, label: format!("{:.decimals$}%", 100.0 * value) }
        };
        (0..=decades).map(tick).collect()
    }

    /// Ticks at the multiples of 1, 2 or 5 times a power of ten.
    fn round_ticks(&self, max_steps: f64) -> Vec<Tick> {
        let least_step = (self.high - self.low) / max_steps * (1.0 - ROUNDING);
        let power = 10f64.powi(least_step.log10().floor() as i32);
        let mut steps = [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power);
        let step = steps.find(|&step| step >= least_step).unwrap_or(10.0 * power);
        let decimals = (-step.log10() - ROUNDING).ceil().max(0.0) as usize;
        let first = (self.low / step - ROUNDING).ceil() as i64;
        let last = (self.high / step + ROUNDING).floor() as i64;
        let tick = |multiple: i64| {
            let value = multiple as f64 * step;
            Tick { value, label: format!("{value:.decimals$}") }
        };
        (first..=last).map(tick).collect()
    }
}
