//! All that the Files tab holds, and every way in which it changes.

use super::content::{Content, File};
use super::finding::Finding;
use super::harm::Harm;
use super::job::{Job, Outcome, Task};
use super::shards::ShardSet;
use crate::codec::parameters::Shape;

#[derive(Clone)]
pub enum Action<C> {
    /// The code of the form.
    UseCode(Shape),
    /// Jobs are done in the order in which they were asked for.
    Ask(Job<C>),
    Cancel,
    /// Opens a node's panel, or closes it.
    Select(Option<usize>),
    Harm(usize, Harm),
    ScratchAll,
    /// Brings a set that was put aside into view.
    Show(usize),
    Forget(usize),
    /// Files that did not reach the page, and why.
    Refuse(String),
}

/// What the worker has to say of the task in hand.
pub enum Report<C> {
    Progress(f64),
    Done(Box<Outcome<C>>),
    Failed(String),
}

pub struct Files<C> {
    /// The first is on view. The rest are put aside, and stay until the user forgets them.
    pub sets: Vec<ShardSet<C>>,
    pub selected: Option<usize>,
    /// It stands until a shard changes.
    pub finding: Option<Finding<C>>,
    pub note: String,
    pub refusal: String,
    /// For the page to take and save.
    pub download: Option<File<C>>,
    /// The share of the first job that is done.
    pub progress: f64,
    /// When this changes, the task in hand is void, and `task` is the one to do.
    pub turn: usize,
    jobs: Vec<Job<C>>,
    shape: Option<Shape>,
    harms: usize,
}

impl<C> Default for Files<C> {
    fn default() -> Files<C> {
        let (sets, selected, finding, note, refusal, download) = Default::default();
        let (progress, turn, jobs, shape, harms) = Default::default();
        Files {
            sets,
            selected,
            finding,
            note,
            refusal,
            download,
            progress,
            turn,
            jobs,
            shape,
            harms,
        }
    }
}

impl<C: Content> Files<C> {
    pub fn running(&self) -> Option<&Job<C>> {
        self.jobs.first()
    }

    /// No job starts before the form has told its code.
    pub fn task(&self) -> Option<Task<C>> {
        Some(Task { job: self.running()?.clone(), shape: self.shape?, sets: self.sets.clone() })
    }

    pub fn apply(&mut self, action: Action<C>) {
        match action {
            Action::UseCode(shape) if self.shape == Some(shape) => {}
            Action::UseCode(shape) => {
                self.shape = Some(shape);
                self.refusal.clear();
                self.jobs.retain(|job| !matches!(job, Job::Recode));
                self.follow_code();
            }
            Action::Ask(Job::Open(files)) if files.is_empty() => {}
            Action::Ask(job) => self.ask(job),
            Action::Cancel => {
                self.jobs.clear();
                self.next_turn();
            }
            Action::Select(node) => self.selected = node.filter(|_| node != self.selected),
            Action::Harm(node, harm) => self.harm(node, node + 1, harm),
            Action::ScratchAll => self.harm(0, usize::MAX, Harm::Scratch),
            Action::Show(index) if index < self.sets.len() => {
                self.sets.swap(0, index);
                (self.selected, self.finding, self.note) = Default::default();
                self.jobs.retain(Job::is_intake);
                self.follow_code();
            }
            Action::Forget(index) if (1..self.sets.len()).contains(&index) => {
                self.sets.remove(index);
                self.next_turn();
            }
            Action::Show(_) | Action::Forget(_) => {}
            Action::Refuse(cause) => self.refusal = Job::<C>::Drop(Vec::new()).failure(&cause),
        }
    }

    pub fn hear(&mut self, report: Report<C>) {
        let Some(job) = self.running() else { return };
        match report {
            Report::Progress(share) => return self.progress = share,
            Report::Failed(cause) => self.refusal = job.failure(&cause),
            Report::Done(outcome) if outcome.download.is_some() => self.download = outcome.download,
            Report::Done(outcome) => {
                let Outcome { sets, finding, note, .. } = *outcome;
                // Only a job with no finding puts other shards on view.
                self.selected = self.selected.filter(|_| finding.is_some());
                (self.sets, self.finding, self.note) = (sets, finding, note);
            }
        }
        self.jobs.remove(0);
        self.next_turn();
    }

    fn ask(&mut self, job: Job<C>) {
        self.refusal.clear();
        // One who chooses another file before the first is encoded has changed their mind.
        let is_protect = |job: &Job<C>| matches!(job, Job::Protect(_));
        let replaces = is_protect(&job) && self.running().is_some_and(is_protect);
        if replaces {
            self.jobs.remove(0);
        }
        if replaces || self.jobs.is_empty() {
            self.next_turn();
        }
        self.jobs.push(job);
    }

    /// Shards that were made here are made again when the code changes.
    fn follow_code(&mut self) {
        let is_stale = |set: &ShardSet<C>| set.original.is_some() && Some(set.shape) != self.shape;
        if self.sets.first().is_some_and(is_stale) && !self.jobs.iter().any(Job::is_intake) {
            self.jobs = vec![Job::Recode];
        }
        self.next_turn();
    }

    fn harm(&mut self, first: usize, end: usize, harm: Harm) {
        let Some(set) = self.sets.first_mut() else { return };
        for lay_out_nodes in set.nodes.iter_mut().take(end).skip(first) {
            self.harms += 1;
            harm.befall(lay_out_nodes, self.harms);
        }
        self.finding = None;
        self.jobs.retain(|job| job.is_intake() || matches!(job, Job::Recode));
        self.next_turn();
    }

    fn next_turn(&mut self) {
        (self.turn, self.progress) = (self.turn + 1, 0.0);
    }
}
