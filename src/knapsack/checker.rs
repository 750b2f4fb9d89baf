//! The independent check of a packing. It shares no code with the solvers.

use super::{Problem, Profit, Weight};

/// What is wrong with a packing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The packing does not have one entry for each item.
    #[error("the packing has {0} entries, not one for each item")]
    WrongLength(usize),
    /// The item of this number is in a bin that does not exist.
    #[error("item {0} is in a bin that does not exist")]
    NoSuchBin(usize),
    /// A bin holds more than its capacity.
    #[error("bin {bin} holds {load}, more than its capacity of {capacity}")]
    Overfull {
        /// Its number.
        bin: usize,
        /// The weight in it.
        load: Weight,
        /// Its capacity.
        capacity: Weight,
    },
}

/// The profit of a packing, if no bin is overfull.
///
/// # Errors
/// The first [`Fault`] found.
pub fn check(problem: &Problem, packing: &[Option<usize>]) -> Result<Profit, Fault> {
    if packing.len() != problem.items().len() {
        return Err(Fault::WrongLength(packing.len()));
    }
    let (mut loads, mut profit) = (vec![0; problem.capacities().len()], 0);
    for (number, (item, bin)) in problem.items().iter().zip(packing).enumerate() {
        if let Some(bin) = *bin {
            *loads.get_mut(bin).ok_or(Fault::NoSuchBin(number))? += item.weight;
            profit += item.profit;
        }
    }
    for (bin, (&load, &capacity)) in loads.iter().zip(problem.capacities()).enumerate() {
        if load > capacity {
            return Err(Fault::Overfull { bin, load, capacity });
        }
    }
    Ok(profit)
}

#[test]
fn each_kind_of_fault_is_found() {
    let problem = Problem::new(vec![5, 2], vec![super::Item { weight: 3, profit: 4 }; 2]).unwrap();
    assert_eq!(check(&problem, &[Some(0), None]), Ok(4));
    assert_eq!(check(&problem, &[Some(0)]), Err(Fault::WrongLength(1)));
    assert_eq!(check(&problem, &[None, Some(2)]), Err(Fault::NoSuchBin(1)));
    assert_eq!(
        check(&problem, &[Some(0); 2]),
        Err(Fault::Overfull { bin: 0, load: 6, capacity: 5 })
    );
}
