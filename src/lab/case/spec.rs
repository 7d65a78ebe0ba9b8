//! The choices that make a code.

use std::cell::RefCell;
use std::rc::Rc;

use crate::codec::builder::CodeBuilder;
use crate::codec::error::quoted;
use crate::codec::parameters::Shape;
use crate::codec::typed::parse_polynomial;
use crate::lab::link::error::{LinkError, Result};
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::text::phrases::{code_name, joined};
use crate::{Code, Generator, Kind, Symbol};

/// The values of n, k and d in a link that leaves them out.
pub const DEFAULT_SIZE: [(Param, usize); 3] = [(Param::N, 5), (Param::K, 3), (Param::D, 4)];

/// A code as a link asks for it. `build` checks the choices, and fills in those that are `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CodeSpec {
    pub kind: Kind,
    /// n, k and d.
    pub size: [usize; 3],
    /// The bits in a symbol, so the field is GF(2^m). `None` takes the degree of `polynomial`, or else the
    /// smallest field that fits.
    pub m: Option<u32>,
    /// The primitive polynomial that defines the field, with bit i as the coefficient of x^i. `None` takes
    /// the default for m.
    pub polynomial: Option<u32>,
    /// Which generator matrix G is used, and how the message is arranged for it.
    pub generator: Generator,
    /// For MSR: γ, a non-zero factor on all of the default `delta`. `None` means 1.
    pub gamma: Option<Symbol>,
    /// For MSR: the diagonal of Δ, which gives each node its own distinct, non-zero number. The lower half of
    /// G is its upper half times Δ. `None` takes the generator's default.
    pub delta: Option<Vec<Symbol>>,
}

pub fn read_kind(link: &Link) -> Result<Kind> {
    Ok(link.choice(Param::Kind, Kind::ALL)?.unwrap_or(Kind::Msr))
}

pub fn read_shape(link: &Link) -> Result<Shape> {
    let [n, k, d] = DEFAULT_SIZE.map(|(param, default)| match link.get(param) {
        None => Ok(default),
        Some(_) => {
            link.number(param)?.ok_or_else(|| LinkError::new(param, format!("{param} is empty")))
        }
    });
    Ok(Shape::new(read_kind(link)?, n?, k?, d?)?)
}

impl CodeSpec {
    /// The code of this kind and these n, k and d, with every other choice left to its default.
    pub fn plain(kind: Kind, size: [usize; 3]) -> CodeSpec {
        CodeSpec {
            kind,
            size,
            m: None,
            polynomial: None,
            generator: Generator::default(),
            gamma: None,
            delta: None,
        }
    }

    pub fn read(link: &Link) -> Result<CodeSpec> {
        let shape = read_shape(link)?;
        let polynomial = |text| {
            parse_polynomial(text).map_err(|why| {
                LinkError::new(Param::Polynomial, format!("polynomial: {} {why}", quoted(text)))
            })
        };
        let mut spec = CodeSpec {
            generator: link.choice(Param::Generator, Generator::ALL)?.unwrap_or_default(),
            m: link.number(Param::M)?,
            polynomial: link.non_empty(Param::Polynomial).map(polynomial).transpose()?,
            ..CodeSpec::plain(shape.kind, [shape.n, shape.k, shape.d])
        };
        let has_delta = link.non_empty(Param::Delta).is_some();
        if has_delta || link.non_empty(Param::Gamma).is_some() {
            // γ and Δ may be written as powers of a, so the field must be built before they are read.
            let field = spec.builder().field_for_custom_delta()?;
            spec.gamma = link.symbol(Param::Gamma, &field)?;
            let delta = has_delta.then(|| link.symbols(Param::Delta, &field, shape.full_length()));
            spec.delta = delta.transpose()?;
        }
        Ok(spec)
    }

    pub fn to_link(&self) -> Link {
        let [n, k, d] = self.size;
        let mut link = Link::default().with(Param::Kind, &self.kind);
        link = link.with(Param::N, &n).with(Param::K, &k).with(Param::D, &d);
        let generator = Some(self.generator).filter(|&generator| generator != Generator::default());
        for (param, value) in [
            (Param::M, self.m.map(|m| m.to_string())),
            (Param::Polynomial, self.polynomial.map(|polynomial| polynomial.to_string())),
            (Param::Generator, generator.map(|generator| generator.to_string())),
            (Param::Gamma, self.gamma.map(|gamma| gamma.to_string())),
            (Param::Delta, self.delta.as_ref().map(|delta| joined(delta, ","))),
        ] {
            link.set(param, value.as_deref());
        }
        link
    }

    fn builder(&self) -> CodeBuilder {
        let [n, k, d] = self.size;
        let mut builder = Code::builder(self.kind, n, k, d).generator(self.generator);
        if let Some(m) = self.m {
            builder = builder.m(m);
        }
        if let Some(polynomial) = self.polynomial {
            builder = builder.polynomial(polynomial);
        }
        if let Some(gamma) = self.gamma {
            builder = builder.gamma(gamma);
        }
        if let Some(delta) = &self.delta {
            builder = builder.delta(delta.clone());
        }
        builder
    }

    pub fn build(&self) -> Result<BuiltCode> {
        Ok(BuiltCode { code: Rc::new(self.builder().build()?), spec: self.clone() })
    }

    pub fn name(&self) -> String {
        code_name(self.kind, self.size)
    }
}

/// A code, with the choices that it was built from.
#[derive(Clone)]
pub struct BuiltCode {
    pub spec: CodeSpec,
    pub code: Rc<Code>,
}

impl BuiltCode {
    /// The last code that was read is kept, since a large one takes a while to build.
    pub fn read(link: &Link) -> Result<BuiltCode> {
        thread_local!(static LAST: RefCell<Option<BuiltCode>> = const { RefCell::new(None) });
        let spec = CodeSpec::read(link)?;
        LAST.with_borrow_mut(|last| match last {
            Some(built) if built.spec == spec => Ok(built.clone()),
            _ => Ok(last.insert(spec.build()?).clone()),
        })
    }
}
