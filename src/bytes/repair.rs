//! From helpers' pieces to a lost shard.
//!
//! The output cannot be taken back, so wherever there is a choice of pieces, each choice is tried
//! without output until one gives the digest that the helpers keep for the lost shard.
//!
//! A piece is what one helper sends: labels that name the code and the nodes, a payload of coded bytes, and
//! a trailer. The trailer holds the file's manifest of digests, and a seal that shows accidental damage
//! (see `format.rs`). The `Survey` holds the opened pieces, and a `Goal` is a shard that they claim to
//! rebuild.

use std::io::{Read, Seek, Write};

use blake3::Hasher;

use super::blocks::Buffer;
use super::code::FileCode;
use super::correct::StripeCorrector;
use super::drive::{self, Appended, cursors};
use super::error::Error;
use super::format::{self, Label, Role};
use super::kernel::Kernel;
use super::machine::Port;
use super::programs::{self, NodeCache};
use super::reader::{Plan, Reader};
use super::report::{Fault, RepairReport, ShardInfo};
use super::survey::{Goal, Input, Stability, Survey};
use crate::Digest;

/// Rebuilds a lost shard, byte for byte, from the pieces of d or more helpers in any order.
///
/// It succeeds if d pieces are true and the rest were damaged by accident, if every stripe has
/// 2·wrong + missing ≤ n − 1 − d, or if of m helpers at most ⌈(m − d) / 2⌉ lie. So with exactly
/// d pieces a wrong one is an error, and one spare piece makes up for it.
pub fn repair(pieces: &[impl AsRef<[u8]>]) -> Result<(Vec<u8>, RepairReport), Error> {
    repair_pinned(pieces, None)
}

/// Like [`repair()`], but with a `digest` it uses only pieces that name the file that has it.
pub fn repair_pinned(
    pieces: &[impl AsRef<[u8]>],
    digest: Option<Digest>,
) -> Result<(Vec<u8>, RepairReport), Error> {
    let mut shard = Vec::new();
    let job = async |port: &Port| repairing(port, Stability::Stable, digest).await;
    let (report, _) = drive::run(job, cursors(pieces), &mut shard)?;
    Ok((shard, report))
}

/// Like [`repair()`], but writes the shard to a stream and flushes it. After an error, discard it.
///
/// Each piece is a whole stream, wherever it is positioned. Exactly d pieces are read once, and more
/// are read three times or more.
pub fn repair_stream(
    pieces: &mut [impl Read + Seek],
    shard: impl Write,
) -> Result<RepairReport, Error> {
    repair_pinned_stream(pieces, shard, None)
}

/// Like [`repair_stream`], but with a `digest` it uses only pieces that name the file that has it.
pub fn repair_pinned_stream(
    pieces: &mut [impl Read + Seek],
    mut shard: impl Write,
    digest: Option<Digest>,
) -> Result<RepairReport, Error> {
    let job = async |port: &Port| repairing(port, Stability::STREAMS, digest).await;
    let (report, _) = drive::run(job, pieces.iter_mut().map(Ok), &mut Appended(&mut shard))?;
    shard.flush()?;
    Ok(report)
}

/// The job of choosing among the pieces and writing the shard once.
pub(crate) async fn repairing(
    port: &Port,
    stability: Stability,
    digest: Option<Digest>,
) -> Result<RepairReport, Error> {
    let mut survey = Survey::new(port, stability, false);
    survey.open_inputs(usize::MAX).await;
    let goals = survey.goals(digest).await?;
    let (goal, plan) = choose(&mut survey, goals).await?;

    let manifest = &goal.manifest;
    let node = lost(&goal);
    let label = Label { shape: manifest.shape, node, role: Role::Shard };
    let audited = survey.members(&goal, &has_intact_metadata);
    port.begin(manifest.info(), manifest.total_len(Role::Shard)).await;
    port.write_copy(&label.to_bytes()).await;
    let wrong = rebuild(&mut survey, &goal, plan, &audited, Some(port)).await;
    for input in wrong.ok_or_else(|| failure(&survey, &goal))? {
        survey.inputs[input].gave_wrong_bytes = true;
    }
    port.write_copy(&manifest.ending(label, None)).await;

    let bad = survey.bad(&|input| match has_intact_metadata(input) {
        true if !input.may_serve(&goal) => Some(Fault::Stray),
        true if input.hashed_for(&goal).is_none() || is_sealed(input, &goal) => None,
        _ => Some(Fault::Damaged),
    });
    Ok(RepairReport { shard: ShardInfo { node, file: manifest.info() }, bad })
}

/// The node whose shard the goal rebuilds.
fn lost(goal: &Goal) -> usize {
    match goal.role {
        Role::Piece { lost } => lost,
        Role::Shard => unreachable!("a survey of pieces rejects shards"),
    }
}

