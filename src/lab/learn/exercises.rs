//! Seeded problems: the stage's own matrices, with some cells hidden.

use std::rc::Rc;

use crate::codec::parameters::named_choices;
use crate::codec::random::{Purpose, Random};
use crate::lab::builders::round::RoundFigures;
use crate::lab::case::display::DisplayOptions;
use crate::lab::case::scenario::{OperationKind, Scenario};
use crate::lab::case::spec::BuiltCode;
use crate::lab::figure::derivation::Derivation;
use crate::lab::figure::id::{Cell, Id};
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::{Mark, Table, row_matrix};
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::link::values::symbol;
use crate::lab::run::steps::Run;
use crate::lab::text::phrases::joined;
use crate::lab::text::{Markup, markup};
use crate::{Kind, Schedule, Symbol};

named_choices! {
    pub enum Topic {
        Column = "column",
        Entry = "entry",
        Liar = "liar",
        Helper = "helper",
    }
}

struct Words {
    title: &'static str,
    /// `<node>` and `<λ>` stand for figures of the problem.
    question: &'static str,
    hint: &'static str,
}

impl Topic {
    fn words(self) -> Words {
        match self {
            Topic::Column => Words {
                title: "A column of C",
                question: "{C} = {U} × {G} in GF(8). Fill in what node <node> stores.",
                hint: "C[i][j] = U[i][0]·G[0][j] + U[i][1]·G[1][j] + …, with each product and sum from the tables.",
            },
            Topic::Entry => Words {
                title: "An entry of P̃",
                question: "{ḠᵀY} = P̃ + Q̃{Δ} in GF(8), and Δ’s diagonal is λ = (<λ>). Fill in the missing entries.",
                hint: "Q̃[i][j] = (ḠᵀY[i][j] + ḠᵀY[j][i]) / (λ_i + λ_j), and P̃[i][j] = (λ_i·ḠᵀY[i][j] + \
                       λ_j·ḠᵀY[j][i]) / (λ_i + λ_j). Both matrices are symmetric.",
            },
            Topic::Liar => Words {
                title: "Which node lies?",
                question: "One node lies, and this round can correct {v} = 1. Count each column’s corrections \
                           from {P̃} to {P̂}, and name the liar.",
                hint: "Count the cells where P̂ differs from P̃, leaving out the diagonal and any row that did \
                       not decode. The liar’s column has at least v + 2.",
            },
            Topic::Helper => Words {
                title: "A helper’s symbol",
                question: "Node <node> is lost, and {Y} is what the others store, in GF(8). Fill in the two \
                           missing symbols that a {helper} sends.",
                hint: "h_j = g_f[0]·Y[0][j] + g_f[1]·Y[1][j] + …, with each product and sum from the tables.",
            },
        }
    }

    pub fn title(self) -> &'static str {
        self.words().title
    }
}

pub struct Blank {
    pub cell: Cell,
    pub label: Markup,
    pub answer: Symbol,
    pub solution: Markup,
}

pub struct Exercise {
    pub scenario: Rc<Scenario>,
    pub question: Markup,
    pub hint: &'static str,
    /// With the blanks' values taken out, and with no derivations to give them away.
    pub matrices: Vec<MatrixFigure>,
    /// The field's sums and products, if they are of use.
    pub tables: Vec<MatrixFigure>,
    pub blanks: Vec<Blank>,
}

