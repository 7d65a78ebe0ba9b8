//! Choosing a code's field, generator and Δ.
//!
//! A message fills the matrix U, and the nodes store the columns of U·G, with α symbols each. An MSR code
//! also gives each node j a distinct non-zero factor λⱼ, and Δ is the diagonal matrix of those. By default
//! λⱼ = γ·(a^j)^α, where a is the field's primitive element and γ is a constant. The `tuned` generator
//! searches for its own Δ, which is called a tuning.

use std::sync::Arc;

use super::code::Code;
use super::descriptor::{Descriptor, Rows};
use super::error::{Error, Parameter, Result, counted};
use super::parameters::{Generator, Kind, Shape};
use super::tuning::Tuning;
use crate::algebra::field::{FIELD_BITS, Field};
use crate::algebra::{Symbol, polynomial};

/// The optional choices of a [`Code`]. Made by [`Code::builder`].
///
/// ```
/// use regenlab::{Code, Generator, Kind};
///
/// let code = Code::builder(Kind::Mbr, 7, 3, 4).m(8).generator(Generator::Cauchy).build()?;
/// assert_eq!(code.polynomial(), 285);
/// # Ok::<(), regenlab::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct CodeBuilder {
    kind: Kind,
    /// n, k and d, not yet checked.
    size: [usize; 3],
    m: Option<u32>,
    polynomial: Option<u32>,
    generator: Generator,
    gamma: Option<Symbol>,
    delta: Option<Vec<Symbol>>,
}

impl CodeBuilder {
    pub(super) fn new(kind: Kind, size: [usize; 3]) -> CodeBuilder {
        let generator = Generator::default();
        CodeBuilder { kind, size, m: None, polynomial: None, generator, gamma: None, delta: None }
    }

    /// Works in GF(2^m), m = 2…16. The default is the smallest field that fits the code.
    pub fn m(self, m: u32) -> CodeBuilder {
        CodeBuilder { m: Some(m), ..self }
    }

    /// The field's primitive polynomial, with bit i for x^i. Its degree sets m.
    pub fn polynomial(self, polynomial: u32) -> CodeBuilder {
        CodeBuilder { polynomial: Some(polynomial), ..self }
    }

    /// How the generator matrix G is written, and how the message fills the matrix U.
    pub fn generator(self, generator: Generator) -> CodeBuilder {
        CodeBuilder { generator, ..self }
    }

    /// MSR only: the non-zero constant γ in each node's factor λⱼ = γ·(a^j)^α. The default is 1.
    pub fn gamma(self, gamma: Symbol) -> CodeBuilder {
        CodeBuilder { gamma: Some(gamma), ..self }
    }

    /// MSR only: the diagonal of Δ, in place of γ·(a^j)^α.
    ///
    /// It has n + d − 2k + 2 entries, which are distinct, non-zero, and the values at a⁰, a¹, …
    /// of a polynomial of degree exactly α.
    pub fn delta(self, delta: impl Into<Vec<Symbol>>) -> CodeBuilder {
        CodeBuilder { delta: Some(delta.into()), ..self }
    }

    /// Builds the code, or names the first rule that the choices break.
    pub fn build(&self) -> Result<Code> {
        let shape = self.shape()?;
        let FieldChoice { field, tuning } = self.field(shape, self.delta.is_some())?;
        let delta = match &tuning {
            Some(tuning) => tuning.delta.clone(),
            None => self.diagonal(shape, &field)?,
        };
        Ok(Code::assemble(shape, field, self.generator, delta, tuning.as_ref()))
    }

    /// Checks n, k and d, and that the generator can have them and any γ or Δ that was given.
    fn shape(&self) -> Result<Shape> {
        let [n, k, d] = self.size;
        let shape = Shape::new(self.kind, n, k, d)?;
        self.generator.check_serves(shape)?;
        let own = match (self.gamma, &self.delta) {
            (_, Some(_)) => Parameter::Delta,
            (None | Some(1), None) => return Ok(shape),
            (Some(_), None) => Parameter::Gamma,
        };
        if !self.generator.descriptor().chooses_delta() {
            return Ok(shape);
        }
        let rule = format!(
            "{own} is given, but the generator “{}” chooses its own Δ: leave {own} out, \
             or use “direct”, which takes any",
            self.generator
        );
        Err(Error::new(own, rule))
    }

