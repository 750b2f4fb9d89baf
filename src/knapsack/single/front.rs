//! The choices that no other beats in both weight and profit.

use crate::knapsack::{Item, Profit, Weight};

/// These keep two fronts, with their scratch space, within about 300 MB.
const MAX_STATES: usize = 1 << 19;
const MAX_LINKS: usize = 1 << 24;

const NO_LINK: u32 = u32::MAX;

/// The totals of one choice.
#[derive(Clone, Copy, Debug)]
pub(super) struct State {
    pub weight: Weight,
    pub profit: Profit,
    /// The last of the flips that made it.
    link: u32,
}

impl State {
    pub const EMPTY: Self = Self { weight: 0, profit: 0, link: NO_LINK };

    pub fn plus(self, change: Item) -> Self {
        Self { weight: self.weight + change.weight, profit: self.profit + change.profit, ..self }
    }

    /// More profit, or as much for less weight.
    pub fn beats(self, other: Self) -> bool {
        (self.profit, other.weight) > (other.profit, self.weight)
    }
}

struct Link {
    item: u32,
    previous: u32,
}

/// States in order of rising weight and profit.
#[derive(Default)]
pub(super) struct Front {
    states: Vec<State>,
    spare: Vec<State>,
    links: Vec<Link>,
}

impl Front {
    pub fn new(start: State) -> Self {
        Self { states: vec![start], ..Self::default() }
    }

    pub fn states(&self) -> &[State] {
        &self.states
    }

    /// Whether another flip could take too much memory.
    pub fn is_full(&self) -> bool {
        self.states.len() > MAX_STATES || self.links.len() + self.states.len() > MAX_LINKS
    }

    /// Lets each state take the `change` of `item` or leave it, and keeps those that are `wanted`.
    pub fn flip(&mut self, item: usize, change: Item, mut wanted: impl FnMut(State) -> bool) {
        let Self { states, spare, links } = self;
        spare.clear();
        let mut most = Profit::MIN;
        let mut visit = |mut state: State, flipped: bool| {
            if state.profit > most {
                most = state.profit;
                if wanted(state) {
                    if flipped {
                        links.push(Link { item: item as u32, previous: state.link });
                        state.link = links.len() as u32 - 1;
                    }
                    spare.push(state);
                }
            }
        };
        let mut unchanged = states.iter().copied().peekable();
        for changed in states.iter().map(|state| state.plus(change)) {
            while let Some(state) = unchanged
                .next_if(|state| (state.weight, changed.profit) <= (changed.weight, state.profit))
            {
                visit(state, false);
            }
            visit(changed, true);
        }
        unchanged.for_each(|state| visit(state, false));
        std::mem::swap(states, spare);
    }

    /// The most profitable state that weighs at most `capacity`.
    pub fn best_within(&self, capacity: Weight) -> Option<State> {
        self.states[..self.states.partition_point(|state| state.weight <= capacity)].last().copied()
    }

    /// The items that were flipped to make `state`.
    pub fn flips(&self, state: State) -> impl Iterator<Item = usize> {
        let link = |number: u32| self.links.get(number as usize);
        std::iter::successors(link(state.link), move |last| link(last.previous))
            .map(|link| link.item as usize)
    }
}
