//! A matrix as a table of digits, or as a pixel for each cell.

use std::fmt::Write;

use crate::lab::figure::table::{Entry, Mark, Table, Verdict};

pub fn verdict_class(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Trusted => "trusted",
        Verdict::Unclear => "unclear",
        Verdict::Suspected => "suspected",
    }
}

fn attributes(entry: Entry) -> &'static str {
    match entry.mark {
        Mark::Changed => " data-mark=changed",
        Mark::ChangedByCheck => " data-mark=changed data-share=check",
        Mark::Erased => " data-mark=erased",
        Mark::Chosen => " data-mark=chosen",
        Mark::Asked => " data-mark=asked",
        Mark::Plain if entry.value.is_none_or(|value| value == 0) => " data-mark=faint",
        Mark::Plain => "",
    }
}

/// `opens` makes each row's number a button.
pub fn digits(table: &Table, opens: bool) -> String {
    let mut html = format!(
        "<table data-matrix=\"{}\" translate=no><thead><tr><th><span class=unseen>row</span>",
        table.id.name()
    );
    table.columns.labels.iter().for_each(|label| _ = write!(html, "<th scope=col>{label}"));
    html += "<tbody>";
    for (row, label) in table.rows.labels.iter().enumerate() {
        html += if table.rows.split == Some(row) {
            "<tr data-split><th scope=row>"
        } else {
            "<tr><th scope=row>"
        };
        _ = match opens {
            true => write!(
                html,
                "<button type=button tabindex=-1 aria-label=\"Open row {label}\">{label}</button>"
            ),
            false => write!(html, "{label}"),
        };
        for column in 0..table.width() {
            let entry = table.at(row, column);
            let flags = [
                (entry.wrong, " data-wrong"),
                (entry.lit, " data-spoken"),
                (table.columns.split == Some(column), " data-split"),
            ];
            html += "<td";
            html += attributes(entry);
            flags.iter().filter(|(is_set, _)| *is_set).for_each(|(_, name)| html += name);
            html += ">";
            match entry.value {
                Some(value) => html += &table.notation.show(value),
                None => html += if entry.mark == Mark::Asked { "?" } else { "·" },
            }
        }
    }
    if !table.votes.is_empty() {
        html += "<tfoot><tr><th scope=row translate=yes>votes";
        for &(count, verdict) in &table.votes {
            _ = write!(html, "<th class={}>{count}", verdict_class(verdict));
        }
    }
    html + "</table>"
}

/// What is laid over a matrix in colour: the lines between its blocks, and its votes as bars.
pub fn overlay(table: &Table) -> String {
    let line = |side: &str, at: Option<usize>, of: usize| {
        at.map_or(String::new(), |at| {
            format!("<i class={side} style=\"{side}:{}%\"></i>", 100 * at / of)
        })
    };
    let tallest = table.votes.iter().map(|&(count, _)| count).fold(1, usize::max);
    let bar = |(&(count, verdict), label): (&(usize, Verdict), &usize)| {
        let (class, height) = (verdict_class(verdict), 100 * count / tallest);
        format!(
            "<i class={class} style=\"height:{height}%\" data-tip=\"Column {label}: {count}\"></i>"
        )
    };
    format!(
        "<div class=overlay>{}{}<div class=vote-bars>{}</div></div>",
        line("top", table.rows.split, table.height()),
        line("left", table.columns.split, table.width()),
        table.votes.iter().zip(&table.columns.labels).map(bar).collect::<String>()
    )
}

// Mid-tones, which read on both themes.
const VALUE: [u8; 3] = [112, 128, 152];
const WRONG: [u8; 3] = [224, 62, 48];
const CHANGED: [u8; 3] = [236, 152, 10];
const BY_CHECK: [u8; 3] = [160, 100, 220];
const CHOSEN: [u8; 3] = [38, 160, 106];
pub const LIT: [u8; 3] = [42, 120, 240];

/// Red, green, blue and opacity. Larger symbols are more opaque; unknown ones are clear.
pub fn colour(entry: Entry, field_size: usize) -> [u8; 4] {
    let strength = match entry.value {
        None => 0,
        Some(0) => 16,
        Some(value) => (40 + 110 * usize::from(value) / field_size) as u8,
    };
    let ([red, green, blue], opacity) = match entry.mark {
        _ if entry.wrong => (WRONG, 235),
        Mark::Changed => (CHANGED, 255),
        Mark::ChangedByCheck => (BY_CHECK, 255),
        Mark::Chosen => (CHOSEN, strength + 60),
        Mark::Asked => (LIT, 255),
        Mark::Erased => (VALUE, 8),
        Mark::Plain if entry.lit => (LIT, strength + 60),
        Mark::Plain => (VALUE, strength),
    };
    [red, green, blue, opacity]
}
