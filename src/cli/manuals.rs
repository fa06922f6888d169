//! `completions` and `man`: both are made from the definitions of the arguments.

use clap::CommandFactory;
use clap_complete::Shell;

use super::failure::Failure;
use super::{Answer, Arguments, Outcome, console};

pub fn completions(shell: Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "cfg-tutor", &mut script);
    console::print(&script).map(|()| Answer::Yes)
}

/// One page, with the options of every command.
pub fn man_page() -> Outcome {
    let render = || {
        let mut command = Arguments::command().disable_help_subcommand(true);
        command.build();
        let mut page = Vec::new();
        let whole = clap_mangen::Man::new(command.clone());
        whole.render_title(&mut page)?;
        whole.render_name_section(&mut page)?;
        whole.render_synopsis_section(&mut page)?;
        whole.render_description_section(&mut page)?;
        whole.render_options_section(&mut page)?;
        whole.render_extra_section(&mut page)?;
        for subcommand in command.get_subcommands() {
            let (part, mut text) = (clap_mangen::Man::new(subcommand.clone()), Vec::new());
            part.render_synopsis_section(&mut text)?;
            part.render_description_section(&mut text)?;
            part.render_options_section(&mut text)?;
            let subsections = String::from_utf8_lossy(&text).replace(".SH ", ".SS ");
            page.extend(format!(".SH \"cfg\\-tutor {}\"\n{subsections}", subcommand.get_name()).bytes());
        }
        std::io::Result::Ok(page)
    };
    console::print(&render().map_err(Failure::new)?).map(|()| Answer::Yes)
}
