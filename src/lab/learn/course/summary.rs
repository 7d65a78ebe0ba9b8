//! What the lessons add up to: six questions, each with its answer and the page whose picture shows it.
//!
//! The words are markup, which `lab/text/markup.rs` defines. The lesson that `shown_at` names explains their
//! symbols.

pub struct Takeaway {
    pub question: &'static str,
    pub answer: &'static str,
    /// A lesson's id, and the index of one of its pages.
    pub shown_at: (&'static str, usize),
}

pub const TAKEAWAYS: [Takeaway; 6] = [
    Takeaway {
        question: "Why is repair cheap?",
        answer: "The newcomer needs only the row g_fᵀU, which has d unknowns. One symbol from each of d helpers gives d equations.",
        shown_at: ("repair", 1),
    },
    Takeaway {
        question: "Why is symmetry needed?",
        answer: "A repair finds a row, and the node held a column. They are equal only if the blocks of U are symmetric. Symmetry also lets the collector separate the blocks.",
        shown_at: ("repair", 3),
    },
    Takeaway {
        question: "Why is a row of P a codeword?",
        answer: "Every entry is the same α unknowns times a node’s vector, as on a line or a curve. So any α entries fix the row.",
        shown_at: ("codeword", 5),
    },
    Takeaway {
        question: "How is a liar found?",
        answer: "Two spare points outvote a wrong one. The error is a curve too, with few zeros, so at least v + 2 rows correct it.",
        shown_at: ("liar", 4),
    },
    Takeaway {
        question: "Why are updates cheap?",
        answer: "They are cheaper than with a G that has no zeros: each 0 spares a node. A row of G has α − 1 zeros. With one more, some α entries would not fix a row of P.",
        shown_at: ("updates", 1),
    },
    Takeaway {
        question: "MSR or MBR?",
        answer: "MSR stores the least, and MBR moves the least in a repair. Choose by whether storage or the network is scarce.",
        shown_at: ("choice", 1),
    },
];
