//! From shards to the file.
//!
//! The output cannot be taken back, so everything is settled before it is written: which file the
//! shards hold, and which of them to believe.
//!
//! A shard's payload is its coded bytes, and its trailer holds a manifest: the file's length and digests.
//! The `Survey` holds the opened shards, and a `Goal` is a file that their manifests name (see
//! `survey/mod.rs`). A `Plan` says which shards to read.

use std::io::{Read, Seek, Write};

use blake3::Hasher;

use super::blocks::Buffer;
use super::code::FileCode;
use super::correct::StripeCorrector;
use super::drive::{self, Appended, cursors};
use super::encode::Encoder;
use super::error::Error;
use super::format::Role;
use super::kernel::Kernel;
use super::machine::Port;
use super::programs::{self, NodeCache};
use super::reader::{Plan, Reader};
use super::report::{DecodeReport, Fault};
use super::survey::{Goal, Input, Stability, Survey};
use crate::Digest;

/// Rebuilds a file from its shards, given in any order, and names the bad ones.
///
/// It succeeds if k shards are intact, or if every stripe has 2·wrong + missing ≤ n − k. A cut or
/// padded shard gives the stripes that it has. With a `digest`, only that file is accepted. Without
/// one, so is any file that the shards hold whole, unless they hold two.
pub fn decode(
    shards: &[impl AsRef<[u8]>],
    digest: Option<Digest>,
) -> Result<(Vec<u8>, DecodeReport), Error> {
    let mut file = Vec::new();
    let job = async |port: &Port| decoding(port, Stability::Stable, digest).await;
    let (report, _) = drive::run(job, cursors(shards), &mut file)?;
    Ok((file, report))
}

/// Like [`decode()`], but writes the file to a stream and flushes it. After an error, discard it.
///
/// Each shard is a whole stream, wherever it is positioned. All are read once to be checked, and
/// those that are used are read again. One that fails in places, or changes between readings, still
/// gives the stripes that it has.
pub fn decode_stream(
    shards: &mut [impl Read + Seek],
    mut file: impl Write,
    digest: Option<Digest>,
) -> Result<DecodeReport, Error> {
    let job = async |port: &Port| decoding(port, Stability::STREAMS, digest).await;
    let (report, _) = drive::run(job, shards.iter_mut().map(Ok), &mut Appended(&mut file))?;
    file.flush()?;
    Ok(report)
}

/// The job of checking every shard and writing the file once.
pub(crate) async fn decoding(
    port: &Port,
    stability: Stability,
    digest: Option<Digest>,
) -> Result<DecodeReport, Error> {
    let mut survey = Survey::new(port, stability, true);
    survey.open_inputs(usize::MAX).await;
    let goals = survey.goals(digest).await?;
    let (goal, plan) = choose(&mut survey, goals).await?;
    let reader = Reader::new(&survey, &goal, plan);
    let rebuilt = rebuild(&mut survey, &goal, reader, Sink::Output).await;
    rebuilt.ok_or_else(|| failure(&survey, &goal))?;
    Ok(report(&survey, &goal))
}

/// Decides which file to write, and from which shards.
///
/// One goal with one plan is taken at once. Otherwise trial decodes decide, in up to three rounds. Goals
/// with at least k shards of the right size come first, and those that need cut or padded shards come last.
async fn choose(survey: &mut Survey<'_>, goals: Vec<Goal>) -> Result<(Goal, Plan), Error> {
    let (mut goals, short): (Vec<Goal>, Vec<Goal>) =
        goals.into_iter().partition(|goal| survey.covers(goal));
    if goals.is_empty() {
        return Err(nearest_failure(survey, &short));
    }
    // How many more than k nodes have a shard of the right size. It is negative if there are too few.
    let regular = |survey: &Survey, goal: &Goal| {
        survey.count_nodes(goal, &|input| input.has_right_size(goal)) as isize
            - goal.needed() as isize
    };
    goals.sort_by_cached_key(|goal| -regular(survey, goal));
    if let [goal] = &goals[..] {
        survey.hash_payloads(goal).await;
        let mut plans = plans(survey, goal, Using::All);
        if plans.len() == 1 {
            return Ok((goals.remove(0), plans.remove(0)));
        }
    }
    let (sound, salvaged) =
        goals.split_at(goals.partition_point(|goal| regular(survey, goal) >= 0));
    // Cut or padded shards of another file must not block a file whose shards have the right size.
    let is_plain = |goal: &&Goal| goals.len() > 1 && !survey.is_named_only_by_resized_inputs(goal);
    let plain: Vec<Goal> = sound.iter().filter(is_plain).cloned().collect();
    let rounds = [(&plain[..], Using::RightSize), (sound, Using::All), (salvaged, Using::All)];
    for (goals, using) in rounds {
        if let Some(choice) = try_each(survey, goals, using).await? {
            return Ok(choice);
        }
    }
    Err(failure(survey, &goals[0]))
}

