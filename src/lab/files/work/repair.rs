//! Making one node's shard again: from helpers' pieces, or else from whole shards.

use std::io::{self, Write};

use super::decode::{cause, gather};
use super::encode::file_code;
use super::storage::{Result, Storage};
use crate::bytes::{self, RepairReport};
use crate::codec::error::counted;
use crate::codec::parameters::Shape;
use crate::lab::files::content::{Content, File};
use crate::lab::files::finding::{Exchange, Finding, Standing};
use crate::lab::files::job::Job;
use crate::lab::files::limits::size_in_words;
use crate::lab::files::names::shard_name;
use crate::lab::files::scene::bars;
use crate::lab::files::shards::{Condition, Shard, ShardSet};
use crate::lab::text::phrases::named;

/// Asks d helpers, then one more at a time until their pieces give a shard that verifies.
pub fn repair<S: Storage>(
    storage: &S,
    set: &mut ShardSet<S::Content>,
    lost: usize,
) -> Result<Finding<S::Content>> {
    check_node(set.shape, lost)?;
    let d = set.shape.d;
    let digest = set.version.as_ref().map(|version| version.digest.parse()).transpose()?;
    storage.expect(3 * set.shard_len * d as u64 / 2);
    let (mut exchanges, mut pieces, mut rebuilt) = (Vec::new(), Vec::new(), None);
    for (node, lay_out_nodes) in set.nodes.iter().enumerate().filter(|&(node, _)| node != lost) {
        let piece =
            lay_out_nodes.as_ref().map(|shard| piece(storage, shard, lost)).transpose()?.flatten();
        let standing = if piece.is_some() { Standing::Helped } else { Standing::Silent };
        let bytes = piece.as_ref().map_or(0, Content::size);
        exchanges.push(Exchange { node, standing, bytes, writes: Vec::new() });
        pieces.extend(piece);
        if standing == Standing::Helped && pieces.len() >= d {
            let mut readers: Vec<_> = pieces.iter().map(|piece| storage.reader(piece)).collect();
            let mut shard = S::Writer::default();
            match bytes::repair_pinned_stream(&mut readers, &mut shard, digest) {
                Ok(report) => rebuilt = Some((storage.finish(shard)?, report)),
                Err(bytes::Error::Io(error)) => return Err(error.into()),
                Err(_) => continue,
            }
            break;
        }
    }
    let Some((content, report)) = rebuilt else { return Ok(failed(set, lost, exchanges)) };
    store(set, lost, content);
    Ok(repaired(set, &report, exchanges))
}

/// `None` from a helper whose shard has lost its trailer or its size.
fn piece<S: Storage>(
    storage: &S,
    shard: &Shard<S::Content>,
    lost: usize,
) -> io::Result<Option<S::Content>> {
    let mut piece = S::Writer::default();
    let made = bytes::helper_piece_stream(storage.reader(&shard.file.content), lost, &mut piece);
    made.ok().map(|()| storage.finish(piece)).transpose()
}

fn repaired<C: Content>(
    set: &ShardSet<C>,
    report: &RepairReport,
    mut exchanges: Vec<Exchange>,
) -> Finding<C> {
    let (mut wrong, mut helpers) = (Vec::new(), 0);
    for with in exchanges.iter_mut().filter(|with| with.standing == Standing::Helped) {
        if report.bad.iter().any(|bad| bad.index == helpers) {
            with.standing = Standing::Caught;
            wrong.push(with.node);
        }
        helpers += 1;
    }
    let what = format!(
        "Shard {} is rebuilt from the pieces of {}, and matches the digest that they keep for it.",
        report.shard.node,
        counted(helpers, "helper")
    );
    let mut why = match set.shape.alpha() {
        1 => "With {α} = 1, a helper’s piece is as large as its shard.".into(),
        alpha => format!("A helper sends 1 byte for every {{α}} = {alpha} that it stores."),
    };
    why += " Reed–Solomon would fetch as much as the whole file.";
    let (empty, alpha) =
        (file_code(set.shape).map_or(0, |code| code.shard_len(0)), set.shape.alpha());
    if set.shard_len < (alpha as u64 + 1) * empty {
        why += " But this file is so small that a piece is mostly digests.";
    }
    if !wrong.is_empty() {
        why += &format!(" What came from {{lie:{}}} was wrong.", named("node", &wrong));
    }
    let silent = exchanges.iter().filter(|with| with.standing == Standing::Silent);
    let silent: Vec<usize> = silent.map(|with| with.node).collect();
    if !silent.is_empty() {
        why += &format!(" No piece came from {}.", named("node", &silent));
    }
    Finding { is_recovered: Some(true), what, why, ..traffic(set, exchanges) }
}

