//! Lines and parabolas over ordinary numbers: the idea of a Reed–Solomon code, before the field.

use std::ops::RangeInclusive;

use super::plot::{Curve, CurveKind, Plot, Point, PointKind, height_text};
use crate::lab::text::phrases::named;
use crate::lab::text::{Markup, markup};

/// The plot's vertical range. No point can be dragged out of it.
pub const HEIGHTS: RangeInclusive<i32> = -2..=8;
/// Heights here are small fractions, so any real difference is far larger than this.
const TOLERANCE: f64 = 1e-6;

/// The polynomial of least degree through some points, each a node and a height.
#[derive(Clone, Debug, PartialEq)]
struct Polynomial(Vec<(usize, i32)>);

impl Polynomial {
    /// Lagrange's formula.
    fn at(&self, x: f64) -> f64 {
        let term = |&(node, height): &(usize, i32)| {
            let others =
                self.0.iter().map(|&(other, _)| other as f64).filter(|&other| other != node as f64);
            f64::from(height)
                * others.map(|other| (x - other) / (node as f64 - other)).product::<f64>()
        };
        self.0.iter().map(term).sum()
    }

    fn passes_through(&self, node: usize, height: i32) -> bool {
        (self.at(node as f64) - f64::from(height)).abs() < TOLERANCE
    }

    /// The nodes whose points lie on this polynomial.
    fn support(&self, heights: &[i32]) -> Vec<usize> {
        (0..heights.len()).filter(|&node| self.passes_through(node, heights[node])).collect()
    }

    /// Samples the polynomial for drawing, to half a node beyond each end.
    fn curve(&self, nodes: usize, kind: CurveKind) -> Curve {
        const SAMPLES_A_NODE: usize = 8;
        let xs =
            (0..=nodes * SAMPLES_A_NODE).map(|sample| sample as f64 / SAMPLES_A_NODE as f64 - 0.5);
        Curve { path: xs.map(|x| (x, self.at(x))).collect(), kind }
    }
}

fn node_footer(nodes: usize) -> Vec<(&'static str, Vec<String>)> {
    vec![("Node", (0..nodes).map(|node| node.to_string()).collect())]
}

/// Points that all stay on the line through the two that were moved last.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub nodes: usize,
    /// The two points that fix the line, each a node and a height. The one that was moved last is second.
    pub anchors: [(usize, i32); 2],
    /// Where the reader is asked to put the line.
    pub targets: &'static [(usize, i32)],
    /// Whether each point is written out as u·g: the line's height and slope, times the node's vector.
    pub shows_vectors: bool,
}

impl Line {
    pub fn moved(&self, node: usize, height: i32) -> Line {
        let kept = if self.anchors[1].0 == node { self.anchors[0] } else { self.anchors[1] };
        Line { anchors: [kept, (node, height.clamp(*HEIGHTS.start(), *HEIGHTS.end()))], ..*self }
    }

    fn polynomial(&self) -> Polynomial {
        Polynomial(self.anchors.into())
    }

    pub fn meets_targets(&self) -> bool {
        self.targets.iter().all(|&(node, height)| self.polynomial().passes_through(node, height))
    }

    pub fn plot(&self) -> Plot {
        let line = self.polynomial();
        let mut anchors = self.anchors.map(|(node, _)| node);
        anchors.sort();
        let point = |node: usize| Point {
            height: line.at(node as f64),
            kind: if anchors.contains(&node) { PointKind::Picked } else { PointKind::Plain },
        };
        let zeros = match &line.support(&vec![0; self.nodes])[..] {
            _ if !self.targets.is_empty() => Markup::default(),
            [] => " No point is at 0.".into(),
            [node] => markup!(" Only node {node} is at 0.", node),
            _ => " {suspect:Every point is at 0}: the line has fallen onto the axis.".into(),
        };
        let plot = Plot {
            heights: HEIGHTS,
            points: (0..self.nodes).map(point).map(Some).collect(),
            curves: vec![line.curve(self.nodes, CurveKind::Winner)],
            rings: self.targets.iter().map(|&(node, height)| (node, f64::from(height))).collect(),
            footers: node_footer(self.nodes),
            status: markup!(
                "The line is fixed by {nodes}, and the other points follow.{zeros}",
                nodes = named("node", &anchors),
                zeros
            ),
        };
        if self.shows_vectors { self.with_vectors(plot) } else { plot }
    }

    fn with_vectors(&self, mut plot: Plot) -> Plot {
        let line = self.polynomial();
        let [height, slope] = [line.at(0.0), line.at(1.0) - line.at(0.0)].map(height_text);
        let (mut vectors, mut sums) = (Vec::new(), Vec::new());
        for node in 0..self.nodes {
            vectors.push(format!("(1, {node})"));
            sums.push(format!("{height}·1 + {slope}·{node}"));
        }
        plot.footers.extend([("g", vectors), ("u·g", sums)]);
        plot.status = markup!(
            "The height at node 0 and the slope are u = ({height},\u{a0}{slope}).",
            height,
            slope
        );
        plot
    }
}

