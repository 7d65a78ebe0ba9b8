//! Painting on the sample, and sending each node a patch.

use std::io::{Cursor, Read};

use super::encode::{file_code, version};
use super::storage::{Result, Storage};
use crate::bytes;
use crate::codec::error::counted;
use crate::lab::files::content::{File, Whole};
use crate::lab::files::finding::{Exchange, Finding, Standing};
use crate::lab::files::job::Spot;
use crate::lab::files::limits::size_in_words;
use crate::lab::files::sample;
use crate::lab::files::scene::bars;
use crate::lab::files::shards::{Condition, Shard, ShardSet};
use crate::lab::text::phrases::{named, subject};

pub fn edit<S: Storage>(
    storage: &S,
    set: &mut ShardSet<S::Content>,
    spot: Option<Spot>,
) -> Result<Finding<S::Content>> {
    let sample = set.original.as_ref().filter(|whole| whole.is_sample);
    let File { name, content } =
        sample.ok_or("only the sample picture can be edited")?.file.clone();
    let mut before = Vec::new();
    storage.reader(&content).read_to_end(&mut before)?;
    let mut after = before.clone();
    sample::paint(&mut after, spot.unwrap_or_else(|| anywhere(&before)));
    let mut patches = vec![Vec::new(); set.shape.n];
    let file = file_code(set.shape)?.patches_stream(&before[..], &after[..], &mut patches)?;

    storage.expect(set.total_bytes());
    let mut exchanges = Vec::new();
    for (node, (lay_out_nodes, patch)) in set.nodes.iter_mut().zip(&patches).enumerate() {
        exchanges.push(match lay_out_nodes {
            Some(shard) => send(storage, node, shard, patch)?,
            None => Exchange { node, standing: Standing::Silent, bytes: 0, writes: Vec::new() },
        });
    }
    // An error leaves the page's own shards as they were.
    let patched = exchanges.iter().filter(|with| with.standing == Standing::Patched).count();
    if patched < set.shape.k {
        let (k, able) = (set.shape.k, counted(patched, "shard"));
        return Err(
            format!("{able} could take a patch, and the new version would need k = {k}").into()
        );
    }
    let whole = storage.whole(File { name, content: storage.store(&after)? })?;
    (set.original, set.version) = (Some(Whole { is_sample: true, ..whole }), Some(version(file)));
    let changed = before.iter().zip(&after).filter(|(old, new)| old != new).count();
    Ok(finding(set, changed, exchanges))
}

/// A spot that differs from one version to the next, away from the edges.
fn anywhere(picture: &[u8]) -> Spot {
    let digest = blake3::hash(picture);
    [0, 1].map(|at| 100 + 3 * usize::from(digest.as_bytes()[at]))
}

fn send<S: Storage>(
    storage: &S,
    node: usize,
    shard: &mut Shard<S::Content>,
    patch: &[u8],
) -> Result<Exchange> {
    let (old, mut new) = (storage.reader(&shard.file.content), S::Writer::default());
    let bytes = patch.len() as u64;
    if bytes::apply_patch_stream(old, Cursor::new(patch), &mut new).is_err() {
        return Ok(Exchange { node, standing: Standing::Refused, bytes, writes: Vec::new() });
    }
    let file = File { name: shard.file.name.clone(), content: storage.finish(new)? };
    *shard = Shard::new(file, Condition::Intact);
    let writes = bytes::inspect_patch(Cursor::new(patch))?.writes;
    let writes = writes.into_iter().map(|range| [range.start, range.end]).collect();
    Ok(Exchange { node, standing: Standing::Patched, bytes, writes })
}

fn finding<C>(set: &ShardSet<C>, changed: usize, exchanges: Vec<Exchange>) -> Finding<C> {
    let nodes = |is_wanted: &dyn Fn(&Exchange) -> bool| -> Vec<usize> {
        exchanges.iter().filter(|with| is_wanted(with)).map(|with| with.node).collect()
    };
    // The last span that a patch writes is the trailer.
    let data = exchanges.iter().flat_map(|with| with.writes.iter().rev().skip(1));
    let rewritten: u64 = data.map(|[start, end]| end - start).sum();
    let (sent, receivers) =
        (exchanges.iter().map(|with| with.bytes).sum(), nodes(&|with| with.bytes > 0));
    let what = format!(
        "The dot changes {} of the picture, and the patches rewrite {} of data, on {}.",
        size_in_words(changed as u64),
        size_in_words(rewritten),
        named("node", &nodes(&|with| with.writes.len() > 1)),
    );
    let mut why = format!(
        "Nothing is written but {{suspect:those bytes}} and the digests that end each shard. To survive \
         {}, any code must store a change on at least {} nodes.",
        counted(set.shape.n - set.shape.k, "lost shard"),
        set.shape.n - set.shape.k + 1
    );
    let refusers = nodes(&|with| with.standing == Standing::Refused);
    if !refusers.is_empty() {
        let refused =
            subject("node", &refusers, "is damaged, and refused", "are damaged, and refused");
        let way = match nodes(&|with| with.standing == Standing::Patched).len() < set.shape.d {
            true => "too few have the new version for a repair, but whole shards can restore it",
            false => "a repair will bring the new version",
        };
        why += &format!(" {{lie:{refused}}}: {way}.");
    }
    let rows = [
        ("These patches", sent, receivers.len()),
        ("Whole shards", set.shard_len * receivers.len() as u64, receivers.len()),
        ("The edit", changed as u64, 1),
    ];
    Finding {
        is_recovered: None,
        what,
        why,
        party: "Writer".into(),
        traffic: format!(
            "patches for {}: {}",
            counted(receivers.len(), "node"),
            size_in_words(sent)
        ),
        exchanges,
        exhibit: bars("Bytes moved", &rows),
        decoded: None,
        restorable: None,
    }
}
