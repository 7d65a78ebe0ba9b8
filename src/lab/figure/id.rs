//! The names of the figures, and of their cells.

use crate::Generator;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Id {
    Message,
    U,
    G,
    C,
    Y,
    /// Ḡᵀ for MSR and G_k for MBR, at the nodes of the round.
    Vectors,
    Delta,
    Product,
    PTilde,
    QTilde,
    PHat,
    QHat,
    Errors,
    Z1,
    Z2,
    Lower,
    A2,
    /// The lower block of an MBR code's G, at the nodes of the round.
    S,
    YPrime,
    Upper,
    A1,
    Rows,
    UTilde,
    Candidate(FoundBy),
    /// A candidate read as text.
    Words(FoundBy),
    Check(FoundBy),
    Graph,
    Agreement,
    Equations,
    Locator,
    LostVector,
    HelperSymbols,
    CorrectedHelperSymbols,
    Projection,
    Rebuilt,
    Traffic,
    /// C after an update under this generator.
    Updated(Generator),
    Costs,
    Sums,
    Products,
    Powers,
    Votes,
    Liar,
    /// Which stored symbols an update changes, as an exercise asks for them.
    Changes,
    Working(Derived),
    /// What each choice of entries proposes for this row of P̃.
    Proposals(usize),
    /// MSR beside MBR, for one file.
    TrafficForAFile,
    StorageForAFile,
    NodesForALiar,
    /// How many liars can be located by one row, two rows, and so on up to this many.
    LiarsByRows(usize),
}

/// What a set of equations derives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Derived {
    StoredSymbol { row: usize, node: usize },
    HelperSymbols,
    Projection,
    RebuiltColumn,
    MirroredPair,
    RowOfP(usize),
    SpreadOfLie,
    Block,
    LowerRow,
    Subtraction,
    UpperRow,
}

/// Which part of the decoder found a candidate message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FoundBy {
    Round,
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
    pub of: Id,
    pub row: usize,
    pub column: usize,
}
