//! The HTML of a frame says what the frame says.

use super::{draws, frame, frames, table};
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::Figure;
use crate::lab::figure::table::{Entry, Mark, Table};
use crate::lab::link::param::Tab;

use crate::lab::stage::drawing::table::{colour, digits, overlay};
use crate::lab::stage::drawing::{charts, nodes};
use crate::lab::stage::frame::Frame;
use crate::lab::stage::layout::nodes::Detail;
use crate::lab::stage::layout::viewport::{Area, Viewport};
use crate::lab::stage::nodes::{NodeHealth, ReadStatus};

fn drawn_frames() -> impl Iterator<Item = Frame> {
    let tabs = [(Tab::Decode, 200), (Tab::Repair, 40), (Tab::Update, 20)];
    tabs.into_iter()
        .flat_map(|(tab, count)| draws::links(tab, count))
        .flat_map(|hash| frames(&hash))
}

fn assert_drawn(table: &Table) {
    let html = digits(table, true).into_string();
    let cells: Vec<&str> = html.split("<td").skip(1).collect();
    assert_eq!(cells.len(), table.entries.len());
    for (cell, entry) in cells.iter().zip(&table.entries) {
        let (attributes, text) = cell.split('<').next().unwrap().split_once('>').unwrap();
        assert_eq!(text, entry.value.map_or("·".into(), |value| table.notation.show(value)));
        assert_eq!(attributes.contains("data-wrong"), entry.wrong);
        let is_changed = matches!(entry.mark, Mark::Changed | Mark::ChangedByCheck);
        assert_eq!(attributes.contains("data-mark=\"changed"), is_changed);
    }
    assert_eq!(overlay(table).into_string().matches("data-tip").count(), table.votes.len());
}

#[test]
fn an_exhibit_is_drawn_with_its_own_values_and_marks() {
    for shown in drawn_frames().flat_map(|frame| frame.figures) {
        match &shown.figure {
            Figure::Matrix(matrix) => assert_drawn(&matrix.table),
            Figure::Check(card) => {
                assert_eq!(charts::check(card).into_string().contains('✓'), card.passed)
            }
            Figure::BarChart(bars) => {
                let html = charts::bars(bars).into_string();
                assert!(
                    bars.bars.iter().all(|bar| html.contains(&format!(">{}</output>", bar.value)))
                );
            }
            Figure::Graph(graph) => {
                let svg = charts::graph(graph, 200.0, 12.0).into_string();
                assert_eq!(svg.matches("<circle").count(), graph.nodes.len());
                assert_eq!(svg.matches("class=\"member").count(), graph.clique.len());
            }
            Figure::Working(_) | Figure::Proposals(_) => {}
            Figure::Words(_) => panic!("no drawn case has a text"),
        }
    }
}

#[test]
fn each_mark_has_a_colour_of_its_own() {
    let plain = Entry { value: Some(3), ..Entry::default() };
    let marks =
        [Mark::Plain, Mark::Changed, Mark::ChangedByCheck, Mark::Erased, Mark::Chosen, Mark::Asked];
    let mut entries = marks.map(|mark| Entry { mark, ..plain }).to_vec();
    entries.extend([
        Entry { wrong: true, ..plain },
        Entry { lit: true, ..plain },
        Entry::default(),
    ]);
    let mut colours = Vec::from_iter(entries.iter().map(|&entry| colour(entry, 8)));
    colours.sort_unstable();
    colours.dedup();
    assert_eq!(colours.len(), entries.len());
}

#[test]
fn a_liars_card_shows_what_it_holds_and_what_it_sends() {
    let first = frame("");
    let (liar, notation) = (&first.nodes[0], &table(&first, Id::C).notation);
    let html = nodes::face(0, liar, Detail::Digits(12.0), notation).into_string();
    assert!(html.contains("<s>3</s>→<b>1</b>") && html.contains("<s>0</s>→<b>4</b>"), "{html}");
    assert!(nodes::classes(liar).contains("lying"));
    assert_eq!(
        nodes::face(0, liar, Detail::Stripes(4.0), notation).into_string().matches("<i ").count(),
        2
    );
}

#[test]
fn a_wire_leaves_each_node_that_takes_part() {
    let viewport = Viewport::usual(Area { width: 1280.0, height: 720.0 });
    for frame in drawn_frames() {
        let (alpha, notation) =
            (frame.scenario.case.code.alpha(), &frame.round_figures.context.notation);
        let layout = frame.node_row().lay_out(viewport, 1240.0);
        let wires = nodes::wires_of(&frame.nodes, alpha, notation);
        let html = nodes::wires(&wires, &layout).into_string();
        let taking_part = frame.nodes.iter().filter(|node| {
            node.status != ReadStatus::Unasked || node.health == NodeHealth::Rewritten
        });
        assert_eq!(html.matches("<path").count(), taking_part.count());
        let sending = frame.nodes.iter().filter(|node| !node.packet.is_empty());
        assert_eq!(html.matches("class=\"packet").count(), sending.count());
    }
}
