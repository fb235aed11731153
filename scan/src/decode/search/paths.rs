//! The graph of readings that a search leaves behind: its best path, and how contested each step is.

use crate::costs::{self, Cost};
use crate::decode::reads::{Meaning, Read};

/// How far apart two reads of one word may start, and still count as the same.
const SAME_PLACE: usize = 2;

pub(super) struct Link {
    pub from: usize,
    pub to: usize,
    pub cost: Cost,
    pub read: Read,
}

pub(super) struct Paths {
    /// In order of position. All links into a node come before any link out of it.
    links: Vec<Link>,
    /// The least cost of reaching each node, and the link that achieves it.
    nodes: Vec<(Cost, usize)>,
}

/// A sum over a whole block. A share is the difference of such sums, and in a long block a [`Cost`]
/// would round away all of it.
type Total = f64;

/// The cost of either of two events.
fn either(one: Total, other: Total) -> Total {
    let (least, gap) = (one.min(other), (one - other).abs() as Cost);
    if gap < costs::NEGLIGIBLE { least - Total::from((-gap).exp().ln_1p()) } else { least }
}

impl Paths {
    pub(super) const START: usize = 0;

    pub(super) fn new() -> Self {
        Self { links: Vec::new(), nodes: vec![(0.0, 0)] }
    }

    pub(super) fn size(&self) -> usize {
        self.links.len()
    }

    pub(super) fn cost(&self, node: usize) -> Cost {
        self.nodes[node].0
    }

    /// `link.to` is a node already reached, or the next new one.
    pub(super) fn add(&mut self, link: Link) {
        let reached = (self.cost(link.from) + link.cost, self.links.len());
        match self.nodes.get_mut(link.to) {
            Some(best) if reached.0 < best.0 => *best = reached,
            Some(_) => {}
            None => self.nodes.push(reached),
        }
        self.links.push(link);
    }

    pub(super) fn best(&self, finals: &[usize]) -> Option<(Vec<Read>, Cost)> {
        let last = finals
            .iter()
            .copied()
            .min_by(|&one, &other| self.cost(one).total_cmp(&self.cost(other)))?;
        let shares = self.shares(finals);
        let mut reads = Vec::new();
        let mut node = last;
        while node != Self::START {
            let link = &self.links[self.nodes[node].1];
            reads
                .push(Read { agreement: self.agreement(&link.read, &shares), ..link.read.clone() });
            node = link.from;
        }
        reads.reverse();
        Some((reads, self.cost(last)))
    }

    /// For each link, the probability that the true reading takes it.
    fn shares(&self, finals: &[usize]) -> Vec<f32> {
        let mut forward = vec![Total::INFINITY; self.nodes.len()];
        let mut backward = forward.clone();
        forward[Self::START] = 0.0;
        for &node in finals.iter() {
            backward[node] = 0.0;
        }
        for link in self.links.iter().rev() {
            let onward = Total::from(link.cost) + backward[link.to];
            backward[link.from] = either(backward[link.from], onward);
        }
        let share = |link: &Link| {
            if backward[link.to].is_infinite() {
                return 0.0;
            }
            let so_far = forward[link.from] + Total::from(link.cost);
            forward[link.to] = either(forward[link.to], so_far);
            ((backward[Self::START] - so_far - backward[link.to]) as Cost).exp()
        };
        self.links.iter().map(share).collect()
    }

    fn agreement(&self, read: &Read, shares: &[f32]) -> f32 {
        let start = read.glyphs.start;
        let first = self.links.partition_point(|link| link.read.glyphs.start + SAME_PLACE < start);
        let nearby = self.links[first..]
            .iter()
            .zip(&shares[first..])
            .take_while(|(link, _)| link.read.glyphs.start <= start + SAME_PLACE);
        let agrees = |other: &Read| match (read.meaning, other.meaning) {
            (Meaning::Token(one, _), Meaning::Token(word, _)) => one == word,
            (one, other) => one == other,
        };
        nearby.filter(|(link, _)| agrees(&link.read)).map(|(_, share)| share).sum::<f32>().min(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_is_as_contested_in_a_long_block_as_in_a_short_one() {
        for steps in [1, 30_000] {
            let mut paths = Paths::new();
            for from in 0..steps {
                let cost = 5.0 + (from % 7) as Cost / 3.0;
                // The first is three times as likely.
                for (meaning, cost) in [(Meaning::Speck, cost), (Meaning::Aside, cost + 3f32.ln())]
                {
                    let glyphs = 5 * from..5 * (from + 1);
                    let read = Read { glyphs, margin: None, meaning, damage: 0.0, agreement: 0.0 };
                    paths.add(Link { from, to: from + 1, cost, read });
                }
            }
            let (reads, _) = paths.best(&[steps]).unwrap();
            assert_eq!(reads.len(), steps);
            assert!(reads.iter().all(|read| (read.agreement - 0.75).abs() < 0.001));
        }
    }
}
