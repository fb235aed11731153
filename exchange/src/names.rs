//! Finds an instance by the number after its `#`.
//!
//! The instances are sorted by name, and a directory leads to the few whose names share their high
//! bits. Unlike a hash table, that keeps neighbours together, and instances mostly name neighbours.

use rayon::prelude::*;

use crate::parser::Entry;

#[derive(Default)]
pub(crate) struct Names {
    /// The positions of the entries, by name. Of equal names the first in the file comes first.
    sorted: Vec<u32>,
    /// For each value of the high bits, where its names start in `sorted`.
    directory: Vec<u32>,
    lowest: u64,
    shift: u32,
}

impl Names {
    pub(crate) fn new(entries: &[Entry]) -> Self {
        let name = |position: &u32| entries[*position as usize].name;
        let mut sorted: Vec<u32> = (0..entries.len() as u32).collect();
        if !entries.is_sorted_by_key(|it| it.name) {
            sorted.par_sort_unstable_by_key(|it| (name(it), *it));
        }
        let lowest = sorted.first().map_or(0, name);
        let spread = sorted.last().map_or(0, name) - lowest;
        let shift = (spread / entries.len().max(1) as u64).checked_ilog2().map_or(0, |it| it + 1);
        let shift = shift.min(u64::BITS - 1);
        let mut directory = Vec::with_capacity((spread >> shift) as usize + 2);
        for (at, position) in sorted.iter().enumerate() {
            directory.resize(((name(position) - lowest) >> shift) as usize + 1, at as u32);
        }
        directory.push(sorted.len() as u32);
        Self { sorted, directory, lowest, shift }
    }

    #[inline]
    pub(crate) fn find(&self, entries: &[Entry], name: u64) -> Option<u32> {
        let high = usize::try_from(name.checked_sub(self.lowest)? >> self.shift).ok()?;
        let &[from, to, ..] = self.directory.get(high..)? else { return None };
        let near = &self.sorted[from as usize..to as usize];
        let at = near.partition_point(|&it| entries[it as usize].name < name);
        near.get(at).copied().filter(|&it| entries[it as usize].name == name)
    }

    /// Each entry whose name is taken, after the first entry of that name.
    pub(crate) fn repeats(&self, entries: &[Entry]) -> Vec<(u32, u32)> {
        let equal =
            self.sorted.chunk_by(|&a, &b| entries[a as usize].name == entries[b as usize].name);
        equal.flat_map(|all| all[1..].iter().map(|&later| (all[0], later))).collect()
    }
}
