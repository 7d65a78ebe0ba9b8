//! The other code, updates, checks, and decoding past the paper.

use crate::Generator;
use crate::lab::case::scenario::OperationKind;
use crate::lab::figure::id::Id;
use crate::lab::learn::page::{Lesson, Page, PlayerShown, Question, StageParts};
use crate::lab::link::param::Param;
use crate::lab::stage::step_figures::Operator::*;
use crate::lab::stage::step_figures::{input, result};

pub const MBR: Lesson = Lesson {
    id: "mbr",
    title: "The least repair traffic",
    pages: &[
        Page {
            operation: OperationKind::Repair,
            case: "kind=mbr&n=5&k=3&d=4&message=0,4,0,3,7,0,3,7,7&truth=1&step=1",
            shows: &[result(Id::U)],
            reveals: &[input(Id::Helped), result(Id::Rebuilt).after(Arrow)],
            titles: &[(Id::Rebuilt, "Rebuilt")],
            text: "The codes so far store as little as any can: they are {new:MSR}, for minimum \
                   storage. An {new:MBR} code, for minimum bandwidth, stores more so as to move less. \
                   Its whole U is one symmetric block. Each helper still sends one symbol.",
            ask: "How much does this repair move?",
            options: &["Less than the lost node held", "Exactly what it held", "More than it held"],
            hint: "Count the helpers, and the symbols on any one node.",
            conclusions: &["<d> symbols are moved to restore <α>. No repair could move less."],
            question: Question::TrafficAgainstStorage,
            ..Page::BLANK
        },
        Page {
            case: "kind=mbr&n=5&k=3&d=4&message=0,4,0,3,7,0,3,7,7&faults=0:1.0.4.6&truth=0&step=10",
            shows: &[input(Id::Y), result(Id::Lower).after(Arrow)],
            reveals: &[result(Id::YPrime).after(Arrow)],
            hides_marks_of: &[Id::Lower],
            titles: &[(Id::Lower, "Last row"), (Id::YPrime, "Upper rows")],
            text: "This time you see only what the collector sees. The bottom right corner of an MBR \
                   code’s U is 0, which makes the last row of Y a codeword by itself. Beside Y is \
                   that row, corrected.",
            ask: "Which node has lied?",
            hint: "Compare the corrected row with the lit row of Y.",
            conclusions: &[
                "The last row’s share is taken out of those above, and the liar’s column is \
                 {new:erased} there. A missing symbol uses up one spare node, where a wrong one takes \
                 two.",
            ],
            question: Question::FirstSuspect,
            ..Page::BLANK
        },
    ],
};

pub const UPDATES: Lesson = Lesson {
    id: "updates",
    title: "Cheap updates",
    pages: &[
        Page {
            operation: OperationKind::Update,
            case: "kind=msr&n=10&k=5&d=8&position=0",
            parts: StageParts::NODES,
            shows: &[input(Id::U), result(Id::G).after(Times)],
            reveals: &[result(Id::C).after(Equals)],
            hides_marks_of: &[Id::G],
            text: "An {new:update} changes one symbol of the message. Changing the amber cell of U \
                   adds a multiple of the lit row of G to one row of C. Where G has a 0, nothing \
                   changes, so the paper that these lessons follow picks the G with the most zeros.",
            ask: "How many stored symbols does this update rewrite?",
            hint: "Count the entries of the lit row that are not 0.",
            conclusions: &[
                "<answer> nodes have one symbol to rewrite. A G with no zeros would touch all <n>. A \
                 cell off the diagonal has a mirror, which changes a second row.",
            ],
            question: Question::SymbolsRewritten,
            ..Page::BLANK
        },
        Page {
            operation: OperationKind::Update,
            case: "kind=msr&n=12&k=6&d=10&position=1",
            parts: StageParts::NONE,
            shows: &[
                result(Id::Updated(Generator::Systematic)),
                result(Id::Updated(Generator::Vandermonde)),
                result(Id::Updated(Generator::Remapped)),
            ],
            hides_marks_of: &[
                Id::Updated(Generator::Systematic),
                Id::Updated(Generator::Vandermonde),
                Id::Updated(Generator::Remapped),
            ],
            text: "Here is C under three schemes. {new:Vandermonde} is the textbook G, with no zeros. \
                   {new:Remapped} chooses U so that the first k nodes hold the message itself, \
                   {new:in the clear}, which is handy for reading it.",
            ask: "Guess: under which does one update rewrite the most?",
            options: &["The paper’s", "Vandermonde", "Remapped"],
            hint: "Remapping must change U so that just one symbol changes on those k nodes.",
            conclusions: &[
                "Remapped rewrites <remapped>, Vandermonde <vandermonde> and the paper’s \
                 <systematic>.",
            ],
            question: Question::CostliestGenerator,
            ..Page::BLANK
        },
        Page {
            operation: OperationKind::Update,
            case: "kind=msr&n=12&k=6&d=10&generator=direct&position=1",
            parts: StageParts::NONE,
            shows: &[
                result(Id::Updated(Generator::Remapped)),
                result(Id::Updated(Generator::Direct)),
            ],
            hides_marks_of: &[Id::Updated(Generator::Direct)],
            text: "{new:Direct} also keeps the message in the clear, but on the last k nodes. All but \
                   one of those have a vector with a single 1 in it, and zeros elsewhere.",
            ask: "Beside Remapped, how much does Direct rewrite?",
            options: &["About as much", "Less than half as much"],
            hint: "A symbol on such a node depends on just one cell of Z₁ and one of Z₂.",
            conclusions: &[
                "It rewrites <direct>, against <remapped>. The cost came from the choice of nodes, \
                 and not from keeping the message in the clear.",
            ],
            question: Question::DirectIsCheaper,
            ..Page::BLANK
        },
        Page {
            operation: OperationKind::Update,
            case: "kind=msr&n=20&k=10&d=18&generator=tuned&position=1",
            parts: StageParts::NODES,
            shows: &[input(Id::Message)],
            reveals: &[result(Id::Costs)],
            text: "How cheap can an update get? Any k = <k> of these <n> nodes give the message. So \
                   if <k> nodes were left as they are, those would still give the old one.",
            ask: "What is the fewest nodes that an update can touch?",
            hint: "At most k − 1 may be left alone.",
            conclusions: &[
                "Each has a symbol to rewrite, so that is the {new:floor}. One more scheme, \
                 {new:Tuned}, comes near it by picking each λ so that most changes cancel: it \
                 rewrites <tuned mean> symbols on average, where the paper’s rewrites <systematic \
                 mean>.",
            ],
            question: Question::Floor,
            ..Page::BLANK
        },
    ],
};

