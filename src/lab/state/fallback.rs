//! What the stage shows while the link breaks a rule: the nearest link that keeps them all.

use super::examples::with_example;
use super::fixes::{Problem, advise};
use super::setup::Setup;
use crate::lab::link::param::{Param, ParamGroup};
use crate::lab::link::params::Link;

/// The form and the stage as they were before the last action.
#[derive(Clone, Copy)]
pub struct Previous<'a> {
    pub link: &'a Link,
    pub setup: &'a Setup,
}

/// The ways to replace a refused parameter, in the order in which they are tried.
#[derive(Clone, Copy)]
enum Replacement {
    /// The value that the stage showed before, so that the stage holds still while the user types.
    LastValidValue,
    /// The fix that the page's alert offers.
    OfferedFix,
    /// The parameter is left out of the link.
    Default,
}

/// Returns the setup of `link` or of its nearest valid link, and the first rule that `link` breaks.
/// `edited` is the parameter that the last action changed.
pub fn nearest_setup(
    link: &Link,
    previous: Option<Previous>,
    edited: Option<Param>,
) -> (Setup, Option<Problem>) {
    let known = previous.map(|previous| previous.setup);
    let error = match Setup::read(link, known) {
        Ok(setup) => return (setup, None),
        Err(error) => error,
    };
    let problem = advise(link, error, edited, known);
    let setup =
        replace_refused(link, previous, edited).unwrap_or_else(|| Setup::example_of(link.tab()));
    (setup, Some(problem))
}

/// Replaces one refused parameter after another until the link is valid. `None` if the replacements run out.
/// Each pass uses up one of `untried`, so the loop ends.
fn replace_refused(
    typed: &Link,
    previous: Option<Previous>,
    edited: Option<Param>,
) -> Option<Setup> {
    use Replacement::*;
    let known = previous.map(|previous| previous.setup);
    let mut untried: Vec<(Param, Replacement)> = Param::ALL
        .iter()
        .flat_map(|&param| {
            [LastValidValue, OfferedFix, Default].map(|replacement| (param, replacement))
        })
        .collect();
    let mut link = typed.clone();
    link.extras.clear();
    loop {
        let error = match Setup::read(&link, known) {
            Ok(setup) => return Some(setup),
            Err(error) => error,
        };
        let refused = error.param()?;
        let (_, replacement) =
            untried.remove(untried.iter().position(|&(param, _)| param == refused)?);
        let params = replaced_together(refused);
        link = with_example(&match replacement {
            LastValidValue => previous
                .filter(|previous| is_being_typed(&params, typed, previous.link, edited))
                .map(|previous| link.clone().copying(&previous.setup.link, &params))
                .filter(Link::names_a_case)
                .unwrap_or(link),
            OfferedFix => advise(&link, error, edited, known).fix,
            Default => link.without(&params),
        });
    }
}

/// The parameters to replace when `param` is refused. The kind, n, k and d are valid only as a set.
fn replaced_together(param: Param) -> Vec<Param> {
    match param {
        Param::N | Param::K | Param::D => Param::in_groups(&[ParamGroup::Shape]),
        _ => vec![param],
    }
}

/// Whether the bad value comes from the form, now or earlier, and not from a link that was opened.
fn is_being_typed(params: &[Param], link: &Link, previous: &Link, edited: Option<Param>) -> bool {
    edited.is_some_and(|param| params.contains(&param)) || link.agrees_on(previous, params)
}
