//! Which set an opened shard belongs to, and which copy of a shard goes on its node.
//!
//! A *set* is the shards of one file, and the first set is the *current* one, which the page shows. A shard's
//! *labels* name its code and its node. Its *trailer* gives the file's length and digest, which together are
//! the file's *version*.

use std::cmp::Reverse;

use crate::bytes::examine::Examined;
use crate::codec::parameters::Shape;
use crate::lab::files::data::{FileData, NamedFile};
use crate::lab::files::error::{FileError, FileResult};
use crate::lab::files::limits::MAX_BYTES;
use crate::lab::files::names::{UNNAMED, split_shard_name};
use crate::lab::files::shards::{FileVersion, Shard, ShardHealth, ShardSet, file_code};

/// A forged trailer can claim any length, even one that JavaScript cannot count to. No file that
/// is longer than this has a shard that the page can hold, since k is at most 64.
const MAX_CREDIBLE_FILE_LEN: u64 = 64 * MAX_BYTES;

/// A file that is a shard by its bytes or by its name, and that is in no set yet.
pub struct LooseShard<D> {
    pub file: NamedFile<D>,
    /// What its labels and trailer say. `None` if only its name says that it is a shard.
    pub examined: Option<Examined>,
}

impl<D> LooseShard<D> {
    /// `None` if the trailer cannot be read, or claims a length that cannot be true.
    fn version(&self) -> Option<FileVersion> {
        let info = self.examined.as_ref()?.file?;
        (info.len <= MAX_CREDIBLE_FILE_LEN).then(|| info.into())
    }

    /// The name of the file that it is a shard of, unless it has been renamed.
    fn original_name(&self) -> Option<&str> {
        split_shard_name(&self.file.name).map(|(name, _)| name)
    }

    fn node(&self) -> Option<usize> {
        match &self.examined {
            Some(examined) => Some(examined.node),
            None => split_shard_name(&self.file.name).map(|(_, node)| node),
        }
    }

    fn is_intact(&self) -> bool {
        self.examined.as_ref().is_some_and(|examined| examined.is_intact)
    }
}

/// Adds each shard to its set, and makes one of the sets that grew the current one.
///
/// Returns the names of the shards that fit no set, and that say too little to start one.
pub fn assign<D: FileData>(
    mut shards: Vec<LooseShard<D>>,
    sets: &mut Vec<ShardSet<D>>,
) -> FileResult<Vec<String>> {
    // The shards that say most about themselves go first, and start the sets that the others join.
    shards.sort_by_key(|shard| {
        Reverse((shard.is_intact(), shard.version().is_some(), shard.examined.is_some()))
    });
    let mut added = vec![0; sets.len()];
    let mut unassigned = Vec::new();
    for shard in shards {
        let index = match (best_set(&shard, sets, &added), &shard.examined) {
            (Some(index), _) => index,
            (None, Some(examined)) => {
                sets.push(empty_set(examined.shape));
                added.push(0);
                sets.len() - 1
            }
            (None, None) => {
                unassigned.push(shard.file.name);
                continue;
            }
        };
        added[index] += 1;
        add_to_set(shard, &mut sets[index])?;
    }
    bring_best_to_front(sets, &added);
    Ok(unassigned)
}

/// Among the sets that grew, prefers one that can be decoded, and then the one that grew most.
fn bring_best_to_front<D: FileData>(sets: &mut [ShardSet<D>], added: &[usize]) {
    let has_k_shards = |set: &ShardSet<D>| set.on_nodes().count() >= set.shape.k;
    // `max_by_key` takes the last of equals, so the reversed order favours the first set.
    let grown = (0..sets.len()).rev().filter(|&index| added[index] > 0);
    if let Some(best) = grown.max_by_key(|&index| (has_k_shards(&sets[index]), added[index])) {
        sets[..=best].rotate_right(1);
    }
}

/// The index of the set that the shard most likely belongs to. `added` counts each set's new shards.
fn best_set<D>(shard: &LooseShard<D>, sets: &[ShardSet<D>], added: &[usize]) -> Option<usize> {
    let fitting = (0..sets.len()).rev().filter(|&index| may_join(shard, &sets[index]));
    fitting.max_by_key(|&index| {
        let set = &sets[index];
        (set.version.is_some(), shard.original_name() == Some(&set.name), added[index])
    })
}

/// Whether nothing that is known of the shard rules out this set.
fn may_join<D>(shard: &LooseShard<D>, set: &ShardSet<D>) -> bool {
    // A set that was encoded here has intact shards, which would hide an opened shard's damage.
    let was_encoded_here = set.original.is_some();
    let has_other_code = shard.examined.as_ref().is_some_and(|own| own.shape != set.shape);
    if was_encoded_here || has_other_code {
        return false;
    }
    if let (Some(own), Some(theirs)) = (shard.version(), &set.version) {
        return own == *theirs;
    }
    // With no digests to compare, the node and the name are all that can rule a set out.
    let names_agree =
        set.name == UNNAMED || shard.original_name().is_none_or(|own| own == set.name);
    names_agree && shard.node().is_some_and(|node| node < set.shape.n)
}

fn empty_set<D: Clone>(shape: Shape) -> ShardSet<D> {
    ShardSet {
        name: UNNAMED.into(),
        shape,
        version: None,
        shard_len: 0,
        nodes: vec![None; shape.n],
        spares: Vec::new(),
        original: None,
    }
}

/// Puts the shard on its node, unless a better copy is there. The worse copy is kept among the set's spares,
/// if it is damaged.
fn add_to_set<D: FileData>(loose: LooseShard<D>, set: &mut ShardSet<D>) -> FileResult<()> {
    learn_from(&loose, set)?;
    let node = loose.node().ok_or(FileError::NoUsableShard)?;
    let held = set.nodes.get_mut(node).ok_or(FileError::NoSuchNode(node))?;
    let has_label = loose.examined.is_some();
    let health = if loose.is_intact() { ShardHealth::Intact } else { ShardHealth::Damaged };
    let shard = Shard::new(loose.file, health);

    let shard_len = set.shard_len;
    let quality = |copy: &Shard<D>| (copy.is_intact(), Reverse(copy.size().abs_diff(shard_len)));
    let is_better = held.as_ref().is_none_or(|held| has_label && quality(&shard) >= quality(held));
    let worse = if is_better { held.replace(shard) } else { Some(shard) };
    // If the worse copy is intact, it has the same bytes as the better one and adds nothing.
    set.spares.extend(worse.filter(|copy| !copy.is_intact()));
    Ok(())
}

/// Fills in the set's name, version and shard length from a shard that knows them.
fn learn_from<D: FileData>(shard: &LooseShard<D>, set: &mut ShardSet<D>) -> FileResult<()> {
    if let Some(name) = shard.original_name().filter(|_| set.name == UNNAMED) {
        set.name = name.into();
    }
    set.version = set.version.take().or_else(|| shard.version());
    set.shard_len = match &set.version {
        Some(version) => file_code(set.shape)?.shard_len(version.len),
        None => set.shard_len.max(shard.file.data.size()),
    };
    Ok(())
}
