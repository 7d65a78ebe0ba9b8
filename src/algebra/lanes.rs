//! `Field::add_scaled` on 16 symbols at once, with WebAssembly's vector instructions.
//!
//! A product is linear in each factor. So it is the sum of one look-up for each nibble of the
//! symbol, and a swizzle does 16 look-ups in a table of 16 bytes.
//!
//! A block is 16 symbols. A symbol has two bytes, so half a block fills one vector.

use std::arch::wasm32::*;
use std::ops::RangeInclusive;

use super::Symbol;
use super::field::LONG_ROW;

const LANES: usize = 16;
const _: () = assert!(LANES <= LONG_ROW);

const HALF_BLOCK: usize = LANES / 2;
/// The lengths of the rows that `add_short_rows` takes: from half a block to two blocks.
pub(super) const SHORT_ROWS: RangeInclusive<usize> = HALF_BLOCK..=2 * LANES;

type Block = [Symbol; LANES];
/// One factor's products with each nibble of a symbol: their low bytes, then their high bytes.
type Tables = [v128; 8];

pub(super) struct Lanes {
    /// The tables of each factor below 256. In a larger field, those of the factors 0, 256, 512, … follow.
    /// Any factor's tables are then the sum of those of its two bytes.
    tables: Box<[Tables]>,
}

impl Lanes {
    /// Builds the tables of a field that has `size` symbols.
    pub fn new(size: usize, multiply: &dyn Fn(Symbol, Symbol) -> Symbol) -> Lanes {
        let tables_of = |factor: usize| {
            let mut tables = [u64x2(0, 0); 8];
            for nibble in 0..4 {
                let mut products = [0; LANES];
                for (value, product) in products.iter_mut().enumerate() {
                    let symbol = value << (4 * nibble);
                    if symbol < size {
                        *product = multiply(factor as Symbol, symbol as Symbol);
                    }
                }
                (tables[nibble], tables[4 + nibble]) = bytes(&products);
            }
            tables
        };
        let low = size.min(256);
        let factor = |index: usize| if index < low { index } else { (index - low) << 8 };
        let count = if size > 256 { low + size / 256 } else { low };
        Lanes { tables: (0..count).map(|index| tables_of(factor(index))).collect() }
    }

    /// Adds `factor` times `source` to `target`. The slices are equally long, and hold at least `LANES`
    /// symbols.
    pub fn add_scaled(&self, target: &mut [Symbol], source: &[Symbol], factor: Symbol) {
        let low = &self.tables[factor as u8 as usize];
        if self.tables.len() <= 256 {
            return add_blocks(target, source, &Narrow([low[0], low[1]]));
        }
        let high = &self.tables[256 + (factor >> 8) as usize];
        macro_rules! sums {
            ($($index:literal)+) => { [$(v128_xor(low[$index], high[$index])),+] };
        }
        add_blocks(target, source, &Wide(sums!(0 1 2 3 4 5 6 7)));
    }

    /// Adds each row of `rows` times its factor to `target`, whose length is in `SHORT_ROWS`.
    /// The field has at most 8 bits.
    #[inline(always)]
    pub fn add_short_rows(&self, target: &mut [Symbol], rows: &[Symbol], factors: &[Symbol]) {
        if target.len() <= LANES {
            self.add_in_registers::<1>(target, rows, factors);
        } else {
            self.add_in_registers::<2>(target, rows, factors);
        }
    }

    /// Does `add_short_rows` for rows that fit in `BLOCKS` blocks.
    ///
    /// The sums stay in registers from the first row to the last, as one byte a symbol.
    ///
    /// A row is covered by half blocks, of which the last ones are moved back to end with the row.
    /// Where two overlap, both get the same sums.
    #[inline(always)]
    fn add_in_registers<const BLOCKS: usize>(
        &self,
        target: &mut [Symbol],
        mut rows: &[Symbol],
        factors: &[Symbol],
    ) {
        let width = target.len();
        let last_start = width - HALF_BLOCK;
        let mut starts = [[0; 2]; BLOCKS];
        let mut sums = [u64x2(0, 0); BLOCKS];
        for block in 0..BLOCKS {
            starts[block] =
                [block * LANES, block * LANES + HALF_BLOCK].map(|at| at.min(last_start));
            sums[block] = load_as_bytes(target, starts[block]);
        }
        for &factor in factors {
            let (row, later_rows) = rows.split_at(width);
            rows = later_rows;
            let tables = &self.tables[factor as usize];
            for block in 0..BLOCKS {
                let products = look_up(tables[0], tables[1], load_as_bytes(row, starts[block]));
                sums[block] = v128_xor(sums[block], products);
            }
        }
        for block in 0..BLOCKS {
            store_half(target, starts[block][0], u16x8_extend_low_u8x16(sums[block]));
            store_half(target, starts[block][1], u16x8_extend_high_u8x16(sums[block]));
        }
    }
}

