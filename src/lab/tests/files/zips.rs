use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::{MemoryData, SMALL, TestTab, file, noise, shards_of, zipped};
use crate::Kind;
use crate::codec::parameters::Shape;
use crate::codec::random::{Purpose, Random};
use crate::lab::files::archive::entry::ArchiveEntry;
use crate::lab::files::archive::format::ArchiveFormat;
use crate::lab::files::archive::reader::ArchiveReader;
use crate::lab::files::command::FileCommand;
use crate::lab::files::data::NamedFile;
use crate::lab::files::limits::MAX_FILES;

fn notes() -> Vec<NamedFile<MemoryData>> {
    shards_of("notes.pdf", &noise(90), SMALL)
}

/// As other programs write it: in a folder, with its sizes in its headers.
pub fn foreign(
    files: &[NamedFile<MemoryData>],
    method: CompressionMethod,
    is_zip64: bool,
) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(method).large_file(is_zip64);
    zip.add_directory("folder", options).unwrap();
    for file in files {
        zip.start_file(format!("folder/{}", file.name), options).unwrap();
        zip.write_all(&file.data).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// With each entry's sizes after its data. Stored, this is the zip that the page once wrote.
fn streamed(files: &[NamedFile<MemoryData>], method: CompressionMethod) -> Vec<u8> {
    let mut zip = ZipWriter::new_stream(Vec::new());
    for file in files {
        zip.start_file(&file.name, SimpleFileOptions::default().compression_method(method))
            .unwrap();
        zip.write_all(&file.data).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn every_kind_of_zip(files: &[NamedFile<MemoryData>]) -> [Vec<u8>; 6] {
    [
        zipped(files),
        streamed(files, CompressionMethod::Stored),
        streamed(files, CompressionMethod::Deflated),
        foreign(files, CompressionMethod::Stored, false),
        foreign(files, CompressionMethod::Deflated, false),
        foreign(files, CompressionMethod::Deflated, true),
    ]
}

fn unzipped(zip: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut files = Vec::new();
    let mut reader = ArchiveReader::new(ArchiveFormat::Zip, "", || Cursor::new(zip)).unwrap();
    let mut keep = |ArchiveEntry { name, content }: ArchiveEntry| {
        let mut bytes = Vec::new();
        if let Ok(content) = content {
            _ = std::io::copy(content, &mut bytes);
        }
        files.push((name, bytes));
        Ok(())
    };
    reader.visit(&mut keep).unwrap();
    files
}

fn intact(zip: &[u8], shards: &[NamedFile<MemoryData>]) -> usize {
    let found = unzipped(zip);
    shards.iter().filter(|shard| found.iter().any(|(_, bytes)| **bytes == *shard.data)).count()
}

/// Where each entry's data is, by another reader.
fn data_ranges(zip: &[u8]) -> Vec<std::ops::Range<usize>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(zip)).unwrap();
    let range = |index| {
        let entry = archive.by_index_raw(index).unwrap();
        let start = entry.data_start().unwrap() as usize;
        (entry.size() > 0).then(|| start..start + entry.compressed_size() as usize)
    };
    (0..zip::ZipArchive::new(Cursor::new(zip)).unwrap().len()).filter_map(range).collect()
}

#[test]
fn every_kind_of_zip_gives_just_its_shards() {
    let shards = notes();
    let expected: Vec<_> = shards.iter().map(|one| (one.name.clone(), one.data.to_vec())).collect();
    for zip in every_kind_of_zip(&shards) {
        assert_eq!(unzipped(&zip), expected);
    }
}

#[test]
fn a_zip_cut_anywhere_gives_every_shard_before_the_cut() {
    let shards = notes();
    for (kind, zip) in every_kind_of_zip(&shards).iter().enumerate() {
        let ranges = data_ranges(zip);
        for len in 0..zip.len() {
            let due = ranges.iter().filter(|range| range.end <= len).count();
            assert!(intact(&zip[..len], &shards) >= due, "zip {kind}, cut at {len}");
        }
    }
}

#[test]
fn a_wrong_bit_costs_a_shard_only_if_it_is_in_that_shard() {
    let shards = notes();
    for (kind, mut zip) in every_kind_of_zip(&shards).into_iter().enumerate() {
        let ranges = data_ranges(&zip);
        for (at, bit) in (0..zip.len()).flat_map(|at| (0..8).map(move |bit| (at, bit))) {
            let is_data = ranges.iter().any(|range| range.contains(&at));
            if is_data && bit != at % 8 {
                continue;
            }
            zip[at] ^= 1 << bit;
            let due = shards.len() - usize::from(is_data);
            assert!(intact(&zip, &shards) >= due, "zip {kind}, bit {bit} of byte {at}");
            zip[at] ^= 1 << bit;
        }
    }
}

#[test]
fn a_damaged_zip_opens_as_a_whole_one_does() {
    let zip = zipped(&notes());
    let flipped = |at: usize| {
        let mut zip = zip.clone();
        zip[at] ^= 4;
        zip
    };
    let short = zip[..zip.len() - 1].to_vec();
    for damaged in (0..48).map(flipped).chain([short]) {
        let mut tab = TestTab::new(SMALL);
        tab.drop_files(&[file("renamed", &damaged)]);
        assert_eq!((&*tab.cards(), &*tab.set().name), ("iiiii", "notes.pdf"));
        assert!(tab.set().spares.is_empty() && tab.note().is_empty(), "{}", tab.note());
    }
}

#[test]
fn a_shard_damaged_inside_its_zip_still_comes_out() {
    let mut zip = zipped(&notes());
    let at = data_ranges(&zip)[1].start + 20;
    zip[at] ^= 1;
    let mut tab = TestTab::new(SMALL);
    tab.drop_files(&[file("a.zip", &zip)]);
    assert_eq!(tab.cards(), "idiii");
}

#[test]
fn the_shards_of_a_zip_of_shards_are_not_taken_for_that_zip() {
    let inner = zipped(&shards_of("inner", &noise(50), SMALL));
    // With k = 1 and one row, a shard holds the whole inner zip as it is.
    let plain = Shape { kind: Kind::Mbr, n: 3, k: 1, d: 1 };
    let outer = shards_of("inner.shards.zip", &inner, plain);
    assert!(outer.iter().any(|shard| shard.data.windows(inner.len()).any(|part| part == inner)));
    let mut tab = TestTab::new(SMALL);
    tab.drop_files(&[file("outer.zip", &zipped(&outer))]);
    assert_eq!((tab.0.sets.len(), &*tab.cards()), (1, "iii"));
    assert_eq!(*tab.decoded().data, inner);
}

#[test]
fn names_in_code_page_437_keep_their_letters() {
    let mut zip =
        foreign(&shards_of("B?cher?.pdf", b"text", SMALL), CompressionMethod::Stored, false);
    for at in 0..zip.len() {
        if zip[at..].starts_with(b"B?cher?") {
            (zip[at + 1], zip[at + 6]) = (0x81, 0xfe);
        }
    }
    assert_eq!(unzipped(&zip)[0].0, "Bücher■.pdf.00.shard");
}

#[test]
fn a_zip_keeps_every_file_under_a_safe_name() {
    let zip =
        zipped(&[file("é.00.shard", b"one"), file("é.00.shard", b"two"), file("../up", b"3")]);
    let names: Vec<String> = zip::ZipArchive::new(Cursor::new(&zip))
        .unwrap()
        .file_names()
        .map(|name| name.unwrap().to_string())
        .collect();
    assert_eq!(names, ["é.00.shard", "é.00 (1).shard", ".._up"]);
}

#[test]
fn a_zip_with_no_shard_is_protected_however_many_parts_it_has() {
    let parts: Vec<_> = (0..300).map(|part| file(&format!("slide{part}.xml"), b"<p/>")).collect();
    let slides = file("talk.pptx", &foreign(&parts, CompressionMethod::Deflated, false));
    let mut tab = TestTab::new(SMALL);
    tab.drop_files(std::slice::from_ref(&slides));
    assert_eq!(tab.decoded().data, slides.data);
    tab.run(FileCommand::Open(vec![slides]));
    assert_eq!(tab.failure(), "Nothing was opened: talk.pptx is no shard, and holds none.");

    tab.drop_files(&[file("mixed.zip", &zipped(&[parts, notes()].concat()))]);
    assert_eq!((&*tab.set().name, &*tab.cards()), ("notes.pdf", "iiiii"));
}

#[test]
fn a_zip_that_cannot_be_used_says_why_and_costs_no_loose_shard() {
    let mut locked = foreign(&notes(), CompressionMethod::Deflated, false);
    for at in 0..locked.len() {
        match locked[at..] {
            [b'P', b'K', 3, 4, ..] => locked[at + 6] |= 1,
            [b'P', b'K', 1, 2, ..] => locked[at + 8] |= 1,
            _ => {}
        }
    }
    let crowded = zipped(&vec![notes().remove(0); MAX_FILES + 1]);
    for (zip, cause) in [(locked, "and 2 more are encrypted"), (crowded, "there are 257 files")] {
        let mut tab = TestTab::new(SMALL);
        tab.drop_files(&[file("a.zip", &zip)]);
        assert!(tab.0.sets.is_empty() && tab.failure().contains(cause), "{}", tab.failure());
        tab.drop_files(&[file("a.zip", &zip), notes().remove(3)]);
        assert!(tab.cards() == "...i." && tab.note().contains(cause), "{}", tab.note());
    }
}

#[test]
fn a_mangled_zip_never_gives_another_file() {
    let zips = every_kind_of_zip(&notes());
    let mut recovered = 0;
    for seed in 0..600 {
        let mut random = Random::new(1, Purpose::Choice, seed);
        let mut zip = zips[seed % zips.len()].clone();
        for _ in 0..=random.below(12) {
            let (at, len) = (random.below(zip.len() - 8), 1 + random.below(8));
            match random.below(3) {
                0 => zip[at..at + len].fill(0xff),
                1 => drop(zip.drain(at..at + len)),
                _ => zip[at] = random.below(256) as u8,
            }
        }
        let mut tab = TestTab::new(SMALL);
        tab.run(FileCommand::Open(vec![file("a.zip", &zip)]));
        tab.run(FileCommand::Decode);
        if let Some(whole) = tab.0.finding.as_ref().and_then(|finding| finding.decoded_file()) {
            assert_eq!(*whole.file.data, noise(90), "seed {seed}");
            recovered += 1;
        }
    }
    assert!(recovered > 300, "only {recovered} came back");
}
