//! Exercises as question sheets and answer sheets for pdfLaTeX.

use super::latex::PREAMBLE;
use super::matrix::latex_block;
use super::tex::{escaped, prose};
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::{Mark, Table};
use crate::lab::learn::exercises::Assignment;
use crate::lab::learn::exercises::homework::{Homework, Sheet};
use crate::lab::learn::exercises::problem::Exercise;
use crate::lab::text::phrases::{joined, named};

const END: &str = "\\end{document}\n";

/// Each variant starts a new page.
pub fn sheet(homework: &Homework, sheet: Sheet) -> String {
    let variant = |index: usize| {
        let title = format!("{}, variant {}", sheet.title(), index + 1);
        format!("\\section*{{{title}}}\n{}", exercises(&homework.variant(index), sheet))
    };
    format!("{PREAMBLE}{}{END}", joined((0..homework.variants).map(variant), "\\clearpage\n"))
}

/// One exercise, with its worked solution unless its link leaves that out.
pub fn one_exercise(assignment: Assignment) -> String {
    let sheet = if assignment.has_solution { Sheet::Answers } else { Sheet::Questions };
    format!("{PREAMBLE}{}{END}", exercises(&[assignment], sheet))
}

/// The body of one sheet. An answer sheet adds the solutions, and a question sheet the field's tables.
fn exercises(assignments: &[Assignment], sheet: Sheet) -> String {
    let mut out =
        String::from("Nodes, rows and columns count from 0. A dot is an unknown entry.\n\n");
    let mut tables = Vec::new();
    for (index, assignment) in assignments.iter().enumerate() {
        let problem = assignment.problem();
        let title = prose(&assignment.topic.title().into());
        // A minipage keeps a question and its matrices on one page.
        out += &format!(
            "\\bigskip\\noindent\\begin{{minipage}}{{\\linewidth}}\n\
             \\subsection*{{{}. {title} \\hfill {{\\small\\mdseries seed {}}}}}\n{}\\end{{minipage}}\n\n",
            index + 1,
            assignment.seed,
            question(&problem, sheet)
        );
        if sheet == Sheet::Answers {
            out += &solution(&problem);
        } else if tables.is_empty() {
            tables = problem.arithmetic_tables;
        }
    }
    // Every exercise that needs tables is in GF(8), so one copy serves them all.
    if !tables.is_empty() {
        out += &format!(
            "\\subsection*{{Arithmetic in GF(8)}}\n{}",
            side_by_side(tables.iter().map(lookup_table))
        );
    }
    out
}

fn question(problem: &Exercise, sheet: Sheet) -> String {
    let mut out =
        format!("{} {}\n\n\\smallskip\n", prose(&problem.code_sentence), prose(&problem.question));
    if !problem.matrices.is_empty() {
        out += &side_by_side(problem.matrices.iter().map(|matrix| labelled(&matrix.table)));
    }
    // A blank that is a cell already has a box in its matrix. The others get a line to write on.
    let blanks =
        problem.blanks.iter().filter(|blank| blank.cell.is_none() && sheet == Sheet::Questions);
    out.extend(blanks.map(|blank| {
        format!("{} = \\underline{{\\hspace{{4em}}}} \\qquad\n", prose(&blank.label))
    }));
    out + "\n"
}

fn solution(problem: &Exercise) -> String {
    let lines = problem.method.iter().chain(problem.blanks.iter().map(|blank| &blank.solution));
    let answers = problem.blanks.iter().map(|blank| escaped(&blank.answer));
    format!(
        "\\medskip\n{}\n\n\\textbf{{Answers: {}}}\n\n",
        joined(lines.map(prose), "\\newline\n"),
        joined(answers, ", ")
    )
}

/// Centres the parts in a row. They wrap onto further lines if they must.
fn side_by_side(parts: impl Iterator<Item = String>) -> String {
    format!("\\begin{{center}}\\lineskip=2ex\n{}\n\\end{{center}}\n", joined(parts, "\\qquad\n"))
}

/// A matrix after its name. Its nodes are named too, unless they are simply 0, 1, 2 and so on.
fn labelled(table: &Table) -> String {
    let mut name = prose(&table.title.into());
    if table.columns.are_nodes
        && table.columns.labels.iter().enumerate().any(|(column, &node)| column != node)
    {
        name += &format!(" ({})", named("node", &table.columns.labels));
    }
    let has_blanks = table.entries.iter().any(|entry| entry.mark == Mark::Asked);
    let spacing = if has_blanks { "\\renewcommand{\\arraystretch}{1.5}" } else { "" };
    format!(
        "\\mbox{{{spacing}{name} $= {}$}}",
        latex_block(table, 0..table.height(), 0..table.width())
    )
}

/// A table of the field's arithmetic, with its row and column numbers as headings.
fn lookup_table(matrix: &MatrixFigure) -> String {
    let table = &matrix.table;
    let row = |row: usize| {
        let cells = (0..table.width()).map(|column| table.at(row, column).value.unwrap_or(0));
        format!("{row} & {}", joined(cells, " & "))
    };
    format!(
        "\\begin{{tabular}}{{r|{}}}\n{} & {} \\\\ \\hline\n{}\n\\end{{tabular}}",
        "c".repeat(table.width()),
        escaped(table.title),
        joined(0..table.width(), " & "),
        joined((0..table.height()).map(row), " \\\\\n")
    )
}
