//! What happens in a step, as far as the collector can tell.

use crate::Check;
use crate::lab::figure::id::FoundBy;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// `columns` is how many answers the round uses, and `correctable` how many liars it can correct.
    Asked {
        asked: Asked,
        columns: usize,
        correctable: usize,
    },
    Multiplied,
    Split,
    RowsDecoded(DecodedRows),
    /// The columns of E_P are counted.
    Voted {
        suspects: Vec<usize>,
        correctable: usize,
        failure: Option<VoteFailure>,
    },
    /// The corrections of an MBR code's lower rows point at nodes.
    Located {
        suspects: Vec<usize>,
    },
    LowerSolved,
    /// `kept` are suspects whose columns were not erased.
    Subtracted {
        erased: Vec<usize>,
        kept: Vec<usize>,
        goes_on: bool,
    },
    BlocksRecovered {
        from: Vec<usize>,
    },
    UpperSolved {
        is_symmetric: bool,
    },
    /// `trusted` is empty unless the search found the candidate.
    Checked {
        found_by: FoundBy,
        by: Check,
        accepted: bool,
        trusted: Vec<usize>,
    },
    Searched(SearchResult),

    HelpersAsked(Asked),
    SymbolsSent {
        by: Vec<usize>,
    },
    /// `corrected` is `None` if no codeword is within reach.
    WordDecoded {
        spare: usize,
        left_out: Option<usize>,
        corrected: Option<Vec<usize>>,
    },
    Projected,
    Rebuilt,
    ColumnChecked {
        accepted: bool,
    },

    Rewritten,
    Compared,

    /// Holds the nodes that were asked for a round that could not be made.
    Ended(Asked),
}

/// The nodes that were asked at one time.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Asked {
    pub answered: Vec<usize>,
    pub silent: Vec<usize>,
}

impl Asked {
    pub fn note(&mut self, node: usize, answers: bool) {
        if answers { &mut self.answered } else { &mut self.silent }.push(node);
    }

    pub fn add(&mut self, later: &Asked) {
        self.answered.extend(&later.answered);
        self.silent.extend(&later.silent);
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodedRows {
    pub block: Block,
    pub rows: usize,
    /// The labels of the rows with no codeword within reach.
    pub failed: Vec<usize>,
    pub corrections: usize,
    /// How many errors a row may have.
    pub correctable: usize,
    /// The nodes that the decoder suspects on this evidence alone.
    pub suspects: Vec<usize>,
    pub goes_on: bool,
}

/// Whose rows are decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Block {
    PTilde,
    Lower,
    Upper,
    /// All of Y, by the earlier MSR decoder.
    Whole,
}

/// Why a round of Algorithm 1 gives up after the vote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VoteFailure {
    TooManySuspects,
    UnclearColumn,
    TooFewRows,
}

/// The result of the joint decoder's search.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SearchResult {
    Clique(Option<Vec<usize>>),
    Locator {
        picked: Vec<usize>,
        equations: usize,
        roots: Vec<usize>,
        guesses: usize,
    },
    /// There are so few sets of k nodes that they were tried one by one.
    FewSets,
    Nothing {
        guesses: usize,
    },
}

impl Event {
    /// The nodes that are asked in this step.
    pub fn asked(&self) -> Option<&Asked> {
        match self {
            Event::Asked { asked, .. } | Event::HelpersAsked(asked) | Event::Ended(asked) => {
                Some(asked)
            }
            _ => None,
        }
    }

    /// The suspects from this step on, if it changes them.
    pub fn suspects(&self) -> Option<&[usize]> {
        match self {
            Event::Voted { suspects, .. }
            | Event::Located { suspects }
            | Event::RowsDecoded(DecodedRows { block: Block::Whole, suspects, .. })
            | Event::WordDecoded { corrected: Some(suspects), .. }
            | Event::Searched(SearchResult::Locator { roots: suspects, .. }) => Some(suspects),
            Event::Searched(_) | Event::Ended(_) => Some(&[]),
            _ => None,
        }
    }

    pub fn accepts(&self) -> bool {
        matches!(
            self,
            Event::Checked { accepted: true, .. } | Event::ColumnChecked { accepted: true }
        )
    }
}
