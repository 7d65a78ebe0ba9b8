//! Checks what the Files tab says and marks against the shards themselves.
//!
//! `cards` is a string with one letter for each node: `i` intact, `r` rebuilt, `d` damaged, `.` no shard.

use super::{MemoryData, TestTab, USUAL, file, noise, shards_of};
use crate::codec::parameters::Shape;
use crate::codec::random::{Purpose, Random};
use crate::lab::files::command::FileCommand;
use crate::lab::files::damage::Damage;
use crate::lab::files::data::NamedFile;
use crate::lab::files::display::charts::ByteChart;
use crate::lab::files::display::{findings, nodes, overview};
use crate::lab::files::finding::TransferStatus::{NoAnswer, SentPiece, SentShard, SentWrongData};
use crate::lab::files::finding::{BadShard, ShardDefect};
use crate::lab::files::sizes::size_in_words;
use crate::lab::files::state::FilesAction;
use crate::lab::stage::layout::nodes::{Detail, heights};
use crate::lab::stage::layout::viewport::{Area, Viewport};
use crate::lab::text::glossary::meaning;
use crate::lab::text::markup::{Markup, Span};
use crate::{Kind, bytes};

#[test]
fn a_decode_asks_k_and_one_more_for_each_that_fails() {
    let mut tab = TestTab::with_sample(USUAL);
    tab.run(FileCommand::Decode);
    assert_eq!(tab.nodes(SentShard), [0, 1, 2, 3]);
    assert_eq!(tab.traffic(), "asked 4 of 10 nodes: 433.7 kB");

    tab.dispatch(FilesAction::DamageShard(1, Damage::Delete));
    tab.dispatch(FilesAction::DamageShard(2, Damage::Overwrite));
    tab.dispatch(FilesAction::DamageShard(9, Damage::Scratch));
    tab.run(FileCommand::Decode);
    assert_eq!(
        [SentShard, NoAnswer, SentWrongData].map(|way| tab.nodes(way)),
        [vec![0, 3, 4, 5], vec![1], vec![2]]
    );
    assert!(
        Markup::from_source(tab.explanation())
            .plain()
            .ends_with("Node 1 has no shard. Digests gave away node 2.")
    );
    let unasked =
        BadShard { name: "sunset.bmp.09.shard".into(), defect: ShardDefect::DamagedUnasked };
    assert_eq!(tab.finding().bad_shards().last(), Some(&unasked));
    assert_eq!(findings::defect_predicate(unasked.defect), "was not asked for, but is damaged");
    assert_eq!(
        overview::shard_counts(tab.set()).plain(),
        "Of 10 shards: 7 intact, 2 damaged, 1 missing."
    );
}

#[test]
fn recovery_from_more_bad_shards_than_the_code_survives_is_explained() {
    let mut tab = TestTab::with_sample(USUAL);
    tab.dispatch(FilesAction::ScratchEveryShard);
    tab.run(FileCommand::Decode);
    assert!(overview::facts(USUAL).contains(&("Survives", "6 lost shards".into())));
    assert_eq!(tab.finding().is_recovered(), Some(true));
    assert_eq!(tab.finding().bad_shards().len(), 10);
    assert!(
        Markup::from_source(tab.explanation())
            .plain()
            .contains("damage counts by the stripe: every 12 bytes")
    );
}

#[test]
fn with_too_few_helpers_whole_shards_restore_a_node() {
    let mut tab = TestTab::with_sample(USUAL);
    let shard = tab.set().nodes[1].clone().unwrap().file.data;
    tab.damage(0..5, Damage::Delete);
    tab.run(FileCommand::Repair(1));
    assert_eq!(
        tab.headline(),
        "Nothing was stored: it takes d = 6 helpers, and only 5 can send a piece."
    );
    assert_eq!(findings::restorable_node(tab.finding(), tab.set()), Some(1));
    tab.run(FileCommand::Restore(1));
    assert_eq!([NoAnswer, SentShard].map(|way| tab.nodes(way)), [[0, 2, 3, 4], [5, 6, 7, 8]]);
    assert_eq!(tab.set().nodes[1].as_ref().unwrap().file.data, shard);
}

