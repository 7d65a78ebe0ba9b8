//! A round of Algorithm 1.

use std::rc::Rc;

use super::common::{
    DecodedRows, agreeing, beat, candidate_exhibits, capitalised, named, rows_summary,
    true_columns, truth, with_dropped,
};
use super::{Beat, Exhibit, Line};
use crate::Matrix;
use crate::codec::error::counted;
use crate::lab::link::joined;
use crate::lab::scenario::Scenario;
use crate::lab::sheet::{Derivation, Mark, Sheet, Table, Verdict, column_cells};
use crate::trace::{MsrWork, Round};

pub const LINES: &[(Line, &str)] = &[
    (Line::Multiply, "Multiply: ḠᵀY = P̃ + Q̃Δ"),
    (Line::Split, "Split it into P̃ and Q̃"),
    (Line::DecodeRows, "Decode each row of P̃ into P̂"),
    (Line::Locate, "Count the columns of E_P"),
    (Line::Recover, "Recover Z₁ and Z₂"),
];

fn capacity(scenario: &Scenario, round: &Round) -> usize {
    (round.nodes.len() - scenario.code.k()) / 2
}

pub fn beats(scenario: &Scenario, round: &Round, work: &MsrWork) -> Vec<Beat> {
    let (nodes, v, alpha) =
        (with_dropped(scenario, &round.nodes), capacity(scenario, round), scenario.code.alpha());
    let (size, dropped) = (nodes.len(), &nodes[round.nodes.len()..]);
    let joins = match dropped {
        [] => String::new(),
        _ => format!(
            " The {{dropped}} {}, known to store zeros, {} in.",
            named("node", dropped),
            agreeing(dropped, "joins", "join")
        ),
    };
    let reach = match v {
        0 => "With no symbol to spare it can only fill in the diagonal.".into(),
        _ => format!(
            "It can correct {} a row. {}",
            counted(v, "error"),
            rows_summary(&work.rows, &nodes)
        ),
    };
    let mut beats = vec![
        beat(
            Line::Multiply,
            &["GtY"],
            format!(
                "Multiplying by {{Ḡ}}ᵀ gives a {size} × {size} matrix. With no lie it is P + Q{{Δ}} for symmetric P and Q; a lie stays in the liar’s column.{joins}"
            ),
        ),
        beat(
            Line::Split,
            &["P-tilde", "Q-tilde"],
            format!(
                "By symmetry, each mirrored pair of entries ({} here) gives two equations for one entry of {{P̃}} and one of {{Q̃}}. A lie can now reach only its node’s row and column. The diagonal stays unknown.",
                size * (size - 1) / 2
            ),
        ),
        beat(
            Line::DecodeRows,
            &["P-hat"],
            format!(
                "Each row of P is a Reed–Solomon word of dimension {{α}} = {alpha}, so a decoder turns P̃ into {{P̂}}. {reach}"
            ),
        ),
        beat(Line::Locate, &["E"], locate_sentence(round, work, &nodes, v)),
    ];
    if work.z.is_some() {
        beats.push(beat(Line::Recover, &["Z1", "Z2"], format!(
            "The rows and columns of {} make an α × α block of P̂. Undoing Ḡ on both sides gives {{Z₁}}, and the same block of Q̂ gives {{Z₂}}.",
            named("node", &work.chosen)
        )));
    }
    beats
}

fn locate_sentence(round: &Round, work: &MsrWork, nodes: &[usize], v: usize) -> String {
    let located = &round.located;
    let trusted = work.column_counts.iter().filter(|&&count| count <= v).count();
    let count_of = |node: &usize| {
        nodes.iter().position(|other| other == node).map_or(0, |j| work.column_counts[j])
    };
    let found = match located[..] {
        [] => format!("No column of {{E_P}} reaches v + 2 = {} corrections.", v + 2),
        [node] => format!(
            "Column {node} of {{E_P}} has {} corrections, at least v + 2 = {}: node {node} is taken for a liar.",
            count_of(&node),
            v + 2
        ),
        _ => format!(
            "{} of {{E_P}} have at least v + 2 = {} corrections each: those nodes are taken for liars.",
            capitalised(named("column", located)),
            v + 2
        ),
    };
    let counts = format!("{{ℓe}} = {} and {{ℓc}} = {trusted}", located.len());
    let verdict = if work.z.is_some() {
        format!("With {counts}, every column is judged, so the round goes on.")
    } else if located.len() > v {
        format!("But ℓe = {} is more than v = {v}, so this round gives up.", located.len())
    } else if located.len() + trusted < nodes.len() {
        format!("But {counts} leave a column between the thresholds, so this round gives up.")
    } else {
        "But fewer than α trusted rows decoded: more than v nodes lie, so this round gives up."
            .into()
    };
    format!("{found} {verdict}")
}

