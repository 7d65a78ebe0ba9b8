//! From a file to its shards.
//!
//! The file is encoded a batch at a time (see `blocks.rs`). A payload is the coded bytes of one shard. The
//! manifest is the file's length and digest with each payload's digest, and every shard ends with it.

use std::io::{self, Read, Write};

use blake3::Hasher;

use super::blocks::{BLOCK_STRIPES, Buffer, batch_stripes};
use super::code::FileCode;
use super::error::Error;
use super::format::Manifest;
use super::kernel::{Kernel, Program};
use super::programs;
use super::report::{EncodeReport, FileInfo};
use super::writer::{ShardWriter, Tolerance};
use crate::Code;
use crate::codec::error::{Parameter, counted};
use crate::codec::parameters::Shape;

impl FileCode {
    /// The n shards of a file. Shard j is for node j.
    pub fn encode(&self, file: &[u8]) -> Vec<Vec<u8>> {
        let len = self.shard_len(file.len() as u64) as usize;
        let mut shards: Vec<_> = (0..self.code().n()).map(|_| Vec::with_capacity(len)).collect();
        self.encode_stream(file, &mut shards).expect("slices and vectors do not fail");
        shards
    }

    /// Reads a file to its end, writes shard j to `shards[j]`, and flushes.
    ///
    /// There must be n writers. If one fails, the error names its node. After an error, discard what
    /// they were given.
    pub fn encode_stream(
        &self,
        mut file: impl Read,
        shards: &mut [impl Write],
    ) -> Result<FileInfo, Error> {
        Ok(encode(self.code(), &mut file, as_writers(shards), Tolerance::None)?.file)
    }

    /// Like [`FileCode::encode_stream`], but goes on while at least `needed` writers work, and
    /// reports those that failed. Their shards can be rebuilt later from the others.
    ///
    /// `needed` is from k to n. With d or more, [`repair`](super::repair()) can rebuild the rest.
    /// With fewer, that takes [`restore`](super::restore()).
    pub fn encode_stream_at_least(
        &self,
        mut file: impl Read,
        shards: &mut [impl Write],
        needed: usize,
    ) -> Result<EncodeReport, Error> {
        let Shape { n, k, .. } = self.code().shape;
        if !(k..=n).contains(&needed) {
            let rule = format!("needed = {needed}, but it must be from k = {k} to n = {n}");
            return Err(crate::Error::new(Parameter::Needed, rule).into());
        }
        encode(self.code(), &mut file, as_writers(shards), Tolerance::DownTo(needed))
    }
}

fn as_writers(shards: &mut [impl Write]) -> Vec<Option<&mut dyn Write>> {
    shards.iter_mut().map(|shard| Some(shard as &mut dyn Write)).collect()
}

fn encode(
    code: &Code,
    file: &mut dyn Read,
    shards: Vec<Option<&mut dyn Write>>,
    tolerance: Tolerance,
) -> Result<EncodeReport, Error> {
    check_writers(code, Parameter::Shards, shards.len())?;
    let mut writer = ShardWriter::new(code, shards, tolerance)?;
    let mut buffer = Buffer::default();
    let batch = buffer.sized(batch_stripes(code.alpha()) * code.message_length());
    loop {
        let len = read_up_to(file, batch)?;
        writer.write(&batch[..len])?;
        if len < batch.len() {
            return Ok(writer.finish()?.1);
        }
    }
}

/// Refuses any count of writers but n. `parameter` is the argument that the error blames.
pub(super) fn check_writers(code: &Code, parameter: Parameter, count: usize) -> Result<(), Error> {
    if count == code.n() {
        return Ok(());
    }
    let (given, n) = (counted(count, "writer"), code.n());
    let rule = format!("{parameter} has {given}, but needs one for each of n = {n} nodes");
    Err(crate::Error::new(parameter, rule).into())
}

/// Fills the buffer unless the input ends first. Returns the number of bytes read.
pub(super) fn read_up_to(input: &mut dyn Read, buffer: &mut [u8]) -> io::Result<usize> {
    let mut len = 0;
    while len < buffer.len() {
        match input.read(&mut buffer[len..]) {
            Ok(0) => break,
            Ok(count) => len += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(len)
}

/// Makes each node's share of a batch of the file. Every batch but the last is whole blocks.
pub(super) struct PayloadMaker {
    shape: Shape,
    program: Program,
    payloads: Buffer,
}

impl PayloadMaker {
    pub fn new(code: &Code) -> PayloadMaker {
        let nodes: Vec<usize> = (0..code.n()).collect();
        let program = programs::encoder(Kernel::fastest(), code, &nodes);
        PayloadMaker { shape: code.shape, program, payloads: Buffer::default() }
    }

    /// Each node's payload bytes for this batch. The file's last stripe is padded with zeros.
    pub fn make(&mut self, batch: &[u8]) -> Vec<&mut [u8]> {
        let (b, alpha) = (self.shape.message_length(), self.shape.alpha());
        let (blocks, rest) = batch.split_at(batch.len() - batch.len() % (b * BLOCK_STRIPES));
        let mut payloads = self.payloads.split(self.shape.n, batch.len().div_ceil(b) * alpha);
        self.program.run(&[blocks], &mut payloads, blocks.len() / b);

        let mut padded = rest.to_vec();
        padded.resize(rest.len().next_multiple_of(b), 0);
        let done = blocks.len() / b * alpha;
        let mut ends: Vec<_> = payloads.iter_mut().map(|payload| &mut payload[done..]).collect();
        self.program.run(&[&padded], &mut ends, padded.len() / b);
        payloads
    }
}

/// Makes the payloads batch by batch, and the manifest at the end.
pub(super) struct Encoder {
    maker: PayloadMaker,
    file: Hasher,
    payloads: Vec<Hasher>,
}

impl Encoder {
    pub fn new(code: &Code) -> Encoder {
        let payloads = vec![Hasher::new(); code.n()];
        Encoder { maker: PayloadMaker::new(code), file: Hasher::new(), payloads }
    }

    /// Each node's payload bytes for the next batch. The batch and those bytes are also hashed.
    pub fn encode(&mut self, batch: &[u8]) -> Vec<&mut [u8]> {
        self.file.update(batch);
        let payloads = self.maker.make(batch);
        for (hasher, payload) in self.payloads.iter_mut().zip(&payloads) {
            hasher.update(payload);
        }
        payloads
    }

    pub fn manifest(&self) -> Manifest {
        Manifest {
            shape: self.maker.shape,
            file_len: self.file.count(),
            file_digest: self.file.finalize(),
            payloads: self.payloads.iter().map(Hasher::finalize).collect(),
        }
    }
}
