//! Lists of symbols as people type and paste them.
//!
//! The text is made plain by `characters`, loses its prompts in `console`, and is cut up by `tokens`.
//! `grammar` finds the items, each the text of one symbol, and `symbol` reads them. A doubt is an oddity,
//! such as an empty place, that is excused only if the number of symbols is right.

mod characters;
mod console;
mod galois;
mod grammar;
mod headings;
mod named_field;
mod symbol;
mod tokens;

pub(crate) use characters::plain_text;
pub(crate) use symbol::parse_polynomial;
pub(crate) use symbol::parse_symbol;

use super::code::Code;
use super::error::{Error, Parameter, quoted};
use crate::algebra::Symbol;
use crate::algebra::field::Field;
use grammar::{ItemError, List};
use named_field::NamedField;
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
    /// Digits may be of any script.
    ///
    /// ```
    /// let code = regenlab::Code::new(regenlab::Kind::Msr, 5, 3, 4)?;
    /// assert_eq!(code.parse_message("m = [0 a^2 0 α³ 7 0x7];")?, [0, 4, 0, 3, 7, 7]);
    /// # Ok::<(), regenlab::Error>(())
    /// ```
    pub fn parse_message(&self, text: &str) -> Result<Vec<Symbol>, Error> {
        let message = parse_symbols(&self.field, "message", text, self.message_length())
            .map_err(|error| Error::new(Parameter::Message, error.message))?;
        self.check_message(&message)?;
        Ok(message)
    }
}

/// Why a text is not a list of symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SymbolsError {
    pub message: String,
    /// The polynomial of the other field that the text names, if that is the cause.
    pub polynomial: Option<u32>,
}

/// Reads any number of symbols. `expected`, the number wanted, only settles doubts. `name` is what errors
/// call the text.
pub(crate) fn parse_symbols(
    field: &Field,
    name: &str,
    text: &str,
    expected: usize,
) -> Result<Vec<Symbol>, SymbolsError> {
    let refuse = |message| SymbolsError { message, polynomial: None };
    let list = parse_list(name, text).map_err(refuse)?;
    list.fields.iter().try_for_each(|named| named.check(field, name))?;
    let symbols =
        read_symbols(field, &list, expected).map_err(|error| refuse(placed(name, error)))?;
    if list.is_from_galois && !list.fields.iter().any(NamedField::has_polynomial) {
        galois::check_powers(field, name, &list.items, &symbols)?;
    }
    Ok(symbols)
}

/// The items of a list, whatever stands between and around them.
pub(crate) fn split_list(name: &str, text: &str) -> Result<Vec<String>, String> {
    let List { items, doubt, .. } = parse_list(name, text)?;
    doubt.map_or(Ok(items), |error| Err(placed(name, error)))
}

fn parse_list(name: &str, text: &str) -> Result<List, String> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(format!("{name} is longer than the limit of 2 MiB"));
    }
    let text =
        console::without_prompts(&plain_text(text)).map_err(|why| format!("{name} {why}"))?;
    let mut list = grammar::parse(&tokens::tokenize(&text)).map_err(|error| placed(name, error))?;
    list.is_from_galois |= galois::is_printed_array(&text, &list.items);
    Ok(list)
}

/// The message for an error, with the text's name and the position in front.
fn placed(name: &str, (position, cause): ItemError) -> String {
    format!("{name}, position {position}: {cause}")
}

/// An error that quotes the item at `position`, followed by `cause`.
fn blame(items: &[String], position: usize, cause: &str) -> ItemError {
    (position, format!("{} {cause}", quoted(&items[position])))
}

/// Reads the list's items, and refuses a doubtful list whose count shows that it was misread.
fn read_symbols(field: &Field, list: &List, expected: usize) -> Result<Vec<Symbol>, ItemError> {
    let symbols = read_items(field, &list.items, expected)?;
    match (&list.doubt, list.loose_sum) {
        (Some(error), _) if symbols.len() != expected => Err(error.clone()),
        (_, Some(position)) if symbols.len() < expected => {
            let cause = "is one sum, which leaves too few symbols: put commas between the symbols";
            Err(blame(&list.items, position, cause))
        }
        _ => Ok(symbols),
    }
}

/// Reads each item as a symbol. The list as a whole decides whether bare digits are decimal or bits, and
/// whether a lone `x` is the primitive element.
fn read_items(field: &Field, items: &[String], expected: usize) -> Result<Vec<Symbol>, ItemError> {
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

#[cfg(test)]
mod tests;
