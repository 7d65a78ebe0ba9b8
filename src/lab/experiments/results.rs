//! The charts of a simulation: the failure rate and the nodes read, against p.
//!
//! p is the chance that a node lies. Each *series*, a decoder, has a predicted line and measured markers. The
//! *limit* is the line that no decoder can beat, since it succeeds as soon as k honest nodes are read.

use super::chart::axis::Axis;
use super::chart::model::{Chart, Curve, Marker, Phrase, Precision, Readout, Style};
use super::estimate::{Estimate, Quantity};
use super::measurements::Measured;
use super::plan::{Plan, Series};
use super::predict::{Prediction, limit, line};
use super::takeaway::takeaway;
use crate::Code;
use crate::lab::text::phrases::code_name;

const LIMIT_NAME: &str = "Limit: k honest";
/// The x axis reaches at least this p.
const LEAST_WIDEST_P: f64 = 0.05;

/// What the guarantees predict for one code. It takes a while for a large code, and never changes.
pub struct Predictions {
    /// Such as "MSR \[20,10,18\], GF(32)".
    code_name: String,
    k: usize,
    n: usize,
    runs: usize,
    /// The plan's values of p, rising.
    chances: Vec<f64>,
    /// One for each of the plan's series, and then the limit.
    lines: Vec<PredictedLine>,
}

struct PredictedLine {
    /// `None` for the limit.
    series: Option<Series>,
    /// Each p with its prediction, by rising p. It is empty for a series that has no guarantee.
    points: Vec<(f64, Prediction)>,
}

impl Predictions {
    pub fn new(plan: &Plan, code: &Code) -> Predictions {
        let chances = plan.distinct_chances();
        let grid = grid(&chances, code.n());
        let predicted_line = |series: Option<Series>| {
            let at = |&p: &f64| match series {
                Some(series) => Some((p, line(code, plan.check, series, p)?)),
                None => Some((p, limit(code, p))),
            };
            PredictedLine { series, points: grid.iter().filter_map(at).collect() }
        };
        let name = code_name(code.kind(), [code.n(), code.k(), code.d()]);
        Predictions {
            code_name: format!("{name}, GF({})", code.field.size()),
            k: code.k(),
            n: code.n(),
            runs: plan.runs,
            lines: plan
                .series
                .iter()
                .copied()
                .map(Some)
                .chain([None])
                .map(predicted_line)
                .collect(),
            chances,
        }
    }

    /// The chart of one quantity. `measured` holds the points of this code.
    pub fn chart(&self, quantity: Quantity, measured: &[Measured]) -> Chart {
        let (title, y) = match quantity {
            Quantity::FailureRate => {
                // The axis reaches below the rate of a single failed run.
                let decades = (self.runs as f64).log10().ceil().max(2.0) as i32;
                ("Failure rate", Axis::log_percent("runs that fail", 0.1f64.powi(decades) / 2.0))
            }
            Quantity::NodesRead => {
                let margin = (self.n - self.k) as f64 / 25.0;
                (
                    "Nodes read",
                    Axis::linear("mean nodes read", self.k as f64 - margin, self.n as f64),
                )
            }
        };
        Chart {
            title: format!("{title}: {}", self.code_name),
            takeaway: takeaway(quantity, measured),
            x: Axis::linear("p, the chance that a node lies", 0.0, x_axis_end(&self.chances)),
            y,
            curves: self.lines.iter().map(|line| self.curve(line, quantity, measured)).collect(),
            impossible: Vec::new(),
            readouts: self.chances.iter().map(|&p| self.readout(p, quantity, measured)).collect(),
        }
    }

    fn curve(&self, predicted: &PredictedLine, quantity: Quantity, measured: &[Measured]) -> Curve {
        let marker_at = |&p: &f64| Some(marker(predicted.measured_at(p, measured)?, quantity));
        let markers: Vec<Marker> = self.chances.iter().filter_map(marker_at).collect();
        let line = if predicted.points.is_empty() {
            // A search has no guarantee to draw, so its line joins what was measured.
            let values = markers.iter().filter(|marker| marker.precision != Precision::UpperBound);
            values.map(|marker| marker.at).collect()
        } else {
            predicted.points.iter().map(|(p, prediction)| (*p, prediction.of(quantity))).collect()
        };
        Curve { name: predicted.name().into(), style: predicted.style(), line, markers }
    }

    /// What pointing at this p shows: each series' measured value, or else its prediction.
    fn readout(&self, p: f64, quantity: Quantity, measured: &[Measured]) -> Readout {
        let row = |line: &PredictedLine| {
            let value = match line.measured_at(p, measured) {
                Some(measured) => describe(measured, quantity),
                None => {
                    let (_, prediction) = line.points.iter().find(|(at, _)| *at == p)?;
                    format!("{} predicted", quantity.precise(prediction.of(quantity)))
                }
            };
            Some((Phrase::styled(line.name(), line.style()), value))
        };
        Readout {
            x: p,
            heading: format!("p = {p}"),
            rows: self.lines.iter().filter_map(row).collect(),
        }
    }
}

impl PredictedLine {
    fn name(&self) -> &'static str {
        self.series.map_or(LIMIT_NAME, Series::title)
    }

    fn style(&self) -> Style {
        self.series.map_or(Style::Grey, Series::style)
    }

    fn measured_at<'a>(&self, p: f64, measured: &'a [Measured]) -> Option<&'a Measured> {
        measured.iter().find(|each| Some(each.point.series) == self.series && each.point.p == p)
    }
}

/// The p at which the x axis ends.
fn x_axis_end(chances: &[f64]) -> f64 {
    chances.iter().copied().fold(LEAST_WIDEST_P, f64::max)
}

/// The values of p at which the lines are computed: the plan's own, and enough others to look smooth.
fn grid(chances: &[f64], n: usize) -> Vec<f64> {
    // A large code's predictions take long.
    let steps: u32 = if n > 100 { 20 } else { 40 };
    // The steps are shorter near p = 0, where a line on a log scale is steepest.
    let spaced = |step: u32| {
        let share = f64::from(step) / f64::from(steps);
        x_axis_end(chances) * share * share.sqrt()
    };
    let mut grid: Vec<f64> = (0..=steps).map(spaced).collect();
    for &p in chances {
        grid.insert(grid.partition_point(|&other| other < p), p);
    }
    grid.dedup();
    grid
}

/// Whether the point is drawn as a bound, because no run failed. A rate of 0 has no place on a log scale.
fn is_upper_bound(measured: &Measured, quantity: Quantity) -> bool {
    quantity == Quantity::FailureRate && measured.tally.failures == 0
}

fn marker(measured: &Measured, quantity: Quantity) -> Marker {
    let Estimate { value, low, high } = quantity.estimate(&measured.tally);
    let failed_point = measured.tally.first_failure.map(|_| measured.index);
    if is_upper_bound(measured, quantity) {
        Marker { at: (measured.point.p, high), precision: Precision::UpperBound, failed_point }
    } else {
        Marker {
            at: (measured.point.p, value),
            precision: Precision::Interval { low, high },
            failed_point,
        }
    }
}

fn describe(measured: &Measured, quantity: Quantity) -> String {
    let estimate = quantity.estimate(&measured.tally);
    let [value, low, high] =
        [estimate.value, estimate.low, estimate.high].map(|each| quantity.precise(each));
    if is_upper_bound(measured, quantity) {
        format!("none, so under {high}")
    } else {
        format!("{value} ({low} to {high})")
    }
}
