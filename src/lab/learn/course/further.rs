//! The lessons after the core ones: updates, checks, and the decoders before and after the paper's.
//!
//! `Page`, in `learn/page.rs`, explains the fields. Markup such as `{new:…}` and `_x` is defined in
//! `lab/text/markup.rs`, and values such as `<k>` in `learn/questions/values.rs`.

use super::prelude::*;
use crate::lab::learn::pictures::field_line::ROW;

/// The defaults of the pages on updates.
const UPDATING: Page =
    Page { operation: OperationKind::Update, parts: StageParts::FIGURES, ..Page::BLANK };
/// The link of a code with 20 nodes, whose update changes symbol 0 of the message.
const LARGE_CODE: &str = "kind=msr&n=20&k=10&d=18&position=0";

pub const UPDATES: Lesson = Lesson {
    id: "updates",
    title: "Cheap updates",
    teaches: "An update costs a regenerating code more than a plain one. Each zero in G spares a node.",
    pages_in_released_links: 4,
    pages: &[
        Page {
            case: msr_example!("position=0"),
            parts: StageParts::NODES,
            shows: &[input(Id::U), result(Id::G).preceded_by(Times)],
            shows_once_solved: &[result(Id::C).preceded_by(Equals)],
            hides_marks_of: &[Id::G],
            text: "An update changes one symbol of the message. Changing the amber cell of U adds a multiple of the lit row of \
                   G to one row of C. Wherever that row of G has a 0, the node has nothing to rewrite.",
            ask: "How many stored symbols does this update rewrite?",
            question: Question::SymbolsRewritten,
            hint: "Count the entries of the lit row that are not 0.",
            conclusions: &[
                "The 0 spares node 4. With no zeros in G, the same update would touch all \
                 five nodes. Why not give G more zeros, then?",
            ],
            ..UPDATING
        },
        Page {
            case: msr_example!("schedule=once&step=3"),
            parts: StageParts::FIGURES,
            shows: &[input(Id::G), working(Derived::OneMoreZero(ROW))],
            text: "Suppose that row 0 of G had a 0 at node 2 as well. The vectors of nodes 2 and 4 would be (0,\u{a0}6) and \
                   (0,\u{a0}1). Now the collector reads nodes 2, 3 and 4. It must solve row 3 of P from the two entries \
                   beside the diagonal.",
            ask: "What would the second 0 cost the collector?",
            question: Question::Choice { right: 1, of: Id::G, lit: &[] },
            options: &[
                (
                    "Nothing: it still has two equations",
                    "Compare the first line with the last. Is u_0 in either?",
                ),
                ("It could not find u_0", ""),
                ("It could not find u_1", "Node 4’s equation gives u_1 directly."),
            ],
            hint: "Which unknown is multiplied by 0 in both equations?",
            conclusions: &[
                "The top left cell of Z₁ would then reach only one of these three nodes, mixed with that of Z₂, and be \
                 lost. In general, α zeros in a row give α equations without u_0. So α − 1 zeros is the most, and our G \
                 has that many in every row.",
            ],
            ..Page::BLANK
        },
        Page {
            case: LARGE_CODE,
            shows: &[result(Id::G)],
            hides_marks_of: &[Id::G],
            text: "The saving grows with the code. Here α = <α>, and the zeros of G make two blocks. The textbook generator, \
                   {new:Vandermonde}, has no zeros, so the same update would touch all <n> nodes.",
            ask: "A row of this G has α − 1 zeros. How many nodes does it touch?",
            question: Question::RowWeight,
            hint: "Subtract the zeros from the <n> nodes.",
            conclusions: &[
                "<answer> against <n>, a ratio called {new:η}. Most symbols have a mirror cell too, so an update \
                 rewrites <systematic mean> symbols on average, against <vandermonde mean>.",
            ],
            ..UPDATING
        },
        Page {
            case: LARGE_CODE,
            parts: StageParts::NODES,
            shows_once_solved: &[result(Id::Costs)],
            shows: &[input(Id::Message)],
            text: "How cheap could any update be? Any k = <k> of these <n> nodes give the message. So if <k> nodes were left as \
                   they are, those would still give the old message.",
            ask: "What is the fewest nodes that an update can touch?",
            question: Question::FewestNodesUpdated,
            hint: "At most k − 1 may be left alone.",
            conclusions: &[
                "That is the {new:floor} for any code. More zeros cannot take our 12 nodes down to it. The bars Direct and \
                 Tuned are other ways to fill U, in which changes cancel. Tuned rewrites <tuned mean> symbols on average.",
            ],
            ..UPDATING
        },
    ],
};

