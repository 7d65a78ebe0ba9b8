//! Figures and nodes keep to the room that they are given.

use super::{draws, frames};
use crate::lab::figure::kinds::Figure;
use crate::lab::link::param::Tab;
use crate::lab::stage::fit::{Area, DIGIT, FigureSize, enlarged, fit, natural};
use crate::lab::stage::node_layout::{Detail, lay_out_nodes};

const LAPTOP: Area = Area { width: 1240.0, height: 280.0, least: 12.0 };
const PROJECTOR: Area = Area { width: 1880.0, height: 480.0, least: 20.0 };
const PHONE: Area = Area { width: 355.0, height: 230.0, least: 12.0 };

/// Left, top, width and height.
type Rectangle = [f32; 4];

fn assert_apart_and_inside(areas: &[Rectangle], room: Area, at: &str) {
    /// What sums of `f32` may be off by.
    const ROUNDING: f32 = 0.01;
    for (index, &[x, y, width, height]) in areas.iter().enumerate() {
        let (x, width) = (x + ROUNDING, width - 2.0 * ROUNDING);
        let is_inside =
            x >= 0.0 && y >= 0.0 && x + width <= room.width && y + height <= room.height;
        assert!(is_inside && width > 0.0 && height > 0.0, "{at}: {:?} in {room:?}", areas[index]);
        for other @ &[left, top, across, down] in &areas[..index] {
            let is_apart =
                x >= left + across || left >= x + width || y >= top + down || top >= y + height;
            assert!(is_apart, "{at}: {:?} overlaps {other:?}", areas[index]);
        }
    }
}

fn assert_legible(figure: &Figure, metrics: FigureSize, least: f32, at: &str) {
    assert!(metrics.small >= least && (metrics.font == 0.0 || metrics.font >= least), "{at}");
    let Some(table) = figure.matrix().map(|matrix| &matrix.table) else { return };
    let FigureSize { cell, origin, title_height, caption_height, votes_height, .. } = metrics;
    assert!(
        cell.0 >= DIGIT * metrics.font * table.notation.width() as f32 && cell.1 >= metrics.font,
        "{at}"
    );
    assert!(origin.0 + cell.0 * table.width() as f32 <= metrics.width, "{at}");
    let body = origin.1 + cell.1 * table.height() as f32;
    assert!(title_height + body + votes_height + caption_height <= metrics.height, "{at}");
}

#[test]
fn a_steps_exhibits_are_whole_in_the_room_and_apart() {
    let tabs = [(Tab::Decode, 60), (Tab::Repair, 20), (Tab::Update, 20)];
    let drawn = tabs.into_iter().flat_map(|(tab, count)| draws::links(tab, count));
    let large = ["decode", "repair", "update"].into_iter().flat_map(|tab| {
        ["msr", "mbr"]
            .map(|kind| format!("view={tab}&kind={kind}&n=20&k=10&d=18&faults=2:all&truth=1"))
    });
    for hash in drawn.chain(large).chain(["n=100&k=40&d=78&faults=2:all".into()]) {
        for frame in frames(&hash) {
            let at = format!("{hash}&step={}", frame.step);
            let on_phone = (frame.nodes.len() <= 8).then_some(PHONE);
            for room in [LAPTOP, PROJECTOR].into_iter().chain(on_phone) {
                let shown =
                    if room == PHONE { frame.figures_in_brief() } else { frame.figures.clone() };
                let (places, mut areas) = (fit(&shown, room), Vec::new());
                assert_eq!(places.len(), shown.len(), "{at}");
                for (shown, place) in shown.iter().zip(places) {
                    assert_legible(&shown.figure, place.metrics, room.least, &at);
                    let FigureSize { width, height, .. } = place.metrics;
                    areas.push([
                        place.x - place.sign_width,
                        place.y,
                        place.sign_width + width,
                        height,
                    ]);
                }
                assert_apart_and_inside(&areas, room, &at);
            }
        }
    }
}

#[test]
fn the_papers_examples_are_all_digits_on_a_laptop() {
    for frame in frames("").into_iter().chain(frames("kind=mbr&faults=0:all")) {
        assert!(
            fit(&frame.figures, LAPTOP).iter().all(|place| place.metrics.font > 0.0),
            "{}",
            frame.step
        );
    }
}

#[test]
fn a_matrix_has_its_digits_when_it_is_enlarged_or_on_a_page_that_scrolls() {
    for shown in frames("n=20&k=10&d=18&faults=2:all").into_iter().flat_map(|frame| frame.figures) {
        for metrics in [enlarged(&shown, PHONE), natural(&shown.figure, PHONE.least)] {
            assert!(metrics.font > 0.0, "{:?}", shown.reference.id);
            assert_legible(&shown.figure, metrics, PHONE.least, &shown.reference.id.name());
        }
    }
}

#[test]
fn matrices_that_are_compared_are_all_digits_or_all_colour() {
    let compared = frames("view=update&n=20&k=10&d=18").pop().unwrap();
    for height in (200..700).step_by(20) {
        let places = fit(&compared.figures, Area { height: height as f32, ..LAPTOP });
        let in_colour = places[1..].iter().filter(|place| place.metrics.font == 0.0).count();
        assert!(places.len() == 6 && [0, 5].contains(&in_colour), "{in_colour} at {height}");
    }
}

#[test]
fn a_room_that_is_too_small_still_places_every_exhibit() {
    let room = Area { width: 40.0, height: 10.0, least: 12.0 };
    for frame in frames("n=20&k=10&d=18") {
        let places = fit(&frame.figures, room);
        assert_eq!(places.len(), frame.figures.len());
        assert!(places.iter().all(|place| place.x.is_finite() && place.y >= 0.0));
    }
}

#[test]
fn every_node_has_a_seat_of_its_own_in_the_room() {
    let rooms = [(LAPTOP, 136.0), (PROJECTOR, 205.0), (PHONE, 90.0)]
        .map(|(room, height)| Area { height, ..room });
    for (room, n) in
        rooms.into_iter().flat_map(|room| (2..=40).chain([64, 100, 255]).map(move |n| (room, n)))
    {
        for (alpha, digits, liars) in [(1, 1, 0), (2, 1, 1), (4, 3, n), (9, 2, 3), (n - 1, 16, 1)] {
            let has_replacement = Vec::from_iter((0..n).map(|node| node < liars));
            let (layout, at) = (
                lay_out_nodes(&has_replacement, alpha, digits, room),
                format!("{n} nodes of {alpha} × {digits}"),
            );
            let areas = Vec::from_iter(
                layout.places.iter().map(|&(x, y, width)| [x, y, width, layout.card_height]),
            );
            assert!(areas.len() == n && layout.height <= room.height, "{at} in {room:?}");
            assert_apart_and_inside(&areas, Area { height: layout.height, ..room }, &at);
            if let Detail::Digits(font) = layout.detail {
                assert!(font >= room.least && layout.card_height >= font * alpha as f32, "{at}");
                let letters =
                    |node: usize| (digits * (1 + usize::from(has_replacement[node]))) as f32;
                assert!((0..n).all(|node| areas[node][2] >= DIGIT * font * letters(node)), "{at}");
            }
            assert!(
                !layout.has_words || !matches!(layout.detail, Detail::Number | Detail::Dot),
                "{at}"
            );
        }
    }
}
