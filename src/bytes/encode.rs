//! From a file to its shards.

use std::io::{self, Read, Write};

use blake3::Hasher;

use super::blocks::{BLOCK_STRIPES, Buffer, batch_stripes};
use super::code::FileCode;
use super::error::Error;
use super::format::{Label, Manifest, Role};
use super::kernel::{Kernel, Program};
use super::programs;
use super::report::FileInfo;
use crate::Code;
use crate::codec::error::{Input, counted};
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
    /// There must be n writers. After an error, discard what they were given.
    pub fn encode_stream(
        &self,
        mut file: impl Read,
        shards: &mut [impl Write],
    ) -> Result<FileInfo, Error> {
        check_writers(self.code(), Input::Shards, shards.len())?;
        let shards = shards.iter_mut().map(|shard| Some(shard as &mut dyn Write));
        Ok(encode(self.code(), &mut file, shards.collect())?)
    }
}

fn encode(
    code: &Code,
    file: &mut dyn Read,
    shards: Vec<Option<&mut dyn Write>>,
) -> io::Result<FileInfo> {
    let mut writer = ShardWriter::new(code, shards)?;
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

pub(super) fn check_writers(code: &Code, parameter: Input, count: usize) -> Result<(), Error> {
    if count == code.n() {
        return Ok(());
    }
    let (given, n) = (counted(count, "writer"), code.n());
    let rule = format!("{parameter} has {given}, but needs one for each of n = {n} nodes");
    Err(crate::Error::new(parameter, rule).into())
}

/// Fills the buffer unless the input ends first.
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

/// Writes the shard of each node that has a stream, as the file comes in batches.
pub(super) struct ShardWriter<W> {
    encoder: Encoder,
    shards: Vec<Option<W>>,
}

impl<W: Write> ShardWriter<W> {
    pub fn new(code: &Code, shards: Vec<Option<W>>) -> io::Result<ShardWriter<W>> {
        let mut writer = ShardWriter { encoder: Encoder::new(code), shards };
        writer.for_each(|label, shard| shard.write_all(&label.to_bytes()))?;
        Ok(writer)
    }

    fn for_each(&mut self, work: impl Fn(Label, &mut W) -> io::Result<()>) -> io::Result<()> {
        let shape = self.encoder.maker.shape;
        self.shards.iter_mut().enumerate().try_for_each(|(node, shard)| {
            shard
                .iter_mut()
                .try_for_each(|shard| work(Label { shape, node, role: Role::Shard }, shard))
        })
    }

    pub fn write(&mut self, batch: &[u8]) -> io::Result<()> {
        self.shards.iter_mut().zip(self.encoder.encode(batch)).try_for_each(|(shard, payload)| {
            shard.iter_mut().try_for_each(|shard| shard.write_all(payload))
        })
    }

    pub fn finish(mut self) -> io::Result<(Vec<Option<W>>, FileInfo)> {
        let manifest = self.encoder.manifest();
        self.for_each(|label, shard| {
            shard.write_all(&manifest.ending(label, None))?;
            shard.flush()
        })?;
        Ok((self.shards, manifest.info()))
    }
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
