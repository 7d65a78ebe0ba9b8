//! One matrix as text.

use std::ops::Range;

use super::latex::math;
use crate::codec::parameters::named_choices;
use crate::lab::link::joined;
use crate::lab::sheet::Table;

named_choices! {
    pub enum Syntax as "syntax" {
        Latex = "LaTeX",
        Csv = "CSV",
        Matlab = "MATLAB",
        Numpy = "NumPy",
    }
}

/// LaTeX follows the page's notation. The others are for computing with, so they get integers.
pub fn write(table: &Table, syntax: Syntax) -> String {
    let rows = |unknown: &str, between: &str| -> Vec<String> {
        let cell = |row, column| {
            table.at(row, column).value.map_or(unknown.into(), |value| value.to_string())
        };
        (0..table.height())
            .map(|row| joined((0..table.width()).map(|column| cell(row, column)), between))
            .collect()
    };
    match syntax {
        Syntax::Latex => latex_block(table, 0..table.height(), 0..table.width()),
        Syntax::Csv => rows("", ",").join("\r\n") + "\r\n",
        Syntax::Matlab => format!("[{}]", rows("NaN", " ").join(";\n ")),
        Syntax::Numpy => format!("np.array([[{}]])", rows("np.nan", ", ").join("],\n          [")),
    }
}

/// An `array`, since `bmatrix` stops at ten columns.
pub fn latex_block(table: &Table, rows: Range<usize>, columns: Range<usize>) -> String {
    let starts_block = |split: Option<usize>, at: usize, range: &Range<usize>| {
        split == Some(at) && at > range.start
    };
    let layout = joined(
        columns.clone().map(|c| if starts_block(table.split.1, c, &columns) { "|c" } else { "c" }),
        "",
    );
    let line = |row: usize| {
        let cell = |column| {
            table
                .at(row, column)
                .value
                .map_or(r"\cdot".into(), |value| math(&table.notation.show(value)))
        };
        let rule = if starts_block(table.split.0, row, &rows) { r"\hline " } else { "" };
        format!("{rule}{}", joined(columns.clone().map(cell), " & "))
    };
    format!(
        "\\left[\\begin{{array}}{{{layout}}}\n{}\n\\end{{array}}\\right]",
        joined(rows.clone().map(line), " \\\\\n")
    )
}
