//! What every command shares: help, options and the rules of `-o`.

use crate::run::{Folder, Run, command, twocycle};

fn commands() -> Vec<String> {
    let help = twocycle("--help").ok();
    let listed = help.lines().take_while(|line| *line != "Options:");
    let entries = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let names = Vec::from_iter(entries.filter(|name| !name.is_empty()).map(str::to_owned));
    assert!(names.len() >= 15, "{help}");
    names
}

#[test]
fn every_way_to_ask_for_help_gives_the_groups() {
    let help = twocycle("--help").ok();
    assert!(help.contains("\n\nStart here:\n  example  "), "{help}");
    assert_eq!(twocycle("-h").ok(), help);
    assert_eq!(twocycle("help").ok(), help);
    twocycle("").fails(2, &help);
}

#[test]
fn every_help_has_an_example() {
    for command in commands() {
        let help = twocycle(&format!("help {command}")).ok();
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

#[test]
fn a_number_that_cannot_be_meant_is_named() {
    for (arguments, cause) in [
        ("sieve 9 5", "START (9) is above STOP (5)"),
        ("sieve 2^63", "9223372036854775808"),
        ("sieve 2^99999999999", "past the limit"),
        ("sieve 1.5", "not a whole number"),
        ("sieve -5", "negative"),
        ("sieve 99 -k 12", "two orders"),
        ("sieve 99 -k 1,4", "order 1"),
        ("sieve 99 --max-order 1001", "1001"),
        ("sieve 99 --threads 0", "threads"),
        ("sieve 99 --backend z80", "z80"),
        ("sieve 99 -o no/such/folder", "no/such/folder"),
        ("man --format csv", "use text"),
    ] {
        assert_eq!(twocycle(arguments).fails(2, cause), "");
    }
}

#[test]
fn an_option_without_effect_gets_a_note() {
    let export = "export tests/faults/a-generator.json --to gp";
    let script = twocycle(&format!("{export} --library .")).fails(0, "--library is not used");
    assert_eq!(script, twocycle(export).ok());
}

#[test]
fn options_may_stand_anywhere() {
    let expected = "p,q,k,k_prime\n620461,15493,12,12\n";
    for arguments in [
        "sieve 6e5 7e5 -k 12,12",
        "--quiet sieve -k 12,12 7e5",
        "sieve -k 12,12 6e5 7e5 -q",
    ] {
        assert_eq!(twocycle(arguments).ok(), expected);
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let (_, writer) = std::io::pipe().unwrap();
    let run = Run::of(command("sieve 1e15").stdout(writer), b"");
    assert_eq!((run.status, &*run.stderr), (Some(0), ""));
}

#[test]
fn completions_and_manual_pages_know_every_command() {
    let folder = Folder::new();
    folder.twocycle("man --directory pages").ok();
    let (script, overview) = (twocycle("completions zsh").ok(), twocycle("man").ok());
    for command in commands() {
        assert!(
            script.contains(&command) && overview.contains(&command),
            "{command}"
        );
        let page = twocycle(&format!("man {command}")).ok();
        assert_eq!(page, folder.read(&format!("pages/twocycle-{command}.1")));
    }
}
