//! The one description of each generator. The codec and the page read it, and do not match on the
//! generator itself.
//!
//! A generator is a choice of the generator matrix G, and of how the message fills the matrix U. The nodes
//! store the columns of U·G. Table I is the paper's table of update costs, which the page reproduces.

use super::error::{Error, Parameter, Result};
use super::parameters::{Generator, Kind, Shape};

/// What a generator is made of, and what the page calls it. No field has a default, so a new
/// generator does not compile until all are given.
#[derive(Clone, Copy)]
pub(crate) struct Descriptor {
    /// The generator's name beside a bar or over a column.
    pub title: &'static str,
    /// The generator's name in the menu.
    pub menu_label: &'static str,
    /// The kinds of code that can have this generator.
    pub kinds: &'static [Kind],
    pub rows: Rows,
    pub method: FillingMethod,
    pub listing: Listing,
}

/// How the upper block of G is written.
#[derive(Clone, Copy)]
pub(crate) enum Rows {
    /// Parity columns, then an identity matrix.
    Systematic,
    /// The coefficients of the generator polynomial, moved one column on in each row.
    Shifted,
    /// Row r holds the r-th powers of the nodes' points.
    Vandermonde,
    /// k unit columns, then a Cauchy matrix.
    Cauchy,
}

/// How the message becomes U.
#[derive(Clone, Copy)]
pub(crate) enum FillingMethod {
    /// U's cells are the message's symbols.
    LaidOut,
    /// U is solved for, so that the first k nodes store the message itself.
    Remapped,
    /// U is filled so that the last k nodes store the message itself, and updates stay sparse.
    Direct,
    /// U is filled, and each node's factor λ is chosen, so that updates are sparser still.
    Tuned,
}

/// Where a generator stands in Table I and in the Update tab.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Listing {
    /// Rows are sorted by this number, which roughly orders them from costliest to cheapest.
    Row(u8),
    /// The generator needs no row, because its updates cost what the default's do. A test checks that.
    SameAsDefault,
}

impl Descriptor {
    /// Whether the generator picks the nodes' factors λ (the diagonal Δ) itself, so that a caller cannot.
    pub fn chooses_delta(self) -> bool {
        match self.method {
            FillingMethod::Tuned => true,
            FillingMethod::LaidOut | FillingMethod::Remapped | FillingMethod::Direct => false,
        }
    }

    /// Why the message is precoded, as the end of a sentence. `None` if it is simply laid out.
    pub fn precoding(self) -> Option<&'static str> {
        match self.method {
            FillingMethod::LaidOut => None,
            FillingMethod::Remapped => {
                Some("so that the first k nodes store the message in the clear")
            }
            FillingMethod::Direct => {
                Some("so that the last k nodes store the message in the clear")
            }
            FillingMethod::Tuned => {
                Some("so that its share of Z₁ cancels its share of Z₂ on most nodes")
            }
        }
    }

    /// Whether an MSR code with d > 2k − 2 can have this generator. Such a code drops nodes from a longer
    /// one (see `Shape::dropped`), and their columns in G's upper block must be unit vectors.
    fn can_drop_nodes(self) -> bool {
        match self.rows {
            Rows::Systematic => true,
            Rows::Shifted | Rows::Vandermonde | Rows::Cauchy => false,
        }
    }
}