#[test]
fn a_restore_is_offered_only_if_k_other_shards_are_left() {
    let mut tab = TestTab::with_sample(USUAL);
    tab.damage(0..6, Damage::Delete);
    tab.run(FileCommand::Repair(9));
    assert_eq!(findings::restorable_node(tab.finding(), tab.set()), None);
}

#[test]
fn a_name_stays_out_of_markup_and_html() {
    let mut tab = TestTab::new(USUAL);
    let mut shards = shards_of("<img>{k}", b"a", USUAL);
    shards[0] = file(&shards[0].name, &shards[0].data[..20]);
    tab.drop_files(&shards);
    tab.run(FileCommand::Decode);
    assert!(tab.headline().starts_with("<img>{k} is back"));
    assert_eq!(tab.finding().bad_shards()[0].name, "<img>{k}.00.shard");
    for text in [tab.explanation(), nodes::card_face(tab.set(), tab.0.transfers(), 0).into_string()]
    {
        assert!(!text.contains("img"), "{text}");
    }
}

#[test]
fn cards_have_room_for_their_maps_on_a_desk_and_a_phone() {
    for (n, width, height) in [(2, 2500.0, 2100.0), (20, 1400.0, 900.0), (10, 362.0, 640.0)] {
        let viewport = Viewport::usual(Area { width, height });
        let layout = nodes::lay_out(n, viewport, width);
        assert!(
            matches!(layout.detail, Detail::Stripes(_))
                && layout.size.height <= heights(viewport).0
        );
    }
}

fn assert_terms_are_known(markup: impl Into<Markup>) {
    let markup = markup.into();
    for span in markup.spans() {
        assert!(
            !matches!(span, Span::Term(term) if meaning(term.source()).is_none()),
            "{markup:?}"
        );
    }
}

/// Checks the cards and the wires against `honest`, and against the cards as they were `before`.
fn assert_picture_is_true(tab: &TestTab, honest: &[NamedFile<MemoryData>], before: &str) {
    let (set, finding) = (tab.set(), tab.finding());
    for (node, held) in set.nodes.iter().enumerate() {
        let class = nodes::card_classes(set, finding.transfers(), node);
        let is_intact = held.as_ref().map(|shard| shard.file.data == honest[node].data);
        assert_eq!(class.contains("lying"), is_intact == Some(false));
        assert_eq!(class.contains("down"), is_intact.is_none());
        assert!(!class.contains("caught") || before.as_bytes()[node] == b'd');
    }
    let moved = finding.transfers().iter().map(|transfer| transfer.bytes).sum();
    assert!(tab.traffic().ends_with(&format!(": {}", size_in_words(moved))));
    assert_eq!(ByteChart::of_traffic(finding, set).rows[0].1.bytes, moved);
    assert_eq!(nodes::wires(finding.transfers(), set.shard_len).len(), finding.transfers().len());
    assert_terms_are_known(findings::receiver_name(Some(finding)));
    for markup in
        [findings::explanation(finding, set), overview::shard_counts(set), overview::prospects(set)]
    {
        assert_terms_are_known(&markup);
    }
}

