//! Predictions and simulations.

use std::rc::Rc;

use super::{ending, setup};
use crate::lab::experiments::batch::{MAX_WORKERS, split, worker_count};
use crate::lab::experiments::csv::csv;
use crate::lab::experiments::estimate::{Quantity, percent};
use crate::lab::experiments::measurements::{Measured, Measurements};
use crate::lab::experiments::plan::{Experiment, Plan, Point, Series};
use crate::lab::experiments::predict::{line, predict, prediction_caveat};
use crate::lab::experiments::table::columns;
use crate::lab::experiments::theory::cut_set_corners;
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;
use crate::lab::run::record::Outcome;
use crate::lab::state::action::Action;
use crate::lab::state::reducer::State;
use crate::lab::state::setup::Route;
use crate::{Check, Code, Generator, Kind, Tally};

pub fn plan(hash: &str) -> Rc<Plan> {
    let Route::Experiments(plan) = setup(&format!("view=experiments&{hash}")).route else {
        panic!("{hash} is no experiment")
    };
    plan
}

/// Takes the batches of so many workers from the back, and interrupts each after every 7 runs.
pub fn simulated(experiment: &Experiment, workers: usize) -> Vec<Measured> {
    let mut measurements = Measurements::default();
    let mut batches = split(experiment, workers);
    while let Some(mut batch) = batches.pop_back() {
        let mut runs = 0;
        let is_time_up = || {
            runs += 1;
            runs == 7
        };
        let tallies = batch.run(experiment, is_time_up).unwrap();
        for (point, tally) in batch.points(experiment).into_iter().zip(tallies) {
            measurements.add(point, tally);
        }
        if !batch.runs.is_empty() {
            batches.push_front(batch);
        }
    }
    measurements.at(&experiment.points)
}

/// Each file is what the first release's "Download CSV" gave for the link.
const RELEASED_RESULTS: [(&str, &str); 3] = [
    ("", include_str!("../../../tests/data/experiments/default.csv")),
    (
        "n=9&k=3&d=6&check=hash&symbols=1&seed=5&runs=301&p=0.5,0.2,0.5",
        include_str!("../../../tests/data/experiments/short-hash.csv"),
    ),
    (
        "n=24&k=6&d=10&m=9&seed=2&runs=37&p=0.45,0.6",
        include_str!("../../../tests/data/experiments/dives.csv"),
    ),
];

#[test]
fn a_seed_gives_the_released_counts_with_any_number_of_workers() {
    for (hash, released) in RELEASED_RESULTS {
        let experiment = Experiment::new(&plan(hash));
        let worker_counts: &[usize] = if hash.is_empty() { &[3] } else { &[1, 2, 5, MAX_WORKERS] };
        for &workers in worker_counts {
            assert_eq!(
                csv(&experiment, &simulated(&experiment, workers)),
                released,
                "#{hash}, {workers} workers"
            );
        }
    }
}

#[test]
fn batches_add_up_to_the_librarys_own_simulation() {
    let experiment = Experiment::new(&plan("n=8&k=3&d=4&p=0.1,0.4&runs=90"));
    let measured = simulated(&experiment, 4);
    assert_eq!(measured.len(), 16);
    for Measured { point, tally, .. } in measured {
        let code = &experiment.code(point.kind).code;
        assert_eq!(code.simulate(&experiment.simulation(point)).unwrap(), tally, "{point:?}");
    }
}

#[test]
fn each_core_has_a_worker_up_to_the_cap() {
    assert_eq!([0, 1, 2, 8, 64].map(worker_count), [1, 1, 2, 8, 8]);
}

#[test]
fn only_the_default_experiment_on_a_small_code_starts_by_itself() {
    for hash in ["", "n=7&k=3&d=4", "seed=4&series=joint"] {
        assert!(plan(hash).starts_by_itself(), "{hash}");
    }
    for hash in ["runs=1001", "p=0.3", "n=21&k=11&d=20", "n=20&k=2&d=19"] {
        assert!(!plan(hash).starts_by_itself(), "{hash}");
    }
}

#[test]
fn a_percentage_is_never_rounded_to_none_or_all() {
    let shares = [0.0, 1e-9, 1e-6, 0.001, 0.0473, 0.1, 0.549, 0.996, 0.999999, 1.0];
    let expected = "0%, under 0.0001%, 0.0001%, 0.1%, 4.7%, 10%, 55%, 99.6%, 99.9999%, 100%";
    assert_eq!(shares.map(|share| percent(share, 2)).join(", "), expected);
}

#[test]
fn predictions_equal_the_exact_values() {
    let code = Code::new(Kind::Msr, 20, 10, 18).unwrap();
    let exact = [
        (0.1, "0.0101/12.47 0.0112/16.51 0.5162/16.51 0.0000/11.11"),
        (0.2, "0.1813/15.62 0.1951/18.93 0.8638/18.93 0.0006/12.50"),
        (0.3, "0.5571/18.20 0.5823/19.72 0.9683/19.72 0.0171/14.25"),
        (0.4, "0.8561/19.50 0.8734/19.94 0.9937/19.94 0.1275/16.31"),
    ];
    for (p, row) in exact {
        let predicted = [Series::Paper, Series::NonProgressive, Series::Earlier, Series::Joint]
            .map(|series| predict(&code, series, p))
            .map(|each| format!("{:.4}/{:.2}", each.failure_rate, each.nodes_read));
        assert_eq!(predicted.join(" "), row);
    }
}

