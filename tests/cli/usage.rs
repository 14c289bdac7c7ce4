//! What every command shares: help, options and the rules of `-o`.

use crate::run::{Folder, twocycle};

fn commands() -> Vec<String> {
    let help = twocycle("--help").ok();
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let listed = listed
        .take_while(|line| !line.is_empty())
        .filter(|line| !line.starts_with("   "));
    let names = listed.filter_map(|line| line.split_whitespace().next());
    names
        .filter(|name| *name != "help")
        .map(str::to_owned)
        .collect()
}

#[test]
fn every_help_has_an_example() {
    let commands = commands();
    assert!(!commands.is_empty());
    for command in commands {
        let help = twocycle(&format!("{command} --help")).ok();
        let (_, examples) = help.split_once("\nExample").expect(&command);
        assert!(examples.contains(&format!("twocycle {command}")), "{help}");
    }
}

#[test]
fn a_file_is_overwritten_only_by_force() {
    let folder = Folder::new();
    folder.write("out", "precious");
    folder
        .twocycle("completions bash -o out")
        .fails(2, "--force");
    assert_eq!(folder.read("out"), "precious");
    folder.twocycle("completions bash -o out --force").ok();
    assert_eq!(folder.read("out"), twocycle("completions bash -o -").ok());
}
