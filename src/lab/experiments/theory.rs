//! The charts that need no simulation: two on the cost of an update, and one on storage against repair
//! traffic.
//!
//! A row of the generator G *weighs* as much as it has non-zero entries, and a lighter row makes updates
//! cheaper. The *cut-set bound* is the least storage that any code needs for a given repair traffic.

use super::chart::axis::Axis;
use super::chart::geometry::Xy;
use super::chart::model::{Chart, Curve, Marker, Phrase, Readout, Style};
use super::estimate::percent;
use crate::codec::parameters::Shape;
use crate::{Code, Generator, Kind};

/// The most values of k that the chart of `update_ratio` has.
const MAX_RATES: usize = 20;

/// A curve with a marker at each point that was counted on a real code.
fn counted_curve(name: &str, style: Style, points: Vec<Xy>) -> Curve {
    let markers = points.iter().copied().map(Marker::exact).collect();
    Curve { name: name.into(), style, line: points, markers }
}

/// A grey line with no markers, for a bound or a formula.
fn reference_curve(name: &str, line: Vec<Xy>) -> Curve {
    Curve { name: name.into(), style: Style::Grey, line, markers: Vec::new() }
}

fn value_at(curve: &Curve, x: f64) -> Option<f64> {
    curve.line.iter().find(|point| point.0 == x).map(|point| point.1)
}

/// The values of the curves that have a point at `x`.
fn readout(curves: &[Curve], x: f64, heading: String) -> Readout {
    let row = |curve: &Curve| {
        Some((Phrase::styled(&curve.name, curve.style), format!("{:.2}", value_at(curve, x)?)))
    };
    Readout { x, heading, rows: curves.iter().filter_map(row).collect() }
}

/// The chart of the paper's ratio η against the rate k / n. η is the weight of the heaviest row of the
/// paper's G, over that of another generator.
pub fn update_ratio(n: usize) -> Chart {
    let ks: Vec<usize> = (1..n).step_by(n.div_ceil(MAX_RATES)).collect();
    let rate = |k: usize| k as f64 / n as f64;
    let ratios = |kind: Kind, other: Generator| {
        let weight = |k: usize, generator: Generator| {
            let builder = Code::builder(kind, n, k, Shape::least_d(kind, k)).generator(generator);
            Some(builder.build().ok()?.max_row_weight() as f64)
        };
        let point =
            |&k: &usize| Some((rate(k), weight(k, Generator::Systematic)? / weight(k, other)?));
        ks.iter().filter_map(point).collect()
    };
    let curves = vec![
        counted_curve("MSR vs Vandermonde", Style::Blue, ratios(Kind::Msr, Generator::Vandermonde)),
        counted_curve(
            "MBR vs Vandermonde",
            Style::Amber,
            ratios(Kind::Mbr, Generator::Vandermonde),
        ),
        counted_curve("MBR vs Cauchy", Style::Violet, ratios(Kind::Mbr, Generator::Cauchy)),
        reference_curve("1 − R", (0..=n).map(|k| (rate(k), 1.0 - rate(k))).collect()),
    ];
    let readout_at = |&k: &usize| readout(&curves, rate(k), format!("k = {k}, R = {:.2}", rate(k)));
    Chart {
        title: format!("Update ratio η, n = {n}"),
        takeaway: ratio_takeaway(&curves[1], &curves[2]),
        x: Axis::linear("rate R = k / n", 0.0, 1.0),
        y: Axis::linear("η, the ratio of the heaviest rows", 0.0, 1.15),
        impossible: Vec::new(),
        readouts: ks.iter().map(readout_at).collect(),
        curves,
    }
}

fn ratio_takeaway(vandermonde: &Curve, cauchy: &Curve) -> Vec<Phrase> {
    let Some(&(rate, ratio)) = vandermonde.line.last() else { return Vec::new() };
    let points = &vandermonde.line;
    let is_falling = points.len() > 1 && points.windows(2).all(|pair| pair[1].1 < pair[0].1);
    let opening =
        if is_falling { "The higher the rate, the more the paper’s G saves: at" } else { "At" };
    let mut sentence = vec![
        Phrase::plain(format!(
            "{opening} R = {rate:.2}, the heaviest row of the paper’s MBR generator weighs {} of ",
            percent(ratio, 2)
        )),
        Phrase::styled("Vandermonde’s", vandermonde.style),
    ];
    if let Some(ratio) = value_at(cauchy, rate) {
        sentence.push(Phrase::plain(format!(" and {} of ", percent(ratio, 2))));
        sentence.push(Phrase::styled("Cauchy’s", cauchy.style));
    }
    sentence.push(Phrase::plain("."));
    sentence
}

