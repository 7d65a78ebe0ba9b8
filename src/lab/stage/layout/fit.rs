//! Picks the largest digits with which some figures fit an area.
//!
//! Where no digits fit, a matrix becomes a heat map: a square of colour for each cell. A `Vec<Style>` has one
//! style for each figure.

use super::arrange::{Arrangement, arrange};
use super::measure::{Style, measure};
use super::viewport::{Area, MIN_FONT, Viewport};
use crate::lab::stage::frame::StepFigure;
use crate::lab::stage::step_figures::Role;

/// With few sizes a matrix tends to keep its size from step to step, and the browser has few fonts to prepare.
const FONTS: [f32; 11] = [38.0, 32.0, 28.0, 24.0, 22.0, 20.0, 18.0, 16.0, 14.0, 13.0, MIN_FONT];
/// A projector may use these too.
const PRESENTED_FONTS: [f32; 2] = [56.0, 46.0];
/// A lookup table is not the subject, so it does not grow past this.
const MAX_LOOKUP_FONT: f32 = 18.0;
/// One line reads best, so a layout's score is its font size times this factor for each further line.
const WORTH_OF_ANOTHER_LINE: f32 = 0.82;
/// Figures keep a margin to the area's edge that grows with their font.
const MARGIN_PER_FONT_PIXEL: f32 = 0.5;

/// The side of a heat map's cell, at most.
const LARGEST_HEAT_CELL: f32 = 15.0;
/// A matrix gives up its digits before another one's cells go below this.
const LEGIBLE_HEAT_CELL: f32 = 4.0;
const SMALLEST_HEAT_CELL: f32 = 0.15;
/// Each cell size that is tried is this share of the one before.
const HEAT_CELL_STEP: f32 = 0.92;

pub struct Fitter<'a> {
    pub figures: &'a [&'a StepFigure],
    pub viewport: Viewport,
    pub area: Area,
}

impl Fitter<'_> {
    pub fn arrange(&self, styles: &[Style]) -> Arrangement {
        let measured = |(figure, &style): (&&StepFigure, &Style)| {
            // A figure that wraps must leave room for the sign before it.
            let operator = if figure.reference.operator.is_some() { 2.0 * MIN_FONT } else { 0.0 };
            (
                figure.reference,
                measure(&figure.figure, style, self.viewport, self.area.width - operator),
            )
        };
        arrange(&Vec::from_iter(self.figures.iter().zip(styles).map(measured)), self.area)
    }

    /// Every figure in digits of this size.
    pub fn all_digits(&self, font: f32) -> Vec<Style> {
        let font_of = |figure: &&StepFigure| match figure.reference.role {
            Role::Lookup => font.min(MAX_LOOKUP_FONT),
            Role::Input | Role::Result | Role::Working => font,
        };
        self.figures.iter().map(font_of).map(Style::Digits).collect()
    }

    /// `None` if not even the smallest digits fit.
    pub fn best_digits(&self) -> Option<Vec<Style>> {
        let presented = PRESENTED_FONTS.iter().filter(|_| self.viewport.is_presenting);
        let mut best: Option<(f32, Vec<Style>)> = None;
        for &font in presented.chain(&FONTS) {
            if best.as_ref().is_some_and(|(score, _)| *score >= font) {
                break;
            }
            let styles = self.all_digits(font);
            let arrangement = self.arrange(&styles);
            let margin = MARGIN_PER_FONT_PIXEL * (font - MIN_FONT);
            let inner =
                Area { width: self.area.width - 2.0 * margin, height: self.area.height - margin };
            let score = font * WORTH_OF_ANOTHER_LINE.powi(arrangement.lines as i32 - 1);
            // Smaller digits are better than a split equation.
            let is_acceptable =
                arrangement.fits(inner) && (!arrangement.splits_an_equation || font == MIN_FONT);
            if is_acceptable && best.as_ref().is_none_or(|(known, _)| score > *known) {
                best = Some((score, styles));
            }
        }
        best.map(|(_, styles)| styles)
    }

    /// Turns as few matrices into heat maps as it takes: inputs before results, and large before small.
    pub fn with_heat_maps(&self) -> Vec<Style> {
        let groups = self.groups_by_priority();
        for count in 1..=groups.len() {
            let smallest =
                if count == groups.len() { SMALLEST_HEAT_CELL } else { LEGIBLE_HEAT_CELL };
            let mut cells = heat_cells(LARGEST_HEAT_CELL).take_while(|&cell| cell >= smallest);
            if let Some(cell) = cells.find(|&cell| self.fits(&groups[..count], cell)) {
                return self.styles(&self.without_needless(groups[..count].to_vec(), cell), cell);
            }
        }
        // The page has to scroll, so only the width counts.
        let is_narrow_enough =
            |&cell: &f32| self.arrange(&self.styles(&groups, cell)).size.width <= self.area.width;
        self.styles(
            &groups,
            heat_cells(LEGIBLE_HEAT_CELL).find(is_narrow_enough).unwrap_or(SMALLEST_HEAT_CELL),
        )
    }

    /// Matrices of one size and role are there to be compared, so they form a group and are drawn alike.
    fn groups_by_priority(&self) -> Vec<Vec<usize>> {
        let priority = |&index: &usize| {
            let figure = self.figures[index];
            let cells = figure.figure.matrix().map_or(0, |matrix| matrix.table.entries.len());
            (figure.reference.role == Role::Result, std::cmp::Reverse(cells))
        };
        let mut order: Vec<usize> = (0..self.figures.len()).collect();
        order.sort_by_key(priority);
        order.chunk_by(|a, b| priority(a) == priority(b)).map(<[usize]>::to_vec).collect()
    }

    /// Gives the digits back to each group that turned into heat maps for no gain.
    fn without_needless(&self, mut groups: Vec<Vec<usize>>, cell: f32) -> Vec<Vec<usize>> {
        for index in (0..groups.len()).rev() {
            let mut fewer = groups.clone();
            fewer.remove(index);
            if self.fits(&fewer, cell) {
                groups = fewer;
            }
        }
        groups
    }

    /// Heat maps with this `cell` size for the figures in the groups `heat_maps`, and the smallest digits for
    /// the rest.
    fn styles(&self, heat_maps: &[Vec<usize>], cell: f32) -> Vec<Style> {
        let style = |index| match heat_maps.iter().any(|group| group.contains(&index)) {
            true => Style::HeatMap(cell),
            false => Style::Digits(MIN_FONT),
        };
        (0..self.figures.len()).map(style).collect()
    }

    fn fits(&self, heat_maps: &[Vec<usize>], cell: f32) -> bool {
        let arrangement = self.arrange(&self.styles(heat_maps, cell));
        arrangement.fits(self.area) && !arrangement.splits_an_equation
    }
}

/// The cell sizes to try, from `largest` downwards.
fn heat_cells(largest: f32) -> impl Iterator<Item = f32> {
    std::iter::successors(Some(largest), |cell| Some(cell * HEAT_CELL_STEP))
        .take_while(|&cell| cell >= SMALLEST_HEAT_CELL)
}