    /// The field that the code will have, whatever Δ it is then given.
    pub(crate) fn field_for_custom_delta(&self) -> Result<Arc<Field>> {
        Ok(self.field(self.shape()?, true)?.field)
    }

    /// The field that was asked for if the code fits it, or by default the smallest that fits. With
    /// `own_delta` the caller supplies Δ, so the default Δ need not be distinct in the field.
    fn field(&self, shape: Shape, own_delta: bool) -> Result<FieldChoice> {
        if let Some(m) = self.m.filter(|m| !FIELD_BITS.contains(m)) {
            return Err(Error::new(Parameter::M, format!("m = {m}, but m must be from 2 to 16")));
        }
        let descriptor = self.generator.descriptor();
        let field = match (self.polynomial, self.m) {
            (Some(polynomial), m) => Arc::new(custom_field(polynomial, m)?),
            (None, Some(m)) => Field::standard(m),
            (None, None) => return smallest_field(shape, descriptor),
        };
        let m = field.bits();
        let fit = check_size(shape, descriptor, m, own_delta)
            .and_then(|()| tune(shape, descriptor, field));
        fit.or_else(|rule| {
            let smallest = smallest_field(shape, descriptor)?.field.bits();
            // Whether a tuning exists depends on the polynomial too.
            let proviso = match self.polynomial {
                Some(_) if descriptor.chooses_delta() => ", with its default polynomial",
                _ => "",
            };
            Err(Error::new(
                if self.m.is_some() { Parameter::M } else { Parameter::Polynomial },
                format!(
                    "m = {m} does not fit: {rule}. The smallest m that works is {smallest}{proviso}"
                ),
            ))
        })
    }

    /// Δ's entries: the caller's after a check, or those that γ gives. Empty for MBR.
    fn diagonal(&self, shape: Shape, field: &Field) -> Result<Vec<Symbol>> {
        match (shape.kind, self.gamma, &self.delta) {
            (Kind::Mbr, None | Some(1), None) => Ok(Vec::new()),
            (Kind::Mbr, _, Some(_)) => {
                Err(Error::new(Parameter::Delta, "only an MSR code has a delta (Δ)"))
            }
            (Kind::Mbr, Some(gamma), None) => Err(Error::new(
                Parameter::Gamma,
                format!("gamma = {gamma}, but only an MSR code has a γ"),
            )),
            (Kind::Msr, None | Some(1), Some(delta)) => {
                check_delta(shape, field, delta)
                    .map_err(|rule| Error::new(Parameter::Delta, rule))?;
                Ok(delta.clone())
            }
            (Kind::Msr, Some(_), Some(_)) => Err(Error::new(
                Parameter::Gamma,
                "gamma and delta both set Δ: give only one of them",
            )),
            (Kind::Msr, gamma, None) => {
                let gamma = gamma.unwrap_or(1);
                let largest = field.size() - 1;
                if gamma == 0 || usize::from(gamma) > largest {
                    let rule = format!("gamma = {gamma}, but γ must be from 1 to {largest}");
                    return Err(Error::new(Parameter::Gamma, rule));
                }
                let lambda = |j| field.mul(gamma, field.exp(j * shape.alpha()));
                Ok((0..shape.full_length()).map(lambda).collect())
            }
        }
    }
}

/// A field that holds the code, with the Δ found in it if the generator chooses its own.
struct FieldChoice {
    field: Arc<Field>,
    tuning: Option<Tuning>,
}

fn custom_field(polynomial: u32, m: Option<u32>) -> Result<Field> {
    let refuse =
        |rule: &str| Error::new(Parameter::Polynomial, format!("polynomial = {polynomial} {rule}"));
    let degree = polynomial.checked_ilog2().unwrap_or(0);
    if let Some(m) = m.filter(|&m| m != degree) {
        return Err(refuse(&format!("has degree {degree}, but its degree must be m = {m}")));
    }
    if !FIELD_BITS.contains(&degree) {
        return Err(refuse(&format!("has degree {degree}, but its degree must be from 2 to 16")));
    }
    Field::new(polynomial)
        .ok_or_else(|| refuse("is not primitive: the powers of a = 2 miss some non-zero symbols"))
}

