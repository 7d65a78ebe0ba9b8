//! AVX2: a product is two table look-ups on 32 bytes.

use std::arch::x86_64::*;

use super::Kernel;
use super::vector::{NIBBLE_PRODUCTS, Vector, define_run};

pub(super) fn detect() -> Option<Kernel> {
    let kernel = Kernel { name: "avx2", max_outputs: MAX_OUTPUTS, run };
    is_x86_feature_detected!("avx2").then_some(kernel)
}

// Each `a x b` says that a step with a outputs works on b vectors of a row at a time.
define_run! {
    #[target_feature(enable = "avx2")]
    __m256i: 1 x 8, 2 x 2, 3 x 2, 4 x 2
}

impl Vector for __m256i {
    /// The low and the high nibble of each byte.
    type Operand = [__m256i; 2];
    /// The factor's products with every low nibble, and with every high one.
    type Factor = [__m256i; 2];

    #[inline(always)]
    unsafe fn zero() -> Self {
        // SAFETY: the caller has AVX2.
        unsafe { _mm256_setzero_si256() }
    }

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller has AVX2 and 32 bytes to read.
        unsafe { _mm256_loadu_si256(from.cast()) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        // SAFETY: the caller has AVX2 and 32 bytes to write.
        unsafe { _mm256_storeu_si256(to.cast(), self) }
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        // SAFETY: the caller has AVX2.
        unsafe { _mm256_xor_si256(self, other) }
    }

    #[inline(always)]
    unsafe fn operand(self) -> [Self; 2] {
        // SAFETY: the caller has AVX2.
        unsafe {
            let nibble = _mm256_set1_epi8(15);
            [_mm256_and_si256(self, nibble), _mm256_and_si256(_mm256_srli_epi16::<4>(self), nibble)]
        }
    }

    #[inline(always)]
    unsafe fn factor(factor: u8) -> [Self; 2] {
        let tables = &NIBBLE_PRODUCTS[usize::from(factor)];
        // SAFETY: the caller has AVX2, and each table is 16 bytes.
        unsafe {
            let low = _mm256_broadcastsi128_si256(_mm_loadu_si128(tables.low.as_ptr().cast()));
            [low, _mm256_broadcastsi128_si256(_mm_loadu_si128(tables.high.as_ptr().cast()))]
        }
    }

    #[inline(always)]
    unsafe fn add_product(self, [lows, highs]: [Self; 2], [low, high]: [Self; 2]) -> Self {
        // SAFETY: the caller has AVX2.
        unsafe {
            let sum = _mm256_xor_si256(self, _mm256_shuffle_epi8(lows, low));
            _mm256_xor_si256(sum, _mm256_shuffle_epi8(highs, high))
        }
    }
}
