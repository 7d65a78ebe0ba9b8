//! Two lessons: the MBR code, and the choice between MSR and MBR.
//!
//! `Page`, in `learn/page.rs`, explains the fields. Markup such as `{new:…}` and `_x` is defined in
//! `lab/text/markup.rs`, and values such as `<k>` in `learn/questions/values.rs`.

use super::prelude::*;
use crate::lab::learn::pictures::schemes::Size;

// The link of a small MBR case, with these further parameters.
macro_rules! mbr_example {
    ($rest:literal) => {
        concat!("kind=mbr&n=5&k=3&d=4&message=0,4,0,3,7,0,3,7,7&truth=1&", $rest)
    };
}

/// The defaults of a page that shows figures and no nodes.
const FIGURES: Page = Page { parts: StageParts::FIGURES, ..Page::BLANK };

pub const MBR: Lesson = Lesson {
    id: "mbr",
    title: "The least repair traffic",
    teaches: "A second code stores more and moves less. It is decoded in two stages.",
    pages_in_released_links: 2,
    pages: &[
        Page {
            operation: OperationKind::Repair,
            case: mbr_example!("step=end"),
            parts: StageParts::RECEIVER,
            shows: &[result(Id::U)],
            shows_once_solved: &[result(Id::TrafficForAFile), result(Id::StorageForAFile)],
            text: "Our first code is {new:MSR}, for minimum storage. An {new:MBR} code, for minimum bandwidth, makes all \
                   of U one symmetric block. Its message has <B> symbols, not 6, and a node holds <α>, not 2. The row \
                   g_fᵀU, solved from <d> helpers, is now the whole lost column. To compare fairly, take a file of 18 symbols.",
            ask: "The file is three MSR messages, so an MSR repair moves 12 symbols. How many does MBR move?",
            question: Question::TrafficForAFile,
            hint: "How many messages of <B> is the file? Each needs one symbol from each helper.",
            conclusions: &[
                "8 against 12. The lost node held 4 symbols of each of the two messages, so no repair can move less. The price is \
                 storage: 40 symbols against 30.",
            ],
            ..FIGURES
        },
        Page {
            case: mbr_example!("step=3"),
            shows: &[
                input(Id::U),
                input(Id::G).preceded_by(Times),
                result(Id::C).preceded_by(Equals),
            ],
            shows_once_solved: &[working(Derived::LowerRow)],
            text: "This U has a symmetric block {new:A₁} at the top left, a row {new:A₂} under it, the mirror of A₂ beside it, \
                   and a 0 in the corner. G’s top three rows are {new:G_k}, and its last row is {new:S}. The collector starts \
                   with the last row of C.",
            ask: "How many nodes does it need to solve the last row of U?",
            question: Question::UnknownsOfLowerRow,
            hint: "One entry of that row is always 0. How many are unknown?",
            conclusions: &[
                "The 0 leaves only k = <k> unknowns. So the last row is a codeword that any <k> nodes fix, and further \
                 nodes can outvote a liar in it. The solution is called {new:Ã₂}.",
            ],
            ..FIGURES
        },
        Page {
            case: mbr_example!("step=4"),
            shows: &[
                input(Id::Y),
                input(Id::A2),
                input(Id::S),
                result(Id::YPrime).preceded_by(Arrow),
                working(Derived::Subtraction),
            ],
            shows_once_solved: &[working(Derived::UpperRow), result(Id::A1)],
            text: "An upper row of U has four unknowns, too many for <k> nodes. But its last entry is the mirror of an entry of \
                   A₂, which is now known. So the collector subtracts that entry’s part, and is left with {new:Y′}.",
            ask: "Which symbol goes in the empty cell?",
            question: Question::Cell { of: Id::YPrime, row: 0, column: 1 },
            hint: "Work out the line for node 1. Add with no carry.",
            conclusions: &[
                "Now each upper row has <k> unknowns too, and gives a row of {new:Ã₁}. Had the last row exposed a liar, its column \
                 would be left out here, or {new:erased}. That takes one spare point, where outvoting it would take two.",
            ],
            ..FIGURES
        },
    ],
};

/// What the pages that compare the four schemes share. The options and the conclusions follow the order of
/// `schemes::NAMES`, and the last of each is for "none fits".
const SCHEMES: Page = Page {
    picture: Some(|| Picture::Schemes(Size { n: 5, k: 3, d: 4 })),
    options: &[("Copies", ""), ("Reed–Solomon", ""), ("MSR", ""), ("MBR", ""), ("None fits", "")],
    hint: "First rule out those that store too much. Then compare the repair bars of the rest.",
    conclusions: &[
        "At this size copies fit, and no code that fits repairs with less.",
        "At this size Reed–Solomon fits, and no regenerating code that fits repairs with less. Try a larger d.",
        "MSR stores no more than Reed–Solomon, which is the least possible, and repairs with less traffic. Choose MSR when \
         storage is what you are short of.",
        "MBR pays with storage for the cheapest repair of all. Choose MBR when the network is what you are short of, and MSR \
         when it is storage.",
        "At this size every scheme stores too much. A larger k, or a smaller n, stores less.",
    ],
    ..FIGURES
};

pub const CHOOSING_A_CODE: Lesson = Lesson {
    id: "choice",
    title: "MSR or MBR?",
    teaches: "Why no repair can be cheaper, and which scheme to choose for your own file.",
    pages_in_released_links: 0,
    pages: &[
        Page {
            // A node starts with α = 2 symbols, as in the MSR example.
            picture: Some(|| Picture::Staircase(2)),
            picture_of_answer: Some(|| Picture::Staircase(4)),
            text: "Could a cleverer code repair with less? Any <k> nodes must give the message, even <k> that were repaired one after \
                   another. The first got <d> symbols. The second got <d> too, but one may have come from the first, so \
                   only 3 are sure to be new. For the third, only 2 are. No node keeps more than α, so the message is at \
                   most the blue boxes.",
            ask: "Move α. What is the smallest α that allows the largest message?",
            question: Question::UsefulStorage,
            hint: "Raise the ceiling until it cuts off nothing.",
            conclusions: &[
                "At α = <answer>, which is MBR, the whole staircase counts: if a repair moves <d> symbols, no message can \
                 have more than 9. At α = 2, which is MSR, every stored symbol counts. Our two codes reach both limits exactly.",
            ],
            ..FIGURES
        },
        Page {
            text: "Here is one file under four schemes. Each is set up to survive the same n − k lost nodes. The third \
                   chart counts the stored symbols that change when one symbol of the file does: an {new:update}. That is \
                   where a regenerating code pays for its repairs. Move the sliders, and the bars and the answer follow.",
            ask: "Disks are expensive: you can store at most 2 × the file. Which scheme then has the cheapest repair?",
            question: Question::CheapestRepair { tenths: 20 },
            ..SCHEMES
        },
        Page {
            text: "Now the photographs themselves go onto friends’ computers. They have space to spare, but slow connections, \
                   and one of them drops out every week. Set n, k and d as you like.",
            ask: "You can store up to 2.5 × the file. Which scheme has the cheapest repair?",
            question: Question::CheapestRepair { tenths: 25 },
            ..SCHEMES
        },
    ],
};
