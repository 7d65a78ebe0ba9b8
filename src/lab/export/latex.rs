//! A run as a worked solution for pdfLaTeX.

use super::matrix::latex_block;
use super::tex::{escaped, math, prose, quotation};
use super::transcript::Transcript;
use crate::codec::error::counted;
use crate::lab::case::text_message;
use crate::lab::figure::kinds::Figure;
use crate::lab::figure::table::Table;
use crate::lab::stage::stepper;
use crate::lab::text::Markup;
use crate::lab::text::notation::binary_polynomial;
use crate::lab::text::phrases::joined;

/// The most rows of a matrix that are set in one piece, so that it fits on a page.
const BLOCK_ROWS: usize = 32;
/// About how many digits fit across the page. The gap between two columns counts as two.
const LINE_DIGITS: usize = 72;

pub const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\arraycolsep}{3pt}
\begin{document}
";

pub fn document(transcript: &Transcript) -> String {
    let case = &transcript.scenario.case;
    let code = &transcript.scenario.case.code;
    let mut out = format!(
        "{PREAMBLE}\\section*{{{}: the {} code}}\nArithmetic is in $GF({})$ with the polynomial ${}$, and the \
         generator is {}. Nodes, rows and positions count from 0, and a dot is an unknown entry.\n\n",
        stepper::title(&transcript.scenario),
        case.spec.name(),
        code.field.size(),
        math(&binary_polynomial("x", code.polynomial())),
        code.generator()
    );
    if case.is_text {
        out += &format!(
            "The message is the text {}.\n\n",
            quotation(&text_message::to_text(code, case.data()))
        );
    }
    out += "\\subsection*{Encoding: $C = UG$}\n";
    out.extend(transcript.encoding.iter().map(figure));
    if transcript.abridged > 0 {
        let rounds = counted(transcript.abridged, "round");
        out += &format!("For size, the matrices of the first {rounds} are left out.\n\n");
    }
    for (index, round) in transcript.rounds.iter().enumerate() {
        out += &format!("\\subsection*{{Round {index}}}\n");
        for (sentence, figures) in &round.steps {
            out += &format!("{}\n\n", prose(sentence));
            out.extend(figures.iter().map(figure));
        }
    }
    out + "\\end{document}\n"
}

fn figure(figure: &Figure) -> String {
    let pair = |(label, value): &(Markup, String)| format!("{}: {}", prose(label), escaped(value));
    match figure {
        Figure::Matrix(matrix) => displayed(&matrix.table),
        Figure::Words(text) => format!("As text: {}\n\n", quotation(text)),
        Figure::Check(card) => {
            format!("({}; {}.)\n\n", pair(&card.found), pair(&card.expected))
        }
        Figure::BarChart(bars) => {
            let each = bars.bars.iter().map(|bar| format!("{}, {}", bar.label, bar.value));
            escaped(&format!("{}: {}.\n\n", bars.title, joined(each, "; ")))
        }
        // These figures only restate what the matrices hold.
        Figure::Graph(_) | Figure::Working(_) | Figure::Proposals(_) => String::new(),
    }
}

/// A matrix as a displayed equation. One that is too large for the page is cut into blocks.
fn displayed(table: &Table) -> String {
    let height = table.height();
    let width = table.width();
    let block_columns = (LINE_DIGITS / (table.notation.width() + 2)).max(1);
    let mut out = String::new();
    for top in (0..height).step_by(BLOCK_ROWS) {
        for left in (0..width).step_by(block_columns) {
            let rows = top..height.min(top + BLOCK_ROWS);
            let columns = left..width.min(left + block_columns);
            if rows.len() * columns.len() < height * width {
                out += &format!(
                    "Rows {top}--{}, columns {left}--{}:\n",
                    rows.end - 1,
                    columns.end - 1
                );
            }
            out += &format!(
                "\\[ \\mbox{{{}}} = {} \\]\n",
                prose(&table.title.into()),
                latex_block(table, rows, columns)
            );
        }
    }
    if !table.votes.is_empty() {
        out += &format!(
            "Votes by column: {}.\n\n",
            joined(table.votes.iter().map(|(count, _)| count), ", ")
        );
    }
    out
}
