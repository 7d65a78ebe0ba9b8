//! When the code changes, the faults and whatever names a node or a position are adapted to it.
//!
//! *Selections* are the parameters of `ParamGroup::Selection`: the order, the lost node, the helpers, and an
//! update's position and value.

use super::edit::Edit;
use super::examples::EXAMPLES;
use crate::Code;
use crate::lab::case::faults;
use crate::lab::link::param::{Param, ParamGroup};
use crate::lab::link::params::Link;

/// The groups that depend on the code.
pub const ADAPTED: [ParamGroup; 2] = [ParamGroup::Faults, ParamGroup::Selection];

/// Gives `link` the faults and selections of `original`, changed as little as `code` needs.
///
/// A value that suits the code keeps its spelling. So does an unreadable one, which has its own alert.
pub fn adapt(link: Link, original: &Link, code: &Code) -> Link {
    let mut link = link.copying_groups(original, &ADAPTED);
    for edit in
        [adapted_faults(original, code), adapted_order(original, code)].into_iter().flatten()
    {
        edit.write(&mut link);
    }
    let link = link.without(&out_of_range(original, code));
    match original.get(Param::Message).filter(|message| is_of_an_example(message)) {
        // An example's message goes when it no longer fits. One that the user typed always stays.
        Some(message) if code.parse_message(message).is_err() => link.without(&[Param::Message]),
        Some(message) => link.with(Param::Message, &message),
        None => link,
    }
}

/// The faults without what the code cannot take. `None` if they need no change, or cannot be read.
fn adapted_faults(original: &Link, code: &Code) -> Option<Edit> {
    let text = original.get(Param::Faults).filter(|text| faults::parse(code, text).is_err())?;
    faults::parse_leniently(code, text).ok().map(Edit::Faults)
}

/// The order without the nodes that are gone, and with new ones last. `None` if it needs no change, or cannot
/// be read.
fn adapted_order(original: &Link, code: &Code) -> Option<Edit> {
    let order =
        original.numbers(Param::Order).ok()?.filter(|order| code.check_order(order).is_err())?;
    let kept = order.iter().copied().filter(|&node| node < code.n());
    let added = (0..code.n()).filter(|node| !order.contains(node));
    Some(Edit::Order(kept.chain(added).collect()))
}

/// The selections that name a node, position or symbol which the code does not have.
fn out_of_range(original: &Link, code: &Code) -> Vec<Param> {
    let is_out_of_range = |&param: &Param| {
        let Ok(Some(numbers)) = original.numbers(param) else { return false };
        let reaches = |bound: usize| numbers.iter().any(|&number| number >= bound);
        match param {
            Param::Lost => reaches(code.n()),
            Param::Helpers => reaches(code.n()) || numbers.len() < code.d(),
            Param::Position => reaches(code.message_length()),
            Param::To => reaches(code.field.size()),
            _ => false,
        }
    };
    Param::in_groups(&[ParamGroup::Selection]).into_iter().filter(is_out_of_range).collect()
}

fn is_of_an_example(message: &str) -> bool {
    EXAMPLES.iter().any(|example| example.to_link().get(Param::Message) == Some(message))
}
