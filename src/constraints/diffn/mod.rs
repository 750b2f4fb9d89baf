//! Blocks that do not overlap, in any number of dimensions.

mod border_hole;
mod facing_hole;
mod gaps;
mod stacks;
mod sweep;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::Arc;

use super::cumulative::{self, Filters, Resource, Task};
use super::less_equal;
use super::product::product;
use crate::kernel::{Event, Model, ModelError, Var};

/// One block of a [`diffn`]: a rectangle, a box, and so on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// Its least coordinate on each axis.
    pub origin: Vec<Var>,
    /// Its extent along each axis.
    pub size: Vec<Var>,
}

/// Posts that the blocks lie within `container`, which has a range for each axis, and that no two
/// share a cell.
///
/// A block with a size of 0 takes no cell, and may lie anywhere within the container.
///
/// A sweep moves each bound of an origin to a point that no other block forbids, and each axis has
/// a redundant [`cumulative`](super::cumulative()) with the `filters`. In two dimensions the longest
/// hole also bounds the gaps at the borders and between facing blocks, once all sizes are fixed,
/// and a knapsack stacks each column once one axis is fixed too.
///
/// # Errors
/// If there is no axis or a block has other axes than the container, if a size could be negative,
/// or if a coordinate or a volume could pass [`MAX_VALUE`](crate::kernel::MAX_VALUE).
pub fn diffn(
    model: &mut Model,
    blocks: &[Block],
    container: &[Range<i64>],
    filters: Filters,
) -> Result<(), ModelError> {
    let axes = container.len();
    if axes == 0
        || blocks.iter().any(|block| block.origin.len() != axes || block.size.len() != axes)
    {
        return Err(ModelError::Dimensions("the container and the blocks of diffn"));
    }
    let mut extents = Vec::new();
    for side in container {
        extents.push(model.constant(side.end.saturating_sub(side.start))?);
    }
    let mut sizes = blocks.iter().flat_map(|block| &block.size).chain(&extents);
    if sizes.any(|&size| model.store().min(size) < 0) {
        return Err(ModelError::Negative("a size"));
    }
    let mut resources = Vec::new();
    for (axis, side) in container.iter().enumerate() {
        let mut tasks = Vec::new();
        for Block { origin, size } in blocks {
            let height = cross_section(model, size, axis)?;
            tasks.push(Task { start: origin[axis], duration: size[axis], height });
        }
        let capacity = cross_section(model, &extents, axis)?;
        resources.push(Resource::new(model.store(), &tasks, capacity, side.clone())?);
    }

    keep_inside(model, blocks, container)?;
    let blocks: Arc<[Block]> = blocks.into();
    sweep::post(model, &blocks);
    if let [across, down] = container {
        for (axis, side) in container.iter().enumerate() {
            if filters.hole {
                let gaps = gaps::Gaps::new(&blocks, [across.clone(), down.clone()], axis);
                border_hole::post(model, gaps.clone());
                model.post(facing_hole::FacingHole(gaps));
            }
            if filters.knapsack {
                model.post(stacks::Stacks::new(&blocks, axis, side.clone()));
            }
        }
    }
    resources.iter().for_each(|resource| cumulative::post(model, resource, filters));
    Ok(())
}

/// The product of the sizes along all other axes.
fn cross_section(model: &mut Model, sizes: &[Var], axis: usize) -> Result<Var, ModelError> {
    let mut others = sizes[..axis].iter().chain(&sizes[axis + 1..]);
    let Some(&first) = others.next() else { return model.constant(1) };
    others.try_fold(first, |section, &size| product(model, section, size))
}

fn keep_inside(
    model: &mut Model,
    blocks: &[Block],
    container: &[Range<i64>],
) -> Result<(), ModelError> {
    for (axis, side) in container.iter().enumerate() {
        let start = model.constant(side.start)?;
        for block in blocks {
            let (origin, size) = (block.origin[axis], block.size[axis]);
            if model.store().min(origin) < side.start {
                less_equal(model, start, origin);
            }
            if model.store().max(origin) + model.store().max(size) > side.end {
                less_equal(model, origin, size.mirrored().plus(side.end));
            }
        }
    }
    Ok(())
}

fn watch_bounds(blocks: &[Block], watch: &mut dyn FnMut(Var, Event)) {
    for block in blocks {
        block.origin.iter().chain(&block.size).for_each(|&var| watch(var, Event::Bounds));
    }
}
