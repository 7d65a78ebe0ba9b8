//! Numbers of bytes as the page writes them, in decimal units and rounded to the nearest.

use crate::codec::error::counted;

const UNITS: [(u64, &str); 3] = [(1_000, "kB"), (1_000_000, "MB"), (1_000_000_000, "GB")];

/// Such as "12 bytes" or "432.1 kB".
pub fn size_in_words(bytes: u64) -> String {
    if bytes < 1_000 {
        return counted(bytes as usize, "byte");
    }
    // The unit is chosen after rounding, so that 999,950 bytes are 1.0 MB and not 1000.0 kB.
    let fitting = UNITS.into_iter().find(|&(unit, _)| rounded(bytes, unit / 10) < 10_000);
    let (unit, name) = fitting.unwrap_or(UNITS[UNITS.len() - 1]);
    let tenths = rounded(bytes, unit / 10);
    format!("{}.{} {name}", tenths / 10, tenths % 10)
}

/// `size_in_words` in at most seven characters, for the label on a wire: "12 B" or "432 kB".
pub fn short_size(bytes: u64) -> String {
    if bytes < 1_000 {
        return format!("{bytes} B");
    }
    let fitting = UNITS.into_iter().find(|&(unit, _)| rounded(bytes, unit) < 1_000);
    let (unit, name) = fitting.unwrap_or(UNITS[UNITS.len() - 1]);
    match rounded(bytes, unit / 10) {
        tenths @ ..1_000 => format!("{}.{} {name}", tenths / 10, tenths % 10),
        _ => format!("{} {name}", rounded(bytes, unit)),
    }
}

/// The whole number of `unit`s that is nearest to `bytes`.
fn rounded(bytes: u64, unit: u64) -> u64 {
    bytes.saturating_add(unit / 2) / unit
}
