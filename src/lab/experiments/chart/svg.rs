//! Writes a chart as SVG, for the page or as a file that stands alone.

use maud::html;

use super::geometry::{Rectangle, Xy};
use super::labels::Placement;
use super::layout::{ARROW_LENGTH, FONT_SIZE, HEIGHT, LINE_HEIGHT, Layout, WIDTHS};
use super::model::{Chart, Curve, Marker, Precision, Style};
use super::overlap::{Bundle, bundles};
use crate::lab::text::SafeHtml;

// Plain colours, since drawing programs know no CSS variables. The page restyles them by class.
const INK: &str = "#1d2126";
const MUTED: &str = "#5b6169";
const SHADE: &str = "#f0eee7";
const RULE: &str = "#d9d6cd";

/// How the curves of one `Style` are drawn.
struct Pen {
    colour: &'static str,
    /// The value of `stroke-dasharray`.
    dashes: &'static str,
    /// The marker's outline, as SVG path data relative to its centre.
    marker: &'static str,
}

fn pen(style: Style) -> Pen {
    // The markers are a circle, a square, a triangle, a diamond and none.
    let (colour, dashes, marker) = match style {
        Style::Blue => ("#1f5fbf", "none", "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0"),
        Style::Amber => ("#a85400", "7 5", "m-4.5-4.5h9v9h-9z"),
        Style::Violet => ("#6b32a8", "2 3", "m0-5l5 8.5h-10z"),
        Style::Green => ("#12683f", "none", "m0-5l5 5l-5 5l-5-5z"),
        Style::Grey => (MUTED, "9 3 2 3", ""),
    };
    Pen { colour, dashes, marker }
}

/// The chart alone, for the page, which shows the title and the notes in its own text.
pub fn for_page(chart: &Chart, width: f64) -> SafeHtml {
    let layout = Layout::new(chart, width);
    root(chart, &format!("0 0 {} {HEIGHT}", layout.width), body(&layout))
}

/// The chart as a file, with a margin, the title above and the notes below.
pub fn for_file(chart: &Chart) -> SafeHtml {
    let layout = Layout::new(chart, WIDTHS.1);
    let notes = notes(chart);
    let left = -LINE_HEIGHT;
    let top = -2.5 * LINE_HEIGHT;
    let width = layout.width + 2.0 * LINE_HEIGHT;
    let height = HEIGHT + LINE_HEIGHT * (notes.len() + 1) as f64 - top;
    let content = html! {
        rect x=(left) y=(top) width=(width) height=(height) fill="#fff" {}
        text y="-10" font-size="15" font-weight="600" { (chart.title) }
        (body(&layout))
        @for (line, note) in notes.iter().enumerate() {
            text y=(HEIGHT + LINE_HEIGHT * (line + 1) as f64) font-size="11" fill=(MUTED) { (note) }
        }
    };
    root(chart, &format!("{left} {top} {width} {height}"), content)
}

/// The footnotes that explain the signs which this chart uses.
pub fn notes(chart: &Chart) -> Vec<&'static str> {
    let bundles = bundles(chart);
    let all = [
        (
            chart.has_upper_bound(),
            "↓ No run failed. The true rate is below the top of the arrow, with 95% confidence.",
        ),
        (bundles.iter().any(|bundle| !bundle.equal.is_empty()), "= Curves that coincide exactly."),
        (
            bundles.iter().any(|bundle| !bundle.near.is_empty()),
            "≈ Curves that nearly coincide, and hide one another.",
        ),
        (!chart.impossible.is_empty(), "No code can lie in the shaded area."),
    ];
    all.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note).collect()
}

fn root(chart: &Chart, view_box: &str, content: SafeHtml) -> SafeHtml {
    html! {
        svg xmlns="http://www.w3.org/2000/svg" viewBox=(view_box) role="img" aria-label=(chart.title)
            font-family="system-ui,sans-serif" font-size=(FONT_SIZE) fill=(INK) { (content) }
    }
}

fn body(layout: &Layout) -> SafeHtml {
    let chart = layout.chart;
    let impossible: Vec<Xy> = chart.impossible.iter().map(|&at| layout.pixel_of(at)).collect();
    let bundles = bundles(chart);
    html! {
        @if !impossible.is_empty() {
            polygon.impossible points=(point_list(&impossible)) fill=(SHADE) {}
        }
        (axes(layout))
        @for each in &chart.curves { (curve(layout, each)) }
        @for (bundle, placement) in bundles.iter().zip(layout.place_labels(&bundles)) {
            (label(bundle, placement))
        }
    }
}

