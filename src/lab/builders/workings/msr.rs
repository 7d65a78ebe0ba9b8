//! The equations behind the steps of the MSR decoder, which is the paper's Algorithm 1.
//!
//! Ḡ is the top α rows of the generator, and Y holds what the nodes sent. Entry (i, j) of ḠᵀY is P + λ·Q,
//! where λ is node j's own number. P and Q are symmetric, and come from the message's blocks Z₁ and Z₂. P̂ is
//! P as the decoder corrected it. `builders::msr` builds these matrices.
//!
//! In the sentences, braces mark a term with a tooltip or coloured text: see `lab::text::markup`.

use super::terms::{MAX_TERMS, Titled, as_unknowns, factors, solution};
use crate::lab::builders::context::Context;
use crate::lab::figure::id::{Derived, Id};
use crate::lab::figure::table::Hue::{Known, Public, Solved};
use crate::lab::figure::table::row_matrix;
use crate::lab::figure::working::{Equation, Factor, Side};
use crate::lab::text::markup;
use crate::trace::{MsrWork, Round};
use crate::{Matrix, Symbol};

/// Three matrices side by side are too wide past this α.
const MAX_BLOCK: usize = 3;

/// `None` if the round has no such equations, or if they would be too large to read.
pub fn of_round(
    context: &Context,
    round: &Round,
    work: &MsrWork,
    derived: Derived,
) -> Option<Titled> {
    let nodes = context.with_dropped(&round.nodes);
    let is_small = context.code.alpha() <= MAX_TERMS;
    match derived {
        Derived::MirroredPair if nodes.len() > 1 => Some(mirrored_pair(context, work, &nodes)),
        Derived::RowOfP(row) if is_small => row_of_p(context, work, &nodes, row),
        Derived::OneMoreZero(row) if context.code.alpha() == 2 => {
            one_more_zero(context, work, &nodes, row)
        }
        Derived::SpreadOfLie if is_small => spread_of_lie(context, work, &nodes),
        Derived::Block if context.code.alpha() <= MAX_BLOCK => block(context, work, &nodes),
        _ => None,
    }
}

/// Solves entries (0, 1) and (1, 0) of ḠᵀY for one entry of P and one of Q.
fn mirrored_pair(context: &Context, work: &MsrWork, nodes: &[usize]) -> Titled {
    let product = |i, j| Factor::number(Known, work.product.at(i, j), Id::Product.at(i, j));
    let lambda =
        |i: usize| Factor::number(Public, context.code.delta()[nodes[i]], Id::Delta.at(i, 0));
    let p = Factor::number(Solved, work.p_tilde.at(0, 1), Id::PTilde.at(0, 1));
    let q = Factor::number(Solved, work.q_tilde.at(0, 1), Id::QTilde.at(0, 1));
    let entry = |i: usize, j: usize| {
        let parts = Side::sum([vec![p.named("P")], vec![lambda(j), q.named("Q")]]);
        Equation::new(
            markup!("({a}, {b})", a = nodes[i], b = nodes[j]),
            [product(i, j).into(), parts],
        )
    };
    let pair = || Side::sum([vec![product(0, 1)], vec![product(1, 0)]]);
    let added = Equation {
        remark: "P cancels".into(),
        ..Equation::new(
            "Add",
            [pair(), Side::dot(&[lambda(1), lambda(0)], &[q.named("Q"), q.named("Q")])],
        )
    };
    let equations = vec![
        entry(0, 1),
        entry(1, 0),
        added,
        Equation::new(
            "So",
            [q.named("Q").into(), pair().over(vec![lambda(1), lambda(0)]), q.clone().into()],
        ),
        Equation::new(
            "",
            [
                p.named("P").into(),
                Side::sum([vec![product(0, 1)], vec![lambda(1), q.clone()]]),
                p.clone().into(),
            ],
        ),
    ];
    ("One mirrored pair".into(), equations)
}

/// The column of Ḡ that belongs to the node at index `row` of `nodes`.
fn vector(context: &Context, nodes: &[usize], row: usize) -> Vec<Factor> {
    factors(Public, context.code.node_vector(nodes[row]), |column| Id::Vectors.at(row, column))
}

/// A corrected row of P, and the α unknowns that it is made of. `None` if the row did not decode.
fn solved_row<'a>(
    context: &Context,
    work: &'a MsrWork,
    nodes: &[usize],
    row: usize,
) -> Option<(&'a [Symbol], Vec<Symbol>)> {
    let code = &context.code;
    let alpha = code.alpha();
    let word = work.rows.get(row)?.codeword.as_ref()?;
    let unknowns = row_matrix(&word[..alpha]).times(&code.field, &code.inverse_at(&nodes[..alpha]));
    Some((word, unknowns.row(0).to_vec()))
}

