//! The rules of the layout, over a grid of windows and font sizes.

use super::{draws, frames};
use crate::lab::figure::kinds::Figure;
use crate::lab::link::param::Tab;
use crate::lab::stage::frame::{Frame, StepFigure};
use crate::lab::stage::layout::arrange::{Arrangement, Placement};
use crate::lab::stage::layout::measure::{FigureSize, Grid, Style};
use crate::lab::stage::layout::nodes::{CardContent, Detail, NodeRow, heights};
use crate::lab::stage::layout::step::{Surroundings, enlarged, lay_out_step, natural};
use crate::lab::stage::layout::viewport::{Area, DIGIT_EM, MIN_FONT, Viewport};
use crate::lab::stage::step_figures::Operator;

const PAPERS_EXAMPLES: [&str; 2] =
    ["", "kind=mbr&message=0,4,0,3,7,0,3,7,7&faults=0:1.0.4.6&truth=1"];
const WINDOWS: [(f32, f32); 10] = [
    (320.0, 225.0),
    (320.0, 568.0),
    (390.0, 664.0),
    (683.0, 325.0),
    (960.0, 485.0),
    (1093.0, 525.0),
    (1280.0, 720.0),
    (1366.0, 650.0),
    (1536.0, 730.0),
    (1920.0, 1080.0),
];

fn window((width, height): (f32, f32)) -> Viewport {
    Viewport::usual(Area { width, height })
}

struct Laid<'a> {
    figures: Vec<&'a StepFigure>,
    arrangement: Arrangement,
    area: Area,
}

/// `lost` is height that the browser takes beyond the estimate, as a long sentence or a note does.
fn lay_out(frame: &Frame, viewport: Viewport, lost: f32) -> Laid<'_> {
    let nodes = frame.node_row();
    let surroundings = Surroundings {
        is_lesson: false,
        has_player: true,
        nodes: Some(&nodes),
        is_small_code: frame.is_small_code(),
    };
    let estimate = surroundings.estimate(Viewport { font_scale: 1.0, ..viewport });
    let chrome = Area {
        width: viewport.size.width - estimate.width,
        height: viewport.size.height - estimate.height,
    };
    let area = Area {
        width: viewport.size.width - viewport.font_scale * chrome.width,
        height: viewport.size.height - viewport.font_scale * chrome.height - lost,
    };
    let (figures, arrangement) = lay_out_step(&frame.figures, surroundings, viewport, area);
    Laid { figures, arrangement, area }
}

fn styles(laid: &Laid) -> Vec<Style> {
    laid.arrangement.placements.iter().map(|placement| placement.size.style).collect()
}

fn drawn_frames() -> impl Iterator<Item = (String, Frame)> {
    let drawn = [(Tab::Decode, 40), (Tab::Repair, 14), (Tab::Update, 14)]
        .into_iter()
        .flat_map(|(tab, count)| draws::links(tab, count));
    let large = ["decode", "repair", "update"].into_iter().flat_map(|tab| {
        ["msr", "mbr"]
            .map(|kind| format!("view={tab}&kind={kind}&n=20&k=10&d=18&faults=2:all&truth=1"))
    });
    let fixed = PAPERS_EXAMPLES.into_iter().chain([
        "view=update",
        "n=8&k=2&d=7&m=16&faults=0:all",
        "n=100&k=40&d=78&faults=2:all",
    ]);
    drawn.chain(large).chain(fixed.map(String::from)).flat_map(|hash| {
        frames(&hash).into_iter().map(move |frame| (format!("{hash}&step={}", frame.step), frame))
    })
}

/// Left, top, width and height.
type Rectangle = [f32; 4];

fn assert_apart_and_inside(rectangles: &[Rectangle], area: Area, at: &str) {
    /// What sums of `f32` may be off by.
    const ROUNDING: f32 = 0.01;
    for (index, &[x, y, width, height]) in rectangles.iter().enumerate() {
        let (x, width) = (x + ROUNDING, width - 2.0 * ROUNDING);
        let is_inside =
            x >= 0.0 && y >= 0.0 && x + width <= area.width && y + height <= area.height;
        assert!(
            is_inside && width > 0.0 && height > 0.0,
            "{at}: {:?} in {area:?}",
            rectangles[index]
        );
        for other @ &[left, top, across, down] in &rectangles[..index] {
            let is_apart =
                x >= left + across || left >= x + width || y >= top + down || top >= y + height;
            assert!(is_apart, "{at}: {:?} overlaps {other:?}", rectangles[index]);
        }
    }
}

