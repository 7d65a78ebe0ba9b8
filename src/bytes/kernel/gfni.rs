//! GFNI with AVX-512: a product is one 8 × 8 bit matrix applied to 64 bytes.

use std::arch::x86_64::*;

use super::Kernel;
use super::vector::{Vector, define_run, product};

pub(super) fn detect() -> Option<Kernel> {
    let present = is_x86_feature_detected!("gfni")
        && is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw");
    present.then_some(Kernel { name: "gfni-512", max_outputs: MAX_OUTPUTS, run })
}

// Each `a x b` says that a step with a outputs works on b vectors of a row at a time.
define_run! {
    #[target_feature(enable = "gfni,avx512f,avx512bw")]
    __m512i: 1 x 4, 2 x 4, 3 x 4, 4 x 4, 5 x 2, 6 x 2, 7 x 2, 8 x 2, 9 x 2, 10 x 2
}

/// Multiplication by each factor as a bit matrix, since GFNI's own product is in another field.
/// Byte 7 − i selects the input bits whose sum is output bit i.
pub(super) static MATRICES: [u64; 256] = {
    let mut matrices = [0; 256];
    let mut entry = 0;
    while entry < 256 * 64 {
        let factor = entry / 64;
        let from = entry / 8 % 8;
        let to = entry % 8;
        let bit = product(factor as u8, 1 << from) >> to & 1;
        matrices[factor] |= (bit as u64) << (8 * (7 - to) + from);
        entry += 1;
    }
    matrices
};

impl Vector for __m512i {
    type Operand = __m512i;
    /// The factor's entry in `MATRICES`.
    type Factor = u64;
    const PAIRS_INPUTS: bool = true;

    #[inline(always)]
    unsafe fn zero() -> Self {
        // SAFETY: the caller has AVX-512.
        unsafe { _mm512_setzero_si512() }
    }

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller has AVX-512 and 64 bytes to read.
        unsafe { _mm512_loadu_si512(from.cast()) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        // SAFETY: the caller has AVX-512 and 64 bytes to write.
        unsafe { _mm512_storeu_si512(to.cast(), self) }
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        // SAFETY: the caller has AVX-512.
        unsafe { _mm512_xor_si512(self, other) }
    }

    #[inline(always)]
    unsafe fn operand(self) -> Self {
        self
    }

    #[inline(always)]
    unsafe fn factor(factor: u8) -> u64 {
        MATRICES[usize::from(factor)]
    }

    #[inline(always)]
    unsafe fn add_product(self, matrix: u64, operand: Self) -> Self {
        // SAFETY: the caller has GFNI and AVX-512.
        unsafe {
            let matrix = _mm512_set1_epi64(matrix as i64);
            _mm512_xor_si512(self, _mm512_gf2p8affine_epi64_epi8::<0>(operand, matrix))
        }
    }
}
