//! Asking the nodes for shards until the file is whole, and telling how that went.

use std::io;

use super::encode::{file_code, version};
use super::storage::{Result, Storage};
use crate::bytes::{self, BadInput, DecodeReport, Fault};
use crate::codec::error::counted;
use crate::lab::files::content::{Content, File};
use crate::lab::files::finding::{Exchange, Finding, Standing};
use crate::lab::files::job::Job;
use crate::lab::files::limits::size_in_words;
use crate::lab::files::scene::bars;
use crate::lab::files::shards::{Shard, ShardSet};
use crate::lab::text::html::escaped;
use crate::lab::text::phrases::{named, subject};

/// A collection, whether or not it gave the file.
pub struct Gathered<C> {
    pub result: std::result::Result<(C, DecodeReport), bytes::Error>,
    /// How many of the set's `seats` were asked.
    asked: usize,
    /// The node that collects, if one does. It does not ask itself.
    newcomer: Option<usize>,
}

/// The nodes in order, and then the spares.
fn seats<C>(set: &ShardSet<C>) -> impl Iterator<Item = Option<&Shard<C>>> {
    set.nodes.iter().map(Option::as_ref).chain(set.spares.iter().map(Some))
}

/// The newcomer's seat must be empty.
pub fn gather<S: Storage>(
    storage: &S,
    set: &ShardSet<S::Content>,
    newcomer: Option<usize>,
) -> Result<Gathered<S::Content>> {
    let (mut asked, reader) = (0, |shard: &Shard<_>| storage.reader(&shard.file.content));
    let result = if let Some(version) = &set.version {
        let is_easy = set.on_nodes().take(set.shape.k).all(Shard::is_sound);
        storage.expect(set.shard_len * set.shape.k as u64 * if is_easy { 1 } else { 4 });
        let answers = seats(set).inspect(|_| asked += 1);
        let answers = answers
            .map(|lay_out_nodes| lay_out_nodes.map(reader).ok_or(io::ErrorKind::NotFound.into()));
        bytes::collect_stream(answers, || Ok(S::Writer::default()), version.digest.parse()?)
            .map(|collected| (collected.output, collected.report))
    } else {
        // With no digest to go by, only all the shards together can tell which file they hold.
        storage.expect(2 * set.total_bytes());
        asked = seats(set).count();
        let places: Vec<usize> = seats(set)
            .enumerate()
            .filter_map(|(at, lay_out_nodes)| lay_out_nodes.and(Some(at)))
            .collect();
        let (mut readers, mut file) =
            (set.all().map(reader).collect::<Vec<_>>(), S::Writer::default());
        bytes::decode_stream(&mut readers, &mut file, None).map(|mut report| {
            report.bad.iter_mut().for_each(|bad| bad.index = places[bad.index]);
            (file, report)
        })
    };
    let result = result.and_then(|(file, report)| Ok((storage.finish(file)?, report)));
    Ok(Gathered { result, asked, newcomer })
}

impl<C: Content> Gathered<C> {
    fn fault(&self, lay_out_nodes: usize) -> Option<Fault> {
        let bad: &[BadInput] = self.result.as_ref().map_or(&[], |(_, report)| &report.bad);
        bad.iter().find(|bad| bad.index == lay_out_nodes).map(|bad| bad.fault)
    }

