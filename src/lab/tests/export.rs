//! Matrices and runs, written out and read back.

use super::released::SAVED;
use super::{draws, frame, frames, said, scenario, table};
use crate::Symbol;
use crate::lab::case::faults::typed_column;
use crate::lab::export::matrix::{Syntax, write};
use crate::lab::export::transcript::Transcript;
use crate::lab::export::{latex, run_file};
use crate::lab::figure::id::Id;
use crate::lab::figure::table::Table;
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;
use crate::lab::state::action::Action;
use crate::lab::state::edit::Edit;
use crate::lab::state::reducer::State;

fn transcript(hash: &str) -> Transcript {
    Transcript::of(&Link::parse(hash)).unwrap()
}

#[test]
fn a_matrix_is_written_in_each_syntax() {
    let written = |syntax| write(&table(&frame(""), Id::PTilde), syntax);
    assert_eq!(written(Syntax::Csv), ",7,6\r\n7,,2\r\n6,2,\r\n");
    assert_eq!(
        written(Syntax::Matlab),
        "P_tilde = gf([0 7 6;\n 7 0 2;\n 6 2 0], 3, 11);  % unknown entries are written as 0"
    );
    assert_eq!(
        written(Syntax::Numpy),
        "import galois\nGF = galois.GF(2**3, irreducible_poly=11)\nP_tilde = GF([[0, 7, 6],\n    \
         [7, 0, 2],\n    [6, 2, 0]])  # unknown entries are written as 0\n"
    );
    assert!(written(Syntax::Latex).contains("{ccc}\n\\cdot & 7 & 6 \\\\\n"));
}

#[test]
fn a_copy_for_a_program_names_the_codes_own_field() {
    for (hash, m, polynomial) in [("m=6", 6, 67), ("m=10", 10, 1033), ("polynomial=13", 3, 13)] {
        let written = |syntax| write(&table(&frame(hash), Id::C), syntax);
        assert!(written(Syntax::Matlab).ends_with(&format!("], {m}, {polynomial});")));
        let declaration = format!("galois.GF(2**{m}, irreducible_poly={polynomial})");
        assert!(written(Syntax::Numpy).contains(&declaration));
    }
}

fn symbols(table: &Table) -> Vec<Symbol> {
    table.entries.iter().map(|entry| entry.value.unwrap()).collect()
}

#[test]
fn a_copied_message_can_be_pasted_back() {
    for hash in draws::links(Tab::Decode, 150) {
        let message = table(&frame(&hash), Id::Message);
        let copies = Syntax::ALL.iter().map(|&syntax| write(&message, syntax));
        for copy in copies {
            let mut state = State::new(&hash);
            state.apply(Edit::Message(vec![0]).into());
            state.apply(Action::Type(Param::Message, copy.clone()));
            assert_eq!(state.problem.map(|problem| problem.error), None, "{hash}: {copy}");
            let reopened = scenario(&state.address.to_string());
            assert_eq!(reopened.case.message, symbols(&message), "{hash}: {copy}");
        }
    }
}

#[test]
fn a_copied_column_can_be_pasted_back() {
    for hash in draws::links(Tab::Repair, 150) {
        let hash = Link::parse(&hash).without(&[Param::Faults]).to_string();
        let column = table(&frame(&hash), Id::Rebuilt);
        for copy in Syntax::ALL.iter().map(|&syntax| write(&column, syntax)) {
            let pasted = typed_column(&scenario(&hash).case.code, &copy);
            assert_eq!(pasted, Ok(symbols(&column)), "{hash}: {copy}");
        }
    }
}

#[test]
fn an_export_tells_each_step_as_the_stage_does() {
    let tabs = [(Tab::Decode, 150), (Tab::Repair, 50), (Tab::Update, 30)];
    for hash in tabs.into_iter().flat_map(|(tab, count)| draws::links(tab, count)) {
        let transcript = transcript(&hash);
        let steps = transcript.rounds.iter().flat_map(|round| &round.steps);
        let round_steps: Vec<String> = steps.map(|(sentence, _)| sentence.plain()).collect();
        assert_eq!(round_steps, Vec::from_iter(frames(&hash).iter().map(said)), "{hash}");

        let document = latex::document(&transcript);
        assert!(document.is_ascii() && !document.contains("[U+"), "{hash}: {document}");
        let count = |text: &str| document.matches(text).count();
        assert_eq!(count("{"), count("}"), "{hash}");
        assert_eq!(count("\\begin{"), count("\\end{"), "{hash}");
        assert_eq!(count("$") % 2, 0, "{hash}");
    }
}

#[test]
fn a_users_text_stays_text_in_latex() {
    let document = latex::document(&transcript("n=9&k=4&d=6&m=16&text=%5Cinput%7Bx%7D%25$^^5c"));
    assert!(
        document
            .contains(r"{\char92}input{\char123}x{\char125}{\char37}{\char36}{\char94}{\char94}5c")
    );
    assert!(!document.contains(r"\input"));
}

#[test]
fn a_run_opens_however_an_editor_saved_it() {
    let pretty =
        serde_json::to_string_pretty(&serde_json::from_str::<serde_json::Value>(SAVED).unwrap());
    let text = pretty.unwrap().replace('\n', "\r\n");
    for text in [text.clone(), format!("\u{FEFF}{text}")] {
        let wide = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        for bytes in [text.clone().into_bytes(), wide(u16::to_le_bytes), wide(u16::to_be_bytes)] {
            assert_eq!(run_file::open(&bytes).unwrap(), run_file::open(SAVED.as_bytes()).unwrap());
        }
    }
}

#[test]
fn a_broken_run_names_the_cause() {
    let bad_code = run_file::write(&Link::parse("n=300"), &transcript(""));
    let cases = [
        ("", "not valid JSON"),
        (&SAVED[..100], "not valid JSON"),
        ("[1, 2]", "not a saved run"),
        (r#"{"format": "other", "version": 1}"#, "not a saved run"),
        (r#"{"format": "regenlab-run", "version": 2}"#, "format version 2"),
        (r#"{"format": "regenlab-run", "version": 1}"#, "has no link"),
        (&bad_code, "n = 300"),
    ];
    for (text, cause) in cases {
        let message = run_file::open(text.as_bytes()).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert!(run_file::check_size(run_file::MAX_BYTES + 1).is_err());
}

#[test]
fn the_largest_run_that_can_be_saved_can_be_opened() {
    let link = Link::parse("n=255&k=1&d=254&m=16&faults=0:all&schedule=all");
    let saved = run_file::write(&link, &Transcript::of(&link).unwrap());
    assert_eq!(run_file::open(saved.as_bytes()), Ok(link));
}
