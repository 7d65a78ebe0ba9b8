//! What a collector may choose before it decodes.

use crate::codec::error::Parameter;
use crate::codec::integrity::{Check, Digest};
use crate::codec::parameters::named_choices;

named_choices! {
    /// The method by which each round is decoded.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Decoder as Parameter::Decoder {
        /// The decoder of Han, Pai, Zheng and Varshney, their Algorithms 1 (MSR) and 2 (MBR). It corrects
        /// 2·liars + down ≤ n − k.
        #[default]
        Paper = "paper",
        /// The older decoder of Han, Zheng and Mow (2012), for comparison. For MSR it corrects only
        /// 2·liars + down ≤ n − d.
        Earlier = "earlier",
        /// `Paper`, then a search that uses all rows together; one more node a round.
        ///
        /// It usually survives nearly twice as many liars. Use it with [`Check::Digest`]: it finds
        /// any k nodes that agree, so k colluders can forge a check coded with the data.
        Joint = "joint",
    }
}

named_choices! {
    /// When more nodes are asked.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Schedule as Parameter::Schedule {
        /// k nodes, then the fewest that can correct one more liar, until the check passes.
        #[default]
        Progressive = "progressive",
        /// k nodes, then all the rest if the check fails.
        All = "all",
        /// Every node, in a single round. With [`Check::None`], only this one corrects errors.
        Once = "once",
    }
}

/// The options of [`Code::decode`](crate::Code::decode).
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct DecodeOptions {
    pub(super) check: Check,
    pub(super) digest: Option<Digest>,
    pub(super) order: Option<Vec<usize>>,
    pub(super) decoder: Decoder,
    pub(super) schedule: Schedule,
    pub(super) seed: u64,
    pub(super) trace: bool,
}

impl DecodeOptions {
    /// Accepts only the message with this digest.
    pub fn with_digest(digest: Digest) -> DecodeOptions {
        DecodeOptions::checked(Check::Digest, Some(digest))
    }

    /// Accepts a message by a check that needs no digest.
    pub fn with_check(check: Check) -> DecodeOptions {
        DecodeOptions::checked(check, None)
    }

    /// The default options with this check. Only `Check::Digest` needs the `digest`.
    pub(crate) fn checked(check: Check, digest: Option<Digest>) -> DecodeOptions {
        DecodeOptions {
            check,
            digest,
            order: None,
            decoder: Decoder::default(),
            schedule: Schedule::default(),
            seed: 0,
            trace: false,
        }
    }

    /// The order in which nodes are asked, naming each once. The default is 0, 1, ….
    pub fn order(self, order: impl Into<Vec<usize>>) -> DecodeOptions {
        DecodeOptions { order: Some(order.into()), ..self }
    }

    /// The decoder. The default is the paper's.
    pub fn decoder(self, decoder: Decoder) -> DecodeOptions {
        DecodeOptions { decoder, ..self }
    }

    /// The schedule. The default is progressive.
    pub fn schedule(self, schedule: Schedule) -> DecodeOptions {
        DecodeOptions { schedule, ..self }
    }

    /// Seeds the guesses of [`Decoder::Joint`]. The default is 0.
    pub fn seed(self, seed: u64) -> DecodeOptions {
        DecodeOptions { seed, ..self }
    }

    /// Records every round's matrices in [`Decoded::rounds`](crate::Decoded::rounds).
    pub fn trace(self, trace: bool) -> DecodeOptions {
        DecodeOptions { trace, ..self }
    }
}
