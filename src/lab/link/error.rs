//! Why a link or a form cannot be taken as it stands.

use super::param::Param;
use crate::codec::error::Input;

pub type Result<T> = std::result::Result<T, LinkError>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// This field breaks a rule.
    Param(Param),
    /// This field holds symbols of the finite field that has this polynomial.
    OtherPolynomial(Param, u32),
    /// The link has a field that is unknown or given twice.
    Extra,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct LinkError {
    pub cause: Cause,
    pub message: String,
}

impl LinkError {
    pub fn new(field: Param, message: impl Into<String>) -> LinkError {
        LinkError { cause: Cause::Param(field), message: message.into() }
    }

    pub fn field(&self) -> Option<Param> {
        match self.cause {
            Cause::Param(field) | Cause::OtherPolynomial(field, _) => Some(field),
            Cause::Extra => None,
        }
    }
}

impl From<crate::Error> for LinkError {
    fn from(error: crate::Error) -> LinkError {
        let field = match error.input() {
            Input::Kind => Param::Kind,
            Input::N | Input::Shards | Input::Patches | Input::Wanted => Param::N,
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
        LinkError::new(field, error.to_string())
    }
}
