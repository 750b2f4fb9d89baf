//! Derives the simple perfect squared squares of orders 21 to 25 from planar maps.
//!
//! Usage: `derive_catalogue [PLANTRI]`, where `PLANTRI` is the path of that program (by default
//! it is looked up on `PATH`). The catalogue goes to stdout and progress to stderr.
//! `instances/README.md` explains the method.

mod catalogue;
mod network;
mod quadrangulation;

use std::error::Error;
use std::ffi::OsStr;
use std::io::{self, BufRead, BufReader, Write};
use std::ops::RangeInclusive;
use std::process::{Command, ExitCode, Stdio};

use catalogue::Catalogue;
use network::{Network, PerfectSquare};
use quadrangulation::Reader;

/// No perfect squared square has fewer than 21 pieces.
const ORDERS: RangeInclusive<usize> = 21..=25;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let outcome = match &arguments[..] {
        [] => print_catalogue(OsStr::new("plantri")),
        [plantri] if !plantri.as_encoded_bytes().starts_with(b"-") => print_catalogue(plantri),
        _ => Err("usage: derive_catalogue [PATH-OF-PLANTRI]".into()),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn print_catalogue(plantri: &OsStr) -> Result<(), Box<dyn Error>> {
    let mut squares = Vec::new();
    for order in ORDERS {
        let (maps, found) = search_order(plantri, order)
            .map_err(|error| format!("running {}: {error}", plantri.display()))?;
        eprintln!("order {order}: {maps} maps, {} perfect squares", found.len());
        squares.extend(found);
    }
    Ok(write!(io::stdout(), "{}", Catalogue::from_iter(squares))?)
}

/// The number of maps that plantri lists for this order, and the perfect squares among them.
fn search_order(plantri: &OsStr, order: usize) -> io::Result<(u64, Vec<PerfectSquare>)> {
    // A map has an edge per piece and one for the battery; by Euler's formula, its vertices and
    // faces, which are the vertices of its quadrangulation, number two more than its edges.
    let vertices = order + 3;
    let mut child = Command::new(plantri)
        .args(["-q", "-c4", &vertices.to_string()])
        .stdout(Stdio::piped())
        .spawn()?;
    let output = child.stdout.take().expect("stdout is piped");
    // An error closes the pipe, which ends plantri, so the wait cannot hang.
    let searched = search(BufReader::with_capacity(1 << 16, output));
    let status = child.wait()?;
    if searched.is_ok() && !status.success() {
        return Err(io::Error::other(format!("it ended with {status}")));
    }
    searched
}

fn search(planar_code: impl BufRead) -> io::Result<(u64, Vec<PerfectSquare>)> {
    let mut reader = Reader::new(planar_code)?;
    let mut network = Network::default();
    let (mut maps, mut squares) = (0, Vec::new());
    while reader.read_into(&mut network)? {
        maps += 1;
        squares.extend(network.perfect_squares());
    }
    Ok((maps, squares))
}
