//! Range reads at MSR [20,10,18], from files in the page cache: a short one beside the file's size,
//! and a whole one beside a collection.

use std::fs::{self, File};
use std::io::{self, Read, sink};
use std::ops::Range;
use std::path::{Path, PathBuf};

use regenlab::Digest;

use crate::race::{Entrant, print, race};
use crate::{Kind, bytes, file_code};

const SMALL: u64 = 16_000_000;
const LARGE: u64 = 1_000_000_000;
/// The bytes of the file in one block.
const BLOCK: usize = 92_160;

/// A file of noise, with its index and the first ten shards, in a folder that is removed on drop.
struct Stored {
    folder: PathBuf,
    digest: Digest,
}

impl Stored {
    fn new(len: u64) -> Stored {
        let name = format!("ranges-{}-{len}", std::process::id());
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::create_dir_all(&folder).unwrap();
        let create = |name: &str| File::create(folder.join(name)).unwrap();
        let open_file = || File::open(folder.join("file")).unwrap();
        io::copy(&mut blake3::Hasher::new().finalize_xof().take(len), &mut create("file")).unwrap();
        let writer = |node: usize| -> Box<dyn io::Write> {
            if node < 10 { Box::new(create(&node.to_string())) } else { Box::new(sink()) }
        };
        let mut shards: Vec<_> = (0..20).map(writer).collect();
        file_code(Kind::Msr).encode_stream(open_file(), &mut shards).unwrap();
        let digest = bytes::range_index_stream(open_file(), create("index")).unwrap();
        Stored { folder, digest }
    }

    fn open(&self, name: impl ToString) -> File {
        File::open(self.folder.join(name.to_string())).unwrap()
    }

    fn shards(&self) -> Vec<File> {
        (0..10).map(|node| self.open(node)).collect()
    }

    /// Returns the bytes that were read from the shards.
    fn read(&self, range: Range<u64>) -> u64 {
        let index = self.open("index");
        let report =
            bytes::read_range_stream(&mut self.shards(), self.digest, index, range, sink());
        report.unwrap().read.iter().sum()
    }
}

impl Drop for Stored {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.folder).unwrap();
    }
}

pub fn run() {
    let small = Stored::new(SMALL);
    let large = Stored::new(LARGE);
    // Both ranges start a block and a group, which happens every 737,280 bytes.
    let short = |len: u64| {
        let start = len / 2 / 737_280 * 737_280;
        start..start + 100
    };
    let entrants = vec![
        Entrant::new("from 16 MB", BLOCK, || _ = small.read(short(SMALL))),
        Entrant::new("from 1 GB", BLOCK, || _ = large.read(short(LARGE))),
    ];
    let speeds = race("Read 100 bytes, in bytes of their block", 200, 2, entrants);
    let [from_small, from_large] = [0, 1].map(|entrant| BLOCK as f64 / speeds[entrant] / 1e6);
    let read = large.read(short(LARGE));
    print(&format!("  {from_small:.3} ms and {from_large:.3} ms, reading {read} bytes of shards"));

    for (stored, len, turns) in [(&small, SMALL, 25), (&large, LARGE, 3)] {
        let collect = || {
            let shards = stored.shards().into_iter().map(Ok);
            bytes::collect_stream(shards, || Ok(sink()), stored.digest).unwrap();
        };
        let index = || _ = bytes::range_index_stream(stored.open("file"), io::empty()).unwrap();
        let entrants = vec![
            Entrant::new("collect", len as usize, collect),
            Entrant::new("read it as one range", len as usize, || _ = stored.read(0..len)),
            Entrant::new("make its index", len as usize, index),
        ];
        race(&format!("A whole file of {} MB", len / 1_000_000), turns, 1, entrants);
    }
}
