//! The lesson on how the paper's MSR decoder gets the message back when no node lies.
//!
//! The message fills two symmetric blocks, Z₁ and Z₂. The decoder separates what it reads into a matrix P,
//! which depends only on Z₁, and a matrix Q, which depends only on Z₂. P̃ and Q̃ are P and Q before any
//! correction.
//!
//! `Page`, in `learn/page.rs`, explains the fields. Markup such as `{new:…}` and `_x` is defined in
//! `lab/text/markup.rs`, and values such as `<k>` in `learn/questions/values.rs`.

use super::prelude::*;

/// The defaults of this lesson's pages, which show figures and no nodes.
const DECODING: Page = Page { parts: StageParts::FIGURES, ..Page::BLANK };

pub const SYMMETRY: Lesson = Lesson {
    id: "symmetry",
    title: "Getting the message back",
    teaches: "How the collector separates the two blocks, two equations at a time.",
    pages_in_released_links: 5,
    pages: &[
        Page {
            case: msr_example!("step=1"),
            parts: StageParts::RECEIVER,
            shows: &[
                input(Id::Vectors),
                input(Id::Y).preceded_by(Times),
                result(Id::Product).preceded_by(Equals),
                lookup(Id::Products),
            ],
            text: "The collector reads <k> nodes, and sets their columns side by side as {new:Y}. Each column mixes Z₁ with Z₂. \
                   To separate them, it multiplies every column by the vector of every node that it has read. That gives a \
                   square, {new:ḠᵀY}.",
            ask: "Which symbol goes in the empty cell?",
            question: Question::Cell { of: Id::Product, row: 0, column: 1 },
            hint: "It is the lit row times the lit column: 3·1 + 2·2.",
            conclusions: &["Cell (i, j) is always node i’s vector times what node j sent."],
            ..DECODING
        },
        Page {
            case: msr_example!("step=2"),
            shows: &[result(Id::Product), input(Id::Delta)],
            titles: &[(Id::Delta, "λ")],
            text: "Node j holds Z₁g_j + λ_j·Z₂g_j. So cell (i, j) is a sum of two parts. The part from Z₁ is {new:P}_i_j = \
                   g_iᵀZ₁g_j. The part from Z₂ is λ_j times {new:Q}_i_j = g_iᵀZ₂g_j. P and Q are symmetric, because Z₁ and \
                   Z₂ are.",
            ask: "Cell (0, 1) is P_01 + λ_1·Q_01. What is its mirror, cell (1, 0)?",
            question: Question::Choice { right: 1, of: Id::Product, lit: &[(0, 1), (1, 0)] },
            options: &[
                (
                    "P_01 + λ_1·Q_01 again",
                    "Then the two lit cells would be equal. Whose column is cell (1, 0) in?",
                ),
                ("P_01 + λ_0·Q_01", ""),
                ("Q_01 + λ_0·P_01", "It is always the part from Z₂ that is multiplied by λ."),
            ],
            hint: "It comes from node 0’s column. Swapping i and j changes neither P nor Q.",
            conclusions: &[
                "The same two unknowns, with another λ. So a mirrored pair of cells is two equations for P and Q.",
            ],
            ..DECODING
        },
        Page {
            case: msr_example!("step=2"),
            shows: &[
                input(Id::Product),
                input(Id::Delta),
                result(Id::PTilde).preceded_by(Arrow),
                result(Id::QTilde),
                working(Derived::MirroredPair),
                lookup(Id::Products),
            ],
            titles: &[(Id::Delta, "λ")],
            text: "Add the two equations. P + P is 0, so only Q is left, and a division gives it. P then follows from either \
                   cell. The results are written {new:P̃} and {new:Q̃}: the ~ says that they are only as good as what the \
                   nodes sent.",
            ask: "What is Q for this pair?",
            question: Question::Cell { of: Id::QTilde, row: 0, column: 1 },
            hint: "Work out both brackets. Then find which symbol times the second gives the first.",
            conclusions: &[
                "Every other pair is solved in the same way. The diagonal has no mirror, so it stays unknown for now.",
            ],
            ..DECODING
        },
        Page {
            case: msr_example!("step=5"),
            shows: &[
                input(Id::PHat),
                input(Id::Vectors),
                result(Id::Z1).preceded_by(Arrow),
                working(Derived::Block),
            ],

            titles: &[(Id::PHat, "P")],
            text: "The next lesson shows how the diagonal is found. For this message it happens to be all 0. Take the corner of P that belongs to \
                   nodes 0 and 1. It is Z₁ with their two vectors multiplied on each side. Multiplying by the inverses on \
                   both sides leaves Z₁. Q gives Z₂ in the same way.",
            ask: "Why does the collector take a corner of exactly two nodes?",
            question: Question::Choice { right: 0, of: Id::PHat, lit: &[] },
            options: &[
                ("Z₁ is 2 × 2, so it takes two vectors to make an invertible square", ""),
                (
                    "Only nodes 0 and 1 hold any part of Z₁",
                    "Every node holds Z₁g + λ·Z₂g. Any two would do.",
                ),
                (
                    "One node gives Z₁, and the other gives Z₂",
                    "P has no part of Z₂ in it: that went to Q.",
                ),
            ],
            hint: "Count the entries of a vector.",
            conclusions: &[
                "The upper triangle of Z₁ reads 0, 4, 0: the first half of the combination. Z₂ gives the rest. So any \
                 <k> nodes give the whole message back.",
            ],
            ..DECODING
        },
        Page {
            case: msr_example!("step=2"),
            parts: StageParts::RECEIVER,
            shows: &[input(Id::Product), result(Id::PTilde).preceded_by(Arrow)],
            text: "One more look at P̃, because it matters when a node sends wrong symbols. Each cell of P̃ comes from one \
                   mirrored pair of ḠᵀY. Each column of ḠᵀY comes from one node.",
            ask: "Whose symbols does the lit cell of P̃ depend on?",
            question: Question::Choice { right: 1, of: Id::PTilde, lit: &[(0, 2)] },
            options: &[
                ("Node 2’s only", "That gives cell (0, 2) of ḠᵀY. But its mirror is needed too."),
                ("Those of nodes 0 and 2", ""),
                (
                    "Those of all three nodes",
                    "Column 1 of ḠᵀY holds neither cell (0, 2) nor cell (2, 0).",
                ),
            ],
            hint: "Its pair is cell (0, 2) and cell (2, 0). In which columns are those?",
            conclusions: &[
                "Each cell depends on just two nodes. So a faulty node can spoil only its own row and column.",
            ],
            ..DECODING
        },
    ],
};
