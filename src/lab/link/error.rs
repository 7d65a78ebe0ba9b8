//! Why a link or a form cannot be taken as it stands.

use super::param::Param;
use crate::codec::error::Parameter;

pub type Result<T> = std::result::Result<T, LinkError>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// This parameter breaks a rule.
    Param(Param),
    /// This parameter holds pasted symbols of another finite field, which has this polynomial.
    OtherPolynomial(Param, u32),
    /// The link has a parameter that is unknown or given twice.
    Extra,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct LinkError {
    pub cause: Cause,
    pub message: String,
}

impl LinkError {
    pub fn new(param: Param, message: impl Into<String>) -> LinkError {
        LinkError { cause: Cause::Param(param), message: message.into() }
    }

    /// The parameter at fault. `None` for an unknown or repeated one.
    pub fn param(&self) -> Option<Param> {
        match self.cause {
            Cause::Param(param) | Cause::OtherPolynomial(param, _) => Some(param),
            Cause::Extra => None,
        }
    }
}

impl From<crate::Error> for LinkError {
    fn from(error: crate::Error) -> LinkError {
        let param = match error.blamed() {
            Parameter::Kind => Param::Kind,
            // Those after `N` belong to the library's file API. A link has no such parameters, so any would
            // do here.
            Parameter::N
            | Parameter::Shards
            | Parameter::Patches
            | Parameter::Wanted
            | Parameter::Needed
            | Parameter::Range => Param::N,
            Parameter::K => Param::K,
            Parameter::D => Param::D,
            Parameter::M => Param::M,
            Parameter::Polynomial => Param::Polynomial,
            Parameter::Generator => Param::Generator,
            Parameter::Gamma => Param::Gamma,
            Parameter::Delta => Param::Delta,
            Parameter::Message | Parameter::Data | Parameter::From => Param::Message,
            Parameter::Check | Parameter::Digest => Param::Check,
            Parameter::Symbols => Param::Symbols,
            Parameter::Nodes | Parameter::Column => Param::Faults,
            Parameter::Order => Param::Order,
            Parameter::Decoder => Param::Decoder,
            Parameter::Schedule => Param::Schedule,
            Parameter::Lost => Param::Lost,
            Parameter::Position => Param::Position,
            Parameter::To => Param::To,
            Parameter::P => Param::P,
            Parameter::Runs => Param::Runs,
        };
        LinkError::new(param, error.to_string())
    }
}
