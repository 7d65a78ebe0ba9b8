//! The size and place of each node's card. They depend on the case and the window, never on the step.

use super::measure::digits_in;
use super::viewport::{Area, DIGIT_EM, Viewport};

/// The shares of the window's height that the cards and their wires may take.
const SHARES_ON_A_PHONE: (f32, f32) = (0.141, 0.022);
const SHARES_IF_SHORT: (f32, f32) = (0.135, 0.016);
const SHARES_IF_PRESENTED: (f32, f32) = (0.135, 0.015);
const SHARES_IF_ROOMY: (f32, f32) = (0.19, 0.046);
const SHARES: (f32, f32) = (0.15, 0.025);
/// The height that the shares apply to on paper, and on a page that scrolls anyway.
const PRINT_HEIGHT: f32 = 900.0;
const SCROLLING_HEIGHT: f32 = 560.0;
/// A phone that is taller than this gives all its further height to the matrices.
const PHONE_HEIGHT: f32 = 780.0;

/// This and the other `_EM` constants are multiples of the font size.
const MAX_CARD_WIDTH_EM: f32 = 10.0;
/// A card must be this wide to show its health and status in words.
const WIDTH_FOR_WORDS_EM: f32 = 6.2;
const NUMBER_PADDING_EM: f32 = 0.75;
const NUMBER_LINE_EM: f32 = 1.7;
/// The line with the node's number and the line with its status.
const HEAD_AND_FOOT_EM: f32 = 2.75;
const SYMBOL_LINE_EM: f32 = 1.15;
const MAX_STRIPE_EM: f32 = 0.6;
/// "3→1" has an arrow, and its second symbol is bold.
const ARROW_DIGITS: f32 = 1.6;
const BOLD_FACTOR: f32 = 1.1;
/// A card's symbols are at most this many times as large as its words.
const MAX_FONT_FACTOR: f32 = 2.0;
/// What a card's edges add to its width and to its height.
const BORDERS: (f32, f32) = (10.0, 4.0);

/// The shares of the cards' height that several rows of numbers, or of dots, may take.
const SHARE_FOR_NUMBERS: f32 = 0.62;
const SHARE_FOR_DOTS: f32 = 0.5;
/// The distances from one dot to the next that may be used.
const DOT_PITCHES: std::ops::RangeInclusive<u32> = 5..=18;
/// In rows of numbers, a card is at most this many times as wide as its number needs.
const MAX_NUMBER_STRETCH: f32 = 1.5;

/// How much of a node's column its card shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Detail {
    /// The node's symbols, at this font size.
    Digits(f32),
    /// A stripe of colour for each symbol, of this height.
    Stripes(f32),
    /// Only the node's number and its status.
    Status,
    Number,
    Dot,
}

/// What the cards would show if they had the space.
#[derive(Clone, Debug, PartialEq)]
pub enum CardContent {
    Symbols {
        /// How many characters one symbol takes.
        digits: usize,
        /// For each node, whether it shows a second value beside each symbol.
        has_replacement: Vec<bool>,
        /// Whether stripes may replace digits that do not fit.
        allows_stripes: bool,
    },
    /// Stripes only, since there are no symbols to show.
    Stripes,
}

