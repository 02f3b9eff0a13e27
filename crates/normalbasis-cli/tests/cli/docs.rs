//! The commands that the pages show, against the output that they show.

use std::fs;
use std::path::Path;

use super::*;

fn page(name: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(name)).unwrap()
}

fn shell(command: &str, directory: &Path) -> String {
    let path = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let script = format!("exec 2>&1; {command}");
    let output =
        Command::new("sh").args(["-c", &script]).env("PATH", path).current_dir(directory).output();
    String::from_utf8(output.unwrap().stdout).unwrap()
}

/// Runs the blocks in these languages, in order and in one directory. A block of C or Verilog is
/// saved there, under the name in its first line.
fn assert_blocks_are_true(name: &str, languages: &[&str]) {
    let page = page(name);
    let directory = tempfile::tempdir().unwrap();
    for language in languages {
        assert!(page.contains(&format!("```{language}\n$ ")), "{name} shows no command");
    }
    for block in page.split("\n```") {
        if let Some(("c" | "verilog", source)) = block.split_once("\n// ") {
            let (file, source) = source.split_once('\n').unwrap();
            fs::write(directory.path().join(file), format!("{source}\n")).unwrap();
        }
        let mut steps = block.split("\n$ ");
        if steps.next().is_some_and(|language| languages.contains(&language)) {
            for step in steps {
                let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
                assert_eq!(shell(command, directory.path()).trim_end(), shown, "{name}: {command}");
            }
        }
    }
}

#[test]
fn console_blocks_are_true() {
    for name in [
        "docs/cli.md",
        "docs/algebra.md",
        "docs/maps.md",
        "docs/rings.md",
        "docs/normal-bases.md",
        "docs/algorithms.md",
        "docs/circuits.md",
        "docs/bit-slicing.md",
        "docs/s-box.md",
    ] {
        assert_blocks_are_true(name, &["console"]);
    }
}

#[test]
#[ignore = "needs Icarus Verilog and Yosys"]
fn the_page_on_circuits_simulates_its_multiplier() {
    assert_blocks_are_true("docs/circuits.md", &["console", "shell-session"]);
}

#[test]
#[ignore = "needs Icarus Verilog and a C compiler"]
fn the_s_box_gives_all_its_values_in_verilog_and_in_c() {
    assert_blocks_are_true("docs/s-box.md", &["console", "shell-session"]);
}

#[test]
fn the_table_of_multipliers_is_true() {
    let page = page("docs/circuits.md").replace(['`', ','], "");
    let rows = page.lines().skip_while(|line| !line.starts_with("| Modulus |")).skip(2);
    let rows: Vec<_> = rows.take_while(|line| !line.is_empty()).collect();
    assert!(rows.len() >= 8);
    for row in rows {
        let cells: Vec<_> = row.split('|').map(str::trim).skip(1).collect();
        let basis = if cells[1] == "normal" { "--method lowest --bit-order msb" } else { "" };
        for (goal, shown) in ["gates", "depth"].into_iter().zip(cells[2..].chunks(2)) {
            let flags =
                format!("-m {} --coordinates {} {basis} --minimise {goal}", cells[0], cells[1]);
            let cost = answer(&format!("circuit multiplier -p 2 {flags}"), &Value::Null);
            let count = |key: &str| cost[key].as_u64().unwrap();
            let found = [count("and_gates") + count("xor_gates"), count("depth")];
            assert_eq!(found.map(|count| count.to_string()), shown, "{flags}");
        }
    }
}

#[test]
fn the_readme_starts_with_a_normal_element() {
    let readme = page("README.md");
    let arguments =
        readme.lines().find_map(|line| line.strip_prefix("cargo run --release -- find")).unwrap();
    let element = text(&format!("find {arguments}"), b"");
    assert_eq!(
        text(&format!("check {arguments} --criterion moore -e @-"), element.as_bytes()),
        "normal = 1\n"
    );
}

#[test]
fn the_examples_in_the_help_run() {
    let directory = tempfile::tempdir().unwrap();
    let overview = text("--help", b"");
    let listed = overview.lines().skip_while(|&line| line != "Commands:").skip(1);
    let commands = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    // A description that runs on is indented further.
    let commands = commands.filter(|command| !command.is_empty());
    let commands: Vec<_> = commands.take_while(|&command| command != "completions").collect();
    assert!(commands.contains(&"circdet"));
    for command in commands.into_iter().chain([""]) {
        let help = text(&format!("{command} --help"), b"");
        let examples: Vec<_> =
            help.lines().filter(|line| line.starts_with("  normalbasis ")).collect();
        assert!(!examples.is_empty());
        for example in examples {
            assert_eq!(
                shell(&format!("{example} > /dev/null; echo $?"), directory.path()),
                "0\n",
                "{example}"
            );
        }
    }
    assert!(text("completions bash", b"").contains("--base-modulus"));
}
