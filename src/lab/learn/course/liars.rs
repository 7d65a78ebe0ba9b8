//! Algorithm 1, and how it catches a liar.

use crate::lab::case::scenario::OperationKind;
use crate::lab::figure::id::{FoundBy, Id};
use crate::lab::learn::page::{Lesson, NodeClick, Page, PlayerShown, Question, StageParts};
use crate::lab::link::param::Param;
use crate::lab::stage::step_figures::Operator::*;
use crate::lab::stage::step_figures::{input, lookup, result};

const MULTIPLIED: &str = "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&truth=1&step=1";
const SPLIT: &str = "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&truth=1&step=2";

pub const SYMMETRY: Lesson = Lesson {
    id: "symmetry",
    title: "Getting the message back",
    pages: &[
        Page {
            case: MULTIPLIED,
            shows: &[
                input(Id::Vectors),
                input(Id::Y).after(Times),
                result(Id::Product).after(Equals),
                lookup(Id::Products),
            ],
            text: "Back to five nodes. The collector sets the columns that it has read side by side, \
                   as {new:Y}, and multiplies each by the vector of every node that it has read. That \
                   gives a square, {new:ḠᵀY}.",
            ask: "Which symbol goes in the empty cell?",
            hint: "It is node 0’s vector times node 1’s column: the lit row and the lit column. Add \
                   with no carry.",
            conclusions: &["Cell (i, j) is always node i’s vector times what node j sent."],
            question: Question::Cell { of: Id::Product, row: 0, column: 1 },
            ..Page::BLANK
        },
        Page {
            case: MULTIPLIED,
            shows: &[result(Id::Product)],
            text: "Node j holds Z₁g_j + λ_j·Z₂g_j. So cell (i, j) has two parts: {new:P}_i_j = \
                   g_iᵀZ₁g_j, and λ_j times {new:Q}_i_j = g_iᵀZ₂g_j. P and Q are symmetric, because \
                   Z₁ and Z₂ are.",
            ask: "Cell (0, 1) is P_01 + λ_1·Q_01. What is its mirror, cell (1, 0)?",
            options: &["P_01 + λ_1·Q_01 again", "P_01 + λ_0·Q_01", "Something unrelated"],
            hint: "It comes from node 0’s column. Swapping i and j changes neither P nor Q.",
            conclusions: &[
                "The same two unknowns, with another λ. So a mirrored pair is two equations that give \
                 both P and Q.",
            ],
            question: Question::Always { right: 1, of: Id::Product, cells: &[(0, 1), (1, 0)] },
            ..Page::BLANK
        },
        Page {
            case: SPLIT,
            shows: &[
                input(Id::Product),
                input(Id::Delta),
                result(Id::QTilde).after(Arrow),
                lookup(Id::Products),
            ],
            titles: &[(Id::Delta, "λ")],
            text: "Add a mirrored pair, and P cancels. Divide by the sum of the two λ, and Q is left; \
                   P then follows from either cell. They are written {new:Q̃} and {new:P̃}: the ~ \
                   says that they are only as good as what the nodes sent.",
            ask: "Which symbol goes in the empty cells?",
            hint: "Add the two lit cells of ḠᵀY, and divide by the sum of the two lit λ.",
            conclusions: &["The diagonal has no mirror, so it stays unknown for now."],
            question: Question::Cell { of: Id::QTilde, row: 0, column: 1 },
            ..Page::BLANK
        },
        Page {
            case: "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&truth=1&step=5",
            shows: &[input(Id::PHat), input(Id::Vectors), result(Id::Z1).after(Arrow)],
            reveals: &[result(Id::Z2), result(Id::Candidate(FoundBy::Round)).after(Arrow)],
            titles: &[(Id::PHat, "P"), (Id::Candidate(FoundBy::Round), "Message")],
            text: "Row i of P is g_iᵀZ₁ times Ḡ. That is two unknowns, so two known cells give the \
                   diagonal too. The green corner of P is ḠᵀZ₁Ḡ with a square Ḡ, which can be \
                   inverted: that gives Z₁. Q gives Z₂ likewise.",
            ask: "What is left to do, to get the message?",
            options: &["Multiply them by G", "Ask one more node", "Read their upper triangles"],
            hint: "How did the message get into Z₁ and Z₂?",
            conclusions: &[
                "That is where it was put. So any <k> nodes give the whole message back.",
            ],
            question: Question::Always { right: 2, of: Id::Z1, cells: &[] },
            ..Page::BLANK
        },
        Page {
            case: SPLIT,
            shows: &[input(Id::Product), result(Id::PTilde).after(Arrow)],
            text: "Each cell of P̃ comes from one mirrored pair of ḠᵀY. Each column of ḠᵀY comes from \
                   one node.",
            ask: "On what does the lit cell of P̃ depend?",
            options: &[
                "On what node 0 sent",
                "On what nodes 0 and 2 sent",
                "On what every node sent",
            ],
            hint: "Its pair is cell (0, 2) and cell (2, 0). In which columns are those?",
            conclusions: &[
                "Each cell is the word of just two nodes. That is what will trap a node that sends \
                 the wrong thing.",
            ],
            question: Question::Always { right: 1, of: Id::PTilde, cells: &[(0, 2)] },
            ..Page::BLANK
        },
    ],
};