/// The smallest field that holds the code.
///
/// One always exists. The default Δ fits GF(2^13), since 2^13 − 1 is a prime above every length. For the
/// tuned Δ, a test finds a tuning for the longest code of every α.
fn smallest_field(shape: Shape, descriptor: Descriptor) -> Result<FieldChoice> {
    FIELD_BITS
        .filter(|&m| check_size(shape, descriptor, m, false).is_ok())
        .find_map(|m| tune(shape, descriptor, Field::standard(m)).ok())
        .ok_or_else(|| {
            Error::new(Parameter::Generator, "no field up to GF(2^16) fits this generator")
        })
}

/// Finds the generator's own Δ in this field, if it chooses one. The error says why there is none.
fn tune(
    shape: Shape,
    descriptor: Descriptor,
    field: Arc<Field>,
) -> std::result::Result<FieldChoice, String> {
    if !descriptor.chooses_delta() {
        return Ok(FieldChoice { field, tuning: None });
    }
    match Tuning::find(shape, &field) {
        None => Err(format!(
            "no tuned Δ in this GF({}) has {} distinct entries",
            field.size(),
            shape.full_length()
        )),
        tuning => Ok(FieldChoice { field, tuning }),
    }
}

/// Says why GF(2^m) has too few symbols for the code, if it has. With `own_delta` the caller supplies Δ, so
/// the default Δ is not tested.
fn check_size(
    shape: Shape,
    descriptor: Descriptor,
    m: u32,
    own_delta: bool,
) -> std::result::Result<(), String> {
    let size = 1usize << m;
    let length = shape.full_length();
    let name = if shape.dropped() > 0 { "n + d − 2k + 2" } else { "n" };
    let cauchy_points = shape.n - shape.k + shape.d;
    match descriptor.rows {
        Rows::Cauchy if cauchy_points > size => {
            return Err(format!("Cauchy needs n − k + d = {cauchy_points} ≤ 2^m = {size}"));
        }
        Rows::Systematic | Rows::Shifted | Rows::Vandermonde if length >= size => {
            return Err(format!("{name} = {length} must be at most 2^m − 1 = {}", size - 1));
        }
        Rows::Cauchy | Rows::Systematic | Rows::Shifted | Rows::Vandermonde => {}
    }
    let distinct = (size - 1) / gcd(shape.alpha(), size - 1);
    match shape.kind {
        Kind::Msr if length > distinct && !own_delta && !descriptor.chooses_delta() => {
            Err(format!(
                "Δ needs {name} = {length} distinct entries, and x^{} takes only {} in GF({size})",
                shape.alpha(),
                counted(distinct, "non-zero value")
            ))
        }
        Kind::Msr | Kind::Mbr => Ok(()),
    }
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Says which rule a caller's Δ breaks, if any. `CodeBuilder::delta` lists the rules.
fn check_delta(shape: Shape, field: &Field, delta: &[Symbol]) -> std::result::Result<(), String> {
    let (length, alpha) = (shape.full_length(), shape.alpha());
    if delta.len() != length {
        let given = counted(delta.len(), "value");
        return Err(format!("delta has {given}, but Δ needs n + d − 2k + 2 = {length}"));
    }
    for (j, &lambda) in delta.iter().enumerate() {
        if usize::from(lambda) >= field.size() {
            return Err(format!("delta[{j}] = {lambda} is outside GF({})", field.size()));
        }
        if lambda == 0 {
            return Err(format!(
                "delta[{j}] is 0, but Δ must be non-zero, or a lie can hide from P̃"
            ));
        }
        if let Some(i) = delta[..j].iter().position(|&other| other == lambda) {
            return Err(format!(
                "delta[{i}] and delta[{j}] are both {lambda}, but Δ's entries must be distinct, \
                 or P and Q cannot be told apart"
            ));
        }
    }
    let points: Vec<Symbol> = (0..length).map(|j| field.exp(j)).collect();
    match polynomial::interpolated_degree(field, &points, delta) {
        degree if degree == alpha => Ok(()),
        degree => Err(format!(
            "delta follows a polynomial of degree {degree}, but only degree exactly α = {alpha} \
             is supported: that is what lets any d nodes repair"
        )),
    }
}
