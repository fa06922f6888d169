//! Typed ids for the two kinds of symbol. A variable and a terminal may share a name.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Terminal(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Symbol {
    Variable(Variable),
    Terminal(Terminal),
}

impl Variable {
    /// Below [`Pool::variable_count`](super::Pool::variable_count), so it can index a table.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Terminal {
    /// Below [`Pool::terminal_count`](super::Pool::terminal_count), so it can index a table.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Symbol {
    pub fn variable(self) -> Option<Variable> {
        match self {
            Self::Variable(variable) => Some(variable),
            Self::Terminal(_) => None,
        }
    }

    pub fn terminal(self) -> Option<Terminal> {
        match self {
            Self::Variable(_) => None,
            Self::Terminal(terminal) => Some(terminal),
        }
    }
}

impl From<Variable> for Symbol {
    fn from(variable: Variable) -> Self {
        Self::Variable(variable)
    }
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Self {
        Self::Terminal(terminal)
    }
}
