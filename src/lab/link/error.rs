//! Why a link or a form cannot be taken as it stands.

use super::param::Param;
use crate::codec::error::Input;

pub type Result<T> = std::result::Result<T, LinkError>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// This parameter breaks a rule.
    Param(Param),
    /// This parameter holds symbols of the finite field that has this polynomial.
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

    pub fn param(&self) -> Option<Param> {
        match self.cause {
            Cause::Param(param) | Cause::OtherPolynomial(param, _) => Some(param),
            Cause::Extra => None,
        }
    }
}

impl From<crate::Error> for LinkError {
    fn from(error: crate::Error) -> LinkError {
        let param = match error.input() {
            Input::Kind => Param::Kind,
            Input::N
            | Input::Shards
            | Input::Patches
            | Input::Wanted
            | Input::Needed
            | Input::Range => Param::N,
            Input::K => Param::K,
            Input::D => Param::D,
            Input::M => Param::M,
            Input::Polynomial => Param::Polynomial,
            Input::Generator => Param::Generator,
            Input::Gamma => Param::Gamma,
            Input::Delta => Param::Delta,
            Input::Message | Input::Data | Input::From => Param::Message,
            Input::Check | Input::Digest => Param::Check,
            Input::Symbols => Param::Symbols,
            Input::Nodes | Input::Column => Param::Faults,
            Input::Order => Param::Order,
            Input::Decoder => Param::Decoder,
            Input::Schedule => Param::Schedule,
            Input::Lost => Param::Lost,
            Input::Position => Param::Position,
            Input::To => Param::To,
            Input::P => Param::P,
            Input::Runs => Param::Runs,
        };
        LinkError::new(param, error.to_string())
    }
}
