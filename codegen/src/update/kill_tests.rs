//! An update that is killed after each of its steps, and the run after it likewise.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{Update, UpdateOptions};
use crate::disk::{entries, is_temporary};
use crate::{Import, Spec};

/// From one `animal` to another, an operation and a type each come and go, and two files change.
fn vendor_file(animal: &str) -> Value {
    let reference = json!({ "$ref": format!("#/components/schemas/{animal}") });
    let reply = json!({ "type": "object", "properties": { animal: reference } });
    let api = json!({
        "responses": { "200": { "schema": reply } },
        "errorCodes": { "400": [{ "errorCode": format!("{animal}.Asleep") }] },
    });
    let schema = json!({ "type": "object", "properties": { "Name": { "type": "string" } } });
    json!({
        "info": { "style": "RPC", "product": "Pets", "version": "1" },
        "apis": { "GetPet": api, format!("Get{animal}"): api },
        "components": { "schemas": { animal: schema } },
    })
}

struct Project(TempDir);

impl Project {
    fn new() -> Self {
        let project = Self(tempfile::tempdir().unwrap());
        for animal in ["Cat", "Dog"] {
            fs::write(project.path(animal), vendor_file(animal).to_string()).unwrap();
        }
        project.import();
        project
    }

    fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    fn import(&self) {
        let import = Import::read(self.path("Cat")).unwrap();
        import.overwrite(self.path("spec")).unwrap();
    }

    fn update_to(&self, animal: &str) -> Update {
        let (old, new) = (self.path("Cat"), self.path(animal));
        Update::read(self.path("spec"), old, new, &UpdateOptions::default()).unwrap()
    }

    /// Says whether the run got to its end.
    fn kill_update_after(&self, mut steps: usize) -> bool {
        let Update {
            folder,
            undo,
            files,
            ..
        } = self.update_to("Dog");
        undo.stage_undo(&folder).unwrap().kill_after(&mut steps)
            && (files.stage_with_journal(&folder).unwrap()).kill_after(&mut steps)
    }

    /// Hidden ones too.
    fn files(&self) -> BTreeMap<PathBuf, String> {
        let paths = ["spec", "spec/operations", "spec/types"].map(|it| entries(&self.path(it)));
        let paths = paths.into_iter().flat_map(Result::unwrap);
        let entry = |path: PathBuf| {
            let text = fs::read_to_string(&path).ok()?;
            Some((path.strip_prefix(&self.0).unwrap().to_owned(), text))
        };
        paths.filter_map(entry).collect()
    }
}

#[test]
fn after_any_two_kills_the_spec_is_whole_or_refused_and_the_next_run_mends_it() {
    let project = Project::new();
    let before = project.files();
    let update = project.update_to("Dog");
    assert_eq!(update.files.0.len(), 6);
    update.write().unwrap();
    let after = project.files();

    // Writing and deleting the journal are steps too.
    for first in 0..8 {
        for second in 0.. {
            project.import();
            assert_eq!(project.files(), before);
            assert!(!project.kill_update_after(first));
            let has_ended = project.kill_update_after(second);

            let mut visible = project.files();
            visible.retain(|path, _| !is_temporary(path));
            match Spec::read(project.path("spec")) {
                Ok(_) => assert!(visible == before || visible == after),
                Err(error) => assert!(error.to_string().contains("run `acs-codegen update`")),
            }
            let mending = project.update_to("Dog");
            assert_eq!(mending.diff().is_breaking(), visible != after);
            assert_eq!(mending.changes_files(), visible != after);
            mending.write().unwrap();
            assert_eq!(project.files(), after, "after {first} and {second} steps");
            if has_ended {
                break;
            }
        }
    }
}

#[test]
fn an_unfinished_update_is_taken_back_but_for_what_was_edited_since() {
    let project = Project::new();
    let mut expected = project.files();
    project.kill_update_after(5);
    let service = "spec/service.json";
    let edited = fs::read_to_string(project.path(service)).unwrap() + "\n";
    fs::write(project.path(service), &edited).unwrap();
    expected.insert(service.into(), edited);

    let update = project.update_to("Cat");
    assert!(update.to_string().contains("did not finish"), "{update}");
    update.write().unwrap();
    assert_eq!(project.files(), expected);
}

#[test]
fn a_journal_cannot_lead_out_of_the_spec() {
    let project = Project::new();
    project.kill_update_after(3);
    let journal = project.path("spec/.acs-codegen-tmp-journal");
    let text = fs::read_to_string(&journal).unwrap();
    fs::write(&journal, text.replace("operations/GetCat", "../GetCat")).unwrap();
    let error = Spec::read(project.path("spec")).unwrap_err();
    assert!(error.to_string().contains("no journal"), "{error}");
}
