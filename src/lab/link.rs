//! The page's whole state, as the fields of a URL's hash.
//!
//! Values stay as they were typed, so a form and a link pass through the same rules.

use std::fmt;
use std::str::FromStr;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::codec::error::{Error, Result, quoted};
use crate::codec::parameters::named_choices;
use crate::codec::typed::{plain_text, split_list};

/// Every field, in the order in which links are written. Add to them; never rename one.
pub const FIELDS: [&str; 34] = [
    "view",
    "lesson",
    "page",
    "exercise",
    "kind",
    "n",
    "k",
    "d",
    "m",
    "polynomial",
    "generator",
    "gamma",
    "delta",
    "message",
    "text",
    "seed",
    "faults",
    "order",
    "check",
    "symbols",
    "decoder",
    "schedule",
    "lost",
    "helpers",
    "position",
    "to",
    "p",
    "runs",
    "series",
    "format",
    "truth",
    "present",
    "embed",
    "step",
];
pub const CODE_FIELDS: [&str; 9] =
    ["kind", "n", "k", "d", "m", "polynomial", "generator", "gamma", "delta"];
/// How things are shown, as opposed to what is shown.
pub const DISPLAY_FIELDS: [&str; 4] = ["format", "truth", "present", "embed"];

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b',').remove(b'.').remove(b':').remove(b'-');

named_choices! {
    #[derive(Default)]
    pub enum View as "view" {
        #[default]
        Decode = "decode",
        Repair = "repair",
        Update = "update",
        Experiments = "experiments",
        Files = "files",
        Learn = "learn",
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Link(Vec<(String, String)>);

impl Link {
    pub fn parse(hash: &str) -> Link {
        let decode = |text: &str| {
            percent_decode_str(&text.replace('+', " ")).decode_utf8_lossy().into_owned()
        };
        let pairs =
            hash.strip_prefix('#').unwrap_or(hash).split('&').filter(|pair| !pair.is_empty());
        let split = pairs.map(|pair| pair.split_once('=').unwrap_or((pair, "")));
        Link::from_fields(split.map(|(name, value)| (decode(name), decode(value))).collect())
    }

    pub fn from_fields(fields: Vec<(String, String)>) -> Link {
        Link(fields)
    }

    pub fn fields(&self) -> &[(String, String)] {
        &self.0
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(field, _)| field == name).map(|(_, value)| value.as_str())
    }

    /// The value, unless it is missing or blank.
    pub fn filled(&self, name: &str) -> Option<&str> {
        self.get(name).map(str::trim).filter(|value| !value.is_empty())
    }

    pub fn set(&mut self, name: &str, value: Option<&str>) {
        self.0.retain(|(field, _)| field != name);
        if let Some(value) = value {
            let rank = |name: &str| FIELDS.iter().position(|&field| field == name);
            let place = self.0.iter().position(|(field, _)| rank(field) > rank(name));
            self.0.insert(place.unwrap_or(self.0.len()), (name.into(), value.into()));
        }
    }

    pub fn with(mut self, name: &str, value: &dyn fmt::Display) -> Link {
        self.set(name, Some(&value.to_string()));
        self
    }

    pub fn without(mut self, names: &[&str]) -> Link {
        self.0.retain(|(field, _)| !names.contains(&field.as_str()));
        self
    }

    /// This link with the named fields as they are in `other`.
    pub fn taking(mut self, other: &Link, names: &[&str]) -> Link {
        names.iter().for_each(|name| self.set(name, other.get(name)));
        self
    }

    pub fn view(&self) -> View {
        self.choice("view").unwrap_or_default()
    }

    /// Whether it names a code, a message or a fault, and so stands in place of an example.
    pub fn names_a_case(&self) -> bool {
        CODE_FIELDS
            .iter()
            .chain(&["message", "text", "faults"])
            .any(|name| self.get(name).is_some())
    }

    /// The first field that is unknown or given twice.
    pub fn stray_field(&self) -> Option<&str> {
        let is_stray = |&(index, (name, _)): &(usize, &(String, String))| {
            !FIELDS.contains(&name.as_str())
                || self.0[..index].iter().any(|(other, _)| other == name)
        };
        self.0.iter().enumerate().find(is_stray).map(|(_, (name, _))| name.as_str())
    }

    pub fn choice<T: FromStr<Err = Error> + Default>(&self, name: &str) -> Result<T> {
        self.filled(name).map_or(Ok(T::default()), str::parse)
    }

    pub fn is_on(&self, name: &'static str) -> bool {
        self.flag(name).unwrap_or(false)
    }

    pub fn flag(&self, name: &'static str) -> Result<bool> {
        match self.filled(name) {
            None | Some("0") => Ok(false),
            Some("1") => Ok(true),
            Some(other) => Err(Error::unknown_choice(name, other, &["0", "1"])),
        }
    }

    pub fn number<T: TryFrom<u64>>(&self, name: &'static str) -> Result<Option<T>> {
        self.filled(name).map(|text| whole_number(name, text)).transpose()
    }

    pub fn numbers(&self, name: &'static str) -> Result<Option<Vec<usize>>> {
        let read =
            |text| split_list(name, text)?.iter().map(|item| whole_number(name, item)).collect();
        self.filled(name).map(read).transpose()
    }
}

pub fn whole_number<T: TryFrom<u64>>(name: &'static str, text: &str) -> Result<T> {
    let plain = plain_text(text);
    let (digits, radix) =
        plain.trim().strip_prefix("0x").map_or((plain.trim(), 10), |hex| (hex, 16));
    let is_number = !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix));
    let number =
        u64::from_str_radix(digits, radix).ok().and_then(|number| T::try_from(number).ok());
    number.filter(|_| is_number).ok_or_else(|| {
        let cause = if is_number { "is too large" } else { "is not a whole number, 0 or more" };
        Error::new(name, format!("{name}: {} {cause}", quoted(text)))
    })
}

/// The items with `separator` between them.
pub fn joined<T: fmt::Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

impl fmt::Display for Link {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("#")?;
        for (index, (name, value)) in self.0.iter().enumerate() {
            let [name, value] = [name, value].map(|text| utf8_percent_encode(text, ESCAPED));
            write!(formatter, "{}{name}={value}", if index > 0 { "&" } else { "" })?;
        }
        Ok(())
    }
}