fn assert_legible(figure: &Figure, size: FigureSize, min_font: f32, at: &str) {
    assert!(
        size.label_font >= min_font && size.style.font().is_none_or(|font| font >= min_font),
        "{at}"
    );
    let Some(table) = figure.matrix().map(|matrix| &matrix.table) else { return };
    let Grid { cell, origin, votes_height } = size.grid;
    let font = size.style.font().unwrap_or(0.0);
    assert!(cell.0 >= DIGIT_EM * font * table.notation.width() as f32 && cell.1 >= font, "{at}");
    assert!(origin.0 + cell.0 * table.width() as f32 <= size.width, "{at}");
    assert!(
        size.title_height + origin.1 + cell.1 * table.height() as f32 + votes_height <= size.height,
        "{at}"
    );
}

#[test]
fn figures_are_legible_and_apart_and_a_small_code_has_digits_everywhere() {
    for (at, frame) in drawn_frames() {
        for (size, font_scale) in WINDOWS.into_iter().flat_map(|size| [(size, 1.0), (size, 1.5)]) {
            let viewport = Viewport { font_scale, ..window(size) };
            let (laid, at) = (lay_out(&frame, viewport, 0.0), format!("{at} in {viewport:?}"));
            let required = frame.figures.iter().filter(|figure| !figure.reference.is_optional);
            assert!(required.into_iter().all(|figure| laid.figures.contains(&figure)), "{at}");
            let mut rectangles = Vec::new();
            for (figure, &Placement { x, y, operator_width, size }) in
                laid.figures.iter().zip(&laid.arrangement.placements)
            {
                assert_legible(&figure.figure, size, viewport.min_font(), &at);
                assert!(size.style.font().is_some() || frame.nodes.len() > 8, "{at}");
                rectangles.push([x - operator_width, y, operator_width + size.width, size.height]);
            }
            let needed = laid.arrangement.size;
            let scrolled = Area {
                width: needed.width.max(laid.area.width),
                height: needed.height.max(laid.area.height),
            };
            assert_apart_and_inside(&rectangles, scrolled, &at);
            let cards = frame.node_row().lay_out(viewport, laid.area.width);
            assert!(!matches!(cards.detail, Detail::Stripes(_)) || frame.nodes.len() > 8, "{at}");
        }
    }
}

#[test]
fn digits_never_shrink_for_a_larger_font_or_for_presenting() {
    for (at, frame) in drawn_frames() {
        for size in WINDOWS {
            let at_settings = |is_presenting, font_scale, lost| {
                styles(&lay_out(
                    &frame,
                    Viewport { is_presenting, font_scale, ..window(size) },
                    lost,
                ))
            };
            let assert_no_smaller = |before: &[Style], after: &[Style]| {
                let holds = before.len() == after.len()
                    && before
                        .iter()
                        .zip(after)
                        .all(|(before, after)| after.font() >= before.font());
                assert!(holds, "{at} in {size:?}: {before:?} became {after:?}");
            };
            let usual = [1.0, 1.25, 1.5].map(|scale| at_settings(false, scale, 0.0));
            let presented = [1.0, 1.25, 1.5].map(|scale| at_settings(true, scale, 40.0));
            for series in [&usual, &presented] {
                series.windows(2).for_each(|pair| assert_no_smaller(&pair[0], &pair[1]));
            }
            usual
                .iter()
                .zip(&presented)
                .for_each(|(usual, presented)| assert_no_smaller(usual, presented));
        }
    }
}

#[test]
fn the_papers_examples_need_no_scrolling_in_common_windows() {
    for frame in PAPERS_EXAMPLES.into_iter().flat_map(frames) {
        for size in
            [(1093.0, 525.0), (1366.0, 650.0), (1536.0, 730.0), (390.0, 664.0), (1280.0, 720.0)]
        {
            let laid = lay_out(&frame, window(size), 0.0);
            assert!(laid.arrangement.fits(laid.area), "step {} in {size:?}", frame.step);
        }
    }
}

#[test]
fn a_large_code_needs_no_scrolling_on_a_laptop_or_a_projector() {
    for (at, frame) in drawn_frames().filter(|(_, frame)| !frame.is_small_code()) {
        for viewport in
            [window((1280.0, 720.0)), Viewport { is_presenting: true, ..window((1920.0, 1080.0)) }]
        {
            let laid = lay_out(&frame, viewport, 0.0);
            assert!(
                laid.arrangement.fits(laid.area),
                "{at} in {viewport:?}: {:?} in {:?}",
                laid.arrangement.size,
                laid.area
            );
        }
    }
}

#[test]
fn presenting_spends_its_space_on_the_matrices() {
    let presenting = Viewport { is_presenting: true, ..window((1280.0, 720.0)) };
    let voting = &frames("")[11];
    assert!(
        styles(&lay_out(voting, presenting, 0.0))
            > styles(&lay_out(voting, window((1280.0, 720.0)), 0.0))
    );
    for frame in frames("view=update") {
        assert!(
            styles(&lay_out(&frame, presenting, 0.0)).iter().all(|style| style.font().is_some())
        );
    }
}

