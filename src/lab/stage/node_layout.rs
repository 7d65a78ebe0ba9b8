//! Where the nodes sit. It depends on the case and the window, never on the step, so they stay put.

use super::fit::{Area, DIGIT};

/// How much of a node's column is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Detail {
    /// At this size.
    Digits(f32),
    /// A stripe of this height for each symbol.
    Colour(f32),
    /// Only the node's number.
    Number,
    Dot,
}

#[derive(Clone, Debug, PartialEq)]
pub struct NodeLayout {
    pub detail: Detail,
    /// Whether a card has room for words, and not only signs.
    pub has_words: bool,
    /// Each node's left edge, top and width.
    pub places: Vec<(f32, f32, f32)>,
    pub card_height: f32,
    pub height: f32,
}

/// `has_replacement` tells, for each node, whether it shows two columns. Symbols have `digits` digits.
pub fn lay_out_nodes(
    has_replacement: &[bool],
    alpha: usize,
    digits: usize,
    room: Area,
) -> NodeLayout {
    let (n, least) = (has_replacement.len(), room.least);
    let number = least * (DIGIT * ((n - 1).max(1).ilog10() + 1) as f32 + 0.75);
    let even = (room.width / n as f32).min(10.0 * least).floor();
    if even < number {
        return in_rows(n, number, room);
    }
    // A line for the number, and one for what the collector thinks.
    let margins = (2.75 * least).ceil() + 4.0;
    let in_digits = |font: f32| {
        let width = |&has_replacement: &bool| {
            // The second column is in bold, after an arrow.
            let letters = if has_replacement { 2.1 * digits as f32 + 1.6 } else { digits as f32 };
            (font * DIGIT * letters + 10.0).ceil().max(number)
        };
        let height = margins + alpha as f32 * (1.15 * font).ceil();
        let needs: Vec<f32> = has_replacement.iter().map(width).collect();
        let spread =
            |base: u32| needs.iter().map(|need| need.max(base as f32)).collect::<Vec<f32>>();
        let widths = (0..=even as u32)
            .rev()
            .map(spread)
            .find(|widths| widths.iter().sum::<f32>() <= room.width)?;
        (height <= room.height).then_some((Detail::Digits(font), widths, height))
    };
    // Above the least size, digits must not cost the cards their even width.
    let is_even =
        |(_, widths, _): &(Detail, Vec<f32>, f32)| widths.iter().all(|&width| width <= even);
    let mut larger =
        (least as u32 + 1..=(2.0 * least) as u32).rev().filter_map(|font| in_digits(font as f32));
    let (detail, widths, height) =
        larger.find(is_even).or_else(|| in_digits(least)).unwrap_or_else(|| {
            let stripe = ((room.height - margins) / alpha as f32).min(0.6 * least);
            match stripe >= 1.0 {
                true => (
                    Detail::Colour(stripe),
                    vec![even; n],
                    (margins + stripe * alpha as f32).ceil(),
                ),
                false => (Detail::Number, vec![even; n], (1.7 * least).ceil()),
            }
        });
    let mut x = ((room.width - widths.iter().sum::<f32>()) / 2.0).floor();
    let has_words = detail != Detail::Number && widths.iter().all(|&width| width >= 6.2 * least);
    let places = widths.into_iter().map(|width| {
        x += width;
        (x - width, 0.0, width)
    });
    NodeLayout { detail, has_words, places: places.collect(), card_height: height, height }
}

fn in_rows(n: usize, number: f32, room: Area) -> NodeLayout {
    let rows_at = |pitch: f32| n.div_ceil(((room.width / pitch) as usize).max(1));
    let line = (1.7 * room.least).ceil();
    let (detail, pitch, card_height) = match rows_at(number) as f32 * line <= 0.62 * room.height {
        true => (Detail::Number, number, line),
        false => {
            let mut pitches = (5..=18).rev().map(|pitch| pitch as f32);
            let pitch = pitches
                .find(|&pitch| rows_at(pitch) as f32 * pitch <= 0.5 * room.height)
                .unwrap_or(5.0);
            (Detail::Dot, pitch, pitch)
        }
    };
    let (rows, per_row) = (rows_at(pitch), n.div_ceil(rows_at(pitch)));
    let width = if detail == Detail::Dot {
        pitch
    } else {
        (room.width / per_row as f32).min(1.5 * pitch).floor()
    };
    let left = ((room.width - width * per_row as f32) / 2.0).floor();
    let place = |node: usize| {
        (left + width * (node % per_row) as f32, card_height * (node / per_row) as f32, width)
    };
    NodeLayout {
        detail,
        has_words: false,
        places: (0..n).map(place).collect(),
        card_height,
        height: card_height * rows as f32,
    }
}