fn failed<C: Content>(set: &ShardSet<C>, lost: usize, exchanges: Vec<Exchange>) -> Finding<C> {
    let Shape { k, d, .. } = set.shape;
    let cause = match exchanges.iter().filter(|with| with.standing == Standing::Helped).count() {
        0 => format!("it takes d = {d} helpers, and none can send a piece"),
        sent if sent < d => format!("it takes d = {d} helpers, and only {sent} can send a piece"),
        sent => format!("of the {} sent, too many are wrong", counted(sent, "piece")),
    };
    let may_restore = set.on_nodes().count() >= k;
    let why = match may_restore {
        true => {
            format!("Any {{k}} = {k} intact shards can still restore it, by way of the whole file.")
        }
        false => format!("Even the whole file takes {{k}} = {k} shards, and fewer are here."),
    };
    let (what, restorable) = (Job::<C>::Repair(lost).failure(&cause), may_restore.then_some(lost));
    Finding { what, why, restorable, ..traffic(set, exchanges) }
}

/// A finding that says only what was moved.
fn traffic<C>(set: &ShardSet<C>, exchanges: Vec<Exchange>) -> Finding<C> {
    let moved = exchanges.iter().map(|with| with.bytes).sum();
    let senders = exchanges.iter().filter(|with| with.bytes > 0).count();
    let mut rows = vec![("This repair", moved, senders)];
    rows.extend(set.version.as_ref().map(|version| ("Reed–Solomon", version.len, set.shape.k)));
    rows.push(("The shard", set.shard_len, 1));
    Finding {
        is_recovered: Some(false),
        what: String::new(),
        why: String::new(),
        party: "{Newcomer}".into(),
        traffic: format!("asked {}: {}", counted(exchanges.len(), "node"), size_in_words(moved)),
        exchanges,
        exhibit: bars("Bytes moved", &rows),
        decoded: None,
        restorable: None,
    }
}

/// Collects the file and encodes it again, keeping one shard.
pub fn restore<S: Storage>(
    storage: &S,
    set: &mut ShardSet<S::Content>,
    lost: usize,
) -> Result<Finding<S::Content>> {
    check_node(set.shape, lost)?;
    let mut others = set.clone();
    others.nodes[lost] = None;
    let gathered = gather(storage, &others, Some(lost))?;
    let mut finding = gathered.finding(&others);
    let file = match gathered.result {
        Ok((file, _)) => file,
        Err(error) => {
            finding.what = Job::<S::Content>::Restore(lost).failure(&cause(&error));
            return Ok(finding);
        }
    };
    let (mut shard, mut sinks) = (S::Writer::default(), vec![io::sink(); set.shape.n - 1]);
    let mut outputs: Vec<&mut dyn Write> = sinks.iter_mut().map(|sink| sink as _).collect();
    outputs.insert(lost, &mut shard);
    file_code(set.shape)?.encode_stream(storage.reader(&file), &mut outputs)?;
    store(set, lost, storage.finish(shard)?);
    finding.what =
        format!("Shard {lost} is restored: the whole file was decoded, and encoded again.");
    Ok(finding)
}

fn check_node(shape: Shape, node: usize) -> Result<()> {
    if node < shape.n { Ok(()) } else { Err(format!("these shards have no node {node}").into()) }
}

fn store<C>(set: &mut ShardSet<C>, node: usize, content: C) {
    let file = File { name: shard_name(&set.name, node), content };
    set.nodes[node] = Some(Shard::new(file, Condition::Rebuilt));
}
