//! A grammar as a graph in which nothing joins more than two things: `A → xyz` is A over the pair ((x, y), z).
//! Right sides that begin alike share their pairs. The rules stay the user's, so trees need no translating back.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, Grouped, Symbol, Terminal, Variable};

pub type NodeId = u32;

#[derive(Clone, Copy, Debug)]
pub enum Node {
    Empty,
    Terminal(Terminal),
    Variable(Variable),
    Pair(NodeId, NodeId),
}

#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub left: NodeId,
    pub right: NodeId,
}

pub struct Network {
    pub nodes: Vec<Node>,
    pub start: NodeId,
    /// In step with [`Grammar::rules`].
    pub rules: Vec<Link>,
    /// By node: the places in `rules` of a variable's rules.
    pub rules_of: Grouped<u32>,
    first_variable: usize,
}

const EMPTY: NodeId = 0;

impl Network {
    pub fn of(grammar: &Grammar) -> Self {
        let pool = grammar.pool();
        let mut nodes = vec![Node::Empty];
        nodes.extend(pool.terminal_ids().map(Node::Terminal));
        let first_variable = nodes.len();
        nodes.extend(pool.variable_ids().map(Node::Variable));
        let node = |symbol| node_of(first_variable, symbol);

        let mut pairs = FxHashMap::default();
        let mut rights = vec![None; pool.right_count()];
        let mut rules = Vec::with_capacity(grammar.rules().len());
        for &id in grammar.rules() {
            let rule = pool.rule(id);
            let pair = |first, second| {
                *pairs.entry((first, second)).or_insert_with(|| {
                    nodes.push(Node::Pair(first, second));
                    nodes.len() as NodeId - 1
                })
            };
            let right = *rights[rule.right.index()]
                .get_or_insert_with(|| pool.right(id).iter().copied().map(node).reduce(pair).unwrap_or(EMPTY));
            rules.push(Link { left: node(rule.left.into()), right });
        }
        let rules_of = Grouped::new(nodes.len(), rules.iter().zip(0..).map(|(rule, at)| (rule.left as usize, at)));
        Self { nodes, start: node(grammar.start().into()), rules, rules_of, first_variable }
    }

    pub fn node_of(&self, symbol: impl Into<Symbol>) -> NodeId {
        node_of(self.first_variable, symbol.into())
    }

    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id as usize]
    }

    /// Each pair with its two halves.
    pub fn pairs(&self) -> impl Iterator<Item = (NodeId, NodeId, NodeId)> + Clone {
        self.nodes.iter().zip(0..).filter_map(|(node, id)| match *node {
            Node::Pair(first, second) => Some((id, first, second)),
            _ => None,
        })
    }

    /// The strongly connected components under `edges`, each after all that it points to, and each node's component.
    pub fn components(&self, edges: impl Iterator<Item = (NodeId, NodeId)>) -> (Grouped<NodeId>, Vec<u32>) {
        let mut graph = DiGraph::<(), ()>::with_capacity(self.nodes.len(), self.rules.len());
        for _ in &self.nodes {
            graph.add_node(());
        }
        for (from, to) in edges {
            graph.add_edge(NodeIndex::from(from), NodeIndex::from(to), ());
        }
        let mut component_of = vec![0; self.nodes.len()];
        // Unlike petgraph's Tarjan, this one does not recurse.
        for (members, component) in kosaraju_scc(&graph).into_iter().zip(0..) {
            members.iter().for_each(|member| component_of[member.index()] = component);
        }
        let members = component_of.iter().zip(0..).map(|(&component, node)| (component as usize, node));
        (Grouped::new(self.nodes.len(), members), component_of)
    }
}

fn node_of(first_variable: usize, symbol: Symbol) -> NodeId {
    match symbol {
        Symbol::Terminal(terminal) => 1 + terminal.index() as NodeId,
        Symbol::Variable(variable) => (first_variable + variable.index()) as NodeId,
    }
}
