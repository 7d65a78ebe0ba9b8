//! The figures that are no matrix.

use std::f64::consts::TAU;

use crate::lab::figure::kinds::{Bar, BarChart, CheckCard, Graph};
use crate::lab::text::html::{escaped, from_markup};

pub fn bars(bars: &BarChart) -> String {
    let longest = bars.bars.iter().map(|bar| bar.length).fold(1.0, f64::max);
    let share = |length: f64| (100.0 * length / longest).round().min(100.0) as u32;
    let row = |bar: &Bar| {
        let Bar { label, figure, remark, parts, .. } = bar;
        let subject = if bar.is_subject { " subject" } else { "" };
        let (open, close) = match bar.generator {
            Some(generator) => (
                format!(
                    "button type=button data-generator={generator} aria-pressed={}",
                    bar.is_subject
                ),
                "button",
            ),
            None => ("div".into(), "div"),
        };
        format!(
            "<{open} class=\"bar{subject}\"><span>{label}</span> <span class=track><i style=\"width:{}%;--parts:{}\"></i></span> \
             <output aria-live=off>{figure}</output> <small>{remark}</small></{close}>",
            share(bar.length),
            parts.max(&1),
        )
    };
    let (style, floor) = bars.floor.as_ref().map_or_else(Default::default, |(length, name)| {
        let line = format!(
            "<div class=\"bar floor\"><span></span><span class=track><span>{}</span></span></div>",
            from_markup(name)
        );
        (format!(" data-floor style=\"--floor:{}%\"", share(*length)), line)
    });
    format!("<div class=bars{style}>{}{floor}</div>", bars.bars.iter().map(row).collect::<String>())
}

pub fn check(card: &CheckCard) -> String {
    let line = |(label, value): &(String, String)| {
        format!("<dt>{}</dt><dd translate=no>{}</dd>", from_markup(label), escaped(value))
    };
    let (class, verdict) =
        if card.passed { ("good", "✓ the same") } else { ("lie", "✗ different") };
    format!(
        "<div class=check><dl>{}{}</dl><b class={class}>{verdict}</b></div>",
        line(&card.found),
        line(&card.expected)
    )
}

/// Who agrees with whom, in a square of this side. The clique is heavy, and its nodes sit together.
pub fn graph(Graph { nodes, agreement, clique }: &Graph, side: f32, font: f32) -> String {
    let count = nodes.len();
    let inside = |i: usize| clique.contains(&nodes[i]);
    let layout: Vec<usize> =
        (0..count).filter(|&i| inside(i)).chain((0..count).filter(|&i| !inside(i))).collect();
    let radius = (1.3 * side / count as f32).clamp(1.5, font) as i32;
    let (middle, orbit) = (f64::from(side) / 2.0, f64::from(side) / 2.0 - f64::from(radius) - 1.0);
    let spot = |seat: usize| {
        let (sin, cos) = (TAU * seat as f64 / count as f64).sin_cos();
        [middle + orbit * sin, middle - orbit * cos].map(|position| position.round() as i32)
    };
    let spots: Vec<[i32; 2]> = (0..count).map(spot).collect();
    // Past this, the lines would only fill the circle.
    let stride = count.div_ceil(48);

    let mut edges = [String::new(), String::new()];
    for (a, b) in (0..count).flat_map(|a| (a % stride..a).step_by(stride).map(move |b| (a, b))) {
        if agreement.at(layout[a], layout[b]) == 1 {
            let ([x1, y1], [x2, y2]) = (spots[a], spots[b]);
            edges[usize::from(inside(layout[a]) && inside(layout[b]))] +=
                &format!("M{x1} {y1}L{x2} {y2}");
        }
    }
    let dot = |(&i, [x, y]): (&usize, &[i32; 2])| {
        let (node, class) = (nodes[i], if inside(i) { "member" } else { "outsider" });
        let label = if radius as f32 >= 0.75 * font {
            format!("<text x={x} y={y}>{node}</text>")
        } else {
            String::new()
        };
        format!(
            "<g class={class} data-tip=\"Node {node}\"><circle cx={x} cy={y} r={radius} />{label}</g>"
        )
    };
    format!(
        "<svg class=graph width={0} height={0} role=img aria-label=\"Which of {count} nodes agree. The clique has {1}.\">\
         <path class=loose d=\"{2}\"/><path class=tight d=\"{3}\"/>{4}</svg>",
        side as u32,
        clique.len(),
        edges[0],
        edges[1],
        layout.iter().zip(&spots).map(dot).collect::<String>()
    )
}
