//! The exercises that hide some cells of the stage's own matrices, on a [5,3,4] code.
//!
//! Each public function makes the exercise of one `Topic` from a seed.

use super::problem::{Exercise, Source};
use crate::codec::random::{Purpose, Random};
use crate::lab::case::scenario::OperationKind;
use crate::lab::figure::derivation::Derivation;
use crate::lab::figure::id::{Cell, Id};
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::{Table, row_matrix};
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::text::markup;
use crate::lab::text::phrases::{joined, named};
use crate::{Kind, Schedule, Symbol};

const NODES: usize = 5;

/// The choices that a seed makes. They are drawn in this order for every topic, and must stay so.
struct Draws {
    /// The default case, with the seed.
    link: Link,
    /// All the nodes, shuffled.
    nodes: Vec<usize>,
    kind: Kind,
    /// Node 0 or 1. Later nodes have columns of the identity, which would leave nothing to work out.
    dense_node: usize,
    /// The helpers' positions in a repair, shuffled.
    helpers: Vec<usize>,
}

impl Draws {
    fn new(seed: u64) -> Draws {
        let mut random = Random::new(seed, Purpose::Choice, 0);
        Draws {
            link: Link::default().with(Param::Seed, &seed),
            nodes: random.permutation(NODES),
            kind: Kind::ALL[random.below(2)],
            dense_node: random.below(2),
            helpers: random.permutation(NODES - 1),
        }
    }
}

/// Asks for the column that one node stores.
pub fn column(seed: u64) -> Exercise {
    let Draws { link, kind, dense_node: node, .. } = Draws::new(seed);
    let source = Source::new(&link.with(Param::Kind, &kind), OperationKind::Decode);
    let hidden: Vec<Cell> = Id::C.column(0..source.scenario.case.code.alpha(), node).collect();
    source.problem(
        markup!("{{C}} = {{U}} × {{G}}. Fill in what node {node} stores.", node),
        "C[i][j] = U[i][0]·G[0][j] + U[i][1]·G[1][j] + …, with each product and sum from the tables.",
        &source.matrices(&[Id::U, Id::G, Id::C]),
        &hidden,
    )
}

/// Asks for a mirrored pair of cells in P̃ and in Q̃, the two matrices into which the MSR decoder separates
/// what it has read.
pub fn entry(seed: u64) -> Exercise {
    let Draws { link, nodes, .. } = Draws::new(seed);
    let source = Source::new(&link.with(Param::Schedule, &Schedule::Once), OperationKind::Decode);
    let a = nodes[0];
    let b = nodes[1];
    let hidden: Vec<Cell> =
        [Id::PTilde, Id::QTilde].iter().flat_map(|id| [id.at(a, b), id.at(b, a)]).collect();
    source.problem(
        markup!(
            "{{ḠᵀY}} = P̃ + Q̃{{Δ}}, and Δ’s diagonal is λ = ({lambdas}). Fill in the missing entries.",
            lambdas = joined(source.scenario.case.code.delta(), ", ")
        ),
        "Q̃[i][j] = (ḠᵀY[i][j] + ḠᵀY[j][i]) / (λ_i + λ_j), and P̃[i][j] = (λ_i·ḠᵀY[i][j] + λ_j·ḠᵀY[j][i]) / (λ_i + λ_j). \
         Both matrices are symmetric.",
        &source.matrices(&[Id::Product, Id::PTilde, Id::QTilde]),
        &hidden,
    )
}

/// Shows a matrix before and after its rows are corrected. Asks for each column's number of corrections, and
/// for the liar.
pub fn liar(seed: u64) -> Exercise {
    let Draws { link, nodes, .. } = Draws::new(seed);
    let link = link
        .with(Param::Schedule, &Schedule::Once)
        .with(Param::Faults, &format!("{}:all", nodes[0]));
    let source = Source::new(&link, OperationKind::Decode);
    let [received, corrected, errors] = &source.matrices(&[Id::PTilde, Id::PHat, Id::Errors])[..]
    else {
        unreachable!("an MSR round has these three matrices")
    };
    // A blank row would point at the liar, so a row that cannot be corrected is shown as it came.
    let corrected = corrected.redrawn(&|table| {
        table.each(&|row, column, entry| {
            entry.value =
                entry.value.or(received.table.at(row, column).value).filter(|_| row != column)
        })
    });
    let hidden: Vec<Cell> = Id::Votes.row(0, 0..NODES).chain([Id::Liar.at(0, 0)]).collect();
    let problem = source.problem(
        "One node lies, and this round can correct {v} = 1. {P̂} is {P̃} with each row corrected, where that is possible. \
         Count each column’s corrections, and name the liar."
            .into(),
        "Count the cells where P̂ differs from P̃. The liar’s column has at least v + 2.",
        &[vec![received.clone(), corrected], vote_matrices(errors).into()].concat(),
        &hidden,
    );
    Exercise { arithmetic_tables: Vec::new(), ..problem }
}

/// The answers of `liar` as figures: a row with each column's count, and one cell with the liar's number.
fn vote_matrices(errors: &MatrixFigure) -> [MatrixFigure; 2] {
    let errors = errors.table.clone();
    let votes: Vec<Symbol> = errors.votes.iter().map(|&(count, _)| count as Symbol).collect();
    let liar = (0..votes.len()).max_by_key(|&node| votes[node]).unwrap_or(0);
    let counts = Table::new(Id::Votes, &errors.notation, &row_matrix(&votes));
    let named_liar = Table::new(Id::Liar, &errors.notation, &row_matrix(&[liar as Symbol]));
    [
        counts.derived(move |_, column| {
            let rows: Vec<usize> =
                (0..NODES).filter(|&row| errors.at(row, column).value.unwrap_or(0) != 0).collect();
            Derivation::stated(
                markup!(
                    "column {column} differs in {rows}, so its count",
                    column,
                    rows = named("row", &rows)
                ),
                [],
            )
        }),
        named_liar
            .derived(|_, _| Derivation::stated("the column with at least v + 2 corrections", [])),
    ]
}

/// Asks for the symbols that two of the helpers send in a repair.
pub fn helper(seed: u64) -> Exercise {
    let Draws { link, kind, dense_node: lost, helpers, .. } = Draws::new(seed);
    let source =
        Source::new(&link.with(Param::Kind, &kind).with(Param::Lost, &lost), OperationKind::Repair);
    let hidden: Vec<Cell> =
        helpers[..2].iter().map(|&column| Id::HelperSymbols.at(0, column)).collect();
    source.problem(
        markup!("Node {lost} is lost, and {{Y}} is what the others store. Fill in the two missing symbols that a {{helper}} sends.", lost),
        "h_j = g_f[0]·Y[0][j] + g_f[1]·Y[1][j] + …, with each product and sum from the tables.",
        &source.matrices(&[Id::Y, Id::LostVector, Id::HelperSymbols]),
        &hidden,
    )
}
