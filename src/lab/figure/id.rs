//! The names of the figures, and of their cells.
//!
//! The message fills the matrix U, and the nodes store the columns of C = U·G. For MSR, U is two symmetric
//! blocks Z₁ and Z₂, and Ḡ is the top α rows of G. For MBR, U is made of the blocks A₁ and A₂. In a name, a
//! tilde marks an estimate and a hat a corrected one. `docs/mathematics.md` has the algorithms.
//!
//! In the strings, `{x}` is a term with a tooltip and `_x` a subscript: see `lab::text::markup`.

use crate::Generator;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Id {
    /// The message that was stored, as a list of symbols.
    Message,
    /// The message, arranged as a matrix.
    U,
    /// The generator matrix, with a column for each node.
    G,
    /// U times G. Node j stores column j.
    C,
    /// The columns of the nodes that have answered, lies included.
    Y,
    /// The upper block of G at the nodes of the round: Ḡ transposed for MSR, and the top k rows for MBR.
    Vectors,
    /// MSR: each node's own number λ, from the diagonal matrix Δ.
    Delta,
    /// MSR: ḠᵀY. With no lie it is P + QΔ, where P = ḠᵀZ₁Ḡ and Q = ḠᵀZ₂Ḡ.
    Product,
    /// MSR: P as it is solved from `Product`, lies included. Its diagonal is unknown.
    PTilde,
    /// MSR: Q, solved in the same way.
    QTilde,
    /// MSR: `PTilde` with each row corrected.
    PHat,
    /// MSR: `QTilde` with the corrections that follow from those of `PTilde`.
    QHat,
    /// MSR: where `PHat` differs from `PTilde`. Each difference is a vote against its column's node.
    Errors,
    /// MSR: the first block of U, as decoded.
    Z1,
    /// MSR: the second block of U, as decoded.
    Z2,
    /// MBR: the last d − k rows of Y, corrected.
    Lower,
    /// MBR: the block of U that is solved from `Lower`.
    A2,
    /// The lower block of an MBR code's G, at the nodes of the round.
    S,
    /// MBR: the first k rows of Y, with the share of `A2` taken out.
    YPrime,
    /// MBR: `YPrime` with each row corrected.
    Upper,
    /// MBR: the symmetric block of U that is solved from `Upper`.
    A1,
    /// Y with each row corrected directly, as the MSR decoder of `Decoder::Earlier` does it.
    Rows,
    /// U as it is solved from `Rows`.
    UTilde,
    /// A decoded message, which may be false until it is checked.
    Candidate(FoundBy),
    /// A candidate read as text.
    Words(FoundBy),
    /// The integrity check of a candidate, or of a repaired column.
    Check(FoundBy),
    /// Joint decoder, MBR: the nodes, with a line between each two whose columns are consistent.
    Graph,
    /// `Graph` as a matrix of 0s and 1s.
    Agreement,
    /// Joint decoder, MSR: the linear equations that the locator solves.
    Equations,
    /// Joint decoder, MSR: each node's value of the locator, a polynomial that is 0 at the suspects.
    Locator,
    /// Repair: the lost node's column of Ḡ (MSR) or of G (MBR).
    LostVector,
    /// Repair: the one symbol that each helper sends.
    HelperSymbols,
    CorrectedHelperSymbols,
    /// Repair: `LostVector` times U, as it is solved from the corrected symbols.
    Projection,
    /// Repair: the lost node's column, as it is rebuilt.
    Rebuilt,
    /// Repair: a chart of the symbols moved.
    Traffic,
    /// C after an update under this generator.
    Updated(Generator),
    /// Update: a chart of the symbols that each generator rewrites.
    Costs,
    /// The field's addition table.
    Sums,
    /// The field's multiplication table.
    Products,
    /// The powers of the field's primitive element.
    Powers,
    /// How many corrections each column has, as an exercise asks for them.
    Votes,
    /// One cell with the lying node's number, as an exercise asks for it.
    Liar,
    /// Which stored symbols an update changes, as an exercise asks for them.
    Changes,
    Working(Derived),
    /// The rows that each choice of entries would give for this row of `PTilde`.
    Proposals(usize),
    /// A chart of what a repair moves for one file, with MSR beside MBR.
    TrafficForAFile,
    /// A chart of what all nodes store for one file, with MSR beside MBR.
    StorageForAFile,
    /// A chart of how many nodes the paper's decoder and `Decoder::Earlier` must read to correct one liar.
    NodesForALiar,
    /// How many liars can be located by one row, two rows, and so on up to this many.
    LiarsByRows(usize),
}

