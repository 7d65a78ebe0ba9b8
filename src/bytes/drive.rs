//! Feeding a machine from streams. The blocking driver is here, and JavaScript's is built on it.
//!
//! A job is a decode, repair or range read that does no I/O itself, and a `Machine` steps it (see
//! `machine.rs`). A driver does the reading and writing that the job asks for.

use std::collections::BTreeMap;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::pin::pin;

use super::error::{Error, explained, room_for};
use super::machine::{Answer, Fetch, Machine, Need, Port, Status};
use super::report::{Fault, FileInfo};

/// `Read` and `Seek` as one trait, so that an input can be a trait object.
pub(crate) trait Source: Read + Seek {}

impl<T: Read + Seek> Source for T {}

pub(super) fn read_at(source: &mut dyn Source, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
    source.seek(SeekFrom::Start(offset))?;
    source.read_exact(bytes)
}

/// Where a job's result goes.
pub(crate) trait Output {
    /// Starts on `len` bytes. Only a collection starts more than once.
    fn begin(&mut self, file: FileInfo, len: u64) -> Result<(), Error>;

    fn append(&mut self, bytes: &[u8]) -> Result<(), Error>;
}

impl Output for Vec<u8> {
    fn begin(&mut self, _: FileInfo, len: u64) -> Result<(), Error> {
        *self = room_for(len)?;
        Ok(())
    }

    fn append(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.extend_from_slice(bytes);
        Ok(())
    }
}

/// A stream that cannot start again.
pub(super) struct Appended<W>(pub W);

impl<W: Write> Output for Appended<W> {
    fn begin(&mut self, _: FileInfo, _: u64) -> Result<(), Error> {
        Ok(())
    }

    fn append(&mut self, bytes: &[u8]) -> Result<(), Error> {
        Ok(self.0.write_all(bytes)?)
    }
}

/// Why `Driver::advance` stopped: the job has ended, or needs something that only the driver's owner has.
pub(crate) enum Progress<T> {
    /// The job needs this many more inputs that answer. Give it what there is with `add_inputs`.
    Wants(usize),
    /// The job is about to read. Make some of those inputs readable, and name them to `mark_ready`.
    Fetches(Fetch),
    Done(T),
}

/// Does a machine's reading and writing. Its owner decides where the inputs come from.
pub(crate) struct Driver<'a, S, T> {
    machine: Machine<'a, Result<T, Error>>,
    /// `None` for an input that is down.
    pub sources: Vec<Option<S>>,
    /// The bytes read so far from each input.
    pub read: Vec<u64>,
    /// The first error of each input that has had one. The job learns only that a read failed.
    causes: BTreeMap<usize, io::Error>,
}

impl<'a, S: Read + Seek, T> Driver<'a, S, T> {
    pub fn new(machine: Machine<'a, Result<T, Error>>) -> Self {
        Driver::with_sources(machine, Vec::new())
    }

    /// For a job that knows its inputs from the start, and does not need their lengths.
    pub fn with_sources(machine: Machine<'a, Result<T, Error>>, sources: Vec<S>) -> Self {
        Driver {
            machine,
            read: vec![0; sources.len()],
            sources: sources.into_iter().map(Some).collect(),
            causes: BTreeMap::new(),
        }
    }

    /// Steps the job and does its reads and writes, until it ends or needs the owner.
    pub fn advance(&mut self, output: &mut dyn Output) -> Result<Progress<T>, Error> {
        loop {
            match self.machine.step() {
                Status::Done(result) => return result.map(Progress::Done),
                Status::Needs(Need::Inputs(count)) => return Ok(Progress::Wants(count)),
                Status::Needs(Need::Fetch(fetch)) => return Ok(Progress::Fetches(fetch)),
                Status::Needs(Need::Begin { file, len }) => output.begin(file, len)?,
                Status::Needs(Need::Write(mut chunk)) => {
                    output.append(chunk.bytes())?;
                    self.machine.feed(Answer::Chunk(chunk, true));
                }
                Status::Needs(Need::Read { input, offset, mut chunk }) => {
                    let is_read = self.read_input(input, offset, chunk.bytes());
                    self.machine.feed(Answer::Chunk(chunk, is_read));
                }
            }
        }
    }

