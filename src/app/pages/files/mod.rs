//! A real file: encoded, damaged, repaired and decoded in a worker.

mod shelf;
mod view;

use js_sys::{Array, Uint8Array};
use yew::prelude::*;

use crate::app::browser;
use crate::app::root::DeskProps;
use crate::app::worker::files::{Named, Outcome, Repair, Task, Whole, total_bytes};
use crate::app::worker::{Job, Reply, Request};
use crate::lab::files::{check_total, sample};
use shelf::{Harm, Shelf};

pub enum Message {
    Protect(Vec<Named>),
    Open(Vec<Named>),
    /// Shards if any of them is one, and otherwise a file to protect.
    Drop(Vec<Named>),
    Sample,
    Select(Option<usize>),
    Harm(usize, Harm),
    ScratchAll,
    Repair(usize),
    Decode,
    Zip,
    Cancel,
    Reply(Reply),
}

/// The answer to the last repair or decode, until a shard changes.
enum Finding {
    Repaired(Repair),
    Decoded(Whole, Vec<(usize, String)>),
    Failed(String),
}

#[derive(Clone, Copy, PartialEq)]
enum Activity {
    Encoding,
    Opening,
    Sorting,
    Repairing,
    Decoding,
    Zipping,
}

struct Running {
    activity: Activity,
    share: f64,
    /// The file that is being encoded.
    file: Option<Named>,
    _job: Job,
}

thread_local! {
    /// The shards, and a file still to be encoded, while another page is on view.
    static KEPT: std::cell::Cell<(Option<Shelf>, Option<Named>)> = const { std::cell::Cell::new((None, None)) };
}

pub struct FilesPage {
    shelf: Option<Shelf>,
    selected: Option<usize>,
    running: Option<Running>,
    finding: Option<Finding>,
    /// Why the last files given were not taken.
    refusal: Option<String>,
}

impl Component for FilesPage {
    type Message = Message;
    type Properties = DeskProps;

    fn create(context: &Context<Self>) -> Self {
        let (shelf, unfinished) = KEPT.take();
        let mut page =
            FilesPage { shelf, selected: None, running: None, finding: None, refusal: None };
        match unfinished {
            Some(file) => page.encode(context, file),
            None => page.follow_code(context),
        }
        page
    }

    fn changed(&mut self, context: &Context<Self>, before: &DeskProps) -> bool {
        if context.props().desk.scenario() != before.desk.scenario() {
            self.follow_code(context);
        }
        true
    }

    fn destroy(&mut self, _: &Context<Self>) {
        KEPT.set((self.shelf.take(), self.running.take().and_then(|running| running.file)));
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Protect(files) => {
                files.into_iter().take(1).for_each(|file| self.encode(context, file))
            }
            Message::Open(files) => self.open(context, Activity::Opening, files),
            Message::Drop(files) => self.open(context, Activity::Sorting, files),
            Message::Sample => {
                let bytes = Array::of1(&Uint8Array::from(&sample::picture()[..]));
                if let Ok(blob) = browser::blob_of(&bytes, "") {
                    self.encode(context, Named { name: sample::NAME.into(), blob });
                }
            }
            Message::Select(node) => {
                if let (None, Some(node)) = (node, self.selected) {
                    browser::focus(&format!("[data-node='{node}']"));
                }
                self.selected = node.filter(|_| node != self.selected);
            }
            Message::Harm(node, harm) => self.harm(node..node + 1, harm),
            Message::ScratchAll => self.harm(0..crate::bytes::FileCode::MAX_NODES, Harm::Scratch),
            Message::Repair(lost) => self.start_on_shelf(context, Activity::Repairing, &|shelf| {
                Task::Repair { lost, d: shelf.subject.size[2], helpers: shelf.helpers_of(lost) }
            }),
            Message::Decode => self
                .start_on_shelf(context, Activity::Decoding, &|shelf| Task::Decode(shelf.files())),
            Message::Zip => {
                self.start_on_shelf(context, Activity::Zipping, &|shelf| Task::Zip(shelf.files()))
            }
            Message::Cancel => self.running = None,
            Message::Reply(Reply::Progress(share)) => {
                self.running.iter_mut().for_each(|running| running.share = share)
            }
            Message::Reply(reply) => match (self.running.take(), reply) {
                (Some(running), Reply::Files(outcome)) => {
                    self.accept(context, running.activity, outcome)
                }
                (Some(running), Reply::Failed(cause)) => self.fail(running.activity, &cause),
                _ => {}
            },
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        view::page(self, context.link())
    }
}

