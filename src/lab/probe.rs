//! Does with a link all that the page could, short of drawing. Tests and the fuzzer look for panics.

use std::rc::Rc;

use super::experiments::plan::Experiment;
use super::experiments::{figures, theory};
use super::export::{latex, run_file};
use super::link::{Link, View};
use super::sheet::Sheet;
use super::state::{Action, State};
use super::story::{Exhibit, Story, encoding};
use super::updates;

/// Larger codes are read, but too slow to walk through cell by cell.
const LARGEST_WALK: usize = 14;

/// Opens the link, mends it if it is bad, and inspects every cell of what it shows.
pub fn visit(hash: &str) {
    let mut state = State::new(Link::parse(hash));
    assert_eq!(Link::parse(&state.address.to_string()), state.address);
    state.apply(Action::Mend);
    let scenario = &state.scenario;
    if scenario.code.n() > LARGEST_WALK {
        return;
    }
    match scenario.bench {
        View::Update => updates::compare(scenario)
            .iter()
            .flat_map(|each| &each.outcome)
            .for_each(|(_, sheet)| inspect(sheet)),
        View::Experiments => {
            let mut charts = vec![
                theory::update_ratio(scenario.code.n()),
                theory::cut_set(scenario.code.k(), scenario.code.d()),
            ];
            charts.extend(
                Experiment::new(scenario)
                    .codes
                    .iter()
                    .flat_map(|(_, code)| figures::predicted(scenario, code)),
            );
            charts.iter().for_each(|chart| assert!(!chart.svg().contains("NaN")));
        }
        _ => walk(scenario),
    }
}

fn walk(scenario: &Rc<super::scenario::Scenario>) {
    encoding::sheets(scenario).iter().for_each(inspect);
    for exhibit in Story::whole(scenario).chapters.iter().flat_map(|chapter| (chapter.exhibits)()) {
        if let Exhibit::Matrix(sheet) = exhibit {
            inspect(&sheet);
        }
    }
    assert!(latex::document(scenario).is_ascii());
    assert_eq!(
        run_file::open(run_file::write(&scenario.link, scenario).as_bytes()).as_ref(),
        Ok(&scenario.link)
    );
}

/// A cell's arithmetic must end in the value that the cell shows.
fn inspect(sheet: &Sheet) {
    let table = &sheet.table;
    for row in 0..table.height() {
        sheet.report.iter().for_each(|report| assert!(!report(row).is_empty()));
        for (column, derive) in (0..table.width()).zip(sheet.derive.iter().cycle()) {
            let working = derive(row, column).working;
            let is_a_test = ["agreement", "equations"].contains(&table.id);
            if let Some(value) =
                table.at(row, column).value.filter(|_| !working.is_empty() && !is_a_test)
            {
                assert_eq!(
                    working.rsplit(" = ").next(),
                    Some(&*table.notation.show(value)),
                    "{}",
                    table.cell_name(row, column)
                );
            }
        }
    }
}
