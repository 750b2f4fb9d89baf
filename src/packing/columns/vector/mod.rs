//! The sweep in vector code, chosen at run time. Its twin is [`portable`](super::portable).

#[cfg(target_arch = "x86_64")]
mod avx512;

use super::branch::Sweep;
use super::plan::{Method, Plan};

/// A vector sweep, if the processor has one that suits the plan.
pub(super) fn sweep(plan: &Plan) -> Option<Box<dyn Sweep + Send + '_>> {
    if plan.method != Method::Quick || !plan.has_exact_leaders() {
        return None;
    }
    #[cfg(target_arch = "x86_64")]
    if let Some(sweep) = avx512::Avx512Sweep::new(plan) {
        return Some(Box::new(sweep));
    }
    None
}
