//! Rows times columns: encoding, repair, and the two stages of the MBR decoder.
//!
//! The message matrix U times the generator G gives C, whose columns the nodes store. `figure::id::Derived`
//! says what each set of equations shows. A function returns `None` if its equations do not apply to the
//! round, or would be too long.

use super::terms::{MAX_TERMS, Titled, as_unknowns, factors, solution};
use crate::codec::repair::RepairRound;
use crate::lab::builders::context::Context;
use crate::lab::figure::id::{Derived, Id};
use crate::lab::figure::table::Hue::{Known, Public, Solved};
use crate::lab::figure::working::{Equation, Factor, Side};
use crate::lab::text::markup;
use crate::trace::{MbrWork, Round, RowDecoding};
use crate::{Kind, Matrix};

pub fn stored_symbol(context: &Context, row: usize, node: usize) -> Titled {
    let encoded = &context.case.encoded;
    let of_u = factors(Known, encoded.u.row(row), |column| Id::U.at(row, column));
    let of_g = factors(Public, context.code.g_column(node), |index| Id::G.at(index, node));
    let stored = Factor::number(Solved, encoded.c.at(row, node), Id::C.at(row, node));
    let title = markup!("Row {row} of U times column {node} of G", row, node);
    (title, vec![Equation::new("", [Side::dot(&of_u, &of_g), stored.into()])])
}

pub fn of_repair(context: &Context, round: &RepairRound, derived: Derived) -> Option<Titled> {
    let lost = context.scenario.lost_node()?;
    if context.code.g().height() > MAX_TERMS {
        return None;
    }
    match derived {
        Derived::HelperSymbols => helper_symbols(context, round, lost),
        Derived::Projection => projection(context, round),
        Derived::RebuiltColumn if context.code.kind() == Kind::Msr => {
            rebuilt_column(context, round, lost)
        }
        _ => None,
    }
}

/// Each helper's symbol: the lost node's vector times the helper's column.
fn helper_symbols(context: &Context, round: &RepairRound, lost: usize) -> Option<Titled> {
    let vector = factors(Public, context.code.node_vector(lost), |row| Id::LostVector.at(row, 0));
    let equation = |(column, &node): (usize, &usize)| {
        let held = factors(Known, context.scenario.responses()?.sent[node].as_ref()?, |row| {
            Id::Y.at(row, column)
        });
        let sent = Factor::number(
            Solved,
            context.scenario.answer(node)?[0],
            Id::HelperSymbols.at(0, column),
        );
        Some(Equation::new(markup!("Node {node}", node), [Side::dot(&vector, &held), sent.into()]))
    };
    Some((
        "What each helper sends".into(),
        round.helpers.iter().enumerate().map(equation).collect::<Option<_>>()?,
    ))
}

/// The equations that the helpers' symbols give for the lost node's vector times U, and their solution.
fn projection(context: &Context, round: &RepairRound) -> Option<Titled> {
    let code = &context.code;
    let solved = factors(Solved, round.projection.as_ref()?, |index| Id::Projection.at(0, index));
    let word = round.decoding.codeword.as_ref()?;
    let nodes = context.with_dropped(&round.helpers);
    // The first d helpers give enough equations, together with the dropped nodes.
    let columns = (0..code.d()).chain(round.helpers.len()..nodes.len());
    let equation = |column: usize| {
        let node = nodes[column];
        let of_g = factors(Public, code.g_column(node), |row| {
            (node < code.n()).then(|| Id::G.at(row, node))
        });
        let sent = Factor::number(Known, word[column], Id::CorrectedHelperSymbols.at(0, column));
        Equation::new(
            markup!("Node {node}", node),
            [Side::dot(&of_g, &as_unknowns(&solved)), sent.into()],
        )
    };
    let equations = columns.map(equation).chain([solution(solved.clone())]).collect();
    Some(("One equation from each helper".into(), equations))
}

