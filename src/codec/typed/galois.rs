//! The powers of α that Python's galois package prints.
//!
//! galois prints a field's size but not its polynomial, which by default is Conway's. At seven
//! values of m that is not our default, and the same power of α is then another symbol.
//!
//! Here α is galois's name for the field's primitive element, and the field is GF(2^m).

use super::SymbolsError;
use super::symbol::parse_symbol;
use crate::algebra::Symbol;
use crate::algebra::field::Field;
use crate::codec::error::quoted;

/// galois's default polynomials for m = 2…16, with bit i for x^i.
const CONWAY_POLYNOMIALS: [u32; 15] =
    [7, 11, 19, 37, 91, 131, 285, 529, 1135, 2053, 4331, 8219, 16553, 32821, 65581];

pub(super) fn conway_polynomial(m: u32) -> Option<u32> {
    CONWAY_POLYNOMIALS.get((m as usize).wrapping_sub(2)).copied()
}

/// Whether the text has the layout in which `print` shows a galois array of powers, such as
/// `[   0  α^2 α^56]`: square brackets, no commas, and every item padded to the same width.
pub(super) fn is_printed_array(text: &str, items: &[String]) -> bool {
    let is_power = |item: &String| matches!(&item[..], "0" | "1" | "α") || item.starts_with("α^");
    let Some((_, inside)) = text.split_once('[') else { return false };
    let width = items.iter().map(|item| item.chars().count()).max().unwrap_or(0);
    let Some((inside, _)) = inside.rsplit_once(']') else { return false };
    let mut rows = inside.split(['[', ']']);
    !inside.contains(',') && items.iter().all(is_power) && rows.all(|row| is_padded(row, width))
}

/// Whether each word of the row, with the spaces before it, fills `width` and one space between.
fn is_padded(row: &str, width: usize) -> bool {
    // The first word follows its bracket with no space between.
    let row = format!(" {row}");
    let mut rest = row.trim_end();
    while !rest.is_empty() {
        let after_word = rest.trim_start().trim_start_matches(|next: char| !next.is_whitespace());
        if rest[..rest.len() - after_word.len()].chars().count() <= width {
            return false;
        }
        rest = after_word;
    }
    true
}

/// Refuses items that galois printed, if one of them is another symbol in galois's default field.
///
/// `symbols` are the items as they read in `field`. Integers and sums of low powers read the same
/// under every polynomial, so they always pass.
pub(super) fn check_powers(
    field: &Field,
    name: &str,
    items: &[String],
    symbols: &[Symbol],
) -> Result<(), SymbolsError> {
    let m = field.bits();
    let own = field.polynomial();
    let other = conway_polynomial(m).filter(|&conway| conway != own);
    let Some(conway) = other.and_then(Field::new) else { return Ok(()) };
    for (position, (item, &here)) in items.iter().zip(symbols).enumerate() {
        if item.contains('α')
            && let Ok(there) = parse_symbol(&conway, item)
            && there != here
        {
            let polynomial = conway.polynomial();
            let message = format!(
                "{name}, position {position}: {} is {there} in galois, whose GF(2^{m}) has the Conway \
                 polynomial {polynomial} by default, but {here} in the code’s field, which has the \
                 polynomial {own}. Switch to {polynomial}, or paste integers",
                quoted(item)
            );
            return Err(SymbolsError { message, polynomial: Some(polynomial) });
        }
    }
    Ok(())
}
