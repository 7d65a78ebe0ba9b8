//! What the charts of the Experiments tab say and draw.

use super::experiments::{plan, simulated};
use crate::Tally;
use crate::lab::experiments::chart::layout::{Layout, WIDTHS};
use crate::lab::experiments::chart::model::{Chart, Precision};
use crate::lab::experiments::chart::overlap::bundles;
use crate::lab::experiments::chart::svg;
use crate::lab::experiments::estimate::Quantity;
use crate::lab::experiments::measurements::Measured;
use crate::lab::experiments::plan::{Experiment, Point, Series};
use crate::lab::experiments::results::Predictions;
use crate::lab::experiments::takeaway::takeaway;
use crate::lab::experiments::theory::{cut_set, update_costs, update_ratio};

/// The failure rate and the nodes read, for MSR if there is such a code, and then for MBR.
fn charts_of(hash: &str) -> Vec<Chart> {
    let experiment = Experiment::new(&plan(hash));
    let measured = simulated(&experiment, 1);
    let mut charts = Vec::new();
    for built in &experiment.codes {
        let mut of_code = measured.clone();
        of_code.retain(|each| each.point.kind == built.spec.kind);
        let predictions = Predictions::new(&experiment.plan, &built.code);
        charts.extend(Quantity::ALL.map(|quantity| predictions.chart(quantity, &of_code)));
    }
    charts
}

fn many_charts() -> Vec<Chart> {
    let mut charts = vec![update_costs()];
    charts.extend([2, 3, 20, 64].map(update_ratio));
    charts.extend(
        [(10, 18), (1, 1), (1, 9), (3, 3), (2, 254), (254, 254)].map(|(k, d)| cut_set(k, d)),
    );
    let links = [
        "runs=40",
        "n=7&k=3&d=4&runs=20",
        "n=7&k=3&d=4&p=0,1&runs=20",
        "n=7&k=3&d=4&p=0&runs=1",
        "n=7&k=3&d=4&p=0.3&runs=20&check=none",
        "kind=mbr&n=2&k=1&d=1&runs=20",
        "n=9&k=3&d=5&runs=20&series=joint",
        "n=9&k=3&d=5&runs=20&series=",
    ];
    charts.extend(links.into_iter().flat_map(charts_of));
    charts
}

fn labels(chart: &Chart) -> Vec<String> {
    let label = |lines: Vec<(String, _)>| {
        lines.into_iter().map(|line| line.0).collect::<Vec<_>>().join(" ")
    };
    bundles(chart).iter().map(|bundle| label(bundle.label_lines())).collect()
}

/// The takeaway for these numbers of failures in 100 runs, by p and then by series.
fn sentence_for(series: &[Series], failures: &[(f64, &[usize])]) -> String {
    let mut measured = Vec::new();
    for &(p, counts) in failures {
        for (&series, &failures) in series.iter().zip(counts) {
            let point = Point { kind: crate::Kind::Msr, series, p };
            measured.push(Measured {
                index: 0,
                point,
                tally: Tally { runs: 100, failures, ..Tally::default() },
            });
        }
    }
    takeaway(Quantity::FailureRate, &measured).into_iter().map(|phrase| phrase.text).collect()
}

#[test]
fn a_takeaway_names_a_winner_only_if_it_is_never_beaten() {
    let series = [Series::Paper, Series::Earlier, Series::Joint];
    assert_eq!(
        sentence_for(&series, &[(0.3, &[55, 97, 5]), (0.1, &[1, 50, 1])]),
        "The joint decoder fails least: at p = 0.3, in 5% of runs, against 55% for the paper’s decoder, \
         and 97% for the earlier decoder."
    );
    assert_eq!(
        sentence_for(&series, &[(0.1, &[1, 50, 2]), (0.3, &[55, 55, 5])]),
        "The failure rates differ most at p = 0.3: 5% for the joint decoder, and 55% for the paper’s decoder \
         and the earlier decoder."
    );
}

#[test]
fn a_takeaway_without_a_difference_gives_the_trend() {
    assert_eq!(
        sentence_for(&[Series::Paper], &[(0.0, &[0]), (0.5, &[97])]),
        "The paper’s decoder failed in 97% of runs at p = 0.5, against 0% at p = 0."
    );
    assert_eq!(
        sentence_for(Series::ALL, &[(0.2, &[9; 4])]),
        "All four decoders failed in 9% of runs at p = 0.2."
    );
    assert!(sentence_for(Series::ALL, &[]).starts_with("No runs yet."));
}

