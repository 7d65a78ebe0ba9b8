//! The table of what each choice of a row's entries proposes.
//!
//! A few entries of a received row fix a whole row, which is their proposal. The table has the received row,
//! and then each proposal with the number of received entries that agree with it.

use maud::html;

use crate::lab::figure::proposals::Proposals;
use crate::lab::text::SafeHtml;

pub fn table(proposals: &Proposals) -> SafeHtml {
    let show = |symbol| proposals.notation.show(symbol);
    html! {
        table.proposals {
            thead { tr {
                th scope="col" { @if proposals.is_complete { "From nodes" } @else { "Node" } }
                @for node in &proposals.nodes { th scope="col" { (node) } }
                th scope="col" { "Agree" }
            } }
            tbody {
                tr.received {
                    th scope="row" { "Received" }
                    @for entry in &proposals.received { td { (entry.map_or("·".into(), show)) } }
                    td {}
                }
                @for proposal in &proposals.rows {
                    tr.winner[proposal.is_winner] {
                        th scope="row" { (proposal.label()) }
                        @for (&proposed, &received) in proposal.codeword.iter().zip(&proposals.received) {
                            @let mark = match received {
                                Some(received) if received == proposed => "chosen",
                                Some(_) if proposal.is_winner => "changed",
                                _ => "faint",
                            };
                            td data-mark=(mark) { (show(proposed)) }
                        }
                        td.support { (proposals.support(proposal)) @if proposal.is_winner { " ✓" } }
                    }
                }
            }
        }
    }
}