/// The nodes of a stage.
#[derive(Clone, Debug, PartialEq)]
pub struct NodeRow {
    pub count: usize,
    /// How many symbols or stripes each card has.
    pub rows: usize,
    pub content: CardContent,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CardPlace {
    pub x: f32,
    pub y: f32,
    pub width: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct NodeLayout {
    pub detail: Detail,
    /// Whether a card is wide enough for words, and not only for signs.
    pub has_words: bool,
    pub places: Vec<CardPlace>,
    /// The font size of numbers and words.
    pub font: f32,
    pub card_height: f32,
    /// The area of all the cards.
    pub size: Area,
    pub wire_height: f32,
}

/// Cards that stand in one line.
struct CardLine {
    detail: Detail,
    widths: Vec<f32>,
    height: f32,
}

/// The most height for the cards, and the height of the wires.
pub fn heights(viewport: Viewport) -> (f32, f32) {
    let (cards, wires) = match viewport {
        _ if viewport.is_narrow() => SHARES_ON_A_PHONE,
        _ if viewport.is_presenting => SHARES_IF_PRESENTED,
        _ if viewport.is_roomy() || viewport.is_print => SHARES_IF_ROOMY,
        _ if viewport.is_short() => SHARES_IF_SHORT,
        _ => SHARES,
    };
    let height = match viewport {
        _ if viewport.is_print => PRINT_HEIGHT,
        _ if viewport.always_scrolls() => SCROLLING_HEIGHT * viewport.font_scale,
        _ if viewport.is_narrow() => viewport.size.height.min(PHONE_HEIGHT * viewport.font_scale),
        _ => viewport.size.height,
    };
    ((cards * height).floor(), (wires * height).round())
}

impl NodeRow {
    /// Puts the cards in one line of this width, with as much detail as fits. If even their numbers do not
    /// fit one line, they go in several rows.
    pub fn lay_out(&self, viewport: Viewport, width: f32) -> NodeLayout {
        let (height, wire_height) = heights(viewport);
        let area = Area { width, height };
        let even_width =
            |font: f32| (width / self.count as f32).min(MAX_CARD_WIDTH_EM * font).floor();
        // While presenting, the cards keep the larger font only if their numbers still fit one line.
        let fonts = [viewport.min_label(), viewport.min_font()];
        let Some(font) =
            fonts.into_iter().find(|&font| even_width(font) >= self.number_width(font))
        else {
            return self.in_rows(area, viewport.min_font(), wire_height);
        };
        let even = even_width(font);
        let line = self
            .with_digits(area, font, even)
            .unwrap_or_else(|| self.without_digits(area, font, even));
        let mut x = ((width - line.widths.iter().sum::<f32>()) / 2.0).floor();
        let mut places = Vec::new();
        for &width in &line.widths {
            places.push(CardPlace { x, y: 0.0, width });
            x += width;
        }
        NodeLayout {
            detail: line.detail,
            has_words: line.detail != Detail::Number
                && line.widths.iter().all(|&width| width >= WIDTH_FOR_WORDS_EM * font),
            places,
            font,
            card_height: line.height,
            size: Area { width, height: line.height },
            wire_height,
        }
    }

    /// The height of the cards and their wires together.
    pub fn total_height(&self, viewport: Viewport, width: f32) -> f32 {
        let layout = self.lay_out(viewport, width);
        layout.size.height + layout.wire_height
    }

    fn number_width(&self, font: f32) -> f32 {
        font * (DIGIT_EM * digits_in(&[self.count - 1]) + NUMBER_PADDING_EM)
    }

    /// The largest digits that leave the cards equally wide, or else the smallest digits.
    /// `font` is the size of a card's words, and `even` a card's width when all are equal.
    fn with_digits(&self, area: Area, font: f32, even: f32) -> Option<CardLine> {
        let larger = (font as u32 + 1..=(MAX_FONT_FACTOR * font) as u32).rev();
        larger
            .filter_map(|size| self.with_digits_of(size as f32, area, font, even))
            .find(|line| line.widths.iter().all(|&width| width <= even))
            .or_else(|| self.with_digits_of(font, area, font, even))
    }

    /// The cards with symbols of this font `size`. `None` if they do not fit, or have no symbols.
    fn with_digits_of(&self, size: f32, area: Area, font: f32, even: f32) -> Option<CardLine> {
        let CardContent::Symbols { digits, has_replacement, .. } = &self.content else {
            return None;
        };
        let height = head_and_foot(font) + self.rows as f32 * (SYMBOL_LINE_EM * size).ceil();
        if height > area.height {
            return None;
        }
        let needed = |&has_replacement: &bool| {
            let digits = *digits as f32;
            let digits =
                if has_replacement { digits + ARROW_DIGITS + BOLD_FACTOR * digits } else { digits };
            (size * DIGIT_EM * digits + BORDERS.0).ceil().max(self.number_width(font))
        };
        // Cards that need more than the even width take it from the others.
        let widths_from = |least: u32| {
            Vec::from_iter(has_replacement.iter().map(|card| needed(card).max(least as f32)))
        };
        let widths = (0..=even as u32)
            .rev()
            .map(widths_from)
            .find(|widths| widths.iter().sum::<f32>() <= area.width)?;
        Some(CardLine { detail: Detail::Digits(size), widths, height })
    }

    /// The most detailed of stripes, statuses and bare numbers that fits the height.
    fn without_digits(&self, area: Area, font: f32, even: f32) -> CardLine {
        let frame = head_and_foot(font);
        let stripe = ((area.height - frame) / self.rows as f32).min(MAX_STRIPE_EM * font);
        let allows_stripes =
            !matches!(self.content, CardContent::Symbols { allows_stripes: false, .. });
        let (detail, height) = if allows_stripes && stripe >= 1.0 {
            (Detail::Stripes(stripe), (frame + stripe * self.rows as f32).ceil())
        } else if frame <= area.height {
            (Detail::Status, frame)
        } else {
            (Detail::Number, (NUMBER_LINE_EM * font).ceil())
        };
        CardLine { detail, widths: vec![even; self.count], height }
    }

    /// Too many nodes for one line become rows of numbers, or of dots.
    fn in_rows(&self, area: Area, font: f32, wire_height: f32) -> NodeLayout {
        let rows_at = |pitch: f32| self.count.div_ceil(((area.width / pitch) as usize).max(1));
        let line = (NUMBER_LINE_EM * font).ceil();
        let number = self.number_width(font);
        let (detail, pitch, card_height) = if rows_at(number) as f32 * line
            <= SHARE_FOR_NUMBERS * area.height
        {
            (Detail::Number, number, line)
        } else {
            let fits = |&pitch: &f32| rows_at(pitch) as f32 * pitch <= SHARE_FOR_DOTS * area.height;
            let pitch = DOT_PITCHES
                .rev()
                .map(|pitch| pitch as f32)
                .find(fits)
                .unwrap_or(*DOT_PITCHES.start() as f32);
            (Detail::Dot, pitch, pitch)
        };
        let rows = rows_at(pitch);
        let per_row = self.count.div_ceil(rows);
        let stretch = if detail == Detail::Dot { 1.0 } else { MAX_NUMBER_STRETCH };
        let width = (area.width / per_row as f32).min(stretch * pitch).floor();
        let left = ((area.width - width * per_row as f32) / 2.0).floor();
        let place = |node: usize| CardPlace {
            x: left + width * (node % per_row) as f32,
            y: card_height * (node / per_row) as f32,
            width,
        };
        NodeLayout {
            detail,
            has_words: false,
            places: (0..self.count).map(place).collect(),
            font,
            card_height,
            size: Area { width: area.width, height: card_height * rows as f32 },
            wire_height,
        }
    }
}

fn head_and_foot(font: f32) -> f32 {
    (HEAD_AND_FOOT_EM * font).ceil() + BORDERS.1
}
