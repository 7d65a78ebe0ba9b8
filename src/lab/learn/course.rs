//! The lessons, in the markup of `glossary`.

use super::lessons::Task::{Choose, Do, Number};
use super::lessons::{Lesson, Page, Task};
use crate::lab::link::View::{self, Decode, Repair, Update};
use crate::lab::scenario::Scenario;
use crate::trace::{MsrWork, Work};
use crate::{Check, DecodeOptions, Decoder, Schedule};

const CLEAN: &str = "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7";

/// `words` are the text, the question, the hint and the moral.
const fn page(bench: View, link: &'static str, task: Task, words: [&'static str; 4]) -> Page {
    let [text, ask, hint, moral] = words;
    Page { bench, link, with_tables: false, text, ask, task, hint, moral }
}

const fn with_tables(page: Page) -> Page {
    Page { with_tables: true, ..page }
}

/// Algorithm 1 on all the nodes of a page's case.
fn msr_work(scenario: &Scenario) -> MsrWork {
    let options = DecodeOptions::with_check(Check::None).schedule(Schedule::Once).trace(true);
    match scenario
        .code
        .decode(&scenario.sent, &options)
        .map(|mut decoded| decoded.rounds.remove(0).work)
    {
        Ok(Work::Msr(work)) => work,
        _ => unreachable!("these pages have an MSR code with every node up"),
    }
}

fn changed_by_update(scenario: &Scenario) -> usize {
    scenario.code.changes(scenario.update.0, 1).len()
}

