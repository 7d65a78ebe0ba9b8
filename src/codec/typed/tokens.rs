//! Cutting pasted text into words and punctuation. Comments and LaTeX's spacing are dropped here.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A symbol, a name or part of a sum. `a^{2}` and `\mathtt{011}` are one word each.
    Word(&'a str),
    /// A name with the `(` that follows it.
    Call(&'a str),
    /// A bracket, or `\begin{…}` as `\`.
    Open(char),
    /// A closing bracket or `\end{…}`. It holds the character of the `Open` that it pairs with.
    Close(char),
    Quote,
    /// `,` or LaTeX's `&`.
    Comma,
    Semicolon,
    /// The nothing between two tabs, or between a tab and the edge of a spreadsheet's row.
    EmptyCell,
    /// A line's end, or LaTeX's `\\`.
    Line,
    Equals,
    /// `'`, `.T` or `^T` after a bracket.
    Transpose,
}

const QUOTES: &str = "\"'“”‘’";
const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];
/// LaTeX's commands that only size, space or rule.
const LAYOUT_COMMANDS: &str = "left right big bigl bigr Big Bigl Bigr bigg biggl biggr quad qquad \
                               enspace thinspace displaystyle hline toprule midrule bottomrule";
/// The units that a LaTeX length such as `2pt` can have.
const LENGTH_UNITS: &str = "pt ex em mm cm in bp pc mu \\jot \\baselineskip";
const TRANSPOSES: &str = r"' ’ .' .T ^T ^{T} ^\top ^{\top} ᵀ";

pub(super) fn tokenize(mut rest: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut last = Some(Token::Line);
    while let Some(first) = rest.chars().next() {
        let (token, length) = next_token(rest, first, last);
        last = token;
        tokens.extend(token);
        rest = &rest[length..];
    }
    tokens
}

/// The token that `text` starts with, unless that is a gap, and its length in bytes.
/// `last` is the token before, if nothing stands between them.
fn next_token<'a>(text: &'a str, first: char, last: Option<Token>) -> (Option<Token<'a>>, usize) {
    if let Some(Token::Close(_)) = last
        && let Some(mark) = TRANSPOSES.split(' ').find(|mark| text.starts_with(mark))
    {
        return (Some(Token::Transpose), mark.len());
    }
    if let Some(found) = latex(text) {
        return found;
    }
    let token = match first {
        _ if starts_comment(text) => {
            return (None, text.find(['\n', '\r']).unwrap_or(text.len()));
        }
        ',' | '&' => Some(Token::Comma),
        ';' => Some(Token::Semicolon),
        '=' => Some(Token::Equals),
        '\n' | '\r' => Some(Token::Line),
        '\t' => {
            let ends_cell = matches!(last, Some(Token::Word(_) | Token::Quote));
            let is_next_empty = text[1..].starts_with(['\t', '\n', '\r']);
            // A tab that starts a line only indents it, unless the line is a row of cells.
            let is_row =
                || text.split(['\n', '\r']).next().is_some_and(|line| line.trim().contains('\t'));
            let is_first_empty = last == Some(Token::Line) && is_row();
            ((ends_cell && is_next_empty) || is_first_empty).then_some(Token::EmptyCell)
        }
        _ if is_gap(first) => None,
        _ if QUOTES.contains(first) => Some(Token::Quote),
        _ if bracket(first).is_some() => bracket(first),
        _ => {
            let (word, after) = text.split_at(word_length(text));
            return match after.starts_with('(') {
                true => (Some(Token::Call(word)), word.len() + 1),
                false => (Some(Token::Word(word)), word.len()),
            };
        }
    };
    (token, first.len_utf8())
}

/// Whether `text` starts with a comment, which runs to the line's end. Markdown's opening fence counts as
/// one, with the language that it names.
fn starts_comment(text: &str) -> bool {
    let names_language = |rest: &str| rest[leading_letters(rest).len()..].starts_with(['\n', '\r']);
    match text.strip_prefix('#') {
        // A spreadsheet's `#REF!` or `#N/A` stands for a missing symbol.
        Some(rest) => !rest.starts_with(|next: char| matches!(next, 'A'..='Z' | '0'..='9')),
        None => {
            text.starts_with('%')
                || text.starts_with("//")
                || text.strip_prefix("```").is_some_and(names_language)
        }
    }
}

/// Whether the character only parts tokens: white space, or the marks of LaTeX and Markdown around a list.
fn is_gap(character: char) -> bool {
    character.is_whitespace() || matches!(character, '$' | '~' | '`')
}

