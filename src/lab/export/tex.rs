//! Text for pdfLaTeX, with no package beyond the base.

use crate::lab::text::markup::{HAT, Markup, Span};
use crate::lab::text::phrases::joined;

/// The characters that are set in math mode, each with its LaTeX.
const MATH: [(char, &str); 27] = [
    ('α', r"\alpha"),
    ('λ', r"\lambda"),
    ('Δ', r"\Delta"),
    ('σ', r"\sigma"),
    ('ℓ', r"\ell"),
    ('→', r"\to"),
    ('≠', r"\ne"),
    ('⁻', "{}^-"),
    ('×', r"\times"),
    ('·', r"\cdot"),
    ('≤', r"\le"),
    ('≥', r"\ge"),
    ('−', "-"),
    ('′', "{}'"),
    ('…', r"\ldots"),
    ('ᵀ', "{}^T"),
    ('₁', "{}_1"),
    ('₂', "{}_2"),
    ('Ḡ', r"\bar G"),
    ('Ã', r"\tilde A"),
    ('Ũ', r"\tilde U"),
    ('Ĉ', r"\hat C"),
    ('ĥ', r"\hat h"),
    ('|', r"\mid"),
    ('<', "<"),
    ('>', ">"),
    (char::REPLACEMENT_CHARACTER, r"\diamond"),
];

/// LaTeX for one of the page's own sentences.
pub fn prose(markup: &Markup) -> String {
    let span = |span| match span {
        Span::Text(text) => escaped(text),
        Span::Term(inside) | Span::Toned(_, inside) => prose(&inside),
        Span::Accented(letter, HAT) => format!("$\\hat {letter}$"),
        Span::Accented(letter, _tilde) => format!("$\\tilde {letter}$"),
        Span::Subscript(text) => format!("${{}}_{{\\mbox{{\\scriptsize {}}}}}$", escaped(text)),
        Span::Superscript(text) => format!("${{}}^{{{text}}}$"),
    };
    joined(markup.spans().into_iter().map(span), "")
}

/// LaTeX for a user's text, in quotes. In typewriter type, every ASCII character can be written as `\char`
/// and its code.
pub fn quotation(text: &str) -> String {
    let character = |c: char| match c {
        '\n' | ' ' => r"\ ".to_string(),
        _ if c.is_ascii_alphanumeric() => c.into(),
        _ if c.is_ascii_graphic() => format!("{{\\char{}}}", u32::from(c)),
        _ => escaped(c.encode_utf8(&mut [0; 4])),
    };
    format!("``\\texttt{{{}}}''", joined(text.chars().map(character), ""))
}

/// LaTeX for plain text of the page's own.
pub fn escaped(text: &str) -> String {
    let character =
        |c: char| match (c, MATH.iter().find(|(symbol, _)| *symbol == c), superscript_digit(c)) {
            (_, Some((_, command)), _) => format!("${command}$"),
            (_, _, Some(digit)) => format!("${{}}^{digit}$"),
            ('’', ..) => "'".into(),
            ('“', ..) => "``".into(),
            ('”', ..) => "''".into(),
            ('–', ..) => "--".into(),
            ('#' | '$' | '%' | '&' | '_' | '{' | '}', ..) => format!("\\{c}"),
            _ if c.is_ascii() && !matches!(c, '\\' | '^' | '~') => c.into(),
            // The base fonts lack this character, so its code point is written instead.
            _ => format!("[U+{:04X}]", u32::from(c)),
        };
    joined(text.chars().map(character), "")
}

fn superscript_digit(superscript: char) -> Option<usize> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == superscript)
}

/// A symbol or polynomial from `Notation`, for use in math mode.
pub fn math(text: &str) -> String {
    let character =
        |c: char| superscript_digit(c).map_or(c.into(), |digit| format!("^{{{digit}}}"));
    // Neighbouring digits share one superscript.
    joined(text.chars().map(character), "").replace("}^{", "")
}
