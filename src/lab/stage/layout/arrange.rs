//! Breaks a row of measured figures into centred lines.
//!
//! An equation is a run of figures that operators other than the arrow join. It stays on one line
//! unless it is wider than the area. It then breaks before its equals sign, or else before every
//! operator, because "U" over "× G = C" would read as G = C.

use std::ops::Range;

use super::measure::FigureSize;
use super::viewport::{Area, MIN_FONT};
use crate::lab::stage::step_figures::{FigureRef, Operator, Role};

/// The width of the sign between two figures, as a multiple of the font size.
const OPERATOR_EM: f32 = 1.1;
/// The gap between figures is an operator's width less this much, so it is slight at small fonts.
const GAP_REDUCTION: f32 = 9.0;
/// A lookup table has a frame, which needs this much more space on each side.
pub const FRAME: f32 = 6.0;

/// Where one figure goes. `x` and `y` are its top left corner within the area.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    pub x: f32,
    pub y: f32,
    /// The space for the operator, to the left of `x`.
    pub operator_width: f32,
    pub size: FigureSize,
}

pub struct Arrangement {
    pub placements: Vec<Placement>,
    /// The size of all the lines together. It can be larger than the area.
    pub size: Area,
    pub lines: usize,
    pub splits_an_equation: bool,
}

impl Arrangement {
    pub fn fits(&self, area: Area) -> bool {
        self.size.width <= area.width && self.size.height <= area.height
    }
}

/// Uses the fewest lines that fit the area. If none do, it keeps to the area's width and is as low as it can be.
pub fn arrange(items: &[(FigureRef, FigureSize)], area: Area) -> Arrangement {
    let row = Row::new(items);
    let (pieces, splits_an_equation) = row.unbreakable_pieces(area.width);
    // Every way to break between the pieces is tried, as a bit mask.
    let candidates = (0..1u32 << pieces.len().saturating_sub(1))
        .filter_map(|breaks| row.lines(&pieces, breaks, area.width));
    let cost = |lines: &Vec<Range<usize>>| {
        let size = row.size_of(lines);
        let overflow = (size.height - area.height).max(0.0);
        (overflow as u32, lines.len(), row.awkward_breaks(lines), size.width as u32)
    };
    let lines = candidates.min_by_key(cost).unwrap_or_default();
    Arrangement {
        placements: row.place(&lines, area),
        size: row.size_of(&lines),
        lines: lines.len(),
        splits_an_equation,
    }
}

/// All the figures in order, before they are broken into lines. A `Range` in this file holds indices of
/// `items`.
struct Row<'a> {
    items: &'a [(FigureRef, FigureSize)],
    operator_width: f32,
    gap: f32,
}

/// Figures that stay on one line.
struct Piece {
    figures: Range<usize>,
    /// A part of a split equation shares its line with no other part.
    starts_line: bool,
}

