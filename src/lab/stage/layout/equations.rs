//! Breaks a working's equations into lines. Lengths here are multiples of the font size.

use super::viewport::{DIGIT_EM, LETTER_EM};
use crate::lab::figure::working::{Equation, Factor, Side, Working};
use crate::lab::text::Markup;

/// The height of a line of numbers, and of each row of a matrix within a line.
const LINE: f32 = 1.5;
const MATRIX_ROW: f32 = 1.3;
const MATRIX_MARGIN: f32 = 0.5;
const NUMBER_PADDING: f32 = 0.36;
const BRACKETS: f32 = 0.7;
/// The width of a letter in an unknown's name.
const NAME_LETTER: f32 = 0.72;
/// The width of a sign with spaces around it, such as " + ".
const SPACED_SIGN: f32 = 1.5;
/// The width of a sign without spaces, such as "·" or a bracket.
const TIGHT_SIGN: f32 = 0.42;
/// The space after a label, and before a remark.
const GAP: f32 = 0.7;

/// One thing that is drawn in a line.
#[derive(Clone, Copy)]
pub enum Token<'a> {
    Sign(&'static str),
    Factor(&'a Factor),
    Remark(&'a Markup),
}

pub struct EquationLine<'a> {
    /// Only the first line of an equation has its label.
    pub label: Option<&'a Markup>,
    pub tokens: Vec<Token<'a>>,
    pub height: f32,
}

pub struct EquationLines<'a> {
    pub lines: Vec<EquationLine<'a>>,
    /// The width of the column of labels, which all lines share.
    pub label_width: f32,
    /// The width of the widest line, with its label.
    pub width: f32,
}

impl EquationLines<'_> {
    pub fn height(&self) -> f32 {
        self.lines.iter().map(|line| line.height).sum()
    }
}

/// An equation that is wider than `max_width` goes on in another line, which starts with its sign.
pub fn break_lines(working: &Working, max_width: f32) -> EquationLines<'_> {
    let longest_label =
        working.equations.iter().map(|equation| equation.label.visible_length()).max().unwrap_or(0);
    let label_width = if longest_label > 0 { LETTER_EM * longest_label as f32 + GAP } else { 0.0 };
    let width_of = |tokens: &[Token]| {
        label_width + tokens.iter().map(|&token| token_width(working, token)).sum::<f32>()
    };
    let mut lines: Vec<EquationLine> = Vec::new();
    for equation in &working.equations {
        let mut line =
            EquationLine { label: Some(&equation.label), tokens: Vec::new(), height: LINE };
        for chunk in chunks(equation) {
            if !line.tokens.is_empty() && width_of(&[&line.tokens[..], &chunk].concat()) > max_width
            {
                lines.push(std::mem::replace(
                    &mut line,
                    EquationLine { label: None, tokens: Vec::new(), height: LINE },
                ));
            }
            line.height =
                chunk.iter().map(|&token| token_height(token)).fold(line.height, f32::max);
            line.tokens.extend(chunk);
        }
        lines.push(line);
    }
    let width = lines.iter().map(|line| width_of(&line.tokens)).fold(0.0, f32::max);
    EquationLines { lines, label_width, width }
}

/// The pieces between which a line may break: each product, with the sign before it.
fn chunks(equation: &Equation) -> Vec<Vec<Token<'_>>> {
    let mut chunks = Vec::new();
    for (index, side) in equation.sides.iter().enumerate() {
        let mut of_side = side_chunks(side);
        if index > 0 {
            of_side[0].insert(0, Token::Sign(" = "));
        }
        chunks.extend(of_side);
    }
    chunks.extend((!equation.remark.is_empty()).then(|| vec![Token::Remark(&equation.remark)]));
    chunks
}

/// The pieces of one side of an equation. A quotient breaks only before its slash.
fn side_chunks(side: &Side) -> Vec<Vec<Token<'_>>> {
    let mut chunks: Vec<Vec<Token>> =
        side.products.iter().map(|product| separated(product, "·")).collect();
    chunks.iter_mut().skip(1).for_each(|chunk| chunk.insert(0, Token::Sign(" + ")));
    if side.divisor.is_empty() {
        return chunks;
    }
    let [open, close, over] = ["(", ")", " / "].map(|sign| vec![Token::Sign(sign)]);
    vec![
        [open.clone(), chunks.concat(), close.clone()].concat(),
        [over, open, separated(&side.divisor, " + "), close].concat(),
    ]
}

fn separated<'a>(factors: &'a [Factor], sign: &'static str) -> Vec<Token<'a>> {
    factors.iter().flat_map(|factor| [Token::Sign(sign), Token::Factor(factor)]).skip(1).collect()
}

fn token_width(working: &Working, token: Token) -> f32 {
    match token {
        Token::Sign(sign) if sign.starts_with(' ') => SPACED_SIGN,
        Token::Sign(_) => TIGHT_SIGN,
        Token::Remark(remark) => GAP + LETTER_EM * remark.visible_length() as f32,
        Token::Factor(Factor { name: Some(name), .. }) => {
            NAME_LETTER * name.visible_length() as f32 + NUMBER_PADDING
        }
        Token::Factor(factor) => {
            let length = |value| working.notation.factor(value).chars().count();
            let digits = factor
                .numbers
                .iter()
                .map(|number| number.entry.value.map_or(1, length))
                .max()
                .unwrap_or(1);
            let brackets = if factor.numbers.len() > 1 { BRACKETS } else { 0.0 };
            factor.width as f32 * (DIGIT_EM * digits as f32 + NUMBER_PADDING) + brackets
        }
    }
}

fn token_height(token: Token) -> f32 {
    match token {
        Token::Factor(factor) if factor.rows() > 1 => {
            MATRIX_ROW * factor.rows() as f32 + MATRIX_MARGIN
        }
        _ => LINE,
    }
}