fn bracket(character: char) -> Option<Token<'static>> {
    BRACKETS.iter().find_map(|&(open, close)| match character {
        _ if character == open => Some(Token::Open(open)),
        _ if character == close => Some(Token::Close(open)),
        _ => None,
    })
}

/// The LaTeX punctuation that `text` starts with: its token, or none for spacing, and its length in bytes.
/// A word such as `\alpha` is not punctuation.
fn latex(text: &str) -> Option<(Option<Token<'static>>, usize)> {
    let name = leading_letters(text.strip_prefix('\\')?);
    let end = 1 + name.len();
    Some(match name {
        "" => match text[1..].chars().next()? {
            '\\' => (Some(Token::Line), 2 + row_spacing_length(&text[2..])),
            sign @ ('{' | '}') => (bracket(sign), 2),
            ',' | ';' | ':' | '!' | ' ' | '(' | ')' | '[' | ']' => (None, 2),
            '\n' | '\r' => (None, 1),
            _ => return None,
        },
        "begin" => {
            let environment = group_length(&text[end..])?;
            let mut after = end + environment;
            let has_columns = matches!(&text[end..after], "{array}" | "{tabular}");
            let alignments = ["[t]", "[b]", "[c]", "[l]", "[r]"];
            after += alignments
                .iter()
                .find(|&word| text[after..].starts_with(word))
                .map_or(0, |word| word.len());
            let columns = if has_columns { group_length(&text[after..])? } else { 0 };
            (Some(Token::Open('\\')), after + columns)
        }
        "end" => (Some(Token::Close('\\')), end + group_length(&text[end..])?),
        "hspace" => (None, end + group_length(&text[end..])?),
        _ if LAYOUT_COMMANDS.split(' ').any(|command| command == name) => (None, end),
        _ => return None,
    })
}

/// The length of the `[2pt]` that may follow LaTeX's `\\`, or 0 if `text` starts with none.
fn row_spacing_length(text: &str) -> usize {
    let with_spacing = || {
        let number = text.strip_prefix('*').unwrap_or(text).strip_prefix('[')?;
        let unit =
            number.trim_start_matches(|next: char| next.is_ascii_digit() || "+-. ".contains(next));
        LENGTH_UNITS.split(' ').find_map(|known| unit.strip_prefix(known)?.strip_prefix(']'))
    };
    with_spacing().map_or(0, |rest| text.len() - rest.len())
}

/// A name without its module and its number of bits: `int` for `np.int64`.
pub(super) fn stem(name: &str) -> &str {
    let unqualified = name.rsplit('.').next().unwrap_or(name);
    unqualified.trim_end_matches(|last: char| last.is_ascii_digit())
}

/// Whether this names a type of number, such as `np.uint8` or `int`.
pub(super) fn is_number_type(name: &str) -> bool {
    matches!(stem(name), "int" | "int_" | "uint" | "ubyte" | "float" | "double")
}

fn leading_letters(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

/// The length of the `{…}` or `(…)` that `text` starts with.
fn group_length(text: &str) -> Option<usize> {
    // Room for the column letters of the widest matrix. The limit keeps reading linear.
    const LONGEST: usize = 1024;
    let (open, close) = match text.bytes().next()? {
        b'{' => (b'{', b'}'),
        b'(' => (b'(', b')'),
        _ => return None,
    };
    let mut depth = 0;
    let is_last = |byte: u8| {
        depth += i32::from(byte == open) - i32::from(byte == close);
        depth == 0
    };
    text.bytes().take(LONGEST).position(is_last).map(|last| last + 1)
}

/// The length in bytes of the word that `text` starts with. A word runs to the next gap or punctuation, but
/// takes in an exponent's or a command's group.
fn word_length(text: &str) -> usize {
    let mut end = 0;
    while let Some(character) = text[end..].chars().next() {
        let rest = &text[end..];
        let ends_word = match character {
            '\\' => latex(rest).is_some(),
            ',' | '&' | ';' | '=' => true,
            _ => is_gap(character) || QUOTES.contains(character) || bracket(character).is_some(),
        };
        if ends_word && end > 0 {
            break;
        }
        end += character.len_utf8();
        if character == '\\' {
            end += leading_letters(&text[end..]).len();
        }
        let is_braced = matches!(character, '_' | '\\') && text[end..].starts_with('{');
        if is_braced || matches!(character, '^' | '*') {
            end += group_length(&text[end..]).unwrap_or(0);
        }
    }
    end
}
