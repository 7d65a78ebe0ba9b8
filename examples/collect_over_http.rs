//! Reads from plain HTTP servers on loopback, of which one is down and one lies: first a whole file,
//! then a few bytes of it with Range requests.
//!
//! `cargo run --release --example collect_over_http`

use std::error::Error;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek, SeekFrom, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::ops::Range;
use std::thread;
use std::time::Duration;

use regenlab::bytes::{self, BadInput, Collected, FileCode, RangeReport};
use regenlab::{Digest, Kind};

const DOWN: usize = 1;
const LIAR: usize = 2;
/// The part of the file that is read with Range requests.
const PART: Range<u64> = 4500..4545;

fn main() -> Result<(), Box<dyn Error>> {
    let stored = spread(&sample_file())?;

    let Collected { output, report, read, .. } = collect(&stored)?;
    println!("The whole file, {} bytes:", output.len());
    print_nodes(&read, &report.bad);

    let (part, report) = read_part(&stored)?;
    println!("Bytes {PART:?}, which are {:?}:", String::from_utf8(part)?);
    print_nodes(&report.read, &report.bad);
    Ok(())
}

fn print_nodes(read: &[u64], bad: &[BadInput]) {
    for (node, count) in read.iter().enumerate() {
        match bad.iter().find(|bad| bad.index == node) {
            Some(bad) => println!("  node {node}'s shard {}", bad.fault),
            None if *count > 0 => println!("  node {node} sent {count} bytes"),
            None => {}
        }
    }
}

fn sample_file() -> Vec<u8> {
    b"Any three honest nodes of the seven will do. ".repeat(20_000)
}

/// What a reader keeps. Only the digest has to be right.
struct Stored {
    addresses: Vec<SocketAddr>,
    digest: Digest,
    /// A limit to what a liar can send.
    shard_len: u64,
    /// Any node could keep the index instead.
    index: Vec<u8>,
}

fn spread(file: &[u8]) -> Result<Stored, bytes::Error> {
    let code = FileCode::new(Kind::Msr, 7, 3, 4)?;
    let mut shards = code.encode(file);
    shards[LIAR][1000..2000].fill(0xee);
    let servers =
        shards.into_iter().enumerate().map(|(node, shard)| serve((node != DOWN).then_some(shard)));
    Ok(Stored {
        addresses: servers.collect::<io::Result<_>>()?,
        digest: bytes::file_digest(file),
        shard_len: code.shard_len(file.len() as u64),
        index: bytes::range_index(file),
    })
}

fn collect(stored: &Stored) -> Result<Collected<Vec<u8>>, bytes::Error> {
    let download = |&address| {
        let mut shard = Vec::new();
        get(address, "", "200")?.take(stored.shard_len).read_to_end(&mut shard)?;
        Ok(Cursor::new(shard))
    };
    bytes::collect_stream(stored.addresses.iter().map(download), || Ok(Vec::new()), stored.digest)
}

fn read_part(stored: &Stored) -> Result<(Vec<u8>, RangeReport), bytes::Error> {
    let remote = |&address| RemoteShard { address, position: 0 };
    let mut shards: Vec<RemoteShard> = stored.addresses.iter().map(remote).collect();
    let index = Cursor::new(&stored.index);
    let mut part = Vec::new();
    let report = bytes::read_range_stream(&mut shards, stored.digest, index, PART, &mut part)?;
    Ok((part, report))
}

/// A shard on a server. Each read is one Range request.
struct RemoteShard {
    address: SocketAddr,
    position: u64,
}

impl Read for RemoteShard {
    fn read(&mut self, mut buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len() as u64;
        if len == 0 {
            return Ok(0);
        }
        // HTTP names the last byte, not the one after it.
        let header = format!("Range: bytes={}-{}\r\n", self.position, self.position + len - 1);
        let count = io::copy(&mut get(self.address, &header, "206")?.take(len), &mut buffer)?;
        self.position += count;
        Ok(count as usize)
    }
}

