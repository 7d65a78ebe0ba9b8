//! From a parameter's text to its value.
//!
//! A reader gives `Ok(None)` for a parameter that is missing or blank, and an error for text that it cannot
//! read.

use super::error::{Cause, LinkError, Result};
use super::param::Param;
use super::params::Link;
use crate::Symbol;
use crate::algebra::field::Field;
use crate::codec::error::quoted;
use crate::codec::typed::{parse_symbol, parse_symbols, plain_text, split_list};

impl Link {
    /// One of `all`, by its name.
    pub fn choice<T: Copy + ToString>(&self, param: Param, all: &[T]) -> Result<Option<T>> {
        self.non_empty(param).map(|text| one_of(param, text, all)).transpose()
    }

    /// Reads `0` or `1`. A missing flag is off.
    pub fn flag(&self, param: Param) -> Result<bool> {
        Ok(self.choice(param, &[0, 1])? == Some(1))
    }

    pub fn number<T: TryFrom<u64>>(&self, param: Param) -> Result<Option<T>> {
        self.non_empty(param).map(|text| number(param, text)).transpose()
    }

    pub fn list(&self, param: Param) -> Result<Option<Vec<String>>> {
        let split = |text| split_list(param.name(), text).map_err(|why| LinkError::new(param, why));
        self.non_empty(param).map(split).transpose()
    }

    pub fn numbers(&self, param: Param) -> Result<Option<Vec<usize>>> {
        let read = |items: Vec<String>| items.iter().map(|item| number(param, item)).collect();
        self.list(param)?.map(read).transpose()
    }

    pub fn symbol(&self, param: Param, field: &Field) -> Result<Option<Symbol>> {
        let read =
            |text| symbol(field, param.name(), text).map_err(|why| LinkError::new(param, why));
        self.non_empty(param).map(read).transpose()
    }

    /// Reads a list of symbols. `expected` is its likely length, used only where a paste could be read in two
    /// ways.
    pub fn symbols(&self, param: Param, field: &Field, expected: usize) -> Result<Vec<Symbol>> {
        parse_symbols(field, param.name(), self.get(param).unwrap_or(""), expected).map_err(
            |error| {
                let cause = error.polynomial.map_or(Cause::Param(param), |polynomial| {
                    Cause::OtherPolynomial(param, polynomial)
                });
                LinkError { cause, message: error.message }
            },
        )
    }

    /// Fails if the link has an unknown or repeated parameter.
    pub fn refuse_extras(&self) -> Result<()> {
        let Some((name, _)) = self.extras.first() else { return Ok(()) };
        let why = match Param::from_name(name) {
            Some(_) => "is given twice",
            None => "is not one that links have",
        };
        let message = format!("The link’s field {} {why}", quoted(name));
        Err(LinkError { cause: Cause::Extra, message })
    }
}

pub fn one_of<T: Copy + ToString>(param: Param, text: &str, all: &[T]) -> Result<T> {
    Ok(all[position_among(param, text, all.iter().map(T::to_string).collect())?])
}

fn position_among(param: Param, text: &str, names: Vec<String>) -> Result<usize> {
    let plain = plain_text(text);
    names.iter().position(|name| *name == plain).ok_or_else(|| {
        let names = names.join(", ");
        LinkError::new(param, format!("{param} is {}, but must be one of: {names}", quoted(text)))
    })
}

pub fn number<T: TryFrom<u64>>(param: Param, text: &str) -> Result<T> {
    whole_number(text)
        .map_err(|why| LinkError::new(param, format!("{param}: {} {why}", quoted(text))))
}

/// Reads a decimal or hexadecimal number. The error ends a sentence that starts with the text.
pub fn whole_number<T: TryFrom<u64>>(text: &str) -> std::result::Result<T, &'static str> {
    let plain = plain_text(text);
    let (digits, radix) =
        plain.trim().strip_prefix("0x").map_or((plain.trim(), 10), |hex| (hex, 16));
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
        return Err("is not a whole number, 0 or more");
    }
    let number =
        u64::from_str_radix(digits, radix).ok().and_then(|number| T::try_from(number).ok());
    number.ok_or("is too large")
}

/// Reads one symbol. The error is a sentence about the input called `name`.
pub fn symbol(field: &Field, name: &str, text: &str) -> std::result::Result<Symbol, String> {
    parse_symbol(field, plain_text(text).trim())
        .map_err(|why| format!("{name}: {} {why}", quoted(text)))
}
