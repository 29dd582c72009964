//! Text from a file, made safe for a terminal.

/// Our messages quote JSON, patterns and paths, in which these must stay as they are written.
const VERBATIM: [char; 3] = ['"', '\'', '\\'];

/// `line` with an escape for each character that does not show, or could steer a terminal.
pub(crate) fn printable(line: &str) -> String {
    let escape = |part: &str| {
        let text = part.trim_end_matches(VERBATIM);
        format!("{}{}", text.escape_debug(), &part[text.len()..])
    };
    line.split_inclusive(VERBATIM).map(escape).collect()
}
