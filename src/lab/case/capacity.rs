//! What the decoder or the repair on view is sure to survive, and how near the faults come to it.
//!
//! A liar costs as much as two nodes that are down, so the *load* of the faults is 2·liars + down.
//!
//! In the sentences, braces mark a term with a tooltip or coloured text: see `lab::text::markup`.

use super::scenario::{DecodeSettings, Operation, Scenario};
use crate::codec::error::counted;
use crate::codec::parameters::Shape;
use crate::{Check, Decoder, Kind, Schedule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Safety {
    Guaranteed,
    /// The faults can be corrected, but a false message may pass the check before that.
    UnlessFooled,
    /// The load is past the limit, so recovery is not guaranteed.
    Past,
}

pub struct Capacity {
    /// The most nodes that may be down, if none lies.
    pub down: usize,
    /// The most nodes that may lie, if none is down.
    pub liars: usize,
    /// Whether `liars` holds only while no false message passes a check that is stored in the message.
    pub relies_on_check: bool,
    /// 2·liars + down, for the faults on view.
    pub load: usize,
    /// The largest `load` that is guaranteed to be survived.
    pub limit: usize,
    pub safety: Safety,
    /// The comparison of `load` with `limit`, written out.
    pub sum: String,
}

impl Capacity {
    /// `None` for an update, in which no node is asked.
    pub fn of(scenario: &Scenario) -> Option<Capacity> {
        let Shape { kind, n, k, d } = scenario.case.code.shape;
        let check = scenario.case.check;
        let any_k = ("n − k", n - k);
        // The limit on the load where no node lies, and where some do. Each has its formula.
        let (honest, lying) = match &scenario.operation {
            Operation::Update(_) => return None,
            // With an odd number of spare helpers, the digest shows which one to leave out. That is worth one
            // more helper.
            Operation::Repair(repairing) => {
                let spare = repairing.helpers.len() - d;
                (("helpers − d", spare), ("helpers − d + 1", spare + 1))
            }
            // With no check, nothing makes the collector read a second round.
            Operation::Decode(decoding)
                if check == Check::None && decoding.schedule != Schedule::Once =>
            {
                (any_k, ("the limit with no check", 0))
            }
            Operation::Decode(DecodeSettings { decoder, .. }) => match (decoder, kind) {
                // The decoder of Han, Zheng and Mow (2012) corrects with only the nodes beyond d.
                (Decoder::Earlier, Kind::Msr) => (any_k, ("n − d", n - d)),
                (Decoder::Earlier, Kind::Mbr) | (Decoder::Paper | Decoder::Joint, _) => {
                    (any_k, any_k)
                }
            },
        };
        let (liars, down) = scenario.fault_counts();
        let load = 2 * liars + down;
        let (name, limit) = if liars > 0 { lying } else { honest };
        let checks_early = matches!(&scenario.operation, Operation::Decode(decoding) if decoding.schedule != Schedule::Once);
        let relies_on_check = checks_early && check.length() > 0;
        let safety = match load <= limit {
            true if liars > 0 && relies_on_check => Safety::UnlessFooled,
            true => Safety::Guaranteed,
            false => Safety::Past,
        };
        let sign = if load <= limit { "≤" } else { ">" };
        let sum = format!("2·{liars} lying + {down} down = {load} {sign} {name} = {limit}");
        Some(Capacity {
            down: honest.1,
            liars: lying.1 / 2,
            relies_on_check,
            load,
            limit,
            safety,
            sum,
        })
    }

    pub fn verdict(&self) -> &'static str {
        match self.safety {
            Safety::Guaranteed => "within the guarantee",
            Safety::UnlessFooled => "safe if the check holds",
            Safety::Past => "past the guarantee",
        }
    }
}

/// Labelled facts about a code whose nodes store `unit`s. B is the message's length, and α a node's share.
pub fn facts(shape: Shape, unit: &str) -> Vec<(&'static str, String)> {
    let alpha = shape.alpha();
    let length = shape.message_length();
    // Both are rounded to the nearest: 100 times the storage over B, and 100 times a repair's traffic over B.
    let hundredths = (200 * shape.n * alpha + length) / (2 * length);
    let percent = (200 * shape.d + length) / (2 * length);
    vec![
        ("Message, {B}", counted(length, unit)),
        ("A node, {α}", counted(alpha, unit)),
        ("Storage", format!("{}.{:02} × B", hundredths / 100, hundredths % 100)),
        ("A repair", format!("{percent}% of B")),
    ]
}

/// `facts`, and what the scenario is sure to survive.
pub fn scenario_facts(scenario: &Scenario) -> Vec<(&'static str, String)> {
    let code = &scenario.case.code;
    let kind = match code.kind() {
        Kind::Msr => ("{MSR}", "minimum storage".into()),
        Kind::Mbr => ("{MBR}", "min. bandwidth".into()),
    };
    let field = ("Arithmetic", format!("in GF({})", code.field.size()));
    let mut facts = [vec![kind, field], facts(code.shape, "symbol")].concat();
    if let Some(Capacity { down, liars, relies_on_check, .. }) = Capacity::of(scenario) {
        facts.push(("Survives", format!("{down} down or {}", counted(liars, "liar"))));
        if relies_on_check && liars > 0 {
            facts.push(("Provided", "no lie fools the check".into()));
        }
    }
    facts
}