/// What the derivations of one round share.
struct Board {
    scenario: Rc<Scenario>,
    round: Rc<Round>,
    nodes: Vec<usize>,
}

impl Board {
    fn work(&self) -> &MsrWork {
        match &self.round.work {
            crate::trace::Work::Msr(work) => work,
            _ => unreachable!("a board is made from an MSR round"),
        }
    }

    fn square(&self, id: &'static str, name: &'static str, matrix: &Matrix) -> Table {
        Table::new(id, name, &self.scenario.notation, matrix).rows(&self.nodes).columns(&self.nodes)
    }

    /// Ḡᵀ at the nodes of this round.
    fn g_transposed(&self) -> Matrix {
        Matrix::from_fn(self.nodes.len(), self.scenario.code.alpha(), |i, row| {
            self.scenario.code.node_vector(self.nodes[i])[row]
        })
    }

    fn true_z(&self, which: usize) -> Matrix {
        let alpha = self.scenario.code.alpha();
        self.scenario.encoded.u.block(0..alpha, which * alpha..(which + 1) * alpha)
    }

    /// The true P for 0, and the true Q for 1.
    fn true_square(&self, which: usize) -> Option<Matrix> {
        let (field, left) = (&self.scenario.code.field, self.g_transposed());
        truth(&self.scenario, || {
            left.times(field, &self.true_z(which)).times(field, &left.transposed())
        })
    }

    fn product(self: Rc<Self>) -> Sheet {
        let field = &self.scenario.code.field;
        let expected = truth(&self.scenario, || {
            self.g_transposed().times(field, &true_columns(&self.scenario, &self.nodes))
        });
        self.square("GtY", "{ḠᵀY}", &self.work().product).against(expected).derived(move |i, j| {
            let (code, [a, b]) = (&self.scenario.code, [i, j].map(|index| self.nodes[index]));
            let column = if b < code.n() { self.round.y.column(j) } else { vec![0; code.alpha()] };
            let sources =
                column_cells("G", 0..code.alpha(), a).chain(column_cells("Y", 0..code.alpha(), j));
            Derivation::stated(format!("column {a} of Ḡ times what node {b} sent"), sources).sum(
                &self.scenario.notation,
                code.node_vector(a),
                &column,
            )
        })
    }

    fn tilde(self: Rc<Self>, which: usize) -> Sheet {
        let (id, name, matrix) =
            [("P-tilde", "{P̃}", &self.work().p_tilde), ("Q-tilde", "{Q̃}", &self.work().q_tilde)]
                [which];
        let table = self
            .square(id, name, matrix)
            .each(&|i, j, entry| entry.value = entry.value.filter(|_| i != j));
        table.against(self.true_square(which)).derived(move |i, j| {
            if i == j {
                return Derivation::stated(
                    "unknown: the diagonal has no mirror entry, so it is an erasure",
                    [("GtY", i, i)],
                );
            }
            let (work, notation, [a, b]) =
                (self.work(), &self.scenario.notation, [i, j].map(|index| self.nodes[index]));
            let [here, mirror, la, lb] = [
                work.product.at(i, j),
                work.product.at(j, i),
                self.scenario.code.delta()[a],
                self.scenario.code.delta()[b],
            ]
            .map(|symbol| notation.factor(symbol));
            let (rule, top, value) = match which {
                0 => (
                    format!("(λ_{a}·ḠᵀY[{a}][{b}] + λ_{b}·ḠᵀY[{b}][{a}])"),
                    format!("({la}·{here} + {lb}·{mirror})"),
                    work.p_tilde.at(i, j),
                ),
                _ => (
                    format!("(ḠᵀY[{a}][{b}] + ḠᵀY[{b}][{a}])"),
                    format!("({here} + {mirror})"),
                    work.q_tilde.at(i, j),
                ),
            };
            Derivation::stated(format!("{rule} / (λ_{a} + λ_{b})"), [("GtY", i, j), ("GtY", j, i)])
                .working(format!("{top} / ({la} + {lb}) = {}", notation.show(value)))
        })
    }

