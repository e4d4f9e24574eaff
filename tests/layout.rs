//! The source keeps the layout of docs/architecture.md: imports point one way, with no circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::visit::Visit;
use syn::{Item, UseTree, Visibility};

/// Each may import only from those before it.
const LAYERS: &str = "shop pareto eval search experiment text input config export store live \
                      tui::model tui::update tui::view tui::terminal cli";
const KNOWS_NOTHING_OF: [(&str, &str); 7] = [
    ("pareto", "shop"),
    ("search", "rayon"),
    ("search", "std::time"),
    ("search", "std::fs"),
    ("input", "clap"),
    ("export", "input"),
    ("live", "ratatui"),
];

/// A path such as `search::anneal::walk`.
type Name = Vec<String>;

#[derive(Default)]
struct Module {
    /// What each imported name stands for.
    imports: BTreeMap<String, Name>,
    mentions: Vec<Name>,
}

impl Module {
    fn import(&mut self, mut path: Name, tree: &UseTree, is_mention: bool) {
        let name = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(path, &step.tree, is_mention);
            }
            UseTree::Group(group) => {
                return group
                    .items
                    .iter()
                    .for_each(|item| self.import(path.clone(), item, is_mention));
            }
            UseTree::Name(leaf) => Some(leaf.ident.to_string()),
            UseTree::Rename(leaf) => Some(leaf.ident.to_string()),
            UseTree::Glob(_) => None,
        };
        path.extend(name.filter(|name| name != "self"));
        self.mentions.extend(is_mention.then(|| path.clone()));
        if path.len() > 1 {
            self.imports.insert(path[path.len() - 1].clone(), path);
        }
    }
}

impl Visit<'_> for Module {
    /// `pub(crate)` imports nothing.
    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        self.mentions.push(path.segments.iter().map(|step| step.ident.to_string()).collect());
        syn::visit::visit_path(self, path);
    }
}

fn is_for_tests(mark: &syn::Attribute) -> bool {
    mark.path().is_ident("cfg") && mark.parse_args::<syn::Ident>().is_ok_and(|name| name == "test")
}

struct Crate(BTreeMap<Name, Module>);

impl Crate {
    /// Reads a module and those under it, leaving out the tests.
    fn read(&mut self, name: Name) {
        let stem = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(name.join("/"));
        let files = [stem.join("lib.rs"), stem.join("mod.rs"), stem.with_extension("rs")];
        let source = files.iter().find_map(|file| std::fs::read_to_string(file).ok()).unwrap();
        let mut module = Module::default();
        for item in syn::parse_file(&source).unwrap().items {
            match item {
                Item::Mod(child) if child.attrs.iter().any(is_for_tests) => {}
                Item::Mod(child) => self.read([&name[..], &[child.ident.to_string()]].concat()),
                // A folder's own file lists what is in it.
                Item::Use(import) => module.import(
                    Vec::new(),
                    &import.tree,
                    !stem.is_dir() || matches!(import.vis, Visibility::Inherited),
                ),
                item => module.visit_item(&item),
            }
        }
        self.0.insert(name, module);
    }

    /// The module that defines what `path` names in `scope`.
    fn resolve(&self, mut scope: Name, path: &[String]) -> Name {
        for (index, step) in path.iter().enumerate() {
            let child = [&scope[..], std::slice::from_ref(step)].concat();
            match step.as_str() {
                "crate" => scope.clear(),
                "super" => drop(scope.pop()),
                _ if self.0.contains_key(&child) => scope = child,
                _ => {
                    let import = self.0[&scope].imports.get(step).filter(|full| full[0] != *step);
                    let Some(full) = import else { return scope };
                    return self.resolve(scope, &[full, &path[index + 1..]].concat());
                }
            }
        }
        scope
    }

    /// For each file, the other files whose items it uses.
    fn graph(&self) -> BTreeMap<String, BTreeSet<String>> {
        let used = |(name, module): (&Name, &Module)| {
            let targets = module.mentions.iter().map(|path| self.resolve(name.clone(), path));
            (
                name.join("::"),
                targets.filter(|target| target != name).map(|target| target.join("::")).collect(),
            )
        };
        self.0.iter().map(used).collect()
    }
}

fn source() -> Crate {
    let mut source = Crate(BTreeMap::new());
    source.read(Vec::new());
    source
}

fn is_within(name: &str, parent: &str) -> bool {
    name.strip_prefix(parent).is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
}

#[test]
fn imports_point_one_way() {
    let (source, layer) =
        (source(), |name: &str| LAYERS.split_whitespace().position(|layer| is_within(name, layer)));
    let graph = source.graph();
    assert!(graph["cli::solve"].contains("experiment::solve"));
    for (file, used) in graph.iter().filter(|(file, _)| !["", "tui"].contains(&file.as_str())) {
        assert!(layer(file).is_some(), "{file} is in no layer");
        used.iter()
            .for_each(|other| assert!(layer(other) <= layer(file), "{file} imports {other}"));
    }
    for (name, module) in &source.0 {
        let file = name.join("::");
        let written = module.mentions.iter().map(|path| path.join("::"));
        for other in written.chain(graph[&file].iter().cloned()) {
            let is_barred = |(ours, theirs)| is_within(&file, ours) && is_within(&other, theirs);
            assert!(!KNOWS_NOTHING_OF.into_iter().any(is_barred), "{file} imports {other}");
        }
    }
}

#[test]
fn no_files_import_each_other_round_a_circle() {
    let mut graph = source().graph();
    loop {
        let before = graph.clone();
        let is_imported = |file: &String| before.values().any(|used| used.contains(file));
        graph.retain(|file, used| {
            is_imported(file) && used.iter().any(|other| before.contains_key(other))
        });
        if graph.len() == before.len() {
            break;
        }
    }
    assert!(graph.is_empty(), "there is a circle among {:?}", graph.keys());
}
