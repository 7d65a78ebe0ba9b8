//! The lesson on how corrected rows give a liar away.
//!
//! The MSR decoder corrects each row of P̃, a matrix with a row and a column for each node that it has read.
//! Each correction is a vote against its column's node. v is the number of liars that a round can outvote. In
//! a case, `faults=0:1.4` makes node 0 send the symbols 1 and 4.
//!
//! `Page`, in `learn/page.rs`, explains the fields. Markup such as `{new:…}` and `_x` is defined in
//! `lab/text/markup.rs`, and values such as `<k>` in `learn/questions/values.rs`.

use super::prelude::*;
use crate::lab::learn::pictures::votes::VoteCount;

pub const LIAR: Lesson = Lesson {
    id: "liar",
    title: "Catching a liar",
    teaches: "Corrections are votes, and a liar always gets at least v + 2 of them.",
    pages_in_released_links: 5,
    pages: &[
        Page {
            case: msr_example!("faults=0:1.4&schedule=once&step=2"),
            shows: &[input(Id::Product), result(Id::PTilde).preceded_by(Arrow)],
            hides_marks_of: &[Id::PTilde],
            text: "All five nodes are read, and node 0 lies: it holds 3 and 0, but sends 1 and 4. What is wrong is {lie:red} \
                   for you. The collector cannot see that.",
            ask: "The lie has spoiled column 0 of ḠᵀY. Where can P̃ be wrong?",
            question: Question::WhereWrong,
            options: &[
                ("In column 0 only", "P̃ is symmetric, so a wrong cell has a wrong mirror."),
                ("In row 0 and column 0", ""),
                ("Anywhere", "Cell (1, 2) of P̃ depends only on nodes 1 and 2."),
            ],
            hint: "A cell of P̃ depends on two nodes. In which cells is node 0 one of them?",
            conclusions: &[
                "Row 0 is ruined. But every other row has at most one wrong entry, which its spare entries can outvote.",
            ],
            ..Page::BLANK
        },
        Page {
            case: msr_example!("faults=0:1.4&schedule=once&step=4"),
            shows: &[result(Id::PTilde)],
            shows_once_solved: &[
                result(Id::PHat).preceded_by(Plus),
                result(Id::Errors).preceded_by(Equals),
            ],
            text: "The collector corrects each row on its own, as you did with row 3. No line passes through three points \
                   of row 0, so that row is left out. Each correction in the other rows counts as a {new:vote} against its \
                   column.",
            ask: "How many votes will column 0 get?",
            question: Question::Votes,
            hint: "Count the rows that can be corrected and have a red entry in column 0.",
            conclusions: &[
                "{new:P̂} has the corrected rows, and {new:E_P} just the corrections. The corrected Q, {new:Q̂}, is \
                 worked out from P̂. Row 2 casts no vote, because its entry happens to be right. Could a clever liar hide in more rows?",
            ],
            ..Page::BLANK
        },
        Page {
            case: msr_example!("faults=0:1.4&schedule=once&step=4"),
            parts: StageParts::FIGURES,
            control: Some(Control::ColumnOf(0)),
            shows: &[working(Derived::SpreadOfLie), result(Id::Errors)],
            text: "The lie’s error is two numbers: what node 0 sends, minus what it holds. Row i sees that error times \
                   node i’s vector. That is u·g again, so down the column the error is a line. Solving a mirrored \
                   pair multiplies row i’s error by λ_i/(λ_i + λ_0). No λ here is 0, so E_P has the same zeros. Try other lies.",
            ask: "Can node 0 lie so that it gets only two votes?",
            question: Question::Choice { right: 2, of: Id::Errors, lit: &[] },
            options: &[
                (
                    "Yes, with an error that is 0 in two rows",
                    "A line that is 0 at two points is 0 everywhere. That is no lie.",
                ),
                (
                    "No: all four other rows always vote",
                    "The error can be 0 in one row, and that row does not vote.",
                ),
                ("No: a line has at most one 0", ""),
            ],
            hint: "How many zeros can a line have?",
            conclusions: &[
                "Of 5 rows, 1 is the liar’s own and at most 1 has a 0. That leaves at least 3 votes, whatever the lie is.",
            ],
            ..Page::BLANK
        },
        Page {
            picture: Some(|| Picture::RowOfP(VoteCount { k: 3, liars: 1 })),
            picture_of_answer: Some(|| Picture::RowOfP(VoteCount { k: 6, liars: 3 })),
            parts: StageParts::FIGURES,
            text: "Now count for any code. A row of P̃ has a box for each node that is read, and its diagonal is unknown. \
                   So k honest nodes give k − 1 entries, and those must fix the row’s α unknowns. That is why the code \
                   has α = k − 1. Each of {new:v} liars then needs two spare entries. Move k and v.",
            ask: "With k = 6, how many nodes must be read to outvote 3 liars?",
            question: Question::NodesToOutvote { k: 6, liars: 3 },
            hint: "Count the diagonal, the entries that fix the curve, and the spare ones.",
            conclusions: &[
                "So the collector reads k + 2v nodes, and P̃ has that many rows and columns.",
            ],
            ..Page::BLANK
        },
        Page {
            picture: Some(|| Picture::Votes(VoteCount { k: 3, liars: 1 })),
            parts: StageParts::FIGURES,
            text: "Here is one column of E_P at its worst, with a box for each of its k + 2v rows. The liars’ own v rows \
                   may say anything. In a liar’s column the error is a codeword, so it can be 0 in only α − 1 = k − 2 \
                   rows. Every other row must vote. Move k and v.",
            ask: "As k grows, what happens to the votes that a liar cannot avoid?",
            question: Question::Choice { right: 1, of: Id::Errors, lit: &[] },
            options: &[
                (
                    "They grow, since there are more rows",
                    "There are more rows. But how many zeros can the error have then?",
                ),
                ("They stay the same", ""),
                (
                    "They shrink, since there are more zeros",
                    "There are more zeros. But how many rows are there then?",
                ),
            ],
            hint: "Move k, and watch the amber boxes.",
            conclusions: &[
                "Each step of k adds one row and one place to hide. So a liar always gets v + 2 votes or more, and an \
                 honest node at most v.",
            ],
            ..Page::BLANK
        },
        Page {
            case: msr_example!("faults=0:1.4&schedule=once&step=4"),
            parts: StageParts::RECEIVER.on_click(NodeClick::TogglesLie),
            shows: &[input(Id::PTilde), result(Id::Errors).preceded_by(Arrow)],
            text: "So a node with v + 2 votes is {new:suspected}, and left out. The collector knows v from how many nodes \
                   it has read: k + 2v. Here that is <n> with k = <k>, so v = <v>, and three votes make a suspect.",
            ask: "Click a second node to make it lie, and watch the votes.",
            question: Question::SecondLiar,
            hint: "One click on a healthy node is enough.",
            conclusions: &[
                "With <liars> lying, more than v = <v>, the votes point at <suspects>, and the collector sees that they do not \
                 add up. Each further liar needs two more nodes.",
                "With <liars> lying, more than v = <v>, the votes point at <suspects>, and the collector believes the votes. Each \
                 further liar needs two more nodes.",
            ],
            ..Page::BLANK
        },
        Page {
            case: msr_example!("faults=0:1.4&step=6"),
            parts: StageParts::PLAYER,
            text: "Reading every node is wasteful, so a first {new:round} reads only k. Its result, {new:m̃}, must pass a \
                   {new:check}: its {new:digest}, a short fingerprint, must equal one that was noted when the message was \
                   stored. Here node 0’s lie has made the check fail.",
            ask: "Step to the end with the › button or the → key.",
            question: Question::ReachTheEnd,
            hint: "Each press is one step. The last button jumps to the end.",
            conclusions: &[
                "The combination is back, and the liar is named. The collector read two more nodes, and only because \
                 the check asked for them. This is the {new:decoder} of Han, Pai, Zheng and Varshney, whose paper the tabs follow.",
            ],
            ..Page::BLANK
        },
        Page {
            operation: OperationKind::Repair,
            case: "kind=msr&n=7&k=3&d=4&message=0,4,0,3,7,7&faults=2:one&truth=1&step=end",
            parts: StageParts::FIGURES,
            shows: &[input(Id::G)],
            shows_once_solved: &[
                input(Id::HelperSymbols),
                result(Id::CorrectedHelperSymbols).preceded_by(Arrow),
            ],
            text: "Helpers can lie too. Their symbols, h, are the same <d> unknowns times each helper’s column of G. So h is \
                   a codeword as well, and any <d> of its points fix it. Helper 2 lies, and the rebuilt column fails its digest.",
            ask: "How many helpers does the newcomer need in all, to outvote the liar?",
            question: Question::HelpersAsked,
            hint: "<d> symbols fix the curve. How many spare ones does a liar need?",
            conclusions: &[
                "Two more than d. The corrected symbols are called {new:ĥ}. Our first code has only four helpers, which \
                 is why this page has seven nodes.",
            ],
            ..Page::BLANK
        },
    ],
};
