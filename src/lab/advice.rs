//! From a broken rule to the nearest link that keeps it.

use super::link::Link;
use super::scenario::{DEFAULT_SIZE, Scenario, read_code, read_kind};
use crate::codec::parameters::Shape;
use crate::{Error, Kind, MAX_NODES};

#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub field: &'static str,
    pub message: String,
    /// What a button that opens `fix` should say.
    pub remedy: String,
    pub fix: Link,
}

/// `chosen` is the field that the user set last, which the fix keeps if it can.
pub fn advise(link: &Link, error: &Error, chosen: Option<&str>) -> Problem {
    let field = error.parameter();
    let without = |remedy: &str, name: &str| (remedy.to_string(), link.clone().without(&[name]));
    let (remedy, fix) = match field {
        "n" | "k" | "d" => {
            let [n, k, d] = nearest_size(link, chosen);
            (format!("Use [{n},{k},{d}]"), link.clone().with("n", &n).with("k", &k).with("d", &d))
        }
        "m" => nearest_field(link, &|fix| read_code(fix).is_ok())
            .unwrap_or_else(|| without("Use the smallest field that fits", "m")),
        "link" => without("Remove that field", link.stray_field().unwrap_or("")),
        "generator" => without("Use the systematic generator", field),
        "message" => without("Use a random message", field),
        "text" => nearest_field(link, &|fix| Scenario::read(fix).is_ok())
            .unwrap_or_else(|| without("Use a random message", field)),
        "faults" => without("Make every node healthy", field),
        _ => without(&format!("Use the default {field}"), field),
    };
    Problem { field, message: error.to_string(), remedy, fix }
}

fn nearest_size(link: &Link, chosen: Option<&str>) -> [usize; 3] {
    let kind = read_kind(link).unwrap_or(Kind::Msr);
    let wanted = DEFAULT_SIZE.map(|(name, default)| {
        link.number::<usize>(name).ok().flatten().unwrap_or(default).min(2 * MAX_NODES)
    });
    // Of equally near codes, the one that changes d is the least surprising, then k.
    let weights = [("n", 12), ("k", 11), ("d", 10)]
        .map(|(name, weight)| if chosen == Some(name) { 100_000 } else { weight });
    let distance =
        |size: &[usize; 3]| (0..3).map(|i| weights[i] * size[i].abs_diff(wanted[i])).sum::<usize>();
    let sizes = (2..=MAX_NODES).flat_map(|n| (1..n).map(move |k| (n, k))).filter_map(|(n, k)| {
        let least = Shape::least_d(kind, k);
        (least < n).then(|| [n, k, wanted[2].clamp(least, n - 1)])
    });
    sizes.min_by_key(distance).unwrap_or(DEFAULT_SIZE.map(|(_, default)| default))
}

fn nearest_field(link: &Link, works: &dyn Fn(&Link) -> bool) -> Option<(String, Link)> {
    let wanted = link.number::<u32>("m").ok()?.unwrap_or(2);
    let fix = |m: u32| link.clone().with("m", &m);
    let m = (2..=16u32).filter(|&m| works(&fix(m))).min_by_key(|m| m.abs_diff(wanted))?;
    Some((format!("Use m = {m}"), fix(m)))
}
