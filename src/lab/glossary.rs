//! What each symbol on the page means, and the markup of the page's own sentences.
//!
//! `{α}` is a term that explains itself, `_x` a subscript and `^5` a superscript.

const TERMS: &[(&str, &str)] = &[
    ("n", "The number of nodes that store the message."),
    ("k", "Any k honest nodes are enough to rebuild the message."),
    ("d", "Any d honest nodes are enough to repair a lost one."),
    ("m", "The bits in a symbol. Arithmetic is in GF(2^m), where adding is XOR."),
    ("α", "The number of symbols that each node stores."),
    ("B", "The number of symbols in the message."),
    ("MSR", "Minimum storage regenerating: nodes store as little as any code allows."),
    ("MBR", "Minimum bandwidth regenerating: a repair moves no more than the node stores."),
    (
        "Δ",
        "A diagonal matrix that gives each node its own non-zero number λ. Those tell Z₁’s share from Z₂’s.",
    ),
    ("λ", "A node’s entry on the diagonal of Δ."),
    ("γ", "A non-zero factor on all of Δ: node j has λ = γ·(a^j)^α."),
    ("U", "The message, laid out in symmetric blocks."),
    ("G", "The generator matrix. Its rows span a Reed–Solomon code."),
    ("C", "U times G. Node j stores column j."),
    ("Z₁", "The first symmetric block of U."),
    ("Z₂", "The second symmetric block of U."),
    ("Ḡ", "The top α rows of G. They generate a Reed–Solomon code of dimension α."),
    ("A₁", "The symmetric k × k block of U."),
    ("A₂", "The (d − k) × k block of U, which appears again transposed."),
    ("Ã₁", "The decoder’s estimate of A₁."),
    ("Ã₂", "The decoder’s estimate of A₂."),
    ("G_k", "The top k rows of G. They generate a Reed–Solomon code of dimension k."),
    ("S", "The last d − k rows of G."),
    ("Y", "The columns of the nodes asked so far, lies included."),
    ("Y′", "The top k rows of Y, with A₂’s share taken out."),
    ("ḠᵀY", "Entry (i, j) is node i’s column of Ḡ times what node j sent."),
    ("P̃", "The estimate of P = ḠᵀZ₁Ḡ. A liar spoils its own row and its own column."),
    ("Q̃", "The estimate of Q = ḠᵀZ₂Ḡ. It is wrong in the same rows and columns as P̃."),
    ("P̂", "P̃ after each row has been corrected on its own."),
    ("E_P", "P̂ + P̃: the corrections. They pile up in a liar’s column."),
    ("m̃", "The message that this round decodes to. It may be false until it is checked."),
    ("j", "The number of nodes that have answered."),
    ("v", "How many liars this round can correct: half of j − k, rounded down."),
    ("ℓe", "The number of columns of E_P with at least v + 2 corrections: the liars."),
    ("ℓc", "The number of columns of E_P with at most v corrections: the trusted nodes."),
    ("g_f", "The lost node’s column of Ḡ (MSR) or of G (MBR). It is public."),
    ("p", "The chance that a node lies, each on its own."),
    (
        "η",
        "The most non-zero entries in a row of the paper’s G, over the same for another generator.",
    ),
    (
        "digest",
        "A cryptographic fingerprint, kept apart from the nodes. No one can find other data with the same one.",
    ),
    ("helper", "A node that sends one symbol toward a repair."),
    (
        "dropped",
        "With d > 2k − 2 the code is a longer one whose last nodes always store zeros, and so need not exist.",
    ),
    ("clique", "A set of nodes in which every two agree."),
    (
        "erasures",
        "Symbols that are known to be missing. Each uses up one syndrome; an error uses up two.",
    ),
    (
        "syndromes",
        "Parity checks of the row. They are all 0 for a codeword, and depend only on what is wrong.",
    ),
    ("locator", "A polynomial whose roots are the points x of the nodes that are wrong."),
];

pub fn meaning(term: &str) -> Option<&'static str> {
    let is = |name: &str| name == term || (term.len() > 4 && name.eq_ignore_ascii_case(term));
    TERMS.iter().find(|(name, _)| is(name)).map(|&(_, meaning)| meaning)
}

#[derive(Debug, PartialEq, Eq)]
pub enum Span<'a> {
    Text(&'a str),
    /// A letter, and the combining mark over it.
    Accented(&'a str, char),
    Subscript(&'a str),
    Superscript(&'a str),
    Term(&'a str),
}

pub fn spans(mut markup: &str) -> Vec<Span<'_>> {
    let mut spans = Vec::new();
    while let Some((at, sign)) =
        markup.char_indices().find(|(_, c)| matches!(c, '{' | '_' | '^' | '\u{302}' | '\u{303}'))
    {
        let (before, after) = (&markup[..at], &markup[at + sign.len_utf8()..]);
        let digits = after.bytes().take_while(u8::is_ascii_digit).count();
        let script = &after
            [..if digits > 0 { digits } else { after.chars().next().map_or(0, char::len_utf8) }];
        let (text, span, rest) = match sign {
            '{' => {
                let (term, rest) = after.split_once('}').unwrap_or((after, ""));
                (before, Span::Term(term), rest)
            }
            '_' => (before, Span::Subscript(script), &after[script.len()..]),
            '^' => (before, Span::Superscript(script), &after[script.len()..]),
            _ => {
                let (text, letter) =
                    before.split_at(before.char_indices().next_back().map_or(0, |(at, _)| at));
                (text, Span::Accented(letter, sign), after)
            }
        };
        spans.extend([Span::Text(text), span]);
        markup = rest;
    }
    spans.push(Span::Text(markup));
    spans.retain(|span| *span != Span::Text(""));
    spans
}

/// The markup as plain text.
pub fn plain(markup: &str) -> String {
    markup.replace(['{', '}'], "")
}
