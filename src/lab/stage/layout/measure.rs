//! The size of one figure in a given style.
//!
//! A constant whose name ends in `_EM` is a multiple of the font size. `www/matrix.css` draws the figure.
//!
//! A constant of type `[f32; 2]` holds a least and a greatest value. A pair `(f32, f32)` is horizontal, then
//! vertical. Votes are the counts of corrections that stand under a matrix's columns.

use super::equations::break_lines;
use super::viewport::{DIGIT_EM, LETTER_EM, MIN_FONT, Viewport};
use crate::lab::figure::kinds::{BarChart, CheckCard, Figure};
use crate::lab::figure::proposals::Proposals;
use crate::lab::figure::table::Table;
use crate::lab::text::Markup;

/// The mean width of a letter in a bold title.
const TITLE_LETTER_EM: f32 = 0.83;
/// The title of a working is a sentence at the size of its text.
const TEXT_TITLE_LETTER_EM: f32 = 0.56;
const TITLE_LINE_EM: f32 = 1.65;
/// Even on a projector, labels stay smaller than their digits.
const MAX_LABEL_TO_DIGITS: f32 = 0.75;
const TEXT_LINE_EM: f32 = 1.25;

/// Cells are tight at the smallest font. They gain their full padding over this many pixels of font.
const PADDING_RAMP: f32 = 8.0;
const CELL_PADDING_EM: [f32; 2] = [0.3, 0.85];
const CELL_HEIGHT_EM: [f32; 2] = [1.14, 1.44];
const VOTES_LINE_EM: f32 = 1.45;
const VOTES_LABEL_EM: f32 = 3.1;
/// The space between a row's label and its first cell.
const LABEL_GAP: f32 = 7.0;
/// How far the brackets reach past the cells.
const BRACKET: (f32, f32) = (4.0, 3.0);
/// One button beside a title: copy, or enlarge.
const TOOL_WIDTH: f32 = 24.0;
/// A caption is hidden before the digits come this near their minimum size.
const CAPTION_FONT_MARGIN: f32 = 3.0;
/// A caption may widen its figure to this much.
const CAPTION_WIDTH_EM: f32 = 11.5;
/// A caption is measured as this much longer, since its letters may be wider than the mean.
const CAPTION_SPARE_LETTERS: usize = 2;
/// A heat map has a caption only if it is wider than this.
const HEAT_MAP_WIDTH_FOR_CAPTION_EM: f32 = 12.0;
const HEAT_MAP_MIN_SIDE: f32 = 9.0;
const VOTE_BARS_HEIGHT: [f32; 2] = [14.0, 34.0];

const BARS_WIDTH_EM: f32 = 27.0;
const BAR_LINE_EM: f32 = 1.55;
const CHECK_LABELS_EM: f32 = 12.0;
const CHECK_HEIGHT_EM: f32 = 4.6;
/// The `WORDS_` constants size a decoded message that is shown as text.
const WORDS_WIDTH_EM: f32 = 13.0;
const WORDS_LINE_EM: f32 = 1.7;
const WORDS_PER_LINE_LETTERS: usize = 14;
const WORDS_MAX_LINES: usize = 5;
const GRAPH_SIDE_EM: f32 = 11.0;
/// Text figures are the point of their step, so they are set larger than labels.
const TEXT_FONT: [f32; 2] = [17.0, 26.0];
/// The font size of text figures, as a share of the digits' size.
const TEXT_TO_DIGITS: f32 = 0.72;

/// How a figure's symbols are drawn. Any digits rank above any heat map.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Style {
    /// A square of colour for each cell, with this side.
    HeatMap(f32),
    /// Digits of this font size.
    Digits(f32),
}

impl Style {
    pub fn font(self) -> Option<f32> {
        match self {
            Style::Digits(font) => Some(font),
            Style::HeatMap(_) => None,
        }
    }
}

/// Where a matrix's cells lie within its figure.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Grid {
    /// One cell's width and height.
    pub cell: (f32, f32),
    /// Where the first cell starts, past the labels.
    pub origin: (f32, f32),
    pub votes_height: f32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FigureSize {
    pub style: Style,
    pub width: f32,
    pub height: f32,
    /// The font size of titles, labels and words.
    pub label_font: f32,
    pub title_height: f32,
    pub has_caption: bool,
    pub grid: Grid,
    /// How far down the middle of the content is. Neighbours and operators line up here.
    pub axis: f32,
}

