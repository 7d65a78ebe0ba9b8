//! Which set a shard belongs to, and which copy of it takes the node's card.

use std::cmp::Reverse;

use super::encode::{file_code, version};
use super::storage::Result;
use crate::bytes::examine::Examined;
use crate::codec::parameters::Shape;
use crate::lab::files::content::{Content, File};
use crate::lab::files::limits::MAX_BYTES;
use crate::lab::files::names::{UNNAMED, split_shard_name};
use crate::lab::files::shards::{Condition, Shard, ShardSet, Version};

pub struct Found<C> {
    pub file: File<C>,
    /// `None` if only its name says that it is a shard.
    pub examined: Option<Examined>,
}

impl<C> Found<C> {
    fn version(&self) -> Option<Version> {
        // A stray trailer can claim any length, even one that JavaScript cannot count to.
        let is_credible = |version: &Version| version.len <= 64 * MAX_BYTES;
        self.examined.as_ref()?.file.map(version).filter(is_credible)
    }

    fn file_name(&self) -> Option<&str> {
        split_shard_name(&self.file.name).map(|(file, _)| file)
    }

    fn node(&self) -> Option<usize> {
        let named = || split_shard_name(&self.file.name).map(|(_, node)| node);
        self.examined.as_ref().map(|examined| examined.node).or_else(named)
    }

    fn is_intact(&self) -> bool {
        self.examined.as_ref().is_some_and(|examined| examined.is_intact)
    }
}

/// Returns the names of those that say too little to start a set, and that fit none.
pub fn sort<C: Content>(
    mut found: Vec<Found<C>>,
    sets: &mut Vec<ShardSet<C>>,
) -> Result<Vec<String>> {
    // Those that say most go first, and make the sets that the others join.
    found.sort_by_key(|one| {
        Reverse((one.is_intact(), one.version().is_some(), one.examined.is_some()))
    });
    let (mut gains, mut homeless) = (vec![0; sets.len()], Vec::new());
    for one in found {
        let home = match (home(&one, sets, &gains), &one.examined) {
            (Some(home), _) => home,
            (None, Some(examined)) => {
                sets.push(empty_set(examined.shape));
                gains.push(0);
                sets.len() - 1
            }
            (None, None) => {
                homeless.push(one.file.name);
                continue;
            }
        };
        gains[home] += 1;
        lay_out_nodes(one, &mut sets[home])?;
    }
    let has_enough = |set: &ShardSet<C>| set.on_nodes().count() >= set.shape.k;
    let gained = (0..sets.len()).rev().filter(|&place| gains[place] > 0);
    if let Some(shown) = gained.max_by_key(|&place| (has_enough(&sets[place]), gains[place])) {
        sets[..=shown].rotate_right(1);
    }
    Ok(homeless)
}

/// Opened shards never join those made here, or intact ones would hide the damage that they bring.
fn home<C>(one: &Found<C>, sets: &[ShardSet<C>], gains: &[usize]) -> Option<usize> {
    let (version, node) = (one.version(), one.node()?);
    let has_name = |set: &ShardSet<C>| one.file_name() == Some(&set.name);
    let may_have_name =
        |set: &ShardSet<C>| has_name(set) || one.file_name().is_none() || set.name == UNNAMED;
    let fits = |set: &ShardSet<C>| match (&one.examined, &version, &set.version) {
        (Some(examined), ..) if examined.shape != set.shape => false,
        (_, Some(own), Some(theirs)) => own == theirs,
        _ => node < set.shape.n && may_have_name(set),
    };
    let homes = (0..sets.len()).rev().filter(|&at| sets[at].original.is_none() && fits(&sets[at]));
    homes.max_by_key(|&at| (sets[at].version.is_some(), has_name(&sets[at]), gains[at]))
}

fn empty_set<C: Clone>(shape: Shape) -> ShardSet<C> {
    let (version, shard_len, spares, original) = Default::default();
    let (name, nodes) = (UNNAMED.into(), vec![None; shape.n]);
    ShardSet { name, shape, version, shard_len, nodes, spares, original }
}

fn lay_out_nodes<C: Content>(one: Found<C>, set: &mut ShardSet<C>) -> Result<()> {
    if let Some(name) = one.file_name().filter(|_| set.name == UNNAMED) {
        set.name = name.into();
    }
    set.version = set.version.take().or_else(|| one.version());
    set.shard_len = match &set.version {
        Some(version) => file_code(set.shape)?.shard_len(version.len),
        None => set.shard_len.max(one.file.content.size()),
    };
    let (has_label, due) = (one.examined.is_some(), set.shard_len);
    let card =
        one.node().and_then(|node| set.nodes.get_mut(node)).ok_or("there is no such node")?;
    let condition = if one.is_intact() { Condition::Intact } else { Condition::Damaged };
    let shard = Shard::new(one.file, condition);

    let merit =
        |shard: &Shard<C>| (shard.is_sound(), Reverse(shard.file.content.size().abs_diff(due)));
    let is_better = card.as_ref().is_none_or(|held| has_label && merit(&shard) >= merit(held));
    let loser = if is_better { card.replace(shard) } else { Some(shard) };
    // An intact copy that loses does so to the very same bytes.
    set.spares.extend(loser.filter(|loser| !loser.is_sound()));
    Ok(())
}
