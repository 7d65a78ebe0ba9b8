//! A run as JSON. `docs/page.md` describes the format.

use serde::{Deserialize, Serialize};

use super::transcript::Transcript;
use crate::Symbol;
use crate::lab::figure::kinds::Figure;
use crate::lab::link::params::Link;
use crate::lab::state::examples::with_example;
use crate::lab::state::setup::Setup;

type Result<T> = std::result::Result<T, String>;

const FORMAT: &str = "regenlab-run";
const VERSION: u32 = 1;
/// The largest saved run that is opened.
pub const MAX_BYTES: usize = 32 << 20;

/// A saved run, as it is written.
#[derive(Serialize)]
struct Written<'a> {
    format: &'a str,
    version: u32,
    link: String,
    message: &'a [Symbol],
    /// The message matrix U, the generator G, and the stored matrix C.
    encoding: Vec<NamedMatrix>,
    /// Each node's column, lies included. `None` for a node that is down.
    sent: Vec<Option<Vec<Symbol>>>,
    rounds: Vec<WrittenRound>,
    /// `None` for an update.
    outcome: Option<&'a str>,
}

#[derive(Serialize)]
struct WrittenRound {
    nodes: Vec<usize>,
    /// Each step's sentence.
    steps: Vec<String>,
    matrices: Vec<NamedMatrix>,
}

#[derive(Serialize)]
struct NamedMatrix {
    name: String,
    /// An unknown entry is `None`.
    rows: Vec<Vec<Option<Symbol>>>,
}

/// Only the inputs are read back. Every result is computed again.
#[derive(Deserialize)]
struct Opened {
    format: String,
    version: u32,
    link: Option<String>,
}

fn matrix(figure: &Figure) -> Option<NamedMatrix> {
    let table = &figure.matrix()?.table;
    let rows = table
        .entries
        .chunks(table.width())
        .map(|row| row.iter().map(|entry| entry.value).collect());
    Some(NamedMatrix { name: table.id.name(), rows: rows.collect() })
}

pub fn write(link: &Link, transcript: &Transcript) -> String {
    let scenario = &transcript.scenario;
    let stored = transcript.scenario.case.encoded.c.to_columns();
    let rounds = transcript.rounds.iter().map(|round| WrittenRound {
        nodes: round.nodes.clone(),
        steps: round.steps.iter().map(|(sentence, _)| sentence.plain()).collect(),
        matrices: round.steps.iter().flat_map(|(_, figures)| figures).filter_map(matrix).collect(),
    });
    let written = Written {
        format: FORMAT,
        version: VERSION,
        link: link.to_string(),
        message: &scenario.case.message,
        encoding: transcript.encoding.iter().filter_map(matrix).collect(),
        sent: scenario
            .responses()
            .map_or_else(|| stored.into_iter().map(Some).collect(), |nodes| nodes.sent.clone()),
        rounds: rounds.collect(),
        outcome: transcript.outcome.map(|outcome| outcome.name()),
    };
    serde_json::to_string(&written).expect("these types always serialise") + "\n"
}

pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MAX_BYTES { Err(refused("is larger than the limit of 32 MiB")) } else { Ok(()) }
}

/// The link of a saved run, if that link keeps every rule.
pub fn open(bytes: &[u8]) -> Result<Link> {
    check_size(bytes.len())?;
    let text = decode_text(bytes).ok_or_else(|| refused("is not text in UTF-8 or UTF-16"))?;
    let opened: Opened =
        serde_json::from_str(text.trim_start_matches('\u{FEFF}')).map_err(|error| {
            let cause = if error.is_data() { "is not a saved run" } else { "is not valid JSON" };
            refused(&format!("{cause}: {:.120}", error.to_string()))
        })?;
    if opened.format != FORMAT {
        return Err(refused("is not a saved run: its format is not “regenlab-run”"));
    }
    if opened.version != VERSION {
        return Err(refused(&format!(
            "has format version {}, and this page reads version {VERSION}",
            opened.version
        )));
    }
    let link = Link::parse(&opened.link.ok_or_else(|| refused("has no link"))?);
    Setup::read(&with_example(&link), None)
        .map_err(|error| refused(&format!("holds a bad run: {error}")))?;
    Ok(link)
}

fn refused(cause: &str) -> String {
    format!("The file {cause}")
}

/// Reads UTF-8 or UTF-16. `None` for broken UTF-16. JSON starts with an ASCII character, so a zero byte there
/// means UTF-16 even with no byte order mark.
fn decode_text(bytes: &[u8]) -> Option<String> {
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xFE, 0xFF, ..] | [0, _, ..] => u16::from_be_bytes,
        [0xFF, 0xFE, ..] | [_, 0, ..] => u16::from_le_bytes,
        // The link is ASCII, so a legacy code page can only have changed what is not read.
        _ => return Some(String::from_utf8_lossy(bytes).into_owned()),
    };
    let (pairs, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<std::result::Result<_, _>>().ok()
}