pub const LIAR: Lesson = Lesson {
    id: "liar",
    title: "Catching a liar",
    pages: &[
        Page {
            case: "kind=msr&n=7&k=3&d=4&faults=2:all&schedule=once&truth=1&step=2",
            shows: &[input(Id::Product), result(Id::PTilde).after(Arrow)],
            hides_marks_of: &[Id::PTilde],
            text: "A node can do worse than fail: a {new:liar} answers with wrong symbols. This code \
                   has <n> nodes. All are read, and node 2 lies. What is wrong is {lie:red} for you; \
                   the collector cannot see that.",
            ask: "The lie has spoiled column 2 of ḠᵀY. Where can P̃ be wrong?",
            options: &["In column 2 only", "In row 2 and column 2", "Anywhere"],
            hint: "A cell of P̃ is the word of two nodes. In which cells is node 2 one of them?",
            conclusions: &[
                "A cross. Row 2 is ruined, but every other row has at most one error, and \
                       always in column 2.",
            ],
            question: Question::WhereWrong,
            ..Page::BLANK
        },
        Page {
            case: "kind=msr&n=7&k=3&d=4&faults=2:all&schedule=once&truth=1&step=3",
            shows: &[result(Id::PTilde)],
            reveals: &[result(Id::PHat).after(Arrow), result(Id::Errors).after(Arrow)],
            text: "A true row of P is a {new:codeword}: it has only <α> unknowns, so any <α> of its \
                   entries determine the rest. So the collector can correct a row with one error, but \
                   not a ruined one. Each correction is a {new:vote} against its column.",
            ask: "How many votes will column 2 get?",
            hint: "Which rows can be corrected, and where is the error in each?",
            conclusions: &[
                "{new:P̂} has the corrected rows; row 2 is past mending. {new:E_P} shows just \
                       the corrections, and counts the votes.",
            ],
            question: Question::Votes,
            ..Page::BLANK
        },
        Page {
            case: "kind=msr&n=7&k=3&d=4&faults=2:all&schedule=once&truth=1&step=4",
            free: &[Param::Faults],
            parts: StageParts { node_click: NodeClick::TogglesLie, ..StageParts::HUB },
            shows: &[input(Id::PTilde), result(Id::Errors).after(Arrow)],
            text: "Each two nodes read beyond k = <k> let a row correct one more error: here <v>, a \
                   number called {new:v}. If no more than v lie, only their rows can vote against an \
                   honest column, but a liar’s gets at least v + 2 votes. A node with that many is \
                   {new:suspected}.",
            ask: "Click a second node to make it lie, and watch the votes.",
            hint: "One click on a healthy node is enough.",
            conclusions: &[
                "<Liars> lie, and the votes single out exactly those.",
                "<Liars> lie, which is more than v = <v>. The votes now point at <suspects>, and can \
                 no longer be relied on.",
            ],
            question: Question::SecondLiar,
            ..Page::BLANK
        },
        Page {
            case: "kind=msr&n=8&k=4&d=6&m=8&text=Meet at noon&faults=1:all&truth=1&step=6",
            parts: StageParts::STEPS,
            text: "Reading every node is wasteful, so a first {new:round} reads only k. Its result, \
                   {new:m̃}, faces a {new:check}: its {new:digest}, a short fingerprint, must equal \
                   one noted when the message was stored. Here symbols are bytes, k = <k>, and a lie \
                   has garbled a sentence.",
            ask: "Step to the end with the › button or the → key.",
            hint: "Each press is one step. The last button jumps to the end.",
            conclusions: &["Two more nodes for each liar, and only when the check asks for them."],
            question: Question::ReachTheEnd,
            ..Page::BLANK
        },
        Page {
            operation: OperationKind::Repair,
            case: "kind=msr&n=7&k=3&d=4&lost=3&faults=2:one&truth=1&step=1",
            parts: StageParts { steps: PlayerShown::OnceAnswered, ..StageParts::HUB },
            shows: &[input(Id::Y), result(Id::Helped).after(Arrow)],
            text: "Helpers can lie too. Their symbols, h, are a codeword that any d = <d> entries \
                   determine. So <d> symbols always look right, and only the lost column’s digest \
                   shows that helper 2 has lied.",
            ask: "How many helpers will the newcomer have asked in the end?",
            hint: "One spare symbol shows that there is a lie. It takes another to outvote it.",
            conclusions: &["Each liar costs two more helpers. Step on to watch it happen."],
            question: Question::HelpersAsked,
            ..Page::BLANK
        },
    ],
};
