use std::collections::BTreeSet;

use super::{TestTab, USUAL, shards_of};
use crate::Kind;
use crate::codec::parameters::Shape;
use crate::lab::files::command::FileCommand;
use crate::lab::files::damage::Damage;
use crate::lab::files::display::nodes::{MAP_LINES, card_face};
use crate::lab::files::finding::ShardDefect;
use crate::lab::files::finding::TransferStatus::{NoAnswer, Patched, RefusedPatch};
use crate::lab::files::sample::{self, PicturePoint};
use crate::lab::files::sizes::size_in_words;
use crate::lab::files::state::FilesAction;

/// The bytes that a layer of a node's map covers, read back from its path.
fn drawn(tab: &TestTab, node: usize, layer: &str) -> BTreeSet<usize> {
    let face = card_face(tab.set(), tab.0.transfers(), node).into_string();
    let path =
        face.split(&format!("class=\"{layer}\" d=\"")).nth(1).unwrap().split('"').next().unwrap();
    let width = tab.set().shard_len.div_ceil(MAP_LINES) as usize;
    let stroke = |stroke: &str| {
        let numbers: Vec<usize> =
            stroke.split([' ', 'h']).map(|word| word.parse().unwrap()).collect();
        assert!(numbers[0] + numbers[2] <= width && numbers[1] < MAP_LINES as usize);
        let start = numbers[1] * width + numbers[0];
        start..start + numbers[2]
    };
    path.split('M').skip(1).flat_map(stroke).collect()
}

fn differences(old: &[u8], new: &[u8]) -> BTreeSet<usize> {
    (0..new.len()).filter(|&at| old[at] != new[at]).collect()
}

#[test]
fn an_edit_gives_the_shards_of_a_fresh_encode_and_lights_what_it_rewrites() {
    for shape in [USUAL, Shape { kind: Kind::Mbr, ..USUAL }, Shape { n: 20, k: 10, d: 18, ..USUAL }]
    {
        let (mut tab, mut before) = (TestTab::with_sample(shape), sample::picture());
        for thousandths in [None, Some(500), Some(500), Some(0), Some(5000)] {
            let point =
                thousandths.map(|from_left| PicturePoint { from_left, from_top: from_left });
            tab.run(FileCommand::Edit(point));
            let after = tab.set().original.clone().unwrap().file.data.to_vec();
            let (old, new) = (shards_of("", &before, shape), shards_of("", &after, shape));
            let (trailer, mut rewritten) = (new[0].data.len() - (32 * shape.n + 72), 0);
            for node in 0..shape.n {
                assert_eq!(tab.set().nodes[node].as_ref().unwrap().file.data, new[node].data);
                let changed = differences(&old[node].data, &new[node].data);
                let lit = drawn(&tab, node, "writes");
                assert!(changed.is_subset(&lit));
                // A patch runs on over a few equal bytes, where that is cheaper than stopping.
                let is_near =
                    |&at: &usize| changed.range(at.saturating_sub(3)..=at).next().is_some();
                assert!(lit.range(..trailer).all(is_near));
                rewritten += lit.range(..trailer).count();
            }
            let changed = differences(&before, &after).len();
            let [changed_words, rewritten] =
                [changed, rewritten].map(|count| size_in_words(count as u64));
            let told = format!(
                "changes {changed_words} of the picture, and the patches rewrite {rewritten} of"
            );
            assert!(changed > 0 && tab.headline().contains(&told), "{}", tab.headline());
            before = after;
        }
        assert_eq!(*tab.decoded().data, before);
    }
}

#[test]
fn a_damaged_node_refuses_its_patch_and_a_repair_brings_it_up_to_date() {
    let mut tab = TestTab::with_sample(USUAL);
    tab.dispatch(FilesAction::DamageShard(0, Damage::Scratch));
    tab.dispatch(FilesAction::DamageShard(2, Damage::Delete));
    tab.run(FileCommand::Edit(None));
    assert_eq!(
        (tab.nodes(RefusedPatch), tab.nodes(NoAnswer), tab.nodes(Patched).len()),
        (vec![0], vec![2], 8)
    );
    assert!(drawn(&tab, 0, "writes").is_empty());
    let edited = tab.decoded().data;
    assert_ne!(*edited, sample::picture());
    assert_eq!(tab.finding().bad_shards()[0].defect, ShardDefect::OtherFileVersion);
    tab.run(FileCommand::Repair(0));
    assert_eq!(
        tab.set().nodes[0].as_ref().unwrap().file.data,
        shards_of("", &edited, USUAL)[0].data
    );
}

#[test]
fn an_edit_that_too_few_nodes_can_take_is_not_made() {
    let mut tab = TestTab::with_sample(USUAL);
    tab.damage(0..7, Damage::Scratch);
    tab.run(FileCommand::Edit(None));
    assert!(tab.failure().starts_with("The picture is unchanged: 3 shards could take a patch"));
    assert_eq!(*tab.decoded().data, sample::picture());
}

#[test]
fn a_map_shows_the_bytes_that_were_harmed_and_those_that_are_left() {
    let mut tab = TestTab::with_sample(USUAL);
    let intact = tab.set().nodes[3].clone().unwrap().file.data;
    tab.dispatch(FilesAction::DamageShard(3, Damage::Scratch));
    let scars = drawn(&tab, 3, "scars");
    let changed = differences(&intact, &tab.set().nodes[3].as_ref().unwrap().file.data);
    assert!(scars.len() == 8 && changed.is_subset(&scars) && !changed.is_empty());
    tab.dispatch(FilesAction::DamageShard(3, Damage::Cut));
    assert_eq!(drawn(&tab, 3, "held"), (0..intact.len() / 2).collect());
}

#[test]
fn a_repair_is_promised_after_an_edit_only_if_it_will_work() {
    for damaged in 1..=6 {
        let mut tab = TestTab::with_sample(USUAL);
        tab.damage(0..damaged, Damage::Overwrite);
        tab.run(FileCommand::Edit(None));
        let is_promised = tab.explanation().contains("a repair will");
        tab.run(FileCommand::Repair(0));
        assert_eq!(tab.finding().is_recovered(), Some(is_promised), "{damaged} damaged");
        tab.run(FileCommand::Restore(0));
        assert!(tab.cards().starts_with('r'));
    }
}
