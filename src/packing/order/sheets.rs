//! The goal sheets: the fewest sheets, and then the least height on the last.

use super::assignment::Assignment;
use super::bounds::{free_volume, height_for_volume, least_containers, least_sides, total_volume};
use super::decide::Verdict;
use super::folded::{Folded, fixed_spots, volume};
use super::pace::Pace;
use super::strip::Descent;
use super::sums::Sums;
use super::{Answer, LastSheet};
use crate::packing::Length;
use crate::packing::heuristics::{self, Block, Put, Task};

struct Stack<'job> {
    folded: &'job Folded<'job>,
    count: usize,
    /// No plan has fewer sheets.
    bound: usize,
    /// The best layout, and the height of its blocks on the last sheet.
    last: Descent,
}

pub(super) fn solve(folded: &Folded, pace: &mut Pace) -> Answer {
    let (task, room) = (folded.task(), folded.room);
    if task.blocks.is_empty() {
        let plan = folded.plan(&[]);
        let (height, count) = (plan.last_height(), plan.sheets as i128);
        let last_sheet = Some(LastSheet { height, bound: height });
        return Answer { last_sheet, ..Answer::bounded(plan, count, true) };
    }
    let beyond_first = (total_volume(task.blocks) - free_volume(&task, room)).max(0) as u128;
    let by_volume = 1 + beyond_first.div_ceil(volume(room) as u128) as usize;
    let bound = by_volume.max(least_containers(&task, room));
    let sums = Sums::new(&task, room, 1, 0);
    let last = Descent { best: Vec::new(), height: Length::MAX, bound: 0, sums };
    let mut stack = Stack { folded, count: usize::MAX, bound, last };
    let mut assignment = Assignment::new(folded);
    stack.guess(pace);
    while !stack.is_proved() && pace.next_round() {
        stack.guess(pace);
        stack.search(&mut assignment, pace);
    }

    let plan = folded.plan(&stack.last.best);
    let last_sheet = LastSheet { height: plan.last_height(), bound: stack.real(stack.last.bound) };
    let answer = Answer::bounded(plan, stack.bound as i128, stack.is_proved());
    Answer { last_sheet: Some(last_sheet), ..answer }
}

impl Stack<'_> {
    fn is_proved(&self) -> bool {
        self.count == self.bound && self.real(self.last.height) == self.real(self.last.bound)
    }

    /// The height used on the last sheet if its blocks end at `height`.
    fn real(&self, height: Length) -> Length {
        let on_last = fixed_spots(self.folded.order).filter(|_| self.count == 1);
        let ends = on_last.map(|spot| spot.at.y + spot.size.height);
        ends.fold(self.folded.real_end(1, height), Length::max)
    }

    fn last_task<'blocks>(&'blocks self, blocks: &'blocks [Block]) -> Task<'blocks> {
        let obstacles = if self.count == 1 { &self.folded.obstacles[..] } else { &[] };
        Task { blocks, obstacles, ..self.folded.task() }
    }

    /// Takes a better layout, after dropping its empty sheets and moving its lowest to the end.
    fn offer(&mut self, mut puts: Vec<Put>, pace: &mut Pace) {
        let mut heights = vec![0; puts.iter().map(|put| put.sheet + 1).max().unwrap_or(0)];
        for put in &puts {
            heights[put.sheet] = heights[put.sheet].max(put.at[1] + put.size[1]);
        }
        let has_fixed = fixed_spots(self.folded.order).next().is_some();
        let mut order: Vec<usize> = (0..heights.len()).collect();
        let stays_first = |sheet: usize| has_fixed && sheet == 0;
        order.retain(|&sheet| heights[sheet] > 0 || stays_first(sheet));
        order.sort_by_key(|&sheet| (!stays_first(sheet), -heights[sheet]));
        let mut numbers = vec![0; heights.len()];
        order.iter().enumerate().for_each(|(number, &sheet)| numbers[sheet] = number);
        puts.iter_mut().for_each(|put| put.sheet = numbers[put.sheet]);

        if order.len() < self.count {
            (self.count, self.last.height, self.last.bound) = (order.len(), Length::MAX, 0);
            self.last.raise_bound(self.least_last_height());
        }
        if let Some(&last) = order.last().filter(|_| order.len() == self.count) {
            self.last.offer(puts, heights[last], pace);
        }
        pace.report(self.count as i128, self.bound as i128);
    }

    /// The last sheet holds some block, and the volume that the others cannot.
    fn least_last_height(&self) -> Length {
        let (task, room) = (self.folded.task(), self.folded.room);
        let sides = least_sides(&task, room, 1);
        let (by_side, before) = match self.count {
            1 => (sides.max(), 0),
            count => (sides.min(), free_volume(&task, room) + (count as i128 - 2) * volume(room)),
        };
        let left = total_volume(task.blocks) - before;
        height_for_volume(&self.last_task(&[]), room, left).max(by_side.unwrap_or(0))
    }

    /// Packs all sheets anew, and then the blocks of the last as a strip.
    fn guess(&mut self, pace: &mut Pace) {
        let (task, room) = (self.folded.task(), self.folded.room);
        if self.count > 1 || task.is_solid {
            let puts = pace.guess(1, |effort| heuristics::sheets(&task, room, self.bound, effort));
            self.offer(puts, pace);
        }
        if task.is_solid || !self.last.is_open() || pace.is_over() {
            return;
        }
        let sheet = self.count - 1;
        let (on_last, mut puts): (Vec<Put>, Vec<Put>) =
            self.last.best.iter().partition(|put| put.sheet == sheet);
        let blocks: Vec<Block> = on_last.iter().map(|put| task.blocks[put.block]).collect();
        let (last, least) = (self.last_task(&blocks), self.last.bound);
        let shares = if self.count == 1 { 1 } else { 8 };
        let strip = pace.guess(shares, |effort| heuristics::strip(&last, room[0], least, effort));
        if self.folded.reach(&strip)[1] < self.last.height {
            puts.extend(strip.iter().map(|&put| Put {
                block: on_last[put.block].block,
                sheet,
                ..put
            }));
            self.offer(puts, pace);
        }
    }

    fn search(&mut self, assignment: &mut Assignment, pace: &mut Pace) {
        while self.bound < self.count {
            match assignment.decide(self.count - 1, self.folded.room[1], pace) {
                Verdict::Fits(puts) => self.offer(puts, pace),
                Verdict::Impossible => self.bound = self.count,
                Verdict::Undecided => return,
            }
        }
        pace.report(self.count as i128, self.bound as i128);
        if self.is_proved() {
            return;
        }
        let (folded, count) = (self.folded, self.count);
        let height_of =
            |puts: &[Put]| folded.reach(puts.iter().filter(|put| put.sheet + 1 == count))[1];
        self.last.narrow(pace, height_of, |height, pace| assignment.decide(count, height, pace));
    }
}
