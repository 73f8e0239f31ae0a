//! `solve`, `diagram` and `map` as a shell runs them: exit statuses, outputs and pipes.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const SITES: &str = "label,x,y,mass\na,0.5,0,1\nb,-0.3,0.4,2\nc,-0.2,-0.5,3\nd,0,0.1,4\n";

/// A scratch folder that holds `sites.csv`.
struct Shell(TempDir);

struct Run {
    status: Option<i32>,
    output: String,
    messages: String,
}

impl Shell {
    fn new() -> Self {
        let shell = Self(TempDir::new().unwrap());
        shell.write("sites.csv", SITES);
        shell
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hyperot"));
        command.args(line.split(' ')).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn feed(&self, line: &str, input: &str) -> Run {
        let mut child = self.command(line).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let ended = child.wait_with_output().unwrap();
        let [output, messages] =
            [ended.stdout, ended.stderr].map(|b| String::from_utf8(b).unwrap());
        Run { status: ended.status.code(), output, messages }
    }

    /// Runs a command that must end with this status, and with these words on standard error.
    #[track_caller]
    fn expect(&self, line: &str, status: i32, parts: &[&str]) -> Run {
        let run = self.feed(line, "");
        assert_eq!(run.status, Some(status), "{line}: {}", run.messages);
        for part in parts {
            assert!(run.messages.contains(part), "{line}: {part:?} is not in {:?}", run.messages);
        }
        run
    }

    fn file_count(&self) -> usize {
        fs::read_dir(self.0.path()).unwrap().count()
    }
}

#[test]
fn solve_is_quiet_in_a_pipe_and_reads_standard_input() {
    let shell = Shell::new();
    let run = shell.expect("solve sites.csv -o file.json", 0, &[]);
    assert!(run.output.contains("converged in") && run.messages.is_empty());
    assert_eq!(shell.feed("solve - -o piped.json --threads 1", SITES).output, run.output);
    assert_eq!(shell.read("piped.json"), shell.read("file.json"));
    assert_eq!(shell.file_count(), 3);
    let result = shell.json("file.json");
    assert_eq!(result["labels"][3], "d");
    let share =
        result["masses"][3].as_f64().unwrap() / result["space"]["measure"].as_f64().unwrap();
    assert!((share - 0.4).abs() < 1e-8);
}

#[test]
fn bad_input_gets_status_2_with_the_row_and_the_cause() {
    let shell = Shell::new();
    for (table, parts) in [
        ("x,y\n0,0\n0.1,0.2\n0,1", &["line 4", "row 2", "on the rim"][..]),
        ("x,y\n0,0\n0.1,0.2\n0.9,0.9", &["line 4", "outside the rim"]),
        ("x,y\n0,0\nnan,0.2\n0.3,0", &["line 3", "NaN"]),
        ("x,y,mass\n0,0,1\n\n0.1,0.2,0\n0.3,0,1", &["line 4", "row 1", "positive"]),
        ("x,y,mass\n0,0,-1\n0.1,0.2,1\n0.3,0,1", &["line 2", "positive"]),
        ("", &["empty"]),
        ("x,y\n0,0\n0.25,0.25\n0.5,0.5", &["no area"]),
        ("x,y,weight\n0,0,1\n0.1,0.2,2\n0.3,0,1", &["line 1", "`weight`", "`mass`"]),
    ] {
        shell.write("bad.csv", table);
        let run = shell.expect("solve bad.csv -o out.json", 2, parts);
        assert!(run.messages.contains("bad.csv") && run.output.is_empty(), "{}", run.messages);
    }
    shell.expect("relax bad.csv", 2, &["`weight`", "`mass`"]);
    shell.expect("solve bad.csv --mass Uniform", 0, &["`weight` is ignored"]);
    shell.write("bad.csv", "x,y,weight\n0,0,1\n0.1,0.2,0\n0.3,0,1");
    shell.expect("diagram bad.csv", 2, &["bad.csv, line 3", "weight"]);
    shell.write("line.csv", "0,0\n0.5,0");
    for (options, cause) in [
        ("--domain line.csv", "line.csv"),
        ("--domain hul", "`hull`"),
        ("--domain plane", "infinite area"),
        ("--domain ball:-1", "radius"),
        ("--surface regular:1", "genus"),
        ("--surface bolza --domain hull", "cannot be used with"),
        ("--tol -1e-3", "positive"),
        ("--cells-out cells.obj", "three dimensions"),
    ] {
        shell.expect(&format!("solve sites.csv {options} -o out.json"), 2, &[cause]);
    }
    assert_eq!(shell.file_count(), 3);
}

#[test]
fn a_file_or_an_option_that_does_not_belong_is_named() {
    let shell = Shell::new();
    shell.write("mesh.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    shell.expect("solve sites.csv -o result.svg", 0, &["will hold JSON", "--plot"]);
    shell.expect("solve result.svg", 2, &["JSON", "table"]);
    shell.expect("solve mesh.obj", 2, &["mesh", "`param`"]);
    shell.expect("solve sites.csv --surface mesh.obj", 2, &["mesh", "`param`"]);
    shell.expect("solve sites.csv --seed 1", 0, &["--seed", "ignored"]);
    shell.expect("demo -o sites.csv", 2, &["folder"]);
    assert!(shell.expect("map result.svg sites.csv -o -", 0, &[]).output.starts_with("site,"));
}

#[test]
fn outputs_are_checked_first_and_never_replace_an_input() {
    let shell = Shell::new();
    fs::hard_link(shell.0.path().join("sites.csv"), shell.0.path().join("alias.csv")).unwrap();
    shell.expect("solve sites.csv -o ./sites.csv", 2, &["overwrite"]);
    if cfg!(unix) {
        shell.expect("solve sites.csv -o alias.csv", 2, &["overwrite"]);
    }
    shell.expect("diagram missing.csv --domain sites.csv -o sites.csv", 2, &["overwrite"]);
    shell.expect("solve missing.csv -o absent/out.json", 2, &["absent", "does not exist"]);
    shell.expect("solve missing.csv -o .", 2, &["folder"]);
    shell.expect("solve missing.csv --plot out.jpeg", 2, &["out.jpeg"]);
    shell.expect("solve missing.csv -o out.svg --plot out.svg", 2, &["two outputs"]);
    assert_eq!(shell.read("sites.csv"), SITES);
    assert_eq!(shell.file_count(), 2);
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_the_old_file() {
    let shell = Shell::new();
    shell.write("out.json", "old");
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" solve sites.csv -o out.json";
    let mut command = Command::new("sh");
    command.args(["-c", script, env!("CARGO_BIN_EXE_hyperot")]).current_dir(shell.0.path());
    assert_eq!(command.output().unwrap().status.code(), Some(2));
    assert_eq!((shell.read("out.json").as_str(), shell.file_count()), ("old", 2));
}

#[test]
fn an_unconverged_solve_is_kept_and_can_be_resumed() {
    let shell = Shell::new();
    let steps = |name: &str| shell.json(name)["iterations"].as_array().unwrap().len();
    shell.expect("solve sites.csv -o cold.json", 0, &[]);
    shell.expect("solve sites.csv --max-iter 2 -o part.json", 1, &["not converged", "part.json"]);
    assert_eq!((&shell.json("part.json")["converged"], steps("part.json")), (&false.into(), 2));
    assert_eq!(shell.json("part.json")["labels"][0], "a");
    shell.expect("solve sites.csv --start part.json -o warm.json", 0, &[]);
    assert!(steps("warm.json") < steps("cold.json"));
    shell.expect("solve sites.csv --start warm.json -o again.json", 0, &[]);
    assert_eq!(steps("again.json"), 0);
    shell.write("more.csv", format!("{SITES}e,0.1,0.1,1"));
    shell.expect("solve more.csv --start warm.json", 2, &["4 sites", "has 5"]);
}

/// With so short a step the solve cannot end by itself.
#[cfg(target_os = "linux")]
#[test]
fn an_interrupted_solve_keeps_its_weights() {
    let shell = Shell::new();
    for (signal, bit) in [("-INT", 1), ("-TERM", 14)] {
        let line = "solve sites.csv --step 1e-9 --max-iter 1000000000 -o out.json";
        let mut child = shell.command(line).spawn().unwrap();
        let status = format!("/proc/{}/status", child.id());
        let is_caught = || {
            let status = fs::read_to_string(&status).unwrap();
            let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
            u64::from_str_radix(mask.trim(), 16).unwrap() >> bit & 1 == 1
        };
        while !is_caught() {
            assert_eq!(child.try_wait().unwrap(), None);
            std::thread::yield_now();
        }
        // Twice, as `timeout` does it.
        let kill = format!("kill {signal} {0} {0}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        let ended = child.wait_with_output().unwrap();
        assert_eq!(ended.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&ended.stderr).contains("interrupted"));
        shell.expect("solve sites.csv --start out.json", 0, &[]);
    }
}

/// Sends SIGTERM once `is_ready`, and asserts that it ends the command and leaves no new file.
#[cfg(target_os = "linux")]
fn assert_ends_cleanly(shell: &Shell, line: &str, is_ready: impl Fn(u32) -> bool) {
    use std::os::unix::process::ExitStatusExt;

    let files = shell.file_count();
    let mut child = shell.command(line).spawn().unwrap();
    while !is_ready(child.id()) {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::yield_now();
    }
    let kill = format!("kill -TERM {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    assert_eq!(shell.file_count(), files);
}

/// This density takes far longer to integrate than a signal takes to arrive.
#[cfg(target_os = "linux")]
#[test]
fn a_signal_ends_a_command_that_has_nothing_to_keep() {
    let shell = Shell::new();
    let has_worked = |process: u32| {
        let record = fs::read_to_string(format!("/proc/{process}/stat")).unwrap();
        let user_ticks = record.split(' ').nth(13).unwrap();
        user_ticks.parse::<u64>().unwrap() >= 5
    };
    for command in ["diagram", "solve"] {
        let line = format!("{command} sites.csv --density 2+sin(1e5*x*y) -o out.json");
        assert_ends_cleanly(&shell, &line, has_worked);
    }
}

#[test]
fn map_gives_each_point_its_site_of_least_power() {
    let shell = Shell::new();
    shell.expect("solve sites.csv -o result.json", 0, &[]);
    let result = shell.json("result.json");
    let grid = (0..100).map(|k| [k / 10, k % 10].map(|step| f64::from(step) * 0.13 - 0.61));
    let table: String = grid.clone().map(|[x, y]| format!("{x} {y}\n")).collect();
    let power = |[x, y]: [f64; 2], site: usize| {
        let [u, v] = [0, 1].map(|axis| result["sites"][site][axis].as_f64().unwrap());
        let gaps = (1.0 - x * x - y * y) * (1.0 - u * u - v * v);
        (1.0 + 2.0 * (x - u).hypot(y - v).powi(2) / gaps)
            / result["weights"][site].as_f64().unwrap()
    };
    let row = |point| {
        let site = (0..4).min_by(|&a, &b| power(point, a).total_cmp(&power(point, b))).unwrap();
        format!("{site},{}\n", ["a", "b", "c", "d"][site])
    };
    let expected = "site,site_label\n".to_owned() + &grid.map(row).collect::<String>();
    assert_eq!(shell.feed("map result.json -", &table).output, expected);
    shell.write("space.csv", "0,0,0");
    shell.expect("map result.json space.csv", 2, &["space.csv", "dimension 3"]);
}

#[test]
fn labels_stay_text_in_every_output() {
    let shell = Shell::new();
    let table =
        "label,x,y\n=1+1,0.5,0\n\"<script>x</script>,\"\"&\",-0.3,0.4\n-7,-0.2,-0.5\n@a;=b,0,0";
    shell.write("odd.csv", table);
    for picture in ["odd.svg", "odd.html"] {
        shell.expect(&format!("diagram odd.csv -o odd.json --plot {picture}"), 0, &[]);
        assert!(!shell.read(picture).contains("<script>x"));
    }
    assert_eq!(shell.json("odd.json")["labels"][0], "=1+1");
    let cells = ["'=1+1", "\"<script>x</script>,\"\"&\"", "-7", "\"'@a;=b\""];
    let rows = (0..).zip(cells).map(|(site, cell)| format!("{site},{cell},{cell}\n"));
    let expected = "site,label,site_label\n".to_owned() + &rows.collect::<String>();
    assert_eq!(shell.expect("map odd.json odd.csv", 0, &[]).output, expected);
}

#[test]
fn a_named_code_page_is_used() {
    let shell = Shell::new();
    shell.write("cats.csv", b"label;x;y\r\n\xea\xee\xf2;0,5;0\r\n");
    let run =
        shell.expect("diagram cats.csv --domain plane --encoding cp1251 -o cats.json", 0, &[]);
    assert_eq!((&shell.json("cats.json")["labels"][0], &*run.messages), (&"кот".into(), ""));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let shell = Shell::new();
    for line in ["diagram sites.csv -o result.json", "map result.json sites.csv"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = shell.command(line);
        command.stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(command.status().unwrap().code(), Some(0), "{line}");
    }
}

#[test]
fn every_command_that_reads_points_takes_decimals() {
    let shell = Shell::new();
    // The second site lies 1e-20 inside the rim, but its nearest doubles lie outside.
    shell.write("long.csv", "x,y\n0,0\n0.6,0.79999999999999999999\n");
    shell.expect("solve sites.csv -o map.json", 0, &[]);
    for command in ["diagram long.csv --domain ball:1", "map map.json long.csv"] {
        shell.expect(command, 0, &["long.csv: all decimals are read exactly"]);
        shell.expect(&format!("{command} --decimals f64"), 2, &["outside the rim"]);
        assert!(
            !shell
                .expect(&format!("{command} --decimals exact"), 0, &[])
                .messages
                .contains("decimals")
        );
    }
    for command in ["solve", "relax"] {
        shell.expect(&format!("{command} long.csv --domain ball:1 --decimals f64"), 2, &["rim"]);
    }
    let (a, b, c) = (2.414_213_6, 2.197_368_2, 1.553_774);
    shell.write("octagon.txt", format!("{a} 0 {b} 0\n{a} 0 {c} {c}\n{a} 0 0 {b}\n{a} 0 -{c} {c}"));
    let run = shell.expect("solve sites.csv --surface octagon.txt -o near.json", 0, &["moved by"]);
    let moved = shell.json("near.json")["space"]["moved"].as_f64().unwrap();
    assert!(run.output.contains(&format!("moving the generators by {moved:.1e}")));
    assert!(shell.expect("check near.json", 0, &[]).output.contains("(recorded, not proved)"));
    let report = shell.expect("check near.json --json", 0, &[]).output;
    assert_eq!(serde_json::from_str::<Value>(&report).unwrap()["recorded_group_moved"], moved);
}