#[rustfmt::skip]
pub const LESSONS: &[Lesson] = &[
    Lesson { id: "traffic", title: "Why repair traffic matters", pages: &[
        page(Decode, CLEAN, Do(|s, end| end && s.fault_counts() == (0, 2)), [
            "A message of {B} = 6 symbols is spread over {n} = 5 nodes: each stores one column of {C}. Any {k} = 3 of them are enough.",
            "Click two of the node cards under C and set each to Down. Then take the player to its last step.",
            "Exactly two nodes must be down. The last button of the player jumps to the end.",
            "The message is back from the three that are left, though each holds only a third of it."]),
        page(Decode, CLEAN, Number(|s| s.code.k() * s.code.alpha()), [
            "Disks die every day, and each must be replaced. The plain way is to fetch k whole nodes, rebuild the message, and encode the lost column again.",
            "Each node holds {α} = 2 symbols. How many symbols does the plain way fetch?",
            "k nodes send α symbols each.",
            "That is the whole message, moved to restore a third of it."]),
        page(Repair, "kind=msr&n=20&k=10&d=18&step=1", Number(|s| s.code.d()), [
            "A regenerating code asks more nodes, {d} of them, for just one symbol each. This code’s message has 90 symbols.",
            "How many symbols does this repair move?",
            "Look at the bars beside the helpers’ symbols.",
            "A fifth of the traffic, with no more storage. The next lessons show how."]),
    ]},
    Lesson { id: "field", title: "Arithmetic in GF(8)", pages: &[
        with_tables(page(Decode, CLEAN, Number(|_| 5 ^ 3), [
            "Symbols must add, multiply and divide without growing. In GF(8) a symbol is three bits, and adding is XOR, with no carry.",
            "What is 5 + 3?",
            "5 is 101 and 3 is 011. Or look at row 5, column 3 of the table of sums.",
            "Anything added to itself gives 0, so to subtract is to add."])),
        with_tables(page(Decode, CLEAN, Number(|s| s.code.field.mul(3, 7).into()), [
            "Every symbol but 0 is a power of a = 2, and a^7 = 1. To multiply, add the exponents. Point at a product to see it done.",
            "What is 3 · 7?",
            "3 is a^3 and 7 is a^5.",
            "a^3·a^5 = a^8, which is a."])),
        with_tables(page(Decode, CLEAN, Number(|s| s.code.field.inv(3).into()), [
            "Each row of products but the first holds every symbol once. So every division has one answer, and matrices invert as usual.",
            "Which symbol times 3 gives 1?",
            "Find the 1 in row 3 of the products.",
            "To divide by 3, multiply by that."])),
    ]},
    Lesson { id: "encoding", title: "Encoding is a product of matrices", pages: &[
        page(Decode, CLEAN, Do(|s, _| s.encoded.u.get(0, 1) == Some(5)), [
            "The message is laid out as {U}: two symmetric blocks, {Z₁} and {Z₂}. Symmetry is why 6 symbols fill 8 cells.",
            "Click the 4 in the top row of U, type 5 and press Enter.",
            "It is row 0, column 1.",
            "Its mirror cell followed, and so did C."]),
        with_tables(page(Decode, CLEAN, Number(|s| s.code.field.dot(&[1, 4, 3, 7], s.code.g_column(0)).into()), [
            "{C} is U times a fixed, public matrix {G}. Point at a cell of C to see its row of U, its column of G and the sum.",
            "Predict: if U[0][0] were 1, what would C[0][0] be?",
            "Only the first term changes, from 0·3 to 1·3. You can try it in U.",
            "The code is linear: a change to U adds a multiple of a row of G."])),
    ]},
    Lesson { id: "repair", title: "Repairing a node", pages: &[
        page(Repair, "kind=msr&n=7&k=3&d=4&lost=3&step=1", Number(|s| s.true_helper_symbol(1).into()), [
            "Node 3 is lost. Each {helper} multiplies what it stores by {g_f}, the lost node’s vector, and sends the single result.",
            "Which symbol does node 1 send?",
            "Point at the entry of h in column 1.",
            "Four such symbols are four equations for the four entries of g_fᵀU."]),
        page(Repair, "kind=msr&n=7&k=3&d=4&lost=3&step=1", Do(|_, end| end), [
            "The helpers give g_fᵀU, a mix of U’s rows. The node held U·g, a mix of its columns. Symmetry makes the one as good as the other.",
            "Step to the end, and compare the rebuilt column with column 3 of C.",
            "Use the player’s forward button or the → key.",
            "The same column, exactly, and nobody saw the message."]),
        page(Repair, "kind=msr&n=7&k=3&d=4&lost=3&faults=2:one", Choose(&["4", "5", "6"], 2), [
            "Now helper 2 lies. Four symbols fit any answer, so only the {digest} shows that something is wrong.",
            "Predict: how many helpers will be asked in all? Then step through to see.",
            "One more symbol shows that there is a lie. It takes another to show whose.",
            "Each liar costs two more helpers."]),
    ]},
    Lesson { id: "symmetry", title: "Why symmetry gives P and Q", pages: &[
        page(Decode, "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&step=1", Choose(&["They are equal", "They differ by (λ_i + λ_j)·Q_i_j", "They are unrelated"], 1), [
            "Node j stores Z₁g + {λ}·Z₂g, for its own vector g and number λ. So {ḠᵀY} = P + Q{Δ}, where P = ḠᵀZ₁Ḡ and Q = ḠᵀZ₂Ḡ are symmetric, as Z₁ and Z₂ are.",
            "Entry (i, j) is P_i_j + λ_j·Q_i_j. How does entry (j, i) compare?",
            "It has the same P and the same Q, but node i’s λ.",
            "Two equations, two unknowns: a mirrored pair gives away both P and Q."]),
        with_tables(page(Decode, "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&step=1", Number(|s| msr_work(s).q_tilde.at(0, 1).into()), [
            "Here λ_0 = 1 and λ_1 = 4, so Q[0][1] = (ḠᵀY[0][1] + ḠᵀY[1][0]) / (1 + 4).",
            "What is Q[0][1]?",
            "Add the two entries and divide by 5. Or step forward and point at the cell of Q̃.",
            "The diagonal has no mirror, so it stays unknown. The rest of its row will fill it in."])),
        page(Decode, "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&step=2", Choose(&["Node 0 alone", "Nodes 0 and 2", "All of them"], 1), [
            "Point at a cell of {P̃}, then at the cells of ḠᵀY that light up.",
            "On whose data does P̃[0][2] depend?",
            "It comes from column 0 and column 2 of ḠᵀY.",
            "Each entry is the joint word of two nodes. That is what will trap a liar."]),
    ]},
    Lesson { id: "liar", title: "Catching a liar", pages: &[
        page(Decode, "kind=msr&n=7&k=3&d=4&faults=2:all&schedule=once&truth=1&step=2", Choose(&["In column 2 only", "In row 2 and column 2", "Everywhere"], 1), [
            "Node 2 lies, and all 7 nodes are read. The cells that are really wrong are marked for you; the decoder cannot see those marks.",
            "Where is {P̃} wrong?",
            "An entry is wrong only if one of its two nodes lies.",
            "Row 2 is ruined. But every other row has at most one error, and always in column 2."]),
        page(Decode, "kind=msr&n=7&k=3&d=4&faults=2:all&schedule=once&truth=1&step=3", Number(|s| msr_work(s).column_counts[2]), [
            "A row of P is a Reed–Solomon word: any {α} = 2 entries fix the rest. With 6 entries known, the right ones outvote a wrong one. {P̂} shows the rows corrected.",
            "Step forward to {E_P}. How many corrections fall in column 2?",
            "The counts stand under the columns.",
            "Honest rows all point at the same column. A liar’s own row can blame others, but only once each."]),
        page(Decode, "kind=msr&n=7&k=3&d=4&faults=2:all&schedule=once&truth=1&step=4", Do(|s, _| s.fault_counts().0 == 2), [
            "With {v} liars, an honest column is blamed at most v times, by the liars’ rows. A liar’s column is blamed at least v + 2 times. The gap tells them apart.",
            "Make a second node lie, and watch the counts.",
            "Click a healthy node’s card and choose “All symbols changed”.",
            "Two crosses in P̃, and two columns past the threshold."]),
        page(Decode, "kind=msr&n=8&k=4&d=6&m=8&text=Meet at noon&faults=1:all&step=6", Do(|_, end| end), [
            "Reading every node is wasteful, so the decoder starts with k and checks the result. This message is a sentence, and the first round has garbled it.",
            "Step to the end.",
            "Use the player’s forward button or the → key.",
            "Two more nodes for each liar, and only when the check says so."]),
    ]},
    Lesson { id: "mbr", title: "MBR: the least repair traffic", pages: &[
        page(Repair, "kind=mbr&n=5&k=3&d=4&message=0,4,0,3,7,0,3,7,7&step=end", Choose(&["Less than the node stores", "Exactly what it stores", "Twice that"], 1), [
            "An {MSR} code stores the least it can. An {MBR} code stores more, {α} = d symbols a node, and its whole {U} is symmetric.",
            "How much does this repair move?",
            "Count the symbols in h, and in the rebuilt column.",
            "No repair can move less."]),
        page(Decode, "kind=mbr&n=5&k=3&d=4&message=0,4,0,3,7,0,3,7,7&faults=0:1.0.4.6&step=8", Number(|s| (0..s.code.n()).position(|node| s.lies(node)).unwrap_or(0)), [
            "U ends in zeros, so Y’s last row is a plain Reed–Solomon word. Correcting it finds the liar, whose column is then erased from the harder rows above.",
            "Step on through this round. Which node’s column is erased from {Y′}?",
            "It is struck through.",
            "An erasure costs half as much as an error, so what one row learns helps the others."]),
    ]},
    Lesson { id: "updates", title: "Cheap updates", pages: &[
        page(Update, "kind=msr&n=10&k=5&d=8&position=0", Number(changed_by_update), [
            "Changing one cell of U adds a multiple of one row of {G} to C. Where that row is 0, nothing changes. The paper picks the G with the most zeros.",
            "How many stored symbols change under the paper’s generator?",
            "Count the marked cells, or the non-zero entries in row 0 of G.",
            "n − α + 1: no Reed–Solomon word but 0 has fewer non-zero symbols."]),
        page(Update, "kind=msr&n=12&k=6&d=10&position=1", Choose(&["The paper’s", "Vandermonde", "Systematic by remapping"], 2), [
            "This symbol is off the diagonal, so it stands in two cells. Remapping stores the message in the clear on k nodes, which sounds cheap.",
            "Which generator changes the most?",
            "Compare the bars.",
            "To keep U symmetric, remapping must change nearly all that the other nodes store."]),
    ]},
    Lesson { id: "integrity", title: "What a check promises", pages: &[
        page(Decode, "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&faults=0:1.4&check=none", Choose(&["It returns the true message", "It returns a false one", "It fails"], 1), [
            "Any k columns decode to some message. Here node 0 lies, and there is no check.",
            "Predict what the decoder does. Then step to the end.",
            "What would tell it to read more nodes?",
            "The check is what makes the decoder read on."]),
        page(Decode, "kind=msr&n=9&k=4&d=6&m=8&faults=1:forge&check=crc&symbols=2&step=end", Do(|s, _| matches!(s.check, Check::Hash { .. } | Check::Digest)), [
            "A CRC catches accidents. But it is linear, like the code, so node 1 has solved for a lie that leaves it right.",
            "Under “Integrity check”, pick a check that one node cannot forge.",
            "A hash is not linear.",
            "Now the lie can only be a guess."]),
        page(Decode, "kind=msr&n=9&k=3&d=4&m=8&faults=0:collude,1:collude,2:collude&check=hash&symbols=4&step=end", Do(|s, _| s.check == Check::Digest), [
            "A hash that is stored with the data only shows that the two match. These k nodes have agreed on another message, with its own hash.",
            "Pick the check that they cannot forge.",
            "It must be kept where they cannot reach it.",
            "A {digest} held by the collector never accepts a false message. It cannot promise that one is found."]),
    ]},
    Lesson { id: "joint", title: "Past the paper: joint decoding", pages: &[
        page(Decode, "kind=mbr&n=12&k=4&d=6&m=8&faults=0:all,2:all,3:all,6:all,7:all,9:all,10:all&step=end", Do(|s, _| s.decoder == Decoder::Joint), [
            "Seven of twelve nodes lie. The paper’s decoder takes each row alone and stops at four. But all rows share the same liars.",
            "Try the joint decoder on the same faults.",
            "The offer stands under the player.",
            "Honest nodes agree in pairs, so they form a {clique}. Any k of them are enough."]),
        page(Decode, "kind=msr&n=12&k=4&d=6&m=8&faults=0:all,2:all,3:all,6:all,7:all,9:all&decoder=joint&step=end", Number(|s| s.fault_counts().0), [
            "For MSR, one row of P̃ has too few {syndromes} to locate so many liars. Several honest rows together have enough, and a search guesses which those are.",
            "At how many nodes is the {locator} σ zero?",
            "Look at σ(x_j).",
            "This is a search, not a guarantee. Only the check makes it safe, so give it a {digest}."]),
    ]},
];
