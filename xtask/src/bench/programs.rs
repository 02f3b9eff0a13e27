//! Builds the programs that are timed, each when it is first needed.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::python::{Environment, PACKAGE};
use crate::workspace;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Program {
    Library,
    CommandLine,
    Flint,
    /// The drivers in `peers/rings`.
    FlintRings,
    PariRings,
    Ntl,
    OpenSsl,
    /// arkworks and Plonky3.
    RustPeers,
    NativeRustPeers,
    /// Without the AVX-512 kernels of tfhe-ntt.
    Avx2RustPeers,
    IsaL,
    M4ri,
    /// The calculator `gp`, which is timed as a whole process.
    Pari,
    PariLibrary,
    /// Our Python package.
    Python,
    Galois,
    PythonFlint,
}

impl Program {
    /// Whether it is no driver, but a program that prints its answer as JSON.
    pub fn prints_json(self) -> bool {
        matches!(self, Self::CommandLine | Self::Pari)
    }

    pub fn is_peer(self) -> bool {
        !matches!(self, Self::Library | Self::CommandLine | Self::Python)
    }
}

/// Ends a run, since every later row would meet it again.
#[derive(Debug, thiserror::Error)]
#[error("a program to time is missing")]
pub struct BuildFailure;

#[derive(Default)]
pub struct Programs {
    built: RefCell<BTreeMap<Program, PathBuf>>,
}

impl Programs {
    pub fn path(&self, program: Program) -> Result<PathBuf> {
        if let Some(path) = self.built.borrow().get(&program) {
            return Ok(path.clone());
        }
        let path = match program {
            Program::Library => workspace::build_release("driver"),
            Program::CommandLine => workspace::build_release("normalbasis"),
            Program::Flint => FLINT.driver(""),
            Program::FlintRings => FLINT.driver("rings"),
            Program::PariRings => PARI.driver("rings"),
            Program::Ntl => NTL.driver(""),
            Program::OpenSsl => OPENSSL.driver(""),
            Program::RustPeers | Program::NativeRustPeers | Program::Avx2RustPeers => {
                rust_peers(program)
            }
            Program::IsaL => ISA_L.driver(""),
            Program::Python => python_driver("normalbasis", &[PACKAGE]),
            Program::Galois => python_driver("galois", PYTHON_PEERS),
            Program::PythonFlint => python_driver("flint", PYTHON_PEERS),
            Program::PariLibrary => PARI.driver(""),
            Program::M4ri => M4RI.driver(""),
            Program::Pari => pari_version().map(|_| GP.into()),
        }
        .context(BuildFailure)?;
        self.built.borrow_mut().insert(program, path.clone());
        Ok(path)
    }

    /// How the peers that were used describe themselves.
    pub fn peer_versions(&self) -> Result<Vec<String>> {
        let built = self.built.borrow();
        let peers = built.iter().filter(|&(&program, _)| {
            program.is_peer()
                && !matches!(program, Program::NativeRustPeers | Program::Avx2RustPeers)
        });
        let version = |(program, path)| match program {
            &Program::Pari => pari_version(),
            _ => workspace::output_of(Command::new(path).arg("version")),
        };
        let mut versions = peers.map(version).collect::<Result<Vec<_>>>()?;
        versions.dedup();
        Ok(versions)
    }
}

pub struct Peer {
    name: &'static str,
    prefix_variable: &'static str,
    flags: &'static [&'static str],
    /// Libraries that a static build in a prefix leaves to its user, if they are there too.
    companions: &'static [&'static str],
    installation: &'static str,
}

pub const FLINT: Peer = Peer {
    name: "flint",
    prefix_variable: "FLINT_PREFIX",
    // fft_small.h uses C's atomics, which C++ accepts from the 2023 standard on.
    // Its own types stand in for its generic ones through casts.
    flags: &["-std=c++2b", "-fno-strict-aliasing", "-lflint", "-lgmp"],
    companions: &["mpfr"],
    installation: "FLINT 3.6 with fft_small is needed: run `cargo xtask install-flint` \
                   (about 15 minutes), or point FLINT_PREFIX at such a build",
};

pub const NTL: Peer = Peer {
    name: "ntl",
    prefix_variable: "NTL_PREFIX",
    flags: &["-std=c++20", "-pthread", "-lntl", "-lgmp"],
    companions: &["gf2x"],
    installation: "NTL 11.5 is needed: run `apt install g++ libntl-dev`, or point NTL_PREFIX at \
                   a build for this processor (see benches/README.md)",
};

const OPENSSL: Peer = Peer {
    name: "openssl",
    prefix_variable: "OPENSSL_PREFIX",
    flags: &["-std=c++17", "-lcrypto"],
    companions: &[],
    installation: "OpenSSL 3 is needed: run `apt install g++ libssl-dev`",
};

const ISA_L: Peer = Peer {
    name: "isal",
    prefix_variable: "ISAL_PREFIX",
    flags: &["-std=c++17", "-lisal"],
    companions: &[],
    installation: "ISA-L 2.31 or later is needed: point ISAL_PREFIX at conda-forge's `isa-l`, or at a build",
};

