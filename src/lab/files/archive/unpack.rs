//! Taking every shard that can be had out of a zip, whole or damaged.

use std::error::Error;
use std::io::{self, Read, Seek, SeekFrom, Write};

use flate2::Crc;
use flate2::read::DeflateDecoder;

use super::entries::{Account, LOCAL, Packing, entries};
use crate::bytes::format::MAGIC;
use crate::lab::files::limits::{LimitError, MAX_BYTES, MAX_FILES, check_total};
use crate::lab::files::names::{is_file_manager_metadata, split_shard_name};

/// One byte of its signature may be wrong, or all of it if its name says so.
pub fn may_be_zip(name: &str, head: &[u8]) -> bool {
    let agreeing = LOCAL.iter().zip(head).filter(|(due, byte)| due == byte).count();
    agreeing >= 3 || (name.to_ascii_lowercase().ends_with(".zip") && !head.starts_with(&MAGIC))
}

/// Copies each file into a writer of its own, unless none of them looks like a shard.
///
/// An entry that fails its checksum is kept as far as it goes, since the decoder may mend it.
pub fn unpack<W: Write + Default>(
    mut zip: impl Read + Seek,
) -> Result<Vec<(String, W)>, Box<dyn Error>> {
    let mut wanted = Vec::new();
    for (header, mut accounts) in entries(&mut zip)? {
        accounts
            .retain(|account| !account.name.is_empty() && !is_file_manager_metadata(&account.name));
        let mut is_shard = false;
        for account in &mut accounts {
            is_shard |= looks_like_shard(&mut zip, account)?;
        }
        wanted.extend((!accounts.is_empty()).then_some((header, accounts, is_shard)));
    }
    if !wanted.iter().any(|&(.., is_shard)| is_shard) {
        return Ok(Vec::new());
    }
    // Among few files, any may be a renamed shard that has lost its start.
    let is_crowded = wanted.len() > MAX_FILES;
    wanted.retain(|&(.., is_shard)| is_shard || !is_crowded);
    check_total(wanted.len(), 0)?;

    let (mut copies, mut closed) = (Vec::<Copied<W>>::new(), None);
    let (mut room, mut verified_to) = (MAX_BYTES, 0);
    for (header, accounts, is_shard) in &wanted {
        // A shard of a zip has that zip's headers in its data.
        if *header < verified_to {
            continue;
        }
        match best_copy(&mut zip, accounts, room)? {
            Some(copy) if copy.is_verified || *is_shard => {
                room -= copy.len;
                verified_to = if copy.is_verified { copy.end } else { verified_to };
                copies.push(copy);
            }
            None if *is_shard => closed = Some(&accounts[0].name),
            Some(_) | None => {}
        }
    }
    if let Some(name) = closed.filter(|_| copies.is_empty()) {
        let cause = "is encrypted, or compressed otherwise than by deflate. Unpack the zip first";
        return Err(format!("{name} {cause}").into());
    }
    // A directory record with a wrong offset gives junk under a true entry's name.
    let verified: Vec<String> =
        copies.iter().filter(|copy| copy.is_verified).map(|copy| copy.name.clone()).collect();
    copies.retain(|copy| copy.is_verified || copy.has_magic || !verified.contains(&copy.name));
    Ok(copies.into_iter().map(|copy| (copy.name, copy.content)).collect())
}

/// Data that starts as a shard does is stored, whatever a damaged header says.
fn looks_like_shard(zip: &mut (impl Read + Seek), account: &mut Account) -> io::Result<bool> {
    for packing in [Packing::Stored, account.packing] {
        let mut head = [0; MAGIC.len()];
        let mut data = data(zip, &Account { packing, ..account.clone() })?;
        if data.read_exact(&mut head).is_ok() && head == MAGIC {
            account.packing = packing;
            return Ok(true);
        }
    }
    Ok(split_shard_name(&account.name).is_some())
}

fn data<'a>(zip: &'a mut (impl Read + Seek), account: &Account) -> io::Result<Box<dyn Read + 'a>> {
    zip.seek(SeekFrom::Start(account.start))?;
    Ok(match account.packing {
        Packing::Stored => Box::new(zip.take(account.len)),
        Packing::Deflated => Box::new(DeflateDecoder::new(zip.take(account.len))),
        Packing::Closed => Box::new(io::empty()),
    })
}

struct Copied<W> {
    name: String,
    content: W,
    len: u64,
    /// How far its data surely reaches in the zip.
    end: u64,
    has_magic: bool,
    is_verified: bool,
}

/// The first copy that has its checksum, or else the first that starts as a shard, or else the first.
fn best_copy<W: Write + Default>(
    zip: &mut (impl Read + Seek),
    accounts: &[Account],
    room: u64,
) -> Result<Option<Copied<W>>, Box<dyn Error>> {
    let mut best = None::<Copied<W>>;
    for account in accounts.iter().filter(|account| account.packing != Packing::Closed) {
        let copy = copy(zip, account, room)?;
        if copy.is_verified {
            return Ok(Some(copy));
        }
        if best.as_ref().is_none_or(|best| copy.has_magic && !best.has_magic) {
            best = Some(copy);
        }
    }
    Ok(best)
}

fn copy<W: Write + Default>(
    zip: &mut (impl Read + Seek),
    account: &Account,
    room: u64,
) -> Result<Copied<W>, Box<dyn Error>> {
    let (mut data, mut buffer) = (data(zip, account)?, vec![0; 1 << 16]);
    let (mut content, mut checksum, mut len, mut has_magic) = (W::default(), Crc::new(), 0, false);
    // Deflated data ends at its first error.
    while let Ok(count @ 1..) = data.read(&mut buffer) {
        has_magic |= len == 0 && buffer[..count].starts_with(&MAGIC);
        len += count as u64;
        if len > room {
            return Err(LimitError::ArchiveTooLarge.into());
        }
        checksum.update(&buffer[..count]);
        content.write_all(&buffer[..count])?;
    }
    let is_verified = len > 0 && checksum.sum() == account.checksum;
    // Deflated data has its checksum even under too great a length, so that length proves nothing.
    let end = account.start + if account.packing == Packing::Stored { len } else { 0 };
    Ok(Copied { name: account.name.clone(), content, len, end, has_magic, is_verified })
}
