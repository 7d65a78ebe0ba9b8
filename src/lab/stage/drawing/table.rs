//! A matrix as a table of digits, or as a pixel for each cell.
//!
//! The picture with a pixel for each cell is the heat map. A column's votes are the corrections that the
//! decoder has made in it.

use maud::html;

use crate::lab::figure::table::{Entry, Hue, Mark, Table, Verdict};
use crate::lab::text::SafeHtml;

fn verdict_class(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Trusted => "trusted",
        Verdict::Unclear => "unclear",
        Verdict::Suspected => "suspected",
    }
}

/// The value of a cell's `data-mark`, which the style sheets colour. `None` for an unmarked, non-zero cell.
pub fn mark_name(entry: Entry) -> Option<&'static str> {
    match entry.mark {
        Mark::Changed | Mark::ChangedByCheck => Some("changed"),
        Mark::Erased => Some("erased"),
        Mark::Chosen => Some("chosen"),
        Mark::Asked => Some("asked"),
        Mark::Plain => entry.value.is_none_or(|value| value == 0).then_some("faint"),
    }
}

/// The value of `data-hue`, which gives a cell the colour of its number in the equations.
pub fn hue_name(hue: Hue) -> &'static str {
    match hue {
        Hue::Known => "known",
        Hue::Public => "public",
        Hue::Solved => "solved",
    }
}

/// With `has_row_buttons`, each row's number is a button that opens the row.
pub fn digits(table: &Table, has_row_buttons: bool) -> SafeHtml {
    html! {
        table data-matrix=(table.id.name()) translate="no" {
            thead { tr {
                th { span.unseen { "row" } }
                @for label in &table.columns.labels { th scope="col" { (label) } }
            } }
            tbody {
                @for (row, label) in table.rows.labels.iter().enumerate() {
                    tr data-split[table.rows.split == Some(row)] {
                        th scope="row" {
                            @if has_row_buttons {
                                button type="button" tabindex="-1" aria-label={ "Open row " (label) } { (label) }
                            } @else { (label) }
                        }
                        @for column in 0..table.width() {
                            @let entry = table.at(row, column);
                            td data-mark=[mark_name(entry)]
                                data-share=[(entry.mark == Mark::ChangedByCheck).then_some("check")]
                                data-hue=[entry.hue.map(hue_name)] data-wrong[entry.wrong] data-spoken[entry.lit]
                                data-split[table.columns.split == Some(column)] {
                                @match entry.value {
                                    Some(value) => (table.notation.show(value)),
                                    None if entry.mark == Mark::Asked => "?",
                                    None => "·",
                                }
                            }
                        }
                    }
                }
            }
            @if !table.votes.is_empty() {
                tfoot { tr {
                    th scope="row" translate="yes" { "votes" }
                    @for &(count, verdict) in &table.votes { th class=(verdict_class(verdict)) { (count) } }
                } }
            }
        }
    }
}

/// A table for scripts to read, which is not on view. A large matrix has none.
pub fn hidden(table: &Table) -> SafeHtml {
    const MAX_SIDE: usize = 32;
    html! { div hidden { @if table.height().max(table.width()) <= MAX_SIDE { (digits(table, false)) } } }
}

/// What is laid over a heat map: the lines between its blocks, and its votes as bars.
pub fn overlay(table: &Table) -> SafeHtml {
    let most_votes = table.votes.iter().map(|&(count, _)| count).fold(1, usize::max);
    html! {
        div.overlay {
            @if let Some(row) = table.rows.split { i.top style={ "top:" (100 * row / table.height()) "%" } {} }
            @if let Some(column) = table.columns.split { i.left style={ "left:" (100 * column / table.width()) "%" } {} }
            div.vote-bars {
                @for (&(count, verdict), label) in table.votes.iter().zip(&table.columns.labels) {
                    i class=(verdict_class(verdict)) style={ "height:" (100 * count / most_votes) "%" }
                        data-tip={ "Column " (label) ": " (count) } {}
                }
            }
        }
    }
}

// These mid-tones are visible in both themes.
const VALUE: [u8; 3] = [112, 128, 152];
const WRONG: [u8; 3] = [224, 62, 48];
const CHANGED: [u8; 3] = [236, 152, 10];
const BY_CHECK: [u8; 3] = [160, 100, 220];
const CHOSEN: [u8; 3] = [38, 160, 106];
pub const LIT: [u8; 3] = [42, 120, 240];

/// Red, green, blue and opacity. Larger symbols are more opaque; unknown ones are clear.
pub fn colour(entry: Entry, field_size: usize) -> [u8; 4] {
    // A non-zero symbol has an opacity from 40 to 150, so that marked cells still stand out.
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
