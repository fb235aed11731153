//! Graph walks. None recurses, since a schema may chain tens of thousands of declarations.

/// The connected components of an undirected graph.
pub struct Components(Vec<usize>);

impl Components {
    pub fn new(nodes: usize) -> Self {
        Self((0..nodes).collect())
    }

    /// The node that stands for `node`'s component.
    pub fn find(&mut self, mut node: usize) -> usize {
        while self.0[node] != node {
            self.0[node] = self.0[self.0[node]];
            node = self.0[node];
        }
        node
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b);
    }
}

pub struct Ordered {
    /// Every node, after all that it points to by an edge that was not cut.
    pub order: Vec<usize>,
    /// The cycles found, each cut between its first and second node (or at its only node). A very
    /// long one is given only in part.
    pub cycles: Vec<Vec<usize>>,
}

/// Bounds the work that each cycle costs.
const LONGEST_CYCLE: usize = 32;

/// Orders a directed graph. `edge(node, n)` is a node's nth target. Each cycle is cut at its edge
/// of least `trust`.
pub fn order<T: Ord>(
    nodes: usize,
    edge: impl Fn(usize, usize) -> Option<usize>,
    trust: impl Fn(usize, usize) -> T,
) -> Ordered {
    #[derive(Clone, Copy)]
    enum State {
        New,
        OnPath(usize),
        Done,
    }
    let mut states = vec![State::New; nodes];
    // An edge is passed only when its target is done or the edge is cut.
    let mut passed = vec![0; nodes];
    let mut ordered = Ordered { order: Vec::with_capacity(nodes), cycles: Vec::new() };
    let mut path = Vec::new();
    let mut starts: Vec<usize> = (0..nodes).rev().collect();
    while let Some(start) = starts.pop() {
        if matches!(states[start], State::New) {
            states[start] = State::OnPath(0);
            path.push(start);
        }
        while let Some(&node) = path.last() {
            let Some(target) = edge(node, passed[node]) else {
                states[node] = State::Done;
                ordered.order.push(node);
                path.pop();
                continue;
            };
            match states[target] {
                State::Done => passed[node] += 1,
                State::New => {
                    states[target] = State::OnPath(path.len());
                    path.push(target);
                }
                State::OnPath(first) => {
                    let next = |at: usize| path.get(at + 1).copied().unwrap_or(target);
                    let choices = first.max(path.len().saturating_sub(LONGEST_CYCLE))..path.len();
                    let cut =
                        choices.rev().min_by_key(|&at| trust(path[at], next(at))).unwrap_or(first);
                    let cycle = path[cut..].iter().chain(&path[first..cut]);
                    ordered.cycles.push(cycle.take(LONGEST_CYCLE + 1).copied().collect());
                    passed[path[cut]] += 1;
                    for abandoned in path.drain(cut + 1..) {
                        states[abandoned] = State::New;
                        starts.push(abandoned);
                    }
                }
            }
        }
    }
    ordered
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cycle_is_cut_at_its_least_trusted_edge() {
        let edges = [vec![1], vec![2], vec![0, 3], vec![3]];
        let ordered = order(4, |node, n| edges[node].get(n).copied(), |from, _| from != 1);
        assert_eq!(ordered.cycles, [vec![1, 2, 0], vec![3]]);
        assert_eq!(ordered.order, [1, 0, 3, 2]);
    }
}
