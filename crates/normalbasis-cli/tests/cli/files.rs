//! Files of values, which are read in batches, and the files that a command writes.

use super::*;

const MAP: &str = "map -p 2 -m 0x1f5 -t 0x11b --values -";
/// More lines than a block of text, a batch and the memory of the results hold.
const ROUNDS: usize = 250;

fn all_bytes() -> String {
    (0..=u8::MAX).map(|byte| format!("{byte:#x}\n")).collect()
}

#[test]
fn a_long_file_gives_what_its_parts_give() {
    let long = all_bytes().repeat(ROUNDS);
    for command in [MAP, "convert -p 2 -m 0x11b --to normal --values -"] {
        let part = text(command, all_bytes().as_bytes());
        assert!(text(command, long.as_bytes()) == part.repeat(ROUNDS), "{command}");
    }
    let results = |input: &str| {
        let mut answer: Value = text(&format!("{MAP} --json"), input.as_bytes()).parse().unwrap();
        serde_json::from_value::<Vec<u8>>(answer["results"].take()).unwrap()
    };
    assert!(results(&long) == results(&all_bytes()).repeat(ROUNDS));
    assert!(results("").is_empty());
}

#[test]
fn a_late_error_names_its_line_and_leaves_no_output() {
    let lines = 256 * ROUNDS / 10;
    let clean = format!("\u{feff}{}x^^2\n", all_bytes().repeat(ROUNDS / 10));
    let windows = clean.replace('\n', "\r\n");
    for bytes in [
        clean.clone().into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        [all_bytes().repeat(ROUNDS / 10).as_bytes(), b"\xff"].concat(),
    ] {
        let output = run(MAP, &bytes);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(message.contains(&format!("line {}", lines + 1)), "{message}");
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
    }
    assert_refused(MAP, &(all_bytes().repeat(ROUNDS) + "x^^2"), "line 64001");
}

#[cfg(unix)]
#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let directory = tempfile::tempdir().unwrap();
    let (file, link) = (directory.path().join("old"), directory.path().join("link"));
    symlink(&file, &link).unwrap();
    for command in ["circuit to-normal --bit-order msb --json --test-bench", "basis --svg"] {
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        let arguments = format!("{command} '{}' -p 2 -m x^63+x+1", link.display());
        // A limit on the size of files fails the write as a full disk does.
        let script = format!("trap '' XFSZ; ulimit -f 1; exec '{BINARY}' {arguments}");
        let output = Command::new("sh").args(["-c", &script]).output().unwrap();
        assert!(output.stderr.starts_with(b"error: cannot write"), "{output:?}");
        assert_eq!(fs::read_to_string(&file).unwrap(), "old");
        assert_eq!(fs::read_dir(&directory).unwrap().count(), 2);

        text(&arguments, b"");
        let new = fs::metadata(&file).unwrap();
        assert!(new.len() > 1024 && new.permissions().mode() & 0o777 == 0o640 && link.is_symlink());
    }
}
