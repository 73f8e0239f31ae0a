//! The commands, arguments and flags of `command_line.txt`, against the binary and its help.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

const RELEASED: &str = include_str!("command_line.txt");

/// What the binary prints, or its complaint.
fn run(folder: &Path, arguments: &[&str]) -> Result<String, String> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hyperot"));
    let output = command.current_dir(folder).args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

/// Parses the arguments, and stops before the command would run.
fn help(arguments: &[&str]) -> Result<String, String> {
    run(Path::new("."), &[arguments, &["--help"]].concat())
}

/// The traits of each flag and argument of a command, in the words of the list.
fn offered(command: &str) -> BTreeMap<String, Vec<String>> {
    let text = help(&[command]).unwrap();
    let usage = text.lines().find(|line| line.starts_with("Usage:")).unwrap();
    let mut items: Vec<(String, Vec<String>)> = Vec::new();
    let mut places = 1..;
    for line in text.lines() {
        let indent = line.len() - line.trim_start().len();
        let head = line.trim_start().split("  ").next().unwrap();
        let words: Vec<&str> = head.split([' ', ',']).collect();
        let flag = words.iter().find(|word| word.starts_with("--"));
        let kept = |traits: &[(bool, &str)]| -> Vec<String> {
            traits.iter().filter(|it| it.0).map(|it| it.1.to_owned()).collect()
        };
        if indent == 2 && head.starts_with(['<', '[']) {
            let traits = [(head.starts_with('['), "optional"), (head.ends_with("..."), "many")];
            items.push((places.next().unwrap().to_string(), kept(&traits)));
        } else if let Some(flag) = flag.filter(|_| indent <= 6 && head.starts_with('-')) {
            let traits = [
                (!usage.split(' ').any(|word| word == *flag), "optional"),
                (true, if head.contains('<') { "value" } else { "switch" }),
                (words[0] != *flag, words[0]),
            ];
            items.push(((*flag).to_owned(), kept(&traits)));
        }
        if let Some((_, rest)) = line.split_once("[default: ") {
            let default = rest.split([']', ',', ';', ' ']).next().unwrap();
            items.last_mut().unwrap().1.push(format!("default={default}"));
        }
    }
    items.into_iter().collect()
}

#[test]
fn every_flag_and_argument_is_kept() {
    let mut commands: BTreeMap<&str, Vec<Vec<&str>>> = BTreeMap::new();
    for line in RELEASED.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (command, rest) = line.split_once(' ').unwrap();
        commands.entry(command).or_default().push(rest.split(' ').collect());
    }
    assert!(commands.len() >= 11);
    for (command, released) in commands {
        let mut offered = offered(command);
        for words in released {
            let item = words[0];
            let traits = offered.remove(item).unwrap_or_else(|| panic!("{command} lost {item}"));
            for &word in &words[1..] {
                if let Some(values) = word.strip_prefix("takes=") {
                    let parse = |value: &str| help(&[command, &format!("{item}={value}")]);
                    assert!(parse("?").is_err(), "{command} {item} is not parsed before --help");
                    values.split('|').for_each(|value| drop(parse(value).unwrap()));
                } else {
                    assert!(traits.iter().any(|it| it == word), "{command} {item} lost `{word}`");
                }
            }
        }
        for (item, traits) in offered {
            assert!(traits.iter().any(|it| it == "optional"), "{command} now requires {item}");
        }
    }
}

#[test]
fn the_version_is_printed() {
    for flag in ["-V", "--version"] {
        let text = run(Path::new("."), &[flag]).unwrap();
        assert_eq!(text.trim(), concat!("hyperot ", env!("CARGO_PKG_VERSION")));
    }
}

/// These values are read only once the command runs.
#[test]
fn every_space_keeps_its_name() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("sites.csv"), "x,y\n0.3,0.1\n-0.2,0.4\n0,-0.5\n").unwrap();
    let spaces = [
        ("--domain=hull", "polygon"),
        ("--domain=sites.csv", "polygon"),
        ("--domain=ball:2", "ball"),
        ("--domain=plane", "plane"),
        ("--surface=bolza", "surface"),
        ("--surface=regular:3", "surface"),
    ];
    for (space, kind) in spaces {
        run(folder.path(), &["diagram", "sites.csv", space, "-o", "result.json"]).unwrap();
        let file = std::fs::read(folder.path().join("result.json")).unwrap();
        let result: serde_json::Value = serde_json::from_slice(&file).unwrap();
        assert_eq!(result["space"]["kind"], kind, "{space}");
    }
}

#[test]
fn every_statement_keeps_its_name() {
    let list = run(Path::new("."), &["verify", "--list"]).unwrap();
    for name in include_str!("statements.txt").lines() {
        assert!(list.split_whitespace().any(|word| word == name), "verify lost {name}");
    }
}
