//! Does everything with a link that the page does, except drawing. Tests and the fuzzer use this to look for
//! panics.

use std::rc::Rc;

use super::builders::round::RoundFigures;
use super::case::capacity::scenario_facts;
use super::case::display::DisplayOptions;
use super::case::scenario::Scenario;
use super::experiments::chart::svg;
use super::experiments::estimate::Quantity;
use super::experiments::plan::Experiment;
use super::experiments::results::Predictions;
use super::experiments::theory;
use super::export::transcript::Transcript;
use super::export::{homework, latex, run_file};
use super::figure::kinds::MatrixFigure;

use super::learn::page::Page;
use super::learn::view::LessonView;
use super::link::params::Link;
use super::run::steps::Run;
use super::stage::frame::Frame;
use super::stage::narration::describe::sentence;
use super::state::action::Action;
use super::state::offer::offer;
use super::state::reducer::State;
use super::state::setup::{Route, Setup};

/// Larger codes are read, but too slow to walk through cell by cell.
const LARGEST_WALK: usize = 14;

/// Opens the link, applies the offered fix if the link is bad, and inspects every cell that it shows.
pub fn visit(hash: &str) {
    let mut state = State::new(hash);
    assert_eq!(Link::parse(&state.address.to_string()).to_string(), state.address.to_string());
    state.apply(Action::ApplyFix);
    let setup = &state.setup;
    match &setup.route {
        Route::Exercise(assignment) => assert!(homework::one_exercise(*assignment).is_ascii()),
        Route::Homework(sheets) => assert!(homework::sheet(sheets, sheets.sheet).is_ascii()),
        _ => {}
    }
    let Some(shape) = setup.shape().filter(|shape| shape.n <= LARGEST_WALK) else { return };
    if let Route::Experiments(plan) = &setup.route {
        let mut charts = vec![theory::update_ratio(shape.n), theory::cut_set(shape.k, shape.d)];
        for built in Experiment::new(plan).codes {
            let predictions = Predictions::new(plan, &built.code);
            charts.extend(Quantity::ALL.map(|quantity| predictions.chart(quantity, &[])));
        }
        for chart in &charts {
            assert!(!svg::for_file(chart).into_string().contains("NaN"));
        }
    }
    let Some(scenario) = setup.scenario() else { return };
    let run = Run::whole(scenario);
    assert!(!scenario_facts(scenario).is_empty());
    for frame in frames(scenario, setup.display) {
        if let Route::Lesson(open, _) = setup.route {
            take_lesson(open.page(), setup, &run, &frame);
        }
        if let Some((label, action)) = offer(&frame, &setup.link) {
            let mut taken = State::new(&setup.link.to_string());
            taken.apply(action);
            // Repair ignores `decoder` and `schedule`, so a bad value may first be refused on the Decode tab.
            assert!(taken.problem.is_none() || taken.link.tab() != setup.link.tab(), "{label}");
        }
        assert!(
            !sentence(&frame).what.is_empty() && !frame.figures.is_empty(),
            "step {}",
            frame.step
        );
        frame
            .figures
            .iter()
            .filter_map(|shown| shown.figure.matrix())
            .for_each(|matrix| inspect(matrix, &frame.round_figures));
    }
    let transcript = Transcript::of(&setup.link).expect("the setup keeps every rule");
    assert!(latex::document(&transcript).is_ascii());
    let reopened = run_file::open(run_file::write(&setup.link, &transcript).as_bytes());
    assert_eq!(reopened.map(|link| link.to_string()), Ok(setup.link.to_string()));
}

/// Every step of a scenario.
pub fn frames(scenario: &Rc<Scenario>, display: DisplayOptions) -> Vec<Frame> {
    let run = Run::whole(scenario);
    let rounds: Vec<Rc<RoundFigures>> = (0..run.rounds.len())
        .map(|round| Rc::new(RoundFigures::new(&run, round, display)))
        .collect();
    (0..run.steps.len())
        .map(|step| Frame::new(&run, step, &rounds[run.steps[step].round]))
        .collect()
}

/// Gives the right answer, if the page has one at this step.
fn take_lesson(page: &Page, setup: &Setup, run: &Run, frame: &Frame) {
    if page.applies_to(&setup.link)
        && run.step_at(page.cursor(setup.cursor)) == Some(frame.step)
        && let Some(view) = LessonView::new(page, run, frame, &page.first_attempt())
    {
        let attempt = page.first_attempt().after(view.goal.solving_move(), page, &view.goal);
        let conclusion =
            LessonView::new(page, run, frame, &attempt).and_then(|view| view.conclusion);
        assert!(
            conclusion
                .map_or(view.goal.is_action(), |conclusion| !conclusion.source().contains('<'))
        );
    }
}

/// A cell's arithmetic must end in the value that it shows, and start from cells that exist.
fn inspect(matrix: &MatrixFigure, round_figures: &RoundFigures) {
    let table = &matrix.table;
    for row in 0..table.height() {
        matrix.report.iter().for_each(|report| assert!(!report(row).verdict.is_empty()));
        for column in 0..table.width() {
            let name = table.cell_name(row, column).plain();
            let derivation =
                matrix.explain(row, column).expect("every cell of a step explains itself");
            let shown = table
                .at(row, column)
                .value
                .map_or(String::new(), |value| table.notation.show(value));
            assert_eq!(derivation.working.rsplit(" = ").next(), Some(&*shown), "{name}");
            for source in derivation.sources {
                let other = round_figures
                    .figure(source.of)
                    .and_then(|figure| Some(figure.matrix()?.table.clone()));
                let exists = other.is_some_and(|other| {
                    source.row < other.height() && source.column < other.width()
                });
                assert!(exists, "{name} comes from {source:?}");
            }
        }
    }
}
