//! The loop that all vector kernels share, and their tables.
//!
//! A kernel runs `Step`s: each output row becomes, or gains, a sum of multiples of input rows over GF(256).
//! Each instruction set implements `Vector` and calls `define_run!`.

use std::mem::MaybeUninit;

use super::{MAX_INPUTS, Step, TILE};

/// A register of bytes.
///
/// # Safety
/// Each method needs the implementation's instruction set. `load` and `store` need `size_of::<Self>()`
/// valid bytes, at any alignment.
pub(super) trait Vector: Copy {
    /// A vector made ready to be multiplied by many factors.
    type Operand: Copy;
    /// A factor made ready to multiply many vectors.
    type Factor: Copy;
    /// Whether one instruction adds two products, so that inputs are best taken two at a time.
    const PAIRS_INPUTS: bool = false;

    unsafe fn zero() -> Self;
    unsafe fn load(from: *const u8) -> Self;
    unsafe fn store(self, to: *mut u8);
    unsafe fn add(self, other: Self) -> Self;
    unsafe fn operand(self) -> Self::Operand;
    unsafe fn factor(factor: u8) -> Self::Factor;
    /// `self + factor · operand`
    unsafe fn add_product(self, factor: Self::Factor, operand: Self::Operand) -> Self;
}

/// Runs a step with `OUTPUTS` outputs, `DEPTH` vectors at a time. The sums stay in registers, so
/// each input is loaded once for all outputs and each factor once for all `DEPTH` vectors.
///
/// # Safety
/// As for [`Kernel::run`](super::Kernel::run), on a processor with `V`'s instructions.
#[inline(always)]
pub(super) unsafe fn combine<V: Vector, const OUTPUTS: usize, const DEPTH: usize>(
    step: &Step,
    rows: &[*mut u8],
    width: usize,
) {
    const { assert!(TILE.is_multiple_of(DEPTH * size_of::<V>())) };
    let outputs: [*mut u8; OUTPUTS] = std::array::from_fn(|r| rows[usize::from(step.outputs[r])]);
    // Rows and factors are looked up once, which leaves the inner loop little but arithmetic.
    let mut terms = [const { MaybeUninit::<Term<V, OUTPUTS>>::uninit() }; MAX_INPUTS];
    let terms = &mut terms[..step.inputs.len()];
    let all_factors = step.factors.as_chunks::<OUTPUTS>().0;
    for ((term, &input), factors) in terms.iter_mut().zip(&step.inputs).zip(all_factors) {
        // SAFETY: the caller vouches for the instructions.
        let mut ready = [unsafe { V::factor(0) }; OUTPUTS];
        for (ready, &factor) in ready.iter_mut().zip(factors) {
            // SAFETY: likewise.
            *ready = unsafe { V::factor(factor) };
        }
        term.write(Term { factors: ready, input: rows[usize::from(input)] });
    }
    // SAFETY: a step has factors for each input, so each term was written.
    let terms = unsafe { terms.assume_init_ref() };
    let (pairs, singles) = if V::PAIRS_INPUTS { terms.as_chunks::<2>() } else { (&[][..], terms) };

    let mut start = 0;
    while start < width {
        let at = |v: usize| start + v * size_of::<V>();
        // SAFETY: the stride divides `width`, so every vector lies inside its row. The caller
        // vouches for the rows and the instructions.
        unsafe {
            let mut sums = [[V::zero(); DEPTH]; OUTPUTS];
            if step.accumulating != 0 {
                for (r, sums) in sums.iter_mut().enumerate() {
                    if step.accumulating >> r & 1 == 1 {
                        for (v, sum) in sums.iter_mut().enumerate() {
                            *sum = V::load(outputs[r].add(at(v)));
                        }
                    }
                }
            }
            if OUTPUTS == 1 {
                for &addend in &step.addends {
                    let addend = *rows.get_unchecked(usize::from(addend));
                    for (v, sum) in sums[0].iter_mut().enumerate() {
                        *sum = sum.add(V::load(addend.add(at(v))));
                    }
                }
            }
            for pair in pairs {
                add_terms(&mut sums, pair, start);
            }
            for term in singles {
                add_terms(&mut sums, std::array::from_ref(term), start);
            }
            for (output, sums) in outputs.iter().zip(&sums) {
                for (v, sum) in sums.iter().enumerate() {
                    sum.store(output.add(at(v)));
                }
            }
        }
        start = at(DEPTH);
    }
}

