//! WebAssembly's simd128: a product is two table look-ups on 16 bytes.

use std::arch::wasm32::*;

use super::Kernel;
use super::vector::{NIBBLE_PRODUCTS, Vector, define_run};

pub(super) const KERNEL: Kernel = Kernel { name: "simd128", max_outputs: MAX_OUTPUTS, run };

// Each `a x b` says that a step with a outputs works on b vectors of a row at a time.
define_run! { v128: 1 x 4, 2 x 2, 3 x 2, 4 x 2 }

impl Vector for v128 {
    /// The low and the high nibble of each byte.
    type Operand = [v128; 2];
    /// The factor's products with every low nibble, and with every high one.
    type Factor = [v128; 2];

    #[inline(always)]
    unsafe fn zero() -> Self {
        u8x16_splat(0)
    }

    #[inline(always)]
    unsafe fn load(from: *const u8) -> Self {
        // SAFETY: the caller has 16 bytes to read.
        unsafe { v128_load(from.cast()) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut u8) {
        // SAFETY: the caller has 16 bytes to write.
        unsafe { v128_store(to.cast(), self) }
    }

    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        v128_xor(self, other)
    }

    #[inline(always)]
    unsafe fn operand(self) -> [Self; 2] {
        // x86 has no shift of bytes, so engines there are faster at a shift of pairs.
        let nibble = u8x16_splat(15);
        [v128_and(self, nibble), v128_and(u16x8_shr(self, 4), nibble)]
    }

    #[inline(always)]
    unsafe fn factor(factor: u8) -> [Self; 2] {
        let tables = &NIBBLE_PRODUCTS[usize::from(factor)];
        // SAFETY: each table is 16 bytes.
        unsafe { [Self::load(tables.low.as_ptr()), Self::load(tables.high.as_ptr())] }
    }

    #[inline(always)]
    unsafe fn add_product(self, [lows, highs]: [Self; 2], [low, high]: [Self; 2]) -> Self {
        v128_xor(v128_xor(self, u8x16_swizzle(lows, low)), u8x16_swizzle(highs, high))
    }
}
