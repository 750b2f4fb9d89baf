//! Finds the perfect squared squares in a network of unit resistors.
//!
//! A squared rectangle is a network: its horizontal lines are the nodes, each piece is a wire, and
//! the size of the piece is the current. One more wire, the battery, joins the top to the bottom.
//! The rectangle is a square when the rest has resistance 1, and so the whole has resistance 1/2
//! between the ends of the battery wire.

use num_integer::Integer;

/// Enough for 26 wires, as the smaller of a map and its dual has at most (26 + 2) / 2 vertices.
pub const MAX_NODES: usize = 14;

/// A resistance is a multiple of 1/T, where T, the number of spanning trees, is at most
/// C(26, 13) < 1.1e7. So one that is not 1/2 misses it by over 4e-8, while rounding errors in these
/// small, well-conditioned matrices stay below 1e-12.
const TOLERANCE: f64 = 1e-9;

/// The two nodes that a unit resistor joins.
pub type Wire = (usize, usize);

type Matrix<T> = [[T; MAX_NODES]; MAX_NODES];

/// A connected network. Its last node is the ground.
#[derive(Default)]
pub struct Network {
    pub nodes: usize,
    pub wires: Vec<Wire>,
}

/// A square cut into squares that all differ. The fields are in sorting order.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PerfectSquare {
    pub order: usize,
    pub side: i64,
    /// Ascending, with no common factor.
    pub sizes: Vec<i64>,
}

impl Network {
    /// Tries every wire as the battery. Floating point only screens; integers decide.
    pub fn perfect_squares(&self) -> impl Iterator<Item = PerfectSquare> {
        let inverse = self.approximate_inverse();
        (self.wires.iter().enumerate())
            .filter(move |&(_, &wire)| (resistance(&inverse, wire) - 0.5).abs() < TOLERANCE)
            .filter_map(|(battery, _)| self.perfect_square(battery))
    }

    fn perfect_square(&self, battery: usize) -> Option<PerfectSquare> {
        let (total, potentials) = self.exact_potentials(self.wires[battery]);
        let mut sizes: Vec<i64> = self
            .wires
            .iter()
            .map(|&(from, to)| (potentials[from] - potentials[to]).abs())
            .collect();
        let height = sizes.swap_remove(battery);
        let width = total - height;
        sizes.sort_unstable();
        if width != height || sizes.contains(&0) || !sizes.is_sorted_by(|a, b| a < b) {
            return None;
        }
        let factor = sizes.iter().fold(0, |factor, size| size.gcd(&factor));
        sizes.iter_mut().for_each(|size| *size /= factor);
        Some(PerfectSquare { order: sizes.len(), side: height / factor, sizes })
    }

    /// The Laplacian, with zeros in the row and column of the ground.
    fn grounded_laplacian(&self) -> Matrix<i32> {
        let mut matrix = Matrix::<i32>::default();
        for &(from, to) in &self.wires {
            matrix[from][from] += 1;
            matrix[to][to] += 1;
            matrix[from][to] -= 1;
            matrix[to][from] -= 1;
        }
        let ground = self.nodes - 1;
        matrix[ground] = [0; MAX_NODES];
        matrix.iter_mut().for_each(|row| row[ground] = 0);
        matrix
    }

    /// Gauss-Jordan inversion in place. The matrix is positive definite, so it needs no pivoting.
    fn approximate_inverse(&self) -> Matrix<f64> {
        let mut matrix = self.grounded_laplacian().map(|row| row.map(f64::from));
        let ground = self.nodes - 1;
        for pivot in 0..ground {
            let scale = matrix[pivot][pivot].recip();
            matrix[pivot][pivot] = 1.0;
            let pivot_row = matrix[pivot].map(|entry| entry * scale);
            // The extra 1 cancels the old entry in the pivot's column: whole rows then go through
            // one loop, which vectorises.
            let mut step = pivot_row;
            step[pivot] += 1.0;
            for row in &mut matrix[..ground] {
                let multiple = row[pivot];
                row.iter_mut().zip(step).for_each(|(entry, step)| *entry -= multiple * step);
            }
            matrix[pivot] = pivot_row;
        }
        matrix
    }

