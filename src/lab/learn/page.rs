//! What a lesson is made of. `course` has the words, and `questions` has the logic.

use super::pictures::Picture;
use crate::lab::case::scenario::OperationKind;
use crate::lab::figure::id::Id;
use crate::lab::link::param::Param;
use crate::lab::stage::parts::{NodeClick, StageParts};
use crate::lab::stage::step_figures::FigureRef;

pub struct Lesson {
    /// The lesson's name in links.
    pub id: &'static str,
    pub title: &'static str,
    /// One sentence for the list of lessons.
    pub teaches: &'static str,
    pub pages: &'static [Page],
    /// How many pages links from earlier releases may name. If the lesson now has fewer, such a link opens
    /// the last page and is no error.
    pub pages_in_released_links: usize,
}

/// One screen of a lesson. Its words are markup, which `lab/text/markup.rs` defines: `{new:node}` marks a
/// term that the page introduces. `<name>` stands for a value of the case on view, and `questions/values.rs`
/// lists those names.
pub struct Page {
    pub operation: OperationKind,
    /// The case and the step on view, as a link. `docs/page.md` lists the parameters.
    pub case: &'static str,
    /// Which parts of the stage are drawn, and what a click on a node does.
    pub parts: StageParts,
    pub control: Option<Control>,
    /// Makes the picture that the reader can change, as it first appears.
    pub picture: Option<fn() -> Picture>,
    /// Makes the picture that shows the right answer. It replaces the reader's once that answer is given.
    pub picture_of_answer: Option<fn() -> Picture>,
    /// The figures on the stage. With a player, the step's own figures are shown instead.
    pub shows: &'static [FigureRef],
    /// The figures that join them once the question is answered.
    pub shows_once_solved: &'static [FigureRef],
    /// Figures whose marks would give the answer away.
    pub hides_marks_of: &'static [Id],
    /// Plain titles for figures whose letters have not been introduced.
    pub titles: &'static [(Id, &'static str)],
    /// The explanation that comes before the question.
    pub text: &'static str,
    /// The question's wording.
    pub ask: &'static str,
    /// How the right answer is worked out.
    pub question: Question,
    /// For a multiple choice: each option, and the reply to a reader who picks it wrongly. An empty reply
    /// stands for the hint.
    pub options: &'static [(&'static str, &'static str)],
    pub hint: &'static str,
    /// What is said once the page is solved. There is one for each way that the case can turn out.
    /// `PosedQuestion::conclusion` picks among them.
    pub conclusions: &'static [&'static str],
}

/// A control that a page borrows from the Decode tab.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    /// The menu of the checks that a decoded message must pass.
    Check,
    /// The menu of decoders.
    Decoder,
    /// A click on a cell of U edits it.
    EditU,
    /// The reader sets the symbols that this node sends.
    ColumnOf(usize),
}

/// What a page asks. `questions::pose` works out the answer. The nodes store C = U × G, where U holds the
/// message and G is the public generator matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// The symbol in a cell. The cell is hidden, with its mirror if it has one.
    Cell {
        of: Id,
        row: usize,
        column: usize,
    },
    /// A multiple choice whose answer is always the option with index `right`. `lit` are the rows and columns
    /// of the cells to highlight in the figure `of`.
    Choice {
        right: usize,
        of: Id,
        lit: &'static [(usize, usize)],
    },
    /// Which symbol times this one gives 1.
    Inverse(usize),
    /// This node's λ: the factor between the top and bottom halves of its column of G.
    Lambda(usize),
    /// How many times less a repair moves than a plain rebuild, for this k and d.
    TrafficRatio {
        k: usize,
        d: usize,
    },
    /// How many symbols a repair fetches if it collects the whole message.
    PlainTraffic,
    /// How many unknowns the newcomer solves for.
    UnknownsOfRepair,
    /// How many entries fix a row of P, the matrix whose rows the MSR decoder corrects.
    UnknownsOfRowOfP,
    /// How many nodes the collector of an MSR code with this k reads, to outvote this many liars.
    NodesToOutvote {
        k: usize,
        liars: usize,
    },
    /// How many nodes it takes to solve the last row of an MBR code's U.
    UnknownsOfLowerRow,
    /// How many corrections fall in the liar's column.
    Votes,
    /// How many helpers have answered by the end of the repair.
    HelpersAsked,
    /// How many symbols a repair moves for the file on which MSR and MBR are compared.
    TrafficForAFile,
    /// How many stored symbols the update changes.
    SymbolsRewritten,
    /// How many nodes a row of the paper's G touches.
    RowWeight,
    /// The fewest nodes that an update can touch under any code: n − k + 1.
    FewestNodesUpdated,
    /// How many nodes the decoder from before the paper reads to outvote one liar: d + 2.
    NodesForEarlierDecoder,
    /// How many honest rows the joint decoder needs to locate the case's liars.
    RowsForJointDecoder,
    /// Where a lie spoils the matrix that the MSR decoder corrects. The options must be in this order: the
    /// liar's column, its row and column, anywhere.
    WhereWrong,
    /// How the run ends. The options must be in this order: the true message, a false one, none.
    Outcome,

    // These ask the reader to change the case or the step.
    LoseANode,
    /// Take nodes down until decoding fails.
    LoseTheMessage,
    /// Type a given symbol into a given cell of U.
    EditU,
    /// Make more nodes lie than the round can outvote.
    SecondLiar,
    /// Move the player to the last step.
    ReachTheEnd,
    /// Done once the message is recovered under a check.
    Recover,

    // These are about the page's picture.
    /// Drag the line through the rings that mark its targets.
    MeetTargets,
    /// Move exactly one point off its curve.
    MoveOnePoint,
    /// Move points until a false curve passes through more of them than any other curve.
    MakeAFalseCurveWin,
    /// How many moved points the other points always outvote.
    PointsOutvoted,
    /// How many points of a line can be 0, if not all are.
    MostZeros,
    /// Pick two entries of a received row whose line is the corrected row.
    FindTheWinner,
    /// Make a block of U asymmetric, so that a repair gives a wrong column.
    BreakSymmetry,
    /// The number of symbols a node stores beyond which the message can grow no larger.
    UsefulStorage,
    /// The scheme with the cheapest repair that stores at most this many tenths of the file's size.
    CheapestRepair {
        tenths: usize,
    },
}

/// The paper's MSR example, which the core lessons follow.
pub const MSR_EXAMPLE: &str = "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&truth=1";

impl Page {
    /// The defaults that pages are written on top of. Its `question` is only a placeholder.
    pub const BLANK: Page = Page {
        operation: OperationKind::Decode,
        case: MSR_EXAMPLE,
        parts: StageParts::RECEIVER,
        control: None,
        picture: None,
        picture_of_answer: None,
        shows: &[],
        shows_once_solved: &[],
        hides_marks_of: &[],
        titles: &[],
        text: "",
        ask: "",
        question: Question::PlainTraffic,
        options: &[],
        hint: "",
        conclusions: &[],
    };

    /// The parameters that the reader can change from this page.
    pub fn free_params(&self) -> Vec<Param> {
        let mut params = match self.control {
            None => Vec::new(),
            Some(Control::Check) => vec![Param::Check, Param::Symbols],
            Some(Control::Decoder) => vec![Param::Decoder],
            Some(Control::EditU) => vec![Param::Message],
            Some(Control::ColumnOf(_)) => vec![Param::Faults],
        };
        params.extend((self.parts.node_click != NodeClick::Nothing).then_some(Param::Faults));
        params
    }
}
