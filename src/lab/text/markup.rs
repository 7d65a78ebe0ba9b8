//! The markup of the page's own sentences.
//!
//! `{α}` is a term with a tooltip, `{lie:node 0}` is coloured text, `_x` is a subscript and `^5` a
//! superscript. A backslash makes the next character plain.

use std::borrow::Cow;
use std::fmt;

use super::phrases::joined;
use crate::codec::parameters::named_choices;

/// A string literal converts to markup as it is. Any other text must go through `markup!`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Markup(Cow<'static, str>);

/// Like `format!`, but it makes [`Markup`] and escapes each `String` that is put into it.
///
/// Every argument is listed by name: `markup!("Node {lost} has {count}", lost, count = 1 + 1)`.
macro_rules! markup {
    ($template:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        // `concat!` stops `format!` from capturing a variable, which would not be escaped.
        $crate::lab::text::markup::Markup::from_source(format!(
            concat!($template)
            $(, $name = $crate::lab::text::markup::markup!(@argument $name $($value)?))*
        ))
    };
    (@argument $name:ident) => { &$name as &dyn $crate::lab::text::markup::ToMarkup };
    (@argument $name:ident $value:expr) => { &$value as &dyn $crate::lab::text::markup::ToMarkup };
}
pub(crate) use markup;

/// What `markup!` takes as an argument.
pub trait ToMarkup {
    fn to_markup(&self) -> Markup;
}

/// Writes the markup's source, which is how `markup!` puts an argument into its template.
impl fmt::Display for dyn ToMarkup + '_ {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.to_markup().source())
    }
}

impl ToMarkup for Markup {
    fn to_markup(&self) -> Markup {
        self.clone()
    }
}

impl ToMarkup for &'static str {
    fn to_markup(&self) -> Markup {
        Markup::from(*self)
    }
}

impl ToMarkup for String {
    fn to_markup(&self) -> Markup {
        Markup::escaping(self)
    }
}

impl ToMarkup for usize {
    fn to_markup(&self) -> Markup {
        Markup::from_source(self.to_string())
    }
}

impl<T: ToMarkup> ToMarkup for &T {
    fn to_markup(&self) -> Markup {
        T::to_markup(self)
    }
}

/// A missing part of a sentence is left out.
impl<T: ToMarkup> ToMarkup for Option<T> {
    fn to_markup(&self) -> Markup {
        self.as_ref().map(T::to_markup).unwrap_or_default()
    }
}

impl From<&'static str> for Markup {
    fn from(literal: &'static str) -> Markup {
        Markup(Cow::Borrowed(literal))
    }
}

impl<T: Into<Markup>> std::ops::AddAssign<T> for Markup {
    fn add_assign(&mut self, more: T) {
        self.0.to_mut().push_str(more.into().source());
    }
}

impl From<&Markup> for Markup {
    fn from(markup: &Markup) -> Markup {
        markup.clone()
    }
}

named_choices! {
    /// The colours that a sentence can use.
    pub enum Tone {
        // What is true of a lie.
        Lie = "lie",
        // What the receiver suspects or corrects, and what an update changes.
        Suspect = "suspect",
        // What is trusted or accepted.
        Good = "good",
        /// A word that a lesson introduces.
        New = "new",
    }
}

