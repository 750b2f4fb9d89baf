//! Rows of falling height: a plain layout in the time of a sort, for when there is no other.

use std::cmp::Reverse;

use super::{Put, Sides, Task};

/// Places every block that fits an empty container. A sheet with obstacles stays unused.
pub(super) fn on_sheets(task: &Task, container: Sides) -> Vec<Put> {
    let flattest = |block| {
        let size = task.turns(block, container).min_by_key(|size| (size[2], size[1]))?;
        Some(Put { block, sheet: 0, at: [0; 3], size })
    };
    let mut puts: Vec<Put> = (0..task.blocks.len()).filter_map(flattest).collect();
    puts.sort_by_key(|put| Reverse((put.size[2], put.size[1])));
    let mut sheet = usize::from(!task.obstacles.is_empty());
    // `reach` is how far the present row and layer go along each axis.
    let (mut at, mut reach) = ([0; 3], [0; 3]);
    for put in &mut puts {
        for axis in 0..3 {
            if at[axis] + put.size[axis] > container[axis] {
                at[..=axis].fill(0);
                reach[..=axis].fill(0);
                match reach.get(axis + 1) {
                    Some(&next) => at[axis + 1] = next,
                    None => sheet += 1,
                }
            }
        }
        (put.sheet, put.at) = (sheet, at);
        (0..3).for_each(|axis| reach[axis] = reach[axis].max(at[axis] + put.size[axis]));
        at[0] = reach[0];
    }
    puts
}

/// Fills the part of a container that lies beyond all obstacles along y.
pub(super) fn in_one_container(task: &Task, [width, height, depth]: Sides) -> Vec<Put> {
    let floor = task.obstacles.iter().map(|it| it.at[1] + it.size[1]).max().unwrap_or(0);
    let mut puts = on_sheets(&Task { obstacles: &[], ..*task }, [width, height - floor, depth]);
    puts.retain(|put| put.sheet == 0);
    puts.iter_mut().for_each(|put| put.at[1] += floor);
    puts
}
