//! The figures, and apart from them the targets that were missed.

/// One measure.
pub struct Row {
    pub measure: String,
    pub ours: String,
    pub peer: String,
    pub target: String,
    pub is_met: bool,
}

impl Row {
    /// A time in seconds, which may be at most `share` of the peer's.
    pub fn seconds(measure: &str, ours: f64, peer_name: &str, peer: f64, share: f64) -> Self {
        Self {
            measure: measure.to_owned(),
            ours: format!("{ours:.1} s, {:.2} of {peer_name}'s", ours / peer),
            peer: format!("{peer_name} {peer:.1} s"),
            target: format!("at most {share:.2} of {peer_name}'s"),
            is_met: ours <= share * peer,
        }
    }
}

/// Prints Markdown.
pub fn print(rows: &[Row]) {
    println!("| Measure | Ours | Peer |\n|---|---|---|");
    for row in rows {
        println!("| {} | {} | {} |", row.measure, row.ours, row.peer);
    }
    let missed: Vec<_> = rows.iter().filter(|row| !row.is_met).collect();
    println!("\nTargets missed: {} of {}", missed.len(), rows.len());
    for row in missed {
        println!(
            "- {}: {}. The target is {}.",
            row.measure, row.ours, row.target
        );
    }
}
