//! Coding alone: no hashing, no I/O, and plans made beforehand, for ours and for the peers.

use std::hint::black_box;

use regenlab::internal::{self, Buffer, Kernel, Program};
use rusty_erasure::{Coder, Matrix};

use crate::race::{Entrant, race};
use crate::{Code, Kind, file_code, noise};

/// A tenth of the data: 7 blocks of an MSR shard. Not a power of two, which would slow the peers.
const SHARD: usize = 7 * 9 * 1024;
const TURNS: usize = 150;
const RUNS: usize = 4;

pub fn run() {
    for kernel in Kernel::available().filter(|kernel| kernel.name != "scalar") {
        // The peer has no 512-bit kernel, so its best is GFNI on 256 bits.
        let peer = if kernel.name == "gfni-512" { "auto" } else { kernel.name };
        let kernels = rusty_erasure::kernels_named(peer).unwrap();
        let coder = Coder::with_kernels(Matrix::cauchy(10, 10).unwrap(), kernels).unwrap();
        let title = |what| format!("{what}: {} beside {}", kernel.name, coder.kernels().name);
        let codes = [Kind::Msr, Kind::Mbr].map(|kind| file_code(kind).code().clone());

        let mut entrants = vec![peer_encoder(&coder)];
        #[cfg(not(target_arch = "wasm32"))]
        entrants.push(simd_peer(false));
        entrants.extend(codes.iter().map(|code| encoder(kernel, code)));
        race(&title("Encode, in bytes of data"), TURNS, RUNS, entrants);

        let mut entrants = vec![peer_recovery(&coder, 10)];
        #[cfg(not(target_arch = "wasm32"))]
        entrants.push(simd_peer(true));
        for first in [0, 5, 10] {
            entrants.extend(codes.iter().map(|code| decoder(kernel, code, first)));
        }
        race(&title("Decode, in bytes of data"), TURNS, RUNS, entrants);

        let mut entrants = vec![peer_recovery(&coder, 1)];
        entrants.extend(codes.iter().map(|code| rebuilder(kernel, code)));
        race(&title("Rebuild one shard, in its bytes"), TURNS, RUNS, entrants);
    }
}

/// Aligned buffers of noise that live as long as the benchmark. No coder's speed depends on values.
fn buffers(count: usize, len: usize) -> Vec<&'static mut [u8]> {
    let mut parts = Box::leak(Box::<Buffer>::default()).split(count, len);
    parts.iter_mut().for_each(|part| part.copy_from_slice(&noise(len)));
    parts
}

fn inputs(count: usize, len: usize) -> Vec<&'static [u8]> {
    buffers(count, len).into_iter().map(|part| &*part).collect()
}

/// `from` and `to` are each a number of buffers and their rows.
fn ours(
    name: String,
    mut program: Program,
    stripes: usize,
    counted_rows: usize,
    [from, to]: [(usize, usize); 2],
) -> Entrant<'static> {
    let (sources, mut targets) = (inputs(from.0, from.1 * stripes), buffers(to.0, to.1 * stripes));
    Entrant::new(name, counted_rows * stripes, move || {
        program.run(&sources, black_box(&mut targets), stripes);
    })
}

/// The whole blocks that hold about as much data as the peers are given.
fn stripes(code: &Code) -> usize {
    (10 * SHARD / code.message_length()).next_multiple_of(1024)
}

fn encoder(kernel: Kernel, code: &Code) -> Entrant<'static> {
    let program = internal::encoder(kernel, code, &(0..20).collect::<Vec<_>>());
    let b = code.message_length();
    ours(code.kind().to_string(), program, stripes(code), b, [(1, b), (20, code.alpha())])
}

/// Nodes 0 to 9 have no zero in their columns of G, so they are the worst.
fn decoder(kernel: Kernel, code: &Code, first: usize) -> Entrant<'static> {
    let program = internal::decoder(kernel, code, &(first..first + 10).collect::<Vec<_>>());
    let (name, b) =
        (format!("{}, nodes {first} to {}", code.kind(), first + 9), code.message_length());
    ours(name, program, stripes(code), b, [(10, code.alpha()), (1, b)])
}

fn rebuilder(kernel: Kernel, code: &Code) -> Entrant<'static> {
    let program = internal::rebuilder(kernel, code, 0, &(1..19).collect::<Vec<_>>());
    let alpha = code.alpha();
    ours(code.kind().to_string(), program, stripes(code), alpha, [(18, 1), (1, alpha)])
}

fn peer_encoder(coder: &Coder) -> Entrant<'_> {
    let (data, mut parity) = (inputs(10, SHARD), buffers(10, SHARD));
    let run = move || coder.encode(&data, black_box(&mut parity)).unwrap();
    Entrant::new("rusty_erasure", 10 * SHARD, run)
}

fn peer_recovery(coder: &Coder, lost: usize) -> Entrant<'_> {
    let present: Vec<bool> = (0..20).map(|shard| shard >= lost).collect();
    let plan = coder.decode_plan(&present, &(0..lost).collect::<Vec<_>>()).unwrap();
    let shards = inputs(20, SHARD).into_iter().zip(present);
    let shards: Vec<_> = shards.map(|(shard, is_present)| is_present.then_some(shard)).collect();
    let mut rebuilt = buffers(lost, SHARD);
    Entrant::new(format!("rusty_erasure, {lost} lost"), lost * SHARD, move || {
        coder.recover_with(&plan, &shards, black_box(&mut rebuilt)).unwrap();
    })
}

/// It chooses its own kernel, and its API always copies the shards in.
#[cfg(not(target_arch = "wasm32"))]
fn simd_peer(decodes: bool) -> Entrant<'static> {
    let shards = inputs(10, SHARD);
    if decodes {
        let mut decoder = reed_solomon_simd::ReedSolomonDecoder::new(10, 10, SHARD).unwrap();
        return Entrant::new("reed-solomon-simd, 10 lost", 10 * SHARD, move || {
            (0..10).for_each(|index| decoder.add_recovery_shard(index, shards[index]).unwrap());
            black_box(decoder.decode().unwrap());
        });
    }
    let mut encoder = reed_solomon_simd::ReedSolomonEncoder::new(10, 10, SHARD).unwrap();
    Entrant::new("reed-solomon-simd", 10 * SHARD, move || {
        shards.iter().for_each(|shard| encoder.add_original_shard(shard).unwrap());
        black_box(encoder.encode().unwrap());
    })
}
