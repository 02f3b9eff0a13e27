//! `cargo xtask install-check`: uses the project from outside the checkout, once through a git URL
//! (the last commit) and once through the packaged crates (the working tree). Pip installs the Python
//! package in both ways too, and from its directory and its wheel.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::python::{Environment, PACKAGE};
use crate::workspace;

const LIBRARIES: [&str; 7] =
    ["ff-core", "poly", "padic", "triangular", "circdet", "normalbasis", "normalbasis-circuit"];
const COMMAND_LINE: &str = "normalbasis-cli";
const VERSION: &str = env!("CARGO_PKG_VERSION");
const REQUIRED_FILES: [&str; 3] = ["README.md", "LICENSE-MIT", "LICENSE-APACHE"];

const DEPENDENT_SOURCE: &str = r#"
use poly::{Extension, Field, PolyRing};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = PolyRing::new(&Field::prime(2)?);
    let field = Extension::new(&ring.from_integers([1, 1, 0, 0, 1]))?;
    let element = normalbasis::find(&field)?.element;
    assert!(normalbasis::is_normal(&field, &element)?);
    assert!(!normalbasis::is_normal(&field, &ring.x())?);
    let basis = normalbasis::NormalBasis::new(&field, &element)?;
    let order = normalbasis::BitOrder::MostSignificantFirst;
    let circuit = normalbasis_circuit::Circuit::multiplier(&basis, order, &poly::Control::new())?;
    assert_eq!(circuit.cost().and_gates, 16);
    println!("{}", circdet::determinant(&[ring.x(), ring.one()])?);
    Ok(())
}
"#;
const DEPENDENT_OUTPUT: &str = "x^2 + 1";

const PYTHON_SOURCE: &str = r#"
import pathlib, pickle
import normalbasis as nb
F = nb.GF(2, modulus="x^8+x^4+x^3+x+1")
assert int(F(0x57) * F(0x83)) == 0xC1
B = pickle.loads(pickle.dumps(F.normal_basis()))
assert B.to_power(B.to_normal(F(0x53))) == F(0x53)
assert int(B.generator) == 0x31
assert all(pathlib.Path(nb.__file__).with_name(name).exists() for name in ("py.typed", "_native.pyi"))
"#;

/// A directory outside the checkout, so that none of its settings apply.
struct Outside(PathBuf);

pub fn run() -> Result<()> {
    let directory = format!("normalbasis-install-check-{}", std::process::id());
    let outside = Outside(std::env::temp_dir().join(directory));
    fs::create_dir(&outside.0)?;
    outside.use_git().context("from a git URL")?;
    outside.use_packages().context("from the packaged crates")?;
    outside.use_python().context("from Python")?;
    println!(
        "The binary, a dependent crate and the Python package work, from git and from the packages."
    );
    Ok(())
}

impl Outside {
    fn cargo(&self, subcommand: &str) -> Command {
        let mut cargo = workspace::cargo();
        cargo.current_dir(&self.0).env("CARGO_TARGET_DIR", self.0.join("target")).arg(subcommand);
        cargo
    }

    fn use_git(&self) -> Result<()> {
        let url = format!("file://{}", workspace::root().display());
        self.install("git", &["--locked", "--git", &url, COMMAND_LINE])?;
        self.build_dependent("git", &format!("{{ git = {url:?} }}"), "")
    }

    fn use_packages(&self) -> Result<()> {
        let mut package = workspace::cargo();
        package.args(["package", "--no-verify", "--allow-dirty", "--target-dir"]);
        workspace::run(package.arg(self.0.join("target")))?;

        // The unpacked archives stand in for the registry.
        let mut patches = String::from("[patch.crates-io]\n");
        for library in LIBRARIES {
            patches += &format!("{library} = {{ path = {:?} }}\n", self.unpack(library)?);
        }
        fs::write(self.0.join("patches.toml"), &patches)?;
        let command_line = self.unpack(COMMAND_LINE)?.display().to_string();
        self.install("packages", &["--config", "patches.toml", "--path", &command_line])?;
        self.build_dependent("packages", &format!("\"={VERSION}\""), &patches)
    }

