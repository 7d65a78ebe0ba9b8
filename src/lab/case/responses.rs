//! What each node sends, given its fault.
//!
//! *Colluders* all send their columns of one false message. A *forger* lies so that the CRC stays right.

use super::faults::{self, Fault, Faults};
use super::stored::Case;
use crate::codec::decode::Received;
use crate::codec::random::{Purpose, Random};
use crate::lab::link::error::Result;
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::{Check, MAX_NODES, Matrix, Symbol};

/// How the nodes behave when they are asked.
pub struct Responses {
    pub faults: Faults,
    /// Every node, in the order in which they are asked.
    pub order: Vec<usize>,
    /// Each node's column as it gives it, lies included. `None` for a node that is down.
    pub sent: Vec<Option<Vec<Symbol>>>,
    /// The false messages that colluders and forgers are aiming at.
    pub forged_messages: Vec<Vec<Symbol>>,
    /// Whether a forger found no way to forge, and so lies at random.
    pub forgery_failed: bool,
}

impl Responses {
    /// Reads the faults and the order. In the repair of node `lost`, a random lie always changes the symbol
    /// that is sent.
    pub fn read(link: &Link, case: &Case, lost: Option<usize>) -> Result<Responses> {
        let code = &case.code;
        let order = link.numbers(Param::Order)?.unwrap_or_else(|| (0..code.n()).collect());
        code.check_order(&order)?;
        let faults = faults::parse(code, link.get(Param::Faults).unwrap_or(""))?;

        let agreed = faults.contains(&Some(Fault::Colludes)).then(|| agreed_message(case));
        let agreed_columns = agreed.as_ref().map(|message| code.encode_valid(message).c);
        let forgers: Vec<usize> =
            (0..code.n()).filter(|&node| faults[node] == Some(Fault::ForgesCrc)).collect();
        let forged = forgers.first().and_then(|&node| forge_crc(case, node, &faults, &order));
        let send = |(node, fault): (usize, &Option<Fault>)| match (fault, &forged) {
            (None, _) => Some(case.column(node)),
            (Some(Fault::Down), _) => None,
            (Some(Fault::Sends(column)), _) => Some(column.clone()),
            (Some(Fault::Colludes), _) => agreed_columns.as_ref().map(|c| c.column(node)),
            (Some(Fault::ForgesCrc), Some(forged)) if forgers[0] == node => {
                Some(forged.column.clone())
            }
            (Some(Fault::ForgesCrc | Fault::AllSymbols), _) => {
                Some(drawn_lie(case, node, false, lost))
            }
            (Some(Fault::OneSymbol), _) => Some(drawn_lie(case, node, true, lost)),
        };
        Ok(Responses {
            sent: faults.iter().enumerate().map(send).collect(),
            forgery_failed: forgers.len() > usize::from(forged.is_some()),
            forged_messages: agreed
                .into_iter()
                .chain(forged.map(|forged| forged.message))
                .collect(),
            faults,
            order,
        })
    }
}

/// The node's column, with a random error in one symbol or in all. In the repair of node `lost`, the error is
/// drawn again until it changes the one symbol that the node sends.
fn drawn_lie(case: &Case, node: usize, one_symbol: bool, lost: Option<usize>) -> Vec<Symbol> {
    let field = &case.code.field;
    let alpha = case.code.alpha();
    let mut random = Random::new(case.seed, Purpose::Lie, node);
    loop {
        let only = random.below(alpha);
        let draw = |row| match one_symbol && row != only {
            true => 0,
            false => 1 + random.below(field.size() - 1) as Symbol,
        };
        let mut lie: Vec<Symbol> = (0..alpha).map(draw).collect();
        if lost.is_none_or(|lost| field.dot(case.code.node_vector(lost), &lie) != 0) {
            field.add_scaled(&mut lie, &case.column(node), 1);
            return lie;
        }
    }
}

/// The colluders' false message, with a CRC or hash that suits it.
fn agreed_message(case: &Case) -> Vec<Symbol> {
    // No node has the number `MAX_NODES`, so this draw differs from every node's own.
    let mut random = Random::new(case.seed, Purpose::Lie, MAX_NODES);
    let mut other = random.other_than(case.code.field.size(), case.data());
    other.extend(case.check.tag(case.code.m(), &other));
    other
}

/// The column that a forger sends, and the false message that the first round then decodes.
struct Forgery {
    column: Vec<Symbol>,
    message: Vec<Symbol>,
}

/// Finds a lie for `node` that changes the first round's message and still passes the CRC. `None` if the
/// check is no CRC, if the first round does not read the node, or if no such lie is found.
/// The message is linear in a lie, and a CRC is affine in the message. So among more single-bit lies than the
/// CRC has bits, some sum leaves the CRC right.
fn forge_crc(case: &Case, node: usize, faults: &Faults, order: &[usize]) -> Option<Forgery> {
    let code = &case.code;
    let m = case.code.m() as usize;
    let answering = order.iter().copied().filter(|&node| faults[node] != Some(Fault::Down));
    let nodes: Vec<usize> = answering.take(code.k()).collect();
    let place = nodes.iter().position(|&read| read == node)?;
    if !matches!(case.check, Check::Crc { .. }) || nodes.len() < code.k() {
        return None;
    }
    let decoded = |error: &[Symbol]| {
        let lie = |j: usize, row: usize| if j == place { error[row] } else { 0 };
        let columns = Matrix::from_fn(code.k(), code.alpha(), |j, row| {
            case.encoded.c.at(row, nodes[j]) ^ lie(j, row)
        });
        Some(code.message_from(code.solve_once(&Received { nodes: nodes.clone(), columns })?))
    };
    let mismatch = |message: &[Symbol]| {
        let (data, tag) = message.split_at(case.data().len());
        let pairs = case.check.tag(code.m(), data).into_iter().zip(tag);
        pairs.fold(0u64, |bits, (expected, found)| bits << m | u64::from(expected ^ found))
    };

    // Gaussian elimination over the bits. Each entry is a non-zero CRC mismatch, and the error that causes
    // it.
    let mut basis: Vec<(u64, Vec<Symbol>)> = Vec::new();
    let mut row_effect = Vec::new();
    for bit in 0..code.alpha() * m {
        let mut error = vec![0; code.alpha()];
        error[bit / m] = 1 << (bit % m);
        // One decode serves all the bits of a symbol, whose effects are multiples of the first.
        if bit % m == 0 {
            row_effect = decoded(&error)?;
            code.field.add_scaled(&mut row_effect, &case.message, 1);
        }
        let mut forged = case.message.clone();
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
        } else if let Some(message) = decoded(&error).filter(|message| *message != case.message) {
            code.field.add_scaled(&mut error, &case.column(node), 1);
            return Some(Forgery { column: error, message });
        }
    }
    None
}