#[test]
fn an_equation_is_split_only_if_it_must_be_and_never_so_that_it_misleads() {
    let mut splits = 0;
    for (at, frame) in drawn_frames() {
        for size in WINDOWS {
            let laid = lay_out(&frame, window(size), 0.0);
            let axis = |index: usize| {
                laid.arrangement.placements[index].y + laid.arrangement.placements[index].size.axis
            };
            let operator =
                |index: usize| laid.figures.get(index).and_then(|figure| figure.reference.operator);
            let joins =
                |index: usize| operator(index).is_some_and(|operator| operator != Operator::Arrow);
            for index in (1..laid.figures.len())
                .filter(|&index| joins(index) && axis(index) != axis(index - 1))
            {
                splits += 1;
                assert!(
                    styles(&laid).iter().all(|&style| style <= Style::Digits(MIN_FONT)),
                    "{at} in {size:?}"
                );
                // "U" over "× G = C" would read as G = C.
                assert!(!joins(index + 1) || axis(index + 1) != axis(index), "{at} in {size:?}");
            }
        }
    }
    assert!(splits > 10, "{splits}");
}

#[test]
fn a_matrix_has_its_digits_when_it_is_enlarged_or_on_a_page_that_scrolls() {
    let (phone, area) = (window((375.0, 667.0)), Area { width: 355.0, height: 230.0 });
    for figure in frames("n=20&k=10&d=18&faults=2:all").into_iter().flat_map(|frame| frame.figures)
    {
        for size in [enlarged(&figure, phone, area), natural(&figure.figure, phone)] {
            assert!(size.style.font().is_some(), "{:?}", figure.reference.id);
            assert_legible(&figure.figure, size, MIN_FONT, &figure.reference.id.name());
        }
    }
}

#[test]
fn matrices_that_are_compared_are_all_digits_or_all_heat_maps() {
    let compared = frames("view=update&n=20&k=10&d=18").pop().unwrap();
    for height in (500..1100).step_by(20) {
        let laid = lay_out(&compared, window((1280.0, height as f32)), 0.0);
        let heat_maps =
            styles(&laid).iter().rev().take(5).filter(|style| style.font().is_none()).count();
        assert!([0, 5].contains(&heat_maps), "{heat_maps} at {height}");
    }
}

#[test]
fn a_window_that_is_far_too_small_still_places_every_figure() {
    for frame in frames("n=20&k=10&d=18") {
        let laid = lay_out(&frame, window((40.0, 10.0)), 0.0);
        assert!(
            !laid.figures.is_empty() && laid.arrangement.placements.len() == laid.figures.len()
        );
        assert!(
            laid.arrangement
                .placements
                .iter()
                .all(|placement| placement.x.is_finite() && placement.y >= 0.0)
        );
    }
}

#[test]
fn every_node_has_a_place_of_its_own() {
    let projector = Viewport { is_presenting: true, ..window((1920.0, 1080.0)) };
    let viewports =
        [window((1280.0, 720.0)), window((1093.0, 525.0)), projector, window((375.0, 667.0))];
    for (viewport, n) in viewports
        .into_iter()
        .flat_map(|viewport| (2..=40).chain([64, 100, 255]).map(move |n| (viewport, n)))
    {
        for (alpha, digits, liars) in [(1, 1, 0), (2, 1, 1), (4, 3, n), (9, 2, 3), (n - 1, 16, 1)] {
            let has_replacement = Vec::from_iter((0..n).map(|node| node < liars));
            let row = NodeRow {
                count: n,
                rows: alpha,
                content: CardContent::Symbols { digits, has_replacement, allows_stripes: true },
            };
            let layout = row.lay_out(viewport, viewport.size.width - 20.0);
            let at = format!("{n} nodes of {alpha} × {digits} in {viewport:?}");
            let cards = Vec::from_iter(
                layout
                    .places
                    .iter()
                    .map(|place| [place.x, place.y, place.width, layout.card_height]),
            );
            assert!(cards.len() == n && layout.size.height <= heights(viewport).0, "{at}");
            assert_apart_and_inside(&cards, layout.size, &at);
            if let Detail::Digits(font) = layout.detail {
                assert!(font >= MIN_FONT && layout.card_height >= font * alpha as f32, "{at}");
                let letters = |node: usize| (digits * (1 + usize::from(node < liars))) as f32;
                assert!(
                    (0..n).all(|node| cards[node][2] >= DIGIT_EM * font * letters(node)),
                    "{at}"
                );
            }
            assert!(
                !layout.has_words || !matches!(layout.detail, Detail::Number | Detail::Dot),
                "{at}"
            );
        }
    }
}
