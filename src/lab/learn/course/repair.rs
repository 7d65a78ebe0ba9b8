//! The lesson on repair: why one symbol from each helper is enough to rebuild a lost node.
//!
//! The nodes store the columns of U × G. U holds the message in two symmetric blocks, Z₁ and Z₂, and G is
//! public. Each node has a public vector and a public number λ. g_f is the lost node's vector, and
//! `Id::Projection` is the row g_fᵀU that the newcomer solves for.
//!
//! `Page`, in `learn/page.rs`, explains the fields. Markup such as `{new:…}` and `_x` is defined in
//! `lab/text/markup.rs`, and values such as `<k>` in `learn/questions/values.rs`.

use super::prelude::*;

/// The defaults of this lesson's pages, which show a repair's figures and no nodes.
const REPAIRING: Page =
    Page { operation: OperationKind::Repair, parts: StageParts::FIGURES, ..Page::BLANK };

pub const REPAIR: Lesson = Lesson {
    id: "repair",
    title: "Repairing a node",
    teaches: "Why one symbol from each helper is enough, and what goes wrong without symmetry.",
    pages_in_released_links: 3,
    pages: &[
        Page {
            case: msr_example!("step=1"),
            parts: StageParts::RECEIVER,
            shows: &[
                input(Id::LostVector),
                input(Id::Y).preceded_by(Dot),
                result(Id::HelperSymbols).preceded_by(Equals),
                working(Derived::HelperSymbols),
                lookup(Id::Products),
            ],
            titles: &[(Id::Y, "Helpers")],
            text: "Node <lost> has failed, but its vector, {new:g_f} (f for failed), is public. Each helper multiplies its own \
                   column by g_f, entry by entry, and sends only the sum. These sums are {new:h}.",
            ask: "Which symbol does node 3 send?",
            question: Question::Cell { of: Id::HelperSymbols, row: 0, column: 2 },
            hint: "Look up 3·4 and 2·2, and add them with no carry.",
            conclusions: &[
                "One symbol from each of <d> helpers. That is all the traffic of this repair.",
            ],
            ..REPAIRING
        },
        Page {
            case: msr_example!("step=3"),
            shows: &[
                input(Id::LostVector),
                input(Id::U).preceded_by(Dot),
                input(Id::G).preceded_by(Times),
                input(Id::CorrectedHelperSymbols).preceded_by(Arrow),
            ],
            shows_once_solved: &[
                result(Id::Projection).preceded_by(Arrow),
                working(Derived::Projection),
            ],
            titles: &[(Id::CorrectedHelperSymbols, "h")],
            text: "A helper holds U times its own column of G. So what it sent is g_fᵀU times that column. The row g_fᵀU is \
                   the same for every helper. It is as wide as U, and we call its unknown entries u_0, u_1 and so on.",
            ask: "How many unknowns does the newcomer have to find?",
            question: Question::UnknownsOfRepair,
            hint: "The row is multiplied by a column of G, so it has as many entries as that column.",
            conclusions: &[
                "<answer> unknowns, and each helper’s symbol is one equation. G is chosen so that any <d> of these can be solved. This is why repair is cheap: the newcomer \
                 solves for one row of <answer>, and never for the <B> symbols of the message.",
            ],
            ..REPAIRING
        },
        Page {
            case: msr_example!("step=4"),
            shows: &[
                input(Id::Projection),
                result(Id::Rebuilt).preceded_by(Arrow),
                working(Derived::RebuiltColumn),
                lookup(Id::Products),
            ],
            titles: &[(Id::Rebuilt, "Rebuilt")],
            text: "The row has two halves, g_fᵀZ₁ and g_fᵀZ₂. Node <lost> held the column Z₁g_f + λ·Z₂g_f, with λ = <λ>. \
                   So the newcomer adds λ times the second half to the first, and stores the result as a column.",
            ask: "Why does the row g_fᵀZ₁ have the same entries as the column Z₁g_f?",
            question: Question::Choice { right: 2, of: Id::Rebuilt, lit: &[] },
            options: &[
                (
                    "That holds for every square matrix",
                    "The row mixes the rows of Z₁, and the column mixes its columns.",
                ),
                ("Every node knows g_f", "Knowing g_f does not make the two products equal."),
                ("Z₁ equals its transpose", ""),
            ],
            hint: "The transpose of g_fᵀZ₁ is Z₁ᵀg_f.",
            conclusions: &[
                "Both blocks are symmetric. So this is exactly what node <lost> held, and no one had to see the message.",
            ],
            ..REPAIRING
        },
        Page {
            case: msr_example!("step=4"),
            // The cell's mirror holds 4, so the block starts symmetric.
            picture: Some(|| Picture::Asymmetry(4)),
            text: "Is symmetry really needed? Here you can set the lower left cell of Z₁ apart from its mirror. The nodes store \
                   the new U × G, and node <lost> is repaired just as before.",
            ask: "Break the symmetry, and compare the rebuilt column with the lost one.",
            question: Question::BreakSymmetry,
            hint: "Pick any value but 4.",
            conclusions: &[
                "The newcomer still finds the row g_fᵀU. But that row mixes the rows of Z₁, and the lost node mixed its \
                 columns. Only in a symmetric block do those agree.",
            ],
            ..REPAIRING
        },
    ],
};
