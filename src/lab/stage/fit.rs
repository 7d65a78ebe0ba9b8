//! Fits a step's figures into the room there is: as large as they can be, and whole.
//!
//! Lengths are CSS pixels. Where digits of the least size do not fit, colour takes their place:
//! for the inputs first, and for the results last.

use std::ops::Range;

use super::frame::StepFigure;
use crate::lab::figure::kinds::Figure;
use crate::lab::figure::table::Table;
use crate::lab::text::markup;

/// A digit's width in the widest font that systems use for it, over the font's size.
pub const DIGIT: f32 = 0.64;
/// Below this many pixels a cell, a matrix in colour is only a last resort.
const LEGIBLE_CELL: f32 = 4.0;
/// How much larger than the least a digit may be. With few sizes a matrix tends to keep its own
/// from step to step, and the browser has few fonts to prepare.
const GAINS: [f32; 10] = [26.0, 20.0, 16.0, 12.0, 8.0, 6.0, 4.0, 2.0, 1.0, 0.0];
/// Fewer still for large matrices, which cost as much to resize as to draw.
const DENSE_GAINS: [f32; 4] = [12.0, 6.0, 2.0, 0.0];
const DENSE_CELLS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    pub width: f32,
    pub height: f32,
    /// The smallest size that a digit may have.
    pub least: f32,
}

/// How one figure is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FigureSize {
    pub width: f32,
    pub height: f32,
    /// The size of digits. Zero if colour stands in for them.
    pub font: f32,
    /// The size of labels and words.
    pub small: f32,
    pub title_height: f32,
    /// Zero if there is no room for a caption.
    pub caption_height: f32,
    pub cell: (f32, f32),
    /// Where the first cell starts, past the labels.
    pub origin: (f32, f32),
    pub votes_height: f32,
    /// How far down the middle of its cells is. Neighbours, and the signs between them, line up here.
    pub axis: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub x: f32,
    pub y: f32,
    /// The room for the sign, to the left of `x`.
    pub sign_width: f32,
    pub metrics: FigureSize,
}

/// Digits at one size, or colour at so many pixels a cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    Digits(f32),
    Colour(f32),
}

fn letters(markup: &str) -> f32 {
    markup::plain(markup).chars().filter(|&c| !matches!(c, '_' | '\u{302}' | '\u{303}')).count()
        as f32
}

fn digits_of(labels: &[usize]) -> f32 {
    labels.iter().max().map_or(1, |&label| label.max(1).ilog10() + 1) as f32
}

/// What is needed of a figure to measure it at any size.
struct Piece<'a> {
    figure: &'a Figure,
    title: f32,
    caption: f32,
    digits: f32,
    label_digits: f32,
}

