//! The independent check of a portrait. It shares no code with the solvers.

use super::{Direction, Domino, Grid};

/// What is wrong with a portrait.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The domino of this number, from 0, is not wholly on the canvas.
    #[error("domino {0} is not wholly on the canvas")]
    Outside(usize),
    /// The domino of this number lies on an earlier one.
    #[error("domino {0} lies on an earlier one")]
    Overlap(usize),
    /// The domino of this number has more pips than any in the set.
    #[error("domino {0} has more pips than any in the set")]
    Foreign(usize),
    /// A kind of domino is not used once for each set.
    #[error("the domino {}-{} is used {used} times, not {sets}", pips[0], pips[1])]
    WrongNumber {
        /// Its pips.
        pips: [u8; 2],
        /// How often it is used.
        used: usize,
        /// How many sets there are.
        sets: usize,
    },
}

/// The cost of a portrait, if its dominoes are whole sets and cover the grid.
///
/// # Errors
/// The first [`Fault`] found.
pub fn check(grid: &Grid, dominoes: &[Domino]) -> Result<u64, Fault> {
    let most = grid.set().most_pips();
    let mut is_covered = vec![false; grid.ideal().len()];
    let mut uses = vec![vec![0; usize::from(most) + 1]; usize::from(most) + 1];
    let mut cost = 0;
    for (number, domino) in dominoes.iter().enumerate() {
        let (row, column) = (domino.row as usize, domino.column as usize);
        let second = match domino.direction {
            Direction::Across => (row, column.saturating_add(1)),
            Direction::Down => (row.saturating_add(1), column),
        };
        if second.0 >= grid.rows() || second.1 >= grid.columns() {
            return Err(Fault::Outside(number));
        }
        let [a, b] = domino.pips;
        if a.max(b) > most {
            return Err(Fault::Foreign(number));
        }
        uses[usize::from(a.min(b))][usize::from(a.max(b))] += 1;
        for ((row, column), pips) in [((row, column), a), (second, b)] {
            let cell = row * grid.columns() + column;
            if std::mem::replace(&mut is_covered[cell], true) {
                return Err(Fault::Overlap(number));
            }
            cost += u64::from(pips.abs_diff(grid.ideal()[cell])).pow(2);
        }
    }
    // Whole sets without overlap cover every cell.
    for pips in (0..=most).flat_map(|low| (low..=most).map(move |high| [low, high])) {
        let used = uses[usize::from(pips[0])][usize::from(pips[1])];
        if used != grid.sets() {
            return Err(Fault::WrongNumber { pips, used, sets: grid.sets() });
        }
    }
    Ok(cost)
}

#[test]
fn each_kind_of_fault_is_found() {
    let grid =
        Grid::new(2, 3, vec![0, 0, 1, 1, 1, 1], super::DominoSet::up_to(1).unwrap()).unwrap();
    let down = |column, pips| Domino { row: 0, column, direction: Direction::Down, pips };
    let with = |last| check(&grid, &[down(0, [0, 0]), down(1, [1, 0]), last]);
    assert_eq!(with(down(2, [1, 1])), Ok(3));
    assert_eq!(with(Domino { row: 1, ..down(2, [1, 1]) }), Err(Fault::Outside(2)));
    assert_eq!(
        with(Domino { direction: Direction::Across, ..down(2, [1, 1]) }),
        Err(Fault::Outside(2))
    );
    assert_eq!(with(down(1, [1, 1])), Err(Fault::Overlap(2)));
    assert_eq!(with(down(2, [1, 2])), Err(Fault::Foreign(2)));
    assert_eq!(with(down(2, [0, 1])), Err(Fault::WrongNumber { pips: [0, 1], used: 2, sets: 1 }));
    assert!(check(&grid, &[]).is_err());
}
