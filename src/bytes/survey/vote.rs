//! Restoring a trailer from damaged copies, byte by byte.
//!
//! Every shard or piece of a file has the same manifest in its trailer: the file's length and digests. So
//! the copies can outvote each other's damage. A ballot is one input's trailer, with `None` for a byte that
//! could not be read.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::input::{Input, parse};
use crate::bytes::code::FileCode;
use crate::bytes::format::{Label, Manifest, Role, SEALED_TAIL_LEN};
use crate::bytes::machine::Port;

/// A vote among inputs of different lengths reads each of them again, so its size is limited.
const MAX_TRAILER_OFFSETS: usize = 8;
const MAX_VOTERS: usize = 2 * FileCode::MAX_NODES;

/// The manifests that votes restore among the inputs of each code: first among those of one length,
/// then among all that have no trailer, at the offsets where most seem to have one.
pub(super) async fn restored(port: &Port, inputs: &[Input]) -> Vec<Manifest> {
    let mut damaged: Vec<&Input> = inputs.iter().filter(|input| input.manifest.is_none()).collect();
    let mut manifests = Vec::new();
    while let Some(label) = damaged.first().map(|input| input.label) {
        let mut alike: Vec<&Input> =
            damaged.extract_if(.., |input| input.label.shape == label.shape).collect();
        alike.sort_by_key(|input| input.len);
        for voters in alike.chunk_by(|a, b| a.len == b.len) {
            let ballots: Vec<_> = voters.iter().map(|input| input.trailer.clone()).collect();
            let fits = |manifest: &Manifest| manifest.total_len(label.role) == voters[0].len;
            manifests.extend(elect(label, &ballots).filter(fits));
        }

        alike.retain(|input| input.displaced.is_none());
        alike.truncate(MAX_VOTERS);
        if alike.len() < 2 {
            continue;
        }
        for offset in likely_offsets(&alike) {
            let mut ballots = Vec::new();
            for input in &alike {
                let has_read = input.end.is_some() || input.labels_agree;
                ballots.push(match has_read {
                    true => input.trailer.clone(),
                    false => input.trailer_at(port, offset).await,
                });
            }
            let fits = |manifest: &Manifest| manifest.trailer_offset(label.role) == offset;
            manifests.extend(elect(label, &ballots).filter(fits));
        }
    }
    manifests
}

/// The offsets at which the inputs' trailers most probably start, best first.
fn likely_offsets(inputs: &[&Input]) -> Vec<u64> {
    let mut counts = BTreeMap::new();
    for &offset in inputs.iter().flat_map(|input| &input.trailer_offsets) {
        *counts.entry(offset).or_insert(0) += 1;
    }
    // An offset found by a search, or next to a label, is likelier than one measured from a cut end.
    for input in inputs {
        let has_label = input.end.is_some() || input.labels_agree;
        for offset in input.trailer_offsets.iter().skip(usize::from(!has_label)) {
            counts.entry(*offset).and_modify(|count| *count += 1);
        }
    }
    let mut trailer_offsets: Vec<u64> = counts.keys().copied().collect();
    trailer_offsets.sort_by_key(|offset| Reverse(counts[offset]));
    trailer_offsets.truncate(MAX_TRAILER_OFFSETS);
    trailer_offsets
}

/// The manifest in the bytewise majority of the ballots, if that passes a trailer's check. A byte that is
/// missing has no vote.
fn elect(label: Label, ballots: &[Vec<Option<u8>>]) -> Option<Manifest> {
    let len = label.role.trailer_len(label.shape);
    let vote = |at| majority(ballots.iter().filter_map(|ballot| *ballot.get(at)?));
    let elected: Vec<Option<u8>> = (0..len).map(vote).collect();
    if label.role == Role::Shard {
        return Some(parse(label, &elected)?.0);
    }
    // Each piece has a seal and so a check of its own. Any of them can confirm the rest.
    let shared = len - SEALED_TAIL_LEN;
    let confirm =
        |ballot: &Vec<_>| parse(label, &[&elected[..shared], ballot.get(shared..)?].concat());
    Some(ballots.iter().find_map(confirm)?.0)
}

/// The value that more than half of the votes have, if there is one (Boyer–Moore). Otherwise the result is
/// arbitrary, and the trailer's check must catch it.
fn majority(votes: impl Iterator<Item = u8>) -> Option<u8> {
    let count = |(leader, lead): (Option<u8>, usize), vote| match lead {
        0 => (Some(vote), 1),
        _ if Some(vote) == leader => (leader, lead + 1),
        _ => (leader, lead - 1),
    };
    votes.fold((None, 0), count).0
}