pub const INTEGRITY: Lesson = Lesson {
    id: "integrity",
    title: "What a check promises",
    pages: &[
        Page {
            case: "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&faults=0:1.4&check=none&truth=1",
            parts: StageParts { steps: PlayerShown::OnceAnswered, ..StageParts::HUB },
            shows: &[input(Id::C), result(Id::Y).after(Arrow)],
            text: "Any k columns decode to some message. Here node 0 lies, and the collector has no \
                   check.",
            ask: "What will the collector do?",
            options: &["Return the true message", "Return a false one", "Give up"],
            hint: "What would tell it to read more nodes?",
            conclusions: &[
                "Only a check makes the collector read on. Step to the end to see it fooled.",
            ],
            question: Question::Outcome,
            ..Page::BLANK
        },
        Page {
            case: "kind=msr&n=9&k=4&d=6&m=8&faults=1:forge&check=crc&symbols=2&truth=1&step=end",
            free: &[Param::Check, Param::Symbols],
            parts: StageParts::STEPS,
            text: "A check can also be stored in the message’s last symbols. A {new:CRC} is a \
                   weighted sum that catches accidents, but node 1 has solved for a lie that keeps it \
                   right. A {new:hash} is a fingerprint that cannot be solved for.",
            ask: "Pick a check that one node cannot fool.",
            hint: "It must not be a sum.",
            conclusions: &[
                "Now the lie is refused, and the collector reads on until it has the true message.",
            ],
            question: Question::Recover,
            ..Page::BLANK
        },
        Page {
            case: "kind=msr&n=9&k=3&d=4&m=8&faults=0:collude,1:collude,2:collude&check=hash&symbols=4&truth=1&step=end",
            free: &[Param::Check, Param::Symbols],
            parts: StageParts::STEPS,
            text: "A hash that is stored with the data only shows that the two match. These k nodes \
                   have agreed on another message, with its own hash.",
            ask: "Pick the check that they cannot fool.",
            hint: "It must be kept where they cannot reach it.",
            conclusions: &[
                "They cannot change a digest that is kept apart, or find a false message that \
                       has it.",
            ],
            question: Question::Recover,
            ..Page::BLANK
        },
    ],
};

pub const JOINT: Lesson = Lesson {
    id: "joint",
    title: "Past the paper: joint decoding",
    pages: &[
        Page {
            case: "kind=mbr&n=12&k=4&d=6&m=8&faults=0:all,2:all,3:all,6:all,7:all,9:all,10:all&truth=1&step=end",
            free: &[Param::Decoder],
            parts: StageParts::STEPS,
            text: "In this MBR code, seven of twelve nodes lie. The paper’s decoder corrects each row \
                   alone, and is sure only up to four. A {new:joint decoder} looks at whole nodes \
                   instead.",
            ask: "Try the joint decoder on the same faults.",
            hint: "The button stands beside the step’s sentence.",
            conclusions: &[
                "An MBR code’s GᵀY is symmetric, so two honest nodes agree on their mirrored cells. \
                 They form a {new:clique}, a group in which all agree, and k of them are enough.",
            ],
            question: Question::Recover,
            ..Page::BLANK
        },
        Page {
            case: "kind=msr&n=12&k=4&d=6&m=8&faults=0:all,2:all,3:all,6:all,7:all,9:all&decoder=joint&truth=0&step=end",
            shows: &[input(Id::PTilde), result(Id::Locator).after(Arrow)],
            hides_marks_of: &[Id::Locator],
            text: "For MSR, one row of P̃ has too little to spare for so many liars. Several honest \
                   rows together have enough. From them the collector solves for a {new:locator}, σ: \
                   a polynomial that is 0 just at the liars. Here is its value at each node read.",
            ask: "Which is the last of the nodes read that lies?",
            hint: "Look for the zeros of σ.",
            conclusions: &[
                "It had to guess which rows are honest, so this is a search and no guarantee. The \
                 digest is what makes it safe.",
            ],
            question: Question::LastRoot,
            ..Page::BLANK
        },
    ],
};
