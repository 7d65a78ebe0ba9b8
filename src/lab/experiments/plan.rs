//! Which simulations to run.
//!
//! A *run* decodes one random case in which each node lies with the chance p. A *point* is all the runs of
//! one code and one decoder at one p.

use std::rc::Rc;

use super::chart::model::Style;
use crate::codec::error::quoted;
use crate::codec::parameters::named_choices;
use crate::codec::typed::plain_text;
use crate::lab::case::display::Cursor;
use crate::lab::case::faults::{self, Fault};
use crate::lab::case::spec::{BuiltCode, CodeSpec};
use crate::lab::case::stored::{read_check, read_seed};
use crate::lab::link::error::{LinkError, Result};
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;
use crate::lab::link::values::one_of;
use crate::lab::text::phrases::joined;
use crate::{Check, Decoder, Generator, Kind, Schedule, Simulation};

/// The most values of p that a link may list.
const MAX_CHANCES: usize = 51;
/// The runs at each point, as in the paper.
pub const DEFAULT_RUNS: usize = 1000;
/// The largest n, and the largest n − k, of an experiment that starts by itself. They are the paper's.
/// The joint decoder's search doubles with each further spare node.
const QUICK_NODES: usize = 20;
const QUICK_SPARE_NODES: usize = 10;

named_choices! {
    /// A decoder and a schedule to compare.
    pub enum Series {
        // The paper's decoder, which reads two more nodes in each round.
        Paper = "paper",
        // The decoder of Han, Zheng and Mow (2012), which the paper compares itself with.
        Earlier = "earlier",
        // The paper's decoder, but it reads all the other nodes at once if the first k fail.
        NonProgressive = "all",
        // The decoder that searches for honest nodes, past the paper's guarantee.
        Joint = "joint",
    }
}

impl Series {
    pub fn title(self) -> &'static str {
        match self {
            Series::Paper => "The paper’s",
            Series::Earlier => "Earlier decoder",
            Series::NonProgressive => "Non-progressive",
            Series::Joint => "Joint",
        }
    }

    /// Its name inside a sentence.
    pub fn noun(self) -> &'static str {
        match self {
            Series::Paper => "the paper’s decoder",
            Series::Earlier => "the earlier decoder",
            Series::NonProgressive => "the non-progressive decoder",
            Series::Joint => "the joint decoder",
        }
    }

    pub fn style(self) -> Style {
        match self {
            Series::Paper => Style::Blue,
            Series::Earlier => Style::Amber,
            Series::NonProgressive => Style::Violet,
            Series::Joint => Style::Green,
        }
    }

    fn method(self) -> (Decoder, Schedule) {
        match self {
            Series::Paper => (Decoder::Paper, Schedule::Progressive),
            Series::Earlier => (Decoder::Earlier, Schedule::Progressive),
            Series::NonProgressive => (Decoder::Paper, Schedule::All),
            Series::Joint => (Decoder::Joint, Schedule::Progressive),
        }
    }
}

/// The Experiments tab's settings, on the shared code.
pub struct Plan {
    pub built: BuiltCode,
    pub check: Check,
    pub seed: u64,
    /// The values of p, as the link lists them.
    pub chances: Vec<f64>,
    /// How many runs each point gets.
    pub runs: usize,
    pub series: Vec<Series>,
}

impl Plan {
    pub fn read(link: &Link, built: &BuiltCode) -> Result<Plan> {
        let code = &built.code;
        let runs = link.number(Param::Runs)?.unwrap_or(DEFAULT_RUNS);
        Simulation::new(0.0, runs, 0).validate(code)?;
        let chance = |text: &String| {
            let rule = || format!("p: {} is not a number from 0 to 1, such as 0.25", quoted(text));
            let p = decimal(text).ok_or_else(|| LinkError::new(Param::P, rule()))?;
            Simulation::new(p, runs, 0).validate(code)?;
            Ok(p)
        };
        let chances: Vec<f64> = match link.list(Param::P)? {
            Some(items) => items.iter().map(chance).collect::<Result<_>>().map_err(|error| {
                match decimal_comma_advice(link) {
                    Some(advice) => LinkError::new(Param::P, format!("{error}. {advice}")),
                    None => error,
                }
            })?,
            None => default_chances(),
        };
        if !(1..=MAX_CHANCES).contains(&chances.len()) {
            let rule =
                format!("p has {} values, but must have from 1 to {MAX_CHANCES}", chances.len());
            return Err(LinkError::new(Param::P, rule));
        }
        let mut series = Series::ALL.to_vec();
        if link.get(Param::Series).is_some() {
            let names = link.list(Param::Series)?.unwrap_or_default();
            let named: Vec<Series> = names
                .iter()
                .map(|name| one_of(Param::Series, name, Series::ALL))
                .collect::<Result<_>>()?;
            series.retain(|series| named.contains(series));
        }
        Ok(Plan {
            check: read_check(link, code)?,
            seed: read_seed(link)?,
            built: built.clone(),
            chances,
            runs,
            series,
        })
    }

    /// The values of p, rising and without repeats.
    pub fn distinct_chances(&self) -> Vec<f64> {
        let mut chances = Vec::new();
        for &p in &self.chances {
            chances.insert(chances.partition_point(|&other| other < p), p);
        }
        chances.dedup();
        chances
    }

