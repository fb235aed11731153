//! How far a missing schema reaches.

use crate::Model;
use crate::scope::Link;

impl Model {
    /// Marks each schema that interfaces one that lacks a source, at any remove.
    pub(crate) fn spread_missing_sources(&mut self, links: &[Link]) {
        let mut pending: Vec<_> = self.schemas().filter(|&it| self[it].lacks_sources).collect();
        if pending.is_empty() {
            return;
        }
        let mut users = vec![Vec::new(); self.schemas.len()];
        for link in links {
            users[link.from.index()].push(link.into);
        }
        while let Some(schema) = pending.pop() {
            for &user in &users[schema.index()] {
                if !std::mem::replace(&mut self.schemas[user.index()].lacks_sources, true) {
                    pending.push(user);
                }
            }
        }
    }
}
