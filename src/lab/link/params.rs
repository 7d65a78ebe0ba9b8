//! A link: each field's text as it was typed, so that a form and an address obey the same rules.

use std::fmt::Display;

use super::param::{Param, ParamGroup, Tab};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    values: Vec<Option<String>>,
    /// Names and values that are no field of ours, or that repeat one.
    pub extras: Vec<(String, String)>,
}

impl Default for Link {
    fn default() -> Link {
        Link { values: vec![None; Param::ALL.len()], extras: Vec::new() }
    }
}

impl Link {
    pub fn get(&self, field: Param) -> Option<&str> {
        self.values[field as usize].as_deref()
    }

    /// The value, unless it is missing or blank.
    pub fn filled(&self, field: Param) -> Option<&str> {
        self.get(field).map(str::trim).filter(|value| !value.is_empty())
    }

    pub fn set(&mut self, field: Param, value: Option<&str>) {
        self.values[field as usize] = value.map(Into::into);
    }

    pub fn with(mut self, field: Param, value: &dyn Display) -> Link {
        self.values[field as usize] = Some(value.to_string());
        self
    }

    pub fn without(mut self, fields: &[Param]) -> Link {
        fields.iter().for_each(|&field| self.set(field, None));
        self
    }

    /// This link with these fields as they are in `other`.
    pub fn copying(mut self, other: &Link, fields: &[Param]) -> Link {
        fields.iter().for_each(|&field| self.set(field, other.get(field)));
        self
    }

    /// This link with all the fields of one role as they are in `other`.
    pub fn copying_group(self, other: &Link, group: ParamGroup) -> Link {
        let fields: Vec<Param> =
            Param::ALL.iter().copied().filter(|field| field.group() == group).collect();
        self.copying(other, &fields)
    }

    /// This link with each field that it leaves out taken from `defaults`.
    pub fn over(mut self, defaults: &Link) -> Link {
        for (value, default) in self.values.iter_mut().zip(&defaults.values) {
            *value = value.take().or_else(|| default.clone());
        }
        self
    }

    /// Decode, if the link names no tab or an unknown one.
    pub fn tab(&self) -> Tab {
        self.filled(Param::View).and_then(Tab::from_name).unwrap_or_default()
    }

    /// Whether it names a code, a message or a fault, and so stands in place of an example.
    pub fn names_a_case(&self) -> bool {
        let is_case = |field: &&Param| matches!(field.group(), ParamGroup::Code | ParamGroup::Data);
        Param::ALL.iter().filter(is_case).any(|&field| self.get(field).is_some())
    }
}
