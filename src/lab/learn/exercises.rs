//! Seeded problems: the workbench's own sheets, with some cells hidden.

use std::rc::Rc;

use crate::codec::error::Result;
use crate::codec::parameters::named_choices;
use crate::codec::random::{Purpose, Random};
use crate::lab::link::{Link, View, joined};
use crate::lab::scenario::{Scenario, read_symbol};
use crate::lab::sheet::{Cell, Derivation, Mark, Sheet, Table, row_matrix};
use crate::lab::story::{Exhibit, Story, encoding};
use crate::{Kind, Symbol};

named_choices! {
    pub enum Topic as "exercise" {
        Column = "column",
        Entry = "entry",
        Liar = "liar",
        Helper = "helper",
    }
}

impl Topic {
    pub fn title(self) -> &'static str {
        match self {
            Topic::Column => "A column of C",
            Topic::Entry => "An entry of P̃",
            Topic::Liar => "Which node lies?",
            Topic::Helper => "A helper’s symbol",
        }
    }
}

pub fn requested(link: &Link) -> Result<Option<Topic>> {
    link.filled("exercise").filter(|_| link.view() == View::Learn).map(str::parse).transpose()
}

pub struct Blank {
    pub cell: Cell,
    pub label: String,
    pub answer: Symbol,
    pub solution: String,
}

pub struct Exercise {
    pub scenario: Rc<Scenario>,
    pub question: String,
    pub hint: &'static str,
    /// With the blanks' values taken out, and with no derivations to give them away.
    pub sheets: Vec<Sheet>,
    pub blanks: Vec<Blank>,
}

impl Exercise {
    pub fn new(topic: Topic, seed: u64) -> Exercise {
        let mut random = Random::new(seed, Purpose::Choice, 0);
        let (nodes, kind) = (random.permutation(5), Kind::ALL[random.below(2)]);
        // Later nodes have columns of the identity, which would leave nothing to work out.
        let dense = random.below(2);
        let link = Link::default().with("seed", &seed);
        let link = match topic {
            Topic::Column => link.with("kind", &kind),
            Topic::Entry => link.with("schedule", &"once"),
            Topic::Liar => {
                link.with("schedule", &"once").with("faults", &format!("{}:all", nodes[0]))
            }
            Topic::Helper => {
                link.with("kind", &kind).with("view", &View::Repair).with("lost", &dense)
            }
        };
        let scenario =
            Rc::new(Scenario::read(&link).expect("these links are valid for every seed"));
        let mut all: Vec<Sheet> = encoding::sheets(&scenario).into();
        all.extend((Story::begin(&scenario).chapters[0].exhibits)().into_iter().filter_map(
            |exhibit| match exhibit {
                Exhibit::Matrix(sheet) => Some(sheet),
                _ => None,
            },
        ));
        let (a, b) = (nodes[0], nodes[1]);
        let (question, hint, ids, hidden): (String, _, &[&str], Vec<Cell>) = match topic {
            Topic::Column => (
                format!("{{C}} = {{U}} × {{G}} in GF(8). Fill in what node {dense} stores."),
                "C[i][j] = U[i][0]·G[0][j] + U[i][1]·G[1][j] + …, with each product and sum from the tables.",
                &["U", "G", "C"],
                (0..scenario.code.alpha()).map(|row| ("C", row, dense)).collect(),
            ),
            Topic::Entry => (
                format!(
                    "{{ḠᵀY}} = P̃ + Q̃{{Δ}} in GF(8), and Δ’s diagonal is λ = ({}). Fill in the missing entries.",
                    joined(scenario.code.delta(), ", ")
                ),
                "Q̃[i][j] = (ḠᵀY[i][j] + ḠᵀY[j][i]) / (λ_i + λ_j), and P̃[i][j] = (λ_i·ḠᵀY[i][j] + λ_j·ḠᵀY[j][i]) / (λ_i + λ_j). Both matrices are symmetric.",
                &["GtY", "P-tilde", "Q-tilde"],
                vec![("P-tilde", a, b), ("P-tilde", b, a), ("Q-tilde", a, b), ("Q-tilde", b, a)],
            ),
            Topic::Liar => {
                let counts = all
                    .iter()
                    .find(|sheet| sheet.table.id == "E")
                    .map_or(Vec::new(), |sheet| sheet.table.counts.clone());
                all.extend(liar_sheets(
                    &scenario,
                    counts.iter().map(|&(count, _)| count as Symbol).collect(),
                ));
                (
                    "One node lies, so {v} = 1. Count each column’s corrections from {P̃} to {P̂}, and name the liar.".into(),
                    "Count the cells where P̂ differs from P̃, leaving out the diagonal and any row that did not decode. The liar’s column has at least v + 2.",
                    &["P-tilde", "P-hat", "counts", "liar"],
                    (0..5).map(|column| ("counts", 0, column)).chain([("liar", 0, 0)]).collect(),
                )
            }
            Topic::Helper => (
                format!(
                    "Node {dense} is lost, and {{Y}} is what the others store, in GF(8). Fill in the two missing symbols that a {{helper}} sends."
                ),
                "h_j = g_f[0]·Y[0][j] + g_f[1]·Y[1][j] + …, with each product and sum from the tables.",
                &["Y", "g-lost", "h"],
                random.permutation(4)[..2].iter().map(|&j| ("h", 0, j)).collect(),
            ),
        };
        all.retain(|sheet| ids.contains(&sheet.table.id));
        let blanks = hidden.iter().filter_map(|&cell| blank(&all, cell)).collect();
        let hide = |sheet: &Sheet| {
            let table = Table::clone(&sheet.table).caption("").mark(Mark::Plain, &|_, _| true);
            table
                .each(&|r, c, entry| {
                    entry.value = entry.value.filter(|_| !hidden.contains(&(sheet.table.id, r, c)))
                })
                .plain()
        };
        Exercise { sheets: all.iter().map(hide).collect(), scenario, question, hint, blanks }
    }

    /// Whether `typed` is a blank's answer, or why it cannot be read.
    pub fn check(&self, blank: &Blank, typed: &str) -> Result<bool> {
        Ok(read_symbol(&self.scenario.code.field, "answer", typed)? == blank.answer)
    }
}

fn liar_sheets(scenario: &Scenario, counts: Vec<Symbol>) -> [Sheet; 2] {
    let liar = (0..counts.len()).max_by_key(|&node| counts[node]).unwrap_or(0);
    let table =
        |id, name, values: &[Symbol]| Table::new(id, name, &scenario.notation, &row_matrix(values));
    [
        table("counts", "Corrections", &counts).derived(move |_, column| {
            Derivation::stated(
                format!("the cells of column {column} that differ, off the diagonal"),
                [],
            )
            .working(counts[column].to_string())
        }),
        table("liar", "Liar", &[liar as Symbol]).derived(move |_, _| {
            Derivation::stated("the column with at least v + 2 corrections", [])
                .working(liar.to_string())
        }),
    ]
}

fn blank(sheets: &[Sheet], cell @ (id, row, column): Cell) -> Option<Blank> {
    let sheet = sheets.iter().find(|sheet| sheet.table.id == id)?;
    let (label, derivation) =
        (sheet.table.cell_name(row, column), sheet.derive.as_ref()?(row, column));
    let solution = format!("{label}: {} = {}", derivation.rule, derivation.working);
    Some(Blank { cell, answer: sheet.table.at(row, column).value?, label, solution })
}
