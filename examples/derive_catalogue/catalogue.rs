//! Sorts and names perfect squares, and writes them in the catalogue format.

use std::fmt;

use crate::network::PerfectSquare;

/// One entry per set of sizes, sorted by order, side and sizes.
pub struct Catalogue(Vec<PerfectSquare>);

impl FromIterator<PerfectSquare> for Catalogue {
    fn from_iter<I: IntoIterator<Item = PerfectSquare>>(squares: I) -> Self {
        let mut squares = Vec::from_iter(squares);
        squares.sort_unstable();
        squares.dedup();
        Self(squares)
    }
}

impl fmt::Display for Catalogue {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for namesakes in self.0.chunk_by(|a, b| (a.order, a.side) == (b.order, b.side)) {
            let mut letters = 'A'..='Z';
            for PerfectSquare { order, side, sizes } in namesakes {
                let letter = letters.next().expect("up to order 25, few squares share a side");
                write!(out, "{order}-{side}{letter} {order} {side}")?;
                sizes.iter().try_for_each(|size| write!(out, " {size}"))?;
                writeln!(out)?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SHIPPED: &str = include_str!("../../instances/perfect-squares.txt");

    fn shipped_squares() -> impl DoubleEndedIterator<Item = PerfectSquare> {
        SHIPPED.lines().map(|line| {
            let numbers: Vec<i64> = line.split(' ').skip(1).map(|n| n.parse().unwrap()).collect();
            PerfectSquare {
                order: numbers[0] as usize,
                side: numbers[1],
                sizes: numbers[2..].into(),
            }
        })
    }

    #[test]
    fn the_shipped_squares_reversed_and_repeated_give_the_shipped_file() {
        let catalogue: Catalogue = shipped_squares().rev().chain(shipped_squares()).collect();
        assert_eq!(catalogue.to_string(), SHIPPED);
    }

    #[test]
    fn the_shipped_squares_have_distinct_sizes_that_make_up_their_area() {
        assert_eq!(shipped_squares().count(), 204);
        for PerfectSquare { order, side, sizes } in shipped_squares() {
            assert_eq!(sizes.len(), order);
            assert!(sizes[0] > 0 && sizes.is_sorted_by(|a, b| a < b));
            assert_eq!(sizes.iter().map(|size| size * size).sum::<i64>(), side * side);
        }
    }
}
