//! A link that keeps every rule: the code, the message, and what each node sends.

use super::experiments::plan::Plan;
use super::faults::{self, Faults, Plot};
use super::learn::{exercises, lessons};
use super::link::{FIELDS, Link, View};
use super::notation::Notation;
use super::words;
use crate::codec::error::{Error, Result, counted, quoted};
use crate::codec::random::{Purpose, Random};
use crate::codec::typed::{parse_symbol, parse_symbols};
use crate::{Check, Code, Decoder, Encoded, Generator, Kind, Schedule, Symbol};

/// What a link that leaves them out means by n, k and d.
pub const DEFAULT_SIZE: [(&str, usize); 3] = [("n", 5), ("k", 3), ("d", 4)];

pub struct Scenario {
    /// What it was read from, without the fields that leave it unchanged.
    pub link: Link,
    /// The workbench that it is for: a lesson's is that of its page.
    pub bench: View,
    pub code: Code,
    pub message: Vec<Symbol>,
    pub is_text: bool,
    pub encoded: Encoded,
    pub faults: Faults,
    pub sent: Vec<Option<Vec<Symbol>>>,
    pub order: Vec<usize>,
    pub seed: u64,
    pub check: Check,
    pub decoder: Decoder,
    pub schedule: Schedule,
    pub notation: Notation,
    pub marks_truth: bool,
    pub lost: usize,
    pub helpers: Vec<usize>,
    /// The position to update, and its new value.
    pub update: (usize, Symbol),
    pub plan: Plan,
    /// What the reader should know was done for them.
    pub notes: Vec<String>,
}

impl PartialEq for Scenario {
    fn eq(&self, other: &Scenario) -> bool {
        std::ptr::eq(self, other) || self.link == other.link
    }
}

/// The part of a link that decides its scenario.
pub fn essence(link: &Link) -> Link {
    link.clone().without(&["step", "present", "embed"])
}

/// The step that a link asks for. `end` is past every step.
pub fn read_step(link: &Link) -> Result<usize> {
    match link.filled("step") {
        Some("end") => Ok(usize::MAX),
        _ => Ok(link.number::<u32>("step")?.unwrap_or(0) as usize),
    }
}

/// Checks what `essence` leaves out.
pub fn check_frame(link: &Link) -> Result<()> {
    if let Some(name) = link.stray_field() {
        let cause =
            if FIELDS.contains(&name) { "is given twice" } else { "is not one that links have" };
        return Err(Error::new("link", format!("The link’s field {} {cause}", quoted(name))));
    }
    link.flag("present").and(link.flag("embed")).and(read_step(link)).map(drop)
}

pub fn read_kind(link: &Link) -> Result<Kind> {
    link.filled("kind").map_or(Ok(Kind::Msr), str::parse)
}

pub fn read_code(link: &Link) -> Result<Code> {
    let [n, k, d] = DEFAULT_SIZE.map(|(name, default)| match link.get(name) {
        None => Ok(default),
        Some(_) => link.number(name)?.ok_or_else(|| Error::new(name, format!("{name} is empty"))),
    });
    let mut builder = Code::builder(read_kind(link)?, n?, k?, d?)
        .generator(link.choice::<Generator>("generator")?);
    if let Some(m) = link.number("m")? {
        builder = builder.m(m);
    }
    if let Some(polynomial) = link.number("polynomial")? {
        builder = builder.polynomial(polynomial);
    }
    // γ and Δ may be written as powers of a, so reading them takes the field.
    if let Some(text) = link.filled("gamma") {
        builder =
            builder.clone().gamma(read_symbol(&*builder.field_for_own_delta()?, "gamma", text)?);
    }
    if let Some(text) = link.filled("delta") {
        builder =
            builder.clone().delta(parse_symbols(&*builder.field_for_own_delta()?, "delta", text)?);
    }
    builder.build()
}

pub fn read_symbol(
    field: &crate::algebra::field::Field,
    name: &'static str,
    text: &str,
) -> Result<Symbol> {
    let plain = crate::codec::typed::plain_text(text);
    parse_symbol(field, plain.trim())
        .map_err(|cause| Error::new(name, format!("{name}: {} {cause}", quoted(text))))
}

impl Scenario {
    pub fn read(link: &Link) -> Result<Scenario> {
        check_frame(link)?;
        exercises::requested(link)?;
        let view: View = link.choice("view")?;
        let bench = lessons::open_page(link)?.map_or(view, |open| open.page.bench);
        let code = read_code(link)?;
        let seed = link.number("seed")?.unwrap_or(0);
        let check =
            code.named_check(link.filled("check").unwrap_or("digest"), link.number("symbols")?)?;
        let mut notes = Vec::new();
        let data = read_data(link, &code, check, seed, &mut notes)?;
        let message = code.seal(&data, check)?;
        let encoded = code.encode_valid(&message);

        let order = link.numbers("order")?.unwrap_or_else(|| (0..code.n()).collect());
        code.check_order(&order)?;
        let lost = link.number("lost")?.unwrap_or(0);
        code.check_node("lost", lost)?;
        let faults = faults::parse(&code, link.get("faults").unwrap_or(""))?;
        let repairing = (bench == View::Repair).then_some(lost);
        let plot = Plot {
            code: &code,
            message: &message,
            stored: &encoded.c,
            check,
            seed,
            order: &order,
            lost: repairing,
        };
        Ok(Scenario {
            link: essence(link),
            sent: plot.sent(&faults, &mut notes),
            is_text: link.get("text").is_some(),
            decoder: link.choice("decoder")?,
            schedule: link.choice("schedule")?,
            notation: Notation { format: link.choice("format")?, field: code.field.clone() },
            marks_truth: link.flag("truth")?,
            helpers: read_helpers(link, &code, lost, &order)?,
            update: read_update(link, &code, &message)?,
            plan: Plan::read(link, &code)?,
            bench,
            code,
            message,
            encoded,
            faults,
            order,
            seed,
            check,
            lost,
            notes,
        })
    }