    fn p_hat(&self) -> Sheet {
        let chosen: Vec<bool> =
            self.nodes.iter().map(|node| self.work().chosen.contains(node)).collect();
        let rows = DecodedRows {
            id: "P-hat",
            name: "{P̂}",
            source: "P-tilde",
            first_row: 0,
            rows: &self.work().rows,
            nodes: &self.nodes,
        };
        rows.sheet(&self.scenario, &|table| {
            table
                .rows(&self.nodes)
                .mark(Mark::Chosen, &|i, j| chosen[i] && chosen[j])
                .against(self.true_square(0))
                .caption("click a row to open it")
        })
    }

    fn errors(self: Rc<Self>) -> Sheet {
        let (work, v) = (self.work(), capacity(&self.scenario, &self.round));
        let error = |i: usize, j: usize| {
            Some(work.rows[i].codeword.as_ref()?[j] ^ work.p_tilde.at(i, j)).filter(|_| i != j)
        };
        let mut table = self
            .square("E", "{E_P}", &work.p_tilde)
            .each(&|i, j, entry| entry.value = error(i, j))
            .mark(Mark::Changed, &|i, j| error(i, j).is_some_and(|error| error != 0))
            .caption(format!("honest ≤ {v}, lying ≥ {}", v + 2));
        let verdict = |count| {
            if count <= v {
                Verdict::Trusted
            } else if count == v + 1 {
                Verdict::Unclear
            } else {
                Verdict::Lying
            }
        };
        table.counts = work.column_counts.iter().map(|&count| (count, verdict(count))).collect();
        table.derived(move |i, j| {
            let (work, notation, sources) =
                (self.work(), &self.scenario.notation, [("P-hat", i, j), ("P-tilde", i, j)]);
            let total = format!(
                "column {} has {}",
                self.nodes[j],
                counted(work.column_counts[j], "correction")
            );
            match &work.rows[i].codeword {
                Some(word) if i != j => {
                    let (after, before) = (word[j], work.p_tilde.at(i, j));
                    let working = format!(
                        "{} = {}",
                        joined([after, before].map(|s| notation.factor(s)), " + "),
                        notation.show(after ^ before)
                    );
                    Derivation::stated(format!("P̂ + P̃ here ({total})"), sources).working(working)
                }
                _ => Derivation::stated(
                    format!(
                        "not counted: on the diagonal, or in a row that did not decode ({total})"
                    ),
                    sources,
                ),
            }
        })
    }

    fn z(self: Rc<Self>, which: usize, z: &Matrix) -> Sheet {
        let (id, name) = [("Z1", "{Z₁}"), ("Z2", "{Z₂}")][which];
        let table = Table::new(id, name, &self.scenario.notation, z)
            .against(truth(&self.scenario, || self.true_z(which)));
        let (z, undo) = (z.clone(), std::cell::OnceCell::new());
        table.derived(move |row, column| {
            let (code, chosen) = (&self.scenario.code, &self.work().chosen);
            let places: Vec<usize> =
                (0..self.nodes.len()).filter(|&i| chosen.contains(&self.nodes[i])).collect();
            let sources = places
                .iter()
                .flat_map(|&i| places.iter().map(move |&j| (["P-hat", "Q-tilde"][which], i, j)));
            // Z·Ḡ_α is the block with Ḡ_αᵀ undone on its left.
            let half: Vec<_> = chosen
                .iter()
                .map(|&node| code.field.dot(z.row(row), code.node_vector(node)))
                .collect();
            let block = ["P̂", "Q̂"][which];
            Derivation::stated(
                format!("row {row} of (Ḡ_αᵀ)⁻¹·{block}_α times column {column} of Ḡ_α⁻¹"),
                sources,
            )
            .sum(
                &self.scenario.notation,
                &half,
                &undo.get_or_init(|| code.inverse_at(chosen)).column(column),
            )
        })
    }
}

pub fn exhibits(scenario: &Rc<Scenario>, round: &Rc<Round>, work: &MsrWork) -> Vec<Exhibit> {
    let board = Rc::new(Board {
        scenario: scenario.clone(),
        round: round.clone(),
        nodes: with_dropped(scenario, &round.nodes),
    });
    let mut sheets = vec![
        board.clone().product(),
        board.clone().tilde(0),
        board.clone().tilde(1),
        board.p_hat(),
        board.clone().errors(),
    ];
    sheets.extend(work.z.iter().flatten().enumerate().map(|(which, z)| board.clone().z(which, z)));
    let alpha = scenario.code.alpha();
    let source = move |row, column| Some((["Z1", "Z2"][column / alpha], row, column % alpha));
    let candidate = round
        .candidate
        .iter()
        .flat_map(|candidate| candidate_exhibits(scenario, ["m", "words"], candidate, source));
    sheets.into_iter().map(Exhibit::Matrix).chain(candidate).collect()
}
