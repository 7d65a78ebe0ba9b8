//! U × G = C.

use std::rc::Rc;

use crate::lab::scenario::Scenario;
use crate::lab::sheet::{Derivation, Sheet, Table, column_cells, row_cells};
use crate::{Generator, Kind};

pub fn sheets(scenario: &Rc<Scenario>) -> [Sheet; 3] {
    [u_sheet(scenario.clone()), g_sheet(scenario.clone()), c_sheet(scenario.clone())]
}

/// The row of G, and column of U, at which the second block starts.
fn second_block(scenario: &Scenario) -> Option<usize> {
    Some(scenario.code.upper.dimension).filter(|&start| start < scenario.code.g().height())
}

fn u_sheet(scenario: Rc<Scenario>) -> Sheet {
    let split = second_block(&scenario);
    let table = Table::new("U", "{U}", &scenario.notation, &scenario.encoded.u);
    let table = match (scenario.code.kind(), split) {
        (Kind::Msr, _) => table.split(None, split).caption("[ {Z₁} | {Z₂} ]"),
        (Kind::Mbr, Some(_)) => table.split(split, split).caption("[ {A₁} | A₂ᵀ ; {A₂} | 0 ]"),
        (Kind::Mbr, None) => table.caption("{A₁}"),
    };
    table.derived(move |row, column| {
        let Some((position, factor)) = scenario.position_at(row, column) else {
            return Derivation::stated("always 0", []);
        };
        let (notation, value) = (&scenario.notation, scenario.encoded.u.at(row, column));
        let twins =
            scenario.code.layout.placements(position).map(|cell| ("U", cell.row, cell.column));
        let what =
            if scenario.code.generator() == Generator::Remapped { "precoded" } else { "message" };
        if factor == 1 {
            return Derivation::stated(format!("{what} symbol {position}"), twins)
                .working(notation.show(value));
        }
        let rule = format!("λ times {what} symbol {position}, so that a dropped node stores 0");
        Derivation::stated(rule, twins).sum(
            notation,
            &[factor],
            &[scenario.code.field.div(value, factor)],
        )
    })
}

fn g_sheet(scenario: Rc<Scenario>) -> Sheet {
    let (code, split) = (&scenario.code, second_block(&scenario));
    let caption = match (code.kind(), split) {
        (Kind::Msr, _) => "[ {Ḡ} ; Ḡ{Δ} ]",
        (Kind::Mbr, Some(_)) => "[ {G_k} ; {S} ]",
        (Kind::Mbr, None) => "{G_k}",
    };
    Table::new("G", "{G}", &scenario.notation, code.g()).split(split, None).caption(caption).derived(move |row, node| {
        let (code, notation) = (&scenario.code, &scenario.notation);
        let (upper, value) = (code.upper.dimension, notation.show(code.g().at(row, node)));
        if code.kind() == Kind::Msr && row >= upper {
            let rule = format!("Ḡ[{}][{node}] times λ_{node}", row - upper);
            return Derivation::stated(rule, [("G", row - upper, node)]).sum(notation, &[code.g().at(row - upper, node)], &[code.delta()[node]]);
        }
        let rule = match code.generator() {
            Generator::Vandermonde => format!("(a^{node})^{row}"),
            Generator::Cauchy if node < code.k() => "from the identity matrix".into(),
            Generator::Cauchy => format!("1 / ({row} + {})", code.whole.points[node]),
            _ if row >= upper => format!("the coefficient of x^{node} in x^{}·f(x), where f generates the [n,d] code", row - upper),
            Generator::Shifted => format!("the coefficient of x^{node} in x^{row}·g(x), where g generates the code"),
            _ => {
                let lead = code.shape.full_length() - upper + row;
                format!("the coefficient of x^{node} in x^{lead} + (x^{lead} mod g(x)), where g generates the code")
            }
        };
        Derivation::stated(rule, []).working(value)
    })
}

fn c_sheet(scenario: Rc<Scenario>) -> Sheet {
    Table::new("C", "{C}", &scenario.notation, &scenario.encoded.c)
        .caption("a column a node")
        .derived(move |row, node| {
            let inner = 0..scenario.encoded.u.width();
            let sources = row_cells("U", row, inner.clone()).chain(column_cells("G", inner, node));
            Derivation::stated(format!("row {row} of U times column {node} of G"), sources).sum(
                &scenario.notation,
                scenario.encoded.u.row(row),
                scenario.code.g_column(node),
            )
        })
}
