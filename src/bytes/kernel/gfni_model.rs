//! The GFNI kernel with its instruction written out as Intel's manual defines it, so that its
//! matrices and its loop are tested on processors that lack it.

use super::Kernel;
use super::gfni::MATRICES;
use super::vector::{Vector, define_run};

pub(super) const KERNEL: Kernel = Kernel { name: "gfni-model", max_outputs: MAX_OUTPUTS, run };

// Each `a x b` says that a step with a outputs works on b vectors at a time. The list is that of `gfni.rs`.
define_run! { [u8; 64]: 1 x 4, 2 x 4, 3 x 4, 4 x 4, 5 x 2, 6 x 2, 7 x 2, 8 x 2, 9 x 2, 10 x 2 }

/// GF2P8AFFINEQB on one byte, with no constant term.
fn affine(matrix: u64, byte: u8) -> u8 {
    let rows = matrix.to_le_bytes();
    (0..8).fold(0, |sum, bit| sum | ((rows[7 - bit] & byte).count_ones() as u8 & 1) << bit)
}

impl Vector for [u8; 64] {
    type Operand = Self;
    type Factor = u64;
    const PAIRS_INPUTS: bool = true;

    unsafe fn zero() -> Self {
        [0; 64]
    }

    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller has 64 bytes to read.
        unsafe { from.cast::<Self>().read() }
    }

    unsafe fn store(self, to: *mut u8) {
        // SAFETY: the caller has 64 bytes to write.
        unsafe { to.cast::<Self>().write(self) }
    }

    unsafe fn add(self, other: Self) -> Self {
        std::array::from_fn(|at| self[at] ^ other[at])
    }

    unsafe fn operand(self) -> Self {
        self
    }

    unsafe fn factor(factor: u8) -> u64 {
        MATRICES[usize::from(factor)]
    }

    #[inline(never)]
    unsafe fn add_product(self, matrix: u64, operand: Self) -> Self {
        std::array::from_fn(|at| self[at] ^ affine(matrix, operand[at]))
    }
}
