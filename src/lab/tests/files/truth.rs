//! What the tab says and marks, against the shards themselves.

use super::{Bytes, Tab, USUAL, file, noise, shards_of};
use crate::codec::parameters::Shape;
use crate::codec::random::{Purpose, Random};
use crate::lab::files::content::File;
use crate::lab::files::finding::Standing::{Caught, Helped, Read, Silent};
use crate::lab::files::harm::Harm;
use crate::lab::files::job::Job;
use crate::lab::files::limits::size_in_words;
use crate::lab::files::scene;
use crate::lab::files::state::Action;
use crate::lab::stage::fit::Area;
use crate::lab::stage::node_layout::Detail;
use crate::lab::text::glossary::meaning;
use crate::lab::text::markup::{Span, plain, spans};
use crate::{Kind, bytes};

#[test]
fn a_decode_asks_k_and_one_more_for_each_that_fails() {
    let mut tab = Tab::with_sample(USUAL);
    tab.ask(Job::Decode);
    assert_eq!(tab.nodes(Read), [0, 1, 2, 3]);
    assert_eq!(tab.finding().traffic, "asked 4 of 10 nodes: 433.7 kB");

    tab.act(Action::Harm(1, Harm::Delete));
    tab.act(Action::Harm(2, Harm::Overwrite));
    tab.act(Action::Harm(9, Harm::Scratch));
    tab.ask(Job::Decode);
    assert_eq!(
        [Read, Silent, Caught].map(|way| tab.nodes(way)),
        [vec![0, 3, 4, 5], vec![1], vec![2]]
    );
    assert!(plain(&tab.finding().why).ends_with("Node 1 has no shard. Digests gave away node 2."));
    assert!(tab.finding().exhibit.contains("09.shard</b> was not asked for, but is damaged"));
    assert_eq!(
        plain(&scene::standing_words(tab.set()).0),
        "Of 10 shards: 7 intact, 2 damaged, 1 missing."
    );
}

#[test]
fn recovery_from_more_bad_shards_than_the_code_survives_is_explained() {
    let mut tab = Tab::with_sample(USUAL);
    tab.act(Action::ScratchAll);
    tab.ask(Job::Decode);
    assert!(scene::facts(USUAL).contains(&("Survives", "6 lost shards".into())));
    assert_eq!(tab.finding().is_recovered, Some(true));
    assert!(tab.finding().exhibit.contains("10 bad shards"));
    assert!(plain(&tab.finding().why).contains("damage counts by the stripe: every 12 bytes"));
}

#[test]
fn with_too_few_helpers_whole_shards_restore_a_node() {
    let mut tab = Tab::with_sample(USUAL);
    let shard = tab.set().nodes[1].clone().unwrap().file.content;
    (0..5).for_each(|node| tab.act(Action::Harm(node, Harm::Delete)));
    tab.ask(Job::Repair(1));
    assert_eq!(
        tab.finding().what,
        "Nothing was stored: it takes d = 6 helpers, and only 5 can send a piece."
    );
    tab.ask(Job::Restore(tab.finding().restorable.unwrap()));
    assert_eq!([Silent, Read].map(|way| tab.nodes(way)), [[0, 2, 3, 4], [5, 6, 7, 8]]);
    assert_eq!(tab.set().nodes[1].as_ref().unwrap().file.content, shard);
}

#[test]
fn a_name_is_never_read_as_html() {
    let mut tab = Tab::new(USUAL);
    let shard = shards_of("<img>", b"a", USUAL).remove(0);
    let cut = |len: usize| file(&shard.name, &shard.content[..len]);
    tab.drop_files(&[cut(shard.content.len() - 1), cut(20)]);
    tab.ask(Job::Decode);
    for html in [&tab.finding().exhibit, &scene::spares(tab.set())] {
        assert!(html.contains("&lt;img&gt;") && !html.contains("<img"), "{html}");
    }
}

#[test]
fn cards_have_room_for_their_maps_on_a_desk_and_a_phone() {
    for (n, width, height) in [(2, 2500.0, 400.0), (20, 1400.0, 171.0), (10, 362.0, 90.0)] {
        let seats = scene::seats(n, Area { width, height, least: 12.0 });
        assert!(matches!(seats.detail, Detail::Colour(_)) && seats.height <= height);
    }
}

fn assert_terms_are_known(markup: &str) {
    for span in spans(markup) {
        assert!(!matches!(span, Span::Term(term) if meaning(term).is_none()), "{markup}");
    }
}

/// Checks the cards and the wires against `honest`, and against the cards as they were `before`.
fn assert_picture_is_true(tab: &Tab, honest: &[File<Bytes>], before: &str) {
    let (set, finding) = (tab.set(), tab.finding());
    for (node, lay_out_nodes) in set.nodes.iter().enumerate() {
        let (class, _) = scene::card(set, Some(finding), node);
        let is_true =
            lay_out_nodes.as_ref().map(|shard| shard.file.content == honest[node].content);
        assert_eq!(class.contains("lying"), is_true == Some(false));
        assert_eq!(class.contains("down"), is_true.is_none());
        assert!(!class.contains("caught") || before.as_bytes()[node] == b'd');
    }
    let moved = finding.exchanges.iter().map(|with| with.bytes).sum();
    assert!(finding.traffic.ends_with(&format!(": {}", size_in_words(moved))));
    assert_eq!(scene::wires(set, Some(finding)).len(), finding.exchanges.len());
    let (what, why) = scene::standing_words(set);
    [&finding.why, &finding.party, &what, &why]
        .into_iter()
        .for_each(|text| assert_terms_are_known(text));
}