impl<'a> Piece<'a> {
    fn new(figure: &'a Figure) -> Piece<'a> {
        let Some(table) = figure.matrix().map(|matrix| &matrix.table) else {
            return Piece { figure, title: 0.0, caption: 0.0, digits: 0.0, label_digits: 0.0 };
        };
        Piece {
            figure,
            title: letters(table.title),
            caption: letters(&table.caption),
            digits: digits_of(&table.columns.labels).max(table.notation.width() as f32),
            label_digits: digits_of(&table.rows.labels),
        }
    }

    fn cells(&self) -> usize {
        self.figure.matrix().map_or(0, |matrix| matrix.table.entries.len())
    }

    fn measure(&self, style: Style, room: Area) -> FigureSize {
        let font = if let Style::Digits(font) = style { font } else { room.least };
        let small = (0.5 * font).max(room.least).round();
        let title_height = (1.65 * small).round();
        let card_in = |small: f32, width: f32, height: f32| FigureSize {
            width: (width * small).min(room.width - 2.0 * font),
            height: title_height + (height * small).round(),
            font,
            small,
            title_height,
            axis: title_height + (height * small / 2.0).round(),
            ..FigureSize::default()
        };
        let card = |width: f32, height: f32| card_in(small, width, height);
        match self.figure {
            Figure::Matrix(matrix) => self.table(&matrix.table, style, small, room.least),
            Figure::BarChart(bars) => {
                // They are the point of their step, so a roomy window sets them larger than labels.
                let is_roomy = room.width > 90.0 * room.least;
                let size = if is_roomy { small.max(room.least + 3.0) } else { small };
                let lines = bars.bars.len() + usize::from(bars.floor.is_some());
                card_in(size, 27.0, 1.55 * lines as f32)
            }
            Figure::Check(check) => {
                let value = check.found.1.chars().count().max(check.expected.1.chars().count());
                card(12.0 + DIGIT * value as f32, 4.6)
            }
            Figure::Words(text) => {
                card(13.0, 1.7 * (text.chars().count().div_ceil(14).clamp(1, 5)) as f32)
            }
            Figure::Graph(_) => {
                let side = if let Style::Colour(cell) = style {
                    (cell / room.least).clamp(0.5, 1.0)
                } else {
                    font / small
                };
                card(11.0 * side, 11.0 * side)
            }
        }
    }

    fn table(&self, table: &Table, style: Style, small: f32, least: f32) -> FigureSize {
        let (rows, columns) = (table.height() as f32, table.width() as f32);
        let has_votes = !table.votes.is_empty();
        let mut metrics = match style {
            Style::Digits(font) => {
                // Small digits are also set tight.
                let air = ((font - least) / 8.0).clamp(0.0, 1.0);
                let label = if has_votes { 3.1 } else { DIGIT * self.label_digits };
                FigureSize {
                    font,
                    cell: (
                        (font * (DIGIT * self.digits + 0.3 + 0.55 * air)).ceil(),
                        (font * (1.14 + 0.3 * air)).ceil(),
                    ),
                    origin: ((small * label + 7.0).ceil(), (1.25 * small).ceil()),
                    votes_height: if has_votes { (1.45 * font).ceil() } else { 0.0 },
                    ..FigureSize::default()
                }
            }
            Style::Colour(cell) => FigureSize {
                cell: (cell.max(9.0 / columns), cell.max(9.0 / rows)),
                origin: (4.0, 2.0),
                votes_height: if has_votes { (4.0 * cell).clamp(14.0, 34.0) } else { 0.0 },
                ..FigureSize::default()
            },
        };
        let tools = if metrics.font > 0.0 { 26.0 } else { 48.0 };
        let title = metrics.origin.0 + 1.15 * small * 0.72 * self.title + tools;
        (metrics.small, metrics.title_height) = (small, (1.65 * small).round());
        metrics.width = (metrics.origin.0 + columns * metrics.cell.0 + 4.0).max(title).ceil();
        // A caption is a comfort, so it goes before a digit shrinks to the least.
        if self.caption > 0.0
            && (metrics.font >= least + 3.0
                || (metrics.font == 0.0 && metrics.cell.0 * columns > 12.0 * small))
        {
            let length = 0.58 * small * self.caption;
            metrics.width = metrics.width.max(length.min(8.0 * small) + metrics.origin.0).ceil();
            let lines = if length <= metrics.width - metrics.origin.0 { 1.0 } else { 2.0 };
            metrics.caption_height = (1.25 * small * lines + 3.0).ceil();
        }
        metrics.axis =
            (metrics.title_height + metrics.origin.1 + rows * metrics.cell.1 / 2.0).floor();
        let body = metrics.origin.1 + rows * metrics.cell.1 + 3.0 + metrics.votes_height;
        metrics.height = (metrics.title_height + body + metrics.caption_height).ceil();
        metrics
    }
}

/// A figure on a page that scrolls.
pub fn natural(figure: &Figure, least: f32) -> FigureSize {
    let piece = Piece::new(figure);
    let (rows, columns) =
        figure.matrix().map_or((1, 1), |matrix| (matrix.table.height(), matrix.table.width()));
    let style = match rows.max(columns) {
        side @ 33.. => Style::Colour((300.0 / side as f32).clamp(1.0, 8.0)),
        _ if columns as f32 * (piece.digits + 1.0) > 32.0 => Style::Digits(least + 1.0),
        _ => Style::Digits(least + 5.0),
    };
    piece.measure(style, Area { width: f32::MAX, height: f32::MAX, least })
}

/// One figure alone. It may be larger than the room, if that is what it takes to show digits.
pub fn enlarged(shown: &StepFigure, room: Area) -> FigureSize {
    const MOST_CELLS_AS_DIGITS: usize = 4000;
    let (piece, fitted) =
        (Piece::new(&shown.figure), fit(std::slice::from_ref(shown), room)[0].metrics);
    match fitted.font == 0.0 && piece.cells() <= MOST_CELLS_AS_DIGITS {
        true => piece.measure(Style::Digits(room.least), room),
        false => fitted,
    }
}

pub fn fit(shown: &[StepFigure], room: Area) -> Vec<Place> {
    let pieces: Vec<Piece> = shown.iter().map(|shown| Piece::new(&shown.figure)).collect();
    let fitter = Fitter { shown, pieces, room };
    fitter.in_digits().unwrap_or_else(|| fitter.with_colour())
}

struct Fitter<'a> {
    shown: &'a [StepFigure],
    pieces: Vec<Piece<'a>>,
    room: Area,
}

