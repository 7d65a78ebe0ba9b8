//! What each symbol and term on the page means.

/// Each term, and its tooltip. Markup refers to a term by putting it in braces, as in `{α}`.
pub const TERMS: &[(&str, &str)] = &[
    ("n", "The number of nodes that store the message."),
    ("k", "Any k honest nodes are enough to rebuild the message."),
    ("d", "Any d honest nodes are enough to repair a lost one."),
    ("m", "The bits in a symbol. Arithmetic is in GF(2^m), where adding is XOR."),
    ("α", "The number of symbols that each node stores."),
    ("B", "The number of symbols in the message."),
    ("MSR", "Minimum storage regenerating: nodes store as little as any code allows."),
    ("MBR", "Minimum bandwidth regenerating: a repair moves no more than the node stores."),
    ("Δ", "A diagonal matrix that gives each node its own non-zero number λ."),
    ("λ", "A node’s own number: its entry on the diagonal of Δ."),
    ("γ", "A non-zero factor on all of Δ: node j has λ = γ·(a^j)^α."),
    ("U", "The message, laid out in symmetric blocks."),
    ("G", "The generator: a fixed, public matrix with a column for each node."),
    ("C", "U times G. Node j stores column j."),
    ("Z₁", "The first symmetric block of U."),
    ("Z₂", "The second symmetric block of U."),
    ("Ḡ", "The top α rows of G. A round uses only the columns of the nodes that it has read."),
    ("A₁", "The symmetric k × k block of U."),
    ("A₂", "The (d − k) × k block of U, which appears again transposed."),
    ("Ã₁", "The collector’s estimate of A₁."),
    ("Ã₂", "The collector’s estimate of A₂."),
    ("Ũ", "The collector’s estimate of U."),
    ("G_k", "The top k rows of G. A round uses only the columns of the nodes that it has read."),
    ("S", "The last d − k rows of G."),
    ("Y", "The columns of the nodes that have answered, lies included."),
    ("Y′", "The top k rows of Y, with A₂’s share taken out."),
    ("ḠᵀY", "Entry (i, j) is node i’s column of Ḡ times what node j sent."),
    ("P̃", "The estimate of P = ḠᵀZ₁Ḡ. A liar can spoil only its own row and its own column."),
    ("Q̃", "The estimate of Q = ḠᵀZ₂Ḡ. A liar can spoil only its own row and its own column."),
    ("P̂", "P̃ after each row has been corrected on its own."),
    ("Q̂", "Q̃ with the corrections that follow from those of P̃."),
    ("E_P", "P̂ + P̃: the corrections. Each is one row’s vote against one column."),
    ("m̃", "The message that this round decodes to. It may be false until it is checked."),
    ("v", "How many liars this round can correct: half the nodes read beyond k, rounded down."),
    ("g_f", "The lost node’s own vector: its column of Ḡ (MSR) or of G (MBR). It is public."),
    ("h", "The single symbols that the helpers send."),
    ("ĥ", "h after it has been corrected."),
    ("p", "The chance that a node lies, each on its own."),
    ("η", "The most non-zero entries in a row of the paper’s G, over that of another generator."),
    ("vector", "A node’s column of Ḡ (MSR) or of G (MBR), written g. It is public."),
    ("collector", "Whoever wants the message back. It knows only what the nodes send it."),
    ("newcomer", "The empty node that takes a lost one’s place."),
    (
        "digest",
        "A short fingerprint, noted when the data is stored and kept where no node can change it. \
         No one can find other data with the same one.",
    ),
    ("CRC", "A checksum against accidents. It is linear, so a liar can aim at it."),
    ("hash", "A fingerprint that is stored with the data, as the message’s last symbols."),
    (
        "stripe",
        "B bytes of a file, which are coded as one message. Each node stores α bytes for it.",
    ),
    ("helper", "A node that sends one symbol toward a repair."),
    (
        "dropped",
        "With d > 2k − 2 the code is a longer one whose last nodes always store zeros, and so need \
         not exist.",
    ),
    (
        "codeword",
        "A row that the code can make. A few of its entries fix all the others, so spare ones can \
         outvote a wrong one.",
    ),
    ("clique", "A set of nodes in which every two agree."),
    ("erasures", "Symbols that are known to be missing. Each uses up one syndrome; an error, two."),
    (
        "syndromes",
        "Parity checks of a row. They are 0 for a codeword, and depend only on its errors.",
    ),
    ("locator", "A polynomial whose roots are the points x of the nodes that are wrong."),
    (
        "floor",
        "If any k nodes give the message, two messages must differ on at least n − k + 1 nodes.",
    ),
];

/// The tooltip of a term. A long term matches in any letter case, so that it can start a sentence. A short
/// one may be a mathematical symbol, and must match exactly.
pub fn meaning(term: &str) -> Option<&'static str> {
    let is = |name: &str| name == term || (term.len() > 4 && name.eq_ignore_ascii_case(term));
    TERMS.iter().find(|(name, _)| is(name)).map(|&(_, meaning)| meaning)
}
