//! The shape of a code, and the rules it must keep.
//!
//! A message fills a matrix U, and node j stores column j of U·G, where G is the generator matrix. α is the
//! number of symbols in a column. For MSR, Ḡ is G's upper half, and the diagonal matrix Δ scales Ḡ's
//! columns to give the lower half.

use super::error::{Error, Parameter, Result};

/// The most nodes a code may have.
pub const MAX_NODES: usize = 255;

/// Declares a set of choices with the names that links and JavaScript use for them.
///
/// With `as Parameter::…` after its name, it also parses, with an error that blames that parameter.
macro_rules! named_choices {
    ($(#[$doc:meta])* $visibility:vis enum $name:ident $(as $parameter:path)? {
        $($(#[$variant_doc:meta])* $variant:ident = $text:literal,)+
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $visibility enum $name {
            $($(#[$variant_doc])* $variant,)+
        }

        #[allow(dead_code, reason = "not every set is both listed and looked up")]
        impl $name {
            /// Every choice, in the order of declaration.
            $visibility const ALL: &[$name] = &[$($name::$variant),+];

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $($name::$variant => $text,)+
                }
            }

            pub(crate) fn from_name(text: &str) -> Option<$name> {
                $name::ALL.iter().copied().find(|choice| choice.name() == text)
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(self.name())
            }
        }

        $(impl std::str::FromStr for $name {
            type Err = $crate::Error;

            fn from_str(text: &str) -> std::result::Result<$name, $crate::Error> {
                $name::from_name(text).ok_or_else(|| {
                    let names: Vec<&str> = $name::ALL.iter().map(|choice| choice.name()).collect();
                    $crate::Error::unknown_choice($parameter, text, &names)
                })
            }
        })?
    };
}
pub(crate) use named_choices;

named_choices! {
    /// Which end of the trade-off between storage and repair traffic a code is at.
    pub enum Kind as Parameter::Kind {
        /// Minimum storage: α = d − k + 1. Needs d ≥ 2k − 2.
        Msr = "msr",
        /// Minimum repair bandwidth: α = d.
        Mbr = "mbr",
    }
}

named_choices! {
    /// How the generator matrix G is written, and how the message fills U.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Generator as Parameter::Generator {
        /// The paper's choice, whose upper block is parity columns and then an identity. No G has sparser
        /// rows.
        #[default]
        Systematic = "systematic",
        /// The rows are shifts of the generator polynomial: g(x), x·g(x), …. They are as sparse as
        /// `Systematic`'s.
        Shifted = "shifted",
        /// Row i holds the i-th powers of a⁰, a¹, …, where a is the field's primitive element.
        Vandermonde = "vandermonde",
        /// MBR only: k unit columns, then a Cauchy matrix.
        Cauchy = "cauchy",
        /// `Systematic`, with the message precoded so that the first k nodes store it in the clear.
        Remapped = "remapped",
        /// MSR only: `Systematic`, with the message in the clear on the last k nodes. Every update
        /// touches n − k + 1 nodes, which is the least possible.
        Direct = "direct",
        /// MSR only: `Systematic`, with a Δ and a filling of U that make updates sparser still.
        /// It may need a larger field, and takes no γ or Δ of yours.
        Tuned = "tuned",
    }
}

/// A valid kind and [n, k, d].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub kind: Kind,
    pub n: usize,
    pub k: usize,
    pub d: usize,
}

impl Shape {
    pub fn new(kind: Kind, n: usize, k: usize, d: usize) -> Result<Shape> {
        if !(2..=MAX_NODES).contains(&n) {
            return Err(Error::new(
                Parameter::N,
                format!("n = {n}, but n must be from 2 to {MAX_NODES}"),
            ));
        }
        if !(1..n).contains(&k) {
            let rule = format!("k = {k}, but k must be from 1 to n − 1 = {}", n - 1);
            return Err(Error::new(Parameter::K, rule));
        }
        if !(k..n).contains(&d) {
            let rule = format!("d = {d}, but d must be from k = {k} to n − 1 = {}", n - 1);
            return Err(Error::new(Parameter::D, rule));
        }
        if d < Shape::least_d(kind, k) {
            let rule = format!("d = {d}, but an MSR code needs d ≥ 2k − 2 = {}", 2 * k - 2);
            return Err(Error::new(Parameter::D, rule));
        }
        Ok(Shape { kind, n, k, d })
    }

    pub fn least_d(kind: Kind, k: usize) -> usize {
        match kind {
            Kind::Msr => k.max(2 * k - 2),
            Kind::Mbr => k,
        }
    }

    /// α, the number of symbols on each node.
    pub fn alpha(self) -> usize {
        match self.kind {
            Kind::Msr => self.d - self.k + 1,
            Kind::Mbr => self.d,
        }
    }

    /// B, the number of symbols in a message.
    pub fn message_length(self) -> usize {
        match self.kind {
            Kind::Msr => self.k * self.alpha(),
            Kind::Mbr => self.k * self.d - self.k * (self.k - 1) / 2,
        }
    }

    /// The number s of dropped nodes.
    ///
    /// The MSR construction needs d = 2k − 2. So a code with a larger d is an [n+s, k+s, d+s] code, kept to
    /// the messages that put zeros on its last s nodes. Those nodes are dropped: nobody stores them.
    pub fn dropped(self) -> usize {
        match self.kind {
            Kind::Msr => self.d + 2 - 2 * self.k,
            Kind::Mbr => 0,
        }
    }

    /// The number of nodes, the dropped ones included.
    pub fn full_length(self) -> usize {
        self.n + self.dropped()
    }

    /// The node whose column of a systematic Ḡ is 1 in this row and 0 in the others. MSR only.
    /// From row k − 1 on, it is a dropped node.
    pub fn unit_node(self, row: usize) -> usize {
        self.n - self.k + 1 + row
    }

    /// The numbers of the dropped nodes, which follow those of the real ones.
    pub fn dropped_nodes(self) -> std::ops::Range<usize> {
        self.n..self.full_length()
    }
}
