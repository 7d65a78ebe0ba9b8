//! Points, lines and rectangles in the plane.

pub type Xy = (f64, f64);

pub fn distance(a: Xy, b: Xy) -> f64 {
    ((a.0 - b.0).powi(2) + (a.1 - b.1).powi(2)).sqrt()
}

/// The point that lies `fraction` of the way from `a` to `b`.
pub fn between(a: Xy, b: Xy, fraction: f64) -> Xy {
    (a.0 + (b.0 - a.0) * fraction, a.1 + (b.1 - a.1) * fraction)
}

/// The distance to the nearest place on a line through these points. It is infinite if there are none.
pub fn distance_to_line(point: Xy, line: &[Xy]) -> f64 {
    let mut nearest = line.first().map_or(f64::INFINITY, |&first| distance(point, first));
    for segment in line.windows(2) {
        let (a, b) = (segment[0], segment[1]);
        let along = (point.0 - a.0) * (b.0 - a.0) + (point.1 - a.1) * (b.1 - a.1);
        let squared_length = distance(a, b).powi(2).max(f64::MIN_POSITIVE);
        let foot = between(a, b, (along / squared_length).clamp(0.0, 1.0));
        nearest = nearest.min(distance(point, foot));
    }
    nearest
}

/// Points along a line, at most `spacing` apart.
pub fn points_along(line: &[Xy], spacing: f64) -> Vec<Xy> {
    let mut points = Vec::from_iter(line.first().copied());
    for segment in line.windows(2) {
        let steps = (distance(segment[0], segment[1]) / spacing).ceil();
        for step in 1..=steps as usize {
            points.push(between(segment[0], segment[1], step as f64 / steps));
        }
    }
    points
}

/// In pixels, with y growing downward.
#[derive(Clone, Copy, Debug)]
pub struct Rectangle {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rectangle {
    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub fn overlaps(self, other: Rectangle) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    pub fn nearest_point(self, to: Xy) -> Xy {
        (to.0.clamp(self.left, self.right), to.1.clamp(self.top, self.bottom))
    }
}