#[test]
fn chances_are_read_exactly() {
    let read = plan("p=0,.05,0.3,1.,1e-3,2.5E-1").chances.clone();
    assert_eq!(read, [0.0, 0.05, 0.3, 1.0, 0.001, 0.25]);
}

#[test]
fn a_rate_has_wilsons_interval() {
    let tally = |failures| Tally { runs: 100, failures, ..Tally::default() };
    assert_eq!(Quantity::FailureRate.estimate(&tally(10)).describe(4), "0.1000 (0.0552 to 0.1744)");
    assert_eq!(Quantity::FailureRate.estimate(&tally(0)).describe(4), "0.0000 (0.0000 to 0.0370)");
}

#[test]
fn the_cut_set_curve_runs_from_mbr_to_msr() {
    let corners = cut_set_corners(10, 18);
    assert_eq!((corners[0], corners[9]), ((18.0 / 135.0, 18.0 / 135.0), (0.2, 0.1)));
}

#[test]
fn a_failed_run_fails_on_the_stage_too() {
    for check in ["", "&check=hash&symbols=2", "&check=none"] {
        let hash = format!("n=9&k=3&d=4&p=0.6&runs=60{check}");
        let experiment = Experiment::new(&plan(&hash));
        let measured = simulated(&experiment, 1);
        for &Measured { point, tally, .. } in &measured {
            let link =
                experiment.link_to_run(&Link::parse(&hash), point, tally.first_failure.unwrap());
            assert_ne!(ending(&link.to_string()).outcome, Outcome::Recovered, "{link}");
        }
        let table = csv(&experiment, &measured);
        assert_eq!(table.lines().map(|line| line.split(',').count()).collect::<Vec<_>>(), [18; 9]);
    }
}

#[test]
fn with_no_check_the_line_is_what_the_runs_give() {
    let experiment = Experiment::new(&plan("n=7&k=3&d=4&m=8&check=none&p=0.05,0.3&runs=2000"));
    for Measured { point, tally, .. } in simulated(&experiment, 1) {
        let code = &experiment.code(point.kind).code;
        let predicted = line(code, Check::None, point.series, point.p).unwrap();
        let rate = predicted.failure_rate;
        let deviation = (rate * (1.0 - rate) / 2000.0).sqrt();
        assert!((tally.failure_rate() - rate).abs() < 4.0 * deviation, "{point:?}: {tally:?}");
        assert_eq!(tally.mean_reads(), predicted.nodes_read);
    }
}

#[test]
fn a_line_says_when_it_assumes_a_sound_check() {
    assert_eq!(prediction_caveat(Check::Digest), None);
    assert!(prediction_caveat(Check::None).unwrap().contains("no check"));
    for check in [Check::Crc { symbols: 1 }, Check::Hash { symbols: 1 }] {
        assert!(prediction_caveat(check).unwrap().contains("assume a check that is never fooled"));
    }
}

#[test]
fn measurements_outlive_a_visit_to_another_tab_but_not_a_new_seed() {
    let mut state = State::new("view=experiments&n=7&runs=10");
    let (mut measurements, tally) =
        (Measurements::default(), Tally { runs: 4, ..Tally::default() });
    let mut kept = |state: &State| {
        let Route::Experiments(plan) = &state.setup.route else { panic!("not on Experiments") };
        let point = Point { kind: Kind::Msr, series: Series::Paper, p: 0.1 };
        let forgot = measurements.follow(plan);
        let known = !measurements.at(&[point]).is_empty();
        assert_ne!(known, forgot);
        measurements.add(point, tally);
        known
    };
    assert!(!kept(&state));
    for tab in [Tab::Decode, Tab::Learn, Tab::Experiments] {
        state.apply(Action::Navigated(state.tab(tab).to_string()));
    }
    assert!(kept(&state));
    state.apply(Action::Type(Param::P, "0.1,0.2".into()));
    assert!(kept(&state));
    state.apply(Action::Type(Param::Seed, "1".into()));
    assert!(!kept(&state));
}

#[test]
fn the_table_counts_the_papers_code_under_each_generator() {
    let all = columns([6, 4, 5]);
    let names: Vec<String> = all.iter().map(|column| column.name()).collect();
    assert_eq!(names[..2], ["MSR [20,10,18]", "MBR [20,10,18]"]);
    assert_eq!(names[4..], ["MBR [6,4,5]"]);
    assert_eq!(columns([20, 10, 18]).len(), 4);

    let (msr, own) = (all[0], all[4]);
    let counted = |generator| msr.count(generator).map(|mean| format!("{mean:.1}"));
    assert_eq!(counted(Generator::Systematic).unwrap(), "21.6");
    assert_eq!(counted(Generator::Tuned).unwrap(), "13.4");
    assert_eq!(counted(Generator::Cauchy), None);
    assert_eq!(msr.floor(), 11);
    assert!(
        Generator::compared()
            .into_iter()
            .filter_map(|each| msr.count(each))
            .all(|mean| mean >= 11.0)
    );
    assert_eq!([msr, own].map(|column| column.printed(Generator::Systematic)), [Some(22), None]);
}
