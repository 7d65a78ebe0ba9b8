//! The shards that the page holds, and the harm that can be done to them.

use js_sys::{Array, Uint8Array};
use wasm_bindgen::JsValue;
use web_sys::Blob;

use crate::app::browser::blob_of;
use crate::app::worker::files::{Batch, Named, Repair, Subject, Whole};
use crate::codec::random::{Purpose, Random};
use crate::lab::files::{shard_name, split_shard_name};

const SCRATCH_BYTES: usize = 8;
const NOISE_BYTES: usize = 1 << 16;

/// What the user has done to a shard. The decoder is never told.
#[derive(Clone, Copy, PartialEq)]
pub enum Condition {
    Untouched,
    Damaged,
    Rebuilt,
}

#[derive(Clone, Copy)]
pub enum Harm {
    Scratch,
    Overwrite,
    Cut,
    Delete,
}

pub struct Shard {
    /// `None` for a stray, or a second file for one node.
    pub node: Option<usize>,
    pub file: Named,
    pub condition: Condition,
}

pub struct Shelf {
    pub subject: Subject,
    pub shards: Vec<Shard>,
    /// The file, if the shards were made here.
    pub original: Option<Whole>,
    name: String,
    harms: usize,
}

impl Shelf {
    pub fn new(original: Option<Whole>, batch: Batch) -> Shelf {
        let placed = batch.shards.iter().filter(|(node, _)| node.is_some());
        let named = placed.filter_map(|(_, file)| split_shard_name(&file.name)).next();
        let name = named.map_or("file", |(name, _)| name).to_string();
        let mut shelf =
            Shelf { subject: batch.subject, shards: Vec::new(), original, name, harms: 0 };
        shelf.add(batch.shards);
        shelf
    }

    /// A file takes the place of one with the same name and node.
    pub fn add(&mut self, files: Vec<(Option<usize>, Named)>) {
        let is_replaced = |shard: &Shard| {
            files.iter().any(|(node, file)| *node == shard.node && file.name == shard.file.name)
        };
        self.shards.retain(|shard| !is_replaced(shard));
        for (node, file) in files {
            let node = node.filter(|&node| self.on(node).is_none());
            self.insert(Shard { node, file, condition: Condition::Untouched });
        }
    }

    fn insert(&mut self, shard: Shard) {
        let rank = |shard: &Shard| shard.node.unwrap_or(usize::MAX);
        let place = self.shards.partition_point(|other| rank(other) <= rank(&shard));
        self.shards.insert(place, shard);
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn on(&self, node: usize) -> Option<&Shard> {
        self.shards.iter().find(|shard| shard.node == Some(node))
    }

    pub fn files(&self) -> Vec<Named> {
        self.shards.iter().map(|shard| shard.file.clone()).collect()
    }

    pub fn helpers_of(&self, lost: usize) -> Vec<(usize, Named)> {
        let placed = self.shards.iter().filter_map(|shard| Some((shard.node?, shard.file.clone())));
        placed.filter(|&(node, _)| node != lost).collect()
    }

    pub fn restore(&mut self, repair: &Repair) {
        self.harm(repair.lost, Harm::Delete);
        let file = Named { name: shard_name(&self.name, repair.lost), blob: repair.shard.clone() };
        self.insert(Shard { node: Some(repair.lost), file, condition: Condition::Rebuilt });
    }

    pub fn harm(&mut self, node: usize, harm: Harm) {
        let Some(index) = self.shards.iter().position(|shard| shard.node == Some(node)) else {
            return;
        };
        self.harms += 1;
        let mut random = Random::new(0, Purpose::Lie, self.harms);
        let blob = &self.shards[index].file.blob;
        let place = (blob.size() * random.below(1 << 16) as f64 / 65536.0).floor();
        let harmed = match harm {
            Harm::Delete => return drop(self.shards.remove(index)),
            Harm::Cut => blob.slice_with_f64_and_f64(0.0, (blob.size() / 2.0).floor()),
            Harm::Scratch => overwritten(blob, place, SCRATCH_BYTES as f64, &mut random),
            Harm::Overwrite => overwritten(blob, 0.0, blob.size(), &mut random),
        };
        if let Ok(blob) = harmed {
            (self.shards[index].file.blob, self.shards[index].condition) =
                (blob, Condition::Damaged);
        }
    }
}

/// Built from slices and one block of noise, so it takes no time however large the shard is.
fn overwritten(blob: &Blob, start: f64, length: f64, random: &mut Random) -> Result<Blob, JsValue> {
    let end = blob.size().min(start + length);
    let bytes: Vec<u8> =
        (0..NOISE_BYTES.min(length as usize)).map(|_| random.below(256) as u8).collect();
    let block = blob_of(&Array::of1(&Uint8Array::from(&bytes[..])), "")?;
    let blocks: Array = std::iter::repeat_n(&block, length as usize / NOISE_BYTES + 1).collect();
    let parts = [
        blob.slice_with_f64_and_f64(0.0, start)?,
        blob_of(&blocks, "")?.slice_with_f64_and_f64(0.0, end - start)?,
        blob.slice_with_f64(end)?,
    ];
    blob_of(&parts.iter().collect(), "application/octet-stream")
}
