//! The crates that generated code needs, taken from where the package takes `acs-client`.
//!
//! A runtime from any other source would be a second crate, whose requests the client cannot send.

use toml_edit::{InlineTable, Item, Table, TableLike, Value};

use super::manifest::Manifest;
use crate::Error;
use crate::model::{Model, Type, TypeDef};

const CLIENT: &str = "acs-client";
const RUNTIME: &str = "acs-runtime";
const JSON: &str = "serde_json";

const DEPENDENCIES: &[&str] = &["dependencies"];
const OF_WORKSPACE: &[&str] = &["workspace", "dependencies"];
const SOURCE_KEYS: [&str; 7] = ["version", "registry", "git", "branch", "tag", "rev", "path"];

/// The manifests of a package and of its workspace.
pub(super) struct Dependencies {
    package: Manifest,
    /// `None` if there is no workspace, or the package is its root.
    workspace: Option<Manifest>,
    /// A line for each edit, and for what is left to the user.
    pub report: String,
}

/// The client that a package can make a call with.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ClientKind {
    Blocking,
    Async,
}

impl Dependencies {
    pub(super) fn of(package: &Manifest) -> Result<Self, Error> {
        Ok(Self {
            package: package.clone(),
            workspace: package.workspace()?,
            report: String::new(),
        })
    }

    pub(super) fn into_manifests(self) -> Vec<Manifest> {
        self.workspace.into_iter().chain([self.package]).collect()
    }

    /// Adds what the code of `model` names, and the package lacks.
    pub(super) fn provide_for(&mut self, model: &Model) -> Result<(), Error> {
        if let Some(client) = self.client().filter(|_| self.lacks(RUNTIME)).cloned() {
            self.add_runtime(&client)?;
        }
        let mut parts = model.types.iter().flat_map(TypeDef::parts);
        if parts.any(|ty| *ty.leaf() == Type::Json) && self.lacks(JSON) {
            let entry = if self.workspace_has(JSON) {
                inherited()
            } else {
                "1".into()
            };
            insert(
                &mut self.package,
                DEPENDENCIES,
                JSON,
                entry,
                &mut self.report,
            )?;
        }
        Ok(())
    }

    /// Also reports what the user must add before any call can be made.
    pub(super) fn advise(&mut self) -> ClientKind {
        if self.client().is_none() {
            let source = "--git <the URL that you installed acs-codegen from>";
            self.report += &format!("\nThe package has no {CLIENT} yet. Add:\n\n");
            self.report += &format!("    cargo add {CLIENT} --features ureq {source}\n");
            if self.lacks(RUNTIME) {
                self.report += &format!("    cargo add {RUNTIME} {source}\n");
            }
        } else if !self.client_has("ureq") && self.client_has("reqwest") {
            return ClientKind::Async;
        } else if !self.client_has("ureq") {
            self.report += &format!("\nTo send calls, give {CLIENT} the feature `ureq`.\n");
        }
        ClientKind::Blocking
    }

    fn add_runtime(&mut self, client: &Item) -> Result<(), Error> {
        let root = self.workspace.as_mut().unwrap_or(&mut self.package);
        let report = &mut self.report;
        let registries = root.get(&["patch"]).and_then(Item::as_table_like);
        let registries = registries.into_iter().flat_map(|it| it.iter());
        for registry in Vec::from_iter(registries.map(|(name, _)| name.to_owned())) {
            add_beside_client(root, &["patch", &registry], report)?;
        }
        let entry = if is_inherited(client) {
            add_beside_client(root, OF_WORKSPACE, report)?;
            if !self.workspace_has(RUNTIME) {
                let cause = format!("takes {CLIENT} from a workspace that does not list it");
                return Err(Error::at(&self.package.path, cause));
            }
            inherited()
        } else {
            same_source(client)
        };
        insert(
            &mut self.package,
            DEPENDENCIES,
            RUNTIME,
            entry,
            &mut self.report,
        )
    }

