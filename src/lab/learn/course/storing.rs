//! The first three lessons: why repair is costly, the field's arithmetic, and what the nodes store.
//!
//! `Page`, in `learn/page.rs`, explains the fields. Markup such as `{new:…}` and `_x` is defined in
//! `lab/text/markup.rs`, and values such as `<k>` in `learn/questions/values.rs`.

use super::prelude::*;

pub const TRAFFIC: Lesson = Lesson {
    id: "traffic",
    title: "A disk dies",
    teaches: "Why data is spread over several machines, and why replacing one is costly.",
    pages_in_released_links: 4,
    pages: &[
        Page {
            case: msr_example!("step=end"),
            parts: StageParts::NODES.on_click(NodeClick::TogglesDown),
            shows: &[input(Id::Message)],
            shows_once_solved: &[result(DECODED).preceded_by(Equals)],
            titles: &[(Id::Message, "The combination"), (DECODED, "Read back")],
            text: "These six digits open the safe that holds your family’s photographs. They are our {new:message}: \
                   {new:B} = <B> numbers, called {new:symbols}. Disks die, so we spread the message over {new:n} = <n> \
                   of them, the {new:nodes}. Each holds {new:α} = <α> symbols, mixed from the message.",
            ask: "Click any node to kill its disk.",
            question: Question::LoseANode,
            hint: "The nodes are the five cards above the combination.",
            conclusions: &[
                "Nothing is lost: <read> give the whole combination back, though none of them holds it.",
                "That was one too many for this message. Click a node again to bring it back.",
            ],
            ..Page::BLANK
        },
        Page {
            case: msr_example!("step=end"),
            parts: StageParts::RECEIVER.on_click(NodeClick::TogglesDown),
            shows: &[input(Id::Message), result(DECODED).preceded_by(Equals)],
            titles: &[(Id::Message, "What was stored"), (DECODED, "Read back")],
            text: "Whoever wants the message back is the {new:collector}. It asks one node after another for its two \
                   symbols, until it has enough to work the message out. A second click brings a node back.",
            ask: "Take nodes down, one at a time, until the message is lost.",
            question: Question::LoseTheMessage,
            hint: "The message has six symbols, and each node gives two.",
            conclusions: &[
                "Six unknown symbols need six known ones, so two nodes are too few. With this mixing, any {new:k} = <k> will do. \
                 Three plain copies would also survive two losses, but would store 18 symbols, not 10.",
            ],
            ..Page::BLANK
        },
        Page {
            case: msr_example!("faults=0:down"),
            shows: &[result(Id::Message)],
            text: "Node 0 is gone for good, and two more losses would be fatal. So its symbols must be made again on a new \
                   disk: a {new:repair}. The plain way is to collect the whole message from k = <k> nodes, and mix them \
                   from it afresh.",
            ask: "How many symbols does the plain way fetch, to restore those <α>?",
            question: Question::PlainTraffic,
            hint: "It needs all that each of those nodes holds.",
            conclusions: &[
                "The whole message crosses the network, to restore a third of it. In a data centre disks die every \
                 day, so this traffic never stops.",
            ],
            ..Page::BLANK
        },
        Page {
            operation: OperationKind::Repair,
            case: msr_example!("step=end"),
            shows: &[result(Id::Rebuilt), result(Id::Traffic)],
            titles: &[(Id::Rebuilt, "Rebuilt")],
            text: "A way of mixing is called a code, and a {new:regenerating code} repairs with less. The {new:newcomer} that \
                   replaces node 0 asks more nodes, {new:d} = <d> {new:helpers}, for just one symbol each. That moves 4 \
                   symbols, not 6.",
            ask: "With k = 10, d = 18 and α = 9, how many times as much would the plain way move?",
            question: Question::TrafficRatio { k: 10, d: 18 },
            hint: "The plain way moves k·α symbols. The helpers move one each.",
            conclusions: &[
                "90 symbols against 18, and no more is stored for it. The next lessons show how one symbol from each \
                 helper can be enough.",
            ],
            ..Page::BLANK
        },
    ],
};

