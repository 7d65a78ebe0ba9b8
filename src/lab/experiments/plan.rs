//! Which simulations to run.

use crate::codec::error::{Error, Result, quoted};
use crate::codec::parameters::named_choices;
use crate::codec::typed::split_list;
use crate::lab::faults::{self, Fault};
use crate::lab::link::{CODE_FIELDS, DISPLAY_FIELDS, Link, View, joined};
use crate::lab::scenario::{Scenario, read_code};
use crate::{Code, Decoder, Kind, Schedule, Simulation};

const MAX_POINTS: usize = 51;
/// As in the paper.
pub const DEFAULT_RUNS: usize = 1000;

named_choices! {
    /// A decoder and a schedule to compare.
    pub enum Series as "series" {
        Paper = "paper",
        Earlier = "earlier",
        All = "all",
        Joint = "joint",
    }
}

impl Series {
    pub fn title(self) -> &'static str {
        match self {
            Series::Paper => "The paper’s",
            Series::Earlier => "Earlier decoder",
            Series::All => "Non-progressive",
            Series::Joint => "Joint",
        }
    }

    fn method(self) -> (Decoder, Schedule) {
        match self {
            Series::Paper => (Decoder::Paper, Schedule::Progressive),
            Series::Earlier => (Decoder::Earlier, Schedule::Progressive),
            Series::All => (Decoder::Paper, Schedule::All),
            Series::Joint => (Decoder::Joint, Schedule::Progressive),
        }
    }
}

pub struct Plan {
    pub chances: Vec<f64>,
    pub runs: usize,
    pub series: Vec<Series>,
}

impl Plan {
    pub fn read(link: &Link, code: &Code) -> Result<Plan> {
        let runs = link.number("runs")?.unwrap_or(DEFAULT_RUNS);
        let chance = |text: &String| {
            let p = decimal(text).ok_or_else(|| {
                Error::new(
                    "p",
                    format!("p: {} is not a number from 0 to 1, such as 0.25", quoted(text)),
                )
            })?;
            Simulation::new(p, runs, 0).validate(code).map(|()| p)
        };
        let chances = match link.filled("p") {
            Some(text) => {
                split_list("p", text)?.iter().map(chance).collect::<Result<Vec<f64>>>()?
            }
            None => (0..=10).map(|step| f64::from(step) / 20.0).collect(),
        };
        if !(1..=MAX_POINTS).contains(&chances.len()) {
            return Err(Error::new(
                "p",
                format!("p has {} values, but must have from 1 to {MAX_POINTS}", chances.len()),
            ));
        }
        Simulation::new(0.0, runs, 0).validate(code)?;
        let named = link.get("series").map(|text| {
            split_list("series", text)?
                .iter()
                .map(|name| name.parse())
                .collect::<Result<Vec<Series>>>()
        });
        let named = named.transpose()?.unwrap_or(Series::ALL.into());
        Ok(Plan {
            chances,
            runs,
            series: Series::ALL.iter().copied().filter(|series| named.contains(series)).collect(),
        })
    }
}

/// `0.25`, `.25` or `2.5e-1`. The standard parser would add 13 kB of tables to the first load.
fn decimal(text: &str) -> Option<f64> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (units, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: u64 = format!("{units}{fraction}").parse().ok()?;
    let places = i32::try_from(fraction.len()).ok()?.checked_sub(exponent.parse().ok()?)?;
    Some(digits as f64 / 10f64.powi(places))
}

/// One simulation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub kind: Kind,
    pub series: Series,
    pub p: f64,
}

/// The plan for a scenario's [n, k, d], as MSR if that exists and as MBR.
pub struct Experiment {
    pub codes: Vec<(Link, Code)>,
    /// In the order in which they run.
    pub points: Vec<Point>,
}

impl Experiment {
    pub fn new(scenario: &Scenario) -> Experiment {
        let own = Link::default().taking(&scenario.link, &CODE_FIELDS);
        let variant = |&kind: &Kind| {
            let link = own.clone().with("kind", &kind);
            let plainer = link.clone().without(&["gamma", "delta", "generator"]);
            let plainest = plainer.clone().without(&["m", "polynomial"]);
            let fitting = |link: Link| {
                read_code(&link)
                    .ok()
                    .filter(|code| code.check_fits(scenario.check).is_ok())
                    .map(|code| (link, code))
            };
            [link, plainer, plainest].into_iter().find_map(fitting)
        };
        let codes: Vec<(Link, Code)> = Kind::ALL.iter().filter_map(variant).collect();
        let mut points = Vec::new();
        for &p in &scenario.plan.chances {
            for (_, code) in &codes {
                points.extend(scenario.plan.series.iter().map(|&series| Point {
                    kind: code.kind(),
                    series,
                    p,
                }));
            }
        }
        Experiment { codes, points }
    }

    pub fn simulation(&self, scenario: &Scenario, point: Point) -> (&(Link, Code), Simulation) {
        let (decoder, schedule) = point.series.method();
        let simulation = Simulation::new(point.p, scenario.plan.runs, scenario.seed);
        let code = self
            .codes
            .iter()
            .find(|(_, code)| code.kind() == point.kind)
            .expect("each point has its code");
        (code, simulation.decoder(decoder).schedule(schedule).check(scenario.check))
    }

    /// A link to one of a point's runs on the workbench.
    pub fn link_to_run(&self, scenario: &Scenario, point: Point, run: usize) -> Link {
        let ((link, code), simulation) = self.simulation(scenario, point);
        let trial = simulation.trial(code, run);
        let stored = code.encode_valid(&trial.message).c.to_columns();
        let lie = |(sent, stored): (Vec<_>, Vec<_>)| (sent != stored).then_some(Fault::Sends(sent));
        let (decoder, schedule) = point.series.method();
        link.clone()
            .taking(&scenario.link, &DISPLAY_FIELDS)
            .taking(&scenario.link, &["seed", "check"])
            .with("symbols", &scenario.check.length())
            .with("view", &View::Decode)
            .with(
                "message",
                &joined(&trial.message[..trial.message.len() - scenario.check.length()], ","),
            )
            .with(
                "faults",
                &faults::to_field(&trial.sent.into_iter().zip(stored).map(lie).collect::<Vec<_>>()),
            )
            .with("order", &joined(trial.order, ","))
            .with("decoder", &decoder)
            .with("schedule", &schedule)
            .with("step", &"end")
            .without(if scenario.check.length() == 0 { &["symbols"] } else { &[] })
    }
}
