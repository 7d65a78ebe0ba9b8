//! GF(2^m) by table look-up. Addition is `^`.
//!
//! A symbol is a polynomial over GF(2) in the primitive element a = 2. Logarithms are to the base a.

use std::ops::RangeInclusive;
use std::sync::{Arc, OnceLock};

use super::Symbol;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
use super::lanes::{Lanes, SHORT_ROWS};

/// The values of m that are supported.
pub(crate) const FIELD_BITS: RangeInclusive<u32> = 2..=16;

/// MATLAB's defaults for m = 2…16, which the paper's examples use.
const DEFAULT_POLYNOMIALS: [u32; 15] =
    [7, 11, 19, 37, 67, 137, 285, 529, 1033, 2053, 4179, 8219, 17475, 32771, 69643];

/// `None` unless `bits` is in `FIELD_BITS`.
pub(crate) fn default_polynomial(bits: u32) -> Option<u32> {
    DEFAULT_POLYNOMIALS.get((bits as usize).wrapping_sub(2)).copied()
}

/// The row length from which `add_scaled` uses WebAssembly's vector instructions in every field. `dot`
/// never uses them. So work with at least this many results is arranged as sums of scaled rows.
pub(crate) const LONG_ROW: usize = 16;

type ProductTable = [[u8; 256]; 256];

pub(crate) struct Field {
    /// m, the number of bits in a symbol.
    bits: u32,
    /// The primitive polynomial, with bit i for x^i.
    polynomial: u32,
    /// The logarithm of each symbol. The entry for 0 has no meaning.
    log: Box<[u16]>,
    /// The powers of a, listed twice, so that a sum of two logarithms needs no reduction.
    exp: Box<[Symbol]>,
    /// The multiplication table, kept only for m ≤ 8. Byte indices need no bounds checks.
    products: Option<Box<ProductTable>>,
    /// The tables for vector instructions, made when `add_scaled` first gets a long row.
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    lanes: OnceLock<Lanes>,
}

impl Field {
    /// The field with the default polynomial. `bits` is in `FIELD_BITS`.
    pub fn standard(bits: u32) -> Arc<Field> {
        static FIELDS: [OnceLock<Arc<Field>>; 15] = [const { OnceLock::new() }; 15];
        let index = bits as usize - 2;
        let build = || Field::new(DEFAULT_POLYNOMIALS[index]).expect("the defaults are primitive");
        FIELDS[index].get_or_init(|| Arc::new(build())).clone()
    }

    /// `None` unless the polynomial is primitive, with a degree in `FIELD_BITS`.
    pub fn new(polynomial: u32) -> Option<Field> {
        let bits = polynomial.checked_ilog2().filter(|bits| FIELD_BITS.contains(bits))?;
        let order = (1usize << bits) - 1;
        let mut log = vec![0; order + 1];
        let mut exp = Vec::with_capacity(2 * order);
        let mut power = 1u32;
        for exponent in 0..order {
            if exponent > 0 && power == 1 {
                return None;
            }
            log[power as usize] = exponent as u16;
            exp.push(power as Symbol);
            power <<= 1;
            if power >> bits == 1 {
                power ^= polynomial;
            }
        }
        if power != 1 {
            return None;
        }
        exp.extend_from_within(..);
        let mut field = Field {
            bits,
            polynomial,
            log: log.into(),
            exp: exp.into(),
            products: None,
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            lanes: OnceLock::new(),
        };
        field.products = field.product_table();
        Some(field)
    }

    fn product_table(&self) -> Option<Box<ProductTable>> {
        if self.bits > 8 {
            return None;
        }
        let mut table = vec![[0u8; 256]; 256];
        for (a, row) in table.iter_mut().enumerate().take(self.size()) {
            for (b, product) in row.iter_mut().enumerate().take(self.size()) {
                *product = self.mul_by_logs(a as Symbol, b as Symbol) as u8;
            }
        }
        table.into_boxed_slice().try_into().ok()
    }

    pub fn bits(&self) -> u32 {
        self.bits
    }

    pub fn polynomial(&self) -> u32 {
        self.polynomial
    }

    /// The number of elements, 2^m.
    pub fn size(&self) -> usize {
        1 << self.bits
    }

    /// The primitive element a, raised to this power.
    pub fn exp(&self, exponent: usize) -> Symbol {
        self.exp[exponent % (self.size() - 1)]
    }

    /// The exponent of a non-zero symbol.
    #[inline(always)]
    pub fn log(&self, symbol: Symbol) -> usize {
        self.log[symbol as usize] as usize
    }

    #[inline]
    fn mul_by_logs(&self, a: Symbol, b: Symbol) -> Symbol {
        if a == 0 || b == 0 { 0 } else { self.exp[self.log(a) + self.log(b)] }
    }

