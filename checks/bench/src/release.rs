//! The last release, as a peer.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use bench::peer::Result;
use serde::Deserialize;

use crate::process::output_of;
use crate::repository;
use crate::scratch_crate::Workspace;

/// No build may take more than this share of the release's time.
pub const BUILD_SHARE: f64 = 1.05;

pub struct Release {
    checkout: PathBuf,
}

impl Release {
    pub fn check_out(checkout: PathBuf) -> Result<Self> {
        #[derive(Deserialize)]
        struct Entry {
            commit: String,
        }

        let file = fs::read(repository().join("checks/compat/releases.json"))?;
        let mut releases: Vec<Entry> = serde_json::from_slice(&file)?;
        let Entry { commit } = releases.pop().ok_or("there is no release")?;
        let mut clone = Command::new("git");
        clone.args(["clone", "--no-checkout"]);
        output_of(clone.arg(repository()).arg(&checkout))?;
        let mut switch = Command::new("git");
        switch.args(["checkout", "--detach", &commit]);
        output_of(switch.current_dir(&checkout))?;
        Ok(Self { checkout })
    }

    /// What the released command generates from `spec`, on the released runtime.
    pub fn workspace(&self, spec: &Path, folder: PathBuf) -> Result<Workspace> {
        let workspace = Workspace::on_runtime(folder, &self.checkout)?;
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--locked", "--package", "acs-codegen", "generate"]);
        cargo.arg("--spec").arg(spec);
        cargo.arg("--out").arg(workspace.tree());
        // Kept between runs, which spares building its dependencies again.
        let target = repository().join("target/released/build");
        cargo.env("CARGO_TARGET_DIR", target);
        output_of(cargo.current_dir(&self.checkout))?;
        Ok(workspace)
    }

    pub fn cloudsso_spec(&self) -> PathBuf {
        self.checkout.join("spec")
    }
}
