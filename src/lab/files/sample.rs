//! A picture to try the codes on: hills at sunset, as a BMP file.

use serde::{Deserialize, Serialize};

pub const NAME: &str = "sunset.bmp";

const WIDTH: u32 = 480;
const HEIGHT: u32 = 300;
const HEADER_BYTES: u32 = 54;
const DOT_RADIUS: u32 = 7;

/// Red, green and blue, each from 0 to 255.
type Rgb = [f64; 3];

/// A point on the picture, in thousandths of its width and of its height.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct PicturePoint {
    pub from_left: usize,
    pub from_top: usize,
}

pub fn picture() -> Vec<u8> {
    const INFO_HEADER_BYTES: u32 = 40;
    const ONE_PLANE_OF_24_BITS: u32 = 24 << 16 | 1;
    let pixel_bytes = 3 * WIDTH * HEIGHT;
    // The BMP header: the file's size, a reserved word, the pixels' offset, and then the info header. Its
    // zeros mean no compression, no stated resolution and no palette.
    let sizes = [HEADER_BYTES + pixel_bytes, 0, HEADER_BYTES, INFO_HEADER_BYTES, WIDTH, HEIGHT];
    let header = sizes.into_iter().chain([ONE_PLANE_OF_24_BITS, 0, pixel_bytes, 0, 0, 0, 0]);
    let mut file = b"BM".to_vec();
    file.extend(header.flat_map(u32::to_le_bytes));
    // Rows run from the bottom up, and colours from blue to red.
    for (x, y) in (0..HEIGHT).flat_map(|y| (0..WIDTH).map(move |x| (x, y))) {
        file.extend(colour_at(x.into(), y.into()).into_iter().rev().map(|level| level as u8));
    }
    file
}

/// Paints a gold dot with a dark ring on the bytes of `picture()`.
///
/// On top of an earlier dot the two colours are swapped, so that every call changes the file.
pub fn paint_dot(file: &mut [u8], centre: PicturePoint) {
    // As in the file, these are blue, green and red.
    const GOLD: [u8; 3] = [0, 190, 255];
    const INK: [u8; 3] = [38, 33, 29];
    let scaled = |thousandths: usize, side: u32| (thousandths.min(999) as u32 * side) / 1000;
    let centre_x = scaled(centre.from_left, WIDTH);
    let centre_y = HEIGHT - 1 - scaled(centre.from_top, HEIGHT);
    let pixel = |x: u32, y: u32| {
        let start = (HEADER_BYTES + 3 * (y * WIDTH + x)) as usize;
        start..start + 3
    };
    let is_on_gold = file.get(pixel(centre_x, centre_y)) == Some(&GOLD[..]);
    let (inside, ring) = if is_on_gold { (INK, GOLD) } else { (GOLD, INK) };
    for (x, y) in (0..HEIGHT).flat_map(|y| (0..WIDTH).map(move |x| (x, y))) {
        let distance_squared = x.abs_diff(centre_x).pow(2) + y.abs_diff(centre_y).pow(2);
        if distance_squared < DOT_RADIUS.pow(2)
            && let Some(bytes) = file.get_mut(pixel(x, y))
        {
            bytes.copy_from_slice(if distance_squared < (DOT_RADIUS - 2).pow(2) {
                &inside
            } else {
                &ring
            });
        }
    }
}

/// A sky, a sun, and four ridges that darken towards the front. `y` is measured from the bottom.
/// The numbers are only the picture's own colours and positions.
fn colour_at(x: f64, y: f64) -> Rgb {
    let sky = blend([255.0, 186.0, 110.0], [70.0, 92.0, 168.0], (y - 130.0) / 190.0);
    let from_sun = ((x - 330.0).powi(2) + (y - 185.0).powi(2)).sqrt();
    let mut colour = blend(sky, [255.0, 244.0, 205.0], 34.0 - from_sun);
    for ridge in [0.0, 1.0, 2.0, 3.0] {
        let wave = |length: f64| (x / length + 2.3 * ridge).sin();
        let top = 150.0 - 34.0 * ridge + 17.0 * wave(48.0 + 9.0 * ridge) + 6.0 * wave(17.0);
        colour =
            blend(colour, blend([168.0, 112.0, 138.0], [26.0, 36.0, 68.0], ridge / 3.0), top - y);
    }
    colour
}

/// The colour at `share` of the way from `from` to `to`. The share is kept between 0 and 1.
fn blend(from: Rgb, to: Rgb, share: f64) -> Rgb {
    [0, 1, 2].map(|i| from[i] + (to[i] - from[i]) * share.clamp(0.0, 1.0))
}
