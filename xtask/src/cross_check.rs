//! `cargo xtask cross-check`: the kernel tests on AArch64 under QEMU, and the answers of the sample
//! program there and as WebAssembly under Node. Emulation shows that answers are right, and says
//! nothing about speed. For Windows, the workspace and its tests are only type-checked.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Result, bail, ensure};

use crate::workspace;

/// Names a compiler that has the other targets, where the usual one cannot get them.
const COMPILER_VARIABLE: &str = "CROSS_RUSTC";

const ARM_LINKER: &str = "aarch64-linux-gnu-gcc";
const ARM_EMULATOR: &str = "qemu-aarch64";
const ARM_LIBRARIES: &str = "/usr/aarch64-linux-gnu";

/// The arguments of `cargo test` for the tests that compare the kernels with their portable twins.
const KERNEL_TESTS: [&[&str]; 2] = [
    &["--package", "ff-core", "--lib", "--tests"],
    &["--package", "poly", "--test", "poly", "--", "products::", "transforms::", "euclidean::"],
];

/// The arguments of `cargo check` for all that needs no C compiler of the target. The tests of `benches`
/// do, since they link criterion.
const TYPE_CHECKS: [&[&str]; 2] = [
    &["--workspace", "--all-features", "--all-targets", "--exclude", "benches"],
    &["--workspace", "--all-features"],
];

#[derive(Clone, Copy, PartialEq)]
enum Target {
    Arm,
    WebAssembly,
    Windows,
}

pub fn run(names: &[&str]) -> Result<()> {
    let targets: &[Target] = match names {
        [] => &[Target::Windows, Target::WebAssembly, Target::Arm],
        ["aarch64"] => &[Target::Arm],
        ["wasm32"] => &[Target::WebAssembly],
        ["windows"] => &[Target::Windows],
        _ => bail!(
            "cannot understand `{}`: name `aarch64`, `wasm32`, `windows` or nothing",
            names.join(" ")
        ),
    };
    let missing: Vec<_> = targets.iter().flat_map(|target| target.missing()).collect();
    ensure!(missing.is_empty(), "install what is missing:\n  {}", missing.join("\n  "));

    for &target in targets {
        if target == Target::Windows { type_check(target) } else { emulate(target) }?;
    }
    Ok(())
}

fn type_check(target: Target) -> Result<()> {
    for arguments in TYPE_CHECKS {
        workspace::run(target.cargo("check").args(arguments))?;
    }
    println!("{}: the workspace and its tests pass `cargo check`.", target.triple());
    Ok(())
}

fn emulate(target: Target) -> Result<()> {
    let expected = workspace::output_of(workspace::cargo().args(["run", "--package", "sample"]))?;
    compare(&expected, &workspace::output_of(&mut target.sample())?, target.triple())?;
    if target == Target::Arm {
        let chosen = workspace::output_of(target.sample().args(["--", "--instruction-set"]))?;
        ensure!(chosen == "NEON", "the emulated processor got the {chosen} kernels");
        for arguments in KERNEL_TESTS {
            workspace::run(target.cargo("test").args(arguments))?;
        }
    }
    println!("{}: all {} answers agree.", target.triple(), expected.lines().count());
    Ok(())
}

fn compare(expected: &str, found: &str, triple: &str) -> Result<()> {
    let is_absent = |line: &&str| !found.lines().any(|other| other == *line);
    let absent: Vec<_> = expected.lines().filter(is_absent).collect();
    ensure!(found == expected, "{triple} does not give these answers:\n{}", absent.join("\n"));
    Ok(())
}

fn compiler() -> OsString {
    env::var_os(COMPILER_VARIABLE).unwrap_or("rustc".into())
}

fn is_installed(program: &str) -> bool {
    let status = Command::new(program).arg("--version").stdout(Stdio::null()).status();
    status.is_ok_and(|status| status.success())
}

impl Target {
    fn triple(self) -> &'static str {
        match self {
            Self::Arm => "aarch64-unknown-linux-gnu",
            Self::WebAssembly => "wasm32-unknown-unknown",
            Self::Windows => "x86_64-pc-windows-msvc",
        }
    }

    fn has_standard_library(self) -> bool {
        let mut query = Command::new(compiler());
        query.args(["--print", "target-libdir", "--target", self.triple()]);
        workspace::output_of(&mut query).is_ok_and(|directory| PathBuf::from(directory).is_dir())
    }

    /// A line for each thing that is missing, which says how to get it.
    fn missing(self) -> Vec<String> {
        let packages = match self {
            Self::Arm => vec![
                (is_installed(ARM_LINKER), "gcc-aarch64-linux-gnu"),
                (Path::new(ARM_LIBRARIES).join("lib/crt1.o").exists(), "libc6-dev-arm64-cross"),
                (is_installed(ARM_EMULATOR), "qemu-user"),
            ],
            Self::WebAssembly => vec![(is_installed("node"), "nodejs")],
            Self::Windows => Vec::new(),
        };
        let absent = packages.into_iter().filter(|&(is_present, _)| !is_present);
        let mut advice: Vec<_> =
            absent.map(|(_, package)| format!("apt install {package}")).collect();
        if !self.has_standard_library() {
            let triple = self.triple();
            advice.push(format!(
                "rustup target add {triple}   (or set {COMPILER_VARIABLE} to a rustc that has it)"
            ));
        }
        advice
    }

    /// Builds for this target, and runs through its emulator.
    fn cargo(self, subcommand: &str) -> Command {
        let mut cargo = workspace::cargo();
        cargo.args([subcommand, "--target", self.triple()]);
        if let Some(compiler) = env::var_os(COMPILER_VARIABLE) {
            // It may be a release behind, and would evict the build scripts of the usual compiler.
            cargo.env("RUSTC", compiler).arg("--ignore-rust-version");
            cargo.arg("--target-dir").arg(workspace::target().join("cross"));
        }
        let setting = |name| {
            format!("CARGO_TARGET_{}_{name}", self.triple().replace('-', "_").to_uppercase())
        };
        match self {
            Self::Arm => cargo
                .env(setting("LINKER"), ARM_LINKER)
                .env(setting("RUNNER"), format!("{ARM_EMULATOR} -L {ARM_LIBRARIES}")),
            Self::WebAssembly => cargo.env(setting("RUNNER"), "node xtask/sample/run.mjs"),
            Self::Windows => &mut cargo,
        };
        cargo
    }

    fn sample(self) -> Command {
        let mut cargo = self.cargo("run");
        cargo.args(["--package", "sample"]);
        cargo
    }
}

#[cfg(test)]
mod tests {
    use super::compare;

    #[test]
    fn a_wrong_or_absent_answer_is_named() {
        let expected = "01 product\n02 gcd";
        assert!(compare(expected, expected, "target").is_ok());
        for found in ["01 product\n03 gcd", "01 product"] {
            let message = compare(expected, found, "target").unwrap_err().to_string();
            assert!(message.ends_with(":\n02 gcd"), "{message}");
        }
    }
}
