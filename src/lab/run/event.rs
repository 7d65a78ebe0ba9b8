//! What happens in a step, as far as the collector can tell.
//!
//! Y is the matrix of the columns that the nodes sent. The MSR decoder turns Y into P̃, the estimate of a
//! symmetric matrix whose rows can be corrected. The MBR decoder corrects Y's last d − k (*lower*) rows, and
//! then its first k (*upper*) rows. Both recover blocks of the message matrix U. `docs/mathematics.md` has
//! the algorithms.

use crate::Check;
use crate::lab::figure::id::FoundBy;

/// The variants come in groups: those of a decode, of a repair and of an update, and then the end of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// `columns` is how many answers the round uses, and `correctable` how many liars it can correct.
    Asked {
        asked: Asked,
        columns: usize,
        correctable: usize,
    },
    /// MSR: Y is multiplied by the transposed top rows of the generator.
    Multiplied,
    /// MSR: that product is split into P̃ and Q̃, one for each half of the message.
    Split,
    RowsDecoded(DecodedRows),
    /// MSR: each correction of P̃ counts as a vote against its column's node. `failure` is `None` if the
    /// round goes on.
    Voted {
        suspects: Vec<usize>,
        correctable: usize,
        failure: Option<VoteFailure>,
    },
    /// The corrections of an MBR code's lower rows point at nodes.
    Located {
        suspects: Vec<usize>,
    },
    /// MBR: the corrected lower rows give the block A₂ of U.
    LowerSolved,
    /// MBR: the share of A₂ is taken out of the upper rows, and the columns of `erased` are treated as
    /// missing. `kept` are suspects whose columns were not erased. `goes_on` says whether the upper rows are
    /// then decoded.
    Subtracted {
        erased: Vec<usize>,
        kept: Vec<usize>,
        goes_on: bool,
    },
    /// MSR: both blocks of U are solved from the trusted nodes in `from`.
    BlocksRecovered {
        from: Vec<usize>,
    },
    /// MBR: the corrected upper rows give the block A₁ of U. The true A₁ is symmetric.
    UpperSolved {
        is_symmetric: bool,
    },
    /// A candidate message is put to the check. `trusted` are the nodes that the joint decoder's search
    /// decoded it from, and is empty for any other candidate.
    Checked {
        found_by: FoundBy,
        by: Check,
        accepted: bool,
        trusted: Vec<usize>,
    },
    Searched(SearchResult),

    HelpersAsked(Asked),
    /// Each of these helpers sends one symbol.
    SymbolsSent {
        by: Vec<usize>,
    },
    /// The helpers' symbols are corrected as one Reed–Solomon word.
    WordDecoded {
        /// How many helpers there are beyond d.
        spare: usize,
        /// The helper whose symbol this try treats as missing, if there is one.
        left_out: Option<usize>,
        /// The helpers whose symbols were wrong. `None` if no codeword is within reach.
        corrected: Option<Vec<usize>>,
    },
    /// The corrected word is solved for the lost node's vector times U.
    Projected,
    /// That product gives the lost column.
    Rebuilt,
    /// The rebuilt column is compared with the lost one's digest.
    ColumnChecked {
        accepted: bool,
    },

    /// An update changes the stored symbols.
    Rewritten,
    /// The update's cost is set beside that of the other generators.
    Compared,

    /// The run's last step. It holds the nodes that were asked for a further round that could not be made.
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

/// The result of correcting each row of one matrix.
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
    /// Whether the round can continue, despite any rows that failed.
    pub goes_on: bool,
}

/// Whose rows are decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Block {
    /// P̃, by the paper's MSR decoder.
    PTilde,
    /// Y's lower rows, by the MBR decoder.
    Lower,
    /// Y's upper rows after the subtraction, by the MBR decoder.
    Upper,
    /// All of Y, by the MSR decoder of Han, Zheng and Mow (`Decoder::Earlier`).
    Whole,
}

/// Why a round of the MSR decoder gives up after the vote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VoteFailure {
    /// More nodes are suspected than the round can correct.
    TooManySuspects,
    /// A node has too many votes to be trusted, and too few to be suspected.
    UnclearColumn,
    /// Too few of the trusted nodes' rows could be corrected.
    TooFewRows,
}

/// The result of the joint decoder's search for honest nodes. `guesses` counts the tries that it made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SearchResult {
    /// MBR: the nodes that agree with each other and gave a candidate, or `None` if no set gave one.
    Clique(Option<Vec<usize>>),
    /// MSR: a polynomial whose `roots` are the suspects. It was solved from this many `equations`, with the
    /// nodes in `picked` guessed to be honest.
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

    /// Whether this step is a check that passed.
    pub fn accepts(&self) -> bool {
        matches!(
            self,
            Event::Checked { accepted: true, .. } | Event::ColumnChecked { accepted: true }
        )
    }
}
