//! Reading one typed symbol, or a field's polynomial, in any of the notations that people use.

use crate::algebra::Symbol;
use crate::algebra::field::Field;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const UNREADABLE: &str = "is not a symbol: write it like 5, 0x5, 0b101, a^6 or a^2+1";
const LEADING_ZERO: &str = "starts with 0: put spaces between symbols, or 0b before bits";
/// The names of the primitive element, each before any that it starts with.
const ELEMENT_NAMES: [&str; 6] = ["\\alpha", "alpha", "a", "α", "Α", "x"];

/// The symbol, or the end of a sentence that says why the text is none.
///
/// A lone `x` is refused, since people also write it for a symbol that they do not know.
pub(crate) fn parse_symbol(field: &Field, text: &str) -> Result<Symbol, String> {
    let text = text.to_ascii_lowercase();
    if text.starts_with('-') {
        return Err("is negative".into());
    }
    if let Some(exponents) = sum_of_powers(&text, &ELEMENT_NAMES).filter(|_| text != "x") {
        let order = field.size() as i64 - 1;
        let power = |exponent: &i64| field.exp(exponent.rem_euclid(order) as usize);
        return Ok(exponents.iter().map(power).fold(0, |sum, power| sum ^ power));
    }
    let value = match prefixed(&text) {
        Some(value) => value.ok_or(UNREADABLE)?,
        None if is_padded(&text) => padded(field, &text)?,
        None => decimal(&text, field.size() as u64)?,
    };
    let size = field.size();
    if value < size as u64 {
        Ok(value as Symbol)
    } else {
        Err(format!("is outside GF({size}), which holds 0 to {}", size - 1))
    }
}

/// A polynomial over GF(2), as a number with bit i for x^i or as a sum of powers of x or D.
/// The error is the end of a sentence.
pub(crate) fn parse_polynomial(text: &str) -> Result<u32, String> {
    let text = super::plain_text(text).trim().to_ascii_lowercase();
    let value = match sum_of_powers(&text, &["x", "d", "a", "α"]) {
        Some(exponents) => exponents.iter().try_fold(0u64, |sum, &exponent| {
            let term = 1 << u32::try_from(exponent).ok()?.min(63);
            (sum & term == 0).then_some(sum | term)
        }),
        None => prefixed(&text).unwrap_or_else(|| whole(&text, 10)),
    };
    let value = value.ok_or("is not a polynomial: write it like 11, 0xB or x^3+x+1")?;
    u32::try_from(value).map_err(|_| "is too large: its degree must be from 2 to 16".into())
}

/// Digits alone, with a value too large to hold given as `u64::MAX`.
pub(super) fn whole(digits: &str, radix: u32) -> Option<u64> {
    let push = |value: u64, digit: char| {
        Some(value.saturating_mul(radix.into()).saturating_add(digit.to_digit(radix)?.into()))
    };
    digits.chars().try_fold(0, push).filter(|_| !digits.is_empty())
}

/// If the text names its base, as `0x5`, `0b101` and `\mathtt{101}` do, what its digits give. The outer
/// `None` means that no base is named, and the inner one that the digits are not valid.
fn prefixed(text: &str) -> Option<Option<u64>> {
    let bases = [("0x", "", 16), ("0b", "", 2), ("\\mathtt{", "}", 2)];
    bases.iter().find_map(|&(open, close, radix)| Some(whole(between(text, open, close)?, radix)))
}

fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// Whether the text is digits with a needless 0 in front.
pub(super) fn is_padded(text: &str) -> bool {
    text.len() > 1 && text.starts_with('0') && whole(text, 10).is_some()
}

/// Reads digits with a 0 in front, such as `07` or `011`, unless decimal and bits give different symbols.
/// More digits than a symbol has bits are refused.
fn padded(field: &Field, digits: &str) -> Result<u64, &'static str> {
    let m = field.bits() as usize;
    let read = |radix| whole(digits, radix).filter(|&value| value < field.size() as u64);
    match (read(10), read(2)) {
        _ if digits.len() > m => Err(LEADING_ZERO),
        (Some(decimal), Some(bits)) if decimal != bits => {
            Err("could be bits or decimal: put 0b before bits, or drop the zeros in front")
        }
        (Some(decimal), _) => Ok(decimal),
        (None, Some(bits)) if digits.len() == m => Ok(bits),
        (None, _) => Err(LEADING_ZERO),
    }
}

/// The exponents of a sum like `a^2 + a + 1`, in which one of `names` occurs.
fn sum_of_powers(text: &str, names: &[&str]) -> Option<Vec<i64>> {
    let (mut exponents, mut has_name) = (Vec::new(), false);
    for term in text.split('+').map(str::trim) {
        let raised = names.iter().find_map(|name| term.strip_prefix(name));
        has_name |= raised.is_some();
        exponents.push(if term == "1" { 0 } else { exponent(raised?)? });
    }
    has_name.then_some(exponents)
}

/// Reads the exponent after an element's name: `^5`, `**5`, `^{5}`, `^(5)` or `⁵`, perhaps with a minus.
/// Empty text means 1.
fn exponent(raised: &str) -> Option<i64> {
    let digits: String = match raised.strip_prefix('^').or(raised.strip_prefix("**")) {
        Some(rest) => between(rest, "{", "}").or(between(rest, "(", ")")).unwrap_or(rest).into(),
        None if raised.is_empty() => return Some(1),
        None => {
            let pairs = || SUPERSCRIPTS.chars().zip("0123456789-".chars());
            let lower = |raised: char| Some(pairs().find(|pair| pair.0 == raised)?.1);
            raised.chars().map(lower).collect::<Option<_>>()?
        }
    };
    let (sign, digits) = digits.strip_prefix('-').map_or((1, &digits[..]), |rest| (-1, rest));
    Some(sign * i64::from(u32::try_from(whole(digits, 10)?).ok()?))
}

/// Reads a whole number such as `4`, `4.`, `4.0` or `4.000e+00` exactly, with no floating point.
fn decimal(text: &str, field_size: u64) -> Result<u64, &'static str> {
    const FRACTION: &str = "is not a whole number";
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (units, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{units}{fraction}");
    let exponent: i16 = exponent.parse().map_err(|_| UNREADABLE)?;
    let joined = whole(&digits, 10).ok_or(UNREADABLE)?;
    if units.len() > 1 && units.starts_with('0') {
        return Err(LEADING_ZERO);
    }
    if fraction.len() == 3 && text == mantissa && (1000..field_size).contains(&joined) {
        return Err("could be thousands or a fraction: write it without the point");
    }
    let point = usize::try_from(units.len() as i64 + i64::from(exponent)).unwrap_or(0);
    let (before, after) = digits.split_at(point.min(digits.len()));
    if after.bytes().any(|digit| digit != b'0') {
        return Err(FRACTION);
    }
    let scale = 10u64.saturating_pow((point - before.len()) as u32);
    Ok(whole(before, 10).unwrap_or(0).saturating_mul(scale))
}