impl Exercise {
    pub fn new(topic: Topic, seed: u64) -> Exercise {
        let mut random = Random::new(seed, Purpose::Choice, 0);
        let (nodes, kind) = (random.permutation(5), Kind::ALL[random.below(2)]);
        // Later nodes have columns of the identity, which would leave nothing to work out.
        let (dense, a, b) = (random.below(2), nodes[0], nodes[1]);
        let seeded = Link::default().with(Param::Seed, &seed);
        let at_once = seeded.clone().with(Param::Schedule, &Schedule::Once);
        let (link, operation) = match topic {
            Topic::Column => (seeded.with(Param::Kind, &kind), OperationKind::Decode),
            Topic::Entry => (at_once, OperationKind::Decode),
            Topic::Liar => {
                (at_once.with(Param::Faults, &format!("{a}:all")), OperationKind::Decode)
            }
            Topic::Helper => {
                (seeded.with(Param::Kind, &kind).with(Param::Lost, &dense), OperationKind::Repair)
            }
        };
        let scenario =
            BuiltCode::read(&link).and_then(|built| Scenario::read(&link, &built, operation));
        let scenario = Rc::new(scenario.expect("these links are valid for every seed"));
        let round_figures = RoundFigures::new(&Run::whole(&scenario), 0, DisplayOptions::default());
        let matrices = |ids: &[Id]| -> Vec<MatrixFigure> {
            ids.iter().filter_map(|&id| round_figures.figure(id)?.matrix().cloned()).collect()
        };

        let (all, hidden): (Vec<MatrixFigure>, Vec<Cell>) = match topic {
            Topic::Column => (
                matrices(&[Id::U, Id::G, Id::C]),
                Id::C.column(0..scenario.case.code.alpha(), dense).collect(),
            ),
            Topic::Entry => (
                matrices(&[Id::Product, Id::PTilde, Id::QTilde]),
                [Id::PTilde, Id::QTilde].iter().flat_map(|id| [id.at(a, b), id.at(b, a)]).collect(),
            ),
            Topic::Liar => (
                [
                    matrices(&[Id::PTilde, Id::PHat]),
                    matrices(&[Id::Errors]).iter().flat_map(vote_sheets).collect(),
                ]
                .concat(),
                Id::Votes.row(0, 0..5).chain([Id::Liar.at(0, 0)]).collect(),
            ),
            Topic::Helper => (
                matrices(&[Id::Y, Id::LostVector, Id::Helped]),
                random.permutation(4)[..2].iter().map(|&j| Id::Helped.at(0, j)).collect(),
            ),
        };
        let hide = |matrix: &MatrixFigure| {
            let table = Table::clone(&matrix.table).caption("").each(&|row, column, entry| {
                let is_hidden = hidden.contains(&matrix.table.id.at(row, column));
                entry.mark = if is_hidden { Mark::Asked } else { Mark::Plain };
                entry.value = entry.value.filter(|_| !is_hidden);
            });
            table.plain()
        };
        let Words { question, hint, .. } = topic.words();
        Exercise {
            question: Markup::from_source(
                question
                    .replace("<node>", &dense.to_string())
                    .replace("<λ>", &joined(scenario.case.code.delta(), ", ")),
            ),
            hint,
            matrices: all.iter().map(hide).collect(),
            tables: matrices(if topic == Topic::Liar { &[] } else { &[Id::Sums, Id::Products] }),
            blanks: hidden.iter().filter_map(|&cell| blank(&all, cell)).collect(),
            scenario,
        }
    }

    /// Why `typed` is not a blank's answer, if it is not.
    pub fn failure(&self, blank: &Blank, typed: &str) -> Option<String> {
        match symbol(&self.scenario.case.code.field, "answer", typed) {
            Ok(symbol) => (symbol != blank.answer).then(|| "not right".into()),
            Err(_) if typed.trim().is_empty() => Some("still empty".into()),
            Err(why) => Some(why),
        }
    }
}

fn vote_sheets(errors: &MatrixFigure) -> [MatrixFigure; 2] {
    let votes: Vec<Symbol> = errors.table.votes.iter().map(|&(count, _)| count as Symbol).collect();
    let liar = (0..votes.len()).max_by_key(|&node| votes[node]).unwrap_or(0);
    let table = |id, values: &[Symbol]| Table::new(id, &errors.table.notation, &row_matrix(values));
    [
        table(Id::Votes, &votes).derived(|_, column| {
            Derivation::stated(
                markup!("the cells of column {column} that differ, off the diagonal", column),
                [],
            )
        }),
        table(Id::Liar, &[liar as Symbol])
            .derived(|_, _| Derivation::stated("the column with at least v + 2 corrections", [])),
    ]
}

fn blank(matrices: &[MatrixFigure], cell: Cell) -> Option<Blank> {
    let matrix = matrices.iter().find(|matrix| matrix.table.id == cell.of)?;
    let (label, derivation) =
        (matrix.table.cell_name(cell.row, cell.column), matrix.explain(cell.row, cell.column)?);
    let solution = markup!(
        "{label}: {rule} = {working}",
        label,
        rule = derivation.rule,
        working = derivation.working
    );
    Some(Blank { cell, answer: matrix.table.at(cell.row, cell.column).value?, label, solution })
}