    /// A current that makes all potentials whole, and those potentials, when it enters at `source`
    /// and leaves at `sink`. This is Bareiss's elimination: every entry is a minor, no larger than
    /// the number of spanning trees, so the divisions are exact and the products fit.
    fn exact_potentials(&self, (source, sink): Wire) -> (i64, [i64; MAX_NODES]) {
        let mut matrix = self.grounded_laplacian().map(|row| row.map(i64::from));
        // The ground's empty column holds the right-hand side.
        let ground = self.nodes - 1;
        matrix[source][ground] = 1;
        matrix[sink][ground] = -1;
        matrix[ground][ground] = 0;
        let mut determinant = 1;
        for pivot in 0..ground {
            let pivot_row = matrix[pivot];
            for row in &mut matrix[..ground] {
                for column in pivot + 1..=ground {
                    let minor = row[column] * pivot_row[pivot] - row[pivot] * pivot_row[column];
                    row[column] = minor / determinant;
                }
            }
            matrix[pivot] = pivot_row;
            determinant = pivot_row[pivot];
        }
        (determinant, matrix.map(|row| row[ground]))
    }
}

fn resistance(inverse: &Matrix<f64>, (from, to): Wire) -> f64 {
    inverse[from][from] + inverse[to][to] - 2.0 * inverse[from][to]
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Duijvestijn's square, in the order of its Bouwkamp code.
    const ORDER_21: [usize; 21] =
        [50, 35, 27, 8, 19, 15, 17, 11, 6, 24, 29, 25, 9, 2, 7, 18, 16, 42, 4, 37, 33];

    /// Lays each piece at the leftmost lowest point, and takes the heights as nodes. The battery is
    /// the first wire.
    fn network_of(width: usize, sizes: &[usize]) -> Network {
        let mut skyline = vec![0; width];
        let mut spans = Vec::new();
        for &size in sizes {
            let (x, &y) = skyline.iter().enumerate().min_by_key(|&(_, y)| y).unwrap();
            skyline[x..x + size].fill(y + size);
            spans.push((y, y + size));
        }
        spans.insert(0, (0, skyline[0]));
        let mut heights: Vec<_> = spans.iter().flat_map(|&(low, high)| [low, high]).collect();
        heights.sort_unstable();
        heights.dedup();
        let node = |height| heights.binary_search(&height).unwrap();
        let wires = spans.iter().map(|&(low, high)| (node(low), node(high))).collect();
        Network { nodes: heights.len(), wires }
    }

    #[test]
    fn the_network_of_the_order_21_square_gives_its_sizes() {
        let mut sizes = ORDER_21.map(|size| size as i64).to_vec();
        sizes.sort_unstable();
        let found: Vec<_> = network_of(112, &ORDER_21).perfect_squares().collect();
        assert_eq!(found, [PerfectSquare { order: 21, side: 112, sizes }]);
    }

    #[test]
    fn a_perfect_rectangle_is_no_square() {
        let network = network_of(33, &[18, 15, 7, 8, 14, 4, 10, 1, 9]);
        let (total, potentials) = network.exact_potentials(network.wires[0]);
        assert_eq!(potentials[0] * (33 + 32), total * 32);
        assert_eq!(network.perfect_square(0), None);
    }

    #[test]
    fn a_square_with_equal_pieces_is_not_perfect() {
        let network = network_of(3, &[2, 1, 1, 1, 1, 1]);
        let (total, potentials) = network.exact_potentials(network.wires[0]);
        assert_eq!(2 * potentials[0], total);
        assert_eq!(network.perfect_square(0), None);
    }

    #[test]
    fn a_wire_without_current_is_no_piece() {
        let mut network = network_of(112, &ORDER_21);
        network.wires.push((0, network.nodes));
        network.nodes += 1;
        assert_eq!(network.perfect_squares().count(), 0);
    }

    #[test]
    fn the_screen_is_far_more_precise_than_its_tolerance() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let nodes = random.usize(2..=MAX_NODES);
            let mut wires: Vec<_> = (1..nodes).map(|node| (random.usize(..node), node)).collect();
            wires.resize_with(random.usize(nodes..=26), || {
                let node = random.usize(1..nodes);
                (node, random.usize(..node))
            });
            let network = Network { nodes, wires };
            let inverse = network.approximate_inverse();
            for &(from, to) in &network.wires {
                let (total, potentials) = network.exact_potentials((from, to));
                let exact = (potentials[from] - potentials[to]) as f64 / total as f64;
                assert!((resistance(&inverse, (from, to)) - exact).abs() < TOLERANCE / 1000.0);
            }
        }
    }
}