/// Shows that every entry of a row of P is made of the same α unknowns.
fn row_of_p(context: &Context, work: &MsrWork, nodes: &[usize], row: usize) -> Option<Titled> {
    let (word, unknowns) = solved_row(context, work, nodes, row)?;
    let solved = factors(Solved, &unknowns, |_| None);
    let equation = |column: usize| {
        let entry = Factor::number(Known, word[column], Id::PHat.at(row, column));
        let sum = Side::dot(&vector(context, nodes, column), &as_unknowns(&solved));
        Equation::new(markup!("Node {node}", node = nodes[column]), [sum, entry.into()])
    };
    let equations = (0..nodes.len()).map(equation).chain([solution(solved.clone())]).collect();
    Some((markup!("Row {node} of P, entry by entry", node = nodes[row]), equations))
}

/// The equations for a row of P from two nodes: the one whose vector starts with 0, and the node before
/// `row`. The second is written again, as if its vector started with 0 too.
fn one_more_zero(context: &Context, work: &MsrWork, nodes: &[usize], row: usize) -> Option<Titled> {
    let code = &context.code;
    let (_, unknowns) = solved_row(context, work, nodes, row)?;
    let names = as_unknowns(&factors(Solved, &unknowns, |_| None));
    let spared = *nodes.iter().find(|&&node| code.node_vector(node)[0] == 0)?;
    let other = nodes[row.checked_sub(1)?];
    let equation = |node: usize, vector: &[Symbol], remark: &'static str| {
        let is_real = |place: usize| vector[place] == code.node_vector(node)[place];
        let terms = factors(Public, vector, |place| is_real(place).then(|| Id::G.at(place, node)));
        let entry = Factor::number(Known, code.field.dot(vector, &unknowns), None);
        Equation {
            remark: remark.into(),
            ..Equation::new(markup!("Node {node}", node), [Side::dot(&terms, &names), entry.into()])
        }
    };
    let equations = vec![
        equation(spared, code.node_vector(spared), ""),
        equation(other, code.node_vector(other), "as G is"),
        equation(other, &[0, code.node_vector(other)[1]], "{lie:with a second 0}"),
    ];
    Some((markup!("Row {node} of P, from two entries", node = nodes[row]), equations))
}

/// What the first liar's lie adds to each row of its column of ḠᵀY, and whether that row votes.
fn spread_of_lie(context: &Context, work: &MsrWork, nodes: &[usize]) -> Option<Titled> {
    let scenario = &context.scenario;
    let column = nodes.iter().position(|&node| node < context.code.n() && scenario.lies(node))?;
    let liar = nodes[column];
    let mut error = scenario.answer(liar)?;
    context.code.field.add_scaled(&mut error, &context.case.column(liar), 1);
    let mut lie = factors(Known, &error, |_| None);
    lie.iter_mut().for_each(|factor| factor.numbers[0].entry.wrong = true);
    let equation = |row: usize| {
        let added = context.code.field.dot(context.code.node_vector(nodes[row]), &error);
        let votes = work.rows[row].corrections.iter().any(|&(node, _)| node == liar);
        let remark = match added {
            _ if row == column => "its own row",
            0 => "the lie is hidden",
            _ if votes => "{suspect:a vote}",
            _ => "no vote",
        };
        let sides = [
            Side::dot(&vector(context, nodes, row), &lie),
            Factor::number(Solved, added, None).into(),
        ];
        Equation {
            remark: remark.into(),
            ..Equation::new(markup!("Row {node}", node = nodes[row]), sides)
        }
    };
    Some((
        markup!("The error in column {liar} of ḠᵀY", liar),
        (0..nodes.len()).map(equation).collect(),
    ))
}

/// Solves for Z₁ from the *corner* of P̂: its rows and columns at α trusted nodes.
fn block(context: &Context, work: &MsrWork, nodes: &[usize]) -> Option<Titled> {
    let code = &context.code;
    let alpha = context.code.alpha();
    let z =
        Factor::matrix(Solved, &work.z.as_ref()?[0], |row, column| Some(Id::Z1.at(row, column)));
    let places: Vec<usize> = work
        .chosen
        .iter()
        .filter_map(|node| nodes.iter().position(|other| other == node))
        .collect();
    let words: Vec<_> =
        places.iter().map(|&place| work.rows[place].codeword.as_ref()).collect::<Option<_>>()?;
    let corner = Matrix::from_fn(alpha, alpha, |row, column| words[row][places[column]]);
    let corner = Factor::matrix(Known, &corner, |row, column| {
        Some(Id::PHat.at(places[row], places[column]))
    });
    let g = code.g_at(0..alpha, &work.chosen);
    let left = Factor::matrix(Public, &g.transposed(), |row, column| {
        Some(Id::Vectors.at(places[row], column))
    });
    let right = Factor::matrix(Public, &g, |row, column| Some(Id::Vectors.at(places[column], row)));
    let inverse = code.inverse_at(&work.chosen);
    let [undo_left, undo_right] =
        [inverse.transposed(), inverse].map(|matrix| Factor::matrix(Public, &matrix, |_, _| None));
    let equations = vec![
        Equation::new(
            "Known",
            [corner.clone().into(), Side::sum([vec![left, z.named("Z₁"), right]])],
        ),
        Equation::new("Inverted", [Side::sum([vec![undo_left, corner, undo_right]]), z.into()]),
    ];
    Some(("The corner of P is Ḡᵀ·Z₁·Ḡ".into(), equations))
}