/// Whether both labels and the trailer are right and where they belong.
fn has_intact_metadata(input: &Input) -> bool {
    input.labels_agree && input.manifest.is_some()
}

/// Whether the piece has been hashed and its seal holds. The seal fails if the piece, or the shard that it
/// was made from, was damaged.
fn is_sealed(input: &Input, goal: &Goal) -> bool {
    let shard = &goal.manifest.payloads[input.label.node];
    input
        .hashed_for(goal)
        .is_some_and(|piece| input.seal == Some(format::seal(shard, &piece.digest)))
}

/// How many different helpers have a piece of full length on which no read has failed.
fn whole_helpers(survey: &Survey, goal: &Goal) -> usize {
    survey.count_nodes(goal, &|input| survey.is_whole(input, goal))
}

fn failure(survey: &Survey, goal: &Goal) -> Error {
    match (whole_helpers(survey, goal), goal.needed()) {
        (found, needed) if found < needed => Error::TooFewPieces { found, needed, cause: None },
        _ => Error::WrongPieces,
    }
}

/// Decides which shard to write, and from which pieces.
///
/// One goal with exactly d pieces leaves no choice. Otherwise goals are tried in rounds, and the first
/// round in which any succeeds decides.
async fn choose(survey: &mut Survey<'_>, mut goals: Vec<Goal>) -> Result<(Goal, Plan), Error> {
    let nearest =
        goals.iter().min_by_key(|goal| goal.needed().saturating_sub(whole_helpers(survey, goal)));
    let error = nearest.map_or(Error::Empty, |goal| failure(survey, goal));
    goals.retain(|goal| survey.covers(goal));
    if let [goal] = &goals[..] {
        let all = survey.members(goal, &|_| true);
        if all.len() == goal.needed() {
            let trusted = survey.members(goal, &|input| survey.is_whole(input, goal));
            return Ok((goals.remove(0), Plan { trusted, all }));
        }
    }
    // The manifest is copied into the shard, so a manifest that d helpers hold intact is preferred.
    let (vouched, salvaged): (Vec<Goal>, Vec<Goal>) = goals
        .into_iter()
        .partition(|goal| survey.count_nodes(goal, &has_intact_metadata) >= goal.needed());
    // If there are several of those, a goal that needs no damaged piece is tried first.
    let rivals = if vouched.len() > 1 { vouched.clone() } else { Vec::new() };
    let is_any: fn(&Input) -> bool = |_| true;
    // Each round has its goals, the test of which pieces to use, and whether a goal that more trailers back
    // may win over another that gives the same payload.
    let rounds = [
        (rivals, has_intact_metadata as _, false),
        (vouched, is_any, false),
        (salvaged, is_any, true),
    ];
    for (goals, is_used, may_outvote) in rounds {
        let mut found = Vec::new();
        for goal in goals {
            survey.hash_payloads(&goal).await;
            if let Some(plan) = search(survey, &goal, is_used).await {
                found.push((goal, plan));
            }
        }
        let backers = |goal: &Goal| {
            survey.count_nodes(goal, &|input| input.manifest.is_some() || input.displaced.is_some())
        };
        found.sort_by_key(|(goal, _)| backers(goal));
        let Some((goal, plan)) = found.pop() else { continue };
        // Two goals that give the same payload differ only in what they say of other shards.
        let payload = |goal: &Goal| (goal.role, goal.manifest.payloads[lost(goal)]);
        let is_outvoted = |other: &Goal| {
            may_outvote && payload(other) == payload(&goal) && backers(other) < backers(&goal)
        };
        let is_alone = found.iter().all(|(other, _)| is_outvoted(other));
        return if is_alone { Ok((goal, plan)) } else { Err(Error::SeveralShards) };
    }
    Err(error)
}

