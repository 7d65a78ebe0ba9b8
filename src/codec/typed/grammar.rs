//! The structure around the symbols: names, brackets, calls, and the lines that tools print.
//!
//! ```text
//! text    = { heading } list
//! list    = { item | group | "," | ";" | line }
//! group   = bracket list bracket [ transpose ] | quote list quote | call list { "," argument } ")"
//! item    = word { "+" word }
//! ```
//!
//! Groups are kept on a stack, not in recursion, since text may nest them without limit.
//!
//! An item is the text of one symbol, and a position counts items. "galois" is the Python package for
//! finite fields.

use super::headings::{Heading, after_lines, heading, joined};
use super::named_field::NamedField;
use super::tokens::Token::{self, *};
use super::tokens::{is_number_type, stem};
use crate::codec::error::quoted;

/// Calls that hand on their first argument. Digits at the end of a name do not count.
const WRAPPERS: &str = "array asarray matrix list tuple str_";

/// What a text holds, before any symbol is read.
#[derive(Default)]
pub(super) struct List {
    pub items: Vec<String>,
    /// The finite fields that the text names.
    pub fields: Vec<NamedField>,
    /// An error that only the right number of symbols excuses.
    pub doubt: Option<ItemError>,
    /// The position of the first sum written with spaces, in a list whose symbols are also parted by
    /// spaces.
    pub loose_sum: Option<usize>,
    /// Whether the text is as the galois package prints an array.
    pub is_from_galois: bool,
}

/// A position in the list, and what is wrong there.
pub(super) type ItemError = (usize, String);

/// A bracket, quote or call that is open, or the whole text.
struct Group<'a> {
    /// The token that opened the group. It is `Line` for the whole text.
    opener: Token<'a>,
    /// The number of items, and of rows, before the group.
    start: (usize, usize),
    /// Whether an item stands directly in the group.
    has_item: bool,
    /// Whether a pair of brackets stands directly in the group.
    has_bracket: bool,
    /// Whether a comma or semicolon stands directly in the group.
    has_comma: bool,
}

#[derive(Default)]
struct Parser<'a> {
    rest: &'a [Token<'a>],
    list: List,
    /// The whole text, then each group that is open.
    groups: Vec<Group<'a>>,
    /// The row of each item. MATLAB prints a wide matrix in blocks that each start at row 0.
    rows: Vec<usize>,
    /// The row that the next item goes into.
    row: usize,
    row_has_item: bool,
    /// The last name before a `=`.
    name: &'a str,
    /// The variable that a galois field was assigned to. A call of that name makes an array.
    field_name: &'a str,
    /// The name under which galois's `GF` was imported, if it was.
    field_factory: &'a str,
    /// Whether an item is due, so that a comma here would leave a place empty.
    wants_item: bool,
    /// An empty place in this line. It becomes an error if an item follows, and a doubt if the line ends.
    empty: Option<ItemError>,
    /// The position of the first sum written with spaces, such as `a + 1`.
    spaced_sum: Option<usize>,
    /// Whether only a gap parts some two items.
    has_spaced_items: bool,
    /// Where the first quoted text with a comma in it starts and ends. It must turn out to be the whole
    /// list.
    quoted_list: Option<(usize, usize)>,
}

pub(super) fn parse<'a>(tokens: &'a [Token<'a>]) -> Result<List, ItemError> {
    let mut parser = Parser { rest: tokens, ..Parser::default() };
    parser.open(Line);
    let mut last = Line;
    while let Some((&token, after)) = parser.rest.split_first() {
        if parser.skip_heading()? {
            last = Line;
            continue;
        }
        parser.rest = after;
        parser.take(token, last)?;
        last = token;
    }
    parser.finish()
}

impl<'a> Parser<'a> {
    fn error(&self, cause: impl Into<String>) -> ItemError {
        (self.list.items.len(), cause.into())
    }

