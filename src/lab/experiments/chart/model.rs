//! What a chart holds, in the units of its axes.

use serde::{Deserialize, Serialize};

use super::axis::Axis;
use super::geometry::{Xy, between};

/// How a curve is drawn. Each style has its own colour, dashes and marker.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Style {
    Blue,
    Amber,
    Violet,
    Green,
    /// For a bound that the other curves are compared with.
    Grey,
}

impl Style {
    /// The CSS class by which the page gives it the theme's colour.
    pub fn class(self) -> &'static str {
        match self {
            Style::Blue => "in-blue",
            Style::Amber => "in-amber",
            Style::Violet => "in-violet",
            Style::Green => "in-green",
            Style::Grey => "in-grey",
        }
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    pub title: String,
    /// One sentence of what the chart shows.
    pub takeaway: Vec<Phrase>,
    pub x: Axis,
    pub y: Axis,
    pub curves: Vec<Curve>,
    /// The corners of an area in which no code can lie. Most charts have none.
    pub impossible: Vec<Xy>,
    /// By rising x.
    pub readouts: Vec<Readout>,
}

/// A part of a sentence. One that names a curve has that curve's style.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Phrase {
    pub text: String,
    pub style: Option<Style>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Curve {
    pub name: String,
    pub style: Style,
    /// By rising x.
    pub line: Vec<Xy>,
    pub markers: Vec<Marker>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Marker {
    pub at: Xy,
    pub precision: Precision,
    /// The marker's index in `Experiment::points`, if that point has a failed run that a click can open.
    pub failed_point: Option<usize>,
}

/// How well a marker's y is known.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Precision {
    Exact,
    /// The value was measured, and has this 95% interval.
    Interval {
        low: f64,
        high: f64,
    },
    /// The value is somewhere below the marker.
    UpperBound,
}

/// The values at one x, which pointing there shows.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Readout {
    pub x: f64,
    pub heading: String,
    /// Each row is a name and its value.
    pub rows: Vec<(Phrase, String)>,
}

impl Phrase {
    pub fn plain(text: impl Into<String>) -> Phrase {
        Phrase { text: text.into(), style: None }
    }

    pub fn styled(text: impl Into<String>, style: Style) -> Phrase {
        Phrase { text: text.into(), style: Some(style) }
    }
}

impl Marker {
    pub fn exact(at: Xy) -> Marker {
        Marker { at, precision: Precision::Exact, failed_point: None }
    }
}

impl Chart {
    /// Where a point lies, from (0, 0) at the bottom left to (1, 1) at the top right.
    pub fn fractions(&self, (x, y): Xy) -> Xy {
        (self.x.fraction(x), self.y.fraction(y))
    }

    /// A curve's line as fractions, without the part that is below the chart.
    pub fn visible_line(&self, curve: &Curve) -> Vec<Xy> {
        // The margin keeps a point that rounding has put just under the axis.
        let is_below = |point: Xy| point.1 < -1e-9;
        let mut visible = Vec::new();
        let mut previous = None;
        for point in curve.line.iter().map(|&point| self.fractions(point)) {
            if let Some(previous) = previous
                && is_below(previous) != is_below(point)
            {
                visible.push(between(previous, point, previous.1 / (previous.1 - point.1)));
            }
            if !is_below(point) {
                visible.push(point);
            }
            previous = Some(point);
        }
        visible
    }

    /// Where a curve is seen, as fractions: along its line, or else at its markers.
    pub fn trace(&self, curve: &Curve) -> Vec<Xy> {
        let line = self.visible_line(curve);
        if !line.is_empty() {
            return line;
        }
        curve.markers.iter().map(|marker| self.fractions(marker.at)).collect()
    }

    pub fn has_upper_bound(&self) -> bool {
        let mut markers = self.curves.iter().flat_map(|curve| &curve.markers);
        markers.any(|marker| marker.precision == Precision::UpperBound)
    }

    /// The index of the readout that is nearest to this fraction of the x axis.
    pub fn nearest_readout(&self, fraction: f64) -> Option<usize> {
        let gap = |index: usize| (self.x.fraction(self.readouts[index].x) - fraction).abs();
        (0..self.readouts.len()).min_by(|&a, &b| gap(a).total_cmp(&gap(b)))
    }

    /// A name for the file that the chart is saved as.
    pub fn file_name(&self) -> String {
        let title = self.title.to_ascii_lowercase();
        let words = title.split(|letter: char| !letter.is_ascii_alphanumeric());
        words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-") + ".svg"
    }
}
