//! What the user asks the engine to do.

use crate::grammar::Symbol;

/// One pass over a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StageKind {
    NewStart,
    Split,
    Null,
    Unit,
    Generating,
    Reachable,
    Cnf,
    Gnf,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    #[default]
    Closure,
    OneByOne,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Cnf,
    Gnf,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    /// Any of `Null`, `Unit`, `Generating` and `Reachable`, run in this order.
    pub stages: Vec<StageKind>,
    pub form: Option<Form>,
    pub method: Method,
    pub drop_empty: bool,
    pub split_first: bool,
    pub new_start: bool,
}

impl StageKind {
    pub const SIMPLIFICATION: [Self; 4] = [Self::Null, Self::Unit, Self::Generating, Self::Reachable];

    /// The name in arguments and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::NewStart => "new-start",
            Self::Split => "split",
            Self::Null => "null",
            Self::Unit => "unit",
            Self::Generating => "generating",
            Self::Reachable => "reachable",
            Self::Cnf => "cnf",
            Self::Gnf => "gnf",
        }
    }

    /// Reads a list such as `null,unit,useless`. The error is the word that names no stage.
    pub fn list(text: &str) -> Result<Vec<Self>, &str> {
        let mut stages = Vec::new();
        for word in text.split(',').map(str::trim) {
            match Self::SIMPLIFICATION.into_iter().find(|stage| stage.name() == word) {
                Some(stage) => stages.push(stage),
                None if word == "useless" => stages.extend([Self::Generating, Self::Reachable]),
                None => return Err(word),
            }
        }
        Ok(stages)
    }
}

impl Form {
    pub fn stage(self) -> StageKind {
        match self {
            Self::Cnf => StageKind::Cnf,
            Self::Gnf => StageKind::Gnf,
        }
    }

    /// Whether a right side has the form's shape. ε has not: whether it may stay depends on the whole grammar.
    pub fn allows(self, right: &[Symbol]) -> bool {
        match (self, right) {
            (Self::Cnf, [Symbol::Terminal(_)] | [Symbol::Variable(_), Symbol::Variable(_)]) => true,
            (Self::Gnf, [Symbol::Terminal(_), rest @ ..]) => rest.iter().all(|symbol| symbol.variable().is_some()),
            _ => false,
        }
    }
}

impl Default for Plan {
    fn default() -> Self {
        Self::of(&StageKind::SIMPLIFICATION)
    }
}

impl Plan {
    pub fn of(stages: &[StageKind]) -> Self {
        Self {
            stages: stages.to_vec(),
            form: None,
            method: Method::Closure,
            drop_empty: false,
            split_first: false,
            new_start: false,
        }
    }
}