/// One piece of parsed markup.
#[derive(Debug, PartialEq, Eq)]
pub enum Span<'a> {
    Text(&'a str),
    /// A letter, and the combining mark over it.
    Accented(&'a str, char),
    Subscript(&'a str),
    Superscript(&'a str),
    /// A term of the glossary, written `{α}`.
    Term(Markup),
    /// Coloured text, written `{lie:node 0}`.
    Toned(Tone, Markup),
}

/// The combining circumflex, as in P̂.
pub const HAT: char = '\u{302}';
/// The combining tilde, as in P̃.
pub const TILDE: char = '\u{303}';
const ESCAPE: char = '\\';
const SPECIAL: [char; 5] = ['{', '}', '_', '^', ESCAPE];

impl Markup {
    /// For `markup!`, and for code that has taken markup apart. Nothing is escaped.
    pub fn from_source(source: String) -> Markup {
        Markup(Cow::Owned(source))
    }

    /// Markup that shows `text` as it is.
    pub fn escaping(text: &str) -> Markup {
        let mut source = String::with_capacity(text.len());
        for character in text.chars() {
            if SPECIAL.contains(&character) {
                source.push(ESCAPE);
            }
            source.push(character);
        }
        Markup::from_source(source)
    }

    pub fn join(parts: impl IntoIterator<Item = Markup>, separator: &'static str) -> Markup {
        Markup::from_source(joined(parts.into_iter().map(|part| part.0), separator))
    }

    /// The text with its markup signs still in it.
    pub fn source(&self) -> &str {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn spans(&self) -> Vec<Span<'_>> {
        let mut spans = Vec::new();
        let mut rest = self.source();
        while let Some(at) = rest.find(['{', '_', '^', ESCAPE, HAT, TILDE]) {
            let (text, span, after) = split_span(rest, at);
            spans.extend([Span::Text(text), span]);
            rest = after;
        }
        spans.push(Span::Text(rest));
        spans.retain(|span| *span != Span::Text(""));
        spans
    }

    /// The text without terms or colours. Subscripts and superscripts keep their `_` and `^`.
    pub fn plain(&self) -> String {
        let plain = |span| match span {
            Span::Text(text) => text.to_string(),
            Span::Accented(letter, accent) => format!("{letter}{accent}"),
            Span::Subscript(text) => format!("_{text}"),
            Span::Superscript(text) => format!("^{text}"),
            Span::Term(inside) | Span::Toned(_, inside) => inside.plain(),
        };
        self.spans().into_iter().map(plain).collect()
    }

    /// How many characters a reader sees.
    pub fn visible_length(&self) -> usize {
        self.plain().chars().filter(|&c| !matches!(c, '_' | '^' | HAT | TILDE)).count()
    }
}

/// Reads the span whose sign is at byte `at`. Returns the text before it, the span, and the rest.
fn split_span(source: &str, at: usize) -> (&str, Span<'_>, &str) {
    let (before, from_sign) = source.split_at(at);
    let (sign, after) = split_first(from_sign);
    match sign {
        "{" => {
            let end = closing_brace(after);
            (before, braced(&after[..end]), split_first(&after[end..]).1)
        }
        "\\" => {
            let (character, rest) = split_first(after);
            (before, Span::Text(character), rest)
        }
        "_" | "^" => {
            let digits = after.bytes().take_while(u8::is_ascii_digit).count();
            let (script, rest) =
                if digits > 0 { after.split_at(digits) } else { split_first(after) };
            let span =
                if sign == "_" { Span::Subscript(script) } else { Span::Superscript(script) };
            (before, span, rest)
        }
        _ => {
            let letter_start = before.char_indices().next_back().map_or(0, |(start, _)| start);
            let (text, letter) = before.split_at(letter_start);
            let accent = if sign.starts_with(HAT) { HAT } else { TILDE };
            (text, Span::Accented(letter, accent), after)
        }
    }
}

/// Splits off the first character.
fn split_first(text: &str) -> (&str, &str) {
    text.split_at(text.chars().next().map_or(0, char::len_utf8))
}

/// The position of the first `}` that is not escaped, or the text's end.
fn closing_brace(text: &str) -> usize {
    let mut characters = text.char_indices();
    while let Some((at, character)) = characters.next() {
        match character {
            '}' => return at,
            ESCAPE => _ = characters.next(),
            _ => {}
        }
    }
    text.len()
}

/// Reads what stands between braces: coloured text if it starts with a tone and a colon, or else a term.
fn braced(inside: &str) -> Span<'static> {
    if let Some((name, text)) = inside.split_once(':')
        && let Some(tone) = Tone::from_name(name)
    {
        return Span::Toned(tone, Markup::from_source(text.into()));
    }
    Span::Term(Markup::from_source(inside.into()))
}
