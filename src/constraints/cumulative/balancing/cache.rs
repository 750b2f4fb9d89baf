//! The signature cache of section 4.2: what was left of the roles the last time they came up.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::knapsack::Room;
use super::roles::Roles;

/// A cache that holds this many bytes starts over. That is independent of the hashes, so runs agree.
pub(super) const MOST_BYTES: usize = 1 << 22;

#[derive(Clone, Copy, Debug)]
struct Entry {
    room: Room,
    /// Where the roles before solving begin. Those after solving follow them.
    offset: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Cache {
    entries: HashTable<Entry>,
    roles: Vec<Roles>,
    hasher: DefaultHashBuilder,
}

impl Cache {
    /// The post-signature for a pre-signature. All signatures in a cache are equally long.
    pub fn get(&self, room: Room, before: &[Roles]) -> Option<&[Roles]> {
        let stored = |entry: &Entry| self.roles[entry.offset as usize..].split_at(before.len());
        let is_match = |entry: &Entry| entry.room == room && stored(entry).0 == before;
        let entry = self.entries.find(self.hasher.hash_one((room, before)), is_match)?;
        Some(&stored(entry).1[..before.len()])
    }

    pub fn insert(&mut self, room: Room, before: &[Roles], after: &[Roles]) {
        if self.roles.len() + self.entries.len() * size_of::<Entry>() >= MOST_BYTES {
            self.clear();
        }
        let Self { entries, roles, hasher } = self;
        let entry = Entry { room, offset: roles.len() as u32 };
        roles.extend_from_slice(before);
        roles.extend_from_slice(after);
        let hash = |entry: &Entry| {
            hasher.hash_one((entry.room, &roles[entry.offset as usize..][..before.len()]))
        };
        entries.insert_unique(hash(&entry), entry, hash);
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        self.roles.clear();
    }
}
