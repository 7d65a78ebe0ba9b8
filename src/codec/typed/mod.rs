//! Lists of symbols as people type and paste them.

mod grammar;
mod named_field;
mod symbol;
mod tokens;

pub(crate) use symbol::parse_polynomial;
pub(crate) use symbol::parse_symbol;

use super::code::Code;
use super::error::{Error, Parameter, quoted};
use crate::algebra::Symbol;
use crate::algebra::field::Field;
use grammar::{Fault, List};
use symbol::{is_padded, whole};

/// The longest text that is read, in bytes: room for the largest message in any notation.
const MAX_TEXT_BYTES: usize = 1 << 21;

impl Code {
    /// Reads a message of exactly B symbols from typed or pasted text.
    ///
    /// Symbols may be decimal (`4`, `4.0`), `0x4`, `0b100`, powers (`a^2`, `α²`) or sums of powers
    /// (`a²+1`), apart by spaces, commas, semicolons or lines, and wrapped as galois, NumPy,
    /// MATLAB, LaTeX or a spreadsheet writes them. A matrix is read row by row. What cannot be
    /// read for certain is refused with its position, and so is text that names another field.
    ///
    /// ```
    /// let code = regenlab::Code::new(regenlab::Kind::Msr, 5, 3, 4)?;
    /// assert_eq!(code.parse_message("m = [0 a^2 0 α³ 7 0x7];")?, [0, 4, 0, 3, 7, 7]);
    /// # Ok::<(), regenlab::Error>(())
    /// ```
    pub fn parse_message(&self, text: &str) -> Result<Vec<Symbol>, Error> {
        let message = parse_symbols(&self.field, "message", text, self.message_length())
            .map_err(|refusal| Error::new(Parameter::Message, refusal.message))?;
        self.check_message(&message)?;
        Ok(message)
    }
}

/// Why a text is not a list of symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refusal {
    pub message: String,
    /// The polynomial of the other field that the text names, if that is the cause.
    pub polynomial: Option<u32>,
}

/// Reads any number of symbols. `expected`, the number wanted, only settles doubts.
pub(crate) fn parse_symbols(
    field: &Field,
    name: &str,
    text: &str,
    expected: usize,
) -> Result<Vec<Symbol>, Refusal> {
    let refuse = |message| Refusal { message, polynomial: None };
    let list = parse_list(name, text).map_err(refuse)?;
    list.fields.iter().try_for_each(|named| named.check(field, name))?;
    read_symbols(field, list, expected).map_err(|fault| refuse(placed(name, fault)))
}

/// The items of a list, whatever stands between and around them.
pub(crate) fn split_list(name: &str, text: &str) -> Result<Vec<String>, String> {
    let List { items, doubt, .. } = parse_list(name, text)?;
    doubt.map_or(Ok(items), |fault| Err(placed(name, fault)))
}

fn parse_list(name: &str, text: &str) -> Result<List, String> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(format!("{name} is longer than the limit of 2 MiB"));
    }
    grammar::parse(&tokens::tokenize(&plain_text(text))).map_err(|fault| placed(name, fault))
}

fn placed(name: &str, (position, cause): Fault) -> String {
    format!("{name}, position {position}: {cause}")
}

fn blame(items: &[String], position: usize, cause: &str) -> Fault {
    (position, format!("{} {cause}", quoted(&items[position])))
}

fn read_symbols(field: &Field, list: List, expected: usize) -> Result<Vec<Symbol>, Fault> {
    let symbols = read_items(field, &list.items, expected)?;
    match (list.doubt, list.loose_sum) {
        (Some(fault), _) if symbols.len() != expected => Err(fault),
        (_, Some(position)) if symbols.len() < expected => {
            let cause = "is one sum, which leaves too few symbols: put commas between the symbols";
            Err(blame(&list.items, position, cause))
        }
        _ => Ok(symbols),
    }
}

/// Reads each item, with what the others say about it.
fn read_items(field: &Field, items: &[String], expected: usize) -> Result<Vec<Symbol>, Fault> {
    // Numbers of one width may all be in another base.
    let (m, has_padding) = (field.bits() as usize, items.iter().any(|item| is_padded(item)));
    let all_in = |radix: u32, width: Option<usize>| -> Option<Vec<Symbol>> {
        let read = |item: &String| {
            let value = whole(item, radix).filter(|_| width.is_none_or(|w| w == item.len()))?;
            (value < field.size() as u64).then_some(value as Symbol)
        };
        items.iter().map(read).collect()
    };
    match (all_in(10, None), all_in(2, Some(m)), all_in(16, Some(m.div_ceil(4)))) {
        (None, Some(bits), _) if has_padding || items.len() == expected => return Ok(bits),
        (Some(decimal), ..) if !has_padding => return Ok(decimal),
        (Some(decimal), _, Some(hexadecimal)) => {
            if let Some(position) = (0..items.len()).find(|&i| decimal[i] != hexadecimal[i]) {
                let cause = "could be hexadecimal or decimal, in a list with zeros in front: \
                             drop those, or put 0x before each symbol";
                return Err(blame(items, position, cause));
            }
        }
        _ => {}
    }

    let has_powers_of_x = items.iter().any(|item| item.len() > 1 && item.starts_with('x'));
    let read = |(position, item): (usize, &String)| {
        let item = if item == "x" && has_powers_of_x { "a" } else { item };
        parse_symbol(field, item).map_err(|cause| blame(items, position, &cause))
    };
    items.iter().enumerate().map(read).collect()
}

/// Turns full-width forms into ASCII and drops a byte-order mark.
pub(crate) fn plain_text(text: &str) -> String {
    let plain = |character: char| match character {
        '！'..='～' => char::from_u32(character as u32 - 0xFEE0).unwrap_or(character),
        '、' => ',',
        '−' => '-',
        '\u{FEFF}' | '\u{200B}' => ' ',
        _ => character,
    };
    text.chars().map(plain).collect()
}

#[cfg(test)]
mod tests;
