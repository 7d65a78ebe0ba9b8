//! Text that is copied from the console of Python, IPython, MATLAB or Octave, with its prompts.
//!
//! The user pastes such text to enter a list of symbols. "galois" is the Python package for finite fields.
//! A command that defines a field is kept, so that the field can be compared with the code's.

/// A command as it was typed, and what the console printed for it.
#[derive(Default)]
struct ConsoleEntry {
    command: String,
    output: String,
}

/// The part of a console's text that holds the symbols. Text with no prompt is returned whole.
///
/// If a command printed something, that output is the list. Of the commands, only those that define a
/// galois field are then kept. If nothing was printed, the commands hold the list. The error is the end of
/// a sentence about the text.
pub(super) fn without_prompts(text: &str) -> Result<String, &'static str> {
    let entries = entries(text);
    let mut outputs =
        entries.iter().map(|entry| &entry.output).filter(|text| may_hold_symbols(text));
    let output = outputs.next();
    if outputs.next().is_some() {
        return Err("holds the output of more than one command: paste only one");
    }
    let commands = entries.iter().map(|entry| &entry.command);
    let kept = commands.filter(|command| output.is_none() || may_define_field(command));
    Ok(kept.chain(output).map(String::as_str).collect())
}

/// Splits the text at its input prompts into commands, each with its output.
fn entries(text: &str) -> Vec<ConsoleEntry> {
    let mut entries = Vec::new();
    // Lines before the first prompt are the output of a command that was not copied.
    let mut current = ConsoleEntry::default();
    let mut open_brackets = 0;
    for line in text.split_inclusive(['\n', '\r']) {
        let typed = match after_input_prompt(line) {
            Some(typed) => {
                entries.push(std::mem::take(&mut current));
                open_brackets = 0;
                typed
            }
            // A command goes on until its brackets are closed.
            None if open_brackets > 0 => after_continuation_prompt(line),
            None => {
                current.output += after_label(line.trim_start(), "Out[").unwrap_or(line);
                continue;
            }
        };
        // Bare numbers after a prompt are no command, and the next line may hold more of them.
        if typed.trim_start().starts_with(|first: char| first.is_ascii_digit())
            && open_brackets == 0
        {
            current.output += typed;
            continue;
        }
        open_brackets += typed.matches(['(', '[']).count() as isize;
        open_brackets -= typed.matches([')', ']']).count() as isize;
        current.command += typed;
    }
    entries.push(current);
    entries
}

/// What follows a prompt such as `>>>`, `>>`, `In [3]:` or `octave:3>`. `None` if the line has none.
fn after_input_prompt(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let octave = || line.strip_prefix("octave:")?.trim_start_matches(is_digit).strip_prefix('>');
    let plain = line.strip_prefix(">>>").or(line.strip_prefix(">>"));
    plain.or_else(|| after_label(line, "In [")).or_else(octave)
}

/// A further line of a command without its prompt, which is `...` in Python and `...:` in IPython.
fn after_continuation_prompt(line: &str) -> &str {
    line.trim_start().strip_prefix("...:").or(line.strip_prefix("... ")).unwrap_or(line)
}

/// What follows IPython's `In [3]:` or `Out[3]:`, given the part before the number.
fn after_label<'a>(line: &'a str, opening: &str) -> Option<&'a str> {
    line.strip_prefix(opening)?.trim_start_matches(is_digit).strip_prefix("]:")
}

fn is_digit(character: char) -> bool {
    character.is_ascii_digit()
}

/// Whether a command's output has any line that may hold symbols. Blank lines do not count. Nor do those
/// that start with `#` or `%` (comments), or with a backtick (Markdown's code fences).
fn may_hold_symbols(output: &str) -> bool {
    output.lines().map(str::trim).any(|line| !line.is_empty() && !line.starts_with(['#', '%', '`']))
}

/// Whether the command is an import, or an assignment such as `GF = galois.GF(2**3)`. A call with a list
/// makes an array, not a field.
fn may_define_field(command: &str) -> bool {
    let is_import = command.split_whitespace().any(|word| word == "import");
    let calls_galois = command.contains("GF(") || command.contains("Field(");
    let is_called_with_an_order = |(_, call): (&str, &str)| {
        let arguments = call.split_once('(').map_or("", |(_, arguments)| arguments);
        arguments.starts_with(is_digit) || arguments.starts_with("order")
    };
    is_import
        || (calls_galois
            && !command.contains('[')
            && command.split_once('=').is_some_and(is_called_with_an_order))
}
