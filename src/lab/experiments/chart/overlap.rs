//! Finds the curves that hide one another, so that they can share a label and say so.

use super::geometry::{Xy, distance_to_line};
use super::model::{Chart, Curve};

/// Curves that stay this close, as a fraction of the chart, look like one.
const NEAR: f64 = 0.012;
/// A short curve is not said to coincide with one that is more than this many times as wide.
const MAX_WIDTH_RATIO: f64 = 2.5;

/// A curve and those that coincide with it.
pub struct Bundle<'a> {
    pub first: &'a Curve,
    /// These have the same line and the same markers as `first`.
    pub equal: Vec<&'a Curve>,
    /// These differ from `first`, but by too little to be seen.
    pub near: Vec<&'a Curve>,
    /// Where `first` is seen, as fractions of the chart.
    pub trace: Vec<Xy>,
}

/// Groups the curves. Every curve that can be seen is in exactly one bundle.
pub fn bundles(chart: &Chart) -> Vec<Bundle<'_>> {
    let mut bundles: Vec<Bundle> = Vec::new();
    for curve in &chart.curves {
        let trace = chart.trace(curve);
        if trace.is_empty() {
            continue;
        }
        match bundles.iter_mut().find(|bundle| coincide(&bundle.trace, &trace)) {
            Some(bundle) if are_equal(bundle.first, curve) => bundle.equal.push(curve),
            Some(bundle) => bundle.near.push(curve),
            None => bundles.push(Bundle { first: curve, equal: vec![], near: vec![], trace }),
        }
    }
    bundles
}

fn coincide(a: &[Xy], b: &[Xy]) -> bool {
    let width = |trace: &[Xy]| trace[trace.len() - 1].0 - trace[0].0;
    let (short, long) = if width(a) <= width(b) { (a, b) } else { (b, a) };
    width(long) <= MAX_WIDTH_RATIO * width(short)
        && short.iter().all(|&point| distance_to_line(point, long) <= NEAR)
}

fn are_equal(a: &Curve, b: &Curve) -> bool {
    let places = |curve: &Curve| curve.markers.iter().map(|marker| marker.at).collect::<Vec<_>>();
    a.line == b.line && places(a) == places(b)
}

impl Bundle<'_> {
    /// The lines of the label, each with the curve that it names.
    pub fn label_lines(&self) -> Vec<(String, &Curve)> {
        let mut lines = vec![(self.first.name.clone(), self.first)];
        lines.extend(self.equal.iter().map(|&curve| (format!("= {}", curve.name), curve)));
        lines.extend(self.near.iter().map(|&curve| (format!("≈ {}", curve.name), curve)));
        lines
    }
}
