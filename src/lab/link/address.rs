//! Reads and writes a link as the hash of an address. Reading undoes what mail programs and course pages do to
//! one.

use std::fmt;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::param::Param;
use super::params::Link;

/// The characters that are percent-encoded on writing. Commas, dots, colons and hyphens stay readable.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b',').remove(b'.').remove(b':').remove(b'-');
/// Punctuation that ends up in an address when the address ends a sentence.
const PUNCTUATION: [char; 13] = ['.', ',', ';', ':', '!', '?', '"', '\'', '>', '*', '’', '”', '。'];
/// Other sites' parameters that `is_tracking` cannot tell by their shape.
const TRACKING: [&str; 8] = ["ref", "si", "source", "src", "trk", "usp", "igsh", "share"];

/// Returns the link, and the names of other sites' parameters that were left out of it.
pub fn read(hash: &str) -> (Link, Vec<String>) {
    let whole = unwrapped(hash);
    let mut pairs: Vec<(String, &str)> = whole
        .split('&')
        .flat_map(split_off_query)
        .map(without_entity)
        .filter(|pair| !without_punctuation(pair).is_empty())
        .map(|pair| pair.split_once('=').unwrap_or((pair, "")))
        .map(|(name, value)| (decoded(name).trim().to_ascii_lowercase(), value))
        .collect();
    // The last value loses any punctuation of a sentence around the link, unless a final `&` guards it. A
    // `text` keeps its final punctuation, which may be part of the message.
    let is_open =
        |name: &str| name != Param::Text.name() && !without_punctuation(&whole).ends_with('&');
    if let Some((_, value)) = pairs.last_mut().filter(|(name, _)| is_open(name)) {
        *value = without_punctuation(value);
    }

    let mut link = Link::default();
    let mut left_out = Vec::new();
    for (name, value) in pairs {
        let mut value = decoded(value);
        match Param::from_name(&name).filter(|&param| link.get(param).is_none()) {
            Some(param) => {
                if param.takes_keywords() {
                    value.make_ascii_lowercase();
                }
                link.set(param, Some(&value));
            }
            None if is_tracking(&name) => left_out.push(name),
            None => link.extras.push((name, value)),
        }
    }
    (link, left_out)
}

impl Link {
    pub fn parse(hash: &str) -> Link {
        read(hash).0
    }
}

fn decoded(text: &str) -> String {
    percent_decode_str(&text.replace('+', " ")).decode_utf8_lossy().into_owned()
}

/// Removes a leading `#` or `?`, and percent-escaping that was applied to the whole hash.
fn unwrapped(hash: &str) -> String {
    let mut text = hash.trim().trim_start_matches(['#', '?', '/', '!']).to_string();
    // Each program that passes a link on may escape it again, so up to three layers are removed.
    for _ in 0..3 {
        let lower = text.to_ascii_lowercase();
        let hides_a_param = |param: &Param| lower.contains(&format!("%26{param}="));
        let is_escaped = match lower.contains('=') {
            false => lower.contains("%3d") || lower.contains("%253d"),
            // Our own links escape `=` wherever they escape `&`, so `%26n=` was escaped by someone else.
            true => !lower.contains("text=") && Param::ALL.iter().any(hides_a_param),
        };
        if is_escaped {
            text = percent_decode_str(&text).decode_utf8_lossy().trim_start_matches('#').into();
        }
    }
    text
}

/// Splits `n=7?utm_source=x`, which a site makes by adding its query after the hash.
fn split_off_query(pair: &str) -> impl Iterator<Item = &str> {
    let is_query = |(_, query): &(&str, &str)| {
        query.split_once('=').is_some_and(|(name, _)| is_tracking(&name.to_ascii_lowercase()))
    };
    let (own, query) = pair.rsplit_once('?').filter(is_query).unwrap_or((pair, ""));
    [own, query].into_iter()
}

/// Removes the `amp;` that is left at the start of a pair when `&` was written as `&amp;`, once or repeatedly.
fn without_entity(mut pair: &str) -> &str {
    let starts = |pair: &str, rest: &str| {
        pair.get(..rest.len()).is_some_and(|start| start.eq_ignore_ascii_case(rest))
    };
    let rests = ["amp;", "amp%3b", "#38;", "#038;", "#x26;"];
    while let Some(rest) = rests.iter().find(|rest| starts(pair, rest)) {
        pair = &pair[rest.len()..];
    }
    pair
}

/// Removes from the end what a sentence around the link may have added: stops, quotes and unmatched brackets.
fn without_punctuation(mut text: &str) -> &str {
    // A browser escapes these on their way into the address bar.
    let escaped = ["%22", "%3E", "%E2%80%99", "%E2%80%9D", "%E3%80%82", "%20"];
    loop {
        let unopened = |(open, close): (char, char)| {
            text.strip_suffix(close)
                .filter(|_| text.matches(close).count() > text.matches(open).count())
        };
        let shorter = text
            .strip_suffix(PUNCTUATION)
            .or_else(|| [('(', ')'), ('[', ']')].into_iter().find_map(unopened))
            .or_else(|| escaped.iter().find_map(|end| text.strip_suffix(end)));
        match shorter {
            Some(shorter) => text = shorter,
            None => return text,
        }
    }
}

/// Whether a name looks like another site's parameter, such as `utm_source` or `fbclid`. No parameter of ours
/// has an underscore or ends in "id", so a misspelling of ours is not taken for one.
fn is_tracking(name: &str) -> bool {
    let near_ours = |param: &Param| name.trim_matches('_') == param.name();
    (name.contains('_') && !Param::ALL.iter().any(near_ours))
        || (name.len() > 3 && name.ends_with("id"))
        || TRACKING.contains(&name)
}

impl fmt::Display for Link {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let own = Param::ALL.iter().filter_map(|&param| Some((param.name(), self.get(param)?)));
        let extras = self.extras.iter().map(|(name, value)| (name.as_str(), value.as_str()));
        let escape = |text| utf8_percent_encode(text, ESCAPED);
        let pairs: Vec<String> = own
            .chain(extras)
            .map(|(name, value)| format!("{}={}", escape(name), escape(value)))
            .collect();
        let written = pairs.join("&");
        // A final `&` keeps the end of a half-typed value from being read as a sentence's punctuation.
        let guard = if without_punctuation(&written) == written { "" } else { "&" };
        write!(formatter, "#{written}{guard}")
    }
}
