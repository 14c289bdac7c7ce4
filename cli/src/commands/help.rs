//! The layout of `twocycle --help`, which groups the commands by what a user wants to do.

use clap::Command;

/// Help is wrapped at this column, or at the edge of a narrower terminal.
pub(super) const MAX_WIDTH: usize = 100;

/// Each heading, with its commands.
const GROUPS: [(&str, &[&str]); 5] = [
    ("Start here", &["example", "search", "sieve"]),
    (
        "Build curves, for a proof system or on given primes",
        &["design", "construct", "curve"],
    ),
    (
        "Find and study pairs",
        &["partners", "lift", "family", "mnt", "cofactors", "table"],
    ),
    ("Check and hand over", &["verify", "audit", "export"]),
    ("Housekeeping", &["merge", "completions", "man"]),
];

/// `cli`, with its commands listed in groups. Clap has only one heading for commands, so each
/// group is laid out as the help of a command of its own.
pub(super) fn grouped(cli: Command) -> Command {
    let mut template = String::from("{about}\n\n{usage-heading} {usage}\n\n");
    for (heading, names) in GROUPS {
        let entries = names.iter().filter_map(|&name| {
            let about = cli.find_subcommand(name)?.get_about()?;
            Some(Command::new(name).about(about.clone()))
        });
        let mut group = Command::new("")
            .subcommands(entries)
            .subcommand_help_heading(heading)
            .disable_help_flag(true)
            .disable_help_subcommand(true)
            .max_term_width(MAX_WIDTH)
            .help_template("{all-args}");
        template += &format!("{}\n", group.render_help().ansi());
    }
    let style = cli.get_styles().get_header();
    template += &format!("{style}Options:{style:#}\n{{options}}{{after-help}}");
    cli.help_template(template)
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;
    use crate::commands::Cli;

    #[test]
    fn every_command_is_in_exactly_one_group() {
        let cli = Cli::command();
        let commands = Vec::from_iter(cli.get_subcommands().map(Command::get_name));
        assert_eq!(GROUPS.map(|(_, names)| names).concat(), commands);
    }
}
