//! The lesson on how spare entries correct a row: first with ordinary numbers, then in the field.
//!
//! The row is one of P̃, a matrix that the MSR decoder derives from the nodes' columns (see `decoding.rs`).
//!
//! `Page`, in `learn/page.rs`, explains the fields. Markup such as `{new:…}` and `_x` is defined in
//! `lab/text/markup.rs`, and values such as `<k>` in `learn/questions/values.rs`.

use super::prelude::*;
use crate::lab::learn::pictures::curves::{Line, Points};
use crate::lab::learn::pictures::field_line::ROW;

/// The true height at each node, for the picture of a line.
const LINE: &[i32] = &[1, 2, 3, 4];
/// The true height at each node, for the picture of a parabola.
const PARABOLA: &[i32] = &[8, 3, 0, -1, 0, 3, 8];
/// The defaults of this lesson's pages, which show no nodes.
const PLOT: Page = Page { parts: StageParts::FIGURES, ..Page::BLANK };
/// Node 0 lies as in the paper, and every node is read.
const WITH_A_LIE: &str = msr_example!("faults=0:1.4&schedule=once&step=3");

pub const CODEWORD: Lesson = Lesson {
    id: "codeword",
    title: "A row is a line",
    teaches: "How spare points outvote a wrong one, first on a line that you drag and then in a row of P̃.",
    pages_in_released_links: 0,
    pages: &[
        Page {
            picture: Some(|| {
                Picture::Line(Line {
                    nodes: 4,
                    anchors: [(0, 1), (1, 2)],
                    targets: &[(0, 7), (2, 3)],
                    shows_vectors: false,
                })
            }),
            text: "Leave GF(8) for a moment, and use ordinary numbers. Four nodes each hold one number: the height of one \
                   straight line at that node. A line has only two unknowns, its height and its slope.",
            ask: "Drag points up or down until the line passes through both rings.",
            question: Question::MeetTargets,
            hint: "Drag the points of nodes 0 and 2 into their rings. The arrow keys move a focused point too.",
            conclusions: &[
                "Any two points fix the line, and so all the other points. The two spare points add nothing new, but \
                 they can expose a wrong one.",
            ],
            ..PLOT
        },
        Page {
            picture: Some(|| Picture::Points(Points::new(2, LINE))),
            text: "A node can do worse than fail. A {new:liar} answers with a wrong number, and does not say so. To find it, \
                   draw the line through every pair of points, and count the points on each line. The line with the most wins.",
            ask: "Make one node lie: drag its point off the line.",
            question: Question::MoveOnePoint,
            hint: "Any point will do, up or down.",
            conclusions: &[
                "Wherever you put it, the true line keeps three points. A false line has only two, because two \
                 different lines meet at most once. The ring shows the corrected value.",
            ],
            ..PLOT
        },
        Page {
            picture: Some(|| Picture::Points(Points::new(2, LINE))),
            text: "Two spare points outvote one liar. Now two nodes lie, and they may work together.",
            ask: "Move two points so that a false line wins.",
            question: Question::MakeAFalseCurveWin,
            hint: "Put two points level with one that you leave alone.",
            conclusions: &[
                "The liars and one honest node make three, against two. So each liar needs two spare points: one to \
                 make up for the point that it took away, and one to outvote the point that it added.",
            ],
            ..PLOT
        },
        Page {
            picture: Some(|| Picture::Points(Points::new(3, PARABOLA))),
            text: "The same works for curves. A parabola has three unknowns, so any three points fix it. Storing the values of \
                   a polynomial like this is a {new:Reed–Solomon code}, and a full set of true values is a {new:codeword}. \
                   Drag some points to try it.",
            ask: "Among these seven points, how many liars are always outvoted?",
            question: Question::PointsOutvoted,
            hint: "Three points fix the curve. How many are spare, and how many does each liar need?",
            conclusions: &[
                "Four spare points outvote two liars. For a curve of any degree the rule is the same: \
                 half of the spare points.",
            ],
            ..PLOT
        },
        Page {
            picture: Some(|| {
                Picture::Line(Line {
                    nodes: 3,
                    anchors: [(0, 1), (1, 3)],
                    targets: &[],
                    shows_vectors: true,
                })
            }),
            text: "Here is a line as a product. At node j it is height·1 + slope·j. That is two unknowns, u = \
                   (height,\u{a0}slope), times the node’s vector, g = (1,\u{a0}j). Drag a point: u changes, and the vectors do not. \
                   Two points fix the line because they are two different equations for u.",
            ask: "The nodes could have other vectors. Which two would fail to fix u?",
            question: Question::Choice { right: 1, of: Id::PHat, lit: &[] },
            options: &[
                ("(1, 0) and (0, 1)", "Those give the height and the slope directly."),
                ("(1, 2) and (2, 4)", ""),
                (
                    "(1, 2) and (2, 1)",
                    "Those give u_0 + 2·u_1 and 2·u_0 + u_1, which can be solved.",
                ),
            ],
            hint: "When does the second equation only repeat the first?",
            conclusions: &[
                "One is twice the other, so it says nothing new. Any vectors will do if none is a multiple of another. \
                 Then the values u·g behave just like a line, since any two fix the rest. They are a codeword too.",
            ],
            ..PLOT
        },
        Page {
            case: msr_example!("schedule=once&step=3"),
            shows: &[result(Id::PHat), input(Id::Vectors), working(Derived::RowOfP(ROW))],
            titles: &[(Id::PHat, "P")],
            text: "Back to GF(8), with all five nodes read. Entry j of row 3 of P is g_3ᵀZ₁ times node j’s vector. The \
                   first factor is the same all along the row, so it is our u. And no node’s vector is a multiple of \
                   another: that is how Ḡ was chosen. So this row is u·g at every node, just like the line.",
            ask: "How many entries of this row are enough to fix all the others?",
            question: Question::UnknownsOfRowOfP,
            hint: "Count the unknowns in the five equations.",
            conclusions: &[
                "Two, as on any line. So a row of P is a codeword. Any two entries also give the diagonal one, which P̃ \
                 lacks. A larger code has α unknowns, like a curve of higher degree, and any α entries fix its row.",
            ],
            ..PLOT
        },
        Page {
            case: WITH_A_LIE,
            picture: Some(|| Picture::FieldLine(Vec::new())),
            text: "Now node 0 lies. Here is row 3 of P̃ as points; node 3’s is the unknown diagonal. In GF(8) the values \
                   u·g do not look straight. But any two points still fix one u, and so one line. Two different lines \
                   still meet at most once.",
            ask: "Click pairs of points, until you find the line that a third point backs.",
            question: Question::FindTheWinner,
            hint: "Leave the liar out.",
            conclusions: &[
                "Three points against two, just as with ordinary numbers. The ring at node 0 is the corrected entry, and \
                 the ring at node 3 is the diagonal.",
            ],
            ..PLOT
        },
        Page {
            case: WITH_A_LIE,
            shows: &[input(Id::Proposals(ROW))],
            text: "Here are all six pairs at once. Each proposes a whole row. Green entries agree with what was received. The \
                   collector finds the same winner by a faster method, without trying every pair.",
            ask: "Why does no pair with node 0 get a third entry?",
            question: Question::Choice { right: 1, of: Id::PTilde, lit: &[] },
            options: &[
                (
                    "By luck: another lie might get one",
                    "A third entry would be a second honest one. What do two honest entries fix?",
                ),
                ("Two honest entries would make it the true row", ""),
                (
                    "The collector knows that node 0 is the one that lies",
                    "The collector knows only the received row.",
                ),
            ],
            hint: "How many points can two different lines share?",
            conclusions: &[
                "So one wrong entry in a row is always corrected, whatever its value. Every row is treated this way.",
            ],
            ..PLOT
        },
        Page {
            picture: Some(|| {
                Picture::Line(Line {
                    nodes: 5,
                    anchors: [(0, 5), (4, 1)],
                    targets: &[],
                    shows_vectors: false,
                })
            }),
            picture_of_answer: Some(|| {
                Picture::Line(Line {
                    nodes: 5,
                    anchors: [(0, 4), (4, 0)],
                    targets: &[],
                    shows_vectors: false,
                })
            }),
            text: "One last fact, with ordinary numbers again. The axis, where every height is 0, is a line too. Try to bring \
                   as many points to 0 as you can, without the whole line falling onto the axis.",
            ask: "How many of the points can be 0, if not all are?",
            question: Question::MostZeros,
            hint: "Bring two points to 0, and see what the others do.",
            conclusions: &[
                "Two zeros fix the line, and it is then the axis. In general, a codeword with α unknowns has at most \
                 α − 1 zeros, or it is all 0. This is why a liar cannot hide, as the next lesson shows.",
            ],
            ..PLOT
        },
    ],
};
