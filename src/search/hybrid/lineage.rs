//! Where each node of a beam came from.

use crate::eval::guides::Child;

/// Levels between two sweeps for nodes that have left no descendants.
const SWEEP: usize = 16;

#[derive(Clone, Copy)]
struct Link {
    parent: u32,
    slot: u16,
    is_at_back: bool,
}

#[derive(Clone, Default)]
pub(super) struct Lineage(Vec<Vec<Link>>);

impl Lineage {
    pub fn depth(&self) -> usize {
        self.0.len()
    }

    pub fn push(&mut self, children: &[Child]) {
        let link = |child: &Child| Link {
            parent: child.parent as u32,
            slot: child.slot as u16,
            is_at_back: child.is_at_back,
        };
        self.0.push(children.iter().map(link).collect());
        if self.0.len().is_multiple_of(SWEEP) {
            self.sweep();
        }
    }

    /// Few ancestors have living descendants, so memory stays near that of a few levels.
    fn sweep(&mut self) {
        for level in (1..self.0.len()).rev() {
            let (above, below) = self.0.split_at_mut(level);
            let (parents, mut kept) = (&above[level - 1], Vec::new());
            let mut places = vec![u32::MAX; parents.len()];
            for link in &mut below[0] {
                let place = &mut places[link.parent as usize];
                if *place == u32::MAX {
                    *place = kept.len() as u32;
                    kept.push(parents[link.parent as usize]);
                }
                link.parent = *place;
            }
            if std::mem::replace(&mut above[level - 1], kept).len() == above[level - 1].len() {
                return;
            }
        }
    }

    /// The slot of the job that a node of the last level has added.
    pub fn last_slot(&self, node: usize) -> Option<usize> {
        Some(self.0.last()?[node].slot.into())
    }

    /// The slots of a node of the last level, in their order.
    pub fn order(&self, mut node: usize) -> Vec<usize> {
        let mut order = std::collections::VecDeque::new();
        for level in self.0.iter().rev() {
            let link = level[node];
            if link.is_at_back {
                order.push_back(link.slot.into())
            } else {
                order.push_front(link.slot.into())
            }
            node = link.parent as usize;
        }
        order.into()
    }
}
