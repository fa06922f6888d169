//! Draws nodes and arrows so that no arrow can be mistaken for another, however dense the graph.
//!
//! Each node has a row to itself. Its arrows leave by one upright line, and turn into the row of the node
//! that they point at. So an upright line has one source, a level line has one target, and a junction is
//! exactly one arrow. A layered layout needs three rows a layer, and shares lines between unrelated arrows.

use ratatui::text::{Line, Span};

use crate::notation::Charset;
use crate::record::box_lines;
use crate::tui::theme::{Theme, Tone};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    #[default]
    Absent,
    Unlit,
    Lit,
}

/// From one label to another, by their indexes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub is_lit: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spread {
    /// Whether every arrowhead has a piece of line before it.
    pub wide: bool,
    /// Whether there is a row between each two nodes.
    pub tall: bool,
}

pub struct Rails {
    labels: Vec<Line<'static>>,
    /// `weights[from][to]`.
    weights: Vec<Vec<Weight>>,
    /// Where each node's upright line is: under the first letter after its bracket.
    columns: Vec<usize>,
    spread: Spread,
}

impl Rails {
    /// Each label begins with a bracket.
    pub fn new(labels: Vec<Line<'static>>, arrows: &[Arrow], spread: Spread) -> Self {
        let mut weights = vec![vec![Weight::Absent; labels.len()]; labels.len()];
        for arrow in arrows {
            weights[arrow.from][arrow.to] = if arrow.is_lit { Weight::Lit } else { Weight::Unlit };
        }
        let mut rails = Self { labels, weights, columns: Vec::new(), spread };
        for node in 0..rails.labels.len() {
            let column = (0..node).filter_map(|above| rails.clear_of(above, node)).max().unwrap_or(1);
            rails.columns.push(column);
        }
        rails
    }

    /// The first column for `node` at which neither it nor `above` is in the way of the other's line.
    fn clear_of(&self, above: usize, node: usize) -> Option<usize> {
        let slack = usize::from(self.spread.wide);
        let past_its_line = (self.upright(above, node) != Weight::Absent).then(|| self.columns[above] + 3 + slack);
        let past_its_label = (self.upright(node, above) != Weight::Absent).then(|| self.end_of(above) + 1 + slack);
        past_its_line.max(past_its_label)
    }

    /// The first column after a node's label and its loop.
    fn end_of(&self, node: usize) -> usize {
        self.columns[node] - 1 + self.labels[node].width() + usize::from(self.weights[node][node] != Weight::Absent)
    }

    /// The weight of `source`'s line as it comes to the row of `node`.
    fn upright(&self, source: usize, node: usize) -> Weight {
        let targets = &self.weights[source];
        heaviest(if node > source { &targets[node..] } else { &targets[..=node] }.iter().copied())
    }

    /// The weight of `source`'s line between the row of `node` and the next.
    fn upright_below(&self, source: usize, node: usize) -> Weight {
        self.upright(source, if node >= source { node + 1 } else { node })
    }

    /// The weight of the line into `target`, where it has gathered the arrows from `x` and beyond.
    fn level(&self, target: usize, x: usize) -> Weight {
        let is_left = x < self.columns[target];
        let has_joined = |&source: &usize| match is_left {
            true => source < target && self.columns[source] <= x,
            false => source > target && self.columns[source] >= x,
        };
        heaviest((0..self.labels.len()).filter(has_joined).map(|source| self.weights[source][target]))
    }

    pub fn width(&self) -> usize {
        (0..self.labels.len()).map(|node| self.end_of(node)).max().unwrap_or(0)
    }

    pub fn height(&self) -> usize {
        if self.spread.tall { (self.labels.len() * 2).saturating_sub(1) } else { self.labels.len() }
    }

    /// Each row, and the node that is on it.
    pub fn rows(&self, theme: Theme) -> Vec<(Option<usize>, Line<'static>)> {
        let mut rows = Vec::new();
        for node in 0..self.labels.len() {
            if self.spread.tall && node > 0 {
                rows.push((None, self.row_below(node - 1, theme)));
            }
            rows.push((Some(node), self.row_of(node, theme)));
        }
        rows
    }

    fn row_below(&self, node: usize, theme: Theme) -> Line<'static> {
        let mut weights = vec![Weight::Absent; self.width()];
        for (source, &x) in self.columns.iter().enumerate() {
            weights[x] = weights[x].max(self.upright_below(source, node));
        }
        weights
            .into_iter()
            .map(|weight| stroke([weight, weight, Weight::Absent, Weight::Absent], weight, theme))
            .collect()
    }

    fn row_of(&self, node: usize, theme: Theme) -> Line<'static> {
        let (start, end) = (self.columns[node] - 1, self.end_of(node));
        let cell = |x: usize| match self.level(node, x) {
            weight @ (Weight::Unlit | Weight::Lit) if x + 1 == start => theme.span("▶", tone(weight)),
            weight @ (Weight::Unlit | Weight::Lit) if x == end => theme.span("◀", tone(weight)),
            level => self.line_at(node, x, level, theme),
        };
        let own_loop = Some(self.weights[node][node]).filter(|&weight| weight != Weight::Absent);
        (0..start)
            .map(cell)
            .chain(self.labels[node].spans.iter().cloned())
            .chain(own_loop.map(|weight| theme.span("↺", tone(weight))))
            .chain((end..self.width()).map(cell))
            .collect()
    }

    fn line_at(&self, node: usize, x: usize, level: Weight, theme: Theme) -> Span<'static> {
        let passes = |&source: &usize| self.columns[source] == x && self.upright(source, node) != Weight::Absent;
        let Some(source) = (0..self.labels.len()).filter(|&source| source != node).find(passes) else {
            return stroke([Weight::Absent, Weight::Absent, level, level], level, theme);
        };
        let (arriving, own) = (self.upright(source, node), self.weights[source][node]);
        if own == Weight::Absent {
            return stroke([arriving, arriving, Weight::Absent, Weight::Absent], arriving, theme);
        }
        let arms = if source < node {
            [arriving, self.upright_below(source, node), self.level(node, x - 1), level]
        } else {
            [heaviest(self.weights[source][..node].iter().copied()), arriving, level, self.level(node, x + 1)]
        };
        // Where two lit lines cross at an unlit arrow, the junction must not look lit.
        stroke(if own == Weight::Unlit && arms == [Weight::Lit; 4] { [own; 4] } else { arms }, own, theme)
    }
}

fn heaviest(weights: impl Iterator<Item = Weight>) -> Weight {
    weights.max().unwrap_or_default()
}

fn tone(weight: Weight) -> Tone {
    if weight == Weight::Lit { Tone::Good } else { Tone::Plain }
}

fn stroke(arms: [Weight; 4], weight: Weight, theme: Theme) -> Span<'static> {
    let [up, down, left, right] = arms.map(|arm| arm != Weight::Absent);
    let glyph = match (theme.charset, up || down, left || right, weight == Weight::Lit) {
        (Charset::Unicode, ..) => box_lines::with_arms(arms.map(|arm| arm as usize)),
        (_, true, true, is_lit) => Some(if is_lit { '#' } else { '+' }),
        (_, true, false, _) => Some('|'),
        (_, false, true, is_lit) => Some(if is_lit { '=' } else { '-' }),
        (_, false, false, _) => None,
    };
    Span::styled(glyph.unwrap_or(' ').to_string(), theme.style(tone(weight)))
}
