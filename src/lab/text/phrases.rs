//! Small pieces of English.

use std::fmt::{Display, Write};

use crate::Kind;

/// The items with `separator` between them.
pub fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut text = String::new();
    let mut before = "";
    for item in items {
        _ = write!(text, "{before}{item}");
        before = separator;
    }
    text
}

/// "node 3", "nodes 0, 1 and 2", or a count where a list would be too long to read.
pub fn named(noun: &str, items: &[usize]) -> String {
    let is_run = items.windows(2).all(|pair| pair[1] == pair[0] + 1);
    match items {
        [] => format!("no {noun}"),
        [only] => format!("{noun} {only}"),
        [first, _, _, .., last] if is_run => format!("{noun}s {first} to {last}"),
        [first @ .., last] if items.len() <= 10 => {
            format!("{noun}s {} and {last}", joined(first, ", "))
        }
        _ => format!("{} {noun}s ({}, …)", items.len(), joined(&items[..3], ", ")),
    }
}

/// `named`, to start a sentence, with the verb that agrees with it.
pub fn subject(noun: &str, items: &[usize], one: &str, many: &str) -> String {
    let mut text = named(noun, items);
    text[..1].make_ascii_uppercase();
    format!("{text} {}", agreeing(items, one, many))
}

/// `one` for a single item or for none, else `many`.
pub fn agreeing<'a>(items: &[usize], one: &'a str, many: &'a str) -> &'a str {
    if items.len() <= 1 { one } else { many }
}

pub fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Msr => "MSR",
        Kind::Mbr => "MBR",
    }
}

/// Such as "MSR \[5,3,4\]".
pub fn code_name(kind: Kind, [n, k, d]: [usize; 3]) -> String {
    format!("{} [{n},{k},{d}]", kind_name(kind))
}