fn rust_peers(program: Program) -> Result<PathBuf> {
    let is_native = program == Program::NativeRustPeers;
    let target =
        workspace::target_subdirectory(if is_native { "peers/rust-native" } else { "peers/rust" })?;
    let mut cargo = workspace::cargo();
    cargo.args([
        "build",
        "--release",
        "--locked",
        "--manifest-path",
        "benches/peers/rust/Cargo.toml",
    ]);
    if is_native {
        cargo.args(["--features", "asm"]).env("RUSTFLAGS", "-C target-cpu=native");
    }
    let is_held = program == Program::Avx2RustPeers;
    cargo.args(is_held.then_some("--no-default-features"));
    workspace::run(cargo.arg("--target-dir").arg(&target))?;
    // Two builds share this directory, so each keeps a copy.
    let copy = target.join(if is_held { "rust-peers-avx2" } else { "rust-peers" });
    fs::copy(target.join("release/rust-peers"), &copy)?;
    Ok(copy)
}

const M4RI: Peer = Peer {
    name: "m4ri",
    prefix_variable: "M4RI_PREFIX",
    flags: &["-std=c++17", "-lm4ri"],
    companions: &[],
    installation: "M4RI is needed: run `apt install g++ libm4ri-dev`",
};

pub const M4RIE: Peer = Peer {
    flags: &["-std=c++20", "-lm4rie", "-lm4ri"],
    installation: "M4RI and M4RIE are needed: run `apt install g++ libm4rie-dev`",
    ..M4RI
};

pub const PARI: Peer = Peer {
    name: "pari",
    prefix_variable: "PARI_PREFIX",
    // In the shared library, each use of PARI's stack pointer is a call.
    flags: &["-std=c++20", "-pthread", "-l:libpari.a", "-lgmp", "-ldl"],
    companions: &[],
    installation: "PARI's library is needed: run `apt install g++ libpari-dev`",
};

const GP: &str = "gp";

fn pari_version() -> Result<String> {
    let version = workspace::output_of(Command::new(GP).arg("--version-short"));
    Ok(format!("PARI/GP {}", version.context("PARI/GP is needed: run `apt install pari-gp`")?))
}

const PYTHON_PEERS: &[&str] = &["--requirement", "benches/python/requirements.txt"];

/// A script that starts the Python driver for `library`, after pip has installed its `packages`.
fn python_driver(library: &str, packages: &[&str]) -> Result<PathBuf> {
    anyhow::ensure!(cfg!(unix), "the driver for Python is a script for a Unix shell");
    let environment = Environment::at(&workspace::target().join("peers/python"))?;
    workspace::run(environment.pip("install").args(packages).current_dir(workspace::root()))?;
    let quoted = |path: PathBuf| format!("'{}'", path.display().to_string().replace('\'', r"'\''"));
    let python = quoted(environment.program("python"));
    let driver = quoted(workspace::root().join("benches/python/driver.py"));
    let script = environment.program(&format!("driver-{library}"));
    fs::write(&script, format!("#!/bin/sh\nexec {python} {driver} {library} \"$@\"\n"))?;
    #[cfg(unix)]
    fs::set_permissions(&script, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
    Ok(script)
}

impl Peer {
    /// `None` leaves the search to the compiler.
    fn prefix(&self) -> Result<Option<PathBuf>> {
        if let Some(prefix) = env::var_os(self.prefix_variable) {
            let context = || format!("{} names no directory", self.prefix_variable);
            return fs::canonicalize(prefix).map(Some).with_context(context);
        }
        Ok(Some(workspace::target().join("peers").join(self.name)).filter(|path| path.is_dir()))
    }

    /// The driver whose source is in this `folder` of `benches/peers`.
    pub fn driver(&self, folder: &str) -> Result<PathBuf> {
        let shared = workspace::root().join("benches/peers");
        let sources = shared.join(folder);
        let drivers = workspace::target_subdirectory(&format!("peers/drivers/{folder}"))?;
        let driver = drivers.join(self.name);
        let mut compiler = Command::new(env::var_os("CXX").unwrap_or("c++".into()));
        compiler.arg("-O3").args(cfg!(target_arch = "x86_64").then_some("-march=haswell"));
        compiler.arg(sources.join(self.name).with_extension("cpp")).arg("-o").arg(&driver);
        compiler.args(self.flags);
        let mut dependencies = vec![shared, sources];
        if let Some(prefix) = self.prefix()? {
            let libraries = prefix.join("lib");
            compiler.arg("-isystem").arg(prefix.join("include")).arg("-L").arg(&libraries);
            compiler.arg(format!("-Wl,-rpath,{}", libraries.display()));
            for companion in self.companions {
                if libraries.join(format!("lib{companion}.a")).exists() {
                    compiler.arg(format!("-l{companion}"));
                }
            }
            dependencies.push(libraries);
        }

        let (recipe, recipe_file) = (format!("{compiler:?}"), driver.with_extension("recipe"));
        let same_recipe = fs::read_to_string(&recipe_file).is_ok_and(|stored| stored == recipe);
        if !(same_recipe && is_newer_than_contents(&driver, &dependencies).unwrap_or(false)) {
            eprintln!("compiling the {} driver", self.name);
            workspace::run(&mut compiler)
                .with_context(|| format!("{}; --ours-only needs no peer", self.installation))?;
            fs::write(recipe_file, recipe)?;
        }
        Ok(driver)
    }
}

fn is_newer_than_contents(file: &Path, directories: &[PathBuf]) -> Result<bool> {
    let written = fs::metadata(file)?.modified()?;
    for directory in directories {
        for entry in fs::read_dir(directory)? {
            if entry?.metadata()?.modified()? > written {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
