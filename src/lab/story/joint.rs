//! The joint decoder's search, after the paper's round has failed.

use std::rc::Rc;

use super::common::{beat, candidate_exhibits, check_sentence, named, with_dropped};
use super::{Beat, Exhibit, Line};
use crate::algebra::polynomial;
use crate::codec::error::counted;
use crate::lab::drawing;
use crate::lab::scenario::Scenario;
use crate::lab::sheet::{Derivation, Mark, Sheet, Table, column_cells, row_cells, row_matrix};
use crate::trace::{Evidence, Round, Search, SharedLocator};
use crate::{Kind, Matrix};

pub const CANDIDATE: [&str; 2] = ["m-joint", "words-joint"];

pub fn lines(kind: Kind) -> [(Line, &'static str); 2] {
    let search = if kind == Kind::Msr {
        "Else seek one locator for all rows"
    } else {
        "Else seek k nodes that all agree"
    };
    [(Line::Search, search), (Line::Confirm, "Decode and check; else go round")]
}

pub fn beats(scenario: &Scenario, round: &Round, search: &Search) -> Vec<Beat> {
    let (k, tries) = (scenario.code.k(), search.guesses);
    let (shows, sentence): (&[&str], String) = match &search.evidence {
        Evidence::Agreement(_) => {
            let found = match search.candidate {
                Some(_) => {
                    format!("The {{clique}} that stands out is {}.", named("node", &search.trusted))
                }
                None => format!("No {{clique}} of k = {k} gives a message yet."),
            };
            (
                &["graph", "agreement"],
                format!(
                    "U is symmetric, so two honest nodes always agree: g_iᵀy_j = g_jᵀy_i. A liar seldom does. {found}"
                ),
            )
        }
        Evidence::Locator(found) => {
            let accused = if found.accused.is_empty() {
                String::new()
            } else {
                format!(" and {} for lying", named("node", &found.accused))
            };
            (
                &["equations", "locator"],
                format!(
                    "Honest rows of P̃ are all wrong at the same places. Taking {} for honest{accused} gives {} for one {{locator}}. It fits all the other rows, and has its roots at {} ({} tried).",
                    named("row", &found.picked),
                    counted(found.equations.height(), "equation"),
                    named("node", &found.roots),
                    counted(tries, "locator")
                ),
            )
        }
        Evidence::None if search.candidate.is_some() => (
            &[],
            format!(
                "No shared locator settles it, but {} nodes have so few sets of k = {k} that each can be tried.",
                round.nodes.len()
            ),
        ),
        Evidence::None => (
            &[],
            format!(
                "Of {} tried, none fits the rows of k + 1 = {} nodes.",
                counted(tries, "locator"),
                k + 1
            ),
        ),
    };
    let confirm = search.candidate.iter().map(|candidate| {
        let which = if search.accepted { "Decoding from" } else { "The last set tried is" };
        beat(
            Line::Confirm,
            &CANDIDATE,
            format!(
                "{which} {}: {}",
                named("node", &search.trusted),
                lowered(check_sentence(scenario, candidate, search.accepted))
            ),
        )
    });
    [beat(Line::Search, shows, sentence)].into_iter().chain(confirm).collect()
}

fn lowered(mut sentence: String) -> String {
    sentence[..1].make_ascii_lowercase();
    sentence
}

pub fn exhibits(scenario: &Rc<Scenario>, round: &Rc<Round>, search: &Search) -> Vec<Exhibit> {
    let mut exhibits = match &search.evidence {
        Evidence::Agreement(agreement) => vec![
            Exhibit::Drawing {
                id: "graph",
                svg: drawing::graph(&round.nodes, agreement, &search.trusted).into(),
            },
            Exhibit::Matrix(agreement_sheet(
                scenario.clone(),
                round.clone(),
                agreement,
                &search.trusted,
            )),
        ],
        Evidence::Locator(found) => {
            let nodes = with_dropped(scenario, &round.nodes);
            locator_sheets(scenario, nodes.into(), Rc::new(found.clone()))
                .map(Exhibit::Matrix)
                .into()
        }
        Evidence::None => Vec::new(),
    };
    exhibits.extend(
        search
            .candidate
            .iter()
            .flat_map(|candidate| candidate_exhibits(scenario, CANDIDATE, candidate, |_, _| None)),
    );
    exhibits
}

fn agreement_sheet(
    scenario: Rc<Scenario>,
    round: Rc<Round>,
    agreement: &Matrix,
    trusted: &[usize],
) -> Sheet {
    let in_clique: Vec<bool> = round.nodes.iter().map(|node| trusted.contains(node)).collect();
    let table = Table::new("agreement", "Agreement", &scenario.notation, agreement)
        .rows(&round.nodes)
        .columns(&round.nodes);
    table
        .caption("1 where two nodes agree")
        .mark(Mark::Chosen, &|i, j| in_clique[i] && in_clique[j])
        .derived(move |i, j| {
            let (code, rows, [a, b]) =
                (&scenario.code, 0..scenario.code.d(), [i, j].map(|index| round.nodes[index]));
            let side = |node: usize, column: usize| {
                Derivation::default()
                    .sum(&scenario.notation, code.node_vector(node), &round.y.column(column))
                    .working
            };
            let sources = [("G", a), ("G", b), ("Y", i), ("Y", j)]
                .into_iter()
                .flat_map(|(id, column)| column_cells(id, rows.clone(), column));
            Derivation::stated(format!("whether g_{a}ᵀy_{b} equals g_{b}ᵀy_{a}"), sources)
                .working(format!("{}, against {}", side(a, j), side(b, i)))
        })
}

fn locator_sheets(
    scenario: &Rc<Scenario>,
    nodes: Rc<[usize]>,
    found: Rc<SharedLocator>,
) -> [Sheet; 2] {
    let from_rows = found.equations.height() - found.accused.len();
    let each = from_rows / found.picked.len().max(1);
    let owners: Vec<usize> = found
        .picked
        .iter()
        .flat_map(|&node| std::iter::repeat_n(node, each))
        .chain(found.accused.clone())
        .collect();
    let table =
        Table::new("equations", "Equations", &scenario.notation, &found.equations).rows(&owners);
    let (notation, shared, labels) = (scenario.notation.clone(), found.clone(), nodes.clone());
    let equations = table
        .caption("by node; a column for each power of x")
        .split(Some(from_rows).filter(|&row| row > 0 && row < owners.len()), None)
        .derived(move |row, power| {
            let node = owners[row];
            let stated = match labels
                .iter()
                .position(|&other| other == node)
                .filter(|_| row < from_rows)
            {
                Some(place) => Derivation::stated(
                    format!(
                        "syndrome {} of row {node} of P̃. This equation times the locator",
                        row % each + power
                    ),
                    row_cells("P-tilde", place, 0..labels.len()),
                ),
                None => Derivation::stated(
                    format!(
                        "node {node}’s point to the power {power}. This equation times the locator"
                    ),
                    [],
                ),
            };
            stated.sum(&notation, shared.equations.row(row), &shared.locator)
        });

    let code = &scenario.code;
    let values: Vec<_> = nodes
        .iter()
        .map(|&node| polynomial::evaluate(&code.field, &found.locator, code.upper.points[node]))
        .collect();
    let table =
        Table::new("locator", "σ(x_j)", &scenario.notation, &row_matrix(&values)).columns(&nodes);
    let scenario = scenario.clone();
    let locator = table
        .caption("the locator at each node: 0 at a liar")
        .mark(Mark::Changed, &|_, j| values[j] == 0)
        .derived(move |_, j| {
            let (notation, point) = (&scenario.notation, scenario.code.upper.points[nodes[j]]);
            Derivation::stated(
                format!(
                    "σ(x) = {} at x = {}",
                    notation.polynomial(&found.locator),
                    notation.show(point)
                ),
                [],
            )
            .working(notation.show(values[j]))
        });
    [equations, locator]
}