impl Fitter<'_> {
    /// One line reads best, so a second must win by a good deal, unless the digits are tiny.
    fn in_digits(&self) -> Option<Vec<Place>> {
        let mut best: Option<(f32, Vec<Place>)> = None;
        let is_dense = self.pieces.iter().any(|piece| piece.cells() >= DENSE_CELLS);
        for &gain in if is_dense { &DENSE_GAINS[..] } else { &GAINS[..] } {
            let (style, merit) = (Style::Digits(self.room.least + gain), gain + 4.0);
            if best.as_ref().is_some_and(|(score, _)| *score >= merit) {
                break;
            }
            if let Some((lines, places)) = self.arrange(&|_| style, self.room.height) {
                let score = merit * 0.68f32.powi(lines - 1);
                best = best.filter(|(known, _)| *known >= score).or(Some((score, places)));
            }
        }
        best.map(|(_, places)| places)
    }

    fn with_colour(&self) -> Vec<Place> {
        let rank =
            |i: usize| (self.shown[i].reference.is_result, usize::MAX - self.pieces[i].cells());
        let mut order = Vec::new();
        for i in 0..self.pieces.len() {
            order.insert(order.partition_point(|&other| rank(other) <= rank(i)), i);
        }
        // Matrices of one size and part are there to be compared, so they are drawn alike.
        let are_twins = |i: usize, j: usize| rank(i) == rank(j) && self.pieces[i].cells() > 0;
        let attempt = |coloured: &[usize], cell: f32, height: f32| {
            let style = |i| {
                if coloured.contains(&i) {
                    Style::Colour(cell)
                } else {
                    Style::Digits(self.room.least)
                }
            };
            self.arrange(&style, height).map(|(_, places)| places)
        };
        let cells =
            || std::iter::successors(Some(1.25 * self.room.least), |cell| Some(cell * 0.92));
        for count in 1..=order.len() {
            if order.get(count).is_some_and(|&next| are_twins(order[count - 1], next)) {
                continue;
            }
            let mut coloured = order[..count].to_vec();
            let smallest = if count == order.len() { 0.15 } else { LEGIBLE_CELL };
            let mut sizes = cells().take_while(|&cell| cell >= smallest);
            let Some((cell, mut places)) =
                sizes.find_map(|cell| Some((cell, attempt(&coloured, cell, self.room.height)?)))
            else {
                continue;
            };
            // A small one may have lost its digits for nothing.
            for &one in order[..count].iter().rev() {
                let mut fewer = coloured.clone();
                fewer.retain(|&other| other != one && !are_twins(one, other));
                if let Some(better) = attempt(&fewer, cell, self.room.height) {
                    (coloured, places) = (fewer, better);
                }
            }
            return places;
        }
        // Not even that fits, so the room must scroll.
        let narrow_enough =
            cells().take(60).find_map(|cell| attempt(&order, cell.min(LEGIBLE_CELL), f32::MAX));
        narrow_enough.unwrap_or_else(|| self.stacked())
    }

    fn stacked(&self) -> Vec<Place> {
        let mut y = 0.0;
        let place = |piece: &Piece| {
            let metrics = piece.measure(Style::Colour(1.0), self.room);
            y += metrics.height;
            Place { x: 0.0, y: y - metrics.height, sign_width: 0.0, metrics }
        };
        self.pieces.iter().map(place).collect()
    }

    /// The fewest lines that hold the figures in their order, and their places.
    fn arrange(&self, style: &dyn Fn(usize) -> Style, height: f32) -> Option<(i32, Vec<Place>)> {
        let metrics: Vec<FigureSize> = self
            .pieces
            .iter()
            .enumerate()
            .map(|(i, piece)| piece.measure(style(i), self.room))
            .collect();
        let unit = metrics.iter().map(|metrics| metrics.font).fold(self.room.least, f32::max);
        let sign = |i: usize| {
            if self.shown[i].reference.sign.is_empty() || i == 0 {
                0.0
            } else {
                (1.1 * unit).round()
            }
        };
        let gap = (1.1 * unit - 0.75 * self.room.least).round();
        // Large digits leave some air around them.
        let margin = unit - self.room.least;
        let count = metrics.len();
        // Bit i of `breaks` starts a new line after figure i.
        let lines = |breaks: u32| {
            let ends = (0..count).filter(move |&i| i + 1 == count || breaks >> i & 1 == 1);
            ends.scan(0, |start, end| Some(std::mem::replace(start, end + 1)..end + 1))
        };
        let above = |line: Range<usize>| line.map(|i| metrics[i].axis).fold(0.0, f32::max);
        let size = |line: Range<usize>| {
            let width: f32 = line.clone().map(|i| sign(i) + metrics[i].width + gap).sum();
            let below =
                line.clone().map(|i| metrics[i].height - metrics[i].axis).fold(0.0, f32::max);
            (width - gap, above(line) + below)
        };
        let total = |breaks: u32| {
            lines(breaks).map(|line| size(line).1 + gap / 2.0).sum::<f32>() - gap / 2.0
        };
        let fits = |&breaks: &u32| {
            total(breaks) + margin <= height
                && lines(breaks).all(|line| size(line).0 + 2.0 * margin <= self.room.width)
        };
        let widest =
            |breaks: u32| lines(breaks).map(|line| size(line).0).fold(0.0, f32::max) as u32;
        // A break reads best before an arrow.
        let awkward = |breaks: u32| {
            lines(breaks)
                .skip(1)
                .filter(|line| self.shown[line.start].reference.sign != "→")
                .count()
        };
        let all = 0..1u32 << count.saturating_sub(1);
        let breaks = all
            .filter(fits)
            .min_by_key(|&breaks| (breaks.count_ones(), awkward(breaks), widest(breaks)))?;

        let (mut places, mut y) = (Vec::new(), ((self.room.height - total(breaks)) / 2.0).max(0.0));
        for line in lines(breaks) {
            let ((width, height), axis) = (size(line.clone()), above(line.clone()));
            let mut x = (self.room.width - width) / 2.0;
            for i in line {
                x += sign(i);
                let top = y + axis - metrics[i].axis;
                places.push(Place {
                    x: x.floor(),
                    y: top.floor(),
                    sign_width: sign(i),
                    metrics: metrics[i],
                });
                x += metrics[i].width + gap;
            }
            y += height + gap / 2.0;
        }
        Some((breaks.count_ones() as i32 + 1, places))
    }
}
