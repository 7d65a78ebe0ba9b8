//! One matrix as text.

use std::ops::Range;

use super::tex::math;
use crate::codec::parameters::named_choices;
use crate::lab::figure::table::{Mark, Table};
use crate::lab::text::notation::Format;
use crate::lab::text::phrases::joined;

named_choices! {
    pub enum Syntax {
        Latex = "LaTeX",
        Csv = "CSV",
        Matlab = "MATLAB",
        Numpy = "NumPy",
    }
}

/// LaTeX follows the page's notation. The other syntaxes are for computing with, so they get integers. MATLAB
/// and NumPy also get the field's polynomial, since their default may be another.
pub fn write(table: &Table, syntax: Syntax) -> String {
    let rows = |unknown: &str, between: &str| -> Vec<String> {
        let cell = |row, column| {
            table.at(row, column).value.map_or(unknown.into(), |value| value.to_string())
        };
        (0..table.height())
            .map(|row| joined((0..table.width()).map(|column| cell(row, column)), between))
            .collect()
    };
    let name = table.id.name().replace('-', "_");
    let field = &table.notation.field;
    let m = field.bits();
    let polynomial = field.polynomial();
    // A field has no symbol for "unknown".
    let remark = |sign: char| match table.entries.iter().any(|entry| entry.value.is_none()) {
        true => format!("  {sign} unknown entries are written as 0"),
        false => String::new(),
    };
    match syntax {
        Syntax::Latex => latex_block(table, 0..table.height(), 0..table.width()),
        Syntax::Csv => rows("", ",").join("\r\n") + "\r\n",
        Syntax::Matlab => format!(
            "{name} = gf([{}], {m}, {polynomial});{}",
            rows("0", " ").join(";\n "),
            remark('%')
        ),
        Syntax::Numpy => format!(
            "import galois\nGF = galois.GF(2**{m}, irreducible_poly={polynomial})\n{name} = GF([[{}]]){}\n",
            rows("0", ", ").join("],\n    ["),
            remark('#')
        ),
    }
}

/// These rows and columns of a table, for LaTeX's math mode. It uses `array`, since `bmatrix` stops at ten
/// columns.
pub fn latex_block(table: &Table, rows: Range<usize>, columns: Range<usize>) -> String {
    let starts_block = |split: Option<usize>, at: usize, range: &Range<usize>| {
        split == Some(at) && at > range.start
    };
    let layout = joined(
        columns
            .clone()
            .map(|c| if starts_block(table.columns.split, c, &columns) { "|c" } else { "c" }),
        "",
    );
    let line = |row: usize| {
        let cell = |column| match (table.at(row, column).value, table.notation.format) {
            (None, _) if table.at(row, column).mark == Mark::Asked => r"\framebox(14,14){}".into(),
            (None, _) => r"\cdot".into(),
            // Plain digits could be read back as a decimal number.
            (Some(value), Format::Bits) => format!("\\mathtt{{{}}}", table.notation.show(value)),
            (Some(value), Format::Integer | Format::Power | Format::Polynomial) => {
                math(&table.notation.show(value))
            }
        };
        let rule = if starts_block(table.rows.split, row, &rows) { r"\hline " } else { "" };
        format!("{rule}{}", joined(columns.clone().map(cell), " & "))
    };
    format!(
        "\\left[\\begin{{array}}{{{layout}}}\n{}\n\\end{{array}}\\right]",
        joined(rows.clone().map(line), " \\\\\n")
    )
}
