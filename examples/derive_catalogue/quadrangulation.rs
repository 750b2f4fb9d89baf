//! Reads quadrangulations in plantri's planar code, and turns each into a network.
//!
//! The vertices of a quadrangulation fall into two colours. Joining those of one colour across
//! every face gives a planar map, and the other colour gives its dual. A map and its dual yield the
//! same squares, a quarter turn apart, so only the one with fewer vertices is needed.

use std::io::{self, BufRead};

use crate::network::{MAX_NODES, Network};

const HEADER: &[u8] = b">>planar_code<<";

/// A stream of quadrangulations.
pub struct Reader<R> {
    input: R,
    /// The neighbours of each vertex in clockwise order. Kept to reuse the memory.
    neighbours: [Vec<u8>; 2 * MAX_NODES],
}

impl<R: BufRead> Reader<R> {
    /// Checks the header.
    pub fn new(mut input: R) -> io::Result<Self> {
        let mut header = [0; HEADER.len()];
        if input.read_exact(&mut header).is_err() || header != HEADER {
            return Err(malformed("no header"));
        }
        Ok(Self { input, neighbours: Default::default() })
    }

    /// Replaces `network` by that of the next quadrangulation; false at the end of the stream.
    pub fn read_into(&mut self, network: &mut Network) -> io::Result<bool> {
        let Some(count) = self.next_byte()? else { return Ok(false) };
        if !(1..=self.neighbours.len()).contains(&usize::from(count)) {
            return Err(malformed("a vertex count is out of range"));
        }
        for vertex in 0..usize::from(count) {
            self.neighbours[vertex].clear();
            loop {
                match self.next_byte()?.ok_or_else(|| malformed("it is cut short"))? {
                    0 => break,
                    number if number <= count => self.neighbours[vertex].push(number - 1),
                    _ => return Err(malformed("a neighbour is out of range")),
                }
            }
        }
        join_diagonals(&self.neighbours[..usize::from(count)], network)?;
        Ok(true)
    }

    fn next_byte(&mut self) -> io::Result<Option<u8>> {
        let byte = self.input.fill_buf()?.first().copied();
        self.input.consume(usize::from(byte.is_some()));
        Ok(byte)
    }
}

/// Builds the map on the rarer colour.
fn join_diagonals(neighbours: &[Vec<u8>], network: &mut Network) -> io::Result<()> {
    let kept = rarer_colour(neighbours)?;
    let is_kept = |vertex: usize| kept >> vertex & 1 == 1;
    let node = |vertex: u8| (kept & ((1 << vertex) - 1)).count_ones() as usize;
    network.nodes = kept.count_ones() as usize;
    network.wires.clear();
    // Neighbours that follow each other around a vertex of the other colour are opposite corners
    // of a face. Each face is met twice, once in each direction.
    for (_, around) in neighbours.iter().enumerate().filter(|&(vertex, _)| !is_kept(vertex)) {
        let following = around.iter().cycle().skip(1);
        let diagonals = around.iter().zip(following).filter(|(from, to)| from < to);
        network.wires.extend(diagonals.map(|(&from, &to)| (node(from), node(to))));
    }
    if network.wires.len() + 2 != neighbours.len() {
        return Err(malformed("a graph is no quadrangulation"));
    }
    Ok(())
}

/// The vertices of the smaller colour class, one bit each.
fn rarer_colour(neighbours: &[Vec<u8>]) -> io::Result<u32> {
    // plantri numbers breadth first, so every vertex has its colour before its turn comes.
    let mut classes = [1_u32, 0];
    for (vertex, around) in neighbours.iter().enumerate() {
        let other = (classes[0] >> vertex & 1) as usize;
        classes[other] |= around.iter().fold(0, |set, &neighbour| set | 1 << neighbour);
    }
    let [even, odd] = classes;
    if even & odd != 0 || (even | odd).count_ones() as usize != neighbours.len() {
        return Err(malformed("a graph is not bipartite, or not numbered breadth first"));
    }
    Ok(if even.count_ones() <= odd.count_ones() { even } else { odd })
}

fn malformed(cause: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("bad planar code: {cause}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    const CUBE: [u8; 33] = [
        8, 2, 3, 4, 0, 1, 5, 6, 0, 1, 6, 7, 0, 1, 7, 5, 0, 2, 4, 8, 0, 2, 8, 3, 0, 3, 8, 4, 0, 5,
        7, 6, 0,
    ];

    fn sorted_wires(graphs: &[u8]) -> io::Result<Vec<Vec<(usize, usize)>>> {
        let stream = [HEADER, graphs].concat();
        let mut reader = Reader::new(&stream[..])?;
        let (mut network, mut all) = (Network::default(), Vec::new());
        while reader.read_into(&mut network)? {
            network.wires.sort_unstable();
            all.push(network.wires.clone());
        }
        Ok(all)
    }

    #[test]
    fn each_cube_gives_a_tetrahedron() {
        let tetrahedron = vec![(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];
        assert_eq!(sorted_wires(&CUBE.repeat(2)).unwrap(), [tetrahedron.clone(), tetrahedron]);
    }

    #[test]
    fn the_rarer_colour_is_kept() {
        let star = [vec![1, 2, 3], vec![0], vec![0], vec![0]];
        assert_eq!(rarer_colour(&star).unwrap(), 0b0001);
        let star_from_a_tip = [vec![1], vec![0, 2, 3], vec![1], vec![1]];
        assert_eq!(rarer_colour(&star_from_a_tip).unwrap(), 0b0010);
    }

    #[test]
    fn a_stream_cut_short_is_refused() {
        for length in 1..CUBE.len() {
            assert!(sorted_wires(&CUBE[..length]).is_err(), "{length} bytes");
        }
    }

    #[test]
    fn other_streams_are_refused() {
        assert!(Reader::new(&b"8 bcd,aef,afg,age,bdh,bhc,chd,egf"[..]).is_err());
        let triangle = [3, 2, 3, 0, 3, 1, 0, 1, 2, 0];
        let hexagon = [6, 2, 3, 0, 1, 4, 0, 1, 5, 0, 2, 6, 0, 3, 6, 0, 4, 5, 0];
        for graph in [&triangle[..], &hexagon, &[0], &[200], &[2, 3, 0, 1, 0]] {
            assert!(sorted_wires(graph).is_err(), "{graph:?}");
        }
    }
}