    fn use_python(&self) -> Result<()> {
        let package = workspace::root().join(PACKAGE);
        let tools = Environment::at(&self.0.join("tools"))?;
        workspace::run(tools.pip("install").arg("maturin"))?;
        let build = |subcommand: &[&str], name: &str| -> Result<OsString> {
            let directory = self.0.join(name);
            let mut maturin = Command::new(tools.program("maturin"));
            maturin.current_dir(&package).env("CARGO_TARGET_DIR", self.0.join("target"));
            workspace::run(maturin.args(subcommand).arg("--out").arg(&directory))?;
            Ok(fs::read_dir(directory)?.next().context("maturin wrote nothing")??.path().into())
        };
        let wheel = build(&["build", "--release"], "wheel")?;
        ensure!(wheel.to_string_lossy().contains("-abi3-"), "the wheel is for one Python only");
        let archive = build(&["sdist"], "sdist")?;
        let url = format!("git+file://{}#subdirectory={PACKAGE}", workspace::root().display());
        for (i, source) in [wheel, package.into(), archive, url.into()].iter().enumerate() {
            let fresh = Environment::at(&self.0.join(format!("python-{i}")))?;
            let mut pip = fresh.pip("install");
            pip.current_dir(&self.0).env("CARGO_TARGET_DIR", self.0.join("target"));
            workspace::run(pip.arg("--no-cache-dir").arg(source))?;
            let mut python = Command::new(fresh.program("python"));
            workspace::run(python.current_dir(&self.0).args(["-I", "-c", PYTHON_SOURCE]))
                .with_context(|| format!("installed from {}", source.display()))?;
        }
        Ok(())
    }

    fn unpack(&self, name: &str) -> Result<PathBuf> {
        let stem = format!("{name}-{VERSION}");
        let archive = format!("target/package/{stem}.crate");
        workspace::run(Command::new("tar").args(["-xzf", &archive]).current_dir(&self.0))?;
        let directory = self.0.join(stem);
        for file in REQUIRED_FILES {
            ensure!(directory.join(file).is_file(), "the package {name} has no {file}");
        }
        Ok(directory)
    }

    fn install(&self, way: &str, source: &[&str]) -> Result<()> {
        let root = self.0.join(format!("installed-from-{way}"));
        workspace::run(self.cargo("install").args(source).arg("--root").arg(&root))?;
        self.find_and_check(&root.join("bin/normalbasis"))
    }

    fn find_and_check(&self, binary: &Path) -> Result<()> {
        let find = ["find", "-p", "2", "-m", "x^163+x^7+x^6+x^3+1", "--json"];
        let answer = self.0.join("answer.json");
        fs::write(&answer, workspace::output_of(Command::new(binary).args(find))?)?;
        workspace::run(Command::new(binary).args(["check", "--input"]).arg(answer))
    }

    fn build_dependent(&self, way: &str, source: &str, patches: &str) -> Result<()> {
        let name = format!("dependent-on-{way}");
        let directory = self.0.join(&name);
        let dependencies = LIBRARIES.map(|library| format!("{library} = {source}\n")).concat();
        let package = format!("[package]\nname = {name:?}\nedition = \"2024\"\n");
        fs::create_dir_all(directory.join("src"))?;
        fs::write(directory.join("src/main.rs"), DEPENDENT_SOURCE)?;
        fs::write(
            directory.join("Cargo.toml"),
            format!("{package}[dependencies]\n{dependencies}{patches}"),
        )?;
        let output = workspace::output_of(self.cargo("run").current_dir(directory))?;
        ensure!(output == DEPENDENT_OUTPUT, "the dependent crate printed `{output}`");
        Ok(())
    }
}

impl Drop for Outside {
    fn drop(&mut self) {
        // A failure here only leaves files in the temporary directory.
        let _ = fs::remove_dir_all(&self.0);
    }
}