    /// Returns whether `bytes` was filled. The error of a failed read is kept in `causes`.
    fn read_input(&mut self, input: usize, offset: u64, bytes: &mut [u8]) -> bool {
        let Some(source) = &mut self.sources[input] else { return false };
        match read_at(source, offset, bytes) {
            Ok(()) => {
                self.read[input] += bytes.len() as u64;
                return true;
            }
            // A short input has not failed. Jobs find ends in this way.
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => {}
            Err(error) => _ = self.causes.entry(input).or_insert(error),
        }
        false
    }

    /// Takes inputs until `count` have answered. An error is an input that is down.
    pub fn add_inputs(&mut self, count: usize, inputs: impl Iterator<Item = io::Result<S>>) {
        let mut lengths = Vec::new();
        let mut answered = 0;
        for source in inputs {
            match source.and_then(measure) {
                Ok((source, len)) => {
                    self.sources.push(Some(source));
                    lengths.push(Some(len));
                    answered += 1;
                }
                Err(error) => {
                    self.causes.insert(self.sources.len(), error);
                    self.sources.push(None);
                    lengths.push(None);
                }
            }
            self.read.push(0);
            if answered == count {
                break;
            }
        }
        self.machine.feed(Answer::Inputs(lengths));
    }

    /// Answers `Progress::Fetches` with the inputs that can now be read.
    pub fn mark_ready(&mut self, inputs: Vec<usize>) {
        self.machine.feed(Answer::Ready(inputs));
    }

    /// Runs the job with blocking reads, taking `inputs` only as it wants them.
    pub(super) fn run_to_end(
        &mut self,
        inputs: impl Iterator<Item = io::Result<S>>,
        output: &mut dyn Output,
    ) -> Result<T, Error> {
        let mut inputs = inputs.fuse();
        loop {
            match self.advance(output)? {
                Progress::Wants(count) => self.add_inputs(count, &mut inputs),
                // A stream is always ready: it blocks when it is read.
                Progress::Fetches(Fetch { requests, wanted, .. }) => {
                    self.mark_ready(
                        requests.iter().take(wanted).map(|first| first.input).collect(),
                    );
                }
                Progress::Done(result) => return Ok(result),
            }
        }
    }

    pub(super) fn take_cause(&mut self, input: usize) -> Option<io::Error> {
        self.causes.remove(&input)
    }

    /// Adds the first input's error to a failure that such errors can explain.
    pub(super) fn with_cause(&mut self, error: Error) -> Error {
        let Some((input, cause)) = self.causes.pop_first() else { return error };
        match error {
            Error::Unusable(Fault::Unreadable) if input == 0 => Error::Io(explained(&error, cause)),
            Error::TooFewShards { found, needed, .. } => {
                Error::TooFewShards { found, needed, cause: Some(unreadable(input, cause)) }
            }
            Error::TooFewPieces { found, needed, .. } => {
                Error::TooFewPieces { found, needed, cause: Some(unreadable(input, cause)) }
            }
            error => error,
        }
    }
}

fn unreadable(input: usize, cause: io::Error) -> io::Error {
    explained(format_args!("input {input} could not be read"), cause)
}

/// Finds a stream's length. Nothing can be read without it, so a failed seek gets a second try.
fn measure<S: Seek>(mut source: S) -> io::Result<(S, u64)> {
    let len = source.seek(SeekFrom::End(0)).or_else(|_| source.seek(SeekFrom::End(0)))?;
    Ok((source, len))
}

/// Runs a job to its end, taking inputs only as it wants them. Also returns the bytes read from each.
pub(crate) fn run<S: Read + Seek, T>(
    job: impl AsyncFnOnce(&Port) -> Result<T, Error>,
    inputs: impl IntoIterator<Item = io::Result<S>>,
    output: &mut dyn Output,
) -> Result<(T, Vec<u64>), Error> {
    let port = Port::default();
    let job = pin!(job(&port));
    let mut driver = Driver::new(Machine::new(&port, job));
    match driver.run_to_end(inputs.into_iter(), output) {
        Ok(result) => Ok((result, driver.read)),
        Err(error) => Err(driver.with_cause(error)),
    }
}

/// Slices as inputs.
pub(super) fn cursors(
    all: &[impl AsRef<[u8]>],
) -> impl Iterator<Item = io::Result<io::Cursor<&[u8]>>> {
    all.iter().map(|bytes| Ok(io::Cursor::new(bytes.as_ref())))
}
