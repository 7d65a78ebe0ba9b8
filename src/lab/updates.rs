//! One update under each generator, side by side.

use std::rc::Rc;

use super::scenario::{Scenario, read_code};
use super::sheet::{Derivation, Mark, Sheet, Table};
use crate::codec::error::{Result, counted};
use crate::{Code, Generator, Kind, Matrix};

/// The generators of the paper's Table I: an id, the table's name for it, and the generator.
pub const COMPARED: [(&str, &str, Generator); 4] = [
    ("C-systematic", "The paper’s", Generator::Systematic),
    ("C-vandermonde", "Vandermonde", Generator::Vandermonde),
    ("C-remapped", "Systematic by remapping", Generator::Remapped),
    ("C-cauchy", "Cauchy", Generator::Cauchy),
];

pub struct Comparison {
    pub name: &'static str,
    pub generator: Generator,
    /// The number of changes and C after them, or why this code has no such generator.
    pub outcome: Result<(usize, Sheet)>,
}

pub fn compare(scenario: &Rc<Scenario>) -> Vec<Comparison> {
    let offered = COMPARED.into_iter().filter(|&(.., generator)| {
        generator != Generator::Cauchy || scenario.code.kind() == Kind::Mbr
    });
    offered
        .map(|(id, name, generator)| Comparison {
            name,
            generator,
            outcome: updated(scenario, id, generator),
        })
        .collect()
}

/// The same field if the generator fits in it, else the smallest that does.
fn code_with(scenario: &Scenario, generator: Generator) -> Result<Code> {
    let link = scenario.link.clone().with("generator", &generator);
    read_code(&link.clone().with("m", &scenario.code.m()))
        .or_else(|_| read_code(&link.without(&["m", "polynomial"])))
}

fn updated(
    scenario: &Rc<Scenario>,
    id: &'static str,
    generator: Generator,
) -> Result<(usize, Sheet)> {
    let (code, (position, to)) = (code_with(scenario, generator)?, scenario.update);
    let before = code.encode(&scenario.message)?.c;
    let changes = code.update(position, scenario.message[position], to)?;
    let mut deltas = Matrix::zero(before.height(), before.width());
    changes.iter().for_each(|change| *deltas.at_mut(change.row, change.node) = change.delta);
    let after = Matrix::from_fn(before.height(), before.width(), |row, node| {
        before.at(row, node) ^ deltas.at(row, node)
    });

    let notation = super::notation::Notation { field: code.field.clone(), ..scenario.notation };
    let touched = (0..code.n()).filter(|&node| deltas.rows().any(|row| row[node] != 0)).count();
    let field = if code.m() == scenario.code.m() {
        String::new()
    } else {
        format!(", in GF({})", code.field.size())
    };
    let table = Table::new(id, "{C}", &notation, &after)
        .caption(format!("after the update, on {}{field}", counted(touched, "node")));
    let sheet = table.mark(Mark::Changed, &|row, node| deltas.at(row, node) != 0).derived(
        move |row, node| {
            let [old, delta] = [&before, &deltas].map(|matrix| matrix.at(row, node));
            if delta == 0 {
                return Derivation::stated("untouched", []).working(notation.show(old));
            }
            let sources = code
                .layout
                .placements(position)
                .filter(|cell| cell.row == row && generator != Generator::Remapped);
            Derivation::stated(
                "the old symbol plus its delta",
                sources.map(|cell| ("U", cell.row, cell.column)),
            )
            .working(format!(
                "{} + {} = {}",
                notation.factor(old),
                notation.factor(delta),
                notation.show(old ^ delta)
            ))
        },
    );
    Ok((changes.len(), sheet))
}