/// What a set of equations derives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Derived {
    /// One entry of C, as a row of U times a column of G.
    StoredSymbol { row: usize, node: usize },
    /// Repair: the symbol that each helper sends.
    HelperSymbols,
    /// Repair: the lost node's vector times U, from one equation for each helper.
    Projection,
    /// MSR repair: the lost column, from the two halves of the projection.
    RebuiltColumn,
    /// MSR: one entry of P and one of Q, from entries (0, 1) and (1, 0) of ḠᵀY.
    MirroredPair,
    /// MSR: the α unknowns that make up every entry of this row of P.
    RowOfP(usize),
    /// Why this row of P could not be solved if the first row of G had one more zero.
    OneMoreZero(usize),
    /// MSR: what the first liar's error adds to each entry of its column of ḠᵀY.
    SpreadOfLie,
    /// MSR: Z₁, from the corrected P at the trusted nodes.
    Block,
    /// MBR: the first row of A₂, from the first corrected lower row.
    LowerRow,
    /// MBR: row 0 of Y, with the share of A₂ taken out.
    Subtraction,
    /// MBR: the first row of A₁, from the first corrected upper row.
    UpperRow,
}

/// Which part of the decoder found a candidate message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FoundBy {
    /// The round's own algorithm.
    Round,
    /// The joint decoder's search, which follows if the round's own algorithm fails.
    Search,
}

impl Id {
    /// The figure's name in `data-matrix` and in saved runs, and its title in markup.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Id::Message => ("message", "Message"),
            Id::U => ("U", "{U}"),
            Id::G => ("G", "{G}"),
            Id::C => ("C", "{C}"),
            Id::Y => ("Y", "{Y}"),
            Id::Vectors => ("G-read", "{Ḡ}ᵀ"),
            Id::Delta => ("delta", "{Δ}"),
            Id::Product => ("GtY", "{ḠᵀY}"),
            Id::PTilde => ("P-tilde", "{P̃}"),
            Id::QTilde => ("Q-tilde", "{Q̃}"),
            Id::PHat => ("P-hat", "{P̂}"),
            Id::QHat => ("Q-hat", "{Q̂}"),
            Id::Errors => ("E", "{E_P}"),
            Id::Z1 => ("Z1", "{Z₁}"),
            Id::Z2 => ("Z2", "{Z₂}"),
            Id::Lower => ("lower", "Ĉ lower"),
            Id::A2 => ("A2", "{Ã₂}"),
            Id::S => ("S-read", "{S}"),
            Id::YPrime => ("Y-prime", "{Y′}"),
            Id::Upper => ("upper", "Ĉ upper"),
            Id::A1 => ("A1", "{Ã₁}"),
            Id::Rows => ("rows", "Ĉ"),
            Id::UTilde => ("U-tilde", "{Ũ}"),
            Id::Candidate(FoundBy::Round) => ("m", "{m̃}"),
            Id::Candidate(FoundBy::Search) => ("m-joint", "{m̃}"),
            Id::Words(FoundBy::Round) => ("words", "As text"),
            Id::Words(FoundBy::Search) => ("words-joint", "As text"),
            Id::Check(FoundBy::Round) => ("check", "The check"),
            Id::Check(FoundBy::Search) => ("check-joint", "The check"),
            Id::Graph => ("graph", "Who agrees"),
            Id::Agreement => ("agreement", "Agreement"),
            Id::Equations => ("equations", "Equations"),
            Id::Locator => ("locator", "σ(x_j)"),
            Id::LostVector => ("g-lost", "{g_f}"),
            Id::HelperSymbols => ("h", "{h}"),
            Id::CorrectedHelperSymbols => ("h-hat", "{ĥ}"),
            Id::Projection => ("projection", "g_fᵀU"),
            Id::Rebuilt => ("rebuilt", "y_f"),
            Id::Traffic => ("traffic", "Symbols moved"),
            Id::Updated(_) => ("C", "{C}"),
            Id::Costs => ("costs", "Symbols rewritten"),
            Id::Sums => ("sums", "Sums"),
            Id::Products => ("products", "Products"),
            Id::Powers => ("powers", "Powers"),
            Id::Votes => ("counts", "Corrections"),
            Id::Liar => ("liar", "Liar"),
            Id::Changes => ("changes", "Changes"),
            Id::Working(_) => ("working", "Equations"),
            Id::Proposals(_) => ("proposals", "What each pair proposes"),
            Id::TrafficForAFile => ("file-traffic", "Moved by a repair of the file"),
            Id::StorageForAFile => ("file-storage", "Stored for the file"),
            Id::NodesForALiar => ("nodes-needed", "Nodes needed to outvote a liar"),
            Id::LiarsByRows(_) => ("liars-located", "Liars that can be located"),
        }
    }

    pub fn name(self) -> String {
        match self {
            Id::Updated(generator) => format!("C-{generator}"),
            Id::Working(derived) => format!("working-{derived:?}"),
            _ => self.names().0.into(),
        }
    }

    pub fn title(self) -> &'static str {
        self.names().1
    }

    pub fn at(self, row: usize, column: usize) -> Cell {
        Cell { of: self, row, column }
    }

    pub fn row(self, row: usize, columns: std::ops::Range<usize>) -> impl Iterator<Item = Cell> {
        columns.map(move |column| self.at(row, column))
    }

    pub fn column(self, rows: std::ops::Range<usize>, column: usize) -> impl Iterator<Item = Cell> {
        rows.map(move |row| self.at(row, column))
    }
}

/// A cell, by its row and column in a figure. Those can differ from the labels that are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell {
    /// The figure that the cell is in.
    pub of: Id,
    pub row: usize,
    pub column: usize,
}
