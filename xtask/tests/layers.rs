//! The folders of each crate stack: no two of them import each other, directly or in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

type Imports = BTreeMap<String, BTreeSet<String>>;

fn entries(directory: &Path) -> Vec<PathBuf> {
    fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// The code of a file or a folder, without comments and unit tests.
fn code(path: &Path) -> String {
    if path.is_dir() {
        return entries(path).iter().map(|entry| code(entry)).collect();
    }
    if path.ends_with("tests.rs") {
        return String::new();
    }
    let text = fs::read_to_string(path).unwrap();
    let before_tests = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    before_tests.lines().filter(|line| !line.trim().starts_with("//")).collect::<Vec<_>>().join(" ")
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The module that defines each name which the root of a crate exports.
fn homes(root: &str) -> BTreeMap<&str, &str> {
    let mut homes = BTreeMap::new();
    for export in root.split("pub use ").skip(1) {
        let path = export.split(';').next().unwrap().trim_start_matches("crate::");
        let names = path.rsplit("::").next().unwrap();
        homes.extend(words(names).map(|name| (name, words(path).next().unwrap())));
    }
    homes
}

fn imports(source: &Path) -> Imports {
    // These files only pass on the names of others.
    let is_root =
        |path: &PathBuf| ["lib.rs", "main.rs", "raw.rs"].iter().any(|root| path.ends_with(root));
    let (roots, modules): (Vec<_>, Vec<_>) = entries(source).into_iter().partition(is_root);
    let root: String = roots.iter().map(|root| code(root)).collect();
    let homes = homes(&root);
    let name = |path: &PathBuf| path.file_stem().unwrap().to_str().unwrap().to_owned();
    let names: BTreeSet<_> = modules.iter().map(name).collect();
    let mut imports = Imports::new();
    for module in &modules {
        let targets = imports.entry(name(module)).or_default();
        for rest in code(module).split("crate::").skip(1) {
            let first = words(rest).next().unwrap();
            let used: Vec<_> = if names.contains(first) && !rest.starts_with('{') {
                vec![first]
            } else {
                words(rest.split([';', '(', ')']).next().unwrap())
                    .filter_map(|word| homes.get(word).copied())
                    .collect()
            };
            targets.extend(
                used.into_iter().filter(|&target| target != name(module)).map(str::to_owned),
            );
        }
    }
    imports
}

/// What is left when modules that import nothing, or that nothing imports, are taken away.
fn circles(mut imports: Imports) -> Imports {
    loop {
        let before = imports.clone();
        imports
            .values_mut()
            .for_each(|targets| targets.retain(|target| before.contains_key(target)));
        imports.retain(|name, targets| {
            !targets.is_empty() && before.values().any(|used| used.contains(name))
        });
        if imports == before {
            return imports;
        }
    }
}

#[test]
fn a_circle_is_found() {
    let graph = |edges: &[(&str, &str)]| -> Imports {
        edges.iter().map(|&(from, to)| (from.to_owned(), [to.to_owned()].into())).collect()
    };
    assert_eq!(
        circles(graph(&[("a", "b"), ("b", "c"), ("c", "b")])),
        graph(&[("b", "c"), ("c", "b")])
    );
}

#[test]
fn folders_stack() {
    let mut found = BTreeMap::new();
    for package in entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates")) {
        let left = circles(imports(&package.join("src")));
        if !left.is_empty() {
            found.insert(package, left);
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}
