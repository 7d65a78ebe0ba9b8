//! A run as JSON. `docs/page.md` describes the format.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::first_detailed_round;
use crate::Symbol;
use crate::codec::error::{Error, Result};
use crate::lab::glossary;
use crate::lab::link::Link;
use crate::lab::scenario::Scenario;
use crate::lab::story::{Exhibit, Story, encoding};

const FORMAT: &str = "regenlab-run";
const VERSION: u32 = 1;
pub const MAX_BYTES: usize = 32 << 20;

#[derive(Serialize)]
struct Written<'a> {
    format: &'a str,
    version: u32,
    link: String,
    message: &'a [Symbol],
    encoding: Vec<NamedMatrix>,
    sent: &'a [Option<Vec<Symbol>>],
    rounds: Vec<WrittenRound>,
    outcome: Option<&'a str>,
}

#[derive(Serialize)]
struct WrittenRound {
    nodes: Vec<usize>,
    steps: Vec<String>,
    matrices: Vec<NamedMatrix>,
}

#[derive(Serialize)]
struct NamedMatrix {
    name: &'static str,
    rows: Vec<Vec<Option<Symbol>>>,
}

/// Only the inputs are read back. Every result is computed again.
#[derive(Deserialize)]
struct Opened {
    format: String,
    version: u32,
    link: Option<String>,
}

pub fn write(link: &Link, scenario: &Rc<Scenario>) -> String {
    let story = Story::whole(scenario);
    let matrices = |exhibits: Vec<Exhibit>| {
        let named = |exhibit| {
            let Exhibit::Matrix(sheet) = exhibit else { return None };
            let rows = sheet.table.entries.chunks(sheet.table.width());
            Some(NamedMatrix {
                name: sheet.table.id,
                rows: rows.map(|row| row.iter().map(|entry| entry.value).collect()).collect(),
            })
        };
        exhibits.into_iter().filter_map(named).collect()
    };
    let first_detailed = first_detailed_round(scenario, &story);
    let rounds = story.chapters.iter().enumerate().map(|(round, chapter)| WrittenRound {
        nodes: chapter.read.clone(),
        steps: chapter.beats.iter().map(|beat| glossary::plain(&beat.sentence)).collect(),
        matrices: if round >= first_detailed { matrices((chapter.exhibits)()) } else { Vec::new() },
    });
    let written = Written {
        format: FORMAT,
        version: VERSION,
        link: link.to_string(),
        message: &scenario.message,
        encoding: matrices(encoding::sheets(scenario).map(Exhibit::Matrix).into()),
        sent: &scenario.sent,
        rounds: rounds.collect(),
        outcome: story.ending.as_ref().map(|ending| ending.outcome.name()),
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
    Scenario::read(&crate::lab::examples::completed(&link))
        .map_err(|error| refused(&format!("holds a bad run: {error}")))?;
    Ok(link)
}

fn refused(cause: &str) -> Error {
    Error::new("file", format!("The file {cause}"))
}

/// JSON starts with an ASCII character, so a zero byte there means UTF-16 even with no mark.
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
