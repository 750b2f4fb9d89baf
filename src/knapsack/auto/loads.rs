//! The loads of one bin by their value: the best, or all that reach a threshold.
//!
//! A table bounds what the lighter items can add in a given room, and guides a depth-first search.
//! For large capacities it counts room in coarser steps, rounded so that it remains a bound.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use super::node::Node;
use crate::base::Limits;
use crate::knapsack::{Problem, Weight};

/// The most entries of the table.
const MOST_ENTRIES: usize = if cfg!(test) { 64 } else { 1 << 20 };

/// What an item is worth to a bin. Those of all items add up to less than 2^31.
pub(super) type Value = i32;

#[derive(Clone, Copy)]
struct Entry {
    item: usize,
    weight: Weight,
    value: Value,
    /// Where the table's row for this and the lighter items starts.
    row: usize,
    /// Whether the entry before is an equal item.
    is_repeat: bool,
}

#[derive(Default)]
pub(super) struct Loads {
    /// The heaviest first.
    entries: Vec<Entry>,
    table: Vec<Value>,
    /// A step of room is 2 to this power.
    coarseness: u32,
    load: Vec<usize>,
    /// The steps taken so far, as a measure of time.
    pub work: usize,
}

/// Which loads a search is after.
pub(super) struct Query<'a> {
    pub capacity: Weight,
    /// The least value. The visitor may raise it.
    pub threshold: i64,
    /// The items that may not be used; empty for none.
    pub blocked: &'a [bool],
    /// Of equal items, use only the first.
    pub skips_repeats: bool,
    pub steps: usize,
    /// For a search whose steps are no limit.
    pub limits: Option<&'a Limits>,
}

impl Query<'_> {
    pub fn new(capacity: Weight, threshold: i64, steps: usize) -> Self {
        Self { capacity, threshold, blocked: &[], skips_repeats: false, steps, limits: None }
    }

    #[inline]
    fn step(&mut self) -> ControlFlow<()> {
        if self.steps.is_multiple_of(1 << 16)
            && (self.steps == 0 || self.limits.is_some_and(Limits::is_interrupted))
        {
            return ControlFlow::Break(());
        }
        self.steps -= 1;
        ControlFlow::Continue(())
    }
}

impl Loads {
    /// Builds the table for the items and bins that `node` has left.
    pub fn prepare(&mut self, problem: &Problem, node: &Node, values: &[Value]) {
        let items = problem.items();
        let largest = node.open_bins().map(|bin| problem.capacities()[bin]).max().unwrap_or(0);
        let entry = |item: usize| Entry {
            item,
            weight: items[item].weight,
            value: values[item],
            row: 0,
            is_repeat: false,
        };
        self.entries.clear();
        self.entries.extend(node.available().map(entry).filter(|entry| entry.weight <= largest));
        self.entries.sort_by_key(|entry| (Reverse(entry.weight), items[entry.item].profit));

        let rows = 1 + self.entries.iter().filter(|entry| entry.value > 0).count();
        self.coarseness = (largest as usize / (MOST_ENTRIES / rows).max(1))
            .checked_ilog2()
            .map_or(0, |bits| bits + 1);
        let width = (largest >> self.coarseness) as usize + 1;
        self.table.resize(self.table.len().max(rows * width), 0);
        self.table[..width].fill(0);
        let mut row = 0;
        for index in (0..self.entries.len()).rev() {
            let Entry { item, weight, value, .. } = self.entries[index];
            if value > 0 {
                let (without, with) = self.table[row..].split_at_mut(width);
                let weight = (weight >> self.coarseness) as usize;
                with[..weight].copy_from_slice(&without[..weight]);
                for ((best, left), taken) in
                    with[weight..].iter_mut().zip(&without[weight..]).zip(&*without)
                {
                    *best = (*left).max(taken + value);
                }
                row += width;
            }
            self.entries[index].row = row;
            self.entries[index].is_repeat =
                index > 0 && items[self.entries[index - 1].item] == items[item];
        }
        self.work += rows * width / 8;
    }

    /// No load for this capacity is worth more.
    pub fn ceiling(&self, capacity: Weight) -> i64 {
        self.entries.first().map_or(0, |entry| self.most(entry, capacity))
    }

    /// The most valuable load found within the query's steps, and whether no other is better.
    pub fn best(&mut self, mut query: Query, load: &mut Vec<usize>) -> (i64, bool) {
        let mut best = 0;
        load.clear();
        if self.coarseness == 0 && query.blocked.is_empty() {
            query.threshold = self.ceiling(query.capacity);
        }
        let flow = self.visit(query, &mut |found, value| {
            best = value;
            found.clone_into(load);
            ControlFlow::Continue(value + 1)
        });
        (best, flow.is_continue())
    }

    /// Shows `visitor` each load that reaches the threshold, with its value; it answers with the
    /// next threshold. Breaks if the visitor does, or the steps run out.
    pub fn visit(
        &mut self,
        mut query: Query,
        visitor: &mut impl FnMut(&[usize], i64) -> ControlFlow<(), i64>,
    ) -> ControlFlow<()> {
        let (steps, room) = (query.steps, query.capacity);
        self.load.clear();
        let flow = self.extend(0, room, 0, &mut query, visitor);
        self.work += steps - query.steps;
        flow
    }

    fn extend(
        &mut self,
        first: usize,
        room: Weight,
        value: i64,
        query: &mut Query,
        visitor: &mut impl FnMut(&[usize], i64) -> ControlFlow<(), i64>,
    ) -> ControlFlow<()> {
        if value >= query.threshold {
            query.threshold = visitor(&self.load, value)?;
        }
        let fitting = first + self.entries[first..].partition_point(|entry| entry.weight > room);
        for index in fitting..self.entries.len() {
            let entry = self.entries[index];
            if value + self.most(&entry, room) < query.threshold {
                break;
            }
            query.step()?;
            let (room, value) = (room - entry.weight, value + i64::from(entry.value));
            let rest = self.entries.get(index + 1).map_or(0, |next| self.most(next, room));
            let is_skipped = query.skips_repeats && entry.is_repeat && index > first;
            if value + rest >= query.threshold
                && !is_skipped
                && query.blocked.get(entry.item) != Some(&true)
            {
                self.load.push(entry.item);
                self.extend(index + 1, room, value, query, visitor)?;
                self.load.pop();
            }
        }
        ControlFlow::Continue(())
    }

    #[inline]
    fn most(&self, from: &Entry, room: Weight) -> i64 {
        self.table[from.row + (room >> self.coarseness) as usize].into()
    }
}
