//! The exercise that asks for a code to meet some needs.

use super::needs::Needs;
use super::problem::{Blank, Exercise, Marking};
use crate::Kind;
use crate::codec::error::counted;
use crate::codec::parameters::Shape;
use crate::codec::random::{Purpose, Random};
use crate::lab::text::phrases::{code_name, joined, kind_name};
use crate::lab::text::{Markup, markup};

/// The needs are those of one drawn code, rounded up, so at least that code meets them.
pub fn problem(seed: u64) -> Exercise {
    let mut random = Random::new(seed, Purpose::Choice, 0);
    let kind = Kind::ALL[random.below(2)];
    let k = 3 + random.below(3);
    let d = Shape::least_d(kind, k) + 1 + random.below(3);
    let n = d + 2 + random.below(2);
    let shape = Shape { kind, n, k, d };
    let liars = 1 + random.below((n - k) / 2);
    // `symbols` as a percentage of the message, rounded up to a multiple of `step`.
    let percent = |symbols: usize, step: usize| {
        (100 * symbols).div_ceil(step * shape.message_length()) * step
    };
    let needs = Needs {
        most_nodes: n + random.below(3),
        liars,
        down: n - k - 2 * liars,
        storage_percent: percent(n * shape.alpha(), 10),
        repair_percent: percent(d, 5),
    };
    let blank = |label: &'static str, answer: String| Blank {
        cell: None,
        solution: markup!("{label} = {answer}", label, answer),
        label: label.into(),
        answer,
    };
    Exercise {
        code_sentence: "The code is yours to choose: MSR or MBR, with any valid [n,k,d].".into(),
        question: question(&needs),
        hint: "The faults need n − k ≥ 2·liars + down. MSR has α = d − k + 1, B = k·α and d ≥ 2k − 2. MBR has α = d and \
               B = k·d − k(k − 1)/2. The nodes store n·α/B of the file, and a repair moves d/B.",
        matrices: Vec::new(),
        arithmetic_tables: Vec::new(),
        blanks: vec![
            blank("Kind", kind_name(kind).into()),
            blank("n", n.to_string()),
            blank("k", k.to_string()),
            blank("d", d.to_string()),
        ],
        method: method(&needs, shape),
        marking: Marking::Needs(needs),
    }
}

fn times_the_file(percent: usize) -> String {
    format!("{:.1}", percent as f64 / 100.0)
}

fn question(needs: &Needs) -> Markup {
    markup!(
        "You have {machines} machines, and need not use them all. A file must be readable when {liars}{down}. The nodes may \
         store at most {storage} times its size, and a repair may move at most {repair}% of it. Give a code that does all this.",
        machines = needs.most_nodes,
        liars = format!(
            "{} {}",
            counted(needs.liars, "node"),
            if needs.liars == 1 { "lies" } else { "lie" }
        ),
        down = (needs.down > 0).then(|| format!(
            " and {} more {} down",
            needs.down,
            if needs.down == 1 { "is" } else { "are" }
        )),
        storage = times_the_file(needs.storage_percent),
        repair = needs.repair_percent
    )
}

/// The worked solution. It shows that `shape` meets each need, and then lists every right answer.
fn method(needs: &Needs, shape: Shape) -> Vec<Markup> {
    let Shape { n, k, d, .. } = shape;
    let alpha = shape.alpha();
    let message = shape.message_length();
    let name = |shape: Shape| code_name(shape.kind, [shape.n, shape.k, shape.d]);
    let Needs { liars, down, .. } = *needs;
    vec![
        markup!(
            "The faults need n − k ≥ 2·{liars} + {down} = {spare}.",
            liars,
            down,
            spare = n - k
        ),
        markup!(
            "{name} has n − k = {spare}, α = {alpha} and B = {message}.",
            name = name(shape),
            spare = n - k,
            alpha,
            message
        ),
        markup!(
            "It stores n·α/B = {stored}/{message} = {ratio} times the file, which is at most {limit}.",
            stored = n * alpha,
            message,
            ratio = format!("{:.2}", (n * alpha) as f64 / message as f64),
            limit = times_the_file(needs.storage_percent)
        ),
        markup!(
            "A repair moves d/B = {d}/{message} = {share}% of the file, which is at most {limit}%.",
            d,
            message,
            share = format!("{:.1}", 100.0 * d as f64 / message as f64),
            limit = needs.repair_percent
        ),
        markup!(
            "All the right answers: {answers}.",
            answers = joined(needs.answers().into_iter().map(name), ", ")
        ),
    ]
}