    /// Its entry in any table of dependencies.
    fn client(&self) -> Option<&Item> {
        let targets = self.package.get(&["target"]).and_then(Item::as_table_like);
        let targets = targets
            .into_iter()
            .flat_map(|it| it.iter().map(|(_, it)| it));
        let owners = Vec::from_iter([self.package.toml.as_item()].into_iter().chain(targets));
        let kinds = ["dependencies", "dev-dependencies"].into_iter();
        let mut tables = kinds.flat_map(|kind| owners.iter().filter_map(move |it| it.get(kind)));
        // A member can only inherit a renamed crate under the workspace's name for it.
        let inherited_as = find(self.root().get(OF_WORKSPACE), CLIENT).map(|(key, _)| key);
        tables.find_map(|table| {
            let own = find(Some(table), CLIENT).map(|(_, entry)| entry);
            own.or_else(|| table.get(inherited_as?).filter(|it| is_inherited(it)))
        })
    }

    fn client_has(&self, feature: &str) -> bool {
        let own = self.client();
        let of_workspace = find(self.root().get(OF_WORKSPACE), CLIENT).map(|(_, entry)| entry);
        let of_workspace = of_workspace.filter(|_| own.is_some_and(is_inherited));
        let lists = own.into_iter().chain(of_workspace);
        let mut features = lists
            .filter_map(|it| it.get("features")?.as_array())
            .flatten();
        features.any(|it| it.as_str() == Some(feature))
    }

    fn root(&self) -> &Manifest {
        self.workspace.as_ref().unwrap_or(&self.package)
    }

    fn lacks(&self, name: &str) -> bool {
        find(self.package.get(DEPENDENCIES), name).is_none()
    }

    fn workspace_has(&self, name: &str) -> bool {
        let table = self.root().get(OF_WORKSPACE);
        table.is_some_and(|it| it.get(name).is_some())
    }
}

/// The key and the entry of the crate `name`, be it renamed.
fn find<'a>(table: Option<&'a Item>, name: &str) -> Option<(&'a str, &'a Item)> {
    let mut entries = table?.as_table_like()?.iter();
    entries.find(|(key, entry)| entry.get("package").and_then(Item::as_str).unwrap_or(key) == name)
}

fn is_inherited(entry: &Item) -> bool {
    entry.get("workspace").and_then(Item::as_bool) == Some(true)
}

fn inherited() -> Value {
    InlineTable::from_iter([("workspace", true)]).into()
}

/// The runtime's entry, given the client's.
fn same_source(client: &Item) -> Value {
    if let Some(version) = client.as_str() {
        return version.into();
    }
    let entries = client.as_table_like().into_iter().flat_map(TableLike::iter);
    let source = entries.filter(|(key, _)| SOURCE_KEYS.contains(key));
    let source = source.filter_map(|(key, value)| {
        let text = value.as_str()?;
        Some((
            key,
            if key == "path" {
                runtime_path(text)
            } else {
                text.to_owned()
            },
        ))
    });
    InlineTable::from_iter(source).into()
}

/// The two crates are neighbours, in a checkout and in the folder of `cargo vendor`.
fn runtime_path(client: &str) -> String {
    let client = client.trim_end_matches(['/', '\\']);
    match client.rsplit(['/', '\\']).next() {
        Some("client" | CLIENT) => format!("{}runtime", client.trim_end_matches("client")),
        _ => format!("{client}/../runtime"),
    }
}

fn add_beside_client(
    manifest: &mut Manifest,
    table: &[&str],
    report: &mut String,
) -> Result<(), Error> {
    let entries = manifest.get(table);
    match (find(entries, CLIENT), find(entries, RUNTIME)) {
        (Some((_, client)), None) => insert(manifest, table, RUNTIME, same_source(client), report),
        _ => Ok(()),
    }
}

fn insert(
    manifest: &mut Manifest,
    keys: &[&str],
    name: &str,
    entry: Value,
    report: &mut String,
) -> Result<(), Error> {
    let section = keys.join(".");
    let mut table: &mut dyn TableLike = manifest.toml.as_table_mut();
    for key in keys {
        let inner = table.entry(key).or_insert(Table::new().into());
        let no_table = || Error::at(&manifest.path, format!("`{section}` is no table"));
        table = inner.as_table_like_mut().ok_or_else(no_table)?;
    }
    if table.contains_key(name) {
        let cause = format!(
            "`{name}` in `[{section}]` is another crate, and generated code needs the name"
        );
        return Err(Error::at(&manifest.path, cause));
    }
    *report += &format!(
        "{}: added `{name} = {entry}` to [{section}]\n",
        manifest.path.display()
    );
    table.insert(name, entry.into());
    Ok(())
}