impl Generator {
    pub(crate) fn descriptor(self) -> Descriptor {
        match self {
            Generator::Systematic => Descriptor {
                title: "The paper’s",
                menu_label: "Systematic (the paper’s)",
                kinds: Kind::ALL,
                rows: Rows::Systematic,
                method: FillingMethod::LaidOut,
                listing: Listing::Row(3),
            },
            Generator::Shifted => Descriptor {
                title: "Shifted",
                menu_label: "Shifted",
                kinds: Kind::ALL,
                rows: Rows::Shifted,
                method: FillingMethod::LaidOut,
                listing: Listing::SameAsDefault,
            },
            Generator::Vandermonde => Descriptor {
                title: "Vandermonde",
                menu_label: "Vandermonde",
                kinds: Kind::ALL,
                rows: Rows::Vandermonde,
                method: FillingMethod::LaidOut,
                listing: Listing::Row(1),
            },
            Generator::Cauchy => Descriptor {
                title: "Cauchy",
                menu_label: "Cauchy (MBR)",
                kinds: &[Kind::Mbr],
                rows: Rows::Cauchy,
                method: FillingMethod::LaidOut,
                listing: Listing::Row(2),
            },
            Generator::Remapped => Descriptor {
                title: "Remapped",
                menu_label: "Systematic by remapping",
                kinds: Kind::ALL,
                rows: Rows::Systematic,
                method: FillingMethod::Remapped,
                listing: Listing::Row(0),
            },
            Generator::Direct => Descriptor {
                title: "Direct",
                menu_label: "Direct (MSR)",
                kinds: &[Kind::Msr],
                rows: Rows::Systematic,
                method: FillingMethod::Direct,
                listing: Listing::Row(4),
            },
            Generator::Tuned => Descriptor {
                title: "Tuned",
                menu_label: "Tuned (MSR)",
                kinds: &[Kind::Msr],
                rows: Rows::Systematic,
                method: FillingMethod::Tuned,
                listing: Listing::Row(5),
            },
        }
    }

    /// The generators of Table I and of the Update tab, in their order.
    pub(crate) fn compared() -> Vec<Generator> {
        let mut all = Generator::ALL.to_vec();
        all.retain(|generator| generator.descriptor().listing != Listing::SameAsDefault);
        all.sort_by_key(|generator| generator.descriptor().listing);
        all
    }

    /// Whether codes of this kind have the generator.
    pub(crate) fn serves(self, kind: Kind) -> bool {
        self.descriptor().kinds.contains(&kind)
    }

    /// Refuses a code that cannot have the generator, and says what to use instead.
    pub(crate) fn check_serves(self, shape: Shape) -> Result<()> {
        let rule = match shape.kind {
            Kind::Msr if shape.dropped() > 0 && !self.descriptor().can_drop_nodes() => {
                "an MSR code with d > 2k − 2 offers only “systematic” and “remapped”, \
                 or the sparser “direct” and “tuned”"
            }
            kind if self.serves(kind) => return Ok(()),
            Kind::Msr => "that one exists only for MBR codes",
            Kind::Mbr => {
                "that one exists only for MSR codes. For MBR use “systematic”: \
                 no other way to fill U changes fewer symbols"
            }
        };
        Err(Error::new(Parameter::Generator, format!("generator is “{self}”, but {rule}")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Code;

    #[test]
    fn a_generator_without_a_row_in_the_table_costs_what_the_default_does() {
        let compared = Generator::compared();
        for &generator in Generator::ALL.iter().filter(|each| !compared.contains(each)) {
            for &kind in generator.descriptor().kinds {
                let cost = |generator| {
                    let code = Code::builder(kind, 20, 10, 18).generator(generator).build();
                    code.unwrap().update_cost()
                };
                assert_eq!(cost(generator), cost(Generator::default()), "{generator}, {kind}");
            }
        }
    }

    #[test]
    fn the_advice_for_a_shortened_code_names_the_generators_that_it_can_have() {
        let shape = Shape::new(Kind::Msr, 10, 3, 6).unwrap();
        let message = Generator::Cauchy.check_serves(shape).unwrap_err().to_string();
        let (_, advice) = message.split_once("offers only").unwrap();
        for generator in Generator::ALL {
            let is_named = advice.contains(&format!("“{generator}”"));
            assert_eq!(is_named, generator.check_serves(shape).is_ok(), "{generator}");
        }
    }

    #[test]
    fn the_manual_names_every_generator() {
        let pages = [include_str!("../../docs/api.md"), include_str!("../../docs/page.md")];
        for generator in Generator::ALL {
            let name = format!("`{generator}`");
            assert!(
                pages.iter().all(|page| page.contains(&name)),
                "api.md or page.md lacks {name}"
            );
        }
    }
}
