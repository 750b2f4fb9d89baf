//! Tasks that share a resource.

pub(crate) mod longest_hole;
