//! The checks by which a collector knows a message when it sees it.
//!
//! The collector is whoever reads the nodes and decodes. B is the number of symbols in a message, and m the
//! number of bits in a symbol. A sealed message is data followed by a CRC or hash of that data.

use std::fmt;
use std::str::FromStr;

use super::code::Code;
use super::crc;
use super::error::{Error, Parameter, Result, quoted};
use crate::algebra::Symbol;

const HASH_BITS: usize = 256;

/// A 256-bit BLAKE3 hash. It prints as, and parses from, 64 hexadecimal digits.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Digest(pub(crate) blake3::Hash);

impl Digest {
    /// The digest of a message or a column, hashed as two bytes a symbol, low byte first.
    pub fn of(symbols: &[Symbol]) -> Digest {
        let mut bytes = vec![0; 2 * symbols.len()];
        for (pair, symbol) in bytes.chunks_exact_mut(2).zip(symbols) {
            pair.copy_from_slice(&symbol.to_le_bytes());
        }
        Digest(blake3::hash(&bytes))
    }
}

impl fmt::Display for Digest {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.0.to_hex())
    }
}

impl fmt::Debug for Digest {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Digest({self})")
    }
}

impl FromStr for Digest {
    type Err = Error;

    fn from_str(text: &str) -> Result<Digest> {
        blake3::Hash::from_hex(text).map(Digest).map_err(|_| {
            let rule = format!("digest is {}, but must be 64 hexadecimal digits", quoted(text));
            Error::new(Parameter::Digest, rule)
        })
    }
}

/// How a decoded message is verified.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Check {
    /// The collector holds the message's [`Digest`]. No set of nodes can forge it.
    #[default]
    Digest,
    /// The message ends in a CRC of its data, of at most 64 bits. One node can forge it.
    Crc {
        /// The CRC's length in symbols.
        symbols: usize,
    },
    /// The message ends in at most 256 bits of its data's hash. k colluding nodes can forge it.
    Hash {
        /// The hash's length in symbols.
        symbols: usize,
    },
    /// The first message decoded is accepted.
    None,
}

impl Check {
    /// How many of the message's symbols the check takes.
    pub(crate) fn length(self) -> usize {
        match self {
            Check::Crc { symbols } | Check::Hash { symbols } => symbols,
            Check::Digest | Check::None => 0,
        }
    }

    /// The symbols that follow `data` in a sealed message.
    pub(crate) fn tag(self, m: u32, data: &[Symbol]) -> Vec<Symbol> {
        let m = m as usize;
        match self {
            Check::Digest | Check::None => Vec::new(),
            Check::Crc { symbols } => crc::crc(data, m, symbols),
            Check::Hash { symbols } => pack_bits(Digest::of(data).0.as_bytes(), m, symbols),
        }
    }
}

/// The first `length` symbols of `m` bits in `bytes`, high bits first, padded with zeros.
pub(crate) fn pack_bits(bytes: &[u8], m: usize, length: usize) -> Vec<Symbol> {
    let bit =
        |at: usize| bytes.get(at / 8).map_or(0, |byte| Symbol::from(byte >> (7 - at % 8) & 1));
    (0..length).map(|index| (0..m).fold(0, |symbol, i| symbol << 1 | bit(index * m + i))).collect()
}

impl Code {
    /// Makes a message from `data` and the CRC or hash that follows it.
    ///
    /// `data` has B symbols less the check's length. The other checks return it unchanged.
    pub fn seal(&self, data: &[Symbol], check: Check) -> Result<Vec<Symbol>> {
        self.check_fits(check)?;
        let name = if check.length() > 0 { "B − the check's symbols" } else { "B" };
        let length = self.message_length() - check.length();
        self.check_symbols(Parameter::Data, &"the data", data, (name, length))?;
        Ok([data, &check.tag(self.m(), data)].concat())
    }

    /// Refuses a CRC or hash that is empty, has too many bits, or leaves no room for data.
    pub(crate) fn check_fits(&self, check: Check) -> Result<()> {
        let (name, bits) = match check {
            Check::Digest | Check::None => return Ok(()),
            Check::Crc { .. } => ("CRC", crc::MAX_BITS),
            Check::Hash { .. } => ("hash", HASH_BITS),
        };
        let most = (bits / self.m() as usize).min(self.message_length() - 1);
        let rule = match check.length() {
            symbols if (1..=most).contains(&symbols) => return Ok(()),
            _ if most == 0 => format!("a message of one symbol has no room for a {name}"),
            symbols => format!(
                "symbols = {symbols}, but the {name} must take from 1 to {most}: \
                 at most {bits} bits, and less than the whole message"
            ),
        };
        Err(Error::new(Parameter::Symbols, rule))
    }

    /// The check that links and JavaScript call `kind`. Without `symbols`, a CRC or hash gets enough for 32
    /// bits, but at most a third of the message.
    pub(crate) fn named_check(&self, kind: &str, symbols: Option<usize>) -> Result<Check> {
        let usual = 32usize.div_ceil(self.m() as usize).min(self.message_length() / 3).max(1);
        let check = match (kind, symbols) {
            ("crc", _) => Check::Crc { symbols: symbols.unwrap_or(usual) },
            ("hash", _) => Check::Hash { symbols: symbols.unwrap_or(usual) },
            ("digest", None | Some(0)) => Check::Digest,
            ("none", None | Some(0)) => Check::None,
            ("digest" | "none", Some(symbols)) => {
                let rule = format!("symbols = {symbols}, but only a CRC or a hash takes symbols");
                return Err(Error::new(Parameter::Symbols, rule));
            }
            _ => {
                return Err(Error::unknown_choice(
                    Parameter::Check,
                    kind,
                    &["digest", "crc", "hash", "none"],
                ));
            }
        };
        self.check_fits(check).map(|()| check)
    }
}

/// Applies a check to candidates, and remembers those it refused.
pub(crate) struct Verifier {
    check: Check,
    digest: Option<Digest>,
    m: u32,
    refused: Vec<Vec<Symbol>>,
    accepted: Option<Vec<Symbol>>,
}

impl Verifier {
    pub fn new(code: &Code, check: Check, digest: Option<Digest>) -> Result<Verifier> {
        code.check_fits(check)?;
        if check == Check::Digest && digest.is_none() {
            return Err(Error::new(
                Parameter::Digest,
                "the digest check needs the message's digest",
            ));
        }
        Ok(Verifier { check, digest, m: code.m(), refused: Vec::new(), accepted: None })
    }

    /// Puts a decoded message to the check, and remembers the verdict.
    pub fn accepts(&mut self, candidate: &[Symbol]) -> bool {
        if self.refused.iter().any(|refused| refused == candidate) {
            return false;
        }
        let passes = if self.check == Check::Digest {
            self.digest == Some(Digest::of(candidate))
        } else {
            let (data, tag) = candidate.split_at(candidate.len() - self.check.length());
            self.check.tag(self.m, data) == tag
        };
        if passes {
            self.accepted = Some(candidate.to_vec());
        } else {
            self.refused.push(candidate.to_vec());
        }
        passes
    }

    pub fn accepted(&self) -> Option<&[Symbol]> {
        self.accepted.as_deref()
    }

    /// The number of different messages put to the check.
    pub fn candidates(&self) -> usize {
        self.refused.len() + usize::from(self.accepted.is_some())
    }
}