fn axes(layout: &Layout) -> SafeHtml {
    let chart = layout.chart;
    let Rectangle { left, right, bottom, .. } = layout.plot;
    html! {
        g.axis fill=(MUTED) {
            text y="15" { (chart.y.label) }
            @for tick in layout.y_ticks() {
                @let (_, y) = layout.pixel((0.0, chart.y.fraction(tick.value)));
                path.rule d=(format!("M{left} {y}H{right}")) stroke=(RULE) {}
                text x=(left - 5.0) y=(y) dy="4" text-anchor="end" { (tick.label) }
            }
            path.baseline d=(format!("M{left} {bottom}H{right}")) stroke=(MUTED) {}
            @for tick in layout.x_ticks() {
                @let (x, _) = layout.pixel((chart.x.fraction(tick.value), 0.0));
                path.baseline d=(format!("M{x} {bottom}v4")) stroke=(MUTED) {}
                text x=(x) y=(bottom) dy="18" text-anchor="middle" { (tick.label) }
            }
            text x=(layout.width / 2.0) y=(bottom) dy="37" text-anchor="middle" { (chart.x.label) }
        }
    }
}

fn curve(layout: &Layout, curve: &Curve) -> SafeHtml {
    let Pen { colour, dashes, .. } = pen(curve.style);
    let line = point_list(&layout.pixels(&layout.chart.visible_line(curve)));
    html! {
        g.curve.(curve.style.class()) fill="none" stroke=(colour) stroke-width="1.5" {
            polyline points=(line) stroke-width="2" stroke-dasharray=(dashes) {}
            @for each in &curve.markers { (marker(layout, curve, each)) }
        }
    }
}

/// A marker's shape, with an error bar if it has an interval. An upper bound is a downward arrow instead.
fn marker(layout: &Layout, curve: &Curve, marker: &Marker) -> SafeHtml {
    let (x, y) = layout.pixel_of(marker.at);
    let shape = pen(curve.style).marker;
    let path = match marker.precision {
        Precision::Exact => format!("M{x} {y}{shape}"),
        Precision::Interval { low, high } => {
            let [low, high] = [low, high].map(|end| layout.pixel_of((marker.at.0, end)).1);
            format!("M{x} {y}{shape}M{x} {low}V{high}")
        }
        Precision::UpperBound => {
            let x = x + layout.arrow_offset(curve, marker);
            format!("M{x:.1} {y}m-2.5 0h5m-2.5 0v{ARROW_LENGTH}m-2-4l2 4l2-4")
        }
    };

    html! {
        @if let Some(point) = marker.failed_point {
            g data-point=(point) {
                path d=(path) {}
                // The circle is invisible, and gives the pointer something to hit.
                circle cx=(x) cy=(y) r="8" fill="black" fill-opacity="0" stroke="none" {}
            }
        } @else {
            path d=(path) {}
        }
    }
}

/// The names of a bundle's curves, and the *leader*: the short line that joins them to the curve.
fn label(bundle: &Bundle, Placement { area, anchor }: Placement) -> SafeHtml {
    // The text's width is only estimated, so it is aligned on the side of its leader line.
    let (x, alignment) = if anchor.0 >= area.right {
        (area.right - 2.0, "end")
    } else if anchor.0 <= area.left {
        (area.left + 2.0, "start")
    } else {
        ((area.left + area.right) / 2.0, "middle")
    };
    let leader = point_list(&[anchor, area.nearest_point(anchor)]);
    let style = bundle.first.style;
    html! {
        path.curve.(style.class()) d=(format!("M{leader}")) stroke=(pen(style).colour) {}
        @for (line, (name, curve)) in bundle.label_lines().iter().enumerate() {
            @let y = area.top + LINE_HEIGHT * line as f64 + FONT_SIZE;
            text.label.(curve.style.class()) x=(x.round()) y=(y.round()) text-anchor=(alignment)
                fill=(pen(curve.style).colour) { (name) }
        }
    }
}

fn point_list(points: &[Xy]) -> String {
    points.iter().map(|(x, y)| format!("{x:.1},{y:.1} ")).collect()
}
