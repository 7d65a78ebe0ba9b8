use super::{ending, scenario};
use crate::lab::experiments::figures::{csv, estimates};
use crate::lab::experiments::plan::{Experiment, Series};
use crate::lab::experiments::predict::predict;
use crate::lab::experiments::theory::cut_set_corners;
use crate::lab::story::Outcome;
use crate::{Code, Kind, Tally};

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
    let read = scenario("view=experiments&p=0,.05,0.3,1.,1e-3,2.5E-1").plan.chances.clone();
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
fn a_failed_run_fails_on_the_workbench_too() {
    for check in ["", "&check=hash&symbols=2"] {
        let scenario = scenario(&format!("view=experiments&n=9&k=3&d=4&p=0.6&runs=60{check}"));
        let (experiment, mut tallies) = (Experiment::new(&scenario), Vec::new());
        for &point in &experiment.points {
            let ((_, code), simulation) = experiment.simulation(&scenario, point);
            let tally = code.simulate(&simulation).unwrap();
            let link = experiment.link_to_run(&scenario, point, tally.first_failure.unwrap());
            assert_ne!(ending(&link.to_string()).outcome, Outcome::Recovered, "{link}");
            tallies.push(tally);
        }
        let table = csv(&scenario, &experiment, &tallies);
        assert_eq!(table.lines().map(|line| line.split(',').count()).collect::<Vec<_>>(), [18; 9]);
    }
}
