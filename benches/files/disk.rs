//! End to end between files, with each operation in a process of its own to measure its memory.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::process::{self, Command};
use std::{env, path::Path};

use crate::race::{milliseconds, print};
use crate::{Kind, bytes, file_code};

const CHILD: &str = "--child";

pub fn run() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("files-{}", process::id()));
    for (len, runs) in [(10_000_000, 15), (1_000_000_000, 2)] {
        for kind in [Kind::Msr, Kind::Mbr] {
            fs::create_dir_all(&folder).unwrap();
            let mut file = File::create(folder.join("file")).unwrap();
            io::copy(&mut blake3::Hasher::new().finalize_xof().take(len), &mut file).unwrap();
            print(&format!("\n{kind}, {} MB between files", len / 1_000_000));
            for operation in ["encode", "decode", "piece", "repair", "decode-5-wrong"] {
                let mut child = Command::new(env::current_exe().unwrap());
                child
                    .args([CHILD, operation, &kind.to_string(), &runs.to_string()])
                    .current_dir(&folder);
                assert!(child.status().unwrap().success());
            }
            fs::remove_dir_all(&folder).unwrap();
        }
    }
}

/// Does one operation in the current folder, if that is what the arguments ask for.
pub fn run_as_child(arguments: &[String]) -> bool {
    let [flag, operation, kind, runs] = arguments else { return false };
    if flag != CHILD {
        return false;
    }
    let code = file_code(kind.parse().unwrap());
    let shard = |node: usize| format!("{node}.shard");
    let piece = |node: usize| format!("{node}.piece");
    let open = |name: String| File::open(name).unwrap();
    let create = |name: String| {
        // Writing over a file would time the file system's flush of its old contents.
        fs::remove_file(&name).ok();
        File::create(name).unwrap()
    };
    let help = |node, to| bytes::helper_piece_stream(open(shard(node)), 0, to).unwrap();
    let file_len = fs::metadata("file").unwrap().len();

    let wrong = if operation == "decode-5-wrong" { 5 } else { 0 };
    for node in 0..wrong {
        let mut shard = File::options().write(true).open(shard(node)).unwrap();
        shard.seek(SeekFrom::Start(16)).unwrap();
        io::copy(&mut io::repeat(1).take(code.shard_len(file_len) - code.shard_len(0)), &mut shard)
            .unwrap();
    }
    if operation == "repair" {
        (1..19).for_each(|node| help(node, create(piece(node))));
    }
    let run = || {
        let mut outputs: Vec<File> = match &operation[..] {
            "encode" => (0..20).map(shard).map(create).collect(),
            _ => vec![create("output".into())],
        };
        let start = milliseconds();
        match &operation[..] {
            "encode" => drop(code.encode_stream(open("file".into()), &mut outputs).unwrap()),
            "piece" => help(1, outputs.remove(0)),
            "repair" => {
                let mut pieces: Vec<File> = (1..19).map(piece).map(open).collect();
                bytes::repair_stream(&mut pieces, &outputs[0]).unwrap();
            }
            _ => {
                let mut shards: Vec<File> = (0..20).map(shard).map(open).collect();
                let report = bytes::decode_stream(&mut shards, &outputs[0], None).unwrap();
                assert_eq!(report.bad.len(), wrong);
            }
        }
        milliseconds() - start
    };
    let best = (0..runs.parse().unwrap()).map(|_: u32| run()).fold(f64::MAX, f64::min);
    print(&format!("  {operation:<16}{best:>9.1} ms{:>7.1} MB at most", peak_bytes() / 1e6));
    true
}

fn peak_bytes() -> f64 {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    line.trim_end_matches("kB").trim().parse::<f64>().unwrap() * 1024.0
}