/// An input row, and its factor in each output.
struct Term<V: Vector, const OUTPUTS: usize> {
    factors: [V::Factor; OUTPUTS],
    input: *const u8,
}

/// Adds each term's input, times its factors, to the sums of every output. It covers the `DEPTH` vectors
/// that begin at byte `start` of the rows.
///
/// # Safety
/// Each input has `DEPTH` vectors to read from `start`, and the processor has `V`'s instructions.
#[inline(always)]
unsafe fn add_terms<V: Vector, const OUTPUTS: usize, const DEPTH: usize, const TERMS: usize>(
    sums: &mut [[V; DEPTH]; OUTPUTS],
    terms: &[Term<V, OUTPUTS>; TERMS],
    start: usize,
) {
    // SAFETY: the caller vouches for the inputs and the instructions.
    unsafe {
        let mut operands = [[V::zero().operand(); TERMS]; DEPTH];
        for (v, operands) in operands.iter_mut().enumerate() {
            for (operand, term) in operands.iter_mut().zip(terms) {
                *operand = V::load(term.input.add(start + v * size_of::<V>())).operand();
            }
        }
        for (r, sums) in sums.iter_mut().enumerate() {
            for (sum, operands) in sums.iter_mut().zip(&operands) {
                for (term, &operand) in terms.iter().zip(operands) {
                    *sum = sum.add_product(term.factors[r], operand);
                }
            }
        }
    }
}

/// Defines a kernel's `run` and `MAX_OUTPUTS`. Each `outputs x depth` says how many vectors of a row a step
/// with that many outputs works on at a time. The list must count up from 1 output.
macro_rules! define_run {
    ($(#[$attribute:meta])* $vector:ty: $($outputs:literal x $depth:literal),+) => {
        const MAX_OUTPUTS: usize = [$($outputs),+].len();

        /// # Safety
        /// As for [`Kernel::run`], on a processor with these instructions.
        $(#[$attribute])*
        unsafe fn run(steps: &[super::Step], rows: &[*mut u8], width: usize) {
            use super::vector::combine;
            for step in steps {
                match step.outputs.len() {
                    // SAFETY: the caller's promises are those that `combine` needs.
                    $($outputs => unsafe { combine::<$vector, $outputs, $depth>(step, rows, width) },)+
                    _ => unreachable!("a step has 1 to MAX_OUTPUTS outputs"),
                }
            }
        }
    };
}
pub(super) use define_run;

/// A product in GF(256) with polynomial 285, for building tables at compile time.
pub(super) const fn product(mut a: u8, mut b: u8) -> u8 {
    let mut sum = 0;
    while b != 0 {
        sum ^= a * (b & 1);
        a = (a << 1) ^ ((a >> 7) * 0x1d);
        b >>= 1;
    }
    sum
}

/// One factor's products: entry i of `low` is with the byte i, and entry i of `high` with the byte 16·i.
#[repr(align(32))]
#[derive(Clone, Copy)]
pub(super) struct NibbleProducts {
    pub low: [u8; 16],
    pub high: [u8; 16],
}

/// For each factor, its products with every low and every high half of a byte. A byte shuffle
/// looks up a whole vector of them at once.
pub(super) static NIBBLE_PRODUCTS: [NibbleProducts; 256] = {
    let mut tables = [NibbleProducts { low: [0; 16], high: [0; 16] }; 256];
    let mut entry = 0;
    while entry < 256 * 16 {
        let factor = entry / 16;
        let nibble = entry % 16;
        tables[factor].low[nibble] = product(factor as u8, nibble as u8);
        tables[factor].high[nibble] = product(factor as u8, (nibble as u8) << 4);
        entry += 1;
    }
    tables
};
