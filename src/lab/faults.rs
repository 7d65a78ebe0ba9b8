//! What can be wrong with a node, and what it then sends.

use std::fmt;

use super::link::{joined, whole_number};
use crate::algebra::matrix::Matrix;
use crate::codec::decode::Received;
use crate::codec::error::{Error, Result, quoted};
use crate::codec::random::{Purpose, Random};
use crate::codec::typed::parse_symbol;
use crate::{Check, Code, Symbol};

/// Lies other than `Sends` are drawn from the seed, so they outlive a change of message or code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    Down,
    OneSymbol,
    AllSymbols,
    /// Stores the one other message that all colluders agree on.
    Colludes,
    /// Chooses a lie that leaves the first round's CRC right.
    ForgesCrc,
    Sends(Vec<Symbol>),
}

const KEYWORDS: [(&str, Fault); 5] = [
    ("down", Fault::Down),
    ("one", Fault::OneSymbol),
    ("all", Fault::AllSymbols),
    ("collude", Fault::Colludes),
    ("forge", Fault::ForgesCrc),
];

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fault::Sends(column) => formatter.write_str(&joined(column, ".")),
            _ => formatter.write_str(
                KEYWORDS.iter().find(|(_, fault)| fault == self).map_or("", |pair| pair.0),
            ),
        }
    }
}

/// One entry a node.
pub type Faults = Vec<Option<Fault>>;

pub fn parse(code: &Code, text: &str) -> Result<Faults> {
    let mut faults = vec![None; code.n()];
    for entry in text.split(',').filter(|entry| !entry.trim().is_empty()) {
        let (node, fault) = parse_entry(code, entry)?;
        if faults[node].replace(fault).is_some() {
            return Err(Error::new("faults", format!("faults names node {node} twice")));
        }
    }
    Ok(faults)
}

pub fn parse_entry(code: &Code, entry: &str) -> Result<(usize, Fault)> {
    let refuse =
        |text: &str, cause: &str| Error::new("faults", format!("faults: {} {cause}", quoted(text)));
    let (node, what) =
        entry.split_once(':').ok_or_else(|| refuse(entry, "is not like 0:1.4 or 2:down"))?;
    let node = whole_number("faults", node)?;
    code.check_node("faults", node)?;
    if let Some((_, fault)) = KEYWORDS.iter().find(|(keyword, _)| *keyword == what.trim()) {
        return Ok((node, fault.clone()));
    }
    let read =
        |item: &str| parse_symbol(&code.field, item.trim()).map_err(|cause| refuse(item, &cause));
    let column = what.split('.').map(read).collect::<Result<Vec<Symbol>>>()?;
    code.check_column("faults", &format_args!("node {node}'s column in faults"), &column)?;
    Ok((node, Fault::Sends(column)))
}

pub fn to_field(faults: &[Option<Fault>]) -> String {
    let entries = faults.iter().enumerate();
    joined(entries.filter_map(|(node, fault)| Some(format!("{node}:{}", fault.as_ref()?))), ",")
}

/// All that the faulty nodes know.
pub struct Plot<'a> {
    pub code: &'a Code,
    pub message: &'a [Symbol],
    pub stored: &'a Matrix,
    pub check: Check,
    pub seed: u64,
    pub order: &'a [usize],
    /// In a repair, a drawn lie is one that changes the symbol sent for this node.
    pub lost: Option<usize>,
}