/// The defaults of a page where the reader picks a check that the liars cannot fool.
const CHECKING: Page = Page {
    control: Some(Control::Check),
    shows: &[
        result(Id::Words(FoundBy::Round)),
        result(Id::Check(FoundBy::Round)).preceded_by(Arrow),
    ],
    question: Question::Recover,
    ..Page::BLANK
};

pub const INTEGRITY: Lesson = Lesson {
    id: "integrity",
    title: "What a check promises",
    teaches: "The decoder is only as safe as the check that tells it to read on.",
    pages_in_released_links: 3,
    pages: &[
        Page {
            case: msr_example!("faults=0:1.4&check=none&step=end"),
            shows: &[input(Id::Y)],
            shows_once_solved: &[
                result(DECODED).preceded_by(Arrow),
                input(Id::Message).preceded_by(NotEquals),
            ],
            text: "Any k columns decode to some message. Here node 0 lies, and the collector has no check.",
            ask: "What will the collector do?",
            question: Question::Outcome,
            options: &[
                ("Return the true message", "It has no spare node with which to outvote the lie."),
                ("Return a false one", ""),
                ("Give up", "With exactly k nodes, every row fits a line. Nothing looks wrong."),
            ],
            hint: "What would tell it to read more nodes?",
            conclusions: &[
                "Two honest nodes were never asked. Only a check makes the collector read on.",
            ],
            ..Page::BLANK
        },
        Page {
            case: "kind=msr&n=12&k=4&d=6&m=8&text=At noon&faults=1:forge&check=crc&symbols=2&truth=1&step=end",
            text: "Symbols are bytes here, and the message is “At noon”. A check can be stored in the message’s last symbols. \
                   A {new:CRC} is a weighted sum that catches accidents, but node 1 has solved for a lie that keeps the sum \
                   right. A {new:hash} is a fingerprint that cannot be solved for.",
            ask: "Pick a check that one node cannot fool.",
            hint: "It must not be a sum.",
            conclusions: &[
                "Now the false message is refused, and the collector reads on until it has the true one.",
            ],
            ..CHECKING
        },
        Page {
            case: "kind=msr&n=12&k=4&d=6&m=8&text=At noon&faults=0:collude,1:collude,2:collude,3:collude&check=hash&symbols=4\
                   &truth=1&step=end",
            text: "A hash that is stored with the data shows only that the two match. These k nodes have agreed on another \
                   message, and have given it its own hash.",
            ask: "Pick the check that they cannot fool.",
            hint: "It must be kept where they cannot reach it.",
            conclusions: &[
                "They cannot change a digest that is kept apart, or find another message that has it.",
            ],
            ..CHECKING
        },
    ],
};