    /// The message without its CRC or hash.
    pub fn data(&self) -> &[Symbol] {
        &self.message[..self.message.len() - self.check.length()]
    }

    /// What a node sends in a repair.
    pub fn helper_symbol(&self, node: usize) -> Option<Symbol> {
        self.code.helper_symbol(self.lost, self.sent[node].as_ref()?).ok()
    }

    pub fn true_helper_symbol(&self, node: usize) -> Symbol {
        self.code.field.dot(self.code.node_vector(self.lost), &self.encoded.c.column(node))
    }

    pub fn lies(&self, node: usize) -> bool {
        match self.bench {
            View::Repair => {
                self.helper_symbol(node).is_some_and(|sent| sent != self.true_helper_symbol(node))
            }
            _ => self.sent[node].as_ref().is_some_and(|sent| *sent != self.encoded.c.column(node)),
        }
    }

    /// How many of the nodes that may be asked lie, and how many are down.
    pub fn fault_counts(&self) -> (usize, usize) {
        let nodes = if self.bench == View::Repair { &self.helpers } else { &self.order };
        let count = |is: &dyn Fn(usize) -> bool| nodes.iter().filter(|&&node| is(node)).count();
        (count(&|node| self.lies(node)), count(&|node| self.sent[node].is_none()))
    }

    /// The message position that a cell of U holds, and the factor on it. Zero blocks have none.
    pub fn position_at(&self, row: usize, column: usize) -> Option<(usize, Symbol)> {
        (0..self.message.len()).find_map(|position| {
            let mut cells = self.code.layout.placements(position);
            cells
                .find(|cell| (cell.row, cell.column) == (row, column))
                .map(|cell| (position, cell.factor))
        })
    }

    /// The data after one cell of U is set, with its mirror cells following.
    pub fn data_with_cell(&self, row: usize, column: usize, text: &str) -> Result<Vec<Symbol>> {
        let refuse = |cause: &str| Error::new("message", format!("U[{row}][{column}] {cause}"));
        let value = read_symbol(&self.code.field, "U", text)?;
        let (position, factor) =
            self.position_at(row, column).ok_or_else(|| refuse("is always 0"))?;
        let mut symbols = self.code.layout.read(|row, column| self.encoded.u.at(row, column));
        symbols[position] = self.code.field.div(value, factor);
        let mut message = self.code.message_from(symbols);
        if message != self.message && message.starts_with(self.data()) {
            return Err(refuse("belongs to the check, which is computed from the data"));
        }
        message.truncate(self.data().len());
        Ok(message)
    }
}

fn read_data(
    link: &Link,
    code: &Code,
    check: Check,
    seed: u64,
    notes: &mut Vec<String>,
) -> Result<Vec<Symbol>> {
    let (whole, length) = (code.message_length(), code.message_length() - check.length());
    let mut data = match (link.get("message"), link.get("text")) {
        (Some(_), Some(_)) => {
            return Err(Error::new("text", "The link has both message and text: give only one"));
        }
        (None, Some(text)) => return words::to_symbols(code, text, length),
        (Some(text), None) => parse_symbols(&code.field, "message", text)?,
        (None, None) => Random::new(seed, Purpose::Message, 0).symbols(code.field.size(), length),
    };
    let given = counted(data.len(), "symbol");
    if data.len() > whole {
        return Err(Error::new(
            "message",
            format!("message has {given}, but this code takes B = {whole}"),
        ));
    } else if data.len() > length {
        notes.push(format!(
            "The check takes the place of the message’s last {}.",
            counted(data.len() - length, "symbol")
        ));
    } else if data.len() < length {
        notes.push(format!(
            "The message has {given} of {length}, so it is padded with {}.",
            counted(length - data.len(), "zero")
        ));
    }
    data.resize(length, 0);
    Ok(data)
}

fn read_helpers(link: &Link, code: &Code, lost: usize, order: &[usize]) -> Result<Vec<usize>> {
    let Some(helpers) = link.numbers("helpers")? else {
        return Ok(order.iter().copied().filter(|&node| node != lost).collect());
    };
    let refuse = |rule: String| Err(Error::new("helpers", format!("helpers names {rule}")));
    for (index, &node) in helpers.iter().enumerate() {
        code.check_node("helpers", node)?;
        if node == lost {
            return refuse(format!("node {node}, which is the one that is lost"));
        } else if helpers[..index].contains(&node) {
            return refuse(format!("node {node} twice"));
        }
    }
    if helpers.len() < code.d() {
        return refuse(format!(
            "{}, but a repair needs d = {}",
            counted(helpers.len(), "node"),
            code.d()
        ));
    }
    Ok(helpers)
}

fn read_update(link: &Link, code: &Code, message: &[Symbol]) -> Result<(usize, Symbol)> {
    let position = link.number("position")?.unwrap_or(0);
    code.update(position, 0, 0)?;
    let to = link.filled("to").map(|text| read_symbol(&code.field, "to", text)).transpose()?;
    Ok((position, to.unwrap_or(message[position] ^ 1)))
}
