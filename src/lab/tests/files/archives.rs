//! Archives inside archives, tars, limits and names. `tests/page/archives.spec.js` has real tools' archives.

use std::io::{Read, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use zip::CompressionMethod;
use zip::read::read_zipfile_from_stream;

use super::zips::{every_kind_of_zip, foreign};
use super::{MemoryData, SMALL, TestTab, file, noise, shards_of, zipped};
use crate::lab::files::command::FileCommand;
use crate::lab::files::data::NamedFile;
use crate::lab::files::limits::{MAX_BYTES, MAX_FILES};
use crate::lab::files::names::{copy_name, shard_name, shortened, split_shard_name, zip_name};

fn notes() -> Vec<NamedFile<MemoryData>> {
    shards_of("notes.pdf", &noise(900), SMALL)
}

fn document() -> NamedFile<MemoryData> {
    let parts: Vec<_> = (0..4).map(|part| file(&format!("{part}.xml"), b"<p>words</p>")).collect();
    file("report.docx", &foreign(&parts, CompressionMethod::Deflated, false))
}

fn tar_of(files: &[NamedFile<MemoryData>]) -> Vec<u8> {
    let mut tar = tar::Builder::new(Vec::new());
    for file in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(file.data.len() as u64);
        tar.append_data(&mut header, format!("folder/{}", file.name), &file.data[..]).unwrap();
    }
    tar.into_inner().unwrap()
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all(bytes).unwrap();
    gzip.finish().unwrap()
}

fn dropped(name: &str, bytes: &[u8]) -> TestTab {
    let mut tab = TestTab::new(SMALL);
    tab.drop_files(&[file(name, bytes)]);
    tab
}

#[test]
fn a_document_among_the_shards_costs_none_even_if_the_directory_is_lost() {
    for place in 0..=5 {
        let mut files = notes();
        files.insert(place, document());
        for (kind, zip) in every_kind_of_zip(&files).iter().enumerate() {
            for cut in [0, 1, 30] {
                let tab = dropped("all.zip", &zip[..zip.len() - cut]);
                assert_eq!(tab.cards(), "iiiii", "zip {kind}, place {place}, cut {cut}");
                assert_eq!(tab.note(), "Left out: report.docx is no shard.");
            }
        }
    }
}

#[test]
fn one_level_of_archives_is_opened_and_the_next_is_named() {
    let other = file("other.shards.zip", &zipped(&shards_of("other", b"text", SMALL)));
    let inner = [
        file("notes.shards.zip", &zipped(&notes())),
        file("notes.tgz", &gzipped(&tar_of(&notes()))),
    ];
    for sets in inner.map(|inner| vec![inner, other.clone()]).into_iter().chain([[
        notes(),
        vec![other.clone()],
    ]
    .concat()])
    {
        for outer in every_kind_of_zip(&sets).into_iter().chain([tar_of(&sets)]) {
            let tab = dropped("both", &outer);
            let counts: Vec<usize> = tab.0.sets.iter().map(|set| set.on_nodes().count()).collect();
            assert_eq!((counts, tab.note()), (vec![5, 5], String::new()));
        }
    }
    let middle = file("middle.zip", &zipped(&[other]));
    let tab = dropped("outer.zip", &zipped(&[notes(), vec![middle]].concat()));
    assert!(tab.note().contains("other.shards.zip is inside two other archives"), "{}", tab.note());
}

#[test]
fn a_cut_archive_gives_the_shards_before_the_cut_and_says_that_it_is_cut() {
    let tar = tar_of(&notes());
    for archive in [zipped(&notes()), gzipped(&tar), tar] {
        let tab = dropped("cut", &archive[..archive.len() / 2]);
        assert!(tab.cards().starts_with("ii") && tab.cards().ends_with('.'), "{}", tab.cards());
        assert!(tab.note().contains("cut is damaged or cut short"), "{}", tab.note());
    }
}

