//! The shared case: a code, a message, and what the nodes store.

use std::rc::Rc;

use super::spec::{BuiltCode, CodeSpec};
use super::text_message;
use crate::codec::error::counted;
use crate::codec::parameters::named_choices;
use crate::codec::random::{Purpose, Random};
use crate::lab::link::error::{LinkError, Result};
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::link::values;
use crate::lab::text::{Markup, markup};
use crate::{Check, Code, Encoded, Symbol};

pub struct Case {
    pub spec: CodeSpec,
    pub code: Rc<Code>,
    pub check: Check,
    /// Seeds everything that is drawn at random, such as the message and the lies.
    pub seed: u64,
    /// The data, then its CRC or hash.
    pub message: Vec<Symbol>,
    /// Whether the link gave the message as text, and not as symbols.
    pub is_text: bool,
    /// The message matrix U, and C, whose column j is what node j stores.
    pub encoded: Encoded,
    /// Tells the reader how the typed message was padded or cut.
    pub notes: Vec<Markup>,
}

named_choices! {
    /// A check as a link names it. Its length is another parameter.
    #[derive(Default)]
    pub enum CheckKind {
        #[default]
        Digest = "digest",
        Crc = "crc",
        Hash = "hash",
        None = "none",
    }
}

pub fn read_check(link: &Link, code: &Code) -> Result<Check> {
    let kind = link.non_empty(Param::Check).unwrap_or(CheckKind::Digest.name());
    Ok(code.named_check(kind, link.number(Param::Symbols)?)?)
}

pub fn read_seed(link: &Link) -> Result<u64> {
    Ok(link.number(Param::Seed)?.unwrap_or(0))
}

impl Case {
    pub fn read(link: &Link, built: &BuiltCode) -> Result<Case> {
        let BuiltCode { spec, code } = built.clone();
        let seed = read_seed(link)?;
        let check = read_check(link, &code)?;
        let mut notes = Vec::new();
        let message = code.seal(&read_data(link, &code, check, seed, &mut notes)?, check)?;
        let encoded = code.encode_valid(&message);
        let is_text = link.get(Param::Text).is_some();
        Ok(Case { spec, code, check, seed, message, is_text, encoded, notes })
    }

    /// The message without its CRC or hash.
    pub fn data(&self) -> &[Symbol] {
        &self.message[..self.message.len() - self.check.length()]
    }

    /// What a node stores. A *dropped* node, one of the imaginary nodes from n on, stores zeros.
    pub fn column(&self, node: usize) -> Vec<Symbol> {
        (0..self.code.alpha()).map(|row| self.encoded.c.get(row, node).unwrap_or(0)).collect()
    }

    /// Which of U's independent symbols a cell holds, and the factor that it is multiplied by there. `None`
    /// for a cell that is always 0.
    pub fn position_at(&self, row: usize, column: usize) -> Option<(usize, Symbol)> {
        (0..self.message.len()).find_map(|position| {
            let mut cells = self.code.layout.placements(position);
            let cell = cells.find(|cell| (cell.row, cell.column) == (row, column))?;
            Some((position, cell.factor))
        })
    }

    /// The data after one cell of U is set to the typed symbol. The cells that repeat that symbol change too.
    /// The error is a sentence for the user.
    pub fn data_with_cell(
        &self,
        (row, column): (usize, usize),
        text: &str,
    ) -> std::result::Result<Vec<Symbol>, String> {
        let refuse = |why: &str| format!("U[{row}][{column}] {why}");
        let value = values::symbol(&self.code.field, "U", text)?;
        let (position, factor) =
            self.position_at(row, column).ok_or_else(|| refuse("is always 0"))?;
        let mut symbols = self.code.layout.read(|row, column| self.encoded.u.at(row, column));
        symbols[position] = self.code.field.div(value, factor);
        let mut data = self.code.message_from(symbols);
        data.truncate(self.data().len());
        // The check is computed again from the data, and that may undo the edit.
        let sealed = self.code.seal(&data, self.check).map_err(|error| error.to_string())?;
        if self.code.arrange(&sealed).at(row, column) != value {
            return Err(refuse("depends on the check, which is computed from the data"));
        }
        Ok(data)
    }
}

/// The message without its check: typed symbols, typed text, or else a draw from the seed. Typed symbols are
/// padded or cut to fit, and `notes` gains a sentence that says so.
fn read_data(
    link: &Link,
    code: &Code,
    check: Check,
    seed: u64,
    notes: &mut Vec<Markup>,
) -> Result<Vec<Symbol>> {
    let whole = code.message_length();
    let length = code.message_length() - check.length();
    let mut data = match (link.get(Param::Message), link.get(Param::Text)) {
        (Some(_), Some(_)) => {
            let rule = "The link has both message and text: give only one";
            return Err(LinkError::new(Param::Text, rule));
        }
        (None, Some(text)) => return text_message::to_symbols(code, text, length),
        (Some(_), None) => link.symbols(Param::Message, &code.field, length)?,
        (None, None) => Random::new(seed, Purpose::Message, 0).symbols(code.field.size(), length),
    };
    let given = counted(data.len(), "symbol");
    if data.len() > whole {
        let rule = format!("message has {given}, but this code takes B = {whole}");
        return Err(LinkError::new(Param::Message, rule));
    } else if data.len() > length {
        let replaced = counted(data.len() - length, "symbol");
        notes
            .push(markup!("The check takes the place of the message’s last {replaced}.", replaced));
    } else if data.len() < length {
        let zeros = counted(length - data.len(), "zero");
        notes.push(markup!(
            "The message has {given} of {length}, so it is padded with {zeros}.",
            given,
            length,
            zeros
        ));
    }
    data.resize(length, 0);
    Ok(data)
}
