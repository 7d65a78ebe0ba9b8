use super::{ending, scenario};
use crate::lab::export::matrix::{Syntax, write};
use crate::lab::export::{latex, run_file};
use crate::lab::link::Link;
use crate::lab::story::{Exhibit, Outcome, Story};

const SAVED: &str = include_str!("../../../tests/data/runs/v1.json");

#[test]
fn a_matrix_is_written_in_each_syntax() {
    let exhibits = (Story::whole(&scenario("")).chapters[0].exhibits)();
    let Some(Exhibit::Matrix(sheet)) = exhibits.iter().find(|each| each.id() == "P-tilde") else {
        panic!()
    };
    let written = |syntax| write(&sheet.table, syntax);
    assert_eq!(written(Syntax::Csv), ",7,6\r\n7,,2\r\n6,2,\r\n");
    assert_eq!(written(Syntax::Matlab), "[NaN 7 6;\n 7 NaN 2;\n 6 2 NaN]");
    assert_eq!(
        written(Syntax::Numpy).replace([' ', '\n'], ""),
        "np.array([[np.nan,7,6],[7,np.nan,2],[6,2,np.nan]])"
    );
    assert!(written(Syntax::Latex).contains("{ccc}\n\\cdot & 7 & 6 \\\\\n"));
}

#[test]
fn a_users_text_stays_text_in_latex() {
    let document = latex::document(&scenario("n=9&k=4&d=6&m=16&text=%5Cinput%7Bx%7D%25$^^5c"));
    assert!(
        document
            .contains(r"{\char92}input{\char123}x{\char125}{\char37}{\char36}{\char94}{\char94}5c")
    );
    assert!(!document.contains(r"\input"));
}

#[test]
fn a_version_1_run_opens_whole() {
    let saved: serde_json::Value = serde_json::from_str(SAVED).unwrap();
    let hash = run_file::open(SAVED.as_bytes()).unwrap().to_string();
    assert_eq!(saved["link"], hash);
    assert_eq!(saved["message"], serde_json::json!(scenario(&hash).message));
    assert_eq!(saved["sent"], serde_json::json!(scenario(&hash).sent));
    assert_eq!(ending(&hash).outcome, Outcome::Recovered);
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
    let bad_code = run_file::write(&Link::parse("n=300"), &scenario(""));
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
    let scenario = scenario("n=255&k=1&d=254&m=16&faults=0:all&schedule=all");
    let saved = run_file::write(&scenario.link, &scenario);
    assert_eq!(run_file::open(saved.as_bytes()), Ok(scenario.link.clone()));
}