pub const FIELD: Lesson = Lesson {
    id: "field",
    title: "Arithmetic on symbols",
    teaches: "How to add, multiply and divide so that every result is a symbol again.",
    pages_in_released_links: 3,
    pages: &[
        Page {
            parts: StageParts::FIGURES,
            shows: &[result(Id::Sums)],
            text: "To mix symbols we add and multiply them, and every result must fit the same {new:m} = 3 bits. So symbols \
                   have their own arithmetic, the field {new:GF(8)}. To add, write both in bits, and add each bit with no \
                   carry: 1\u{a0}+\u{a0}1\u{a0}=\u{a0}0.",
            ask: "What is 5 + 3?",
            question: Question::Cell { of: Id::Sums, row: 5, column: 3 },
            hint: "5 is 101, and 3 is 011.",
            conclusions: &[
                "101 + 011 = 110. Anything added to itself gives 0, so to subtract is the same as to add.",
            ],
            ..Page::BLANK
        },
        Page {
            parts: StageParts::FIGURES,
            shows: &[input(Id::Powers), result(Id::Products)],
            text: "The symbol 2 is called {new:a}. Its square is 4. Its cube would not fit, and is defined to be 3. Then every \
                   symbol but 0 is a power of a, and a^7 is 1 again. To multiply, add the exponents.",
            ask: "What is 3 · 7?",
            question: Question::Cell { of: Id::Products, row: 3, column: 7 },
            hint: "Find 3 and 7 among the powers: they are a^3 and a^5.",
            conclusions: &[
                "a^3·a^5 = a^8, which is a. From now on you can look products up in this table.",
            ],
            ..Page::BLANK
        },
        Page {
            parts: StageParts::FIGURES,
            shows: &[input(Id::Powers), result(Id::Products)],
            text: "Each row of products but the first holds every symbol once. So we can divide by anything but 0, and solve \
                   equations and invert matrices as usual.",
            ask: "Which symbol times 3 gives 1?",
            question: Question::Inverse(3),
            hint: "3 is a^3, and the two exponents must add up to 7.",
            conclusions: &["So to divide by 3, multiply by <answer>."],
            ..Page::BLANK
        },
    ],
};

pub const ENCODING: Lesson = Lesson {
    id: "encoding",
    title: "What the nodes store",
    teaches: "The message becomes a matrix U with symmetric blocks, and each node stores a column of U × G.",
    pages_in_released_links: 4,
    pages: &[
        Page {
            parts: StageParts::FIGURES,
            shows: &[input(Id::Message), result(Id::U).preceded_by(Arrow)],
            text: "The message fills the upper triangles of two square blocks: {new:Z₁}, left of the dashed line, and \
                   {new:Z₂}. Each block is symmetric: the cell in row i and column j equals the cell in row j and column i. \
                   Side by side they make the matrix {new:U}.",
            ask: "Which symbol goes in the empty cell?",
            question: Question::Cell { of: Id::U, row: 1, column: 0 },
            hint: "It is in Z₁, the left block. Look across that block’s diagonal.",
            conclusions: &[
                "So <B> symbols fill 8 cells. The two repeated cells are what will make a repair cheap.",
            ],
            ..Page::BLANK
        },
        Page {
            parts: StageParts::NODES,
            shows: &[
                input(Id::U),
                input(Id::G).preceded_by(Times),
                result(Id::C).preceded_by(Equals),
                working(Derived::StoredSymbol { row: 0, node: 3 }),
                lookup(Id::Products),
            ],
            text: "U is multiplied by a fixed, public matrix: the {new:generator}, {new:G}. The product is {new:C}. Each node \
                   stores one column of C.",
            ask: "What is node 3’s first symbol?",
            question: Question::Cell { of: Id::C, row: 0, column: 3 },
            hint: "Only two of the four products are not 0. Find 3·5 in the table, and add with no carry.",
            conclusions: &[
                "That is all there is to storing. Point at any cell of C to see its sum.",
            ],
            ..Page::BLANK
        },
        Page {
            parts: StageParts::FIGURES,
            shows: &[result(Id::G), lookup(Id::Products)],
            text: "The top half of G is called {new:Ḡ}. A node’s column of Ḡ is that node’s {new:vector}, g. The bottom half \
                   repeats each vector, times a number that belongs to that node alone: its {new:λ}.",
            ask: "What is node 1’s λ?",
            question: Question::Lambda(1),
            hint: "Which symbol times 5 gives 2? Look along row 5 of the products.",
            conclusions: &[
                "So a node stores Z₁g + λ·Z₂g. The list of all five λ is called {new:Δ}. No two are equal. Outside the \
                 lessons, a setting called {new:γ} can multiply them all by one number.",
            ],
            ..Page::BLANK
        },
        Page {
            parts: StageParts::NODES,
            control: Some(Control::EditU),
            shows: &[
                input(Id::U),
                input(Id::G).preceded_by(Times),
                result(Id::C).preceded_by(Equals),
            ],
            text: "The message is yours to change, and everything else follows from it.",
            ask: "Click the lit cell of U, type 5 and press Enter.",
            question: Question::EditU,
            hint: "It is in row 0, column 1.",
            conclusions: &[
                "Its mirror cell followed, and so did C and the nodes. The next lesson has the first message again.",
            ],
            ..Page::BLANK
        },
    ],
};
