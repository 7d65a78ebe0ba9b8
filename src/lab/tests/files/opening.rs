use super::{MemoryData, SMALL, TestTab, USUAL, file, noise, shards_of};
use crate::Kind;
use crate::bytes::FileCode;
use crate::codec::parameters::Shape;
use crate::lab::files::command::FileCommand;
use crate::lab::files::data::NamedFile;
use crate::lab::files::finding::TransferStatus;
use crate::lab::files::limits::check_total;
use crate::lab::files::names::{picture_type, split_shard_name};
use crate::lab::files::sample;
use crate::lab::files::state::FilesAction;

fn notes() -> Vec<NamedFile<MemoryData>> {
    shards_of("notes.pdf", &noise(5000), SMALL)
}

fn cut(shard: &NamedFile<MemoryData>, by: usize) -> NamedFile<MemoryData> {
    file(&shard.name, &shard.data[..shard.data.len() - by])
}

#[test]
fn a_cut_shard_joins_those_that_came_before_or_come_after() {
    let shards = notes();
    for by in [1, 17, 300] {
        let drops = [shards[..2].to_vec(), vec![cut(&shards[2], by)]];
        for order in [[0, 1], [1, 0]] {
            let mut tab = TestTab::new(USUAL);
            order.iter().for_each(|&turn| tab.drop_files(&drops[turn]));
            assert_eq!((tab.0.sets.len(), &*tab.cards()), (1, "iid.."));
            tab.run(FileCommand::Decode);
            // The third cut reaches into the payload, and there is no shard to spare.
            assert_eq!(tab.finding().is_recovered(), Some(by < 300), "{}", tab.headline());
        }
    }
}

#[test]
fn the_best_copy_takes_the_card_in_any_order() {
    let shards = notes();
    let companion =
        |shard: &NamedFile<MemoryData>| file(&format!("._{}", shard.name), b"\0\x05\x16\x07");
    let junk = |shard: &NamedFile<MemoryData>| file(&shard.name, &vec![7; shard.data.len()]);
    let mut copies: Vec<Vec<_>> = vec![
        shards.iter().map(junk).collect(),
        shards.iter().map(|shard| cut(shard, 900)).collect(),
        shards.iter().flat_map(|shard| [companion(shard), shard.clone()]).collect(),
    ];
    for _ in 0..copies.len() {
        copies.rotate_left(1);
        let (mut at_once, mut in_turn) = (TestTab::new(SMALL), TestTab::new(SMALL));
        at_once.drop_files(&copies.concat());
        copies.iter().for_each(|files| in_turn.drop_files(files));
        for mut tab in [at_once, in_turn] {
            assert_eq!((&*tab.cards(), &*tab.set().name, &*tab.note()), ("iiiii", "notes.pdf", ""));
            tab.run(FileCommand::Repair(0));
            assert_eq!(tab.set().nodes[0].as_ref().unwrap().file.data, shards[0].data);
            assert_eq!(tab.cards(), "riiii");
        }
    }
}

#[test]
fn a_damaged_copy_is_kept_and_fills_gaps() {
    let shards = notes();
    let tail = file("tail", &shards[2].data[700..]);
    let mut tab = TestTab::new(SMALL);
    tab.drop_files(&[shards[0].clone(), shards[1].clone(), cut(&shards[2], 1000), tail]);
    assert_eq!((&*tab.cards(), tab.set().spares.len()), ("iid..", 1));
    assert_eq!(*tab.decoded().data, noise(5000));
    assert!(tab.traffic().starts_with("asked 5 of 5 nodes and 1 spare: "));
}

#[test]
fn nothing_that_is_given_discards_shards() {
    let (shards, others) = (notes(), shards_of("other.txt", &noise(77), USUAL));
    let mut tab = TestTab::new(SMALL);
    tab.drop_files(&shards[..2]);
    tab.drop_files(&others[..1]);
    tab.drop_files(&[file("plain.txt", b"to be protected")]);
    tab.run(FileCommand::EncodeSample);
    tab.run(FileCommand::EncodeSample);
    tab.dispatch(FilesAction::SetCode(USUAL));
    let names =
        |tab: &TestTab| tab.0.sets.iter().map(|set| &*set.name).collect::<Vec<_>>().join(" ");
    assert_eq!(names(&tab), "sunset.bmp plain.txt other.txt notes.pdf");

    tab.drop_files(&shards[4..]);
    assert_eq!(tab.cards(), "ii..i");
    assert_eq!(*tab.decoded().data, noise(5000));
    tab.dispatch(FilesAction::ForgetSet(1));
    tab.dispatch(FilesAction::ShowSet(1));
    assert_eq!((&*names(&tab), tab.set().shape), ("plain.txt notes.pdf other.txt", USUAL));
}