/// The lesson on the decoder from before the paper, which corrects the stored rows directly.
pub const EARLIER_DECODER: Lesson = Lesson {
    id: "earlier",
    title: "What the paper improved",
    teaches: "The earlier decoder needs d + 2 nodes to outvote a liar, where the paper’s needs k + 2.",
    pages_in_released_links: 0,
    pages: &[
        Page {
            parts: StageParts::FIGURES,
            shows: &[
                input(Id::U),
                input(Id::G).preceded_by(Times),
                result(Id::C).preceded_by(Equals),
            ],
            shows_once_solved: &[result(Id::NodesForALiar)],
            text: "Why go to the trouble of P and Q? A row of C is a codeword already. An earlier decoder simply corrects those \
                   rows, and solves each for a row of U, which it calls {new:Ũ}. But a row of U has d = <d> unknowns.",
            ask: "How many nodes must the earlier decoder read to outvote one liar?",
            question: Question::NodesForEarlierDecoder,
            hint: "<d> points fix the row. How many spare points does a liar need?",
            conclusions: &[
                "<answer>, and there are only <n>. The paper’s decoder uses symmetry to split the rows into shorter ones, \
                 and needs only k + 2.",
            ],
            ..Page::BLANK
        },
        Page {
            case: msr_example!("faults=0:1.4&decoder=earlier&step=end"),
            control: Some(Control::Decoder),
            shows: &[
                result(DECODED),
                result(Id::Check(FoundBy::Round)).preceded_by(Arrow),
                input(Id::NodesForALiar),
            ],
            text: "Here is the earlier decoder on our example. The first round’s message fails the check. The decoder would now \
                   need six nodes, so it gives up, with two honest nodes unread.",
            ask: "Switch to the paper’s decoder, on the same fault.",
            question: Question::Recover,
            hint: "Use the menu under the question.",
            conclusions: &[
                "Five nodes are enough. The Experiments tab measures the difference, when each node lies with a chance \
                 {new:p}.",
            ],
            ..Page::BLANK
        },
    ],
};

/// The lesson on the decoder that uses all rows together, and so can find more liars than the paper's.
pub const JOINT: Lesson = Lesson {
    id: "joint",
    title: "Past the paper: joint decoding",
    teaches: "All rows share the same liars, so together they can find more than any one row can.",
    pages_in_released_links: 2,
    pages: &[
        Page {
            case: "kind=mbr&n=12&k=4&d=6&m=8&faults=0:all,2:all,3:all,6:all,7:all,9:all,10:all&schedule=once&truth=1&step=end",
            control: Some(Control::Decoder),
            shows: &[input(Id::LiarsByRows(1))],
            shows_once_solved: &[result(Id::Graph)],
            text: "Seven of these twelve nodes lie. One row has 8 spare points, so the paper’s decoder is sure only up to four. \
                   A {new:joint decoder} tests whole nodes against each other instead. U is symmetric, so for two honest nodes \
                   g_i times column j equals g_j times column i.",
            ask: "Switch to the joint decoder, on the same faults.",
            question: Question::Recover,
            hint: "Use the menu under the question.",
            conclusions: &[
                "A line joins each two nodes that agree. Honest nodes all agree, so they form a {new:clique}, and a liar \
                 seldom agrees with anyone. Any k nodes of the clique give the message.",
            ],
            ..Page::BLANK
        },
        Page {
            case: "kind=msr&n=12&k=4&d=6&m=8&faults=0:all,2:all,3:all,6:all,7:all,9:all&decoder=joint&schedule=once&truth=1&step=end",
            shows: &[input(Id::LiarsByRows(2))],
            shows_once_solved: &[result(Id::Locator)],
            text: "For MSR, all honest rows of P̃ are wrong in the same columns. So they share one {new:locator}: a \
                   polynomial that is 0 just at the liars. With 6 liars it has 6 unknown coefficients. A row’s 8 spare \
                   points are 8 equations. But the row’s own 6 errors are unknown too, and use up 6. That leaves 2 \
                   equations for the locator.",
            ask: "How many honest rows does it take to find the locator?",
            question: Question::RowsForJointDecoder,
            hint: "Each row gives 2 equations, and there are 6 unknowns.",
            conclusions: &[
                "The locator is 0 at exactly the six liars. The decoder had to guess which rows are honest, so this is a \
                 search with no guarantee. The digest is what makes it safe.",
            ],
            ..Page::BLANK
        },
    ],
};
