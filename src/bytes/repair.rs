//! From helpers' pieces to a lost shard.
//!
//! The output cannot be taken back, so wherever there is a choice of pieces, each choice is tried
//! without output until one gives the digest that the helpers keep for the lost shard.

use std::io::{self, Cursor, Read, Seek, Write};

use blake3::Hasher;

use super::blocks::{Buffer, batch_stripes, batches};
use super::code::FileCode;
use super::correct::Corrector;
use super::error::{Error, room_for};
use super::format::{self, Label, Manifest, Role};
use super::kernel::Kernel;
use super::programs;
use super::report::{Fault, RepairReport, ShardInfo};
use super::survey::{Input, Source, Survey, sources};

/// Rebuilds a lost shard, byte for byte, from the pieces of d or more helpers in any order.
///
/// It succeeds if d pieces are true and the rest were damaged by accident, or if of m helpers at most
/// ⌈(m − d) / 2⌉ lie. So with exactly d pieces a wrong one is an error, and one spare
/// piece makes up for it.
pub fn repair(pieces: &[impl AsRef<[u8]>]) -> Result<(Vec<u8>, RepairReport), Error> {
    let mut pieces: Vec<_> = pieces.iter().map(|piece| Cursor::new(piece.as_ref())).collect();
    let repairing = Repairing::new(&mut pieces)?;
    let mut shard = room_for(repairing.output_len())?;
    let report = repairing.write_to(&mut shard)?;
    Ok((shard, report))
}

/// Like [`repair()`], but writes the shard to a stream and flushes it. After an error, discard it.
///
/// Each piece is a whole stream, wherever it is positioned. Exactly d pieces are read once, and more
/// are read three times or more.
pub fn repair_stream(
    pieces: &mut [impl Read + Seek],
    mut shard: impl Write,
) -> Result<RepairReport, Error> {
    Repairing::new(pieces)?.write_to(&mut shard)
}

/// The shard that a piece says it helps to rebuild.
#[derive(PartialEq)]
struct Goal {
    manifest: Manifest,
    lost: usize,
}

impl Goal {
    /// The manifest is copied into the shard, so only a piece with all its metadata has a say.
    fn of(input: &Input) -> Option<Goal> {
        let Role::Piece { lost } = input.label.role else { return None };
        Some(Goal { manifest: input.manifest.clone().filter(|_| input.labels_agree)?, lost })
    }

    fn is_served_by(&self, input: &Input) -> bool {
        input.labels_agree
            && input.label.role == Role::Piece { lost: self.lost }
            && input.manifest.as_ref() == Some(&self.manifest)
    }

    fn members(&self, survey: &Survey) -> Vec<usize> {
        (0..survey.inputs.len()).filter(|&input| self.is_served_by(&survey.inputs[input])).collect()
    }

    fn helpers(&self, survey: &Survey) -> usize {
        survey.one_for_each_node(self.members(survey)).len()
    }

    fn too_few(&self, survey: &Survey) -> Error {
        Error::TooFewPieces { found: self.helpers(survey), needed: self.manifest.shape.d }
    }

    /// False if the piece, or the shard that it was made from, was damaged.
    fn seal_holds(&self, input: &Input) -> bool {
        let shard = &self.manifest.payloads[input.label.node];
        input.payload_digest.is_none_or(|piece| input.seal == Some(format::seal(shard, &piece)))
    }
}

/// A repair that has chosen its shard and its pieces.
pub(crate) struct Repairing<'a> {
    survey: Survey<'a>,
    goal: Goal,
    chosen: Vec<usize>,
}

impl<'a> Repairing<'a> {
    pub fn new(pieces: &'a mut [impl Read + Seek]) -> Result<Self, Error> {
        Repairing::choose(sources(pieces))
    }

    fn choose(pieces: Vec<&'a mut dyn Source>) -> Result<Self, Error> {
        let mut survey = Survey::new(pieces, false);
        let mut goals = Vec::new();
        for goal in survey.inputs.iter().filter_map(Goal::of) {
            if !goals.contains(&goal) {
                goals.push(goal);
            }
        }
        let missing = |goal: &Goal| goal.manifest.shape.d.saturating_sub(goal.helpers(&survey));
        let nearest = goals.iter().min_by_key(|goal| missing(goal));
        let nearest = nearest.ok_or_else(|| survey.nothing_usable())?;
        if missing(nearest) > 0 {
            return Err(nearest.too_few(&survey));
        }
        goals.retain(|goal| missing(goal) == 0);
        let chosen = goals[0].members(&survey);
        if goals.len() == 1 && chosen.len() == goals[0].manifest.shape.d {
            return Ok(Repairing { survey, goal: goals.remove(0), chosen });
        }

        survey.hash_payloads(&|input| goals.iter().any(|goal| goal.is_served_by(input)));
        let mut found = None;
        for goal in goals {
            if let Some(chosen) = search(&mut survey, &goal)?
                && found.replace((goal, chosen)).is_some()
            {
                return Err(Error::SeveralShards);
            }
        }
        let (goal, chosen) = found.ok_or(Error::WrongPieces)?;
        Ok(Repairing { survey, goal, chosen })
    }

    pub fn output_len(&self) -> u64 {
        format::total_len(self.goal.manifest.shape, Role::Shard, self.goal.manifest.file_len)
    }