#[test]
fn every_mark_and_figure_agrees_with_the_shards() {
    let codes =
        [(Kind::Msr, 10, 4, 6), (Kind::Mbr, 8, 3, 5), (Kind::Msr, 9, 2, 5), (Kind::Msr, 3, 1, 1)];
    let mut endings = [0; 4];
    for seed in 0..300 {
        let mut random = Random::new(2, Purpose::Choice, seed);
        let (kind, n, k, d) = codes[seed % codes.len()];
        let (shape, data) = (Shape { kind, n, k, d }, noise(random.below(30_000)));
        let (honest, mut tab) = (shards_of("a", &data, shape), Tab::new(shape));
        tab.ask(Job::Protect(Some(file("a", &data))));
        for _ in 0..random.below(2 * n) {
            tab.act(Action::Harm(random.below(n), Harm::LABELLED[random.below(4)].1));
        }
        let (cards, held) = (tab.cards(), tab.set().nodes.clone());

        tab.ask(Job::Decode);
        assert_picture_is_true(&tab, &honest, &cards);
        let (finding, all) =
            (tab.finding(), held.iter().flatten().map(|shard| shard.file.content.clone()));
        let is_due =
            bytes::decode(&all.collect::<Vec<_>>(), Some(bytes::file_digest(&data))).is_ok();
        assert!(!is_due || finding.is_recovered == Some(true), "seed {seed}: {cards}");
        assert_eq!(finding.exhibit.matches("<li>").count(), cards.matches('d').count());
        for with in &finding.exchanges {
            let sent = held[with.node].as_ref().map_or(0, |shard| shard.file.content.len());
            assert_eq!(with.bytes, sent as u64);
        }
        if let Some(whole) = &finding.decoded {
            assert_eq!(*whole.file.content, data);
            let asked = &cards[..finding.exchanges.len()];
            assert_eq!(tab.nodes(Caught).len(), asked.matches('d').count(), "seed {seed}");
            assert!(asked.matches('i').count() <= k, "seed {seed}: it asked on, past {asked}");
            assert_eq!(finding.why.contains("Fewer than"), asked.matches('i').count() < k);
        }
        endings[usize::from(finding.decoded.is_some())] += 1;

        let lost = random.below(n);
        tab.ask(Job::Repair(lost));
        assert_picture_is_true(&tab, &honest, &cards);
        let is_rebuilt = tab.finding().is_recovered == Some(true);
        assert_eq!(is_rebuilt, tab.cards().as_bytes()[lost] == b'r');
        let intact_helpers =
            cards.char_indices().filter(|&(node, card)| node != lost && card == 'i');
        assert!(is_rebuilt || intact_helpers.count() < d, "seed {seed}: {cards}");
        let helpers = tab.nodes(Helped).len() + tab.nodes(Caught).len();
        assert!(!is_rebuilt || tab.finding().what.contains(&format!("of {helpers} helper")));
        endings[2 + usize::from(is_rebuilt)] += 1;
    }
    assert!(endings.iter().all(|&count| count >= 10), "{endings:?}");
}

#[test]
fn the_sizes_on_view_are_those_of_the_shards() {
    let mut tab = Tab::new(USUAL);
    tab.ask(Job::Protect(Some(file("a", &noise(120_000)))));
    let shard = shards_of("a", &noise(120_000), USUAL)[0].content.len() as u64;
    let bars = scene::storage(tab.set());
    for figure in ["survive 6 lost nodes", &size_in_words(10 * shard), "840.0 kB", "120.0 kB"] {
        assert!(bars.contains(figure), "{figure} in {bars}");
    }
    tab.act(Action::Harm(3, Harm::Delete));
    assert_eq!(
        scene::summary(tab.set()),
        format!("120.0 kB as MSR [10,4,6]: 9 shards, {} in all", size_in_words(9 * shard))
    );
}

#[test]
fn the_fixed_words_use_only_known_terms() {
    use scene::{HOW_TO_EDIT, HOW_TO_HARM, IDLE_HUB, INVITATION, PURPOSE, TITLE};
    for words in [TITLE, PURPOSE, INVITATION, HOW_TO_HARM, HOW_TO_EDIT, IDLE_HUB.0, &scene::limit()]
    {
        assert_terms_are_known(words);
    }
}

#[test]
fn a_repair_says_when_its_pieces_are_mostly_digests() {
    for (len, is_tiny) in [(0, true), (1, true), (100_000, false)] {
        let mut tab = Tab::new(USUAL);
        tab.ask(Job::Protect(Some(file("a", &noise(len)))));
        tab.ask(Job::Repair(0));
        assert_eq!(tab.finding().why.contains("mostly digests"), is_tiny);
    }
}
