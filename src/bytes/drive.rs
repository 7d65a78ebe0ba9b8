//! Feeding a machine from streams. The blocking driver is here, and JavaScript's is built on it.

use std::io::{self, Read, Seek, SeekFrom, Write};
use std::pin::pin;

use super::error::{Error, room_for};
use super::machine::{Answer, Machine, Need, Port, Status};
use super::report::FileInfo;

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

pub(crate) enum Progress<T> {
    /// The job needs this many more inputs that answer. Give it what there is with `add_inputs`.
    Wants(usize),
    Done(T),
}

/// Meets every need of a machine but that for more inputs.
pub(crate) struct Driver<'a, S, T> {
    machine: Machine<'a, Result<T, Error>>,
    sources: Vec<Option<S>>,
    /// The bytes read so far from each input that was added.
    pub read: Vec<u64>,
}

impl<'a, S: Read + Seek, T> Driver<'a, S, T> {
    pub fn new(machine: Machine<'a, Result<T, Error>>) -> Self {
        Driver { machine, sources: Vec::new(), read: Vec::new() }
    }

    pub fn advance(&mut self, output: &mut dyn Output) -> Result<Progress<T>, Error> {
        loop {
            match self.machine.step() {
                Status::Done(result) => return result.map(Progress::Done),
                Status::Needs(Need::Inputs(count)) => return Ok(Progress::Wants(count)),
                Status::Needs(Need::Begin { file, len }) => output.begin(file, len)?,
                Status::Needs(Need::Write(mut chunk)) => {
                    output.append(chunk.bytes())?;
                    self.machine.feed(Answer::Chunk(chunk, true));
                }
                Status::Needs(Need::Read { input, offset, mut chunk }) => {
                    let source = self.sources[input].as_mut();
                    let bytes = chunk.bytes();
                    let is_read = source.is_some_and(|from| read_at(from, offset, bytes).is_ok());
                    self.read[input] += if is_read { bytes.len() as u64 } else { 0 };
                    self.machine.feed(Answer::Chunk(chunk, is_read));
                }
            }
        }
    }

    /// Takes inputs until `count` have answered. `None` is one that is down.
    pub fn add_inputs(&mut self, count: usize, inputs: impl Iterator<Item = Option<S>>) {
        let mut lengths = Vec::new();
        let mut answered = 0;
        for mut source in inputs {
            // Nothing can be read without the length, so that is worth a second try.
            let measure = |source: &mut S| (0..2).find_map(|_| source.seek(SeekFrom::End(0)).ok());
            let len = source.as_mut().and_then(measure);
            lengths.push(len);
            self.sources.push(source);
            self.read.push(0);
            answered += usize::from(len.is_some());
            if answered == count {
                break;
            }
        }
        self.machine.feed(Answer::Inputs(lengths));
    }
}

/// Runs a job to its end, taking inputs only as it wants them. Also returns the bytes read from each.
pub(crate) fn run<S: Read + Seek, T>(
    job: impl AsyncFnOnce(&Port) -> Result<T, Error>,
    inputs: impl IntoIterator<Item = Option<S>>,
    output: &mut dyn Output,
) -> Result<(T, Vec<u64>), Error> {
    let port = Port::default();
    let mut inputs = inputs.into_iter().fuse();
    let job = pin!(job(&port));
    let mut driver = Driver::new(Machine::new(&port, job));
    loop {
        match driver.advance(output)? {
            Progress::Wants(count) => driver.add_inputs(count, &mut inputs),
            Progress::Done(result) => return Ok((result, driver.read)),
        }
    }
}

/// Slices as inputs.
pub(super) fn cursors(all: &[impl AsRef<[u8]>]) -> impl Iterator<Item = Option<io::Cursor<&[u8]>>> {
    all.iter().map(|bytes| Some(io::Cursor::new(bytes.as_ref())))
}
