//! The sweep with one gap in each of eight AVX-512 lanes.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::super::branch::{Branch, Effort, Gap, Pause, Starts, Sweep};
use super::super::pieces::{MOST_PIECES, PieceSet, narrowest, wider_than};
use super::super::plan::Plan;

const LANES: usize = 8;

/// The x of a lane without a gap. Ends saturate at it, so the container has to be narrower.
const NO_GAP: u16 = u16::MAX;

/// Gaps from left to right, then lanes without one.
#[derive(Clone, Copy)]
struct Gaps {
    options: __m512i,
    x: __m128i,
    height: __m128i,
}

/// The gap whose narrowest option would end first.
#[derive(Clone, Copy)]
struct Choice {
    end: u16,
    lane: u16,
}

/// An open branch on the stack.
#[derive(Clone, Copy)]
struct Level {
    gaps: Gaps,
    unused: PieceSet,
    next: Choice,
}

/// The sweep in AVX-512. One exists only if the processor has the features of [`Self::search`].
pub(super) struct Avx512Sweep<'a> {
    plan: &'a Plan,
    /// The widths, indexed by the leading zeros of a piece's bit.
    widths: [__m512i; 2],
    levels: Vec<Level>,
    depth: usize,
    starts: Starts,
}

impl<'a> Avx512Sweep<'a> {
    pub fn new(plan: &'a Plan) -> Option<Self> {
        let is_supported = is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512cd")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vbmi2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        if !is_supported || plan.width.max(plan.height) >= NO_GAP.into() {
            return None;
        }
        let widths: [u16; MOST_PIECES] =
            std::array::from_fn(|zeros| plan.pieces.width[MOST_PIECES - 1 - zeros] as u16);
        let empty = Level { gaps: Gaps::pack(&[]), unused: 0, next: Choice { end: 0, lane: 0 } };
        Some(Self {
            plan,
            // SAFETY: both types are 128 bytes of plain integers.
            widths: unsafe { transmute::<[u16; MOST_PIECES], [__m512i; 2]>(widths) },
            levels: vec![empty; plan.pieces.count() + 2],
            depth: 0,
            starts: [0; MOST_PIECES],
        })
    }

    /// Each round takes the next piece in a new level, and rules it out in the old one.
    #[target_feature(enable = "avx512bw,avx512cd,avx512vl,avx512vbmi2,bmi1,bmi2,popcnt")]
    fn search(&mut self, effort: &mut Effort, mark: u64) -> Pause {
        let (plan, pieces, widths) = (self.plan, &self.plan.pieces, self.widths);
        let (mut depth, mut spent) = (self.depth, *effort);
        let pause = loop {
            if depth == 0 {
                break Pause::Exhausted;
            }
            if spent.nodes >= mark {
                break Pause::Mark;
            }
            let level = &mut self.levels[depth - 1];
            let (old, Choice { end, lane }) = (level.gaps, level.next);
            let gap = level.gaps.lane(lane.into());
            if level.gaps.lane(LANES - 1).x != u32::from(NO_GAP) {
                depth -= 1;
                break Pause::Spill(Box::new(self.branch(depth)));
            }
            let rank = narrowest(gap.options) % MOST_PIECES;
            let unused = level.unused ^ 1 << rank;
            self.starts[rank] = gap.x;

            let chosen = 1 << lane;
            let others = gap.options & !pieces.equals[rank];
            level.gaps.options = _mm512_mask_set1_epi64(old.options, chosen, others as i64);
            let is_old_open;
            (level.next, is_old_open) = level.gaps.choose(widths, plan.width);

            let unfilled = gap.height - pieces.height[rank];
            let filled = plan.gap(gap.x, unfilled, unused & wider_than(rank));
            let newest = _mm_cmpeq_epi16_mask(old.x, _mm_set1_epi16(end as i16));
            let freed = _mm_extract_epi16::<0>(_mm_maskz_compress_epi16(newest, old.height));
            let opened = plan.gap(end.into(), freed as u32 + pieces.height[rank], unused);
            let options = _mm512_and_si512(old.options, _mm512_set1_epi64(unused as i64));
            let gaps = Gaps { options, ..old }.with(chosen, filled).closed_up(newest, opened);
            let (next, is_open) = gaps.choose(widths, plan.width);

            depth -= usize::from(!is_old_open);
            self.levels[depth] = Level { gaps, unused, next };
            depth += usize::from(is_open);
            spent.nodes += 1;
            if unused == 0 {
                break Pause::Found;
            }
            spent.backtracks += u64::from(!is_open);
        };
        (self.depth, *effort) = (depth, spent);
        pause
    }

    fn branch(&self, level: usize) -> Branch {
        let Level { gaps, unused, .. } = self.levels[level];
        let gaps = (0..LANES).map(|lane| gaps.lane(lane)).filter(|gap| gap.x != u32::from(NO_GAP));
        Branch { unused, gaps: gaps.collect(), starts: self.starts }
    }
}

