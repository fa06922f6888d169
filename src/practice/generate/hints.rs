//! Hints for a generated exercise, from its model solution: the method, then what the method finds.

use crate::engine::{Stage, StageKind, Trace, offending_rules};
use crate::explain::{Text, Voice, counted};
use crate::grammar::{RuleId, Symbol};
use crate::notation::Charset;
use crate::practice::Task;

pub fn hints(task: Task, trace: &Trace) -> Vec<String> {
    let voice = Voice::new(trace.pool());
    let method = match task {
        Task::Null => "Find the nullable variables first, round by round. Then write every way of omitting them.",
        Task::Unit => "For each variable, list all that it reaches by unit rules alone. It gets their other rules.",
        Task::Useless => "Find the variables that generate, and drop the rest. Only then see what can be reached.",
        Task::Simplify => {
            "Work in this order: ε-rules, unit rules, useless symbols. Each stage may make work for the next."
        }
        Task::Cnf => "Simplify if need be. Then give terminals variables of their own, and cut long rules into pairs.",
        Task::Gnf => "Put a leading variable's rules in its place. Where that would never end, remove left recursion.",
    };
    let stages = trace.stages.iter().filter(|stage| !stage.moves.is_empty());
    let findings = stages.filter_map(|stage| finding(stage, trace, voice)).map(|text| text.plain(Charset::Unicode));
    let size = format!("The model answer has {}; yours may differ.", counted(trace.result().rules().len(), "rule"));
    [method.to_owned()].into_iter().chain(findings).chain([size]).collect()
}

fn finding(stage: &Stage, trace: &Trace, voice: Voice) -> Option<Text> {
    let set_of = |symbols: Vec<Symbol>| voice.set(symbols.into_iter().map(|symbol| voice.symbol(symbol)));
    let variables = |are_in: bool| {
        let set = stage.set()?;
        Some(
            stage
                .before
                .variables()
                .into_iter()
                .map(Symbol::from)
                .filter(|&own| set.contains(own) == are_in)
                .collect::<Vec<_>>(),
        )
    };
    Some(match stage.kind {
        StageKind::Null if stage.set()?.contains(stage.before.start()) => {
            voice.say("N = {}. The start symbol is in it, so a new one has to keep ε.", &[&set_of(variables(true)?)])
        }
        StageKind::Null => {
            voice.say("N = {}. Each occurrence of these is kept or omitted on its own.", &[&set_of(variables(true)?)])
        }
        StageKind::Unit => {
            let graph = stage.units()?;
            let closure = |&variable| {
                let members =
                    trace.unit_closure(graph, variable).members().iter().map(|member| member.symbol).collect();
                voice.say("D({}) = {}", &[&variable, &set_of(members)])
            };
            voice.say("{}.", &[&Text::joined(graph.sources().iter().map(closure), &Text::words(", "))])
        }
        StageKind::Generating => voice.say(
            "W leaves out {}. Drop every rule that mentions a variable outside W.",
            &[&voice.list(&variables(false)?)],
        ),
        StageKind::Reachable => voice.say("In what is left, {} cannot be reached.", &[&voice.list(&variables(false)?)]),
        StageKind::Cnf | StageKind::Gnf => {
            let rules: Vec<RuleId> = offending_rules(&stage.before, stage.kind, trace.plan.drop_empty);
            voice.say("Still to be rewritten: {}.", &[&voice.list(&rules)])
        }
        StageKind::NewStart | StageKind::Split => return None,
    })
}
