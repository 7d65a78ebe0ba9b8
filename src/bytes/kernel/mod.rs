//! Sums of multiples of byte rows over GF(256), with the fastest instructions at hand.
//!
//! This is the crate's only `unsafe`. [`Program`] is the safe way in.
//!
//! A kernel is that arithmetic written for one instruction set. It runs a list of `Step`s, which name their
//! rows by index into a table of pointers.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod gfni;
#[cfg(all(test, target_arch = "x86_64"))]
mod gfni_model;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon;
mod program;
mod scalar;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
#[cfg(test)]
mod tests;
#[cfg(any(
    target_arch = "x86_64",
    all(target_arch = "aarch64", target_feature = "neon"),
    all(target_arch = "wasm32", target_feature = "simd128"),
))]
mod vector;

pub use program::Program;
pub(crate) use program::Row;

/// Kernels take rows whose length is a multiple of this many bytes. Every kernel's stride divides it.
const TILE: usize = 256;

/// The most inputs of one step. No file code has a sum with more terms.
const MAX_INPUTS: usize = 64;

/// One pass over some rows: each output becomes, or gains, a sum of multiples of the inputs.
struct Step {
    /// Rows that are added as they are. Only a step with one output has any.
    addends: Vec<u16>,
    /// Rows that are multiplied by `factors` and then added.
    inputs: Vec<u16>,
    outputs: Vec<u16>,
    /// Bit r is set if output r is added to, and clear if it is overwritten.
    accumulating: u16,
    /// For each input, its factor in each output.
    factors: Vec<u8>,
}

/// An instruction set that this processor has.
#[derive(Clone, Copy)]
pub struct Kernel {
    /// The name that tests and benchmarks print.
    pub name: &'static str,
    /// The most outputs whose sums fit in registers.
    max_outputs: usize,
    /// Runs steps on rows of the given width.
    ///
    /// # Safety
    /// The width is a multiple of `TILE`. Each step has 1 to `max_outputs` outputs, at most
    /// `MAX_INPUTS` inputs, and a factor for each pair of input and output. Each row that it names
    /// is in the table and can be read for that width, and written if it is an output.
    run: unsafe fn(&[Step], &[*mut u8], usize),
}

impl Kernel {
    /// The kernels that can run here, fastest first. The last is the scalar one.
    pub fn available() -> impl Iterator<Item = Kernel> {
        let kernels = [
            #[cfg(target_arch = "x86_64")]
            gfni::detect(),
            #[cfg(target_arch = "x86_64")]
            avx2::detect(),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            Some(neon::KERNEL),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Some(simd128::KERNEL),
            Some(scalar::KERNEL),
        ];
        kernels.into_iter().flatten()
    }

    pub(crate) fn fastest() -> Kernel {
        Kernel::available().next().unwrap_or(scalar::KERNEL)
    }
}