impl Seek for RemoteShard {
    /// A range read seeks only from the start.
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let SeekFrom::Start(position) = to else { return Err(io::ErrorKind::Unsupported.into()) };
        self.position = position;
        Ok(position)
    }
}

/// Sends a request, and returns the body if the answer has the `expected` status.
fn get(address: SocketAddr, headers: &str, expected: &str) -> io::Result<impl Read + use<>> {
    let timeout = Duration::from_secs(30);
    let mut stream = TcpStream::connect_timeout(&address, timeout)?;
    stream.set_read_timeout(Some(timeout))?;
    write!(stream, "GET /shard HTTP/1.1\r\nHost: {address}\r\nConnection: close\r\n{headers}\r\n")?;
    let mut response = BufReader::new(stream);
    let status = read_head(&mut response)?.remove(0);
    if status.split(' ').nth(1) != Some(expected) {
        return Err(io::Error::other(format!("the server answered {status}")));
    }
    Ok(response)
}

/// Starts a server that answers every request from its shard. Without one, it hangs up.
fn serve(shard: Option<Vec<u8>>) -> io::Result<SocketAddr> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let address = listener.local_addr()?;
    thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            if let Some(shard) = &shard {
                // A client that leaves early is no reason to stop serving.
                _ = answer(stream, shard);
            }
        }
    });
    Ok(address)
}

fn answer(mut stream: TcpStream, shard: &[u8]) -> io::Result<()> {
    let head = read_head(&mut BufReader::new(&stream))?;
    let len = shard.len();
    let (status, body) = match head.iter().find_map(|line| parse_range(line)) {
        None => ("200 OK".into(), shard),
        Some((first, last)) if first <= last && first < len => {
            let last = last.min(len - 1);
            let status =
                format!("206 Partial Content\r\nContent-Range: bytes {first}-{last}/{len}");
            (status, &shard[first..=last])
        }
        Some(_) => (format!("416 Range Not Satisfiable\r\nContent-Range: bytes */{len}"), &[][..]),
    };
    write!(
        stream,
        "HTTP/1.1 {status}\r\nConnection: close\r\nContent-Length: {}\r\n\r\n",
        body.len()
    )?;
    stream.write_all(body)
}

/// The first and last byte that a Range header names.
fn parse_range(line: &str) -> Option<(usize, usize)> {
    let (first, last) = line.strip_prefix("Range: bytes=")?.split_once('-')?;
    Some((first.parse().ok()?, last.parse().ok()?))
}

/// The lines up to the blank one. There is at least one.
fn read_head(stream: &mut impl BufRead) -> io::Result<Vec<String>> {
    let lines = stream.take(8192).lines().take_while(|line| !matches!(line.as_deref(), Ok("")));
    let head = lines.collect::<io::Result<Vec<String>>>()?;
    if head.is_empty() { Err(io::ErrorKind::UnexpectedEof.into()) } else { Ok(head) }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;

    fn assert_both_are_named(bad: &[BadInput]) {
        let bad: Vec<_> = bad.iter().map(|bad| (bad.index, bad.fault)).collect();
        assert_eq!(bad, [(DOWN, bytes::Fault::Unreadable), (LIAR, bytes::Fault::Damaged)]);
    }

    #[test]
    fn one_more_node_is_asked_for_the_one_that_is_down_and_for_the_liar() {
        let file = sample_file();
        let collected = collect(&spread(&file).unwrap()).unwrap();
        assert!(collected.output == file);
        assert_both_are_named(&collected.report.bad);
        assert_eq!(collected.read.len(), 3 + 2);
    }

    #[test]
    fn a_part_takes_a_few_blocks_of_each_shard() {
        let (part, report) = read_part(&spread(&sample_file()).unwrap()).unwrap();
        assert_eq!(part, b"Any three honest nodes of the seven will do. ");
        assert_both_are_named(&report.bad);
        assert!(report.read.iter().all(|&count| count < 20_000), "{report:?}");
    }
}
