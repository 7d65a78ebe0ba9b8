//! NEON: a product is two table look-ups on 16 bytes. Compiled only for targets that have it.

use std::arch::aarch64::*;

use super::Kernel;
use super::vector::{NIBBLE_PRODUCTS, Vector, define_run};

pub(super) const KERNEL: Kernel = Kernel { name: "neon", max_outputs: MAX_OUTPUTS, run };

// Each `a x b` says that a step with a outputs works on b vectors of a row at a time.
define_run! { uint8x16_t: 1 x 4, 2 x 4, 3 x 4, 4 x 4 }

impl Vector for uint8x16_t {
    /// The low and the high nibble of each byte.
    type Operand = [uint8x16_t; 2];
    /// The factor's products with every low nibble, and with every high one.
    type Factor = [uint8x16_t; 2];

    #[inline(always)]
    unsafe fn zero() -> Self {
        // SAFETY: the target has NEON.
        unsafe { vdupq_n_u8(0) }
    }

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller has 16 bytes to read.
        unsafe { vld1q_u8(from) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        // SAFETY: the caller has 16 bytes to write.
        unsafe { vst1q_u8(to, self) }
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        unsafe { veorq_u8(self, other) }
    }

    #[inline(always)]
    unsafe fn operand(self) -> [Self; 2] {
        // SAFETY: the target has NEON.
        unsafe { [vandq_u8(self, vdupq_n_u8(15)), vshrq_n_u8::<4>(self)] }
    }

    #[inline(always)]
    unsafe fn factor(factor: u8) -> [Self; 2] {
        let tables = &NIBBLE_PRODUCTS[usize::from(factor)];
        // SAFETY: the target has NEON, and each table is 16 bytes.
        unsafe { [vld1q_u8(tables.low.as_ptr()), vld1q_u8(tables.high.as_ptr())] }
    }

    #[inline(always)]
    unsafe fn add_product(self, [lows, highs]: [Self; 2], [low, high]: [Self; 2]) -> Self {
        // SAFETY: the target has NEON.
        unsafe { veorq_u8(veorq_u8(self, vqtbl1q_u8(lows, low)), vqtbl1q_u8(highs, high)) }
    }
}