#[test]
fn every_mark_and_figure_agrees_with_the_shards() {
    let codes =
        [(Kind::Msr, 10, 4, 6), (Kind::Mbr, 8, 3, 5), (Kind::Msr, 9, 2, 5), (Kind::Msr, 3, 1, 1)];
    // How often each operation failed, and how often it succeeded.
    let (mut decodes, mut repairs) = ([0; 2], [0; 2]);
    for seed in 0..300 {
        let mut random = Random::new(2, Purpose::Choice, seed);
        let (kind, n, k, d) = codes[seed % codes.len()];
        let (shape, data) = (Shape { kind, n, k, d }, noise(random.below(30_000)));
        let (honest, mut tab) = (shards_of("a", &data, shape), TestTab::new(shape));
        tab.run(FileCommand::Encode(file("a", &data)));
        for _ in 0..random.below(2 * n) {
            tab.dispatch(FilesAction::DamageShard(random.below(n), Damage::ALL[random.below(4)]));
        }
        let (cards, held) = (tab.cards(), tab.set().nodes.clone());

        tab.run(FileCommand::Decode);
        assert_picture_is_true(&tab, &honest, &cards);
        let (finding, all) =
            (tab.finding(), held.iter().flatten().map(|shard| shard.file.data.clone()));
        let must_decode =
            bytes::decode(&all.collect::<Vec<_>>(), Some(bytes::file_digest(&data))).is_ok();
        assert!(!must_decode || finding.is_recovered() == Some(true), "seed {seed}: {cards}");
        assert_eq!(finding.bad_shards().len(), cards.matches('d').count());
        for transfer in finding.transfers() {
            let sent = held[transfer.node].as_ref().map_or(0, |shard| shard.file.data.len());
            assert_eq!(transfer.bytes, sent as u64);
        }
        if let Some(whole) = finding.decoded_file() {
            assert_eq!(*whole.file.data, data);
            let asked = &cards[..finding.transfers().len()];
            assert_eq!(tab.nodes(SentWrongData).len(), asked.matches('d').count(), "seed {seed}");
            assert!(asked.matches('i').count() <= k, "seed {seed}: it asked on, past {asked}");
            assert_eq!(tab.explanation().contains("Fewer than"), asked.matches('i').count() < k);
        }
        decodes[usize::from(finding.decoded_file().is_some())] += 1;

        let lost = random.below(n);
        tab.run(FileCommand::Repair(lost));
        assert_picture_is_true(&tab, &honest, &cards);
        let is_rebuilt = tab.finding().is_recovered() == Some(true);
        assert_eq!(is_rebuilt, tab.cards().as_bytes()[lost] == b'r');
        let intact_helpers =
            cards.char_indices().filter(|&(node, card)| node != lost && card == 'i');
        assert!(is_rebuilt || intact_helpers.count() < d, "seed {seed}: {cards}");
        let helpers = tab.nodes(SentPiece).len() + tab.nodes(SentWrongData).len();
        assert!(!is_rebuilt || tab.headline().contains(&format!("of {helpers} helper")));
        repairs[usize::from(is_rebuilt)] += 1;
    }
    assert!(decodes.iter().chain(&repairs).all(|&count| count >= 10), "{decodes:?}, {repairs:?}");
}

#[test]
fn the_sizes_on_view_are_those_of_the_shards() {
    let mut tab = TestTab::new(USUAL);
    tab.run(FileCommand::Encode(file("a", &noise(120_000))));
    let shard = shards_of("a", &noise(120_000), USUAL)[0].data.len() as u64;
    let chart = ByteChart::of_storage(tab.set()).unwrap();
    let figures: Vec<String> = chart.bars().bars.into_iter().map(|bar| bar.value).collect();
    assert_eq!(chart.title, "Bytes stored, to survive 6 lost nodes");
    assert_eq!(figures, [&size_in_words(10 * shard), "840.0 kB", "120.0 kB"]);
    tab.dispatch(FilesAction::DamageShard(3, Damage::Delete));
    assert_eq!(
        overview::summary(tab.set()),
        format!("120.0 kB as MSR [10,4,6]: 9 shards, {} in all", size_in_words(9 * shard))
    );
}

#[test]
fn the_fixed_words_use_only_known_terms() {
    use overview::{HOW_TO_DAMAGE, HOW_TO_DROP, HOW_TO_EDIT, PURPOSE, TITLE};
    assert_terms_are_known(Markup::from_source(overview::limits()));
    let sentences = [TITLE, PURPOSE, HOW_TO_DROP, HOW_TO_DAMAGE, HOW_TO_EDIT];
    for words in sentences.into_iter().chain(Damage::ALL.map(Damage::label)) {
        assert_terms_are_known(words);
    }
    for (label, _) in overview::facts(USUAL) {
        assert_terms_are_known(label);
    }
}

#[test]
fn a_repair_says_when_its_pieces_are_mostly_digests() {
    for (len, is_tiny) in [(0, true), (1, true), (100_000, false)] {
        let mut tab = TestTab::new(USUAL);
        tab.run(FileCommand::Encode(file("a", &noise(len))));
        tab.run(FileCommand::Repair(0));
        assert_eq!(tab.explanation().contains("mostly digests"), is_tiny);
    }
}