impl Gaps {
    fn pack(gaps: &[Gap]) -> Self {
        let none = Gap { options: 0, x: NO_GAP.into(), height: 0 };
        let gaps: [Gap; LANES] = std::array::from_fn(|lane| *gaps.get(lane).unwrap_or(&none));
        // SAFETY: each pair of types is plain integers of the same total size.
        unsafe {
            Self {
                options: transmute::<[u64; LANES], __m512i>(gaps.map(|gap| gap.options)),
                x: transmute::<[u16; LANES], __m128i>(gaps.map(|gap| gap.x as u16)),
                height: transmute::<[u16; LANES], __m128i>(gaps.map(|gap| gap.height as u16)),
            }
        }
    }

    #[inline(always)]
    fn lane(&self, lane: usize) -> Gap {
        // SAFETY: each pair of types is plain integers of the same total size, and a vector's
        // alignment is no less than that of its lanes.
        let (options, x, height) = unsafe {
            (
                transmute::<&__m512i, &[u64; LANES]>(&self.options),
                transmute::<&__m128i, &[u16; LANES]>(&self.x),
                transmute::<&__m128i, &[u16; LANES]>(&self.height),
            )
        };
        let lane = lane % LANES;
        Gap { options: options[lane], x: x[lane].into(), height: height[lane].into() }
    }

    /// Puts `gap` in the lanes of `mask`.
    #[inline]
    #[target_feature(enable = "avx512bw,avx512vl")]
    fn with(self, mask: __mmask8, gap: Gap) -> Self {
        Self {
            options: _mm512_mask_set1_epi64(self.options, mask, gap.options as i64),
            x: _mm_mask_set1_epi16(self.x, mask, gap.x as i16),
            height: _mm_mask_set1_epi16(self.height, mask, gap.height as i16),
        }
    }

    /// Drops the gaps that are full or in `dropped`, and puts `last` after the others.
    #[inline]
    #[target_feature(enable = "avx512bw,avx512vl,avx512vbmi2,popcnt")]
    fn closed_up(self, dropped: __mmask8, last: Gap) -> Self {
        let kept = _mm_mask_test_epi16_mask(!dropped, self.height, self.height);
        let closed = Self {
            options: _mm512_maskz_compress_epi64(kept, self.options),
            x: _mm_mask_compress_epi16(_mm_set1_epi16(NO_GAP as i16), kept, self.x),
            height: _mm_maskz_compress_epi16(kept, self.height),
        };
        closed.with(1 << kept.count_ones(), last)
    }

    /// The next gap to decide, and whether it has an option that ends by `right_edge`.
    #[inline]
    #[target_feature(enable = "avx512bw,avx512cd,avx512vl")]
    fn choose(&self, [low, high]: [__m512i; 2], right_edge: u32) -> (Choice, bool) {
        let negated = _mm512_sub_epi64(_mm512_setzero_si512(), self.options);
        let zeros = _mm512_lzcnt_epi64(_mm512_and_si512(self.options, negated));
        let zeros = _mm512_castsi128_si512(_mm512_cvtepi64_epi16(zeros));
        let widths = _mm512_castsi512_si128(_mm512_permutex2var_epi16(low, zeros, high));
        let has_options = _mm512_test_epi64_mask(self.options, self.options);
        let ends = _mm_mask_adds_epu16(self.x, has_options, self.x, widths);
        let least = _mm_cvtsi128_si32(_mm_minpos_epu16(ends)) as u32;
        let next = Choice { end: least as u16, lane: (least >> 16) as u16 };
        (next, (has_options >> next.lane & 1 == 1) & (u32::from(next.end) <= right_edge))
    }
}

impl Sweep for Avx512Sweep<'_> {
    fn load(&mut self, branch: Branch) -> Option<Branch> {
        if branch.gaps.len() >= LANES {
            return Some(branch);
        }
        let gaps = Gaps::pack(&branch.gaps);
        // SAFETY: `new` has checked the processor's features.
        let (next, is_open) = unsafe { gaps.choose(self.widths, self.plan.width) };
        self.levels[0] = Level { gaps, unused: branch.unused, next };
        self.depth = usize::from(is_open);
        self.starts = branch.starts;
        None
    }

    fn run(&mut self, effort: &mut Effort, mark: u64) -> Pause {
        // SAFETY: `new` has checked the processor's features.
        unsafe { self.search(effort, mark) }
    }

    fn starts(&self) -> &Starts {
        &self.starts
    }

    fn split(&mut self) -> Option<Branch> {
        (self.depth >= 2).then(|| {
            let branch = self.branch(0);
            self.levels.rotate_left(1);
            self.depth -= 1;
            branch
        })
    }
}
