//! Protects a file with shards on disk, loses and damages some, repairs one and recovers the file.
//!
//! `cargo run --release --example protect_file -- photo.jpg new-folder`

use std::error::Error;
use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::PathBuf;

use regenlab::Kind;
use regenlab::bytes::{self, FileCode};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [path, folder] = &arguments[..] else {
        return Err("give a file, and a folder to create for its shards".into());
    };
    let file = File::open(path)?;
    fs::create_dir(folder)?;
    let shard = |node: usize| folder.join(format!("{node}.shard"));

    let code = FileCode::new(Kind::Msr, 20, 10, 18)?;
    let mut shards =
        (0..20).map(|node| File::create(shard(node))).collect::<io::Result<Vec<_>>>()?;
    let info = code.encode_stream(file, &mut shards)?;
    println!("{} bytes became 20 shards of {} bytes", info.len, code.shard_len(info.len));
    drop(shards);

    fs::remove_file(shard(0))?;
    let mut pieces = Vec::new();
    for helper in 1..=18 {
        let piece = File::create_new(folder.join(format!("{helper}-for-0.piece")))?;
        bytes::helper_piece_stream(File::open(shard(helper))?, 0, &piece)?;
        pieces.push(piece);
    }
    bytes::repair_stream(&mut pieces, File::create(shard(0))?)?;
    println!("shard 0 was rebuilt from 18 pieces of {} bytes", code.piece_len(info.len));

    for node in [3, 4, 11] {
        let mut damaged = File::options().write(true).open(shard(node))?;
        damaged.seek(SeekFrom::Start(code.shard_len(info.len) / 2))?;
        damaged.write_all(b"bit rot")?;
    }
    let mut shards = (0..20).map(|node| File::open(shard(node))).collect::<io::Result<Vec<_>>>()?;
    // The output gets its real name only once it has been verified.
    let (partial, recovered) = (folder.join("recovered.partial"), folder.join("recovered"));
    let report = bytes::decode_stream(&mut shards, File::create(&partial)?, Some(info.digest))?;
    fs::rename(partial, &recovered)?;
    for bad in report.bad {
        println!("shard {} {}", bad.index, bad.fault);
    }
    println!("the file is back as {}", recovered.display());
    Ok(())
}
