//! What Update marks and counts is what Apply then changes.

use super::{draws, frame, frames, places, said, scenario, table};
use crate::lab::case::scenario::Operation;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::{Bar, Figure};
use crate::lab::figure::table::{Mark, Table};
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::nodes::NodeHealth;
use crate::lab::state::offer::offer;
use crate::lab::state::reducer::State;
use crate::{Generator, Kind};

fn marked(table: &Table, marks: &[Mark]) -> Vec<(usize, usize)> {
    places(table).filter(|&(row, column)| marks.contains(&table.at(row, column).mark)).collect()
}

fn rewritten(table: &Table) -> Vec<(usize, usize)> {
    marked(table, &[Mark::Changed, Mark::ChangedByCheck])
}

fn differing(before: &Table, after: &Table) -> Vec<(usize, usize)> {
    places(before)
        .filter(|&(row, column)| before.at(row, column).value != after.at(row, column).value)
        .collect()
}

/// The frame once Apply is pressed, if it is offered.
fn applied(hash: &str) -> Option<Frame> {
    let mut state = State::new(hash);
    state.apply(offer(&frame(hash), &state.link)?.1);
    assert_eq!(state.problem, None, "{hash}");
    Some(frame(&state.address.to_string()))
}

fn bars(frame: &Frame) -> Vec<Bar> {
    let Some(Figure::BarChart(costs)) = frame.round_figures.figure(Id::Costs) else {
        panic!("no costs")
    };
    costs.bars.clone()
}

#[test]
fn the_marked_cells_are_those_that_differ_after_apply() {
    for hash in draws::links(Tab::Update, 500) {
        let before = frame(&hash);
        let (Operation::Update(updating), case) =
            (&before.scenario.operation, &before.scenario.case)
        else {
            panic!()
        };
        let Some(after) = applied(&hash) else {
            assert!(updating.position >= case.data().len(), "{hash}");
            continue;
        };
        for id in [Id::Message, Id::U, Id::C] {
            let (old, new) = (table(&before, id), table(&after, id));
            assert_eq!(rewritten(&old), differing(&old, &new), "{hash}: {id:?}");
        }
        let (old, new) = (table(&before, Id::C), table(&after, Id::C));
        let changed = differing(&old, &new);
        assert_eq!(
            differing(&table(&before, Id::Updated(case.code.generator())), &new),
            [],
            "{hash}"
        );
        for (node, state) in before.nodes.iter().enumerate() {
            let count = changed.iter().filter(|cell| cell.1 == node).count();
            assert_eq!(
                (state.traffic, state.health == NodeHealth::Rewritten),
                (count, count > 0),
                "{hash}"
            );
            assert!(count == 0 || state.replacement == after.scenario.case.column(node), "{hash}");
        }
        let count = if changed.is_empty() {
            "nothing changes".into()
        } else {
            format!("rewrites {} of", changed.len())
        };
        assert!(said(&before).contains(&count), "{hash}: {}", said(&before));
        assert!(changed.is_empty() || changed.len() > case.code.n() - case.code.k(), "{hash}");
    }
}

#[test]
fn a_generators_bar_is_what_choosing_it_gives() {
    for hash in draws::links(Tab::Update, 150) {
        // In another field a check is another, so this leaves the field room enough for all.
        let link = Link::parse(&hash).with(Param::M, &8).without(&[Param::To]);
        for bar in bars(&frame(&link.to_string())) {
            let Some(generator) = bar.generator else { continue };
            let chosen = link.clone().with(Param::Generator, &generator).to_string();
            assert_eq!(
                bar.value,
                rewritten(&table(&frame(&chosen), Id::C)).len().to_string(),
                "{chosen}"
            );
        }
    }
}

#[test]
fn the_menu_says_which_kind_a_generator_is_for() {
    for (&generator, &kind) in
        Generator::ALL.iter().flat_map(|each| Kind::ALL.iter().map(move |kind| (each, kind)))
    {
        let builds = State::new(&format!("kind={kind}&generator={generator}")).problem.is_none();
        assert_eq!(generator.serves(kind), builds, "{generator}, {kind}");
        let other = if kind == Kind::Msr { "(MBR)" } else { "(MSR)" };
        assert_eq!(
            generator.descriptor().menu_label.ends_with(other),
            !builds,
            "{generator}, {kind}"
        );
    }
}

#[test]
fn a_crcs_share_of_an_update_is_counted_and_told_apart() {
    let hash = "#view=update&n=7&k=3&d=4&m=8&check=crc&symbols=2&position=0";
    let (before, after) = (frame(hash), applied(hash).unwrap());
    let c = table(&before, Id::C);
    assert_eq!(differing(&c, &table(&after, Id::C)).len(), 14);
    assert_eq!([Mark::Changed, Mark::ChangedByCheck].map(|mark| marked(&c, &[mark]).len()), [6, 8]);
    let words = said(&before);
    assert!(
        words.contains("rewrites 14 of") && words.contains("8 change only for the new CRC"),
        "{words}"
    );
}

#[test]
fn a_remapped_symbol_is_marked_where_it_is_and_where_it_reaches() {
    let hash = "#view=update&n=7&k=3&d=4&generator=remapped&message=1,2,3,4,5,6";
    let (before, after) = (frame(hash), applied(hash).unwrap());
    let (u, c) = (table(&before, Id::U), table(&before, Id::C));
    assert_eq!(rewritten(&table(&before, Id::Message)), [(0, 0)]);
    assert_eq!(rewritten(&u), differing(&u, &table(&after, Id::U)));
    let lit = c.entries.iter().filter(|entry| entry.lit);
    assert_eq!(Vec::from_iter(lit.map(|entry| entry.value)), [Some(1)]);
}

#[test]
fn the_papers_generator_beats_the_older_ones_and_tuned_beats_it() {
    let hash = "view=update&kind=msr&n=20&k=10&d=18&position=1";
    let bars = bars(&frame(hash));
    let count =
        |generator| bars.iter().find(|bar| bar.generator == Some(generator)).unwrap().length;
    assert_eq!([Generator::Systematic, Generator::Vandermonde].map(count), [24.0, 40.0]);
    assert!(count(Generator::Remapped) > 40.0 && count(Generator::Tuned) < 24.0);
    assert!(said(&frames(hash)[1]).contains("n − k + 1 = 11"));
    assert!(scenario(hash).responses().is_none());
}