    pub fn write_to(mut self, shard: &mut dyn Write) -> Result<RepairReport, Error> {
        let (goal, manifest) = (&self.goal, &self.goal.manifest);
        let label = Label { shape: manifest.shape, node: goal.lost, role: Role::Shard };
        let audited = goal.members(&self.survey);
        shard.write_all(&label.to_bytes())?;
        let wrong = rebuild(&mut self.survey, goal, &self.chosen, &audited, shard)?;
        shard.write_all(&manifest.ending(label, None))?;
        shard.flush()?;
        let bad = self.survey.bad(&|place, input| match Goal::of(input) {
            Some(other) if other != *goal => Some(Fault::Stray),
            Some(_) if !wrong.contains(&place) && goal.seal_holds(input) => None,
            _ => Some(Fault::Damaged),
        });
        Ok(RepairReport { shard: ShardInfo { node: goal.lost, file: manifest.info() }, bad })
    }
}

/// Finds pieces that give the lost shard: those whose seals hold, then all, then each of these sets
/// with one piece left out.
fn search(survey: &mut Survey, goal: &Goal) -> Result<Option<Vec<usize>>, Error> {
    let inputs = &survey.inputs;
    let mut different = Vec::new();
    for member in goal.members(survey) {
        let content =
            |input: usize| (inputs[input].label, inputs[input].payload_digest, inputs[input].seal);
        if different.iter().all(|&other| content(other) != content(member)) {
            different.push(member);
        }
    }
    let (sealed, unsealed): (Vec<usize>, Vec<usize>) =
        different.iter().partition(|&&input| goal.seal_holds(&inputs[input]));
    let all = [&sealed[..], &unsealed].concat();

    // As a rule all sealed pieces agree, and then any d will do, with no correcting.
    if let Some(first) = survey.one_for_each_node(sealed.clone()).get(..goal.manifest.shape.d) {
        match rebuild(survey, goal, first, &sealed, &mut io::sink()) {
            Ok(wrong) if wrong.is_empty() => return Ok(Some(first.to_vec())),
            Ok(_) | Err(Error::WrongPieces) => {}
            Err(error) => return Err(error),
        }
    }
    let mut choices = vec![(&sealed, None), (&all, None)];
    for set in [&sealed, &all] {
        choices.extend(set.iter().map(|&left_out| (set, Some(left_out))));
    }
    let mut tried = Vec::new();
    for (set, left_out) in choices {
        let chosen = survey.one_for_each_node(set.iter().copied().filter(|&i| Some(i) != left_out));
        if chosen.len() >= goal.manifest.shape.d && !tried.contains(&chosen) {
            match rebuild(survey, goal, &chosen, &[], &mut io::sink()) {
                Ok(_) => return Ok(Some(chosen)),
                Err(Error::WrongPieces) => tried.push(chosen),
                Err(error) => return Err(error),
            }
        }
    }
    Ok(None)
}

/// Writes the payload that the `chosen` pieces give, and checks its digest. Returns those of the
/// `audited` pieces that contradict it.
fn rebuild(
    survey: &mut Survey,
    goal: &Goal,
    chosen: &[usize],
    audited: &[usize],
    payload: &mut dyn Write,
) -> Result<Vec<usize>, Error> {
    let code = FileCode::with_shape(goal.manifest.shape);
    let (code, kernel, helpers) = (code.code(), Kernel::fastest(), survey.nodes(chosen));
    let shares = programs::projection_shares(code, &helpers[..code.d()]);
    let mut corrector =
        (chosen.len() > code.d()).then(|| Corrector::for_pieces(code, helpers.clone()));
    let mut program = match corrector {
        Some(_) => programs::column_maker(kernel, code, goal.lost),
        None => programs::rebuilder(kernel, code, goal.lost, &helpers),
    };
    let [mut received, mut solved, mut rebuilt, mut spare, mut expected] = <[Buffer; 5]>::default();
    let (mut hasher, mut wrong) = (Hasher::new(), Vec::new());

    survey.rewind(&[chosen, audited].concat())?;
    for stripes in batches(goal.manifest.stripes(), batch_stripes(2)) {
        let pieces = survey.read(chosen, stripes, &mut received)?;
        let columns = rebuilt.sized(stripes * code.alpha());
        // What determines the lost column and every true piece: g_fᵀ·U, or exactly d pieces.
        let basis = match &mut corrector {
            Some(corrector) => {
                let projection = solved.sized(stripes * code.g().height());
                corrector.run(&pieces, projection, stripes).ok_or(Error::WrongPieces)?;
                vec![&*projection]
            }
            None => pieces.clone(),
        };
        program.run(&basis, &mut [columns], stripes);

        // One at a time, because there may be any number.
        for &input in audited {
            let sent = match chosen.iter().position(|&other| other == input) {
                Some(_) if corrector.is_none() => continue,
                Some(place) => pieces[place],
                None => survey.read(&[input], stripes, &mut spare)?[0],
            };
            let (node, due) = (survey.inputs[input].label.node, expected.sized(stripes));
            let mut predictor = match corrector {
                Some(_) => programs::piece_encoder(kernel, code, &[node]),
                None => programs::piece_predictor(kernel, code, &shares, node),
            };
            predictor.run(&basis, &mut [due], stripes);
            if sent != due && !wrong.contains(&input) {
                wrong.push(input);
            }
        }
        hasher.update(columns);
        payload.write_all(columns)?;
    }
    let is_true = hasher.finalize() == goal.manifest.payloads[goal.lost];
    if is_true { Ok(wrong) } else { Err(Error::WrongPieces) }
}
