//! A run as a worked solution for pdfLaTeX, with no package beyond the base.

use std::rc::Rc;

use super::first_detailed_round;
use super::matrix::latex_block;
use crate::codec::error::counted;
use crate::lab::glossary::{self, Span};
use crate::lab::link::joined;
use crate::lab::notation::binary_polynomial;
use crate::lab::scenario::Scenario;
use crate::lab::sheet::Table;
use crate::lab::story::{Exhibit, Story, encoding};
use crate::lab::words;

const BLOCK_ROWS: usize = 32;
/// About how many digits fit across the page, with three for each gap.
const LINE_DIGITS: usize = 72;

const MATH: [(char, &str); 24] = [
    ('α', r"\alpha"),
    ('λ', r"\lambda"),
    ('Δ', r"\Delta"),
    ('σ', r"\sigma"),
    ('ℓ', r"\ell"),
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
    ('�', r"\diamond"),
];

pub fn document(scenario: &Rc<Scenario>) -> String {
    let (code, story) = (&scenario.code, Story::whole(scenario));
    let mut out = format!(
        "\\documentclass{{article}}\n\\usepackage[margin=2cm]{{geometry}}\n\\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{1ex}}\n\\setlength{{\\arraycolsep}}{{3pt}}\n\\begin{{document}}\n\\section*{{{}: the {} $[{},{},{}]$ code}}\nArithmetic is in $GF({})$ with the polynomial ${}$, and the generator is {}. Nodes, rows and positions count from 0, and a dot is an unknown entry.\n\n",
        story.title,
        code.kind().name().to_ascii_uppercase(),
        code.n(),
        code.k(),
        code.d(),
        code.field.size(),
        math(&binary_polynomial("x", code.polynomial())),
        code.generator()
    );
    if scenario.is_text {
        out += &format!(
            "The message is the text {}.\n\n",
            quotation(&words::to_text(code, scenario.data()))
        );
    }
    out += "\\subsection*{Encoding: $C = UG$}\n";
    encoding::sheets(scenario).iter().for_each(|sheet| out += &displayed(&sheet.table));

    let first_detailed = first_detailed_round(scenario, &story);
    if first_detailed > 0 {
        out += &format!(
            "For size, the matrices of the first {} are left out.\n\n",
            counted(first_detailed, "round")
        );
    }
    for (round, chapter) in story.chapters.iter().enumerate() {
        out += &format!("\\subsection*{{Round {round}}}\n");
        let mut unshown = if round >= first_detailed { (chapter.exhibits)() } else { Vec::new() };
        for beat in &chapter.beats {
            out += &format!("{}\n\n", prose(&beat.sentence));
            for exhibit in unshown.extract_if(.., |exhibit| beat.shows.contains(&exhibit.id())) {
                match exhibit {
                    Exhibit::Matrix(sheet) => out += &displayed(&sheet.table),
                    Exhibit::Words { text, .. } => {
                        out += &format!("As text: {}\n\n", quotation(&text))
                    }
                    Exhibit::Drawing { .. } => {}
                }
            }
        }
    }
    out + "\\end{document}\n"
}

/// A matrix too large for the page is cut into blocks.
fn displayed(table: &Table) -> String {
    let (height, width) = (table.height(), table.width());
    let block_columns = (LINE_DIGITS / (table.notation.width() + 2)).max(1);
    let mut out = String::new();
    for top in (0..height).step_by(BLOCK_ROWS) {
        for left in (0..width).step_by(block_columns) {
            let (rows, columns) =
                (top..height.min(top + BLOCK_ROWS), left..width.min(left + block_columns));
            if rows.len() * columns.len() < height * width {
                out += &format!(
                    "Rows {top}--{}, columns {left}--{}:\n",
                    rows.end - 1,
                    columns.end - 1
                );
            }
            out += &format!(
                "\\[ \\mbox{{{}}} = {} \\]\n",
                prose(table.name),
                latex_block(table, rows, columns)
            );
        }
    }
    if !table.counts.is_empty() {
        out += &format!(
            "Corrections by column: {}.\n\n",
            joined(table.counts.iter().map(|(count, _)| count), ", ")
        );
    }
    out
}

/// One of the page's own sentences.
fn prose(markup: &str) -> String {
    let span = |span| match span {
        Span::Text(text) => escaped(text),
        Span::Term(term) => prose(term),
        Span::Accented(letter, '\u{302}') => format!("$\\hat {letter}$"),
        Span::Accented(letter, _) => format!("$\\tilde {letter}$"),
        Span::Subscript(text) => format!("${{}}_{{\\mbox{{\\scriptsize {}}}}}$", escaped(text)),
        Span::Superscript(text) => format!("${{}}^{{{text}}}$"),
    };
    joined(glossary::spans(markup).into_iter().map(span), "")
}

/// A user's text. In typewriter type, every ASCII character can be asked for by its number.
fn quotation(text: &str) -> String {
    let character = |c: char| match c {
        '\n' | ' ' => r"\ ".to_string(),
        _ if c.is_ascii_alphanumeric() => c.into(),
        _ if c.is_ascii_graphic() => format!("{{\\char{}}}", u32::from(c)),
        _ => escaped(c.encode_utf8(&mut [0; 4])),
    };
    format!("``\\texttt{{{}}}''", joined(text.chars().map(character), ""))
}

fn escaped(text: &str) -> String {
    let character = |c: char| match (c, MATH.iter().find(|(symbol, _)| *symbol == c), lowered(c)) {
        (_, Some((_, command)), _) => format!("${command}$"),
        (_, _, Some(digit)) => format!("${{}}^{digit}$"),
        ('’', ..) => "'".into(),
        ('–', ..) => "--".into(),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', ..) => format!("\\{c}"),
        _ if c.is_ascii() && !matches!(c, '\\' | '^' | '~') => c.into(),
        // The base fonts lack it, so it is named rather than lost.
        _ => format!("[U+{:04X}]", u32::from(c)),
    };
    joined(text.chars().map(character), "")
}

fn lowered(superscript: char) -> Option<usize> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == superscript)
}

/// A symbol or polynomial from `Notation`, for use in math mode.
pub fn math(text: &str) -> String {
    let character = |c: char| lowered(c).map_or(c.into(), |digit| format!("^{{{digit}}}"));
    joined(text.chars().map(character), "").replace("}^{", "")
}
