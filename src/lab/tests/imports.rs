//! No two files of `lab` and `app` import each other, however long the way round.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// Such as `["lab", "case", "spec"]`.
type Module = Vec<String>;

fn read_modules(folder: &Path, module: Module, sources: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let child = || [module.clone(), vec![name.into()]].concat();
        if path.is_dir() && name != "tests" {
            read_modules(&path, child(), sources);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let own = if name == "mod" { module.clone() } else { child() };
            sources.insert(own, fs::read_to_string(&path).unwrap());
        }
    }
}

fn sources() -> BTreeMap<Module, String> {
    let mut sources = BTreeMap::new();
    for layer in ["lab", "app"] {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer);
        read_modules(&folder, vec![layer.into()], &mut sources);
    }
    sources
}

/// Every path that the code names, with the braces of a `use` multiplied out.
fn paths(source: &str) -> Vec<String> {
    let lines = source.lines().filter(|line| !line.trim_start().starts_with("//"));
    let code = lines.collect::<Vec<_>>().join(" ");
    let (mut paths, mut prefixes, mut word) = (Vec::new(), vec![String::new()], String::new());
    for letter in code.chars() {
        if letter.is_alphanumeric() || matches!(letter, '_' | ':') {
            word.push(letter);
            continue;
        }
        let path = format!("{}{word}", prefixes.last().unwrap());
        paths.extend((!word.is_empty() && path.contains("::")).then(|| path.clone()));
        match letter {
            '{' if word.ends_with("::") => prefixes.push(path),
            '}' if prefixes.len() > 1 => drop(prefixes.pop()),
            _ => {}
        }
        word.clear();
    }
    paths
}

fn imports(sources: &BTreeMap<Module, String>) -> BTreeMap<&Module, BTreeSet<&Module>> {
    let target = |from: &Module, path: &str| {
        let mut at = from.clone();
        for name in path.split("::") {
            match name {
                "crate" => at.clear(),
                "super" => drop(at.pop()),
                "self" => {}
                _ => at.push(name.into()),
            }
        }
        let file = (1..=at.len()).rev().find_map(|length| sources.get_key_value(&at[..length]));
        file.map(|(module, _)| module).filter(|&module| module != from)
    };
    let of = |(module, source): (_, &String)| {
        (module, paths(source).iter().filter_map(|path| target(module, path)).collect())
    };
    sources.iter().map(of).collect()
}

/// The modules that are in a circle, or import one that is.
fn tangled(sources: &BTreeMap<Module, String>) -> Vec<String> {
    let mut left = imports(sources);
    while let Some(&leaf) =
        left.keys().find(|&module| left[module].iter().all(|used| !left.contains_key(used)))
    {
        left.remove(leaf);
    }
    left.keys().map(|module| module.join("::")).collect()
}

#[test]
fn there_is_no_import_circle() {
    let mut sources = sources();
    assert_eq!(tangled(&sources), [""; 0]);

    let leaf = sources.get_mut(&["lab", "link", "param"].map(String::from)[..]).unwrap();
    *leaf += "use super::{address, params::Link};";
    assert!(tangled(&sources).contains(&"lab::link::param".into()));
}

#[test]
fn a_module_imports_only_from_those_listed_before_it() {
    let sources = sources();
    let rank = |module: &Module| {
        let listed = sources[&module[..1]].find(&format!("mod {};", module.get(1)?))?;
        Some((module[0] == "app", listed))
    };
    for (module, used) in imports(&sources) {
        for used in used.into_iter().filter(|_| module.len() > 1) {
            assert!(
                rank(used) <= rank(module),
                "{} imports {}",
                module.join("::"),
                used.join("::")
            );
        }
    }
}