/// Points that were stored on one curve, and can each be moved off it.
#[derive(Clone, Debug, PartialEq)]
pub struct Points {
    /// How many points fix a curve: 2 for a line, 3 for a parabola.
    pub dimension: usize,
    /// Each node's true height.
    pub stored: &'static [i32],
    /// Each node's height now.
    pub heights: Vec<i32>,
}

/// Which curve passes through the most points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Election {
    TrueCurveWins,
    FalseCurveWins,
    Tie,
}

impl Points {
    pub fn new(dimension: usize, stored: &'static [i32]) -> Points {
        Points { dimension, stored, heights: stored.to_vec() }
    }

    pub fn moved(&self, node: usize, height: i32) -> Points {
        let mut points = self.clone();
        points.heights[node] = height.clamp(*HEIGHTS.start(), *HEIGHTS.end());
        points
    }

    pub fn moved_count(&self) -> usize {
        self.heights.iter().zip(self.stored).filter(|(now, stored)| now != stored).count()
    }

    /// Each different curve that some choice of points proposes, the best supported first.
    fn candidates(&self) -> Vec<Polynomial> {
        let nodes = self.heights.len();
        let mut candidates: Vec<Polynomial> = Vec::new();
        for choice in
            (0..1u32 << nodes).filter(|choice| choice.count_ones() as usize == self.dimension)
        {
            let chosen = (0..nodes).filter(|node| choice >> node & 1 == 1);
            let proposed = Polynomial(chosen.map(|node| (node, self.heights[node])).collect());
            if !candidates.iter().any(|known| {
                proposed.0.iter().all(|&(node, height)| known.passes_through(node, height))
            }) {
                let votes = |candidate: &Polynomial| candidate.support(&self.heights).len();
                let place = candidates.partition_point(|known| votes(known) >= votes(&proposed));
                candidates.insert(place, proposed);
            }
        }
        candidates
    }

    pub fn election(&self) -> Election {
        let candidates = self.candidates();
        let votes = |index: usize| {
            candidates.get(index).map(|candidate| candidate.support(&self.heights).len())
        };
        if votes(0) == votes(1) {
            Election::Tie
        } else if candidates[0].support(self.stored).len() == self.stored.len() {
            Election::TrueCurveWins
        } else {
            Election::FalseCurveWins
        }
    }

    /// Draws the points, the winning and losing curves, and a ring where each moved point was stored.
    pub fn plot(&self) -> Plot {
        let nodes = self.heights.len();
        let mut candidates = self.candidates();
        let votes = candidates[0].support(&self.heights).len();
        let election = self.election();
        let stored =
            Polynomial(self.stored.iter().copied().enumerate().take(self.dimension).collect());
        let mut curves = Vec::new();
        match election {
            Election::TrueCurveWins => {
                curves.push(candidates.remove(0).curve(nodes, CurveKind::Winner))
            }
            Election::FalseCurveWins => {
                curves.push(candidates.remove(0).curve(nodes, CurveKind::FalseWinner))
            }
            Election::Tie => {}
        }
        if election != Election::TrueCurveWins {
            curves.push(stored.curve(nodes, CurveKind::Stored));
        }
        // Every losing line is drawn. Parabolas are so many that only those which tie are.
        candidates.retain(|candidate| {
            self.dimension == 2 || candidate.support(&self.heights).len() == votes
        });
        curves.extend(
            candidates.iter().map(|candidate| candidate.curve(nodes, CurveKind::Candidate)),
        );
        let point = |(&height, &stored): (&i32, &i32)| Point {
            height: f64::from(height),
            kind: if height == stored { PointKind::Plain } else { PointKind::Moved },
        };
        Plot {
            heights: HEIGHTS,
            points: self.heights.iter().zip(self.stored).map(point).map(Some).collect(),
            curves,
            rings: (0..nodes)
                .filter(|&node| self.heights[node] != self.stored[node])
                .map(|node| (node, f64::from(self.stored[node])))
                .collect(),
            footers: node_footer(nodes),
            status: self.status(election, votes),
        }
    }

    fn status(&self, election: Election, votes: usize) -> Markup {
        let curve = if self.dimension == 2 { "line" } else { "parabola" };
        let moved = match self.moved_count() {
            1 => "One point is".to_string(),
            count => format!("{count} points are"),
        };
        let nodes = self.heights.len();
        match election {
            _ if self.moved_count() == 0 => {
                markup!("All {nodes} points are on one {curve}.", nodes, curve)
            }
            Election::TrueCurveWins => {
                markup!(
                    "{moved} moved. {{good:The true {curve} wins}}, with {votes} of the {nodes} points.",
                    moved,
                    curve,
                    votes,
                    nodes
                )
            }
            Election::FalseCurveWins => {
                markup!(
                    "{moved} moved. {{lie:A false {curve} wins}}, with {votes} of the {nodes} points.",
                    moved,
                    curve,
                    votes,
                    nodes
                )
            }
            Election::Tie => markup!(
                "{moved} moved. {{suspect:A tie}}: several {curve}s have {votes} points each.",
                moved,
                curve,
                votes
            ),
        }
    }
}
