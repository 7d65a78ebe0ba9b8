//! The phrases that come before a list of symbols, or between its blocks.

use super::tokens::Token::{self, *};

pub(super) enum Heading<'a> {
    /// The start of an assignment, such as `m =`, with the name.
    Name(&'a str),
    /// `from galois import GF`, with the name that then makes a field.
    FieldImport(&'a str),
    /// MATLAB's `GF(2^3) array. Primitive polynomial = D^3+D+1 (11 decimal)`.
    MatlabField { order: &'a str, polynomial: String },
    /// MATLAB's `Columns 1 through 8`, after which the rows start again.
    Columns,
    /// A phrase that says nothing about the symbols.
    Ignored,
}

type Tokens<'a> = &'a [Token<'a>];

/// The heading that `tokens` start with, and the tokens after it. Most can only stand `at_start`,
/// before any symbol or bracket.
pub(super) fn heading<'a>(tokens: Tokens<'a>, at_start: bool) -> Option<(Heading<'a>, Tokens<'a>)> {
    let is_name = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_alphabetic() || !c.is_ascii() || c == '\\')
    };
    Some(match tokens {
        [Call("GF"), Word(order), Close(_), Word("array."), _, _, Equals, rest @ ..] => {
            // The polynomial comes twice: as a sum, then as a number in brackets.
            let sum_len = rest.iter().take_while(|token| matches!(token, Word(_))).count();
            let (sum, rest) = rest.split_at(sum_len);
            let rest = if let [Open(_), _, _, Close(_), rest @ ..] = rest { rest } else { rest };
            (Heading::MatlabField { order, polynomial: joined(sum) }, rest)
        }
        [Word("Column"), Word(_), Line, rest @ ..]
        | [Word("Columns"), Word(_), Word("through" | "and"), Word(_), Line, rest @ ..] => {
            (Heading::Columns, rest)
        }
        _ if !at_start => return None,
        [Word(name), after @ ..]
            if is_name(name)
                && let [Equals, value @ ..] = after_lines(after) =>
        {
            (Heading::Name(name), value)
        }
        [Word("import"), names @ ..] => (Heading::Ignored, imported(names)?.1),
        [Word("from"), Word(module), Word("import"), names @ ..] => {
            let (names, rest) = imported(names)?;
            let factory = names.into_iter().find_map(|(name, local)| match (*module, name) {
                ("galois", "GF" | "Field") => Some(local),
                ("galois", "*") => Some("GF"),
                _ => None,
            });
            (factory.map_or(Heading::Ignored, Heading::FieldImport), rest)
        }
        [Word("Array"), Word("elements"), Equals, rest @ ..]
        | [Word("pkg"), Word("load"), Word(_), rest @ ..] => (Heading::Ignored, rest),
        [Word(size), Word(_), Word("matrix"), rest @ ..]
        | [Word(size), Word(_), Word("row" | "column"), Word("vector"), rest @ ..]
            if size.contains(['×', 'x']) =>
        {
            (Heading::Ignored, rest)
        }
        _ => return None,
    })
}

/// Reads `a, b as c;` after Python's `import`: each name with its local name, and what follows.
fn imported<'a>(mut tokens: Tokens<'a>) -> Option<(Vec<(&'a str, &'a str)>, Tokens<'a>)> {
    let mut names = Vec::new();
    loop {
        let (name, local, rest) = match tokens {
            [Word(name), Word("as"), Word(local), rest @ ..] => (name, local, rest),
            [Word(name), rest @ ..] => (name, name, rest),
            _ => return None,
        };
        names.push((*name, *local));
        match rest {
            [Comma, more @ ..] => tokens = more,
            [Semicolon, rest @ ..] | rest => return Some((names, rest)),
        }
    }
}

/// The tokens without any line ends and empty cells at their start.
pub(super) fn after_lines<'a>(tokens: Tokens<'a>) -> Tokens<'a> {
    &tokens[tokens.iter().take_while(|token| matches!(token, Line | EmptyCell)).count()..]
}

/// The words among `tokens`, with spaces between them.
pub(super) fn joined(tokens: &[Token]) -> String {
    let words =
        tokens.iter().filter_map(|token| if let Word(word) = token { Some(*word) } else { None });
    words.collect::<Vec<_>>().join(" ")
}
