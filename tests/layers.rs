//! Holds the imports of `src/` to `docs/architecture.md`. Tests may import what they like.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::{self, Visit};

/// The names that lead to a module or an item from the crate's root.
type Route = Vec<String>;

/// For each file's module, the modules whose files it names.
type Imports = BTreeMap<Route, BTreeSet<Route>>;

#[test]
fn every_layer_uses_what_the_map_says() {
    let mut used: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (module, imported) in imports() {
        let layer = &module[0];
        let others = imported.into_iter().map(|other| other[0].clone());
        used.entry(layer.clone())
            .or_default()
            .extend(others.filter(|other| other != layer));
    }

    let map = fs::read_to_string("docs/architecture.md").unwrap();
    for (layer, used) in used {
        assert_eq!(used, allowed(&map, &layer), "{layer}");
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let imports = imports();

    let mut in_circles = Vec::new();
    for module in imports.keys() {
        if reached_from(module, &imports).contains(module) {
            in_circles.push(module.join("::"));
        }
    }
    assert!(in_circles.is_empty(), "{in_circles:#?}");
}

/// The folders in the last column of the layer's row.
fn allowed(map: &str, layer: &str) -> BTreeSet<String> {
    let beginning = format!("| `{layer}/`");
    let row = map
        .lines()
        .find(|line| line.starts_with(&beginning))
        .expect(layer);

    let uses = row.split('|').nth(3).unwrap();
    uses.split('`')
        .skip(1)
        .step_by(2)
        .map(String::from)
        .collect()
}

fn reached_from<'a>(start: &Route, imports: &'a Imports) -> BTreeSet<&'a Route> {
    let mut reached = BTreeSet::new();
    let mut waiting = Vec::from_iter(&imports[start]);

    while let Some(module) = waiting.pop() {
        if reached.insert(module) {
            waiting.extend(&imports[module]);
        }
    }
    reached
}

fn imports() -> Imports {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir("src").unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() && !path.ends_with("bin") {
            read_files(&path, &[], &mut files);
        }
    }

    let mut imports = Imports::new();
    for (module, file) in &files {
        let mut names = Names {
            module,
            routes: Vec::new(),
        };
        names.visit_file(file);

        let mut imported = BTreeSet::new();
        for mut route in names.routes {
            while !route.is_empty() && !files.contains_key(&route) {
                route.pop();
            }
            if !route.is_empty() && route != *module {
                imported.insert(route);
            }
        }
        imports.insert(module.clone(), imported);
    }
    imports
}

fn read_files(path: &Path, parent: &[String], files: &mut BTreeMap<Route, syn::File>) {
    let name = path.file_stem().unwrap().to_str().unwrap();
    if name == "tests" {
        return;
    }

    let mut module = parent.to_vec();
    if name != "mod" {
        module.push(name.into());
    }

    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap() {
            read_files(&entry.unwrap().path(), &module, files);
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        let text = fs::read_to_string(path).unwrap();
        files.insert(module, syn::parse_file(&text).unwrap());
    }
}

/// Gathers what one file names by a path.
struct Names<'a> {
    module: &'a Route,
    routes: Vec<Route>,
}

impl Names<'_> {
    /// Another crate's name, or a local one, leads to no file beyond this module's own.
    fn add(&mut self, names: impl IntoIterator<Item = String>) {
        let mut route = self.module.clone();
        for name in names {
            match name.as_str() {
                "crate" => route.clear(),
                "super" => _ = route.pop(),
                "self" => {}
                _ => route.push(name),
            }
        }
        self.routes.push(route);
    }

    fn add_tree(&mut self, tree: &syn::UseTree, mut before: Vec<String>) {
        match tree {
            syn::UseTree::Path(path) => {
                before.push(path.ident.to_string());
                self.add_tree(&path.tree, before);
            }
            syn::UseTree::Name(syn::UseName { ident })
            | syn::UseTree::Rename(syn::UseRename { ident, .. }) => {
                before.push(ident.to_string());
                self.add(before);
            }
            syn::UseTree::Glob(_) => self.add(before),
            syn::UseTree::Group(group) => {
                for tree in &group.items {
                    self.add_tree(tree, before.clone());
                }
            }
        }
    }
}

impl Visit<'_> for Names<'_> {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_tree(&item.tree, Vec::new());
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.add(
                path.segments
                    .iter()
                    .map(|segment| segment.ident.to_string()),
            );
        }
        visit::visit_path(self, path);
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        if item.ident != "tests" {
            visit::visit_item_mod(self, item);
        }
    }

    /// Only `cfg_if!` holds plain items. In other macros, only paths from `crate` are seen.
    fn visit_macro(&mut self, call: &syn::Macro) {
        let text = call.tokens.to_string().replace(" :: ", "::");

        if call.path.segments[0].ident == "cfg_if" {
            let (_, body) = text.split_once('{').unwrap();
            let items = body.trim_end().strip_suffix('}').unwrap();
            return self.visit_file(&syn::parse_file(items).unwrap());
        }

        for rest in text.split("crate::").skip(1) {
            let path = rest
                .split(|c: char| !c.is_alphanumeric() && !"_:".contains(c))
                .next();
            let names = path.unwrap_or_default().split("::").map(String::from);
            self.add(["crate".to_owned()].into_iter().chain(names));
        }
    }
}