/// Multiplies 16 symbols by one factor. This is a trait because a build for size does not inline
/// closures.
trait Factor {
    /// The low and high bytes of the products, from those of the symbols.
    fn times(&self, low: v128, high: v128) -> (v128, v128);
}

/// A factor in a field of at most 8 bits. It holds the tables of a symbol's low and high nibble.
struct Narrow([v128; 2]);
/// A factor in a field of more than 8 bits.
struct Wide(Tables);

impl Factor for Narrow {
    #[inline(always)]
    fn times(&self, low: v128, _: v128) -> (v128, v128) {
        (look_up(self.0[0], self.0[1], low), u64x2(0, 0))
    }
}

impl Factor for Wide {
    #[inline(always)]
    fn times(&self, low: v128, high: v128) -> (v128, v128) {
        let t = &self.0;
        (
            v128_xor(look_up(t[0], t[1], low), look_up(t[2], t[3], high)),
            v128_xor(look_up(t[4], t[5], low), look_up(t[6], t[7], high)),
        )
    }
}

/// Two half blocks of symbols below 256, in one vector.
#[inline(always)]
fn load_as_bytes(symbols: &[Symbol], [first, second]: [usize; 2]) -> v128 {
    u8x16_narrow_i16x8(load_half(symbols, first), load_half(symbols, second))
}

#[inline(always)]
fn load_half(symbols: &[Symbol], start: usize) -> v128 {
    let half = symbols[start..].first_chunk::<HALF_BLOCK>();
    bytemuck::must_cast(*half.expect("half a block lies after the start"))
}

#[inline(always)]
fn store_half(symbols: &mut [Symbol], start: usize, values: v128) {
    let half = symbols[start..].first_chunk_mut::<HALF_BLOCK>();
    *half.expect("half a block lies after the start") = bytemuck::must_cast(values);
}

/// For each of 16 bytes, adds the table entries of its two nibbles.
#[inline(always)]
fn look_up(of_low_nibble: v128, of_high_nibble: v128, bytes: v128) -> v128 {
    let low = u8x16_swizzle(of_low_nibble, v128_and(bytes, u8x16_splat(15)));
    v128_xor(low, u8x16_swizzle(of_high_nibble, u8x16_shr(bytes, 4)))
}

/// Adds `factor` times `source` to `target`, a block at a time.
#[inline(always)]
fn add_blocks(target: &mut [Symbol], source: &[Symbol], factor: &impl Factor) {
    let (Some(old), Some(last)) = (target.last_chunk(), source.last_chunk()) else { return };
    // The last 16 symbols may overlap a whole block, so their sum is taken before any changes.
    let end = sum(old, last, factor);
    let (targets, sources) = (target.as_chunks_mut().0, source.as_chunks().0);
    let mut index = 0;
    while index < targets.len() && index < sources.len() {
        let block = sum(&targets[index], &sources[index], factor);
        store(&mut targets[index], block);
        index += 1;
    }
    if let Some(last) = target.last_chunk_mut() {
        store(last, end);
    }
}

/// `target + factor · source` for one block, as two vectors of 8 symbols.
#[inline(always)]
fn sum(target: &Block, source: &Block, factor: &impl Factor) -> [v128; 2] {
    let (low, high) = bytes(source);
    let (low, high) = factor.times(low, high);
    let first = u8x16_shuffle::<0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23>(low, high);
    let second =
        u8x16_shuffle::<8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31>(low, high);
    let old: [v128; 2] = bytemuck::must_cast(*target);
    [v128_xor(old[0], first), v128_xor(old[1], second)]
}

#[inline(always)]
fn store(target: &mut Block, halves: [v128; 2]) {
    *target = bytemuck::must_cast(halves);
}

/// The low bytes and the high bytes of 16 symbols.
#[inline(always)]
fn bytes(block: &Block) -> (v128, v128) {
    let [first, second]: [v128; 2] = bytemuck::must_cast(*block);
    let mask = u16x8_splat(255);
    (
        u8x16_narrow_i16x8(v128_and(first, mask), v128_and(second, mask)),
        u8x16_narrow_i16x8(u16x8_shr(first, 8), u16x8_shr(second, 8)),
    )
}
