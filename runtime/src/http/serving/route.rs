//! Whether a request's path is that of an operation.

use regex_lite::{Regex, escape};

use crate::operation::{PathPart, path_parts};

/// The text that stands for each placeholder of `template` in `path`, still percent-encoded.
pub fn match_path<'t, 'p>(template: &'t str, path: &'p str) -> Option<Vec<(&'t str, &'p str)>> {
    if !template.contains(['{', '}']) && template == path {
        return Some(Vec::new());
    }
    let mut names = Vec::new();
    let mut pattern = String::new();
    for part in path_parts(template) {
        match part {
            PathPart::Fixed(text) => pattern.extend(text.bytes().map(fixed_byte)),
            PathPart::Value(name) => {
                names.push(name);
                pattern += "([^/]+)";
            }
            PathPart::ValueWithSlashes(name) => {
                names.push(name);
                pattern += "(.+)";
            }
        }
    }
    let found = Regex::new(&format!("^{pattern}$")).ok()?.captures(path)?;
    let values = found.iter().skip(1).flatten().map(|value| value.as_str());
    Some(names.into_iter().zip(values).collect())
}

fn fixed_byte(byte: u8) -> String {
    if byte.is_ascii_graphic() {
        escape(&char::from(byte).to_string())
    } else {
        format!("(?i:%{byte:02X})")
    }
}
