//! The Files tab, driven as a user would, with vectors for blobs and no worker between.

mod archives;
mod edits;
mod opening;
mod sizes;
mod state;
mod truth;
mod zips;

use std::io::{self, Cursor};
use std::ops::Range;
use std::rc::Rc;

use crate::Kind;
use crate::bytes::FileCode;
use crate::codec::parameters::Shape;
use crate::lab::files::archive::zip_writer::{splice, write_zip};
use crate::lab::files::command::FileCommand;
use crate::lab::files::damage::Damage;
use crate::lab::files::data::{FileData, NamedFile};
use crate::lab::files::display::commands::{failure_sentence, skipped_note};
use crate::lab::files::display::findings;
use crate::lab::files::finding::{Finding, TransferStatus, nodes_with};
use crate::lab::files::names::shard_name;
use crate::lab::files::shards::{Shard, ShardHealth, ShardSet};
use crate::lab::files::state::{FilesAction, FilesState};
use crate::lab::files::work::file_io::FileIo;
use crate::lab::files::work::run::run;

type MemoryData = Rc<[u8]>;

impl FileData for MemoryData {
    fn from_bytes(bytes: &[u8]) -> Option<MemoryData> {
        Some(bytes.into())
    }

    fn concat(parts: &[MemoryData]) -> Option<MemoryData> {
        Some(parts.concat().into())
    }

    fn slice(&self, range: Range<u64>) -> Option<MemoryData> {
        Some(self[range.start as usize..range.end as usize].into())
    }

    fn size(&self) -> u64 {
        self.len() as u64
    }
}

struct MemoryIo;

impl FileIo for MemoryIo {
    type Data = MemoryData;
    type Reader = Cursor<MemoryData>;
    type Writer = Vec<u8>;

    fn reader(&self, data: &MemoryData) -> Cursor<MemoryData> {
        Cursor::new(data.clone())
    }

    fn finish(&self, writer: Vec<u8>) -> io::Result<MemoryData> {
        Ok(writer.into())
    }

    fn with_media_type(&self, data: MemoryData, _: &str) -> MemoryData {
        data
    }

    fn expect_to_read(&self, _: u64) {}
}

const SMALL: Shape = Shape { kind: Kind::Msr, n: 5, k: 3, d: 4 };
const USUAL: Shape = Shape { kind: Kind::Msr, n: 10, k: 4, d: 6 };

struct TestTab(FilesState<MemoryData>);

impl TestTab {
    fn new(shape: Shape) -> TestTab {
        let mut tab = TestTab(FilesState::default());
        tab.dispatch(FilesAction::SetCode(shape));
        tab
    }

    fn with_sample(shape: Shape) -> TestTab {
        let mut tab = TestTab::new(shape);
        tab.run(FileCommand::EncodeSample);
        tab
    }

    /// Applies the action, and runs every command that is then waiting. Returns the last download.
    fn dispatch(&mut self, action: FilesAction<MemoryData>) -> Option<NamedFile<MemoryData>> {
        let mut download = self.0.apply(action);
        while let Some(request) = self.0.request() {
            let result = Box::new(run(&MemoryIo, request));
            download = self.0.apply(FilesAction::Finished(self.0.request_id(), result));
        }
        download
    }

    fn run(&mut self, command: FileCommand<MemoryData>) {
        self.dispatch(FilesAction::Run(command));
    }

    fn damage(&mut self, nodes: Range<usize>, damage: Damage) {
        for node in nodes {
            self.dispatch(FilesAction::DamageShard(node, damage));
        }
    }

    fn drop_files(&mut self, files: &[NamedFile<MemoryData>]) {
        self.run(FileCommand::OpenOrEncode(files.to_vec()));
    }

    fn download_zip(&mut self) -> NamedFile<MemoryData> {
        let zip = self.dispatch(FilesAction::Run(FileCommand::Zip));
        zip.unwrap_or_else(|| panic!("no zip: {}", self.failure()))
    }

    fn set(&self) -> &ShardSet<MemoryData> {
        self.0.current_set().unwrap_or_else(|| panic!("no shards: {}", self.failure()))
    }

    fn finding(&self) -> &Finding<MemoryData> {
        self.0.finding.as_ref().unwrap_or_else(|| panic!("no finding: {}", self.failure()))
    }

    fn failure(&self) -> String {
        let failed = self.0.failure.as_ref();
        failed.map(|failed| failure_sentence(&failed.command, &failed.error)).unwrap_or_default()
    }

    fn note(&self) -> String {
        skipped_note(&self.0).unwrap_or_default()
    }

    fn headline(&self) -> String {
        findings::headline(self.finding(), self.set())
    }

    fn explanation(&self) -> String {
        findings::explanation(self.finding(), self.set()).source().into()
    }

    fn traffic(&self) -> String {
        findings::traffic(Some(self.finding()), self.set().shape.n)
    }

    /// A letter for each node: intact, rebuilt, damaged, or a dot for none.
    fn cards(&self) -> String {
        let letter = |held: &Option<Shard<_>>| match held.as_ref().map(|shard| shard.health) {
            Some(ShardHealth::Intact) => 'i',
            Some(ShardHealth::Rebuilt) => 'r',
            Some(ShardHealth::Damaged) => 'd',
            None => '.',
        };
        self.set().nodes.iter().map(letter).collect()
    }

    fn nodes(&self, status: TransferStatus) -> Vec<usize> {
        nodes_with(status, self.finding().transfers())
    }

    fn decoded(&mut self) -> NamedFile<MemoryData> {
        self.run(FileCommand::Decode);
        let decoded = self.finding().decoded_file();
        decoded.unwrap_or_else(|| panic!("{}", self.headline())).file.clone()
    }
}

fn file(name: &str, bytes: &[u8]) -> NamedFile<MemoryData> {
    NamedFile { name: name.into(), data: bytes.into() }
}

fn noise(len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    blake3::Hasher::new().update(&len.to_le_bytes()).finalize_xof().fill(&mut bytes);
    bytes
}

fn shards_of(
    name: &str,
    bytes: &[u8],
    Shape { kind, n, k, d }: Shape,
) -> Vec<NamedFile<MemoryData>> {
    let shards = FileCode::new(kind, n, k, d).unwrap().encode(bytes);
    shards.iter().enumerate().map(|(node, shard)| file(&shard_name(name, node), shard)).collect()
}

fn zipped(files: &[NamedFile<MemoryData>]) -> Vec<u8> {
    let mut zip = Vec::new();
    let files = files.iter().map(|file| (file.name.clone(), &file.data[..]));
    let overwrites = write_zip(files, &mut zip).unwrap();
    splice(&MemoryData::from(zip), overwrites).unwrap().to_vec()
}