#[test]
fn a_single_gzipped_shard_is_opened() {
    let shard = notes().remove(2);
    assert_eq!(dropped(&format!("{}.gz", shard.name), &gzipped(&shard.data)).cards(), "..i..");
}

#[test]
fn a_dropped_archive_with_no_sign_of_a_shard_is_protected() {
    let documents = [document(), file("README", b"words")];
    for archive in
        [zipped(&documents), tar_of(&documents), gzipped(&tar_of(&documents)), gzipped(b"log")]
    {
        let mut tab = dropped("archive", &archive);
        assert_eq!(tab.note(), "");
        assert_eq!(*tab.decoded().data, archive);
    }
    // This one's content cannot be seen, so the user is told how to open it instead.
    let tab = dropped("a.7z", &[b"7z\xBC\xAF\x27\x1C", &notes()[0].data[..]].concat());
    assert_eq!(tab.set().name, "a.7z");
    assert!(tab.note().ends_with("shards in it: a.7z is packed with 7-Zip, so unpack it first."));
}

#[test]
fn the_limits_count_the_shards_of_inner_archives_together() {
    let half = file("half.zip", &zipped(&vec![notes().remove(0); MAX_FILES / 2 + 1]));
    let tab = dropped("outer.zip", &zipped(&[half.clone(), half]));
    assert!(tab.failure().contains("there are 258 files"), "{}", tab.failure());

    let empty = file("empty.tar", &tar_of(&[]));
    let tab = dropped("outer.tar", &tar_of(&[notes(), vec![empty; MAX_FILES + 2]].concat()));
    assert_eq!(tab.cards(), "iiiii");
    assert!(
        tab.note().contains("empty.tar and empty.tar are past the page’s limits"),
        "{}",
        tab.note()
    );
}

#[test]
fn inflating_stops_at_the_limit() {
    let mut header = tar::Header::new_gnu();
    header.set_path("video").unwrap();
    header.set_size(2 * MAX_BYTES);
    header.set_cksum();
    // Gzip members may follow one another, so a megabyte of zeros is compressed only once.
    let bomb = [gzipped(header.as_bytes()), gzipped(&vec![0; 1_000_000]).repeat(1_200)].concat();
    let mut tab = TestTab::new(SMALL);
    tab.run(FileCommand::Open(vec![file("bomb.tgz", &bomb)]));
    assert!(tab.failure().contains("bomb.tgz is past the page’s limits"), "{}", tab.failure());
}

#[test]
fn a_reader_of_streams_gets_every_shard_of_the_pages_zip() {
    let mut tab = TestTab::new(SMALL);
    tab.drop_files(&notes());
    let zip = tab.download_zip();
    let mut stream = &zip.data[..];
    for shard in notes() {
        let mut entry = read_zipfile_from_stream(&mut stream).unwrap().unwrap();
        let mut bytes = Vec::new();
        entry.read_to_end(&mut bytes).unwrap();
        assert_eq!((&*entry.name().unwrap(), &bytes[..]), (&*shard.name, &shard.data[..]));
    }
}

#[test]
fn every_name_fits_255_bytes_and_keeps_its_extension_and_its_node() {
    for letter in ["a", "é", "語", "🦀"] {
        for count in 1..=300 {
            let file = format!("{}.jpg", letter.repeat(count));
            let released = format!("{file}.07.shard");
            let shards = [shard_name(&file, 7), shortened(&released), copy_name(&released, 12)];
            for name in &shards {
                let (stem, node) = split_shard_name(name).unwrap();
                assert!(name.len() <= 255 && stem.ends_with(".jpg") && node == 7, "{name}");
            }
            assert_eq!(shards[0] == released, released.len() <= 255);
            let zip = zip_name(&file);
            assert!(zip.len() <= 255 && zip.ends_with(".jpg.shards.zip"), "{zip}");
            assert_ne!(copy_name(&file, 1), copy_name(&file, 2));
        }
    }
}