/// For MSR: the lost column is the projection's first half, plus the lost node's own number λ times the
/// second.
fn rebuilt_column(context: &Context, round: &RepairRound, lost: usize) -> Option<Titled> {
    let alpha = context.code.alpha();
    let halves = factors(Known, round.projection.as_ref()?, |index| Id::Projection.at(0, index));
    let lambda = Factor::number(Public, context.code.delta()[lost], None);
    let column = factors(Solved, round.column.as_ref()?, |row| Id::Rebuilt.at(row, 0));
    let equation = |row: usize| {
        let sum = Side::sum([
            vec![halves[row].clone()],
            vec![lambda.clone(), halves[alpha + row].clone()],
        ]);
        Equation::new(markup!("Row {row}", row), [sum, column[row].clone().into()])
    };
    Some(("First half + λ · second half".into(), (0..alpha).map(equation).collect()))
}

pub fn of_mbr(
    context: &Context,
    round: &Round,
    work: &MbrWork,
    derived: Derived,
) -> Option<Titled> {
    let k = context.code.k();
    if context.code.d() > MAX_TERMS {
        return None;
    }
    match derived {
        Derived::LowerRow => {
            let equations = first_row(
                context,
                round,
                (Id::Lower, work.lower_rows.first()?),
                (Id::A2, work.a2.as_ref()?),
            )?;
            Some((markup!("Stage 1: row {k} has only k unknowns", k), equations))
        }
        Derived::Subtraction if context.code.d() > k => subtraction(context, round, work),
        Derived::UpperRow => {
            let equations = first_row(
                context,
                round,
                (Id::Upper, work.upper_rows.first()?),
                (Id::A1, work.a1.as_ref()?),
            )?;
            let stage = if context.code.d() > k { "Stage 2: row" } else { "Row" };
            Some((markup!("{stage} 0 has only k unknowns", stage), equations))
        }
        _ => None,
    }
}

/// The k equations that give the first row of a block of U from a corrected row. `corrected` and `block` each
/// pair a figure with its values.
fn first_row(
    context: &Context,
    round: &Round,
    corrected: (Id, &RowDecoding),
    block: (Id, &Matrix),
) -> Option<Vec<Equation>> {
    let k = context.code.k();
    let word = corrected.1.codeword.as_ref()?;
    let solved = factors(Solved, block.1.row(0), |index| block.0.at(0, index));
    let equation = |column: usize| {
        let node = round.nodes[column];
        let of_g =
            factors(Public, &context.code.g_column(node)[..k], |row| Id::Vectors.at(row, column));
        let known = Factor::number(Known, word[column], corrected.0.at(0, column));
        Equation::new(
            markup!("Node {node}", node),
            [Side::dot(&of_g, &as_unknowns(&solved)), known.into()],
        )
    };
    Some((0..k).map(equation).chain([solution(solved.clone())]).collect())
}

/// How the share of the decoded block A₂ is taken out of row 0 of what the first k nodes sent.
fn subtraction(context: &Context, round: &Round, work: &MbrWork) -> Option<Titled> {
    let k = context.code.k();
    let y_prime = work.y_prime.as_ref()?;
    let of_a2 = factors(Known, &work.a2.as_ref()?.column(0), |row| Id::A2.at(row, 0));
    let equation = |column: usize| {
        let node = round.nodes[column];
        let of_s = factors(Public, &context.code.g_column(node)[k..], |row| Id::S.at(row, column));
        let mut sum = Side::dot(&of_a2, &of_s);
        sum.products
            .insert(0, vec![Factor::number(Known, round.y.at(0, column), Id::Y.at(0, column))]);
        let left = Factor::number(Solved, y_prime.at(0, column), Id::YPrime.at(0, column));
        Equation::new(markup!("Node {node}", node), [sum, left.into()])
    };
    Some(("Row 0 (to subtract is to add)".into(), (0..k).map(equation).collect()))
}
