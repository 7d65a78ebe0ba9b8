//! The state of the Files tab, and the reducer that is the only way to change it.
//!
//! A *set* is the shards of one file, and the *current* set is the one on view. `D` is the handle to a file's
//! bytes, a `FileData`.

use std::ops::Range;

use super::command::{FileCommand, FileRequest, FileResponse};
use super::damage::Damage;
use super::data::{FileData, NamedFile};
use super::error::{FileError, FileResult};
use super::finding::{Finding, Transfer};
use super::shards::ShardSet;
use super::skipped::SkippedFile;
use crate::codec::parameters::Shape;

#[derive(Clone)]
pub enum FilesAction<D> {
    /// The form is set to this code.
    SetCode(Shape),
    /// Adds a command to the queue.
    Run(FileCommand<D>),
    /// Stops the running command, and empties the queue.
    Cancel,
    /// Opens a node's panel, or closes it if it is open.
    TogglePanel(usize),
    ClosePanel,
    DamageShard(usize, Damage),
    ScratchEveryShard,
    /// Makes the set at this index the current one.
    ShowSet(usize),
    /// Discards the set at this index, unless it is the current one.
    ForgetSet(usize),
    /// The files of a drop could not be listed.
    DropFailed(FileError),
    /// The worker has done this share of a request, from 0 to 1.
    Progressed(RequestId, f64),
    /// The worker has ended a request, with this result.
    Finished(RequestId, Box<FileResult<FileResponse<D>>>),
}

/// Tells one request from the next, so that a late reply to an abandoned request is ignored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RequestId(usize);

#[derive(Clone)]
pub struct FailedCommand<D> {
    pub command: FileCommand<D>,
    pub error: FileError,
}

#[derive(Clone)]
pub struct FilesState<D> {
    /// The first set is the current one. The rest are put aside until the user forgets them.
    pub sets: Vec<ShardSet<D>>,
    /// The node whose panel is open.
    pub selected_node: Option<usize>,
    /// What the last command found out about the current set. Damage to a shard clears it.
    pub finding: Option<Finding<D>>,
    /// The files that the last command was given and did not open.
    pub skipped: Vec<SkippedFile>,
    /// The last command that failed. A new command or a change of code clears it.
    pub failure: Option<FailedCommand<D>>,
    /// The share of the running command that is done, from 0 to 1.
    pub progress: f64,
    /// The first command is running, and the others wait in the order in which they were given.
    queue: Vec<FileCommand<D>>,
    request_id: RequestId,
    /// The code that the form is set to. It is `None` until the tab is first opened.
    shape: Option<Shape>,
    /// How often a shard has been damaged. The count seeds the next damage, so that each differs.
    damage_count: usize,
}

impl<D> Default for FilesState<D> {
    fn default() -> FilesState<D> {
        FilesState {
            sets: Vec::new(),
            selected_node: None,
            finding: None,
            skipped: Vec::new(),
            failure: None,
            progress: 0.0,
            queue: Vec::new(),
            request_id: RequestId::default(),
            shape: None,
            damage_count: 0,
        }
    }
}

impl<D: FileData> FilesState<D> {
    pub fn current_set(&self) -> Option<&ShardSet<D>> {
        self.sets.first()
    }

    /// The transfers of the finding, if there is one.
    pub fn transfers(&self) -> &[Transfer] {
        self.finding.as_ref().map_or(&[], Finding::transfers)
    }

    pub fn running_command(&self) -> Option<&FileCommand<D>> {
        self.queue.first()
    }

    /// When the id changes, the page must stop its worker and start another on `request()`.
    pub fn request_id(&self) -> RequestId {
        self.request_id
    }

    /// What a worker should be doing now. `None` if there is nothing to do.
    pub fn request(&self) -> Option<FileRequest<D>> {
        let command = self.running_command()?.clone();
        Some(FileRequest { command, shape: self.shape?, sets: self.sets.clone() })
    }

