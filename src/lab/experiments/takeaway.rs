//! The sentence above a simulation's chart. It is computed from the runs on view.
//!
//! A *series* is one of the decoders that are compared, and p is the chance that a node lies. Lower values
//! are better for both quantities.

use super::chart::model::Phrase;
use super::estimate::Quantity;
use super::measurements::Measured;
use super::plan::Series;

/// The measured values at one p, from the lowest to the highest.
struct Ranking {
    p: f64,
    values: Vec<(Series, f64)>,
}

/// Series whose values are the same once they are rounded.
struct Tie {
    value: String,
    series: Vec<Series>,
}

/// Looks at the p where the series differ most. If they tie there, the sentence gives their trend. Otherwise
/// it names the series that is best at every p, or else lists the values. `measured` holds the points of one
/// code.
pub fn takeaway(quantity: Quantity, measured: &[Measured]) -> Vec<Phrase> {
    let rankings = rankings(quantity, measured);
    let Some(widest) = rankings.iter().max_by(|a, b| a.spread().total_cmp(&b.spread())) else {
        return vec![Phrase::plain("No runs yet. The lines show what the guarantees predict.")];
    };
    let ties = widest.ties(quantity);
    let mut sentence = if ties.len() == 1 {
        trend(quantity, &rankings)
    } else if ties[0].series.iter().all(|&series| is_never_beaten(series, &rankings)) {
        winner(quantity, widest.p, &ties)
    } else {
        widest_gap(quantity, widest.p, &ties)
    };
    sentence.push(Phrase::plain("."));
    sentence[0].text[..1].make_ascii_uppercase();
    sentence
}

/// One ranking for each p, by rising p.
fn rankings(quantity: Quantity, measured: &[Measured]) -> Vec<Ranking> {
    let mut rankings: Vec<Ranking> = Vec::new();
    for Measured { point, tally, .. } in measured {
        let place = rankings.partition_point(|ranking| ranking.p < point.p);
        if rankings.get(place).is_none_or(|ranking| ranking.p != point.p) {
            rankings.insert(place, Ranking { p: point.p, values: Vec::new() });
        }
        let values = &mut rankings[place].values;
        let entry = (point.series, quantity.estimate(tally).value);
        if !values.contains(&entry) {
            values.insert(values.partition_point(|other| other.1 <= entry.1), entry);
        }
    }
    rankings
}

impl Ranking {
    /// The gap between the highest value and the lowest.
    fn spread(&self) -> f64 {
        self.values[self.values.len() - 1].1 - self.values[0].1
    }

    fn ties(&self, quantity: Quantity) -> Vec<Tie> {
        let mut ties: Vec<Tie> = Vec::new();
        for &(series, value) in &self.values {
            let value = quantity.rounded(value);
            match ties.last_mut() {
                Some(tie) if tie.value == value => tie.series.push(series),
                _ => ties.push(Tie { value, series: vec![series] }),
            }
        }
        ties
    }
}

fn is_never_beaten(series: Series, rankings: &[Ranking]) -> bool {
    rankings.iter().all(|ranking| ranking.values.contains(&(series, ranking.values[0].1)))
}

/// "The joint decoder fails least: at p = 0.3, in 5% of runs, against 55% for the paper’s decoder".
fn winner(quantity: Quantity, p: f64, ties: &[Tie]) -> Vec<Phrase> {
    let Tie { value, series } = &ties[0];
    let s = if series.len() == 1 { "s" } else { "" };
    let claim = match quantity {
        Quantity::FailureRate => {
            format!(" fail{s} least: at p = {p}, in {value} of runs, against ")
        }
        Quantity::NodesRead => {
            format!(" read{s} the fewest nodes: at p = {p}, {value} on average, against ")
        }
    };
    [names(series), vec![Phrase::plain(claim)], values_for(&ties[1..])].concat()
}

/// For when no series is the best at every p.
fn widest_gap(quantity: Quantity, p: f64, ties: &[Tie]) -> Vec<Phrase> {
    let noun = match quantity {
        Quantity::FailureRate => "failure rates",
        Quantity::NodesRead => "mean numbers of nodes read",
    };
    [vec![Phrase::plain(format!("the {noun} differ most at p = {p}: "))], values_for(ties)].concat()
}

/// For one series, or for several that do not differ: the values at the lowest and the highest p.
fn trend(quantity: Quantity, rankings: &[Ranking]) -> Vec<Phrase> {
    let last = rankings[rankings.len() - 1].ties(quantity).remove(0);
    let last_p = rankings[rankings.len() - 1].p;
    let first = rankings[0].ties(quantity).remove(0);
    let mut claim = match quantity {
        Quantity::FailureRate => format!(" failed in {} of runs at p = {last_p}", last.value),
        Quantity::NodesRead => format!(" read {} nodes on average at p = {last_p}", last.value),
    };
    if rankings.len() > 1 && last.series.iter().all(|series| first.series.contains(series)) {
        claim += &format!(", against {} at p = {}", first.value, rankings[0].p);
    }
    let subject = if last.series.len() == Series::ALL.len() {
        vec![Phrase::plain("all four decoders")]
    } else {
        names(&last.series)
    };
    [subject, vec![Phrase::plain(claim)]].concat()
}

/// "55% for A and B, and 97% for C".
fn values_for(ties: &[Tie]) -> Vec<Phrase> {
    let item = |tie: &Tie| {
        [vec![Phrase::plain(format!("{} for ", tie.value))], names(&tie.series)].concat()
    };
    listed(ties.iter().map(item).collect(), ", and ")
}

fn names(series: &[Series]) -> Vec<Phrase> {
    let name = |series: &Series| vec![Phrase::styled(series.noun(), series.style())];
    listed(series.iter().map(name).collect(), " and ")
}

fn listed(items: Vec<Vec<Phrase>>, last_separator: &str) -> Vec<Phrase> {
    let count = items.len();
    let mut list = Vec::new();
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            list.push(Phrase::plain(if index + 1 == count { last_separator } else { ", " }));
        }
        list.extend(item);
    }
    list
}
