//! Seeded links to valid cases, spread over every choice that a link can make.

use crate::codec::parameters::Shape;
use crate::codec::random::{Purpose, Random};
use crate::lab::case::spec::BuiltCode;
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;
use crate::lab::text::notation::Format;
use crate::lab::text::phrases::joined;
use crate::{Decoder, Generator, Kind, Schedule};

pub fn pick<T: Copy>(random: &mut Random, all: &[T]) -> T {
    all[random.below(all.len())]
}

/// `count` links for a tab, the same ones in every run.
pub fn links(tab: Tab, count: u64) -> impl Iterator<Item = String> {
    (0..count).map(move |seed| {
        let random = &mut Random::new(seed, Purpose::Choice, tab as usize);
        let link = code(random).with(Param::View, &tab).with(Param::Seed, &seed);
        settings(random, link).to_string()
    })
}

fn code(random: &mut Random) -> Link {
    let (kind, k) = (pick(random, Kind::ALL), 1 + random.below(4));
    // An MSR code with more than the least d is a shortened one.
    let d = Shape::least_d(kind, k) + pick(random, &[0, 0, 1, 2]);
    let n = d + 1 + random.below(5);
    let plain = Link::parse(&format!("kind={kind}&n={n}&k={k}&d={d}"));
    let mut generators = Generator::ALL.to_vec();
    let shape = Shape::new(kind, n, k, d).unwrap();
    generators.retain(|generator| generator.check_serves(shape).is_ok());
    let link = plain.with(Param::Generator, &pick(random, &generators));
    match random.below(8) {
        0 | 1 => link.with(Param::M, &8),
        2 => link.with(Param::Polynomial, &0x187),
        _ => link,
    }
}

fn settings(random: &mut Random, link: Link) -> Link {
    let code = BuiltCode::read(&link).unwrap_or_else(|why| panic!("{link}: {why}")).code;
    let (n, length) = (code.n(), code.message_length());
    let checks = ["digest", "digest", "none", "crc", "hash"];
    let check = pick(random, &checks[..if length > 1 { 5 } else { 3 }]);
    // From no fault to far past capacity.
    let faulty = pick(random, &[0, 1, 1, 2, 2, 3, 4, n]);
    let kinds = ["all", "all", "one", "down", "down", "collude", "forge"];
    let nodes = random.permutation(n).into_iter().take(faulty);
    let faults = joined(nodes.map(|node| format!("{node}:{}", pick(random, &kinds))), ",");
    let lost = random.below(n);
    let helpers = random.permutation(n).into_iter().filter(|&node| node != lost);
    let helpers = joined(helpers.take(code.d() + random.below(n)), ",");
    let link = if random.happens(0.3) { link.with(Param::Helpers, &helpers) } else { link };
    link.with(Param::Check, &check)
        .with(Param::Faults, &faults)
        .with(Param::Order, &joined(random.permutation(n), ","))
        .with(Param::Decoder, &pick(random, Decoder::ALL))
        .with(Param::Schedule, &pick(random, &[Schedule::ALL, &[Schedule::default()]].concat()))
        .with(Param::Lost, &lost)
        .with(Param::Position, &random.below(length))
        .with(Param::To, &random.below(code.field.size()))
        .with(Param::Format, &pick(random, Format::ALL))
        .with(Param::Truth, &random.below(2))
}
