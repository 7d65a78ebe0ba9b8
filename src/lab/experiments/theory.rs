//! The charts that need no simulation.

use super::chart::{Axis, Chart, Curve, Dot};
use crate::codec::parameters::Shape;
use crate::{Code, Generator, Kind};

/// η: the heaviest row of the paper's G over that of another generator, counted for rising k.
pub fn update_ratio(n: usize) -> Chart {
    let weight = |kind, k: usize, generator| {
        let d = Shape::least_d(kind, k);
        Some(Code::builder(kind, n, k, d).generator(generator).build().ok()?.max_row_weight())
    };
    let curve = |name, style, kind, other| {
        let dot = |k: usize| {
            let (own, other) = (weight(kind, k, Generator::Systematic)?, weight(kind, k, other)?);
            let at = (k as f64 / n as f64, own as f64 / other as f64);
            Some(Dot {
                at,
                interval: None,
                tip: format!("{name}, k = {k}: η = {own}/{other} = {:.3}", at.1),
                point: None,
            })
        };
        Curve {
            name,
            style,
            line: Vec::new(),
            dots: (1..n).step_by(n.div_ceil(20)).filter_map(dot).collect(),
        }
    };
    Chart {
        title: format!("Update ratio η, n = {n}"),
        x: Axis::linear("rate R = k / n", 0.0, 1.0),
        y: Axis::linear("η", 0.0, 1.05),
        curves: vec![
            curve("MSR against Vandermonde", 0, Kind::Msr, Generator::Vandermonde),
            curve("MBR against Vandermonde", 1, Kind::Mbr, Generator::Vandermonde),
            curve("MBR against Cauchy", 2, Kind::Mbr, Generator::Cauchy),
            Curve {
                name: "1 − R", style: 4, line: vec![(0.0, 1.0), (1.0, 0.0)], dots: Vec::new()
            },
        ],
    }
}

/// The mean cost of an update, counted for MSR [n, n/2, n − 2]: the family of the paper's [20,10,18].
pub fn update_costs() -> Chart {
    let sizes = || (6..=40).step_by(2);
    let curve = |style, generator: Generator| {
        let name = generator.descriptor().title;
        let dot = |n: usize| {
            let mean = Code::builder(Kind::Msr, n, n / 2, n - 2)
                .generator(generator)
                .build()
                .ok()?
                .update_cost()
                .mean;
            let tip = format!("{name}, [{n},{},{}]: {mean:.2}", n / 2, n - 2);
            Some(Dot { at: (n as f64, mean), interval: None, tip, point: None })
        };
        let dots: Vec<Dot> = sizes().filter_map(dot).collect();
        Curve { name, style, line: dots.iter().map(|dot| dot.at).collect(), dots }
    };
    let floor = sizes().map(|n| (n as f64, (n - n / 2 + 1) as f64)).collect();
    let mut curves = vec![
        curve(1, Generator::Vandermonde),
        curve(0, Generator::Systematic),
        curve(2, Generator::Direct),
        curve(3, Generator::Tuned),
    ];
    let top =
        curves.iter().flat_map(|curve| &curve.line).map(|&(_, mean)| mean).fold(0.0, f64::max);
    curves.push(Curve { name: "Floor, n − k + 1", style: 4, line: floor, dots: Vec::new() });
    Chart {
        title: "Cost of an update, MSR [n, n/2, n − 2]".into(),
        x: Axis::linear("n", 4.0, 42.0),
        y: Axis::linear("mean stored symbols rewritten", 0.0, 1.05 * top),
        curves,
    }
}

/// The corners of the cut-set bound from MBR to MSR: repair traffic and storage, over B.
pub fn cut_set_corners(k: usize, d: usize) -> Vec<(f64, f64)> {
    let corner = |alpha: usize| {
        let message = (0..k).map(|i| alpha.min(d - i)).sum::<usize>() as f64;
        (d as f64 / message, alpha as f64 / message)
    };
    (d - k + 1..=d).rev().map(corner).collect()
}

pub fn cut_set(k: usize, d: usize) -> Chart {
    let corners = cut_set_corners(k, d);
    let (mbr, msr) = (corners[0], corners[k - 1]);
    let (plain, top) = ((1.0, msr.1), mbr.1 * 1.15);
    let marked = |name: &'static str, style, at: (f64, f64)| {
        let tip = format!(
            "{name}: a repair moves {:.3} of the message, and a node stores {:.3}",
            at.0, at.1
        );
        Curve {
            name,
            style,
            line: Vec::new(),
            dots: vec![Dot { at, interval: None, tip, point: None }],
        }
    };
    let line = [(mbr.0, top)].into_iter().chain(corners).chain([plain]).collect();
    Chart {
        title: format!("The cut-set bound, k = {k}, d = {d}"),
        x: Axis::linear("repair traffic / message", 0.0, 1.03),
        y: Axis::linear("storage on a node / message", msr.1 * 0.8, top),
        curves: vec![
            marked("MSR", 0, msr),
            marked("MBR", 1, mbr),
            marked("Reed–Solomon", 2, plain),
            Curve { name: "No code is below", style: 4, line, dots: Vec::new() },
        ],
    }
}
