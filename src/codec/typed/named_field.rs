//! The field that a paste names, as galois and MATLAB write it.
//!
//! "galois" is the Python package for finite fields. Errors that are strings say what is wrong with an
//! argument.

use super::SymbolsError;
use super::galois::conway_polynomial;
use super::symbol::{parse_polynomial, whole};
use super::tokens::is_number_type;
use crate::algebra::field::{Field, default_polynomial};
use crate::codec::error::quoted;

/// Arguments that change neither the field nor the symbols.
const HARMLESS: &str = "dtype shape copy ndmin subok repr compile verify";
/// NumPy's values of `order`. They set an array's layout in memory, not the order of its items.
const MEMORY_LAYOUTS: [&str; 4] = ["C", "F", "A", "K"];

/// Each argument's keyword, or "", and its text.
type Arguments<'a> = [(&'a str, String)];

/// What a text says of its field GF(2^m). A part that it leaves open is `None`.
#[derive(Clone, Copy, Default)]
pub(super) struct NamedField {
    m: Option<u32>,
    polynomial: Option<u32>,
}

impl NamedField {
    /// MATLAB's `gf(x)`, with no m.
    pub const BINARY: NamedField = NamedField { m: Some(1), polynomial: None };

    /// From `GF(2^3) array. Primitive polynomial = D^3+D+1`.
    pub fn displayed(order: &str, polynomial: &str) -> Result<NamedField, String> {
        let mut field = NamedField::default();
        field.set("order", order)?;
        field.set("irreducible_poly", polynomial).map(|()| field)
    }

    /// From the arguments of `galois.GF(order, …)` or `galois.GF(2, degree, …)`.
    pub fn declared(arguments: &Arguments) -> Result<NamedField, String> {
        let mut field = NamedField::read(arguments, &["order", "degree"])?;
        field.polynomial = field.polynomial.or(field.m.and_then(conway_polynomial));
        Ok(field)
    }

    /// From what follows the symbols in `gf(x, m, polynomial)` or `GF(x, order=2^3)`. `is_matlab` is true
    /// for the first form, whose arguments have no keywords.
    pub fn after_symbols(arguments: &Arguments, is_matlab: bool) -> Result<NamedField, String> {
        let in_order: &[&str] = if is_matlab { &["degree", "irreducible_poly"] } else { &[] };
        let mut field = NamedField::read(arguments, in_order)?;
        if is_matlab {
            field.polynomial = field.polynomial.or(field.m.and_then(default_polynomial));
        }
        Ok(field)
    }

    /// Reads a call's arguments. `in_order` are the keywords of the arguments that are given without one.
    fn read(arguments: &Arguments, in_order: &[&str]) -> Result<NamedField, String> {
        let mut field = NamedField::default();
        for (index, (keyword, text)) in arguments.iter().enumerate() {
            let implied = in_order.get(index).filter(|_| keyword.is_empty());
            field.set(implied.unwrap_or(keyword), text)?;
        }
        Ok(field)
    }

    /// Takes in one argument, under galois's keyword for it.
    fn set(&mut self, keyword: &str, text: &str) -> Result<(), String> {
        let refuse = |cause: &str| format!("the argument {} {cause}", quoted(text));
        let degree = |digits: &str| u32::try_from(whole(digits.trim(), 10)?).ok();
        match keyword {
            "degree" => {
                self.m = Some(degree(text).ok_or_else(|| refuse("is not a number of bits"))?)
            }
            "order" if MEMORY_LAYOUTS.contains(&text) => {}
            "order" => {
                let m = match text.split_once("**").or(text.split_once('^')) {
                    Some((base, exponent)) => degree(exponent).filter(|_| base.trim() == "2"),
                    None => whole(text, 10).filter(|size| size.is_power_of_two()).map(u64::ilog2),
                };
                self.m = Some(m.ok_or_else(|| refuse("is not the size of a field GF(2^m)"))?);
            }
            "irreducible_poly" => {
                self.polynomial = Some(parse_polynomial(text).map_err(|cause| refuse(&cause))?);
            }
            _ if HARMLESS.split(' ').any(|harmless| harmless == keyword) => {}
            "" if is_number_type(text) => {}
            "" => return Err(refuse("is not understood: put the symbols in one pair of brackets")),
            _ => return Err(format!("the argument {} is not understood", quoted(keyword))),
        }
        Ok(())
    }

    pub fn has_polynomial(&self) -> bool {
        self.polynomial.is_some()
    }

    /// Refuses another field than the code's, since a symbol means something else there.
    pub fn check(self, field: &Field, name: &str) -> Result<(), SymbolsError> {
        let (own_m, own_polynomial) = (field.bits(), field.polynomial());
        let m = self.m.unwrap_or(own_m);
        if m == own_m && self.polynomial.is_none_or(|named| named == own_polynomial) {
            return Ok(());
        }
        let with =
            self.polynomial.map_or(String::new(), |named| format!(" with polynomial {named}"));
        let message = format!(
            "{name} names the field GF(2^{m}){with}, \
             but the code is in GF(2^{own_m}) with polynomial {own_polynomial}"
        );
        let is_usable = |&named: &u32| Field::new(named).is_some_and(|other| other.bits() == m);
        // Only galois names a field by its size alone.
        let polynomial = self.polynomial.or(conway_polynomial(m)).filter(is_usable);
        Err(SymbolsError { message, polynomial })
    }
}
