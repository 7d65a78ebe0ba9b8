//! From a shard to the piece that it sends to help repair another.
//!
//! Each stripe of the file puts a column of α bytes in a shard, and one byte in a piece. `format.rs`
//! describes the label, payload, trailer and seal around those bytes. The manifest is the part of the trailer
//! with the file's length and digests.

use std::io::{Cursor, Read, Seek, SeekFrom, Write};

use blake3::Hasher;

use super::blocks::{Buffer, batch_stripes, batches};
use super::code::FileCode;
use super::drive::Source;
use super::error::Error;
use super::format::{self, LABEL_LEN, Label, Role};
use super::inspect::open_shard;
use super::kernel::Kernel;
use super::programs;
use crate::codec::error::Parameter;

/// The piece that this shard's node sends to help rebuild node `lost`: 1/α of it, plus metadata.
///
/// A shard with a damaged payload still gives a piece, which the repair will know to doubt. A shard
/// with a damaged trailer gives an error.
pub fn helper_piece(shard: &[u8], lost: usize) -> Result<Vec<u8>, Error> {
    let mut piece = Vec::new();
    helper_piece_stream(Cursor::new(shard), lost, &mut piece)?;
    Ok(piece)
}

/// Like [`helper_piece`], but writes to a stream and flushes it. After an error, discard it.
pub fn helper_piece_stream(
    mut shard: impl Read + Seek,
    lost: usize,
    mut piece: impl Write,
) -> Result<(), Error> {
    write_piece(&mut shard, lost, &mut piece)
}

/// Each byte of the piece is the dot product of a stored column with the lost node's vector. The payloads
/// that are read and written are both hashed, for the seal.
fn write_piece(shard: &mut dyn Source, lost: usize, piece: &mut dyn Write) -> Result<(), Error> {
    let (label, manifest) = open_shard(shard)?;
    let code = FileCode::with_shape(manifest.shape);
    let code = code.code();
    code.check_node(Parameter::Lost, lost)?;
    if lost == label.node {
        let rule = format!("lost names node {lost}, but this is that node's own shard");
        return Err(crate::Error::new(Parameter::Lost, rule).into());
    }
    let label = Label { role: Role::Piece { lost }, ..label };
    let mut program = programs::dot_products(Kernel::fastest(), &[code.node_vector(lost)]);
    let [mut read, mut written] = [Hasher::new(), Hasher::new()];
    let [mut input, mut output] = [Buffer::default(), Buffer::default()];

    piece.write_all(&label.to_bytes())?;
    shard.seek(SeekFrom::Start(LABEL_LEN as u64))?;
    for stripes in batches(manifest.stripes(), batch_stripes(code.alpha())) {
        let columns = input.sized(stripes * code.alpha());
        let symbols = output.sized(stripes);
        shard.read_exact(columns)?;
        program.run(&[columns], &mut [symbols], stripes);
        read.update(columns);
        written.update(symbols);
        piece.write_all(symbols)?;
    }
    let seal = format::seal(&read.finalize(), &written.finalize());
    piece.write_all(&manifest.ending(label, Some(seal)))?;
    Ok(piece.flush()?)
}
