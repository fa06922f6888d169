//! Lists looked up by a dense index, stored flat.

/// Built in linear time. Each list keeps the order in which its items were given.
#[derive(Clone, Debug)]
pub struct Grouped<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Grouped<T> {
    /// Groups `(key, item)` pairs whose keys are below `key_count`.
    pub fn new(key_count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0u32; key_count + 1];
        pairs.clone().for_each(|(key, _)| starts[key + 1] += 1);
        for key in 0..key_count {
            starts[key + 1] += starts[key];
        }
        let mut items = match pairs.clone().next() {
            Some((_, filler)) => vec![filler; starts[key_count] as usize],
            None => Vec::new(),
        };
        let mut next = starts.clone();
        pairs.for_each(|(key, item)| {
            items[next[key] as usize] = item;
            next[key] += 1;
        });
        Self { starts, items }
    }

    /// The list for `key`; empty for a key that was never given.
    pub fn get(&self, key: usize) -> &[T] {
        match self.starts.get(key..key + 2) {
            Some(&[start, end]) => &self.items[start as usize..end as usize],
            _ => &[],
        }
    }

    /// Every item, by ascending key.
    pub fn into_items(self) -> Vec<T> {
        self.items
    }
}
