//! Small pictures as SVG text. They hold numbers and our own labels, never a user's text.

use std::f64::consts::TAU;

use super::link::joined;
use crate::Matrix;

/// Who agrees with whom. The clique is drawn heavy and filled, and its nodes sit together.
pub fn graph(nodes: &[usize], agreement: &Matrix, clique: &[usize]) -> String {
    let count = nodes.len();
    let inside = |i: usize| clique.contains(&nodes[i]);
    let seats: Vec<usize> =
        (0..count).filter(|&i| inside(i)).chain((0..count).filter(|&i| !inside(i))).collect();
    let radius = (400 / count).clamp(3, 14);
    let spots: Vec<[i32; 2]> = (0..count)
        .map(|seat| (TAU * seat as f64 / count as f64).sin_cos())
        .map(|(sin, cos)| {
            [150.0 + 134.0 * sin, 150.0 - 134.0 * cos].map(|position| position.round() as i32)
        })
        .collect();

    let mut edges = [String::new(), String::new()];
    for (a, b) in (0..count).flat_map(|a| (0..a).map(move |b| (a, b))) {
        if agreement.at(seats[a], seats[b]) == 1 {
            let ([x1, y1], [x2, y2]) = (spots[a], spots[b]);
            edges[usize::from(inside(seats[a]) && inside(seats[b]))] +=
                &format!("M{x1} {y1}L{x2} {y2}");
        }
    }
    let dots = seats.iter().zip(&spots).map(|(&i, [x, y])| {
        let label = if radius >= 9 { format!(r#"<text x="{x}" y="{y}">{}</text>"#, nodes[i]) } else { String::new() };
        let class = if inside(i) { "member" } else { "outsider" };
        format!(r#"<g class="{class}" data-tip="Node {}"><circle cx="{x}" cy="{y}" r="{radius}"/>{label}</g>"#, nodes[i])
    });
    format!(
        r#"<svg class="graph" viewBox="0 0 300 300" role="img" aria-label="Which of {count} nodes agree. The clique has {}."><path class="loose" d="{}"/><path class="tight" d="{}"/>{}</svg>"#,
        clique.len(),
        edges[0],
        edges[1],
        joined(dots, "")
    )
}

/// Bars to one scale, each a label, a length and that length in words. The first is the subject.
pub fn bars(title: &str, bars: &[(&str, f64, String)]) -> String {
    let longest = bars.iter().map(|bar| bar.1).fold(f64::MIN_POSITIVE, f64::max);
    let rows = bars.iter().enumerate().map(|(index, (label, length, words))| {
        let (top, width) = (42 * index, (300.0 * length / longest).ceil() as u32);
        let class = if index == 0 { "subject" } else { "baseline" };
        format!(r#"<text y="{}">{label}: {words}</text><rect class="{class}" y="{}" width="{width}" height="14" rx="2"/>"#, top + 14, top + 20)
    });
    let spoken = joined(bars.iter().map(|(label, _, words)| format!("{label}: {words}")), ". ");
    format!(
        r#"<svg class="bars" viewBox="0 0 300 {}" role="img" aria-label="{title}. {spoken}.">{}</svg>"#,
        42 * bars.len(),
        joined(rows, "")
    )
}