/// Text figures wrap or shrink to `max_width`. A matrix keeps the width that its cells need.
pub fn measure(figure: &Figure, style: Style, viewport: Viewport, max_width: f32) -> FigureSize {
    let font = style.font().unwrap_or(viewport.min_font());
    let label = (font / 2.0)
        .max(viewport.min_label().min(MAX_LABEL_TO_DIGITS * font))
        .max(viewport.min_font().min(font))
        .round();
    let text =
        (TEXT_TO_DIGITS * font).clamp(TEXT_FONT[0], TEXT_FONT[1]).min(font).max(label).round();
    // The size of a figure that is a title over a body, whose width and height are given in font sizes.
    let block = |label_font: f32, (width_em, height_em): (f32, f32)| {
        let title_height = (TITLE_LINE_EM * label_font).round();
        let body = (height_em * label_font).ceil();
        FigureSize {
            style: Style::Digits(font),
            width: (width_em * label_font).min(max_width).ceil(),
            height: title_height + body,
            label_font,
            title_height,
            has_caption: false,
            grid: Grid::default(),
            axis: title_height + (body / 2.0).round(),
        }
    };
    // A figure that cannot wrap takes the smallest font if it would be too wide.
    let unwrapped = |wanted: f32, size: (f32, f32)| {
        block((max_width / size.0).floor().min(wanted).max(viewport.min_font()), size)
    };
    match figure {
        Figure::Matrix(matrix) => measure_table(&matrix.table, style, label, viewport),
        Figure::BarChart(chart) => unwrapped(text, bar_chart_ems(chart)),
        Figure::Check(card) => unwrapped(label, check_ems(card)),
        Figure::Working(working) => {
            let lines = break_lines(working, max_width / text);
            let title = TEXT_TITLE_LETTER_EM * working.title.visible_length() as f32;
            // A line that cannot be broken further makes the area scroll.
            let width = (lines.width.max(title.min(max_width / text)) * text).ceil();
            FigureSize { width, ..block(text, (lines.width, lines.height())) }
        }
        Figure::Proposals(proposals) => unwrapped(font.min(TEXT_FONT[1]), proposals_ems(proposals)),
        Figure::Words(words) => block(label, words_ems(words)),
        Figure::Graph(_) => {
            let side = GRAPH_SIDE_EM * graph_scale(style, label);
            block(label, (side, side))
        }
    }
}

fn bar_chart_ems(chart: &BarChart) -> (f32, f32) {
    let lines = chart.bars.len() + usize::from(chart.floor.is_some());
    (BARS_WIDTH_EM, BAR_LINE_EM * lines as f32)
}

fn proposals_ems(proposals: &Proposals) -> (f32, f32) {
    const HEADINGS_EM: f32 = 6.5;
    const SUPPORT_EM: f32 = 4.0;
    const PADDING_EM: f32 = 0.9;
    const LINE_EM: f32 = 1.6;
    let longest = proposals.rows.iter().map(|proposal| proposal.label().len()).max().unwrap_or(0);
    let cell = DIGIT_EM * proposals.notation.width() as f32 + PADDING_EM;
    let width = (LETTER_EM * longest as f32).max(HEADINGS_EM)
        + cell * proposals.nodes.len() as f32
        + SUPPORT_EM;
    // The two further lines are the headings and the received row.
    (width, LINE_EM * (proposals.rows.len() + 2) as f32)
}

fn check_ems(card: &CheckCard) -> (f32, f32) {
    let longest = card.found.1.chars().count().max(card.expected.1.chars().count());
    (CHECK_LABELS_EM + DIGIT_EM * longest as f32, CHECK_HEIGHT_EM)
}

fn words_ems(words: &str) -> (f32, f32) {
    let lines = words.chars().count().div_ceil(WORDS_PER_LINE_LETTERS).clamp(1, WORDS_MAX_LINES);
    (WORDS_WIDTH_EM, WORDS_LINE_EM * lines as f32)
}

