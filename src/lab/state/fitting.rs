//! When the code changes, whatever names a node or a position must follow it.

use super::examples::EXAMPLES;
use crate::Code;
use crate::lab::case::faults::{self, Fault};
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::text::phrases::joined;

pub const FITTED: [Param; 6] =
    [Param::Faults, Param::Order, Param::Lost, Param::Helpers, Param::Position, Param::To];

/// `link` with the faults, order and so on of `before`, cut or stretched to fit `code`.
///
/// What fits stays as it was typed. So does what cannot be read, which has an alert of its own.
pub fn fitted(link: Link, before: &Link, code: &Code) -> Link {
    let (mut link, n) = (link.copying(before, &FITTED), code.n());
    let text = before.get(Param::Faults).unwrap_or("");
    if let (Err(_), Ok(entries)) =
        (faults::parse(code, text), faults::entries(text).collect::<Result<Vec<_>, _>>())
    {
        let fit = |(node, what): (usize, &str)| {
            format!("{node}:{}", faults::parse_fault(code, node, what).unwrap_or(Fault::AllSymbols))
        };
        link.set(
            Param::Faults,
            Some(&joined(entries.into_iter().filter(|&(node, _)| node < n).map(fit), ",")),
        );
    }
    if let Some(order) =
        before.numbers(Param::Order).ok().flatten().filter(|order| code.check_order(order).is_err())
    {
        let added = (0..n).filter(|node| !order.contains(node));
        link.set(
            Param::Order,
            Some(&joined(order.iter().copied().filter(|&node| node < n).chain(added), ",")),
        );
    }
    let bounds = [
        (Param::Lost, n),
        (Param::Helpers, n),
        (Param::Position, code.message_length()),
        (Param::To, code.field.size()),
    ];
    for (field, bound) in bounds {
        let is_unfit = |list: Vec<usize>| {
            list.iter().any(|&item| item >= bound)
                || (field == Param::Helpers && list.len() < code.d())
        };
        if before.numbers(field).ok().flatten().is_some_and(is_unfit) {
            link.set(field, None);
        }
    }
    // An example's message goes with its code. One that the user typed always stays.
    let is_example = |&message: &&str| {
        EXAMPLES.iter().any(|example| example.to_link().get(Param::Message) == Some(message))
    };
    if let Some(message) = before.get(Param::Message).filter(is_example) {
        link.set(Param::Message, code.parse_message(message).is_ok().then_some(message));
    }
    link
}