    /// Whether this is the default experiment, on a code for which it takes only seconds.
    pub fn starts_by_itself(&self) -> bool {
        let code = &self.built.code;
        let is_default = self.runs == DEFAULT_RUNS && self.chances == default_chances();
        is_default && code.n() <= QUICK_NODES && code.n() - code.k() <= QUICK_SPARE_NODES
    }
}

/// 0, 0.05, and so on up to 0.5.
fn default_chances() -> Vec<f64> {
    (0..=10).map(|step| f64::from(step) / 20.0).collect()
}

/// Reads a number such as `0.25`, `.25` or `2.5e-1`. Negative numbers, `inf` and `NaN` give `None`.
///
/// The standard parser would add 13 kB of tables to the first load.
fn decimal(text: &str) -> Option<f64> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (units, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: u64 = format!("{units}{fraction}").parse().ok()?;
    let places = i32::try_from(fraction.len()).ok()?.checked_sub(exponent.parse().ok()?)?;
    Some(digits as f64 / 10f64.powi(places)).filter(|number| number.is_finite())
}

/// The note for a valid p that was probably typed with a decimal comma, such as `0,1`.
pub fn decimal_comma_note(link: &Link, plan: &Plan) -> Option<String> {
    let advice = decimal_comma_advice(link)?;
    let values = joined(&plan.chances, ", ");
    Some(format!("p is read as {} values: {values}. {advice}.", plan.chances.len()))
}

/// How to write the first fraction in p that has a decimal comma, unless p has decimal points.
fn decimal_comma_advice(link: &Link) -> Option<String> {
    let text = Some(plain_text(link.non_empty(Param::P)?)).filter(|text| !text.contains('.'))?;
    let words = text.split(|next: char| !next.is_ascii_digit() && next != ',');
    let mut fractions = words.filter_map(|word| word.strip_prefix("0,")?.split(',').next());
    let digits = fractions.find(|digits| !digits.is_empty())?;
    Some(format!("A comma separates values: for the fraction, write 0.{digits:.12}"))
}

/// One simulation: the runs of one kind of code and one series at one p.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub kind: Kind,
    pub series: Series,
    pub p: f64,
}

/// A plan, with its codes and points. The link's n, k and d are run both as MSR and as MBR, where each
/// exists.
pub struct Experiment {
    pub plan: Rc<Plan>,
    pub codes: Vec<BuiltCode>,
    pub points: Vec<Point>,
}

impl Experiment {
    pub fn new(plan: &Rc<Plan>) -> Experiment {
        // The other kind of code keeps as many of the link's choices as it can be built with.
        let variant = |&kind: &Kind| {
            if kind == plan.built.spec.kind {
                return Some(plan.built.clone());
            }
            let alike = CodeSpec { kind, ..plan.built.spec.clone() };
            let plainer = CodeSpec {
                gamma: None,
                delta: None,
                generator: Generator::default(),
                ..alike.clone()
            };
            let fitting = |spec: CodeSpec| {
                spec.build().ok().filter(|built| built.code.check_fits(plan.check).is_ok())
            };
            [alike.clone(), plainer, CodeSpec::plain(kind, alike.size)]
                .into_iter()
                .find_map(fitting)
        };
        let codes: Vec<BuiltCode> = Kind::ALL.iter().filter_map(variant).collect();
        let mut points = Vec::new();
        for &p in &plan.chances {
            for kind in codes.iter().map(|built| built.spec.kind) {
                points.extend(plan.series.iter().map(|&series| Point { kind, series, p }));
            }
        }
        Experiment { plan: plan.clone(), codes, points }
    }

    pub fn code(&self, kind: Kind) -> &BuiltCode {
        self.codes.iter().find(|built| built.spec.kind == kind).unwrap_or(&self.plan.built)
    }

    pub fn simulation(&self, point: Point) -> Simulation {
        let plan = &self.plan;
        let (decoder, schedule) = point.series.method();
        Simulation::new(point.p, plan.runs, plan.seed)
            .decoder(decoder)
            .schedule(schedule)
            .check(plan.check)
    }

    /// A link to one of a point's runs on the stage. `current` is the link of the experiment.
    pub fn link_to_run(&self, current: &Link, point: Point, run: usize) -> Link {
        let BuiltCode { spec, code } = self.code(point.kind);
        let trial = self.simulation(point).trial(code, run);
        // How many of the message's symbols are its CRC or hash.
        let tag = self.plan.check.length();
        let stored = code.encode_valid(&trial.message).c.to_columns();
        let lie = |(sent, stored): (Vec<_>, Vec<_>)| (sent != stored).then_some(Fault::Sends(sent));
        let (decoder, schedule) = point.series.method();
        spec.to_link()
            .copying(
                current,
                &[
                    Param::Format,
                    Param::Layout,
                    Param::Present,
                    Param::Embed,
                    Param::Seed,
                    Param::Check,
                ],
            )
            .with(Param::View, &Tab::Decode)
            .with(Param::Symbols, &tag)
            .without(if tag == 0 { &[Param::Symbols] } else { &[] })
            .with(Param::Message, &joined(&trial.message[..trial.message.len() - tag], ","))
            .with(
                Param::Faults,
                &faults::to_text(&Vec::from_iter(trial.sent.into_iter().zip(stored).map(lie))),
            )
            .with(Param::Order, &joined(trial.order, ","))
            .with(Param::Decoder, &decoder)
            .with(Param::Schedule, &schedule)
            .with(Param::Truth, &1)
            .with(Param::Step, &Cursor::End)
    }
}