/// Finds pieces that give the lost shard: d whose seals hold, then all, then those whose seals hold,
/// then those with all their metadata, then each of these sets with one piece left out.
async fn search(survey: &mut Survey<'_>, goal: &Goal, is_used: fn(&Input) -> bool) -> Option<Plan> {
    // Pieces with the same content are copies, and only the first is kept.
    let content = |input: usize| {
        let input = &survey.inputs[input];
        let digest = input.hashed_for(goal)?.digest;
        Some((input.label, digest, input.seal, has_intact_metadata(input)))
    };
    let members = survey.members(goal, &is_used);
    let mut all: Vec<usize> = Vec::new();
    for &member in &members {
        if content(member).is_none() || all.iter().all(|&other| content(other) != content(member)) {
            all.push(member);
        }
    }
    let picked = |set: &[usize], is_wanted: &dyn Fn(&Input) -> bool| -> Vec<usize> {
        set.iter().copied().filter(|&input| is_wanted(&survey.inputs[input])).collect()
    };
    let is_sound = |input: &Input| has_intact_metadata(input) && survey.is_whole(input, goal);
    all.sort_by_key(|&i| (!is_sealed(&survey.inputs[i], goal), !is_sound(&survey.inputs[i])));
    let sealed = picked(&all, &|input| is_sealed(input, goal));
    let sound = picked(&all, &is_sound);
    let sets = [all.clone(), sealed.clone(), picked(&sealed, &is_sound), sound];

    // As a rule all sealed pieces agree, and then any d will do, with no correcting.
    let mut last_resort = None;
    if survey.one_for_each_node(&sealed).len() >= goal.needed() {
        let plan = Plan { trusted: picked(&members, &|input| is_sealed(input, goal)), all };
        match rebuild(survey, goal, plan.clone(), &sealed, None).await {
            Some(wrong) if wrong.is_empty() => return Some(plan),
            Some(_) => last_resort = Some(plan),
            None => {}
        }
    }
    let with_one_out = sets.iter().flat_map(|set| set.iter().map(move |&out| (set, Some(out))));
    let mut tried = Vec::new();
    for (set, left_out) in sets.iter().map(|set| (set, None)).chain(with_one_out) {
        let all: Vec<usize> =
            set.iter().copied().filter(|&input| Some(input) != left_out).collect();
        let chosen = survey.one_for_each_node(&all);
        if chosen.len() >= goal.needed() && !tried.contains(&chosen) {
            let plan = Plan { trusted: Vec::new(), all };
            if rebuild(survey, goal, plan.clone(), &[], None).await.is_some() {
                return Some(plan);
            }
            tried.push(chosen);
        }
    }
    last_resort
}

/// Computes the lost shard's payload, and writes it if there is an `output`.
///
/// Returns `None` unless the payload has the manifest's digest for it. Otherwise it returns those of the
/// `audited` inputs that differ from what their helpers should have sent.
async fn rebuild(
    survey: &mut Survey<'_>,
    goal: &Goal,
    plan: Plan,
    audited: &[usize],
    output: Option<&Port>,
) -> Option<Vec<usize>> {
    let code = FileCode::with_shape(goal.manifest.shape);
    let code = code.code();
    let kernel = Kernel::fastest();
    let lost = lost(goal);
    let mut direct = NodeCache::default();
    let mut shares = NodeCache::default();
    let mut corrector = NodeCache::default();
    let mut column_maker = None;
    let mut solved = Buffer::default();
    let mut rebuilt = Buffer::default();
    let mut spare = Buffer::default();
    let mut expected = Buffer::default();
    let mut reader = Reader::new(survey, goal, plan);
    let mut hasher = Hasher::new();
    let mut wrong = Vec::new();
    let mut position = 0;

    for stripes in goal.batches() {
        let batch = reader.next(survey, stripes).await?;
        let helpers = &batch.nodes;
        let columns = rebuilt.sized(stripes * code.alpha());
        // The basis determines the lost column and every true piece. It is exactly d trusted pieces, or
        // else the corrected projection g_fᵀ·U: the lost node's vector times the message matrix.
        let (basis, program) = if batch.is_trusted {
            let make = || programs::rebuilder(kernel, code, lost, helpers);
            (batch.parts.clone(), direct.get(helpers, make))
        } else {
            let projection = solved.sized(stripes * code.g().height());
            corrector
                .get(helpers, || StripeCorrector::new(code, goal.role, helpers))
                .run(&batch, projection)?;
            let make = || programs::column_maker(kernel, code, lost);
            (vec![&*projection], column_maker.get_or_insert_with(make))
        };
        program.run(&basis, &mut [columns], stripes);
        hasher.update(columns);

        // The audited pieces are read one at a time, so that memory does not grow with their number.
        for &member in audited {
            let input = &survey.inputs[member];
            let sent = match batch.inputs.iter().position(|&other| other == member) {
                Some(_) if batch.is_trusted => continue,
                Some(place) => batch.parts[place],
                None if input.gave_wrong_bytes || !survey.is_whole(input, goal) => continue,
                None => {
                    let offset = input.payload_offset(goal)? + position;
                    if !survey.port.read(input.index, offset, &mut spare, 0..stripes).await {
                        continue;
                    }
                    spare.sized(stripes)
                }
            };
            let node = input.label.node;
            let due = expected.sized(stripes);
            let mut predictor = if batch.is_trusted {
                let shares = shares.get(helpers, || programs::projection_shares(code, helpers));
                programs::piece_predictor(kernel, code, shares, node)
            } else {
                programs::piece_encoder(kernel, code, &[node])
            };
            predictor.run(&basis, &mut [due], stripes);
            if sent != due && !wrong.contains(&member) {
                wrong.push(member);
            }
        }
        position += stripes as u64;
        if let Some(port) = output {
            port.write(&mut rebuilt, stripes * code.alpha()).await;
        }
    }
    (hasher.finalize() == goal.manifest.payloads[lost]).then_some(wrong)
}
