//! What can be wrong with a node, and how a link says so.
//!
//! A link lists faults as `node:what`, such as `0:1.4,2:down`. `what` is a keyword, or the symbols that the
//! node sends with dots between them.

use std::fmt;

use crate::codec::error::{Parameter, quoted};
use crate::codec::typed::{parse_symbols, plain_text};
use crate::lab::link::error::{LinkError, Result};
use crate::lab::link::param::Param;
use crate::lab::link::values;
use crate::lab::text::phrases::joined;
use crate::{Code, Symbol};

/// Every lie but `Sends` is drawn from the seed, so it stays valid when the message or the code changes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    Down,
    /// Lies in one symbol of its column.
    OneSymbol,
    /// Lies in every symbol of its column.
    AllSymbols,
    /// Stores the one other message that all colluders agree on.
    Colludes,
    /// Chooses a lie that leaves the first round's CRC right.
    ForgesCrc,
    /// Sends exactly this column.
    Sends(Vec<Symbol>),
}

/// The faults that a link names by a keyword: all but `Sends`.
const KEYWORD_FAULTS: [Fault; 5] =
    [Fault::Down, Fault::OneSymbol, Fault::AllSymbols, Fault::Colludes, Fault::ForgesCrc];

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Fault::Down => "down",
            Fault::OneSymbol => "one",
            Fault::AllSymbols => "all",
            Fault::Colludes => "collude",
            Fault::ForgesCrc => "forge",
            Fault::Sends(column) => return formatter.write_str(&joined(column, ".")),
        })
    }
}

/// Each node's fault, or `None` if the node is healthy.
pub type Faults = Vec<Option<Fault>>;

/// Each entry's node, and the text that says what is wrong with it.
fn entries(text: &str) -> impl Iterator<Item = Result<(usize, &str)>> {
    text.split(',').filter(|entry| !entry.trim().is_empty()).map(|entry| {
        let (node, what) = entry.split_once(':').ok_or_else(|| {
            let rule = format!("faults: {} is not like 0:1.4 or 2:down", quoted(entry));
            LinkError::new(Param::Faults, rule)
        })?;
        Ok((values::number(Param::Faults, node)?, what.trim()))
    })
}

pub fn parse(code: &Code, text: &str) -> Result<Faults> {
    let mut faults = vec![None; code.n()];
    for entry in entries(&plain_text(text)) {
        let (node, what) = entry?;
        check_node(code, Param::Faults, node)?;
        if faults[node].replace(parse_fault(code, node, what)?).is_some() {
            return Err(LinkError::new(Param::Faults, format!("faults names node {node} twice")));
        }
    }
    Ok(faults)
}

/// Reads faults that were written for another code. Those of nodes that `code` lacks are left out,
/// and a column that does not suit it becomes a drawn lie.
pub fn parse_leniently(code: &Code, text: &str) -> Result<Faults> {
    let mut faults = vec![None; code.n()];
    for entry in entries(text) {
        let (node, what) = entry?;
        if let Some(fault) = faults.get_mut(node) {
            *fault = Some(parse_fault(code, node, what).unwrap_or(Fault::AllSymbols));
        }
    }
    Ok(faults)
}

fn parse_fault(code: &Code, node: usize, what: &str) -> Result<Fault> {
    if let Some(fault) = KEYWORD_FAULTS.into_iter().find(|fault| fault.to_string() == what) {
        return Ok(fault);
    }
    let read = |item| {
        values::symbol(&code.field, "faults", item)
            .map_err(|why| LinkError::new(Param::Faults, why))
    };
    let column = what.split('.').map(read).collect::<Result<Vec<Symbol>>>()?;
    code.check_column(Parameter::Column, &format_args!("node {node}'s column in faults"), &column)?;
    Ok(Fault::Sends(column))
}

pub fn check_node(code: &Code, param: Param, node: usize) -> Result<()> {
    if node < code.n() {
        return Ok(());
    }
    let rule = format!("{param} names node {node}, but the nodes are 0 to {}", code.n() - 1);
    Err(LinkError::new(param, rule))
}

pub fn to_text(faults: &[Option<Fault>]) -> String {
    let entries = faults.iter().enumerate();
    joined(entries.filter_map(|(node, fault)| Some(format!("{node}:{}", fault.as_ref()?))), ",")
}

/// The fault after one more click on a node: a liar, then down, then healthy again.
pub fn after_click(fault: Option<&Fault>) -> Option<Fault> {
    match fault {
        None => Some(Fault::AllSymbols),
        Some(Fault::Down) => None,
        Some(_) => Some(Fault::Down),
    }
}

/// Reads a node's column from typed or pasted text.
pub fn typed_column(code: &Code, text: &str) -> std::result::Result<Vec<Symbol>, String> {
    let column =
        parse_symbols(&code.field, "values", text, code.alpha()).map_err(|error| error.message)?;
    code.check_column(Parameter::Column, &"The column", &column)
        .map_err(|error| error.to_string())?;
    Ok(column)
}
