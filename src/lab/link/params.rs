//! A link: each parameter's text as it was typed, so that a form and an address obey the same rules.

use std::fmt::Display;

use super::param::{Param, ParamGroup, Tab};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    /// Indexed by `Param`. `None` if the link leaves that parameter out.
    values: Vec<Option<String>>,
    /// Names and values that are no parameter of ours, or that repeat one.
    pub extras: Vec<(String, String)>,
}

impl Default for Link {
    fn default() -> Link {
        Link { values: vec![None; Param::ALL.len()], extras: Vec::new() }
    }
}

impl Link {
    pub fn get(&self, param: Param) -> Option<&str> {
        self.values[param as usize].as_deref()
    }

    /// The value, unless it is missing or blank.
    pub fn non_empty(&self, param: Param) -> Option<&str> {
        self.get(param).map(str::trim).filter(|value| !value.is_empty())
    }

    pub fn set(&mut self, param: Param, value: Option<&str>) {
        self.values[param as usize] = value.map(Into::into);
    }

    pub fn with(mut self, param: Param, value: &dyn Display) -> Link {
        self.values[param as usize] = Some(value.to_string());
        self
    }

    pub fn without(mut self, params: &[Param]) -> Link {
        params.iter().for_each(|&param| self.set(param, None));
        self
    }

    /// This link with these parameters as they are in `other`.
    pub fn copying(mut self, other: &Link, params: &[Param]) -> Link {
        params.iter().for_each(|&param| self.set(param, other.get(param)));
        self
    }

    /// This link with every parameter of these groups as it is in `other`.
    pub fn copying_groups(self, other: &Link, groups: &[ParamGroup]) -> Link {
        self.copying(other, &Param::in_groups(groups))
    }

    /// Whether the two links have the same text for each of these parameters.
    pub fn agrees_on(&self, other: &Link, params: &[Param]) -> bool {
        params.iter().all(|&param| self.get(param) == other.get(param))
    }

    /// Whether the two links are the same, apart from these groups.
    pub fn differs_only_in(&self, other: &Link, groups: &[ParamGroup]) -> bool {
        self.clone().copying_groups(other, groups) == *other
    }

    /// This link with each parameter that it leaves out taken from `defaults`.
    pub fn with_defaults(mut self, defaults: &Link) -> Link {
        for (value, default) in self.values.iter_mut().zip(&defaults.values) {
            *value = value.take().or_else(|| default.clone());
        }
        self
    }

    /// Decode, if the link names no tab or an unknown one.
    pub fn tab(&self) -> Tab {
        self.non_empty(Param::View).and_then(Tab::from_name).unwrap_or_default()
    }

    /// Whether the link names a code, a message or a fault. If not, it opens an example.
    pub fn names_a_case(&self) -> bool {
        Param::ALL.iter().any(|&param| param.group().names_a_case() && self.get(param).is_some())
    }
}
