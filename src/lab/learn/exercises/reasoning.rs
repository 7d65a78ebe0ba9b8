//! The exercises that need an idea and not only arithmetic: correcting a row, and following an update.

use super::problem::{Exercise, Source};
use crate::codec::random::{Purpose, Random};
use crate::lab::case::scenario::OperationKind;
use crate::lab::figure::derivation::Derivation;
use crate::lab::figure::id::{Cell, Id};
use crate::lab::figure::kinds::Figure;
use crate::lab::figure::proposals::{Proposal, Proposals};
use crate::lab::figure::table::{Table, row_matrix};
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::text::phrases::{joined, named};
use crate::lab::text::{Markup, markup};
use crate::{Generator, Matrix, Schedule, Symbol};

/// Asks the reader to correct a row that has one wrong entry, and to name the liar. The row is one of P̃, the
/// matrix whose rows the MSR decoder corrects.
pub fn row(seed: u64) -> Exercise {
    let nodes = Random::new(seed, Purpose::Choice, 0).permutation(5);
    let liar = nodes[0];
    let link = Link::default()
        .with(Param::Seed, &seed)
        .with(Param::Schedule, &Schedule::Once)
        .with(Param::Faults, &format!("{liar}:all"));
    let source = Source::new(&link, OperationKind::Decode);
    let has_wrong_entry = |&row: &usize| {
        let Figure::Proposals(proposals) = source.figures.figure(Id::Proposals(row))? else {
            return None;
        };
        let winner = proposals.rows.iter().find(|proposal| proposal.is_winner)?.clone();
        (proposals.support(&winner) < proposals.known()).then_some((row, proposals, winner))
    };
    let (row, proposals, winner) =
        nodes[1..].iter().find_map(has_wrong_entry).expect("a liar spoils at least three rows");

    let context = &source.figures.context;
    let code = context.code.clone();
    // A true row is `unknowns` times Ḡ, the top half of the generator matrix.
    let g_bar = code.g_at(0..code.alpha(), &proposals.nodes);
    let unknowns = row_matrix(&winner.codeword[..code.alpha()])
        .times(&code.field, &code.inverse_at(&proposals.nodes[..code.alpha()]));
    let method = method_for_row(&proposals, unknowns.row(0));
    let as_row = |id, title| {
        context
            .table(id, &row_matrix(&winner.codeword))
            .column_nodes(&proposals.nodes)
            .titled(title)
    };
    let received = as_row(Id::PTilde, "Received")
        .each(&|_, column, entry| entry.value = proposals.received[column]);
    let notation = context.notation.clone();
    let corrected = as_row(Id::PHat, "Corrected").derived(move |_, node| {
        Derivation::stated(markup!("u times column {node} of Ḡ", node), []).sum(
            &notation,
            unknowns.row(0),
            code.node_vector(node),
        )
    });
    let wrong = context
        .table(Id::Liar, &row_matrix(&[liar as Symbol]))
        .derived(|_, _| Derivation::stated("the node whose entry changed", []));
    let hidden: Vec<Cell> = Id::PHat.row(0, 0..nodes.len()).chain([Id::Liar.at(0, 0)]).collect();
    let problem = source.problem(
        markup!(
            "This is row {row} of {{P̃}}. A true row is u × {{Ḡ}} for some u = (u_0, u_1). One entry is unknown, and one of the \
             others is wrong. Correct the row, and name the node whose entry is wrong.",
            row
        ),
        "Any two entries give u, and so propose a whole row. The right u agrees with three of the four entries.",
        &[context.table(Id::G, &g_bar).titled("{Ḡ}").plain(), received.plain(), corrected, wrong],
        &hidden,
    );
    Exercise { method, ..problem }
}

/// The worked solution of `row`: the row that each pair of entries proposes, and then the winner.
fn method_for_row(proposals: &Proposals, unknowns: &[Symbol]) -> Vec<Markup> {
    let line = |proposal: &Proposal| {
        markup!(
            "Nodes {nodes} propose {row}, which agrees with {support} of the entries.",
            nodes = proposal.label(),
            row = joined(&proposal.codeword, " "),
            support = proposals.support(proposal)
        )
    };
    let winner =
        markup!("The row that agrees with 3 wins. It has u = ({u}).", u = joined(unknowns, ", "));
    proposals.rows.iter().map(line).chain([winner]).collect()
}

/// Asks which stored symbols change when one symbol of the message does.
pub fn update(seed: u64) -> Exercise {
    let mut random = Random::new(seed, Purpose::Choice, 0);
    let n = 6 + random.below(2);
    let generator = [Generator::Systematic, Generator::Shifted][random.below(2)];
    let link = Link::default()
        .with(Param::Seed, &seed)
        .with(Param::N, &n)
        .with(Param::Generator, &generator);
    // A decode has the plain U and G. An update's would mark the answer.
    let source = Source::new(&link, OperationKind::Decode);
    let context = &source.figures.context;
    let code = context.code.clone();
    let position = random.below(code.message_length());
    let cells = Vec::from_iter(code.footprint(position).iter().map(|cell| (cell.row, cell.column)));
    let mut changes = Matrix::zero(code.alpha(), n);
    for change in code.changes(position, 1) {
        *changes.at_mut(change.row, change.node) = 1;
    }
    let method = method_for_update(&cells, code.g());
    let (first_row, first_column) = cells[0];
    let asked = Table::new(Id::Changes, &context.notation, &changes)
        .column_nodes(&Vec::from_iter(0..n))
        .derived(move |row, node| {
            let rule = match cells.iter().find(|cell| cell.0 == row) {
                None => markup!("row {row} of U does not change, so the answer", row),
                Some(&(_, of_g)) => markup!(
                    "G[{of_g}][{node}] is {value}, so the answer",
                    of_g,
                    node,
                    value = usize::from(code.g().at(of_g, node))
                ),
            };
            Derivation::stated(rule, [])
        });
    let hidden: Vec<Cell> =
        (0..changes.height()).flat_map(|row| Id::Changes.row(row, 0..n)).collect();
    let problem = source.problem(
        markup!(
            "The message symbol in U[{first_row}][{first_column}] gets a new value. For each symbol of {{C}} = {{U}} × {{G}}, \
             write 1 if it changes and 0 if it does not.",
            first_row,
            first_column
        ),
        "Does the symbol have a mirror cell? A change in U[i][j] adds a multiple of row j of G to row i of C.",
        &[source.matrices(&[Id::U, Id::G]), vec![asked]].concat(),
        &hidden,
    );
    Exercise { method, arithmetic_tables: Vec::new(), ..problem }
}

/// The worked solution of `update`. `cells` are the rows and columns of U that hold the changed symbol.
fn method_for_update(cells: &[(usize, usize)], g: &Matrix) -> Vec<Markup> {
    let place = match cells {
        [_] => "The symbol is on its block’s diagonal, so it fills one cell of U.",
        _ => "The symbol is off its block’s diagonal, so its mirror cell changes too.",
    };
    let effect = |&(row, column): &(usize, usize)| {
        let nodes: Vec<usize> = (0..g.width()).filter(|&node| g.at(column, node) != 0).collect();
        markup!(
            "U[{row}][{column}] adds a multiple of row {column} of G to row {row} of C. That row of G is not 0 at {nodes}.",
            row,
            column,
            nodes = named("node", &nodes)
        )
    };
    [place.into()].into_iter().chain(cells.iter().map(effect)).collect()
}
