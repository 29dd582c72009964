//! Descriptions and examples, when several types become one.
//!
//! The shared type keeps a description only if every copy has the same. The others are added to
//! the description of the field that holds the copy, so each is still read where it is true.

use std::collections::BTreeMap;

use serde_json::Value;

/// Gives `schema` the notes that are right for all its `copies`.
pub(super) fn keep_common(schema: &mut Value, copies: &[&Value]) {
    let description = common_description(copies).cloned();
    // An example is valid wherever the rules are the same.
    let mut examples = BTreeMap::<_, Vec<_>>::new();
    for list in copies.iter().filter_map(|copy| copy.get("examples")) {
        examples.entry(list.to_string()).or_default().push(list);
    }
    let examples = examples.into_values().max_by_key(Vec::len);
    put(schema, "description", description);
    put(schema, "examples", examples.map(|lists| lists[0].clone()));
}

pub(super) fn common_description<'a>(copies: &[&'a Value]) -> Option<&'a Value> {
    let first = copies.first()?.get("description")?;
    (copies.iter().all(|copy| copy["description"] == *first)).then_some(first)
}

/// Sets or removes a member.
pub(super) fn put(schema: &mut Value, key: &str, value: Option<Value>) {
    if let Value::Object(members) = schema {
        match value {
            Some(value) => members.insert(key.to_owned(), value),
            None => members.remove(key),
        };
    }
}

/// A description that the shared type lacks.
pub(super) struct Remark<'a> {
    /// The fields that lead from the type to what it is about.
    pub path: Vec<&'a str>,
    pub text: &'a str,
}

/// `description`, and after it each remark that says something more. `None` if none does.
pub(super) fn extended(description: Option<&str>, remarks: &[Remark<'_>]) -> Option<String> {
    let mut paragraphs = Vec::from_iter(description.map(str::to_owned));
    let before = paragraphs.len();
    for Remark { path, text } in remarks {
        let paragraph = match path.join(".") {
            path if path.is_empty() => (*text).to_owned(),
            // A list, a table or a quote must start its line.
            path if !text.starts_with(char::is_alphanumeric) => format!("`{path}`:\n\n{text}"),
            path => format!("`{path}`: {text}"),
        };
        if !text.trim().is_empty() && !paragraphs.contains(&paragraph) {
            paragraphs.push(paragraph);
        }
    }
    (paragraphs.len() > before).then(|| paragraphs.join("\n\n"))
}
