//! A plot with one point for each node, and curves through some of them.
//!
//! Each choice of enough points fixes a curve. The curve through the most points *wins*. The *true* curve is
//! the one whose points were stored.

use std::ops::RangeInclusive;

use crate::lab::text::Markup;

#[derive(Clone, PartialEq)]
pub struct Plot {
    /// The range of the vertical axis.
    pub heights: RangeInclusive<i32>,
    /// `None` where a node has no entry.
    pub points: Vec<Option<Point>>,
    pub curves: Vec<Curve>,
    /// Hollow rings, each at a node and a height. They mark where a point belongs, or is to be moved.
    pub rings: Vec<(usize, f64)>,
    /// Rows of labels under the plot: a name, and a text for each node.
    pub footers: Vec<(&'static str, Vec<String>)>,
    /// Says what the plot shows now.
    pub status: Markup,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub height: f64,
    pub kind: PointKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PointKind {
    Plain,
    /// The curve is drawn through this point.
    Picked,
    /// The point is not where it was stored.
    Moved,
}

#[derive(Clone, PartialEq)]
pub struct Curve {
    /// Positions to join, each a node's number, which may be fractional, and a height.
    pub path: Vec<(f64, f64)>,
    pub kind: CurveKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CurveKind {
    /// A curve that some points propose, and that does not win.
    Candidate,
    /// The true curve, where it does not win. It is dashed, to stand out from the candidates. So is the
    /// single losing line of `field_line.rs`, the picture in the finite field.
    Stored,
    /// The true curve, where it has the most points.
    Winner,
    /// A curve that has the most points, but was never stored.
    FalseWinner,
}

/// Writes a height with a true minus sign, and with one decimal if it is not whole.
pub fn height_text(value: f64) -> String {
    // Adding 0.0 turns −0 into 0.
    let rounded = (10.0 * value).round() / 10.0 + 0.0;
    rounded.to_string().replace('-', "−")
}