/// Whether the input's payload has been hashed, and has the digest that the goal gives for its node.
pub(super) fn has_true_payload(input: &Input, goal: &Goal) -> bool {
    let due = goal.manifest.payloads.get(input.label.node);
    input.hashed_for(goal).is_some_and(|hashed| Some(&hashed.digest) == due)
}

/// Which shards an attempt may read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Using {
    /// Those of the right size, with a label at one end.
    RightSize,
    All,
}

/// The ways to read a goal's hashed shards that are worth a try, best first.
pub(super) fn plans(survey: &Survey, goal: &Goal, using: Using) -> Vec<Plan> {
    let k = goal.needed();
    let is_used = |input: &Input| using == Using::All || input.has_right_size(goal);
    let trusted = survey.members(goal, &|input| is_used(input) && has_true_payload(input, goal));
    let is_sound = |input: &Input| input.has_right_size(goal) && survey.is_whole(input, goal);
    let mut all = survey.members(goal, &is_used);
    all.sort_by_key(|&input| {
        let input = &survey.inputs[input];
        let is_sound = is_sound(input);
        (!has_true_payload(input, goal), !is_sound, !is_sound && input.displaced.is_none())
    });
    if survey.one_for_each_node(&trusted).len() >= k {
        return vec![Plan { trusted, all }];
    }
    // Shards of the wrong size may be wrong throughout, and then the rest do better without them.
    let sound: Vec<usize> = all.iter().copied().filter(|&i| is_sound(&survey.inputs[i])).collect();
    let sound = survey.one_for_each_node(&sound);
    // Correcting one wrong node takes two spare ones.
    let can_correct = sound.len() >= k + 2;
    let choices = match survey.one_for_each_node(&all) == sound {
        true => [can_correct.then_some(all), None],
        false => [Some(all), can_correct.then_some(sound)],
    };
    choices.into_iter().flatten().map(|all| Plan { trusted: Vec::new(), all }).collect()
}

/// Decodes each goal without output, since wrong shards can claim anything, even a pinned digest.
///
/// Returns a goal that decodes with its plan, if any does. Two different files that decode are an error.
async fn try_each(
    survey: &mut Survey<'_>,
    goals: &[Goal],
    using: Using,
) -> Result<Option<(Goal, Plan)>, Error> {
    let mut digests = Vec::new();
    // The flag says whether encoding the file again gives the goal's manifest.
    let mut best = None::<(&Goal, Plan, bool)>;
    for goal in goals {
        survey.hash_payloads(goal).await;
        for plan in plans(survey, goal, using) {
            let mut encoder = Encoder::new(FileCode::with_shape(goal.manifest.shape).code());
            let reader = Reader::new(survey, goal, plan.clone());
            if rebuild(survey, goal, reader, Sink::Encoder(&mut encoder)).await.is_none() {
                continue;
            }
            if !digests.contains(&Digest(goal.manifest.file_digest)) {
                digests.push(Digest(goal.manifest.file_digest));
            }
            // A manifest can name the right file and still give false digests for honest shards.
            let is_true = encoder.manifest() == goal.manifest;
            if best.as_ref().is_none_or(|&(.., best_is_true)| is_true && !best_is_true) {
                best = Some((goal, plan, is_true));
            }
            break;
        }
    }
    if digests.len() > 1 {
        return Err(Error::SeveralFiles { digests });
    }
    Ok(best.map(|(goal, plan, _)| (goal.clone(), plan)))
}