    fn group(&mut self) -> &mut Group<'a> {
        self.groups.last_mut().expect("the whole text's group is never closed")
    }

    /// Passes over a heading, if one is next.
    fn skip_heading(&mut self) -> Result<bool, ItemError> {
        let Some((heading, rest)) = heading(self.rest, self.is_at_start()) else {
            return Ok(false);
        };
        match heading {
            Heading::Name(name) => {
                self.name = name;
                self.wants_item = true;
            }
            Heading::FieldImport(name) => self.field_factory = name,
            Heading::MatlabField { order, polynomial } => {
                let field = NamedField::displayed(order, &polynomial);
                self.list.fields.push(field.map_err(|cause| self.error(cause))?);
            }
            Heading::Columns => (self.row, self.row_has_item) = (0, false),
            Heading::Ignored => {}
        }
        self.rest = rest;
        Ok(true)
    }

    fn is_at_start(&self) -> bool {
        self.list.items.is_empty() && self.groups.len() == 1
    }

    /// Handles one token. `last` is the token before it.
    fn take(&mut self, token: Token<'a>, last: Token) -> Result<(), ItemError> {
        match token {
            Word("..." | "…") => self.doubt(self.error("“...” may stand for symbols left out")),
            Word(word) => self.take_word(word, last)?,
            Call(".astype" | ".tolist") if !self.list.items.is_empty() => _ = self.arguments()?,
            Call(name) if self.declares_field(name) => {
                let field = NamedField::declared(&self.arguments()?);
                self.list.fields.push(field.map_err(|cause| self.error(cause))?);
                self.field_name = self.name;
            }
            Call(name) if !self.is_field(name) && !is_wrapper(name) => {
                let call = quoted(&format!("{name}("));
                return Err(self.error(format!("{call} is not a symbol, nor a call like array(…)")));
            }
            Quote if self.group().opener == Quote => self.close(Quote)?,
            Call(name) => {
                self.list.is_from_galois |= name == "GF";
                self.open(token);
            }
            Open(_) | Quote => self.open(token),
            Close(bracket) => self.close(Open(bracket))?,
            Comma if self.starts_arguments() => self.take_arguments()?,
            Comma | Semicolon => {
                self.group().has_comma = true;
                if std::mem::replace(&mut self.wants_item, true) {
                    self.leave_empty("commas");
                }
                if token == Semicolon {
                    self.end_row();
                }
            }
            EmptyCell if last == Line => self.doubt(self.error("an empty place before a tab")),
            EmptyCell => self.leave_empty("tabs"),
            Line => {
                // A spreadsheet fills every row up to its widest, so these may be no gaps at all.
                if let Some(error) = self.empty.take() {
                    self.doubt(error);
                }
                self.end_row();
            }
            Equals => return Err(self.error("“=” starts a second list, or follows no name")),
            Transpose => {}
        }
        Ok(())
    }

    /// Adds a word as a new item, or joins it to the last item if a `+` links the two.
    fn take_word(&mut self, word: &str, last: Token) -> Result<(), ItemError> {
        let position = self.list.items.len();
        if let (Word(_), Some(item)) = (last, self.list.items.last_mut()) {
            if item.ends_with('+') || word.starts_with('+') {
                item.extend([" ", word]);
                self.spaced_sum.get_or_insert(position - 1);
                return Ok(());
            }
            self.has_spaced_items = true;
        }
        if let Some(error) = self.empty.take() {
            return Err(error);
        }
        self.list.items.push(word.into());
        self.rows.push(self.row);
        (self.wants_item, self.row_has_item, self.group().has_item) = (false, true, true);
        Ok(())
    }

    /// Notes an empty place here. `between` names what stands on both sides, for the message.
    fn leave_empty(&mut self, between: &str) {
        if self.empty.is_none() {
            self.empty = Some(self.error(format!("an empty place between {between}")));
        }
    }

    /// Keeps the first error that the right number of symbols would excuse.
    fn doubt(&mut self, error: ItemError) {
        self.list.doubt.get_or_insert(error);
    }

    fn end_row(&mut self) {
        self.row += usize::from(std::mem::take(&mut self.row_has_item));
    }

    fn open(&mut self, opener: Token<'a>) {
        let start = (self.list.items.len(), self.row);
        let [has_item, has_bracket, has_comma] = [false; 3];
        self.groups.push(Group { opener, start, has_item, has_bracket, has_comma });
        self.wants_item = true;
    }

    /// Closes the innermost group. `opener` is the token that the closing mark pairs with.
    fn close(&mut self, opener: Token) -> Result<(), ItemError> {
        let matches = match self.group().opener {
            Call(_) => opener == Open('('),
            open => open == opener,
        };
        if !matches {
            return Err(self.error("a bracket closes here that does not match the last one opened"));
        }
        self.check_unmixed()?;
        let Group { opener, start: (first, first_row), has_comma, .. } = *self.group();
        self.groups.pop();
        let end = self.list.items.len();
        match opener {
            Quote if first == end => self.leave_empty("quotes"),
            Quote if has_comma => _ = self.quoted_list.get_or_insert((first, end)),
            Call("gf") => self.list.fields.push(NamedField::BINARY),
            Open(_) => {
                self.group().has_bracket = true;
                self.end_row();
            }
            _ => {}
        }
        let rows = (self.row + usize::from(self.row_has_item)).saturating_sub(first_row);
        if self.rest.first() == Some(&Transpose) && 1 < rows && rows < end - first {
            return Err((first, "a transposed matrix could be read in two orders".into()));
        }
        self.wants_item = false;
        Ok(())
    }

    /// Refuses a group that holds both bare items and brackets. Such a bracket is more likely a label, like
    /// R's `[1]`, than a part of the list.
    fn check_unmixed(&mut self) -> Result<(), ItemError> {
        match *self.group() {
            Group { has_item: true, has_bracket: true, start: (first, _), .. } => {
                Err((first, "some symbols are in brackets and some are not".into()))
            }
            _ => Ok(()),
        }
    }

    /// Whether this call makes a field, as `galois.GF(8)` does, and not an array in one.
    fn declares_field(&self, call: &str) -> bool {
        let is_qualified = call.ends_with(".GF") || call.ends_with(".Field");
        let is_printed_symbol = matches!(self.rest, [Word(_), Comma, Word("order"), ..]);
        let takes_a_size = matches!(self.rest, [Word(_), ..]) && !is_printed_symbol;
        let is_imported = call == self.field_factory && self.field_name.is_empty();
        (is_qualified || (is_imported && self.is_at_start())) && takes_a_size
    }

    /// Whether a call of this name makes an array of field elements.
    fn is_field(&self, call: &str) -> bool {
        call == self.field_name || matches!(stem(call), "gf" | "GF")
    }

    /// Whether the comma just read ends a call's symbols, so that other arguments follow.
    fn starts_arguments(&mut self) -> bool {
        let Call(call) = self.group().opener else { return false };
        match after_lines(self.rest) {
            [Word(_), Equals, ..] => true,
            [Word(word), ..] | [Quote, Word(word), ..] if is_number_type(word) => true,
            _ => self.is_field(call),
        }
    }

    /// Reads the rest of a call, after the symbols.
    fn take_arguments(&mut self) -> Result<(), ItemError> {
        let is_matlab = self.group().opener == Call("gf");
        let field = NamedField::after_symbols(&self.arguments()?, is_matlab);
        self.list.fields.push(field.map_err(|cause| self.error(cause))?);
        self.group().opener = Call("");
        self.close(Open('('))
    }

    /// Reads the rest of a call, with its closing bracket. Returns each argument's keyword, or "", and its
    /// text.
    fn arguments(&mut self) -> Result<Vec<(&'a str, String)>, ItemError> {
        let (mut arguments, mut start, mut depth) = (Vec::new(), 0, 0);
        for (index, &token) in self.rest.iter().enumerate() {
            match token {
                Open(_) | Call(_) => depth += 1,
                Close(_) if depth > 0 => depth -= 1,
                Comma | Close(_) if depth == 0 => {
                    match after_lines(&self.rest[start..index]) {
                        [] => {}
                        [Word(key), Equals, value @ ..] => arguments.push((*key, joined(value))),
                        value => arguments.push(("", joined(value))),
                    }
                    start = index + 1;
                    if token != Comma {
                        self.rest = &self.rest[start..];
                        return Ok(arguments);
                    }
                }
                _ => {}
            }
        }
        Err(self.error("a call's bracket is never closed"))
    }

    /// Makes the checks that need the whole text, and puts the items in order row by row.
    fn finish(mut self) -> Result<List, ItemError> {
        let count = self.list.items.len();
        if let [_, .., Group { opener, start: (first, _), .. }] = self.groups[..] {
            let (sign, what) = match opener {
                Open('[') => ("[", "bracket"),
                Open('{') => ("{", "bracket"),
                Open('\\') => ("\\begin ", "environment"),
                Quote => ("\"", "quote"),
                _ => ("(", "bracket"),
            };
            let start = quoted(&format!("{sign}{}", self.list.items.get(first).map_or("", |s| s)));
            return Err((first, format!("{start} is not a symbol: its {what} is never closed")));
        }
        self.check_unmixed()?;
        if let Some((first, _)) = self.quoted_list.filter(|&span| span != (0, count)) {
            return Err((first, "a comma in quotes could be a decimal or thousands mark".into()));
        }
        let mut rows = vec![Vec::new(); count];
        self.list.items.into_iter().zip(self.rows).for_each(|(item, row)| rows[row].push(item));
        Ok(List {
            items: rows.concat(),
            // A list may simply end in empty places.
            doubt: self.list.doubt.filter(|&(position, _)| position < count),
            loose_sum: self.spaced_sum.filter(|_| self.has_spaced_items),
            fields: self.list.fields,
            is_from_galois: self.list.is_from_galois,
        })
    }
}

fn is_wrapper(call: &str) -> bool {
    is_number_type(call) || WRAPPERS.split(' ').any(|wrapper| wrapper == stem(call))
}
