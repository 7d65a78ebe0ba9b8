//! A word or a sentence as the message: its UTF-8 bytes, cut into symbols.

use crate::codec::error::counted;
use crate::codec::integrity::pack_bits;
use crate::lab::link::error::{LinkError, Result};
use crate::lab::link::param::Param;
use crate::{Code, Symbol};

/// Packs the text into `length` symbols, padded with zeros. Text that does not fit is refused.
pub fn to_symbols(code: &Code, text: &str, length: usize) -> Result<Vec<Symbol>> {
    let m = code.m() as usize;
    let room = length * code.m() as usize / 8;
    if text.len() > room {
        let [needs, holds] = [text.len(), room].map(|bytes| counted(bytes, "byte"));
        let rule = format!(
            "text takes {needs}, but this code holds {holds}: shorten it, or raise k, d or m"
        );
        return Err(LinkError::new(Param::Text, rule));
    }
    Ok(pack_bits(text.as_bytes(), m, length))
}

/// The text in `symbols`, with � for whatever cannot be shown.
pub fn to_text(code: &Code, symbols: &[Symbol]) -> String {
    let m = code.m() as usize;
    let bit = |at: usize| (symbols[at / m] >> (m - 1 - at % m) & 1) as u8;
    let byte = |index: usize| (0..8).fold(0, |byte, i| byte << 1 | bit(8 * index + i));
    let bytes: Vec<u8> = (0..symbols.len() * m / 8).map(byte).collect();
    let text = String::from_utf8_lossy(&bytes);
    text.trim_end_matches('\0')
        .chars()
        .map(|c| if c.is_control() && c != '\n' { '�' } else { c })
        .collect()
}
