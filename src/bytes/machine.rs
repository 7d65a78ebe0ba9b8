//! Decoding, repair and range reads as machines without I/O: each says what it needs next, and is fed.
//!
//! A job is an `async fn` that waits for nothing but its [`Port`]. So the compiler keeps its state
//! between needs, and it reads from top to bottom. No executor, waker or thread takes part.
//!
//! A driver steps the job and does the I/O for each `Need` (see `drive.rs`).

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::future::poll_fn;
use std::mem::take;
use std::ops::Range;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use super::blocks::Buffer;
use super::report::FileInfo;

/// What a job asks its driver for. Inputs are numbered in the order they were added.
pub(super) enum Need {
    /// Add this many more inputs that answer, or as many as are left. The reply is `Answer::Inputs`.
    Inputs(usize),
    /// Make some of these inputs ready to be read. The reply is `Answer::Ready`.
    Fetch(Fetch),
    /// Fill the chunk from this offset of the input. The reply is `Answer::Chunk`.
    Read { input: usize, offset: u64, chunk: Chunk },
    /// Start an empty output for `len` bytes, in place of any earlier one. There is no reply.
    Begin { file: FileInfo, len: u64 },
    /// Append the chunk to the output. The reply is `Answer::Chunk`.
    Write(Chunk),
}

/// A driver's reply to a `Need`.
pub(super) enum Answer {
    /// The length of each input that was asked, or `None` for one that is down.
    Inputs(Vec<Option<u64>>),
    /// The inputs whose requests have ended, well or badly. Empty if no more will.
    Ready(Vec<usize>),
    /// The chunk back, and whether all of it was read or written.
    Chunk(Chunk, bool),
}

/// Announces reads, so that a driver can ask remote inputs side by side. The driver answers as soon
/// as any input is ready, and the job then reads that input within the ranges of its request.
pub(crate) struct Fetch {
    /// One request for each input that would do, best first.
    pub requests: Vec<Request>,
    /// How many of them to have under way.
    pub wanted: usize,
    pub patience: Patience,
}

/// The byte ranges that the job is about to read from one input.
#[derive(Clone, PartialEq)]
pub(crate) struct Request {
    pub input: usize,
    pub ranges: Vec<Range<u64>>,
}

/// What a driver does when the only requests left have been silent for too long.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Patience {
    /// The driver goes on waiting.
    Waits,
    /// The driver answers that none is ready. The requests stay open, so a later fetch can use their
    /// answers.
    GivesUp,
}

/// A part of one of the job's buffers, lent to the driver.
pub(super) struct Chunk {
    buffer: Buffer,
    range: Range<usize>,
}

impl Chunk {
    pub fn bytes(&mut self) -> &mut [u8] {
        &mut self.buffer.sized(self.range.end)[self.range.clone()]
    }
}

/// The channel through which a job asks its driver for all input and output.
#[derive(Default)]
pub(crate) struct Port {
    need: Cell<Option<Need>>,
    answer: Cell<Option<Answer>>,
    /// The inputs on which a read has failed.
    failed: RefCell<BTreeSet<usize>>,
}

impl Port {
    /// Leaves the need for the driver, and pauses the job once. Returns the answer that was fed meanwhile.
    async fn ask(&self, need: Need) -> Option<Answer> {
        let mut need = Some(need);
        poll_fn(|_| match need.take() {
            Some(need) => {
                self.need.set(Some(need));
                Poll::Pending
            }
            None => Poll::Ready(self.answer.take()),
        })
        .await
    }

    /// Asks a need whose chunk holds `buffer`'s memory, and puts that memory back afterwards. Returns
    /// whether the whole chunk was read or written.
    async fn lend(&self, buffer: &mut Buffer, need: Need) -> bool {
        let Some(Answer::Chunk(chunk, is_done)) = self.ask(need).await else { return false };
        *buffer = chunk.buffer;
        is_done
    }

    pub(super) async fn inputs(&self, count: usize) -> Vec<Option<u64>> {
        match self.ask(Need::Inputs(count)).await {
            Some(Answer::Inputs(lengths)) => lengths,
            _ => Vec::new(),
        }
    }

    pub(super) async fn fetch(&self, fetch: Fetch) -> Vec<usize> {
        match self.ask(Need::Fetch(fetch)).await {
            Some(Answer::Ready(inputs)) => inputs,
            _ => Vec::new(),
        }
    }

    /// Fills `range` of the buffer, or returns false.
    pub(super) async fn read(
        &self,
        input: usize,
        offset: u64,
        buffer: &mut Buffer,
        range: Range<usize>,
    ) -> bool {
        let chunk = Chunk { buffer: take(buffer), range };
        let is_read = self.lend(buffer, Need::Read { input, offset, chunk }).await;
        if !is_read {
            self.failed.borrow_mut().insert(input);
        }
        is_read
    }

    pub(super) async fn read_array<const N: usize>(
        &self,
        input: usize,
        offset: u64,
    ) -> Option<[u8; N]> {
        let mut buffer = Buffer::default();
        self.read(input, offset, &mut buffer, 0..N).await.then_some(())?;
        buffer.sized(N).first_chunk().copied()
    }

    /// Whether any read of this input has failed.
    pub(super) fn has_failed(&self, input: usize) -> bool {
        self.failed.borrow().contains(&input)
    }

    pub(super) async fn begin(&self, file: FileInfo, len: u64) {
        self.ask(Need::Begin { file, len }).await;
    }

    /// Appends the buffer's first `len` bytes to the output. If the output fails, the driver ends the job,
    /// so there is no failure to handle here.
    pub(super) async fn write(&self, buffer: &mut Buffer, len: usize) {
        self.write_part(buffer, 0..len).await;
    }

    pub(super) async fn write_part(&self, buffer: &mut Buffer, range: Range<usize>) {
        let chunk = Chunk { buffer: take(buffer), range };
        self.lend(buffer, Need::Write(chunk)).await;
    }

    pub(super) async fn write_copy(&self, bytes: &[u8]) {
        let mut buffer = Buffer::default();
        buffer.sized(bytes.len()).copy_from_slice(bytes);
        self.write(&mut buffer, bytes.len()).await;
    }
}

pub(super) enum Status<T> {
    Needs(Need),
    Done(T),
}

/// A job with the port that it was made with.
pub(crate) struct Machine<'a, T> {
    port: &'a Port,
    job: Pin<&'a mut dyn Future<Output = T>>,
}

impl<'a, T> Machine<'a, T> {
    pub fn new(port: &'a Port, job: Pin<&'a mut dyn Future<Output = T>>) -> Machine<'a, T> {
        Machine { port, job }
    }

    /// Works until the next need, or to the end.
    pub(super) fn step(&mut self) -> Status<T> {
        match self.job.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => Status::Done(result),
            Poll::Pending => Status::Needs(self.port.need.take().expect("a job waits only to ask")),
        }
    }

    /// Gives the answer to the last need. The job sees it at the next `step`.
    pub(super) fn feed(&mut self, answer: Answer) {
        self.port.answer.set(Some(answer));
    }
}
