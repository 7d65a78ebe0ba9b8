//! The loop that all vector kernels share, and their tables.

use super::{Step, TILE};

/// A register of bytes.
///
/// # Safety
/// Each method needs the implementation's instruction set. `load` and `store` need `size_of::<Self>()`
/// valid bytes, at any alignment.
pub(super) trait Vector: Copy {
    /// A vector made ready to be multiplied by many factors.
    type Operand: Copy;

    unsafe fn zero() -> Self;
    unsafe fn load(from: *const u8) -> Self;
    unsafe fn store(self, to: *mut u8);
    unsafe fn operand(self) -> Self::Operand;
    /// `self + factor · operand`
    unsafe fn add_product(self, factor: u8, operand: Self::Operand) -> Self;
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
    let factors = step.factors.as_chunks::<OUTPUTS>().0;
    let mut start = 0;
    while start < width {
        let at = |v: usize| start + v * size_of::<V>();
        // SAFETY: the stride divides `width`, so every vector lies inside its row. The caller
        // vouches for the rows, their numbers and the instructions.
        unsafe {
            let mut sums = [[V::zero(); DEPTH]; OUTPUTS];
            for (r, sums) in sums.iter_mut().enumerate() {
                if step.kept >> r & 1 == 1 {
                    for (v, sum) in sums.iter_mut().enumerate() {
                        *sum = V::load(outputs[r].add(at(v)));
                    }
                }
            }
            for (&input, factors) in step.inputs.iter().zip(factors) {
                let input = *rows.get_unchecked(usize::from(input));
                let mut operands = [V::zero().operand(); DEPTH];
                for (v, operand) in operands.iter_mut().enumerate() {
                    *operand = V::load(input.add(at(v))).operand();
                }
                for r in 0..OUTPUTS {
                    for v in 0..DEPTH {
                        sums[r][v] = sums[r][v].add_product(factors[r], operands[v]);
                    }
                }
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

/// Defines a kernel's `run` and `MAX_OUTPUTS` from the depth that suits each number of outputs.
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
        let (factor, nibble) = (entry / 16, entry % 16);
        tables[factor].low[nibble] = product(factor as u8, nibble as u8);
        tables[factor].high[nibble] = product(factor as u8, (nibble as u8) << 4);
        entry += 1;
    }
    tables
};
