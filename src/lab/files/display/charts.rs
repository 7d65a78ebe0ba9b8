//! The bar charts of the bytes that a code stores, and that a command moved.
//!
//! A `Volume` is a number of shards, pieces or copies, with their bytes together. A `Finding` is what a
//! command found out.

use crate::codec::error::counted;
use crate::codec::parameters::Shape;
use crate::lab::figure::kinds::{Bar, BarChart};
use crate::lab::files::finding::{Collection, Finding, Volume};
use crate::lab::files::shards::ShardSet;
use crate::lab::files::sizes::size_in_words;

/// A bar that is this many times shorter than the longest is not split, or only gaps would show.
const MAX_SPLIT_RATIO: u64 = 20;

pub struct ByteChart {
    pub title: String,
    /// The first row is the subject, and the others are what it is compared with.
    pub rows: Vec<(&'static str, Volume)>,
}

impl ByteChart {
    /// What the code stores, beside plain copies that survive as many losses.
    ///
    /// `None` while the file's size is unknown.
    pub fn of_storage<D>(set: &ShardSet<D>) -> Option<ByteChart> {
        let Shape { n, k, .. } = set.shape;
        let file_len = set.version.as_ref()?.len;
        Some(ByteChart {
            title: format!("Bytes stored, to survive {}", counted(n - k, "lost node")),
            rows: vec![
                ("This code", Volume::of_equal(n, set.shard_len)),
                ("Plain copies", Volume::of_equal(n - k + 1, file_len)),
                ("The file", Volume::of_equal(1, file_len)),
            ],
        })
    }

    /// What a command moved, beside what a simpler way would have moved.
    pub fn of_traffic<D>(finding: &Finding<D>, set: &ShardSet<D>) -> ByteChart {
        let file_in = |count| set.version.as_ref().map(|file| Volume { count, bytes: file.len });
        let collected = |label, collection: &Collection| {
            [
                (label, Some(collection.received)),
                ("Every shard", Some(collection.available)),
                ("The file", file_in(1)),
            ]
        };
        let sent = Volume::of_transfers(finding.transfers());
        let rows = match finding {
            Finding::Decode { collection, .. } => collected("This decode", collection),
            Finding::Restore { collection, .. } => collected("This restore", collection),
            Finding::Repair { .. } => [
                ("This repair", Some(sent)),
                // A Reed–Solomon repair reads k shards, which together are as large as the file.
                ("Reed–Solomon", file_in(set.shape.k)),
                ("The shard", Some(Volume::of_equal(1, set.shard_len))),
            ],
            Finding::Edit { changed_bytes, .. } => [
                ("These patches", Some(sent)),
                ("Whole shards", Some(Volume::of_equal(sent.count, set.shard_len))),
                ("The edit", Some(Volume::of_equal(1, *changed_bytes))),
            ],
        };
        let rows = rows.into_iter().filter_map(|(label, volume)| Some((label, volume?))).collect();
        ByteChart { title: "Bytes moved".into(), rows }
    }

    /// The rows as the stage draws bars: each is split into its shards, pieces or copies.
    pub fn bars(&self) -> BarChart {
        let longest = self.rows.iter().map(|(_, volume)| volume.bytes).max().unwrap_or(0);
        let bar =
            |(index, &(label, Volume { count, bytes })): (usize, &(&'static str, Volume))| Bar {
                label,
                length: bytes as f64,
                value: size_in_words(bytes),
                parts: if MAX_SPLIT_RATIO * bytes < longest { 1 } else { count },
                is_subject: index == 0,
                ..Bar::default()
            };
        BarChart { title: "", bars: self.rows.iter().enumerate().map(bar).collect(), floor: None }
    }
}
