//! A received row as points, and the line through two of them in the code's own field.
//!
//! The row is one of P̃, the matrix whose rows the MSR decoder corrects. A true row has u·g_j at node j,
//! for two unknowns u and the node's public vector g_j. `picked` are the nodes, at most two, whose
//! points the reader has clicked.

use super::plot::{Curve, CurveKind, Plot, Point, PointKind};
use crate::lab::figure::proposals::{Proposal, Proposals};
use crate::lab::figure::table::row_matrix;
use crate::lab::text::phrases::{joined, named};
use crate::lab::text::{Markup, markup};
use crate::{Code, Symbol};

/// The row of P̃ that the lessons follow.
pub const ROW: usize = 3;

/// Picks a node, or lets it go. Of more than two, the earliest gives way.
pub fn toggled(picked: &[usize], node: usize) -> Vec<usize> {
    match picked {
        _ if picked.contains(&node) => {
            picked.iter().copied().filter(|&other| other != node).collect()
        }
        [.., last] => vec![*last, node],
        [] => vec![node],
    }
}

/// The row that the two picked entries fix. `None` until two are picked.
pub fn proposal_of<'a>(row: &'a Proposals, picked: &[usize]) -> Option<&'a Proposal> {
    let is_picked = |choice: &Vec<usize>| choice.iter().all(|node| picked.contains(node));
    row.rows.iter().find(|proposal| proposal.choices.iter().any(is_picked))
}

/// The unknowns u, such that the codeword's entry at node j is u·g_j.
pub fn line_of(code: &Code, nodes: &[usize], codeword: &[Symbol]) -> [Symbol; 2] {
    let unknowns = row_matrix(&codeword[..2]).times(&code.field, &code.inverse_at(&nodes[..2]));
    [unknowns.at(0, 0), unknowns.at(0, 1)]
}

pub fn plot(code: &Code, row: &Proposals, picked: &[usize]) -> Plot {
    let proposal = proposal_of(row, picked);
    let point = |(node, entry): (&usize, &Option<Symbol>)| {
        let kind = if picked.contains(node) { PointKind::Picked } else { PointKind::Plain };
        entry.map(|entry| Point { height: f64::from(entry), kind })
    };
    let rings: Vec<(usize, f64)> = proposal
        .iter()
        .flat_map(|proposal| proposal.codeword.iter().map(|&entry| f64::from(entry)).enumerate())
        .collect();
    let curve = |proposal: &Proposal| Curve {
        path: rings.iter().map(|&(column, height)| (column as f64, height)).collect(),
        kind: if proposal.is_winner { CurveKind::Winner } else { CurveKind::Stored },
    };
    let vector = |&node: &usize| format!("({})", joined(code.node_vector(node), ", "));
    Plot {
        heights: 0..=code.field.size() as i32 - 1,
        points: row.nodes.iter().zip(&row.received).map(point).collect(),
        curves: proposal.map(curve).into_iter().collect(),
        footers: vec![
            ("Node", row.nodes.iter().map(usize::to_string).collect()),
            ("g", row.nodes.iter().map(vector).collect()),
        ],
        status: proposal
            .map_or("Pick two points.".into(), |proposal| status(code, row, proposal, picked)),
        rings,
    }
}

fn status(code: &Code, row: &Proposals, proposal: &Proposal, picked: &[usize]) -> Markup {
    let mut nodes = picked.to_vec();
    nodes.sort();
    let [u0, u1] = line_of(code, &row.nodes, &proposal.codeword).map(usize::from);
    let support = row.support(proposal);
    let known = row.known();
    let result = match proposal.is_winner {
        true => {
            markup!("{{good:{support} of the {known} points are on it: it wins.}}", support, known)
        }
        false => markup!("Only {support} of the {known} points are on it.", support, known),
    };
    let worked = row.nodes[0];
    let vector = code.node_vector(worked);
    markup!(
        "The line through {nodes} has u = ({u0}, {u1}), and is drawn as rings. At node {worked} it is \
         {u0}·{g0} + {u1}·{g1} = {entry}. {result}",
        worked,
        g0 = usize::from(vector[0]),
        g1 = usize::from(vector[1]),
        entry = usize::from(proposal.codeword[0]),
        nodes = named("node", &nodes),
        u0,
        u1,
        result
    )
}
