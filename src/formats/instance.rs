//! A packing job as a file gives it.

use std::iter::repeat_n;
use std::sync::Arc;

use crate::packing::{MAX_PIECES, Size};

/// A packing job as a file gives it: with names, and perhaps without a container.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instance {
    /// The name for records and pictures.
    pub name: String,
    /// The container, unless the file holds pieces only.
    pub container: Option<Size>,
    /// The pieces in file order, each as often as its quantity says.
    pub pieces: Vec<Size>,
    /// The name of each piece, where it has one.
    pub piece_names: Vec<Option<Arc<str>>>,
}

impl Instance {
    pub(super) fn new(name: &str, container: Option<Size>) -> Self {
        Self { name: name.to_owned(), container, pieces: Vec::new(), piece_names: Vec::new() }
    }

    /// Adds `quantity` equal pieces. An empty `name` is none.
    pub(super) fn add(&mut self, name: &str, size: Size, quantity: usize) -> Result<(), String> {
        if quantity > MAX_PIECES - self.pieces.len() {
            return Err(format!("too many pieces: a job holds at most {MAX_PIECES}"));
        }
        self.pieces.extend(repeat_n(size, quantity));
        self.piece_names.extend(repeat_n((!name.is_empty()).then(|| name.into()), quantity));
        Ok(())
    }
}

/// What one input holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contents {
    /// The jobs, in file order.
    pub instances: Vec<Instance>,
    /// What the reader passed over, to be told to the user.
    pub warnings: Vec<String>,
}

impl From<Vec<Instance>> for Contents {
    fn from(instances: Vec<Instance>) -> Self {
        Self { instances, warnings: Vec::new() }
    }
}
