//! Compares `spec/` with a release's. Each breaking change needs a review, and each review a test.

use std::fs;
use std::path::Path;

use acs_codegen::{Comparison, DiffFormat, Spec};
use serde::Deserialize;

use super::list::{Change, Entry, FILE, Impact, Release, Test};
use crate::workspace::{Outcome, root};

#[derive(Deserialize)]
struct Diff {
    changes: Vec<Change>,
}

pub fn check_spec(release: &Release) -> Outcome {
    let released = tempfile::tempdir()?;
    release.export("spec", released.path())?;
    let current = Spec::read(root().join("spec"))?;
    let diff = Spec::read(released.path())?.diff(&current, Comparison::Api);
    let Diff { changes } = serde_json::from_str(&diff.render(DiffFormat::Json))?;

    let faults = faults(&changes, &release.reviewed, &root());
    for fault in &faults {
        println!("{fault}\n");
    }
    println!(
        "spec/ since {}: {} changes, {} reviews, {} faults",
        release.name(),
        changes.len(),
        release.reviewed.len(),
        faults.len()
    );
    Ok(faults.is_empty())
}

fn faults(changes: &[Change], reviewed: &[Entry], root: &Path) -> Vec<String> {
    let mut unreviewed: Vec<_> = changes
        .iter()
        .filter(|change| change.impact == Impact::Breaking)
        .collect();
    let mut faults = Vec::new();
    for entry in reviewed {
        let Change { subject, path, .. } = &entry.change;
        let mut report = |fault: &str| {
            faults.push(format!("{FILE}: the review of {subject} {path} {fault}"));
        };
        match unreviewed.iter().position(|found| **found == entry.change) {
            Some(index) => _ = unreviewed.remove(index),
            None => report("is stale, since `diff` reports no such break: remove it"),
        }
        if entry.reason.trim().is_empty() {
            report("gives no reason");
        }
        if !entry.test.runs(root) {
            let file = entry.test.file.display();
            let name = &entry.test.name;
            report(&format!("names `{name}` in {file}, and no such test runs"));
        }
    }
    faults.extend(unreviewed.iter().map(|change| {
        let change = serde_json::to_string_pretty(change).expect("a change holds only text");
        format!(
            "This change breaks users of the release. Undo it; or, if it only loosens a rule, \
             test that and add it to `reviewed` in {FILE}:\n{change}"
        )
    }));
    faults
}

impl Test {
    /// Whether the function is a plain `#[test]`, in a module that the `main.rs` beside it declares.
    fn runs(&self, root: &Path) -> bool {
        let file = root.join(&self.file);
        let read = |path: &Path| fs::read_to_string(path).unwrap_or_default();
        let module = file.file_stem().unwrap_or_default().display();
        let declaration = format!("mod {module};");
        let main = read(&file.with_file_name("main.rs"));
        let source = read(&file);
        let lines: Vec<_> = source.lines().collect();
        let signature = format!("fn {}(", self.name);
        // Any other attribute could be an `ignore` or a `cfg`.
        let is_the_test = |lines: &[&str]| {
            !lines[0].starts_with('#') && lines[1] == "#[test]" && lines[2].starts_with(&signature)
        };
        main.lines().any(|line| line == declaration) && lines.windows(3).any(is_the_test)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const RULES: &str =
        "\n#[test]\nfn runs() {}\n\n#[ignore]\n#[test]\nfn ignored() {}\n\nfn helper() {}";

    fn change(impact: Impact, message: &str) -> Change {
        Change {
            impact,
            subject: "Ping".to_owned(),
            path: "request.Name".to_owned(),
            message: message.to_owned(),
        }
    }

    fn review(message: &str, file: &str, test: &str) -> Entry {
        Entry {
            change: change(Impact::Breaking, message),
            reason: "It takes more.".to_owned(),
            test: Test {
                file: file.into(),
                name: test.to_owned(),
            },
        }
    }

    /// The faults of a diff with one break, whose message is `a`.
    fn faults_with(reviewed: &[Entry]) -> Vec<String> {
        let root = tempfile::tempdir().unwrap();
        for (file, text) in [
            ("main.rs", "mod rules;"),
            ("rules.rs", RULES),
            ("orphan.rs", RULES),
        ] {
            fs::write(root.path().join(file), text).unwrap();
        }
        let changes = [
            change(Impact::Breaking, "a"),
            change(Impact::Compatible, "b"),
        ];
        faults(&changes, reviewed, root.path())
    }

    #[test]
    fn a_break_needs_a_review_of_that_very_change() {
        assert_eq!(faults_with(&[review("a", "rules.rs", "runs")]), [""; 0]);
        assert!(faults_with(&[])[0].contains("breaks users"));

        let faults = faults_with(&[review("b", "rules.rs", "runs")]);
        assert!(faults[0].contains("is stale") && faults[1].contains("breaks users"));
    }

    #[test]
    fn a_review_needs_a_test_that_runs() {
        for (file, test) in [
            ("rules.rs", "run"),
            ("rules.rs", "ignored"),
            ("rules.rs", "helper"),
            ("orphan.rs", "runs"),
            ("missing.rs", "runs"),
        ] {
            let faults = faults_with(&[review("a", file, test)]);
            assert!(faults[0].contains("no such test runs"), "{file} {test}");
        }
    }
}
