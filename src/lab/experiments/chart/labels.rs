//! Places each curve's label beside the curve, where it covers the least.
//!
//! Many places are tried for a label, each has a cost, and the cheapest wins. All is in pixels.
//!
//! A *leader* is the short line from a curve to its label, and the *anchor* is where it leaves the curve.

use super::geometry::{Rectangle, Xy, distance, distance_to_line, points_along};

/// The side of a cell in the map of what is drawn.
const CELL: f64 = 5.0;
/// The widest plot that the map can cover, with one `u128` for each row of cells.
pub const MAX_WIDTH: f64 = 127.0 * CELL;

/// How many points of its curve a label may be attached to.
const ANCHORS: usize = 24;
const LEADER_LENGTHS: [f64; 6] = [9.0, 18.0, 32.0, 52.0, 80.0, 110.0];
/// The ways in which a leader may point, as vectors of about unit length.
const DIRECTIONS: [Xy; 8] = [
    (0.7, 0.7),
    (-0.7, -0.7),
    (0.7, -0.7),
    (-0.7, 0.7),
    (1.0, 0.0),
    (-1.0, 0.0),
    (0.0, 1.0),
    (0.0, -1.0),
];
/// An anchor that is nearer than this to another curve could be taken for a point of that curve.
const CLEARANCE: f64 = 12.0;

// Costs are counted in pixels of leader line.
const COST_OF_COVERING_A_LABEL: f64 = 1e6;
const COST_OF_COVERING_A_CELL: f64 = 60.0;
const COST_OF_CROSSING_A_CELL: f64 = 10.0;
// For each pixel by which an anchor falls short of `CLEARANCE`.
const COST_OF_A_PIXEL_OF_CLEARANCE: f64 = 12.0;
const COST_OF_A_PIXEL_FROM_THE_MIDDLE: f64 = 0.06;

/// A curve that needs a label.
pub struct Labelled {
    /// The points along which the curve is seen.
    pub trace: Vec<Xy>,
    /// The width and the height of the label.
    pub size: Xy,
}

#[derive(Clone, Copy)]
pub struct Placement {
    pub area: Rectangle,
    /// The point of the curve at which the label's leader line starts.
    pub anchor: Xy,
}

/// Which cells of the plot have something drawn in them.
pub struct InkMap {
    plot: Rectangle,
    /// Bit i of a row stands for its cell i.
    rows: Vec<u128>,
}

impl InkMap {
    pub fn new(plot: Rectangle) -> InkMap {
        InkMap { plot, rows: vec![0; (plot.height() / CELL) as usize + 1] }
    }

    pub fn add_line(&mut self, line: &[Xy]) {
        for point in points_along(line, CELL / 2.0) {
            let (column, row) = self.cell(point);
            self.rows[row] |= 1 << column;
        }
    }

    pub fn add_area(&mut self, area: Rectangle) {
        let (rows, columns) = self.cells(area);
        self.rows[rows].iter_mut().for_each(|row| *row |= columns);
    }

    /// The column and the row of the cell that is nearest to a point.
    fn cell(&self, point: Xy) -> (usize, usize) {
        let (x, y) = self.plot.nearest_point(point);
        (((x - self.plot.left) / CELL) as usize, ((y - self.plot.top) / CELL) as usize)
    }

    /// The rows that an area touches, and its columns as bits.
    fn cells(&self, area: Rectangle) -> (std::ops::RangeInclusive<usize>, u128) {
        let (left, top) = self.cell((area.left, area.top));
        let (right, bottom) = self.cell((area.right, area.bottom));
        (top..=bottom, u128::MAX >> (127 - right + left) << left)
    }

    fn cells_under(&self, area: Rectangle) -> f64 {
        let (rows, columns) = self.cells(area);
        self.rows[rows].iter().map(|row| f64::from((row & columns).count_ones())).sum()
    }

    fn cells_crossed(&self, from: Xy, to: Xy) -> f64 {
        // The first two points lie on the curve that the line starts from.
        let cells = points_along(&[from, to], CELL).into_iter().skip(2).map(|at| self.cell(at));
        cells.filter(|&(column, row)| self.rows[row] >> column & 1 == 1).count() as f64
    }
}

/// One placement for each curve, in the same order. No trace may be empty.
pub fn place(curves: &[Labelled], mut ink: InkMap) -> Vec<Placement> {
    let mut placed: Vec<Placement> = Vec::new();
    for index in 0..curves.len() {
        let best = cheapest(curves, index, &ink, &placed);
        ink.add_area(best.area);
        ink.add_line(&[best.anchor, best.area.nearest_point(best.anchor)]);
        placed.push(best);
    }
    placed
}

/// Tries each leader length, anchor and direction for the curve at `index`. A try is dropped as soon as its
/// cost reaches the least so far.
fn cheapest(curves: &[Labelled], index: usize, ink: &InkMap, placed: &[Placement]) -> Placement {
    let size = curves[index].size;
    let anchors = anchors(curves, index);
    let first = anchors[0].0;
    let mut best = Placement { area: area_at(first, (0.0, 0.0), size, ink.plot), anchor: first };
    let mut least_cost = f64::INFINITY;
    for length in LEADER_LENGTHS {
        for &(anchor, anchor_cost) in &anchors {
            for (dx, dy) in DIRECTIONS {
                let mut cost = length + anchor_cost;
                if cost >= least_cost {
                    break;
                }
                let area = area_at(anchor, (dx * length, dy * length), size, ink.plot);
                let covered = placed.iter().filter(|other| other.area.overlaps(area)).count();
                cost += COST_OF_COVERING_A_LABEL * covered as f64;
                cost += COST_OF_COVERING_A_CELL * ink.cells_under(area);
                if cost >= least_cost {
                    continue;
                }
                cost +=
                    COST_OF_CROSSING_A_CELL * ink.cells_crossed(anchor, area.nearest_point(anchor));
                if cost < least_cost {
                    least_cost = cost;
                    best = Placement { area, anchor };
                }
            }
        }
    }
    best
}

/// Points of a curve, each with the cost of attaching the label there. The middle comes first.
fn anchors(curves: &[Labelled], index: usize) -> Vec<(Xy, f64)> {
    let points = points_along(&curves[index].trace, CELL);
    let middle = points[points.len() / 2];
    let with_cost = |&point: &Xy| {
        let others = curves.iter().enumerate().filter(|&(other, _)| other != index);
        let gaps = others.map(|(_, other)| distance_to_line(point, &other.trace));
        let lacking = CLEARANCE - gaps.fold(CLEARANCE, f64::min);
        (
            point,
            COST_OF_A_PIXEL_OF_CLEARANCE * lacking
                + distance(point, middle) * COST_OF_A_PIXEL_FROM_THE_MIDDLE,
        )
    };
    let spread = points.iter().step_by(points.len().div_ceil(ANCHORS));
    [&middle].into_iter().chain(spread).map(with_cost).collect()
}

/// The area of a label that lies beyond the end of its leader line, moved inside the plot.
fn area_at(anchor: Xy, leader: Xy, (width, height): Xy, plot: Rectangle) -> Rectangle {
    let start = |anchor: f64, offset: f64, length: f64| match offset {
        0.0 => anchor - length / 2.0,
        ..0.0 => anchor + offset - length,
        _ => anchor + offset,
    };
    let left = start(anchor.0, leader.0, width).min(plot.right - width).max(plot.left);
    let top = start(anchor.1, leader.1, height).min(plot.bottom - height).max(plot.top);
    Rectangle { left, top, right: left + width, bottom: top + height }
}