fn chosen_code(context: &Context<FilesPage>) -> (String, [usize; 3]) {
    let code = &context.props().desk.scenario().code;
    (code.kind().to_string(), [code.n(), code.k(), code.d()])
}

impl FilesPage {
    fn start(&mut self, context: &Context<Self>, activity: Activity, task: Task) {
        let file = if let Task::Encode { file, .. } = &task { Some(file.clone()) } else { None };
        let job = Job::start(&Request::Files(task), context.link().callback(Message::Reply));
        (self.running, self.refusal) =
            (Some(Running { activity, share: 0.0, file, _job: job }), None);
    }

    fn start_on_shelf(
        &mut self,
        context: &Context<Self>,
        activity: Activity,
        task: &dyn Fn(&Shelf) -> Task,
    ) {
        if let Some(task) = self.shelf.as_ref().map(task) {
            self.finding = self.finding.take().filter(|_| activity == Activity::Zipping);
            self.start(context, activity, task);
        }
    }

    fn encode(&mut self, context: &Context<Self>, file: Named) {
        let (kind, size) = chosen_code(context);
        self.start(context, Activity::Encoding, Task::Encode { file, kind, size });
    }

    /// Shards that were made here are made again when the code changes.
    fn follow_code(&mut self, context: &Context<Self>) {
        if let Some(file) = self.running.as_ref().and_then(|running| running.file.clone()) {
            let shown = self.shelf.as_ref().and_then(|shelf| shelf.original.as_ref());
            if shown.is_none_or(|shown| shown.file.blob != file.blob) {
                return self.encode(context, file);
            }
        }
        let Some(Shelf { original: Some(original), subject, .. }) = &self.shelf else { return };
        if (subject.kind.clone(), subject.size) == chosen_code(context) {
            (self.running, self.refusal) = (None, None);
        } else {
            self.encode(context, original.file.clone());
        }
    }

    fn open(&mut self, context: &Context<Self>, activity: Activity, files: Vec<Named>) {
        match check_total(files.len(), total_bytes(&files) as u64) {
            Ok(()) if files.is_empty() => {}
            Ok(()) => self.start(context, activity, Task::Open(files)),
            Err(cause) => self.fail(activity, &cause),
        }
    }

    fn harm(&mut self, nodes: std::ops::Range<usize>, harm: Harm) {
        (self.running, self.finding) = (None, None);
        if let Some(shelf) = &mut self.shelf {
            nodes.for_each(|node| shelf.harm(node, harm));
        }
    }

    fn accept(&mut self, context: &Context<Self>, activity: Activity, outcome: Outcome) {
        match outcome {
            Outcome::Encoded(whole, batch) => self.replace(Shelf::new(Some(whole), batch)),
            Outcome::Opened(batch) => match &mut self.shelf {
                // Shards may be brought back a few at a time.
                Some(shelf) if shelf.original.is_none() && shelf.subject == batch.subject => {
                    shelf.add(batch.shards);
                    self.finding = None;
                }
                _ => self.replace(Shelf::new(None, batch)),
            },
            Outcome::NoShards(mut files) if activity == Activity::Sorting && files.len() == 1 => {
                self.encode(context, files.remove(0));
            }
            Outcome::NoShards(_) => {
                self.fail(
                    activity,
                    "there is no shard among them. To protect files, give one at a time",
                );
            }
            Outcome::Repaired(repair) => {
                self.shelf.iter_mut().for_each(|shelf| shelf.restore(&repair));
                self.finding = Some(Finding::Repaired(repair));
            }
            Outcome::Decoded(whole, bad) => self.finding = Some(Finding::Decoded(whole, bad)),
            Outcome::Zipped(zip) => browser::save(&zip.name, &zip.blob),
        }
    }

    fn replace(&mut self, shelf: Shelf) {
        (self.shelf, self.selected, self.finding) = (Some(shelf), None, None);
    }

    fn fail(&mut self, activity: Activity, cause: &str) {
        let said = |what: &str| format!("{what}: {}.", cause.trim_end_matches('.'));
        match activity {
            Activity::Encoding => self.refusal = Some(said("The file was not encoded")),
            Activity::Opening | Activity::Sorting => {
                self.refusal = Some(said("Nothing was opened"))
            }
            Activity::Zipping => self.refusal = Some(said("No zip was made")),
            Activity::Repairing => self.finding = Some(Finding::Failed(said("Nothing was stored"))),
            Activity::Decoding => self.finding = Some(Finding::Failed(said("Nothing is returned"))),
        }
    }
}