/// The error of the goal that is nearest to having enough shards.
pub(super) fn nearest_failure(survey: &Survey, goals: &[Goal]) -> Error {
    let whole = |goal: &Goal| survey.count_nodes(goal, &|input| survey.is_whole(input, goal));
    let nearest = goals.iter().min_by_key(|goal| goal.needed().saturating_sub(whole(goal)));
    nearest.map_or(Error::Empty, |goal| failure(survey, goal))
}

/// Says why a goal failed: too few shards, or too much damage among enough of them.
fn failure(survey: &Survey, goal: &Goal) -> Error {
    let whole = survey.count_nodes(goal, &|input| survey.is_whole(input, goal));
    let found = survey.count_nodes(goal, &|input| is_usable(survey, input, goal));
    let needed = goal.needed();
    if found < needed && whole < needed + 2 {
        Error::TooFewShards { found, needed, cause: None }
    } else {
        Error::WrongShards
    }
}

/// Whether the input is whole, and no check has found its payload wrong.
pub(super) fn is_usable(survey: &Survey, input: &Input, goal: &Goal) -> bool {
    survey.is_whole(input, goal)
        && !input.gave_wrong_bytes
        && (input.hashed_for(goal).is_none() || has_true_payload(input, goal))
}

/// The report of a decode that gave the goal's file, with the fault of each bad input.
pub(super) fn report(survey: &Survey, goal: &Goal) -> DecodeReport {
    let bad = survey.bad(&|input| match &input.manifest {
        Some(other) if *other != goal.manifest => Some(Fault::Stray),
        Some(_) if input.labels_agree && has_true_payload(input, goal) => None,
        _ => Some(Fault::Damaged),
    });
    DecodeReport { file: goal.manifest.info(), bad }
}

/// Where `rebuild` sends the file.
pub(super) enum Sink<'a> {
    /// To the job's output.
    Output,
    /// To an encoder, which works out the file's true manifest. Nothing is written.
    Encoder(&'a mut Encoder),
}

/// The result of a pass whose output had the file's digest.
pub(super) struct Rebuilt {
    /// The padding was zeros too, so every stripe is the one that was encoded.
    pub is_exact: bool,
}

/// Decodes the whole file once. Returns `None` unless the result has the goal's digest.
pub(super) async fn rebuild(
    survey: &mut Survey<'_>,
    goal: &Goal,
    mut reader: Reader<'_>,
    mut sink: Sink<'_>,
) -> Option<Rebuilt> {
    let manifest = &goal.manifest;
    let code = FileCode::with_shape(manifest.shape);
    let code = code.code();
    let mut direct = NodeCache::default();
    let mut corrector = NodeCache::default();
    let mut solved = Buffer::default();
    let mut hasher = Hasher::new();
    let mut wrong = Vec::new();
    let mut is_exact = true;
    if let Sink::Output = sink {
        survey.port.begin(manifest.info(), manifest.file_len).await;
    }
    for stripes in goal.batches() {
        let batch = reader.next(survey, stripes).await?;
        let message = solved.sized(stripes * code.message_length());
        if batch.is_trusted {
            let make = || programs::decoder(Kernel::fastest(), code, &batch.nodes);
            direct.get(&batch.nodes, make).run(&batch.parts, &mut [message], stripes);
        } else {
            let make = || StripeCorrector::new(code, Role::Shard, &batch.nodes);
            wrong.extend(corrector.get(&batch.nodes, make).run(&batch, message)?);
            wrong.sort_unstable();
            wrong.dedup();
        }
        let len = (manifest.file_len - hasher.count()).min(message.len() as u64) as usize;
        is_exact &= message[len..].iter().all(|&byte| byte == 0);
        hasher.update(&message[..len]);
        match &mut sink {
            Sink::Output => survey.port.write(&mut solved, len).await,
            Sink::Encoder(encoder) => drop(encoder.encode(&message[..len])),
        }
    }
    reader.finish(survey);
    (hasher.finalize() == manifest.file_digest).then_some(())?;
    if is_exact {
        wrong.into_iter().for_each(|input| survey.inputs[input].gave_wrong_bytes = true);
    }
    Some(Rebuilt { is_exact })
}
