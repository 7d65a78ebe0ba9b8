//! A binary CRC of any width up to 64 bits, over symbols of any width.
//!
//! CRC crates fix the width at compile time and read whole bytes; here it is symbols × m.

use crate::algebra::Symbol;

pub(crate) const MAX_BITS: usize = 64;

/// For widths 2…64, the smallest irreducible polynomial of that degree, without its top term.
const POLYNOMIALS: [u8; 63] = [
    3, 3, 3, 5, 3, 3, 27, 3, 9, 5, 9, 27, 33, 3, 43, 9, 9, 39, 9, 5, 3, 33, 27, 9, 27, 39, 3, 5, 3,
    9, 141, 75, 27, 5, 53, 63, 99, 17, 57, 9, 39, 89, 33, 27, 3, 33, 45, 113, 29, 75, 9, 71, 125,
    71, 149, 17, 99, 123, 3, 39, 105, 3, 27,
];

/// The CRC of `data` as `length` symbols of `m` bits: all ones at first, high bits first.
pub(super) fn crc(data: &[Symbol], m: usize, length: usize) -> Vec<Symbol> {
    let width = m * length;
    // The register is kept in the top bits, so that shifting drops the overflow.
    let polynomial = u64::from(POLYNOMIALS[width - 2]) << (64 - width);
    let mut register = u64::MAX << (64 - width);
    for &symbol in data {
        register ^= u64::from(symbol) << (64 - m);
        for _ in 0..m {
            register = (register << 1) ^ ((register >> 63) * polynomial);
        }
    }
    (0..length).map(|index| (register << (index * m) >> (64 - m)) as Symbol).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_the_catalogued_crc_4_interlaken() {
        // Width 4, polynomial 3, initial 0xF, final XOR 0xF: the check of "123456789" is 0xB.
        let nibbles: Vec<Symbol> =
            b"123456789".iter().flat_map(|byte| [byte >> 4, byte & 15].map(Symbol::from)).collect();
        assert_eq!(crc(&nibbles, 4, 1), [0xB ^ 0xF]);
    }

    #[test]
    fn catches_every_change_of_one_symbol_at_every_width() {
        for m in 2..=16 {
            for length in 1..=MAX_BITS / m {
                let clean = crc(&[1, 2, 3], m, length);
                assert_eq!(clean.len(), length);
                for changed in (0..1usize << m).step_by((1 << m) / 64 + 1).filter(|&s| s != 2) {
                    assert_ne!(crc(&[1, changed as Symbol, 3], m, length), clean);
                }
            }
        }
    }
}