/// The graph grows and shrinks with the matrices beside it.
fn graph_scale(style: Style, label: f32) -> f32 {
    match style {
        Style::Digits(font) => font / label,
        Style::HeatMap(cell) => (cell / MIN_FONT).clamp(0.5, 1.0),
    }
}

/// Adds up a matrix's title, labels, cells, votes and caption.
fn measure_table(table: &Table, style: Style, label_font: f32, viewport: Viewport) -> FigureSize {
    let min_font = viewport.min_font();
    // `tools` counts the buttons beside the title. Every matrix has Copy, and a heat map has Enlarge too.
    let (grid, tools) = match style {
        Style::Digits(font) => (digit_grid(table, font, label_font, min_font), 1.0),
        Style::HeatMap(cell) => (heat_map_grid(table, cell), 2.0),
    };
    let cells = (table.width() as f32 * grid.cell.0, table.height() as f32 * grid.cell.1);
    let title_letters = Markup::from(table.title).visible_length() as f32;
    let title_width = TITLE_LETTER_EM * label_font * title_letters + tools * TOOL_WIDTH;
    let mut inner_width = (cells.0 + BRACKET.0).max(title_width);

    // On a projector and in a short window, larger digits are worth more than a caption.
    let has_caption = !table.caption.is_empty()
        && !viewport.is_presenting
        && !viewport.is_short()
        && match style {
            Style::Digits(font) => font >= min_font + CAPTION_FONT_MARGIN,
            Style::HeatMap(_) => cells.0 > HEAT_MAP_WIDTH_FOR_CAPTION_EM * label_font,
        };
    let mut caption_height = 0.0;
    if has_caption {
        let length = LETTER_EM
            * label_font
            * (table.caption.visible_length() + CAPTION_SPARE_LETTERS) as f32;
        inner_width = inner_width.max(length.min(CAPTION_WIDTH_EM * label_font));
        caption_height = TEXT_LINE_EM * label_font * (length / inner_width).ceil() + BRACKET.1;
    }

    let title_height = (TITLE_LINE_EM * label_font).round();
    let above_cells = title_height + grid.origin.1;
    FigureSize {
        style,
        width: (grid.origin.0 + inner_width).ceil(),
        height: (above_cells + cells.1 + BRACKET.1 + grid.votes_height + caption_height).ceil(),
        label_font,
        title_height,
        has_caption,
        grid,
        axis: (above_cells + cells.1 / 2.0).floor(),
    }
}

fn digit_grid(table: &Table, font: f32, label_font: f32, min_font: f32) -> Grid {
    let looseness = ((font - min_font) / PADDING_RAMP).clamp(0.0, 1.0);
    let between = |[tight, loose]: [f32; 2]| tight + looseness * (loose - tight);
    let digits = digits_in(&table.columns.labels).max(table.notation.width() as f32);
    let has_votes = !table.votes.is_empty();
    let row_labels_em =
        if has_votes { VOTES_LABEL_EM } else { DIGIT_EM * digits_in(&table.rows.labels) };
    Grid {
        cell: (
            (font * (DIGIT_EM * digits + between(CELL_PADDING_EM))).ceil(),
            (font * between(CELL_HEIGHT_EM)).ceil(),
        ),
        origin: (
            (label_font * row_labels_em + LABEL_GAP).ceil(),
            (TEXT_LINE_EM * label_font).ceil(),
        ),
        votes_height: if has_votes { (VOTES_LINE_EM * font).ceil() } else { 0.0 },
    }
}

fn heat_map_grid(table: &Table, cell: f32) -> Grid {
    const CELLS_IN_VOTE_BARS: f32 = 4.0;
    let side = |count: usize| cell.max(HEAT_MAP_MIN_SIDE / count as f32);
    let bars = (CELLS_IN_VOTE_BARS * cell).clamp(VOTE_BARS_HEIGHT[0], VOTE_BARS_HEIGHT[1]);
    Grid {
        cell: (side(table.width()), side(table.height())),
        origin: BRACKET,
        votes_height: if table.votes.is_empty() { 0.0 } else { bars },
    }
}

/// The number of digits in the largest label.
pub fn digits_in(labels: &[usize]) -> f32 {
    labels.iter().max().map_or(1, |&label| label.max(1).ilog10() + 1) as f32
}