    /// The shards that were sent, with their seats.
    fn sent<'a>(&self, set: &'a ShardSet<C>) -> impl Iterator<Item = (usize, &'a Shard<C>)> {
        seats(set)
            .take(self.asked)
            .enumerate()
            .filter_map(|(at, lay_out_nodes)| Some((at, lay_out_nodes?)))
    }

    /// A finding with all that a collection has to show. Its sentence is the caller's to write.
    pub fn finding(&self, set: &ShardSet<C>) -> Finding<C> {
        let (party, label) = match self.newcomer {
            Some(_) => ("{Newcomer}", "This restore"),
            None => ("{Collector}", "This decode"),
        };
        let exchange = |(node, lay_out_nodes): (usize, &Option<Shard<C>>)| Exchange {
            node,
            standing: match (lay_out_nodes, self.fault(node)) {
                (None, _) => Standing::Silent,
                (Some(_), Some(_)) => Standing::Caught,
                (Some(_), None) => Standing::Read,
            },
            bytes: lay_out_nodes.as_ref().map_or(0, |shard| shard.file.content.size()),
            writes: Vec::new(),
        };
        let asked = set.nodes.iter().take(self.asked).enumerate();
        let others = asked.filter(|&(node, _)| Some(node) != self.newcomer);
        let exchanges: Vec<_> = others.map(exchange).collect();
        let moved = self.sent(set).map(|(_, shard)| shard.file.content.size()).sum();
        let mut rows = vec![
            (label, moved, self.sent(set).count()),
            ("Every shard", set.total_bytes(), set.all().count()),
        ];
        rows.extend(set.version.as_ref().map(|version| ("The file", version.len, 1)));
        let spares = match self.asked.saturating_sub(set.shape.n) {
            0 => String::new(),
            count => format!(" and {}", counted(count, "spare")),
        };
        let (asked, n) = (exchanges.len(), set.shape.n);
        Finding {
            is_recovered: Some(self.result.is_ok()),
            what: String::new(),
            why: self.reason(set, &exchanges),
            party: party.into(),
            traffic: format!("asked {asked} of {n} nodes{spares}: {}", size_in_words(moved)),
            exchanges,
            exhibit: bars("Bytes moved", &rows) + &self.bad_shards(set),
            decoded: None,
            restorable: None,
        }
    }

    fn reason(&self, set: &ShardSet<C>, exchanges: &[Exchange]) -> String {
        let (k, stripe) = (set.shape.k, counted(set.shape.message_length(), "byte"));
        let nodes = |standing| -> Vec<usize> {
            exchanges
                .iter()
                .filter(|with| with.standing == standing)
                .map(|with| with.node)
                .collect()
        };
        let (silent, caught) = (nodes(Standing::Silent), nodes(Standing::Caught));
        let intact = self.sent(set).filter(|&(at, _)| self.fault(at).is_none()).count();
        if self.result.is_err() {
            let room = set.shape.n - k;
            return format!(
                "The file comes back if {{k}} = {k} shards are intact, or if every {{stripe}} has \
                 2·wrong + missing ≤ n − k = {room}."
            );
        }
        if intact < k {
            return format!(
                "Fewer than {{k}} = {k} of the shards read were intact. But damage counts by the \
                 {{stripe}}: every {stripe} of the file are coded on their own, and each stripe was \
                 still right on enough nodes."
            );
        }
        if set.version.is_none() {
            return "No shard could tell the file’s {digest} alone, so all were read.".into();
        }
        let mut reason =
            format!("Beyond the first {{k}} = {k}, a node is asked only if it is needed.");
        if !silent.is_empty() {
            reason += &format!(" {}.", subject("node", &silent, "has no shard", "have no shards"));
        }
        if !caught.is_empty() {
            reason += &format!(" Digests gave away {{lie:{}}}.", named("node", &caught));
        }
        reason
    }

    /// Those that the decoder named, and those that the page knows of and the decoder never saw.
    fn bad_shards(&self, set: &ShardSet<C>) -> String {
        let item = |(at, lay_out_nodes): (usize, Option<&Shard<C>>)| {
            let shard = lay_out_nodes?;
            let trouble = match self.fault(at) {
                Some(Fault::Unrecognised) => "is not recognisable as a shard".into(),
                Some(Fault::Stray) => "is of another version of the file".into(),
                Some(fault) => fault.to_string(),
                None if shard.is_sound() => return None,
                None if at < self.asked => "is damaged".into(),
                None => "was not asked for, but is damaged".to_string(),
            };
            Some(format!("<li><b translate=no>{}</b> {trouble}</li>", escaped(&shard.file.name)))
        };
        let items: Vec<String> = seats(set).enumerate().filter_map(item).collect();
        if items.is_empty() {
            return String::new();
        }
        let title = counted(items.len(), "bad shard");
        format!("<h3>{title}</h3><ul class=bad-shards>{}</ul>", items.concat())
    }
}

/// Why there is no file, in the page's words where the library's would be about a list.
pub fn cause(error: &bytes::Error) -> String {
    match error {
        bytes::Error::Empty | bytes::Error::Unusable(_) | bytes::Error::NoSuchFile(_) => {
            "no shard is left that can say which file it belongs to".into()
        }
        error => error.to_string(),
    }
}

pub fn decode<S: Storage>(
    storage: &S,
    set: &mut ShardSet<S::Content>,
) -> Result<Finding<S::Content>> {
    let gathered = gather(storage, set, None)?;
    let mut finding = gathered.finding(set);
    match gathered.result {
        Ok((content, report)) => {
            finding.what = format!("{} is back, and matches the digest in its shards.", set.name);
            finding.decoded = Some(storage.whole(File { name: set.name.clone(), content })?);
            set.shard_len = file_code(set.shape)?.shard_len(report.file.len);
            set.version = Some(version(report.file));
        }
        Err(error) => finding.what = Job::<S::Content>::Decode.failure(&cause(&error)),
    }
    Ok(finding)
}