#[test]
fn a_takeaway_gives_the_values_that_are_drawn_at_its_p() {
    for seed in 0..12 {
        let check = ["", "&check=hash&symbols=1"][seed % 2];
        let hash = format!("n={}&k=3&d=4&p=0.1,0.3,0.6&runs=50&seed={seed}{check}", 7 + seed % 5);
        for (chart, quantity) in charts_of(&hash).iter().zip(Quantity::ALL.into_iter().cycle()) {
            let sentence: String = chart.takeaway.iter().map(|phrase| &*phrase.text).collect();
            let p: f64 = sentence.split("at p = ").nth(1).unwrap()[..3].parse().unwrap();
            for curve in &chart.curves[..Series::ALL.len()] {
                let marker = curve.markers.iter().find(|marker| marker.at.0 == p).unwrap();
                let value =
                    if marker.precision == Precision::UpperBound { 0.0 } else { marker.at.1 };
                let value = format!(" {}", quantity.rounded(value));
                assert!(sentence.contains(&value), "#{hash}: {sentence} lacks{value}");
            }
        }
    }
}

#[test]
fn curves_that_coincide_share_a_label() {
    let charts = charts_of("runs=200&series=paper,earlier,all");
    assert_eq!(
        labels(&charts[0]),
        ["The paper’s ≈ Non-progressive", "Earlier decoder", "Limit: k honest"]
    );
    assert_eq!(
        labels(&charts[3]),
        ["The paper’s = Earlier decoder", "Non-progressive", "Limit: k honest"]
    );
    assert_eq!(svg::notes(&charts[3]), ["= Curves that coincide exactly."]);
}

#[test]
fn a_point_without_failures_is_an_upper_bound_and_opens_no_run() {
    let chart = &charts_of("n=7&k=3&d=4&p=0,1&runs=100")[0];
    for curve in &chart.curves[..Series::ALL.len()] {
        let [none_fail, all_fail] = curve.markers[..] else {
            panic!("{} lacks a marker", curve.name)
        };
        assert!(none_fail.precision == Precision::UpperBound && none_fail.failed_point.is_none());
        assert_eq!(format!("{:.4}", none_fail.at.1), "0.0370");
        assert!(all_fail.failed_point.is_some());
    }
    assert_eq!(chart.readouts[0].rows[0].1, "none, so under 3.7%");
    assert!(svg::notes(chart)[0].contains("No run failed"));
}

#[test]
fn labels_lie_inside_the_plot_and_apart_at_every_width() {
    for chart in many_charts() {
        for width in [WIDTHS.0, 340.0, WIDTHS.1] {
            let layout = Layout::new(&chart, width);
            let placements = layout.place_labels(&bundles(&chart));
            let context = format!("{} at {width}", chart.title);
            for (index, placement) in placements.iter().enumerate() {
                let (area, plot) = (placement.area, layout.plot);
                assert!(plot.left <= area.left && area.right <= plot.right + 1e-6, "{context}");
                assert!(plot.top <= area.top && area.bottom <= plot.bottom + 1e-6, "{context}");
                assert!(
                    placements[..index].iter().all(|other| !other.area.overlaps(area)),
                    "{context}"
                );
            }
        }
    }
}

#[test]
fn the_cut_set_curve_fills_its_frame() {
    for (k, d) in [(10, 18), (3, 4), (3, 3), (2, 254), (128, 254)] {
        let chart = cut_set(k, d);
        let [msr, mbr] = [0, 1].map(|curve| chart.fractions(chart.curves[curve].markers[0].at));
        assert!(msr.0 - mbr.0 > 0.75 && mbr.1 - msr.1 > 0.75, "k = {k}, d = {d}");
    }
    let sentence: String = cut_set(10, 18).takeaway.into_iter().map(|phrase| phrase.text).collect();
    assert!(
        sentence
            .ends_with("20% of it with the same storage, and MBR moves 13.3% by storing 33% more.")
    );
}

#[test]
fn a_saved_chart_stands_alone_with_plain_colours() {
    for chart in many_charts() {
        let file = svg::for_file(&chart).into_string();
        let title = &chart.title;
        assert!(file.starts_with("<svg xmlns=") && file.ends_with("</svg>"), "{title}");
        for unfit in ["var(", "currentColor", "NaN", "inf", "<style"] {
            assert!(!file.contains(unfit), "{title} has {unfit}");
        }
        for paint in file.split(" stroke=\"").skip(1).chain(file.split(" fill=\"").skip(1)) {
            assert!(["#", "none", "black"].iter().any(|plain| paint.starts_with(plain)), "{title}");
        }
        assert_eq!(file.matches("<polyline").count(), chart.curves.len());
        assert!(!chart.takeaway.is_empty() && !chart.readouts.is_empty(), "{title}");
    }
    assert_eq!(cut_set(3, 4).file_name(), "the-cut-set-bound-k-3-d-4.svg");
}
