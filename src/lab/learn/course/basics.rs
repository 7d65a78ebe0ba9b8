//! From the problem to a repair, with no liar yet.

use crate::lab::case::scenario::OperationKind;
use crate::lab::figure::id::{FoundBy, Id};
use crate::lab::learn::page::{Lesson, NodeClick, Page, Question, StageParts};
use crate::lab::link::param::Param;
use crate::lab::stage::step_figures::Operator::*;
use crate::lab::stage::step_figures::{input, lookup, result};

pub const TRAFFIC: Lesson = Lesson {
    id: "traffic",
    title: "Why nodes regenerate",
    pages: &[
        Page {
            parts: StageParts::NODES,
            shows: &[result(Id::Message)],
            text: "A {new:message} of <B> numbers, called {new:symbols}, must outlive the machines \
                   that keep it. So it is spread over <n> of them, the {new:nodes}. Each holds a \
                   short column, mixed from the whole message.",
            ask: "A plain copy on each node would take 30 symbols. How many do these nodes hold in \
                  all?",
            hint: "Count the symbols on the cards.",
            conclusions: &[
                "Only <answer>. Even so, any two of the nodes may fail, as you will see next.",
            ],
            question: Question::SymbolsStored,
            ..Page::BLANK
        },
        Page {
            case: "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&truth=1&step=end",
            free: &[Param::Faults],
            parts: StageParts { node_click: NodeClick::TogglesDown, ..StageParts::HUB },
            shows: &[input(Id::Message), result(Id::Candidate(FoundBy::Round)).after(Equals)],
            titles: &[(Id::Candidate(FoundBy::Round), "Rebuilt")],
            text: "Whoever wants the message back is the {new:collector}. It asks nodes for their \
                   columns until it has {new:k} = <k> of them, and works the message out.",
            ask: "Click any two nodes to take them down, and watch where the collector turns.",
            hint: "Exactly two must be down. A second click brings a node back.",
            conclusions: &["The message is back from <read>. Any <k> of the <n> would do."],
            question: Question::TakeTwoDown,
            ..Page::BLANK
        },
        Page {
            case: "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&faults=0:down&truth=1",
            shows: &[result(Id::Message)],
            text: "Node 0 is gone for good, so its column must be made again: a {new:repair}. The \
                   plain way is to collect the whole message, and mix that column from it afresh.",
            ask: "How many symbols does the plain way fetch, to restore a column of <α>?",
            hint: "Each of k nodes sends its whole column.",
            conclusions: &[
                "As many as the whole message has. In a data centre, disks die every day, and such \
                 traffic fills the network.",
            ],
            question: Question::PlainTraffic,
            ..Page::BLANK
        },
        Page {
            operation: OperationKind::Repair,
            case: "kind=msr&n=20&k=10&d=18&truth=1&step=end",
            shows: &[result(Id::Rebuilt)],
            reveals: &[result(Id::Traffic)],
            titles: &[(Id::Rebuilt, "Rebuilt")],
            text: "A way of mixing is called a code, and a {new:regenerating code} does better. In \
                   this larger one, <n> nodes hold <α> symbols each, and k = <k>. The {new:newcomer} \
                   that replaces node 0 asks {new:d} = <d> {new:helpers} for just one symbol each.",
            ask: "How many times as many symbols would the plain way fetch?",
            hint: "It would fetch <k> whole columns.",
            conclusions: &[
                "The helpers send <answer> times less, and store no more for it. The next lessons \
                 show how.",
            ],
            question: Question::TrafficRatio,
            ..Page::BLANK
        },
    ],
};

pub const FIELD: Lesson = Lesson {
    id: "field",
    title: "Arithmetic on symbols",
    pages: &[
        Page {
            parts: StageParts::NONE,
            shows: &[result(Id::Sums)],
            text: "To mix symbols we must add and multiply them, and the results must not grow. So \
                   they have an arithmetic of their own, {new:GF(8)}. Write each as three bits, and \
                   add bit by bit with no carry, so that 1\u{a0}+\u{a0}1\u{a0}=\u{a0}0.",
            ask: "What is 5 + 3?",
            hint: "5 is 101, and 3 is 011.",
            conclusions: &[
                "101 + 011 = 110. Anything added to itself gives 0, so to subtract is to add.",
            ],
            question: Question::Cell { of: Id::Sums, row: 5, column: 3 },
            ..Page::BLANK
        },
        Page {
            parts: StageParts::NONE,
            shows: &[input(Id::Powers), result(Id::Products)],
            text: "The symbol 2 is called {new:a}. Its square is 4, and its cube, which would not \
                   fit, is set to 3. Then every symbol but 0 is a power of a, and at a^7 they start \
                   again from 1. To multiply, add the exponents.",
            ask: "What is 3 · 7?",
            hint: "Find 3 and 7 among the powers: they are a^3 and a^5.",
            conclusions: &[
                "a^3·a^5 = a^8, which is a. From now on you can look products up in this table.",
            ],
            question: Question::Cell { of: Id::Products, row: 3, column: 7 },
            ..Page::BLANK
        },
        Page {
            parts: StageParts::NONE,
            shows: &[input(Id::Powers), result(Id::Products)],
            text: "Each row of products but the first holds every symbol once. So one can divide by \
                   anything but 0, and equations can be solved as usual.",
            ask: "Use the powers: which symbol times 3 gives 1?",
            hint: "3 is a^3, and the exponents must add up to 7.",
            conclusions: &["So to divide by 3, multiply by <answer>."],
            question: Question::Inverse(3),
            ..Page::BLANK
        },
    ],
};

