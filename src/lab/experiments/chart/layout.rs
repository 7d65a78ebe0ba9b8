//! Where the parts of a chart lie at a given width, in pixels.

use super::axis::Tick;
use super::geometry::{Rectangle, Xy};
use super::labels::{self, InkMap, Labelled, Placement};
use super::model::{Chart, Curve, Marker, Precision, Style};
use super::overlap::Bundle;

/// The least and the greatest width that is laid out. Outside them the drawing is scaled, text and all.
pub const WIDTHS: (f64, f64) = (260.0, 560.0);
const _: () = assert!(WIDTHS.1 <= labels::MAX_WIDTH);
pub const HEIGHT: f64 = 310.0;

pub const FONT_SIZE: f64 = 13.0;
pub const LINE_HEIGHT: f64 = 16.0;
/// The mean width of a letter in the widest of the usual fonts.
const LETTER_WIDTH: f64 = 7.3;
const MARGIN_TOP: f64 = 26.0;
const MARGIN_BOTTOM: f64 = 42.0;
const MARGIN_RIGHT: f64 = 4.0;
/// The gap between the ends of an axis and the edge of the plot, which markers need.
const PADDING: f64 = 10.0;
/// The least room for each step between two ticks of the x axis.
const PIXELS_PER_X_STEP: f64 = 42.0;
const MAX_X_STEPS: usize = 7;
const MAX_Y_STEPS: usize = 6;
const MARKER_RADIUS: f64 = 5.0;
/// The length of the downward arrow that marks an upper bound.
pub const ARROW_LENGTH: f64 = 15.0;
/// The arrows of several curves at one x stand this fraction of the plot apart, or they would look like one.
const ARROW_SPACING: f64 = 0.01;

/// A chart laid out at one width.
pub struct Layout<'a> {
    pub chart: &'a Chart,
    /// The width of the whole drawing.
    pub width: f64,
    /// The area inside the axes.
    pub plot: Rectangle,
}

impl<'a> Layout<'a> {
    pub fn new(chart: &'a Chart, width: f64) -> Layout<'a> {
        let width = width.clamp(WIDTHS.0, WIDTHS.1);
        let ticks = chart.y.ticks(MAX_Y_STEPS);
        let widest_tick = ticks.iter().map(|tick| text_width(&tick.label)).fold(0.0, f64::max);
        let plot = Rectangle {
            // The left margin holds the labels of the y axis, and a gap.
            left: widest_tick + 14.0,
            top: MARGIN_TOP,
            right: width - MARGIN_RIGHT,
            bottom: HEIGHT - MARGIN_BOTTOM,
        };
        Layout { chart, width, plot }
    }

    /// The pixel at these fractions of the axes. It is rounded to a tenth, which keeps the SVG short.
    pub fn pixel(&self, (x, y): Xy) -> Xy {
        let plot = self.plot;
        let across = plot.left + PADDING + x * (plot.width() - 2.0 * PADDING);
        let down = plot.bottom - y.clamp(0.0, 1.0) * (plot.height() - PADDING);
        ((across * 10.0).round() / 10.0, (down * 10.0).round() / 10.0)
    }

    /// The fraction of the x axis at this distance from the drawing's left edge.
    pub fn x_fraction(&self, pixels: f64) -> f64 {
        (pixels - self.plot.left - PADDING) / (self.plot.width() - 2.0 * PADDING)
    }

    /// The pixel of a point that is given in the units of the axes.
    pub fn pixel_of(&self, value: Xy) -> Xy {
        self.pixel(self.chart.fractions(value))
    }

    pub fn pixels(&self, fractions: &[Xy]) -> Vec<Xy> {
        fractions.iter().map(|&point| self.pixel(point)).collect()
    }

    pub fn x_ticks(&self) -> Vec<Tick> {
        self.chart.x.ticks(((self.plot.width() / PIXELS_PER_X_STEP) as usize).min(MAX_X_STEPS))
    }

    pub fn y_ticks(&self) -> Vec<Tick> {
        self.chart.y.ticks(MAX_Y_STEPS)
    }

    /// How far to the right of its x the arrow of an upper bound is drawn.
    pub fn arrow_offset(&self, curve: &Curve, arrow: &Marker) -> f64 {
        let sharing = self.chart.curves.iter().filter(|other| other.markers.contains(arrow));
        let styles: Vec<Style> = sharing.map(|other| other.style).collect();
        let place = styles.iter().position(|&style| style == curve.style).unwrap_or(0);
        ARROW_SPACING * self.plot.width() * (place as f64 - (styles.len() - 1) as f64 / 2.0)
    }

    /// Places one label for each bundle, which is a curve with those that coincide with it.
    pub fn place_labels(&self, bundles: &[Bundle]) -> Vec<Placement> {
        let mut ink = InkMap::new(self.plot);
        for curve in &self.chart.curves {
            ink.add_line(&self.pixels(&self.chart.visible_line(curve)));
            curve.markers.iter().for_each(|marker| ink.add_area(self.area_of(marker)));
        }
        let labelled = |bundle: &Bundle| {
            let lines = bundle.label_lines();
            let width = lines.iter().map(|(text, _)| text_width(text)).fold(0.0, f64::max);
            let size = (width + 4.0, LINE_HEIGHT * lines.len() as f64);
            Labelled { trace: self.pixels(&bundle.trace), size }
        };
        labels::place(&bundles.iter().map(labelled).collect::<Vec<_>>(), ink)
    }

    /// The area that a marker covers, with its error bar or arrow.
    fn area_of(&self, marker: &Marker) -> Rectangle {
        let (x, y) = self.pixel_of(marker.at);
        let (top, bottom) = match marker.precision {
            Precision::Exact => (y, y),
            Precision::Interval { low, high } => {
                (self.pixel_of((marker.at.0, high)).1, self.pixel_of((marker.at.0, low)).1)
            }
            Precision::UpperBound => (y, y + ARROW_LENGTH),
        };
        Rectangle {
            left: x - MARKER_RADIUS,
            top: top.min(y - MARKER_RADIUS),
            right: x + MARKER_RADIUS,
            bottom: bottom.max(y + MARKER_RADIUS),
        }
    }
}

fn text_width(text: &str) -> f64 {
    (LETTER_WIDTH * text.chars().count() as f64).round()
}
