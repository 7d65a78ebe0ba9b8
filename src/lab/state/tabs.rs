//! Where each tab leads: back to the user's last case there.

use super::examples::opening_link;
use crate::lab::link::param::{Param, ParamGroup, Tab};
use crate::lab::link::params::Link;

/// The last address of the tabs that share a case, and of Files, which has a code of its own.
#[derive(Clone, Default)]
pub struct TabMemory {
    shared: Link,
    files: Link,
}

impl TabMemory {
    pub fn remember(&mut self, address: &Link) {
        match address.tab() {
            Tab::Learn => {}
            Tab::Files => self.files = address.clone(),
            Tab::Decode | Tab::Repair | Tab::Update | Tab::Experiments => {
                self.shared = address.clone()
            }
        }
    }

    /// The link of `tab`, shown in the same way as `current`.
    pub fn link_to(&self, tab: Tab, current: &Link) -> Link {
        let link = match tab {
            Tab::Learn => Link::default(),
            Tab::Files if self.files.names_a_case() => self.files.clone(),
            Tab::Files => Link::default(),
            _ if is_own_case(&self.shared) => self.shared.clone(),
            // The tab opens its example. An experiment may be running, so its settings are kept.
            _ => opening_link(tab).copying_groups(&self.shared, &KEPT_WITH_AN_EXAMPLE),
        };
        link.copying_groups(current, &[ParamGroup::Display])
            .without(&[Param::Step])
            .with(Param::View, &tab)
    }
}

/// The groups that keep their values when a tab opens its example.
const KEPT_WITH_AN_EXAMPLE: [ParamGroup; 2] = [ParamGroup::Experiment, ParamGroup::Seed];

/// Whether the user set this case up. The example that a tab opened on does not count, though its link spells
/// it out.
fn is_own_case(address: &Link) -> bool {
    let may_differ = [&ParamGroup::VIEWING[..], &KEPT_WITH_AN_EXAMPLE].concat();
    address.names_a_case() && !address.differs_only_in(&opening_link(address.tab()), &may_differ)
}
