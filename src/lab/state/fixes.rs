//! Finds the fix that the page offers for a link that breaks a rule.

use super::examples::with_example;
use super::setup::{Setup, most_nodes};
use crate::Kind;
use crate::bytes::code::file_shape;
use crate::codec::parameters::Shape;
use crate::lab::case::spec::{BuiltCode, DEFAULT_SIZE, read_kind, read_shape};
use crate::lab::link::error::{Cause, LinkError};
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;

/// A rule that the link breaks, and a link that mends it.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub error: LinkError,
    /// What a button that opens `fix` should say.
    pub label: String,
    pub fix: Link,
}

/// A button's label, and the link that it opens.
type Fix = (String, Link);

/// Picks the first fix that gets past `error`. `chosen` is the parameter that the user set last, which the
/// fix keeps if it can. `known` is the setup on view, which `Setup::read` may reuse.
pub fn advise(
    link: &Link,
    error: LinkError,
    chosen: Option<Param>,
    known: Option<&Setup>,
) -> Problem {
    // A fix that names no case would open the example, so it gets an explicit `kind`.
    let pinned = |(label, fix): Fix| match link.names_a_case() && !fix.names_a_case() {
        true => (label, fix.with(Param::Kind, &Kind::Msr)),
        false => (label, fix),
    };
    let helps = |(_, fix): &Fix| {
        fix != link
            && Setup::read(&with_example(fix), known)
                .err()
                .is_none_or(|next| next.cause != error.cause)
    };
    let mut fixes: Vec<Fix> = fixes(link, error.cause, chosen).into_iter().map(pinned).collect();
    // Trying a fix may build a large code, so the last one is used without being tried.
    let place = (0..fixes.len() - 1).find(|&place| helps(&fixes[place])).unwrap_or(fixes.len() - 1);
    let (label, fix) = fixes.swap_remove(place);
    Problem { error, label, fix }
}

/// Lists the possible fixes, the best first. The list is never empty, and its last fix always works.
fn fixes(link: &Link, cause: Cause, chosen: Option<Param>) -> Vec<Fix> {
    let without = |label: &str, params: &[Param]| (label.to_string(), link.clone().without(params));
    let random = || without("Use a random message", &[Param::Message, Param::Text]);
    let systematic = || without("Use the systematic generator", &[Param::Generator]);
    let param = match cause {
        Cause::Extra => {
            let mut fix = link.clone();
            fix.extras.remove(0);
            return vec![("Remove that field".into(), fix)];
        }
        Cause::OtherPolynomial(param, polynomial) => {
            let switched = link.clone().without(&[Param::M]).with(Param::Polynomial, &polynomial);
            let size = 1u64 << polynomial.max(1).ilog2();
            let builds = BuiltCode::read(&switched.clone().without(&[Param::Delta])).is_ok();
            let switch = builds
                .then(|| (format!("Switch to GF({size}) with polynomial {polynomial}"), switched));
            return switch.into_iter().chain(fixes(link, Cause::Param(param), chosen)).collect();
        }
        Cause::Param(param) => param,
    };
    match param {
        Param::N | Param::K | Param::D => {
            let [n, k, d] = nearest_size(link, chosen);
            vec![(
                format!("Use [{n},{k},{d}]"),
                link.clone().with(Param::N, &n).with(Param::K, &k).with(Param::D, &d),
            )]
        }
        Param::M | Param::Polynomial => {
            let smallest =
                without("Use the smallest field that fits", &[Param::M, Param::Polynomial]);
            vec![smallest.clone(), (systematic().0, smallest.1.without(&[Param::Generator]))]
        }
        Param::Text if link.get(Param::Message).is_some() => {
            vec![without("Keep the symbols", &[Param::Text])]
        }
        Param::Text => roomier_field(link).into_iter().chain([random()]).collect(),
        Param::Message => vec![random()],
        Param::Generator => vec![systematic()],
        Param::Faults => vec![without("Make every node healthy", &[param])],
        Param::Symbols => vec![
            without("Use the usual size", &[param]),
            without("Use a digest instead", &[Param::Check, Param::Symbols]),
        ],
        Param::Lesson | Param::Exercise | Param::Homework => {
            vec![without("Go to the list", &[param, Param::Page])]
        }
        Param::View | Param::Page => {
            vec![without(&format!("Go to the first {param}"), &[param])]
        }
        _ => vec![without(&format!("Use the default {param}"), &[param])],
    }
}

/// The valid n, k and d that are nearest to those of the link.
fn nearest_size(link: &Link, chosen: Option<Param>) -> [usize; 3] {
    let kind = read_kind(link).unwrap_or(Kind::Msr);
    let most = most_nodes(link.tab());
    let wanted = DEFAULT_SIZE.map(|(param, default)| {
        link.number::<usize>(param).ok().flatten().unwrap_or(default).min(2 * most)
    });
    // Among equally near codes, changing d is preferred, and then k. The parameter that the user just set is
    // kept.
    let weights = [(Param::N, 12), (Param::K, 11), (Param::D, 10)]
        .map(|(param, weight)| if chosen == Some(param) { 100_000 } else { weight });
    let distance =
        |size: &[usize; 3]| (0..3).map(|i| weights[i] * size[i].abs_diff(wanted[i])).sum::<usize>();
    let sizes = (2..=most).flat_map(|n| (1..n).map(move |k| (n, k))).filter_map(|(n, k)| {
        let least = Shape::least_d(kind, k);
        (least < n).then(|| [n, k, wanted[2].clamp(least, n - 1)])
    });
    // The Files tab accepts fewer codes than the other tabs.
    let suits_the_tab =
        |&[n, k, d]: &[usize; 3]| link.tab() != Tab::Files || file_shape(kind, n, k, d).is_ok();
    sizes
        .filter(suits_the_tab)
        .min_by_key(distance)
        .unwrap_or(DEFAULT_SIZE.map(|(_, default)| default))
}

/// The fix that switches to the smallest field in which the link's text fits. A symbol has at most 16 bits.
fn roomier_field(link: &Link) -> Option<Fix> {
    let bits = 8 * link.get(Param::Text)?.len();
    let shape = read_shape(link).ok()?;
    let fix = |m: usize| {
        (format!("Use m = {m}"), link.clone().without(&[Param::Polynomial]).with(Param::M, &m))
    };
    (bits.div_ceil(shape.message_length())..=16)
        .map(fix)
        .find(|(_, fix)| Setup::read(fix, None).is_ok())
}
