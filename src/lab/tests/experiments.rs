//! Predictions, simulations and their charts.

use std::rc::Rc;

use super::{ending, setup};
use crate::lab::experiments::chart::Chart;
use crate::lab::experiments::figures::{csv, estimates, plot, predicted};
use crate::lab::experiments::measurements::Measurements;
use crate::lab::experiments::plan::{Experiment, Plan, Point, Series};
use crate::lab::experiments::predict::{caveat, line, predict};
use crate::lab::experiments::table::columns;
use crate::lab::experiments::theory::{cut_set, cut_set_corners, update_costs, update_ratio};
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;
use crate::lab::run::record::Outcome;
use crate::lab::state::action::Action;
use crate::lab::state::reducer::State;
use crate::lab::state::setup::Route;
use crate::{Check, Code, Generator, Kind, Tally};

fn plan(hash: &str) -> Rc<Plan> {
    let Route::Experiments(plan) = setup(&format!("view=experiments&{hash}")).route else {
        panic!("{hash} is no experiment")
    };
    plan
}

fn simulated(experiment: &Experiment) -> Vec<Tally> {
    let tally = |&point: &Point| {
        let (built, simulation) = experiment.simulation(point);
        built.code.simulate(&simulation).unwrap()
    };
    experiment.points.iter().map(tally).collect()
}

fn measured_charts(hash: &str) -> [Chart; 2] {
    let experiment = Experiment::new(&plan(hash));
    let code = &experiment.codes[0].code;
    let mut charts = predicted(&experiment.plan, code);
    plot(&mut charts, code, &experiment, &simulated(&experiment));
    charts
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
        let predicted = [Series::Paper, Series::All, Series::Earlier, Series::Joint]
            .map(|series| predict(&code, series, p))
            .map(|(rate, reads)| format!("{rate:.4}/{reads:.2}"));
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
    assert_eq!(estimates(&tally(10))[0].describe(4), "0.1000 (0.0552 to 0.1744)");
    assert_eq!(estimates(&tally(0))[0].describe(4), "0.0000 (0.0000 to 0.0370)");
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
        let tallies = simulated(&experiment);
        for (&point, tally) in experiment.points.iter().zip(&tallies) {
            let link =
                experiment.link_to_run(&Link::parse(&hash), point, tally.first_failure.unwrap());
            assert_ne!(ending(&link.to_string()).outcome, Outcome::Recovered, "{link}");
        }
        let table = csv(&experiment, &tallies);
        assert_eq!(table.lines().map(|line| line.split(',').count()).collect::<Vec<_>>(), [18; 9]);
    }
}

#[test]
fn with_no_check_the_line_is_what_the_runs_give() {
    let experiment = Experiment::new(&plan("n=7&k=3&d=4&m=8&check=none&p=0.05,0.3&runs=2000"));
    for (&point, tally) in experiment.points.iter().zip(simulated(&experiment)) {
        let code = &experiment.simulation(point).0.code;
        let (rate, reads) = line(code, Check::None, point.series, point.p).unwrap();
        let deviation = (rate * (1.0 - rate) / 2000.0).sqrt();
        assert!((tally.failure_rate() - rate).abs() < 4.0 * deviation, "{point:?}: {tally:?}");
        assert_eq!(tally.mean_reads(), reads);
    }
}

#[test]
fn a_line_says_when_it_assumes_a_sound_check() {
    assert_eq!(caveat(Check::Digest), None);
    assert!(caveat(Check::None).unwrap().contains("no check"));
    for check in [Check::Crc { symbols: 1 }, Check::Hash { symbols: 1 }] {
        assert!(caveat(check).unwrap().contains("assume a check that is never fooled"));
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
        let known = measurements.at(&[point]) == [tally];
        assert_ne!(known, forgot);
        measurements.record(point, tally);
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
fn each_measured_point_has_a_dot_and_only_a_failure_opens() {
    for chart in measured_charts("n=7&p=0,1&runs=20") {
        for curve in &chart.curves[..Series::ALL.len()] {
            let opens: Vec<bool> = curve.dots.iter().map(|dot| dot.point.is_some()).collect();
            assert_eq!(opens, [false, true], "{}: {}", chart.title, curve.name);
        }
    }
}

#[test]
fn a_chart_stands_alone_with_plain_colours() {
    let mut charts = vec![update_ratio(20), update_costs(), cut_set(10, 18), cut_set(1, 1)];
    charts.extend(measured_charts("n=7&p=0,0.3&runs=20"));
    for chart in charts {
        let (svg, title) = (chart.svg(), &chart.title);
        assert!(svg.starts_with("<svg xmlns=") && svg.ends_with("</svg>"), "{title}");
        for unfit in ["var(", "currentColor", "NaN", "inf", "<style"] {
            assert!(!svg.contains(unfit), "{title} has {unfit}");
        }
        for paint in svg.split(" stroke=\"").skip(1).chain(svg.split(" fill=\"").skip(1)) {
            assert!(["#", "none", "black"].iter().any(|plain| paint.starts_with(plain)), "{title}");
        }
        assert_eq!(svg.matches("<polyline").count(), chart.curves.len());
    }
    assert_eq!(cut_set(3, 4).file_name(), "the-cut-set-bound-k-3-d-4.svg");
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
