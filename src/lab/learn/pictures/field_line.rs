//! A received row as points, and the line through two of them in the code's own field.
//!
//! The row is one of P̃, the matrix whose rows the MSR decoder corrects. A true row has w_j·f(x_j) at node j,
//! where f is a line and w_j and x_j are public. `picked` are the nodes, at most two, whose points the reader
//! has clicked.

use super::plot::{Curve, CurveKind, Plot, Point, PointKind};
use crate::lab::figure::proposals::{Proposal, Proposals};
use crate::lab::text::phrases::named;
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

/// The coefficients of f, lowest degree first, such that the codeword's entry at node j is w_j·f(x_j).
pub fn line_of(code: &Code, nodes: &[usize], codeword: &[Symbol]) -> [Symbol; 2] {
    let field = &code.field;
    let point = |column: usize| {
        let node = nodes[column];
        (code.upper.points[node], field.div(codeword[column], code.upper.multipliers[node]))
    };
    let [(x0, y0), (x1, y1)] = [point(0), point(1)];
    let slope = field.div(y0 ^ y1, x0 ^ x1);
    [y0 ^ field.mul(slope, x0), slope]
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
    let footer = |name, values: &[Symbol]| {
        (name, row.nodes.iter().map(|&node| values[node].to_string()).collect())
    };
    Plot {
        heights: 0..=code.field.size() as i32 - 1,
        points: row.nodes.iter().zip(&row.received).map(point).collect(),
        curves: proposal.map(curve).into_iter().collect(),
        footers: vec![
            ("Node", row.nodes.iter().map(usize::to_string).collect()),
            footer("x", &code.upper.points),
            footer("w", &code.upper.multipliers),
        ],
        status: proposal
            .map_or("Pick two points.".into(), |proposal| status(code, row, proposal, picked)),
        rings,
    }
}

fn status(code: &Code, row: &Proposals, proposal: &Proposal, picked: &[usize]) -> Markup {
    let mut nodes = picked.to_vec();
    nodes.sort_unstable();
    let [constant, slope] = line_of(code, &row.nodes, &proposal.codeword).map(usize::from);
    let support = row.support(proposal);
    let known = row.known();
    let result = match proposal.is_winner {
        true => {
            markup!("{{good:{support} of the {known} points are on it: it wins.}}", support, known)
        }
        false => markup!("Only {support} of the {known} points are on it.", support, known),
    };
    let worked = row.nodes[0];
    markup!(
        "The line through {nodes} is w·({constant} + {slope}·x), drawn as rings. At node {worked} that is \
         {w}·({constant} + {slope}·{x}) = {entry}. {result}",
        worked,
        w = usize::from(code.upper.multipliers[worked]),
        x = usize::from(code.upper.points[worked]),
        entry = usize::from(proposal.codeword[0]),
        nodes = named("node", &nodes),
        constant,
        slope,
        result
    )
}
