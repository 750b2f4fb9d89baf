//! Subset sums without a table: exchanges between the items taken and the others.

use fastrand::Rng;

use crate::knapsack::Weight;

/// A bin with more items than this has many: any sample of them is as good as another.
const MANY: usize = 32;

/// How many moves meet in the middle, among few items and among many.
const MOVES_AMONG_FEW: usize = 20;
const MOVES_AMONG_MANY: usize = 32;

/// Items that change sides together, and what that adds to the load.
struct Move {
    gain: Weight,
    items: (usize, Option<usize>),
}

/// Takes each item of `order` that fits, and returns the room that is left.
pub(super) fn take_in_order(
    sizes: &[Weight],
    order: impl Iterator<Item = usize>,
    mut room: Weight,
    taken: &mut [bool],
) -> Weight {
    for item in order {
        taken[item] = sizes[item] <= room;
        room -= if taken[item] { sizes[item] } else { 0 };
    }
    room
}

/// Brings the items `taken` closer to filling `room`, and returns the number of steps.
pub(super) fn close_gap(
    sizes: &[Weight],
    room: Weight,
    taken: &mut [bool],
    random: &mut Rng,
) -> u64 {
    let many = taken.iter().filter(|&&taken| taken).count() > MANY;
    if many {
        // Items of nearly one size leave no scope for exchanges, so the small ones are mixed.
        let (large, mut small): (Vec<usize>, Vec<usize>) =
            (0..sizes.len()).partition(|&item| sizes[item] > room / MANY as Weight);
        random.shuffle(&mut small);
        take_in_order(sizes, large.into_iter().chain(small), room, taken);
    }
    let (mut inside, mut outside): (Vec<usize>, Vec<usize>) =
        (0..sizes.len()).partition(|&item| taken[item]);
    let mut gap = room - inside.iter().map(|&item| sizes[item]).sum::<Weight>();
    if inside.is_empty() || outside.is_empty() {
        return sizes.len() as u64;
    }
    for _ in 0..2 * sizes.len() {
        let (old, new) = (random.usize(..inside.len()), random.usize(..outside.len()));
        let gain = sizes[outside[new]] - sizes[inside[old]];
        if (1..=gap).contains(&gain) {
            (taken[inside[old]], taken[outside[new]]) = (false, true);
            std::mem::swap(&mut inside[old], &mut outside[new]);
            gap -= gain;
        }
    }
    let mut steps = 20 * sizes.len() as u64;
    if gap > 0 {
        let mut moves = if many { swaps_of_neighbours(sizes, taken) } else { Vec::new() };
        let mut count = MOVES_AMONG_MANY.min(MOVES_AMONG_FEW + inside.len() / MANY);
        random.shuffle(&mut moves);
        if moves.len() < count {
            count = MOVES_AMONG_FEW;
            random.shuffle(&mut inside);
            random.shuffle(&mut outside);
            inside.truncate(count - outside.len().min(count / 2));
            let out = inside.iter().map(|&item| Move { gain: -sizes[item], items: (item, None) });
            let new = outside.iter().map(|&item| Move { gain: sizes[item], items: (item, None) });
            moves = out.chain(new).collect();
        }
        moves.truncate(count);
        steps += 16 << (moves.len() / 2);
        for Move { items: (first, second), .. } in best_moves(&moves, gap) {
            second.iter().chain([first]).for_each(|&item| taken[item] ^= true);
        }
    }
    steps
}

/// Disjoint swaps of items that are next to each other in size: the finest moves that there are.
fn swaps_of_neighbours(sizes: &[Weight], taken: &[bool]) -> Vec<Move> {
    let mut order: Vec<usize> = (0..sizes.len()).collect();
    order.sort_unstable_by_key(|&item| sizes[item]);
    let swap = |pair: &[usize]| {
        let (old, new) = if taken[pair[0]] { (pair[0], pair[1]) } else { (pair[1], pair[0]) };
        let gain = sizes[new] - sizes[old];
        (taken[old] && !taken[new] && gain != 0).then_some(Move { gain, items: (old, Some(new)) })
    };
    order.chunks_exact(2).filter_map(swap).collect()
}

/// The moves that together gain the most up to `gap`, by meeting in the middle.
fn best_moves(moves: &[Move], gap: Weight) -> impl Iterator<Item = &Move> {
    let half = moves.len() / 2;
    let (low, mut high) = (all_gains(&moves[..half]), all_gains(&moves[half..]));
    let (mut most, mut best) = (0, 0);
    for (gain, set) in low {
        while high.pop_if(|other| gain + other.0 > gap).is_some() {}
        if let Some(&(other_gain, other_set)) = high.last()
            && gain + other_gain >= most
        {
            (most, best) = (gain + other_gain, set | other_set << half);
        }
    }
    moves.iter().enumerate().filter(move |(bit, _)| best >> bit & 1 == 1).map(|(_, step)| step)
}

/// The gain of each set of moves, rising, with the set as bits.
fn all_gains(moves: &[Move]) -> Vec<(Weight, u64)> {
    let mut gains = vec![(0, 0)];
    for (bit, step) in moves.iter().enumerate() {
        let count = gains.len();
        gains.extend_from_within(..);
        for (gain, set) in &mut gains[count..] {
            (*gain, *set) = (*gain + step.gain, *set | 1 << bit);
        }
        // The stable sort merges two sorted runs in linear time.
        gains.sort_by_key(|&(gain, _)| gain);
    }
    gains
}
