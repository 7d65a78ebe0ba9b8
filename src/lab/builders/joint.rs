//! The figures that show how the joint decoder's search picked the nodes to trust.
//!
//! For MBR it looks for a *clique*: nodes of which every two sent consistent columns. For MSR it solves for a
//! *locator* σ: a polynomial that is 0 at the liars' points. `docs/joint-decoding.md` derives both.
//!
//! In the strings, `{x}` is a term with a tooltip and `_x` a subscript: see `lab::text::markup`.

use std::rc::Rc;

use super::context::Context;
use crate::Matrix;
use crate::algebra::polynomial;
use crate::lab::figure::derivation::Derivation;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::{Figure, Graph, MatrixFigure};
use crate::lab::figure::table::{Mark, row_matrix};
use crate::lab::text::markup;
use crate::trace::{Evidence, Round, SharedLocator};

/// `None` if the round made no search, or if `id` is no figure of the search's evidence.
pub fn figure(context: &Context, round: &Round, id: Id) -> Option<Figure> {
    let search = round.search.as_ref()?;
    let matrix = match (id, &search.evidence) {
        (Id::Graph, Evidence::Agreement(agreement)) => {
            let nodes = round.nodes.clone();
            let clique = search.trusted.clone();
            return Some(Figure::Graph(Rc::new(Graph {
                nodes,
                agreement: agreement.clone(),
                clique,
            })));
        }
        (Id::Agreement, Evidence::Agreement(matrix)) => {
            agreement(context, round, matrix, &search.trusted)
        }
        (Id::Equations, Evidence::Locator(found)) => equations(context, round, found),
        (Id::Locator, Evidence::Locator(found)) => locator(context, round, found),
        _ => return None,
    };
    Some(Figure::Matrix(matrix))
}

/// The table of which pairs of nodes agree, with the clique marked. Nodes a and b agree if a's column of G
/// times what b sent equals b's column times what a sent.
fn agreement(context: &Context, round: &Round, matrix: &Matrix, trusted: &[usize]) -> MatrixFigure {
    let context = context.clone();
    let nodes = round.nodes.clone();
    let y = round.y.clone();
    let in_clique: Vec<bool> = nodes.iter().map(|node| trusted.contains(node)).collect();
    let table = context.table(Id::Agreement, matrix).row_nodes(&nodes).column_nodes(&nodes);
    let table = table
        .caption("1 where two nodes agree")
        .mark(Mark::Chosen, &|i, j| in_clique[i] && in_clique[j]);
    table.derived(move |i, j| {
        let code = &context.code;
        let a = nodes[i];
        let b = nodes[j];
        let side = |node: usize, column: usize| {
            Derivation::default()
                .sum(&context.notation, code.node_vector(node), &y.column(column))
                .working
        };
        let columns = [(Id::G, a), (Id::G, b), (Id::Y, i), (Id::Y, j)];
        let sources = columns.into_iter().flat_map(|(id, column)| id.column(0..code.d(), column));
        let rule = markup!(
            "whether g_{a}ᵀy_{b} equals g_{b}ᵀy_{a}: {left}, against {right}",
            a,
            b,
            left = side(a, j),
            right = side(b, i)
        );
        Derivation::stated(rule, sources)
    })
}

/// The linear equations that the locator solves, one in each row. First come equally many from each node that
/// was guessed to be honest, and then one from each that was guessed to lie.
fn equations(context: &Context, round: &Round, found: &SharedLocator) -> MatrixFigure {
    let from_rows = found.equations.height() - found.accused.len();
    let each = from_rows / found.picked.len().max(1);
    let picked = found.picked.iter().flat_map(|&node| std::iter::repeat_n(node, each));
    let owners: Vec<usize> = picked.chain(found.accused.iter().copied()).collect();
    let table = context.table(Id::Equations, &found.equations).row_nodes(&owners);
    let table = table.split(Some(from_rows).filter(|&row| row > 0 && row < owners.len()), None);
    let notation = context.notation.clone();
    let found = found.clone();
    let nodes = context.with_dropped(&round.nodes);
    table.caption("a column for each power of x").derived(move |row, power| {
        let node = owners[row];
        let test =
            Derivation::default().sum(&notation, found.equations.row(row), &found.locator).working;
        let (what, sources) = match nodes
            .iter()
            .position(|&other| other == node)
            .filter(|_| row < from_rows)
        {
            Some(place) => (
                markup!("syndrome {index} of row {node} of P̃", index = row % each + power, node),
                Id::PTilde.row(place, 0..nodes.len()).collect(),
            ),
            None => (markup!("node {node}’s point to the power {power}", node, power), Vec::new()),
        };
        Derivation::stated(
            markup!("{what}. This equation times the locator is {test}", what, test),
            sources,
        )
    })
}

/// The locator's value at each node's point.
fn locator(context: &Context, round: &Round, found: &SharedLocator) -> MatrixFigure {
    let (context, nodes, locator) =
        (context.clone(), context.with_dropped(&round.nodes), found.locator.clone());
    let at = |&node: &usize| {
        polynomial::evaluate(&context.code.field, &locator, context.code.upper.points[node])
    };
    let values: Vec<_> = nodes.iter().map(at).collect();
    let table = context.table(Id::Locator, &row_matrix(&values)).column_nodes(&nodes);
    let table =
        table.caption("the {locator}: 0 at a suspect").mark(Mark::Changed, &|_, j| values[j] == 0);
    table.derived(move |_, j| {
        let notation = &context.notation;
        let point = context.code.upper.points[nodes[j]];
        Derivation::stated(
            markup!(
                "σ(x) = {sigma} at x = {x}",
                sigma = notation.polynomial(&locator),
                x = notation.show(point)
            ),
            [],
        )
    })
}