    /// Returns a file if the action finished one that the page must save.
    pub fn apply(&mut self, action: FilesAction<D>) -> Option<NamedFile<D>> {
        match action {
            FilesAction::SetCode(shape) => self.set_code(shape),
            FilesAction::Run(command) => self.enqueue(command),
            FilesAction::Cancel => {
                self.queue.clear();
                self.restart_request();
            }
            FilesAction::TogglePanel(node) => {
                self.selected_node = (self.selected_node != Some(node)).then_some(node);
            }
            FilesAction::ClosePanel => self.selected_node = None,
            FilesAction::DamageShard(node, damage) => self.damage(node..node + 1, damage),
            FilesAction::ScratchEveryShard => self.damage(0..usize::MAX, Damage::Scratch),
            FilesAction::ShowSet(index) => self.show_set(index),
            FilesAction::ForgetSet(index) => self.forget_set(index),
            FilesAction::DropFailed(error) => {
                let command = FileCommand::OpenOrEncode(Vec::new());
                self.failure = Some(FailedCommand { command, error });
            }
            // A reply to an abandoned request is ignored.
            FilesAction::Progressed(id, _) | FilesAction::Finished(id, _)
                if id != self.request_id || self.queue.is_empty() => {}
            FilesAction::Progressed(_, share) => self.progress = share,
            FilesAction::Finished(_, result) => return self.finish_command(*result),
        }
        None
    }

    fn set_code(&mut self, shape: Shape) {
        if self.shape != Some(shape) {
            self.shape = Some(shape);
            self.failure = None;
            self.queue.retain(|command| !matches!(command, FileCommand::Reencode));
            self.reencode_if_stale();
        }
    }

    fn enqueue(&mut self, command: FileCommand<D>) {
        // A file picker that is closed without a choice gives no files.
        if matches!(&command, FileCommand::Open(files) if files.is_empty()) {
            return;
        }
        self.failure = None;
        // A user who chooses another file while one is being encoded no longer wants the first.
        let replaces_running = command.encodes_new_file()
            && self.running_command().is_some_and(FileCommand::encodes_new_file);
        if replaces_running {
            self.queue.remove(0);
        }
        if replaces_running || self.queue.is_empty() {
            self.restart_request();
        }
        self.queue.push(command);
    }

    /// Takes the running command off the queue and applies its result. Returns the zip to save, if it made
    /// one.
    fn finish_command(&mut self, result: FileResult<FileResponse<D>>) -> Option<NamedFile<D>> {
        let command = self.queue.remove(0);
        self.restart_request();
        match result {
            Err(error) => self.failure = Some(FailedCommand { command, error }),
            Ok(FileResponse::Zipped(zip)) => return Some(zip),
            Ok(FileResponse::Loaded { sets, skipped }) => {
                self.sets = sets;
                self.clear_results();
                self.skipped = skipped;
            }
            Ok(FileResponse::Found { set, finding }) => {
                if let Some(current) = self.sets.first_mut() {
                    *current = *set;
                }
                self.finding = Some(finding);
                self.skipped.clear();
            }
        }
        None
    }

    fn show_set(&mut self, index: usize) {
        if index < self.sets.len() {
            self.sets.swap(0, index);
            self.clear_results();
            self.queue.retain(FileCommand::adds_shards);
            self.reencode_if_stale();
        }
    }

    fn forget_set(&mut self, index: usize) {
        if (1..self.sets.len()).contains(&index) {
            self.sets.remove(index);
            // The running request holds a copy of the set, and its response would bring it back.
            self.restart_request();
        }
    }

    fn damage(&mut self, nodes: Range<usize>, damage: Damage) {
        let Some(set) = self.sets.first_mut() else { return };
        for held in set.nodes.iter_mut().take(nodes.end).skip(nodes.start) {
            self.damage_count += 1;
            *held = held.take().and_then(|shard| damage.apply_to(shard, self.damage_count));
        }
        // The finding, and any command that reads the nodes, are about the shards as they were.
        self.finding = None;
        self.queue
            .retain(|command| command.adds_shards() || matches!(command, FileCommand::Reencode));
        self.restart_request();
    }

    /// A set that was encoded on this page follows the form's code. An opened set keeps its own.
    fn reencode_if_stale(&mut self) {
        let is_stale = |set: &ShardSet<D>| set.original.is_some() && Some(set.shape) != self.shape;
        let will_be_replaced = self.queue.iter().any(FileCommand::adds_shards);
        if self.current_set().is_some_and(is_stale) && !will_be_replaced {
            self.queue = vec![FileCommand::Reencode];
        }
        self.restart_request();
    }

    /// Clears what belonged to the set that was current until now.
    fn clear_results(&mut self) {
        self.selected_node = None;
        self.finding = None;
        self.skipped.clear();
    }

    /// Abandons the worker's request, so that the first command in the queue starts afresh.
    fn restart_request(&mut self) {
        self.request_id.0 += 1;
        self.progress = 0.0;
    }
}
