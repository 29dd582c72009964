use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

pub const SERVICE: &str = r#"{ "formatVersion": 1, "product": "demo", "apiVersion": "1" }"#;

/// A folder to run the command in.
pub struct Sandbox(tempfile::TempDir);

pub struct Run {
    pub status: i32,
    /// Both streams, with `/` in paths on every system.
    pub text: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), content).unwrap();
        self
    }

    /// Writes a spec whose operations are empty but for the keys given.
    pub fn spec(&self, folder: &str, files: Value) -> &Self {
        self.write(&format!("{folder}/service.json"), SERVICE);
        for (path, content) in files.as_object().unwrap() {
            let mut file = match path.strip_prefix("operations/") {
                Some(action) => {
                    json!({ "action": action, "request": { "type": "object" }, "response": { "type": "object" } })
                }
                None => json!({}),
            };
            file.as_object_mut()
                .unwrap()
                .extend(content.as_object().unwrap().clone());
            self.write(&format!("{folder}/{path}.json"), format!("{file:#}"));
        }
        self
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_acs-codegen"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path())
            .env_remove("CLICOLOR_FORCE")
            .env_remove("NO_COLOR");
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        let output = self.command(arguments).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        let text = if cfg!(windows) {
            text.replace("spec\\", "spec/")
        } else {
            text
        };
        Run {
            status: output.status.code().unwrap(),
            text,
        }
    }

    #[track_caller]
    pub fn expect(&self, status: i32, arguments: &str) -> String {
        let run = self.run(arguments);
        assert_eq!(run.status, status, "{arguments}: {}", run.text);
        run.text
    }

    /// The text of every file under `folder`.
    pub fn tree(&self, folder: &str) -> BTreeMap<String, String> {
        fn walk(folder: &Path, prefix: &str, files: &mut BTreeMap<String, String>) {
            for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
                let name = format!("{prefix}{}", entry.file_name().to_str().unwrap());
                if entry.path().is_dir() {
                    walk(&entry.path(), &format!("{name}/"), files);
                } else {
                    files.insert(name, fs::read_to_string(entry.path()).unwrap());
                }
            }
        }
        let mut files = BTreeMap::new();
        walk(&self.path(folder), "", &mut files);
        files
    }
}

/// As Windows PowerShell saves it.
pub fn utf16(text: &str) -> Vec<u8> {
    let units = [0xfeff].into_iter().chain(text.encode_utf16());
    units.flat_map(u16::to_le_bytes).collect()
}

pub fn object(properties: Value) -> Value {
    json!({ "type": "object", "properties": properties })
}