/// The mean cost of an update, counted for MSR [n, n/2, n − 2]: the family of the paper's [20,10,18].
pub fn update_costs() -> Chart {
    const LARGEST: usize = 40;
    let sizes = || (6..=LARGEST).step_by(2);
    let costs = |style: Style, generator: Generator| {
        let point = |n: usize| {
            let code =
                Code::builder(Kind::Msr, n, n / 2, n - 2).generator(generator).build().ok()?;
            Some((n as f64, code.update_cost().mean))
        };
        counted_curve(generator.descriptor().title, style, sizes().filter_map(point).collect())
    };
    let curves = vec![
        costs(Style::Amber, Generator::Vandermonde),
        costs(Style::Blue, Generator::Systematic),
        costs(Style::Violet, Generator::Direct),
        costs(Style::Green, Generator::Tuned),
        reference_curve(
            "Floor, n − k + 1",
            sizes().map(|n| (n as f64, (n / 2 + 1) as f64)).collect(),
        ),
    ];
    let [vandermonde, paper, _, tuned, floor] =
        [0, 1, 2, 3, 4].map(|index| value_at(&curves[index], LARGEST as f64).unwrap_or_default());
    let takeaway = vec![
        Phrase::plain(format!(
            "At n = {LARGEST}, an update rewrites {vandermonde:.0} stored symbols with "
        )),
        Phrase::styled("Vandermonde", Style::Amber),
        Phrase::plain(format!(", {paper:.0} with ")),
        Phrase::styled("the paper’s generator", Style::Blue),
        Phrase::plain(format!(" and {tuned:.0} with ")),
        Phrase::styled("Tuned", Style::Green),
        Phrase::plain(format!(", where no code can go under {floor:.0}.")),
    ];
    let readout_at = |n: usize| readout(&curves, n as f64, format!("[{n},{},{}]", n / 2, n - 2));
    Chart {
        title: "Cost of an update, MSR [n, n/2, n − 2]".into(),
        takeaway,
        x: Axis::linear("n, the number of nodes", 5.0, LARGEST as f64),
        y: Axis::linear("mean stored symbols rewritten", 0.0, 1.06 * vandermonde),
        impossible: Vec::new(),
        readouts: sizes().map(readout_at).collect(),
        curves,
    }
}

/// The corners of the cut-set bound, from MBR to MSR. Each is a repair's traffic and a node's storage, as
/// shares of the message.
pub fn cut_set_corners(k: usize, d: usize) -> Vec<Xy> {
    let corner = |alpha: usize| {
        let message = (0..k).map(|i| alpha.min(d - i)).sum::<usize>() as f64;
        (d as f64 / message, alpha as f64 / message)
    };
    (d - k + 1..=d).rev().map(corner).collect()
}

/// An axis on which the values from `low` to `high` fill most of the frame.
fn axis_around(label: &str, low: f64, high: f64) -> Axis {
    let margin = if high > low { (high - low) / 7.0 } else { high / 10.0 };
    Axis::linear(label, (low - margin).max(0.0), high + margin)
}

/// The least storage for each amount of repair traffic, both in percent of the message.
pub fn cut_set(k: usize, d: usize) -> Chart {
    let in_percent = |(traffic, storage): Xy| (100.0 * traffic, 100.0 * storage);
    let corners: Vec<Xy> = cut_set_corners(k, d).into_iter().map(in_percent).collect();
    let mbr = corners[0];
    let msr = corners[k - 1];
    let x = axis_around("repair traffic, % of the message", mbr.0, msr.0);
    let y = axis_around("storage on a node, % of the message", msr.1, mbr.1);

    // The bound runs on to the top and right edges. With `frame`, it encloses the area where no code can lie.
    let bound = [&[(mbr.0, y.high)][..], &corners, &[(x.high, msr.1)]].concat();
    let frame = [(x.high, y.low), (x.low, y.low), (x.low, y.high)];
    let point = |name: &str, style: Style, at: Xy| Curve {
        name: name.into(),
        style,
        line: Vec::new(),
        markers: vec![Marker::exact(at)],
    };
    let mut curves = vec![point("MSR", Style::Blue, msr), point("MBR", Style::Amber, mbr)];
    // Reed–Solomon is drawn only where it does not squeeze the curve into a corner.
    if x.high >= 100.0 {
        curves.push(point("Reed–Solomon", Style::Violet, (100.0, msr.1)));
    }
    curves.push(reference_curve("Cut-set bound", bound.clone()));

    let readout_at = |(index, &(traffic, storage)): (usize, &Xy)| {
        let heading = match index {
            _ if k == 1 => "MSR and MBR",
            0 => "MBR",
            _ if index == k - 1 => "MSR",
            _ => "Between MBR and MSR",
        };
        let row = |name: &str, value: f64| {
            (Phrase::plain(name), format!("{} of the message", percent(value / 100.0, 3)))
        };
        let rows = vec![row("A repair moves", traffic), row("A node stores", storage)];
        Readout { x: traffic, heading: heading.into(), rows }
    };
    Chart {
        title: format!("The cut-set bound, k = {k}, d = {d}"),
        takeaway: cut_set_takeaway(msr, mbr),
        impossible: [&bound[..], &frame].concat(),
        readouts: corners.iter().enumerate().map(readout_at).collect(),
        x,
        y,
        curves,
    }
}

/// Each point is a repair's traffic and a node's storage, in percent of the message.
fn cut_set_takeaway(msr: Xy, mbr: Xy) -> Vec<Phrase> {
    if msr == mbr {
        let sentence = "With k = 1 there is nothing to trade: each node stores the whole message, \
            and a repair moves all of it.";
        return vec![Phrase::plain(sentence)];
    }
    let share = |value: f64| percent(value / 100.0, 3);
    vec![
        Phrase::plain("Reed–Solomon moves the whole message to repair a node; "),
        Phrase::styled("MSR", Style::Blue),
        Phrase::plain(format!(" moves {} of it with the same storage, and ", share(msr.0))),
        Phrase::styled("MBR", Style::Amber),
        Phrase::plain(format!(
            " moves {} by storing {} more.",
            share(mbr.0),
            percent(mbr.1 / msr.1 - 1.0, 2)
        )),
    ]
}