    #[inline(always)]
    pub fn mul(&self, a: Symbol, b: Symbol) -> Symbol {
        match &self.products {
            Some(table) => table[a as u8 as usize][b as u8 as usize].into(),
            None => self.mul_by_logs(a, b),
        }
    }

    /// The inverse of a non-zero symbol.
    #[inline]
    pub fn inv(&self, symbol: Symbol) -> Symbol {
        debug_assert_ne!(symbol, 0);
        self.exp[self.size() - 1 - self.log(symbol)]
    }

    #[inline]
    pub fn div(&self, a: Symbol, b: Symbol) -> Symbol {
        self.mul(a, self.inv(b))
    }

    pub fn product(&self, factors: impl Iterator<Item = Symbol>) -> Symbol {
        factors.fold(1, |product, factor| self.mul(product, factor))
    }

    /// The dot product. The longer slice is cut to the length of the shorter.
    #[inline]
    pub fn dot(&self, a: &[Symbol], b: &[Symbol]) -> Symbol {
        let Some(table) = &self.products else { return self.dot_by_logs(a, b) };
        let pairs = a.iter().zip(b);
        pairs.fold(0, |sum, (&a, &b)| sum ^ table[a as u8 as usize][b as u8 as usize]).into()
    }

    fn dot_by_logs(&self, a: &[Symbol], b: &[Symbol]) -> Symbol {
        let (log, exp) = (&*self.log, &*self.exp);
        let exponent = |a: Symbol, b: Symbol| log[a as usize] as usize + log[b as usize] as usize;
        let pairs = a.iter().zip(b);
        pairs
            .fold(0, |sum, (&a, &b)| if a == 0 || b == 0 { sum } else { sum ^ exp[exponent(a, b)] })
    }

    /// `target += factor · source` over the shorter of the two.
    #[inline]
    pub fn add_scaled(&self, target: &mut [Symbol], source: &[Symbol], factor: Symbol) {
        if factor == 0 {
            return;
        }
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        match target.len().min(source.len()) {
            length if self.is_short_row(length) => {
                return self.lanes().add_short_rows(&mut target[..length], source, &[factor]);
            }
            length @ LONG_ROW.. => {
                return self.lanes().add_scaled(&mut target[..length], &source[..length], factor);
            }
            _ => {}
        }
        let pairs = target.iter_mut().zip(source);
        match &self.products {
            Some(table) => {
                let row = &table[factor as u8 as usize];
                pairs.for_each(|(sum, &term)| *sum ^= Symbol::from(row[term as u8 as usize]));
            }
            None => pairs.for_each(|(sum, &term)| *sum ^= self.mul_by_logs(factor, term)),
        }
    }

    /// `target += Σ factorᵢ · rowᵢ`. The rows are as long as `target`, and follow one another in `rows`.
    #[inline]
    pub fn add_scaled_rows(&self, target: &mut [Symbol], rows: &[Symbol], factors: &[Symbol]) {
        let width = target.len();
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        if self.is_short_row(width) {
            return self.lanes().add_short_rows(target, rows, factors);
        }
        for (row, &factor) in factors.iter().enumerate() {
            self.add_scaled(target, &rows[row * width..][..width], factor);
        }
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
impl Field {
    /// Whether `Lanes::add_short_rows` can take rows of this length in this field.
    #[inline(always)]
    fn is_short_row(&self, length: usize) -> bool {
        *SHORT_ROWS.start() <= length && length <= *SHORT_ROWS.end() && self.bits <= 8
    }

    #[inline(always)]
    fn lanes(&self) -> &Lanes {
        self.lanes.get_or_init(|| Lanes::new(self.size(), &|a, b| self.mul(a, b)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shift_and_add(a: u32, b: u32, field: &Field) -> u32 {
        (0..field.bits).rev().fold(0, |sum, bit| {
            let doubled = sum << 1;
            let reduced = doubled ^ ((doubled >> field.bits) * field.polynomial);
            reduced ^ ((b >> bit & 1) * a)
        })
    }

    #[test]
    fn tables_agree_with_shift_and_add_in_every_field() {
        for bits in FIELD_BITS {
            let field = Field::standard(bits);
            let samples = || (0..field.size() as u32).step_by(field.size() / 97 + 1);
            for a in samples() {
                for b in samples() {
                    let product = field.mul(a as Symbol, b as Symbol);
                    assert_eq!(u32::from(product), shift_and_add(a, b, &field));
                    if b != 0 {
                        assert_eq!(field.div(product, b as Symbol), a as Symbol);
                    }
                }
            }
        }
    }

    #[test]
    fn only_primitive_polynomials_make_a_field() {
        assert_eq!((256..512).filter_map(Field::new).count(), 16);
        for polynomial in [0, 1, 3, 8, 283, 1 << 17, u32::MAX] {
            assert!(Field::new(polynomial).is_none(), "{polynomial}");
        }
    }
}
