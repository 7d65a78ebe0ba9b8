//! JavaScript's `Code` class, for codes on symbols. `types.d.ts` describes its options and results.
//!
//! B is the number of symbols in a message. U is the message as a matrix, G is the generator matrix, and each
//! node stores one column of C = U·G.

use wasm_bindgen::prelude::*;

use super::argument::{Argument, JsResult};
use super::output::{self, to_js};
use crate::{Check, Code, DecodeOptions, Digest, MAX_NODES, MAX_RUNS, Simulation};

/// An [n, k, d] product-matrix code: any k of n nodes rebuild the message, any d repair a node.
#[wasm_bindgen(js_name = Code)]
pub struct JsCode(Code);

#[wasm_bindgen(js_class = Code)]
impl JsCode {
    /// Throws an `Error` that names the rule if the options make no valid code.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "CodeOptions")] options: JsValue,
    ) -> JsResult<JsCode> {
        let [kind, n, k, d, m, polynomial, gamma, delta, generator] =
            Argument::new("options", options).fields([
                "kind",
                "n",
                "k",
                "d",
                "m",
                "polynomial",
                "gamma",
                "delta",
                "generator",
            ])?;
        let kind = kind.parsed()?;
        let n = n.count([2, MAX_NODES])?;
        let mut builder = Code::builder(kind, n, k.whole()?, d.whole()?)
            .generator(generator.optional(Argument::parsed)?.unwrap_or_default());
        if let Some(m) = m.optional(Argument::whole)? {
            builder = builder.m(m);
        }
        if let Some(polynomial) = polynomial.optional(Argument::whole)? {
            builder = builder.polynomial(polynomial);
        }
        if let Some(gamma) = gamma.optional(Argument::whole)? {
            builder = builder.gamma(gamma);
        }
        if let Some(delta) = delta.optional(|delta| delta.list(Argument::whole))? {
            builder = builder.delta(delta);
        }
        Ok(JsCode(builder.build()?))
    }

    /// The code's parameters, with the defaults filled in.
    #[wasm_bindgen(unchecked_return_type = "CodeInfo")]
    pub fn info(&self) -> JsResult<JsValue> {
        let code = &self.0;
        to_js(&output::CodeInfo {
            kind: code.kind().name(),
            n: code.n(),
            k: code.k(),
            d: code.d(),
            m: code.m(),
            polynomial: code.polynomial(),
            alpha: code.alpha(),
            message_length: code.message_length(),
        })
    }

    /// Reads exactly B symbols from typed or pasted text.
    #[wasm_bindgen(js_name = parseMessage, unchecked_return_type = "number[]")]
    pub fn parse_message(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] text: JsValue,
    ) -> JsResult<JsValue> {
        to_js(&self.0.parse_message(&Argument::new("text", text).text()?)?)
    }

    /// U, G and C = U·G for a message of B symbols.
    #[wasm_bindgen(unchecked_return_type = "Encoded")]
    pub fn encode(
        &self,
        #[wasm_bindgen(unchecked_param_type = "number[]")] message: JsValue,
    ) -> JsResult<JsValue> {
        let encoded = self.0.encode(&Argument::new("message", message).symbols(&self.0)?)?;
        to_js(&output::Encoded {
            u: encoded.u.to_rows(),
            g: self.0.g().to_rows(),
            c: encoded.c.to_rows(),
        })
    }

    /// The BLAKE3 digest of a message or a column, in hexadecimal.
    pub fn digest(
        &self,
        #[wasm_bindgen(unchecked_param_type = "number[]")] symbols: JsValue,
    ) -> JsResult<String> {
        let symbols = Argument::new("symbols", symbols).symbols(&self.0)?;
        Ok(Digest::of(&symbols).to_string())
    }

    /// Rebuilds the message. Too many faults give `message: null`, not an exception.
    #[wasm_bindgen(unchecked_return_type = "Decoded")]
    pub fn decode(
        &self,
        #[wasm_bindgen(unchecked_param_type = "DecodeOptions")] options: JsValue,
    ) -> JsResult<JsValue> {
        let [nodes, check, digest, order, schedule, decoder, seed, trace] =
            Argument::new("options", options).fields([
                "nodes", "check", "digest", "order", "schedule", "decoder", "seed", "trace",
            ])?;
        let nodes = nodes.list(|node| node.optional(|column| column.symbols(&self.0)))?;
        let mut options =
            DecodeOptions::checked(self.check(&check)?, digest.optional(Argument::parsed)?)
                .schedule(schedule.optional(Argument::parsed)?.unwrap_or_default())
                .decoder(decoder.optional(Argument::parsed)?.unwrap_or_default())
                .seed(seed.optional(Argument::whole)?.unwrap_or_default())
                .trace(trace.optional(Argument::flag)?.unwrap_or_default());
        if let Some(order) = order.optional(|order| order.list(Argument::whole))? {
            options = options.order(order);
        }
        to_js(&output::Decoded::from(self.0.decode(&nodes, &options)?))
    }

    /// The message made of `data` and its CRC or hash.
    #[wasm_bindgen(unchecked_return_type = "number[]")]
    pub fn seal(
        &self,
        #[wasm_bindgen(unchecked_param_type = "number[]")] data: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Check")] check: JsValue,
    ) -> JsResult<JsValue> {
        let check = self.check(&Argument::new("check", check))?;
        to_js(&self.0.seal(&Argument::new("data", data).symbols(&self.0)?, check)?)
    }

    /// The symbol that a node storing `column` sends to help rebuild node `lost`.
    #[wasm_bindgen(js_name = helperSymbol)]
    pub fn helper_symbol(
        &self,
        #[wasm_bindgen(unchecked_param_type = "number")] lost: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Column")] column: JsValue,
    ) -> JsResult<u16> {
        Ok(self.0.helper_symbol(
            Argument::new("lost", lost).whole()?,
            &Argument::new("column", column).symbols(&self.0)?,
        )?)
    }

    /// Rebuilds a lost column. Too many faults give `column: null`, not an exception.
    #[wasm_bindgen(unchecked_return_type = "Repaired")]
    pub fn repair(
        &self,
        #[wasm_bindgen(unchecked_param_type = "RepairOptions")] options: JsValue,
    ) -> JsResult<JsValue> {
        let [lost, symbols, digest] =
            Argument::new("options", options).fields(["lost", "symbols", "digest"])?;
        let symbols = symbols.list(|entry| entry.optional(|sent| sent.symbol(&self.0)))?;
        let crate::Repaired { column, read, located } =
            self.0.repair(lost.whole()?, &symbols, digest.parsed()?)?;
        to_js(&output::Repaired { column, read, located })
    }

    /// The changes to the stored symbols when one message symbol changes.
    #[wasm_bindgen(unchecked_return_type = "Change[]")]
    pub fn update(
        &self,
        #[wasm_bindgen(unchecked_param_type = "number")] position: JsValue,
        #[wasm_bindgen(unchecked_param_type = "number")] from: JsValue,
        #[wasm_bindgen(unchecked_param_type = "number")] to: JsValue,
    ) -> JsResult<JsValue> {
        let position = Argument::new("position", position).whole()?;
        let changes = self.0.update(
            position,
            Argument::new("from", from).symbol(&self.0)?,
            Argument::new("to", to).symbol(&self.0)?,
        )?;
        let plain = |crate::Change { node, row, delta }| output::Change { node, row, delta };
        to_js(&changes.into_iter().map(plain).collect::<Vec<_>>())
    }

    /// How many stored symbols an update changes, counted over every position.
    #[wasm_bindgen(js_name = updateCost, unchecked_return_type = "UpdateCost")]
    pub fn update_cost(&self) -> JsResult<JsValue> {
        let crate::UpdateCost { mean, max, max_row_weight } = self.0.update_cost();
        to_js(&output::UpdateCost { mean, max, max_row_weight })
    }

    /// Encodes, corrupts and decodes `runs` random messages.
    #[wasm_bindgen(unchecked_return_type = "Simulated")]
    pub fn simulate(
        &self,
        #[wasm_bindgen(unchecked_param_type = "SimulateOptions")] options: JsValue,
    ) -> JsResult<JsValue> {
        let [p, runs, seed, decoder, schedule, check] = Argument::new("options", options)
            .fields(["p", "runs", "seed", "decoder", "schedule", "check"])?;
        let simulation = Simulation::new(p.number()?, runs.count([1, MAX_RUNS])?, seed.whole()?)
            .decoder(decoder.optional(Argument::parsed)?.unwrap_or_default())
            .schedule(schedule.optional(Argument::parsed)?.unwrap_or_default())
            .check(self.check(&check)?);
        let tally = self.0.simulate(&simulation)?;
        to_js(&output::Simulated {
            failure_rate: tally.failure_rate(),
            mean_reads: tally.mean_reads(),
            wrong_accepts: tally.wrong_accepts(),
        })
    }

    /// Reads the `check` option, an object with `kind` and `symbols`. A missing option gives the default
    /// check.
    fn check(&self, check: &Argument) -> JsResult<Check> {
        let read = |check: &Argument| {
            let [kind, symbols] = check.fields(["kind", "symbols"])?;
            Ok(self.0.named_check(&kind.text()?, symbols.optional(Argument::whole)?)?)
        };
        Ok(check.optional(read)?.unwrap_or_default())
    }
}
