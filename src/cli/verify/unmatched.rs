//! Which instance a record belongs to.

use std::collections::VecDeque;

use hashbrown::HashMap;

/// The instances that wait for a record. Those of one name get theirs in order.
pub struct Unmatched<'a, T> {
    by_name: HashMap<&'a str, VecDeque<&'a T>>,
    /// The instance of an input that has only one, named or not: a file may be renamed, or piped in.
    only_name: Option<&'a str>,
}

impl<'a, T> Unmatched<'a, T> {
    pub fn new(instances: &'a [T], name: impl Fn(&'a T) -> &'a str) -> Self {
        let mut by_name: HashMap<_, VecDeque<_>> = HashMap::new();
        for instance in instances {
            by_name.entry(name(instance)).or_default().push_back(instance);
        }
        Self { by_name, only_name: (instances.len() == 1).then(|| name(&instances[0])) }
    }

    pub fn take(&mut self, name: &str) -> Result<&'a T, String> {
        let name = self.only_name.unwrap_or(name);
        let waiting = self.by_name.get_mut(name).ok_or("the input has no instance of this name")?;
        Ok(waiting.pop_front().ok_or("the instance has a record already")?)
    }

    pub fn len(&self) -> usize {
        self.by_name.values().map(VecDeque::len).sum()
    }
}