impl Plot<'_> {
    /// What each node sends. `notes` gains a sentence if a forgery could not be made.
    pub fn sent(
        &self,
        faults: &[Option<Fault>],
        notes: &mut Vec<String>,
    ) -> Vec<Option<Vec<Symbol>>> {
        let agreed = faults.contains(&Some(Fault::Colludes)).then(|| self.agreed_columns());
        let forger = faults.iter().position(|fault| *fault == Some(Fault::ForgesCrc));
        let forged = forger.and_then(|node| self.forge_crc(node, faults));
        let forgers = faults.iter().filter(|&fault| *fault == Some(Fault::ForgesCrc)).count();
        if forgers > usize::from(forged.is_some()) {
            notes.push("A forger lies at random here: forging takes a CRC, one forger among the first k nodes read, and more bits on a node than the CRC has.".into());
        }
        let send = |(node, fault): (usize, &Option<Fault>)| match fault {
            None => Some(self.stored.column(node)),
            Some(Fault::Down) => None,
            Some(Fault::Sends(column)) => Some(column.clone()),
            Some(Fault::Colludes) => agreed.as_ref().map(|agreed| agreed.column(node)),
            Some(Fault::ForgesCrc) if forged.is_some() && forger == Some(node) => forged.clone(),
            Some(fault) => Some(self.drawn_lie(node, *fault == Fault::OneSymbol)),
        };
        faults.iter().enumerate().map(send).collect()
    }

    fn drawn_lie(&self, node: usize, one_symbol: bool) -> Vec<Symbol> {
        let (field, alpha) = (&self.code.field, self.code.alpha());
        let mut random = Random::new(self.seed, Purpose::Lie, node);
        loop {
            let only = random.below(alpha);
            let draw = |row| {
                if one_symbol && row != only {
                    0
                } else {
                    1 + random.below(field.size() - 1) as Symbol
                }
            };
            let error: Vec<Symbol> = (0..alpha).map(draw).collect();
            if self.lost.is_none_or(|lost| field.dot(self.code.node_vector(lost), &error) != 0) {
                return self
                    .stored
                    .column(node)
                    .iter()
                    .zip(error)
                    .map(|(stored, error)| stored ^ error)
                    .collect();
            }
        }
    }

    fn agreed_columns(&self) -> Matrix {
        let data = &self.message[..self.message.len() - self.check.length()];
        let mut other = Random::new(self.seed, Purpose::Lie, crate::MAX_NODES)
            .other_than(self.code.field.size(), data);
        other.extend(self.check.tag(self.code.m(), &other));
        self.code.encode_valid(&other).c
    }

    /// The first round's message is linear in a lie, and a CRC is affine in the message. So among
    /// more single-bit lies than the CRC has bits, some sum leaves the CRC right.
    fn forge_crc(&self, node: usize, faults: &[Option<Fault>]) -> Option<Vec<Symbol>> {
        let (code, m) = (self.code, self.code.m() as usize);
        let answering =
            self.order.iter().copied().filter(|&node| faults[node] != Some(Fault::Down));
        let nodes: Vec<usize> = answering.take(code.k()).collect();
        let place = nodes.iter().position(|&read| read == node)?;
        if !matches!(self.check, Check::Crc { .. }) || nodes.len() < code.k() {
            return None;
        }
        let decoded = |error: &[Symbol]| {
            let lie = |j: usize, row: usize| if j == place { error[row] } else { 0 };
            let columns = Matrix::from_fn(code.k(), code.alpha(), |j, row| {
                self.stored.at(row, nodes[j]) ^ lie(j, row)
            });
            Some(code.message_from(code.solve_once(&Received { nodes: nodes.clone(), columns })?))
        };
        let mismatch = |message: &[Symbol]| {
            let (data, tag) = message.split_at(message.len() - self.check.length());
            let pairs = self.check.tag(code.m(), data).into_iter().zip(tag);
            pairs.fold(0u64, |bits, (expected, found)| bits << m | u64::from(expected ^ found))
        };

        let mut basis: Vec<(u64, Vec<Symbol>)> = Vec::new();
        let mut row_effect = Vec::new();
        for bit in 0..code.alpha() * m {
            let mut error = vec![0; code.alpha()];
            error[bit / m] = 1 << (bit % m);
            // One decode serves all the bits of a symbol, whose effects are multiples of the first.
            if bit % m == 0 {
                row_effect = decoded(&error)?;
                code.field.add_scaled(&mut row_effect, self.message, 1);
            }
            let mut forged = self.message.to_vec();
            code.field.add_scaled(&mut forged, &row_effect, error[bit / m]);
            let mut left = mismatch(&forged);
            for (pivot, pivot_error) in &basis {
                if left ^ pivot < left {
                    left ^= pivot;
                    code.field.add_scaled(&mut error, pivot_error, 1);
                }
            }
            if left != 0 {
                basis.push((left, error));
            } else if decoded(&error)? != self.message {
                code.field.add_scaled(&mut error, &self.stored.column(node), 1);
                return Some(error);
            }
        }
        None
    }
}
