//! The Files tab, driven as a user would, with vectors for blobs and no worker between.

mod edits;
mod opening;
mod state;
mod truth;
mod zips;

use std::io::{self, Cursor};
use std::rc::Rc;

use crate::Kind;
use crate::bytes::FileCode;
use crate::codec::parameters::Shape;
use crate::lab::files::archive::pack;
use crate::lab::files::content::{Content, File};
use crate::lab::files::finding::{Finding, Standing};
use crate::lab::files::job::Job;
use crate::lab::files::names::shard_name;
use crate::lab::files::shards::{Condition, ShardSet};
use crate::lab::files::state::{Action, Files, Report};
use crate::lab::files::work::run::run;
use crate::lab::files::work::storage::Storage;

type Bytes = Rc<[u8]>;

impl Content for Bytes {
    fn of(bytes: &[u8]) -> Option<Bytes> {
        Some(bytes.into())
    }

    fn joined(parts: &[Bytes]) -> Option<Bytes> {
        Some(parts.concat().into())
    }

    fn part(&self, start: u64, end: u64) -> Option<Bytes> {
        Some(self[start as usize..end as usize].into())
    }

    fn size(&self) -> u64 {
        self.len() as u64
    }
}

struct Memory;

impl Storage for Memory {
    type Content = Bytes;
    type Reader = Cursor<Bytes>;
    type Writer = Vec<u8>;

    fn reader(&self, content: &Bytes) -> Cursor<Bytes> {
        Cursor::new(content.clone())
    }

    fn finish(&self, writer: Vec<u8>) -> io::Result<Bytes> {
        Ok(writer.into())
    }

    fn typed(&self, content: Bytes, _: &str) -> Bytes {
        content
    }

    fn expect(&self, _: u64) {}
}

const SMALL: Shape = Shape { kind: Kind::Msr, n: 5, k: 3, d: 4 };
const USUAL: Shape = Shape { kind: Kind::Msr, n: 10, k: 4, d: 6 };

struct Tab(Files<Bytes>);

impl Tab {
    fn new(shape: Shape) -> Tab {
        let mut tab = Tab(Files::default());
        tab.act(Action::UseCode(shape));
        tab
    }

    fn with_sample(shape: Shape) -> Tab {
        let mut tab = Tab::new(shape);
        tab.ask(Job::Protect(None));
        tab
    }

    /// Takes the action, and does every job that is then waiting.
    fn act(&mut self, action: Action<Bytes>) {
        self.0.apply(action);
        while let Some(task) = self.0.task() {
            self.0.hear(match run(&Memory, task) {
                Ok(outcome) => Report::Done(Box::new(outcome)),
                Err(error) => Report::Failed(error.to_string()),
            });
        }
    }

    fn ask(&mut self, job: Job<Bytes>) {
        self.act(Action::Ask(job));
    }

    fn drop_files(&mut self, files: &[File<Bytes>]) {
        self.ask(Job::Drop(files.to_vec()));
    }

    fn set(&self) -> &ShardSet<Bytes> {
        self.0.sets.first().unwrap_or_else(|| panic!("no shards: {}", self.0.refusal))
    }

    fn finding(&self) -> &Finding<Bytes> {
        self.0.finding.as_ref().unwrap_or_else(|| panic!("no finding: {}", self.0.refusal))
    }

    /// A letter for each node: intact, rebuilt, damaged, or a dot for none.
    fn cards(&self) -> String {
        let letter = |condition| match condition {
            Some(Condition::Intact) => 'i',
            Some(Condition::Rebuilt) => 'r',
            Some(Condition::Damaged) => 'd',
            None => '.',
        };
        self.set()
            .nodes
            .iter()
            .map(|lay_out_nodes| letter(lay_out_nodes.as_ref().map(|shard| shard.condition)))
            .collect()
    }

    fn nodes(&self, standing: Standing) -> Vec<usize> {
        let exchanges = self.finding().exchanges.iter();
        exchanges.filter(|with| with.standing == standing).map(|with| with.node).collect()
    }

    fn decoded(&mut self) -> File<Bytes> {
        self.ask(Job::Decode);
        let finding = self.finding();
        finding.decoded.clone().unwrap_or_else(|| panic!("{}", finding.what)).file
    }
}

fn file(name: &str, bytes: &[u8]) -> File<Bytes> {
    File { name: name.into(), content: bytes.into() }
}

fn noise(len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    blake3::Hasher::new().update(&len.to_le_bytes()).finalize_xof().fill(&mut bytes);
    bytes
}

fn shards_of(name: &str, bytes: &[u8], Shape { kind, n, k, d }: Shape) -> Vec<File<Bytes>> {
    let shards = FileCode::new(kind, n, k, d).unwrap().encode(bytes);
    shards.iter().enumerate().map(|(node, shard)| file(&shard_name(name, node), shard)).collect()
}

fn zipped(files: &[File<Bytes>]) -> Vec<u8> {
    let mut zip = Vec::new();
    pack(files.iter().map(|file| (file.name.clone(), &file.content[..])), &mut zip).unwrap();
    zip
}