pub const ENCODING: Lesson = Lesson {
    id: "encoding",
    title: "What the nodes store",
    pages: &[
        Page {
            parts: StageParts::NONE,
            shows: &[input(Id::Message), result(Id::U).after(Arrow)],
            text: "Now for the mixing. The message fills the upper triangles of two square blocks: \
                   {new:Z₁}, left of the dashed line, and {new:Z₂}. Each is symmetric: it is its own \
                   mirror image across the diagonal. Side by side they make the matrix {new:U}.",
            ask: "Which symbol goes in the empty cell?",
            hint: "It is in Z₁, the left block. Look across that block’s diagonal.",
            conclusions: &[
                "So <B> symbols fill 8 cells. Every trick to come rests on this symmetry.",
            ],
            question: Question::Cell { of: Id::U, row: 1, column: 0 },
            ..Page::BLANK
        },
        Page {
            parts: StageParts::NODES,
            shows: &[
                input(Id::U),
                input(Id::G).after(Times),
                result(Id::C).after(Equals),
                lookup(Id::Products),
            ],
            text: "U is multiplied by a fixed, public matrix: the {new:generator}, {new:G}. The \
                   product is {new:C}, and each node stores one column of it.",
            ask: "What is node 3’s first symbol?",
            hint: "Multiply the lit row of U and the lit column of G entry by entry, and add with no \
                   carry.",
            conclusions: &[
                "That is all there is to storing. Point at any cell of C to see its sum.",
            ],
            question: Question::Cell { of: Id::C, row: 0, column: 3 },
            ..Page::BLANK
        },
        Page {
            parts: StageParts::NONE,
            shows: &[result(Id::G), lookup(Id::Products)],
            text: "The top half of G is called {new:Ḡ}, and a node’s column of it is that node’s \
                   {new:vector}, g. The bottom half repeats each vector, times a number that belongs \
                   to that node alone: its {new:λ}.",
            ask: "What is node 1’s λ?",
            hint: "Which symbol times 5 gives 2? Look along row 5 of the products.",
            conclusions: &[
                "So a node stores Z₁g + λ·Z₂g: one share of each block, told apart by its λ.",
            ],
            question: Question::Lambda(1),
            ..Page::BLANK
        },
        Page {
            free: &[Param::Message],
            parts: StageParts::NODES,
            shows: &[input(Id::U), input(Id::G).after(Times), result(Id::C).after(Equals)],
            text: "The message is yours to change, and everything else follows from it.",
            ask: "Click the lit cell of U, type 5 and press Enter.",
            hint: "It is in row 0, column 1.",
            conclusions: &["Its mirror cell followed, and so did C and the nodes."],
            question: Question::EditU,
            ..Page::BLANK
        },
    ],
};

pub const REPAIR: Lesson = Lesson {
    id: "repair",
    title: "Repairing a node",
    pages: &[
        Page {
            operation: OperationKind::Repair,
            case: "kind=msr&n=7&k=3&d=4&lost=3&truth=1&step=1",
            free: &[Param::Faults],
            parts: StageParts { node_click: NodeClick::TogglesLie, ..StageParts::HUB },
            shows: &[
                input(Id::LostVector),
                input(Id::Y).after(Dot),
                result(Id::Helped).after(Equals),
                lookup(Id::Products),
            ],
            titles: &[(Id::Y, "Helpers")],
            text: "Here is a new code, of <n> nodes. Node <lost> has failed, but its vector, \
                   {new:g_f} (f for failed), is public. Each helper multiplies its own column by g_f, \
                   entry by entry, and sends only the sum. These sums are {new:h}.",
            ask: "Which symbol does node 1 send?",
            hint: "Take the two lit columns: top times top, plus bottom times bottom. Add with no \
                   carry.",
            conclusions: &[
                "One symbol from each of <d> helpers. That is all the traffic there is.",
                "One symbol from each of <d> helpers. Here a wrong one is among them, so they are not \
                 enough: a later lesson deals with that.",
            ],
            question: Question::HelperSymbol(1),
            ..Page::BLANK
        },
        Page {
            operation: OperationKind::Repair,
            case: "kind=msr&n=7&k=3&d=4&lost=3&truth=1&step=3",
            shows: &[input(Id::Helped), input(Id::G), result(Id::Projection).after(Arrow)],
            text: "Each helper has sent the row g_fᵀU times its own column of G. From these <d> \
                   equations the newcomer gets that row: g_fᵀZ₁ beside g_fᵀZ₂. But the lost node held \
                   Z₁g_f + λ·Z₂g_f, which is made of columns.",
            ask: "Why is the row g_fᵀZ₁ as good as the column Z₁g_f?",
            options: &["Because Z₁ is square", "Because Z₁ is symmetric", "Because g_f is public"],
            hint: "Transpose the row: (g_fᵀZ₁)ᵀ = Z₁ᵀg_f.",
            conclusions: &[
                "Z₁ᵀ = Z₁, so the row and the column have the same entries. So too for Z₂.",
            ],
            question: Question::Always { right: 1, of: Id::Projection, cells: &[(0, 0), (0, 1)] },
            ..Page::BLANK
        },
        Page {
            operation: OperationKind::Repair,
            case: "kind=msr&n=7&k=3&d=4&lost=3&truth=1&step=4",
            shows: &[input(Id::Projection), result(Id::Rebuilt).after(Arrow), lookup(Id::Products)],
            titles: &[(Id::Rebuilt, "Rebuilt")],
            text: "So the lost column is the row’s first half, plus λ times its second half. Node \
                   <lost> has λ = <λ>.",
            ask: "What is the first symbol of the rebuilt column?",
            hint: "It is the first lit symbol, plus <λ> times the second. Add with no carry.",
            conclusions: &["Exactly what node <lost> held, and no one had to see the message."],
            question: Question::Cell { of: Id::Rebuilt, row: 0, column: 0 },
            ..Page::BLANK
        },
    ],
};