#[test]
fn of_two_files_given_together_the_whole_one_is_shown() {
    let wide = Shape { n: 20, k: 10, d: 18, ..SMALL };
    let mut tab = TestTab::new(SMALL);
    tab.drop_files(&[&shards_of("notes.pdf", &noise(99), wide)[..9], &notes()[..3]].concat());
    assert_eq!((&*tab.cards(), tab.0.sets[1].all().count()), ("iii..", 9));
}

#[test]
fn shards_whose_trailers_are_all_damaged_are_decoded_together() {
    let spoil = |(node, shard): (usize, &NamedFile<MemoryData>)| {
        let mut bytes = shard.data.to_vec();
        bytes[shard.data.len() - 40 - node] ^= 1;
        file(&shard.name, &bytes)
    };
    let mut tab = TestTab::new(SMALL);
    tab.drop_files(&notes().iter().enumerate().skip(1).map(spoil).collect::<Vec<_>>());
    assert!(tab.set().version.is_none());
    assert_eq!(*tab.decoded().data, noise(5000));
    assert_eq!(tab.nodes(TransferStatus::SentWrongData), [1, 2, 3, 4]);
}

#[test]
fn what_is_left_out_is_named() {
    let mut tab = TestTab::new(SMALL);
    tab.drop_files(&[file("notes.pdf.01.shard", b"")]);
    assert!(tab.failure().contains("notes.pdf.01.shard is named as a shard, but nothing of one"));
    tab.drop_files(&[file("a.txt", b"no shard"), file("b.txt", b"")]);
    assert!(tab.failure().contains("no shard among them") && tab.0.sets.is_empty());
    tab.drop_files(&[]);
    assert_eq!(tab.failure(), "Nothing was taken: there is no file in it.");
    tab.drop_files(&[file("README", b"hello"), file(".DS_Store", b"x"), notes().remove(1)]);
    assert_eq!((&*tab.failure(), &*tab.note()), ("", "Left out: README is no shard."));
}

#[test]
fn a_name_survives_copying() {
    for name in [
        "notes.pdf.03.shard",
        "notes.pdf.03 (1).shard",
        "notes.pdf.03(2).shard",
        "notes.pdf.03-1.shard",
        "notes.pdf.03 - Copy.shard",
        "notes.pdf.03 copy 2.SHARD",
        "notes.pdf.03.shard (1)",
        "notes.pdf.03.shard.1",
    ] {
        assert_eq!(split_shard_name(name), Some(("notes.pdf", 3)), "{name}");
    }
    assert_eq!(split_shard_name("İ.01.shard.07.shard"), Some(("İ.01.shard", 7)));
    for name in
        ["a.shard", "a.b.shard", ".1.shard", "a.01.shards.zip", "a.99999999999999999999.shard"]
    {
        assert_eq!(split_shard_name(name), None, "{name}");
    }
    let mut tab = TestTab::new(SMALL);
    let rename = |(shard, name): (&NamedFile<MemoryData>, &str)| file(name, &shard.data);
    let names = ["x", "y", "notes.pdf.02 (1).shard"];
    notes().iter().zip(names).map(rename).for_each(|shard| tab.drop_files(&[shard]));
    assert_eq!(tab.decoded().name, "notes.pdf");
}

#[test]
fn the_limit_admits_256_mib_at_twice_the_size() {
    let total = |len| 20 * FileCode::new(Kind::Msr, 20, 10, 18).unwrap().shard_len(len);
    assert_eq!(check_total(20, total(256 << 20)), Ok(()));
    assert!(
        check_total(20, total(300_000_000)).unwrap_err().to_string().contains("limit of 600.0 MB")
    );
}

#[test]
fn only_pictures_without_scripts_are_shown() {
    assert_eq!(picture_type(&sample::picture()), Some("image/bmp"));
    assert_eq!(picture_type(b"<svg xmlns="), None);
}