impl<'a> Row<'a> {
    fn new(items: &'a [(FigureRef, FigureSize)]) -> Row<'a> {
        let font = items.iter().filter_map(|(_, size)| size.style.font()).fold(MIN_FONT, f32::max);
        let operator_width = (OPERATOR_EM * font).round();
        Row { items, operator_width, gap: operator_width - GAP_REDUCTION }
    }

    fn operator(&self, index: usize) -> Option<Operator> {
        self.items[index].0.operator.filter(|_| index > 0)
    }

    fn operator_space(&self, index: usize) -> f32 {
        if self.operator(index).is_some() { self.operator_width } else { 0.0 }
    }

    /// The space that a figure keeps free around itself.
    fn margin(&self, index: usize) -> f32 {
        if self.items[index].0.role == Role::Lookup { FRAME } else { 0.0 }
    }

    /// The space between a figure and the one before it on its line, without the operator.
    fn gap_before(&self, index: usize) -> f32 {
        if matches!(self.items[index].0.role, Role::Lookup | Role::Working) {
            self.gap + self.operator_width
        } else {
            self.gap
        }
    }

    /// Cuts `figures` before each one whose operator `cuts_before` accepts.
    fn cut(
        &self,
        figures: Range<usize>,
        cuts_before: fn(Option<Operator>) -> bool,
    ) -> Vec<Range<usize>> {
        let mut parts: Vec<Range<usize>> = Vec::new();
        for index in figures {
            match parts.last_mut() {
                Some(last) if !cuts_before(self.operator(index)) => last.end += 1,
                _ => parts.push(index..index + 1),
            }
        }
        parts
    }

    /// Returns the pieces, and whether an equation had to be split for them.
    fn unbreakable_pieces(&self, width: f32) -> (Vec<Piece>, bool) {
        let mut pieces = Vec::new();
        for equation in self
            .cut(0..self.items.len(), |operator| matches!(operator, None | Some(Operator::Arrow)))
        {
            let sides = self.cut(equation.clone(), |operator| {
                matches!(operator, Some(Operator::Equals | Operator::NotEquals))
            });
            let factors = self.cut(equation.clone(), |_| true);
            let fits = |parts: &Vec<Range<usize>>| {
                parts.iter().all(|part| self.width_of(part.clone()) <= width)
            };
            let parts = [vec![equation], sides].into_iter().find(fits).unwrap_or(factors);
            pieces.extend(
                parts
                    .into_iter()
                    .enumerate()
                    .map(|(index, figures)| Piece { figures, starts_line: index > 0 }),
            );
        }
        let is_split = pieces.iter().any(|piece| piece.starts_line);
        (pieces, is_split)
    }

    /// Bit i of `breaks` starts a new line after piece i. `None` if that is no valid layout.
    fn lines(&self, pieces: &[Piece], breaks: u32, width: f32) -> Option<Vec<Range<usize>>> {
        let mut lines: Vec<Range<usize>> = Vec::new();
        for (index, piece) in pieces.iter().enumerate() {
            match lines.last_mut() {
                Some(line) if breaks >> (index - 1) & 1 == 0 => {
                    line.end = piece.figures.end;
                    if piece.starts_line || self.width_of(line.clone()) > width {
                        return None;
                    }
                }
                _ => lines.push(piece.figures.clone()),
            }
        }
        Some(lines)
    }

    /// Counts the lines that start badly: with an operator other than the arrow, or with no operator between
    /// two figures of the same role.
    fn awkward_breaks(&self, lines: &[Range<usize>]) -> usize {
        let is_awkward = |line: &&Range<usize>| {
            let FigureRef { role, operator, .. } = self.items[line.start].0;
            let follows_its_like = operator.is_none() && self.items[line.start - 1].0.role == role;
            follows_its_like || operator.is_some_and(|operator| operator != Operator::Arrow)
        };
        lines.iter().skip(1).filter(is_awkward).count()
    }

    fn width_of(&self, line: Range<usize>) -> f32 {
        let gaps: f32 = line.clone().skip(1).map(|index| self.gap_before(index)).sum();
        let own = |index: usize| {
            self.operator_space(index) + self.items[index].1.width + 2.0 * self.margin(index)
        };
        gaps + line.map(own).sum::<f32>()
    }

    /// How far a line reaches above and below its axis, the height at which its figures line up.
    fn extent_of(&self, line: Range<usize>) -> (f32, f32) {
        line.fold((0.0, 0.0), |(above, below), index| {
            let size = self.items[index].1;
            let margin = self.margin(index);
            (above.max(size.axis + margin), below.max(size.height - size.axis + margin))
        })
    }

    fn line_gap(&self) -> f32 {
        (self.gap / 2.0).round()
    }

    fn size_of(&self, lines: &[Range<usize>]) -> Area {
        let heights = lines
            .iter()
            .map(|line| self.extent_of(line.clone()))
            .map(|(above, below)| above + below);
        Area {
            width: lines.iter().map(|line| self.width_of(line.clone())).fold(0.0, f32::max),
            height: heights.sum::<f32>() + self.line_gap() * lines.len().saturating_sub(1) as f32,
        }
    }

    /// Centres the lines in the area, and gives each figure its position.
    fn place(&self, lines: &[Range<usize>], area: Area) -> Vec<Placement> {
        let centred = |inner: f32, outer: f32| ((outer - inner) / 2.0).max(0.0).floor();
        let mut placements = Vec::new();
        let mut top = centred(self.size_of(lines).height, area.height);
        for line in lines {
            let (above, below) = self.extent_of(line.clone());
            let mut x = centred(self.width_of(line.clone()), area.width);
            for index in line.clone() {
                let size = self.items[index].1;
                let operator_width = self.operator_space(index);
                if index > line.start {
                    x += self.gap_before(index);
                }
                x += operator_width + self.margin(index);
                placements.push(Placement { x, y: top + above - size.axis, operator_width, size });
                x += size.width + self.margin(index);
            }
            top += above + below + self.line_gap();
        }
        placements
    }
}
