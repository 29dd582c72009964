//! A request as key and value pairs.

use std::fmt;

use crate::view::{FieldView, Location, Path, Style, View};
use crate::{Rule, Secret, Violation, Violations};

/// The parameters of a request, sorted by key and not yet percent-encoded.
///
/// `Debug` hides the values that hold a secret.
///
/// ```
/// use acs_runtime::Params;
///
/// let params = Params::new_unchecked([("Pin".into(), "8264".into())], []).with_secret("Pin");
/// assert_eq!(params.expose_query()[0].1, "8264");
/// assert!(!format!("{params:?}").contains("8264"));
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Params {
    query: Vec<(String, String)>,
    form: Vec<(String, String)>,
    /// Each secret, and the key of the pair that holds it.
    secrets: Vec<(String, Secret)>,
}

impl Params {
    /// Pairs written by hand, for an operation that the spec lacks. None counts as secret until
    /// [`with_secret`](Self::with_secret) says so.
    pub fn new_unchecked(
        query: impl IntoIterator<Item = (String, String)>,
        form: impl IntoIterator<Item = (String, String)>,
    ) -> Self {
        Self {
            query: Vec::from_iter(query),
            form: Vec::from_iter(form),
            secrets: Vec::new(),
        }
        .sorted()
    }

    /// Hides the value of `key` from `Debug`, and strikes it from errors.
    #[must_use]
    pub fn with_secret(mut self, key: &str) -> Self {
        let pairs = self.query.iter().chain(&self.form);
        for (key, value) in pairs.filter(|(name, _)| name == key) {
            self.secrets.push((key.clone(), value.as_str().into()));
        }
        self
    }

    /// The pairs of the query string, secrets included.
    pub fn expose_query(&self) -> &[(String, String)] {
        &self.query
    }

    /// The pairs of the form body, secrets included.
    pub fn expose_form(&self) -> &[(String, String)] {
        &self.form
    }

    pub(crate) fn encode(request: View<'_>) -> Self {
        let mut params = Self::default();
        if let View::Record(record, _) = request {
            record.for_each_field(&mut |field| {
                params.add(&field, field.name.to_owned(), field.value)
            });
        }
        params.sorted()
    }

    /// Names with dots can flatten to one key, and the service would read only one of the values.
    pub(crate) fn check_unambiguous(&self) -> Result<(), Violations> {
        let mut keys: Vec<_> = self
            .query
            .iter()
            .chain(&self.form)
            .map(|(key, _)| key)
            .collect();
        keys.sort();
        let repeated = keys
            .chunk_by(PartialEq::eq)
            .filter(|same| same.len() > 1)
            .map(|same| {
                let message = "is set twice, by fields that flatten to the same key";
                Violation::new(&Path::Key(&Path::Root, same[0]), Rule::Encoding, message)
            });
        Violations::into_result(repeated.collect())
    }

    fn add(&mut self, field: &FieldView<'_>, key: String, value: View<'_>) {
        let text = match (field.style, value) {
            (_, View::Absent | View::Null) => return,
            // Writing a view to a string cannot fail: its keys are all text.
            (Style::Json, _) => serde_json::to_string(&value).unwrap_or_default(),
            (Style::Simple, View::List(_)) => value
                .items()
                .filter_map(View::scalar_text)
                .collect::<Vec<_>>()
                .join(","),
            _ => match value.scalar_text() {
                Some(text) => text.into_owned(),
                None => return self.flatten(field, &key, value),
            },
        };
        self.note_secrets(&key, value);
        self.pairs_at(field.location).push((key, text));
    }

    fn pairs_at(&mut self, location: Location) -> &mut Vec<(String, String)> {
        match location {
            Location::Query => &mut self.query,
            Location::Form => &mut self.form,
        }
    }

    fn flatten(&mut self, field: &FieldView<'_>, key: &str, value: View<'_>) {
        for (item, number) in value.items().zip(1..) {
            self.add(field, format!("{key}.{number}"), item);
        }
        value.for_each_member(&mut |name, member| self.add(field, format!("{key}.{name}"), member));
    }

    fn note_secrets(&mut self, key: &str, value: View<'_>) {
        if let View::Secret(secret) = value {
            self.secrets.push((key.to_owned(), secret.into()));
        }
        value.items().for_each(|item| self.note_secrets(key, item));
        value.for_each_member(&mut |_, member| self.note_secrets(key, member));
    }

    fn sorted(mut self) -> Self {
        self.query.sort();
        self.form.sort();
        self
    }

    fn masked<'a>(&self, pairs: &'a [(String, String)]) -> Vec<(&'a str, &'a str)> {
        let is_secret = |key| self.secrets.iter().any(|(secret_key, _)| secret_key == key);
        let mask = |(key, value): &'a (String, String)| {
            (
                key.as_str(),
                if is_secret(key) { Secret::MASK } else { value },
            )
        };
        pairs.iter().map(mask).collect()
    }
}

#[cfg(feature = "http")]
impl Params {
    pub(crate) fn secrets(&self) -> impl Iterator<Item = &Secret> {
        self.secrets.iter().map(|(_, secret)| secret)
    }

    /// Whether the parameter `name`, in any letter case, has a value that is not empty.
    pub(crate) fn has(&self, name: &str) -> bool {
        let mut pairs = self.query.iter().chain(&self.form);
        pairs.any(|(key, value)| key.eq_ignore_ascii_case(name) && !value.is_empty())
    }

    /// Gives the parameter `name` a value, if `request` takes it and [`has`](Self::has) none.
    pub(crate) fn fill(&mut self, request: View<'_>, name: &str, value: &str) {
        let View::Record(record, _) = request else {
            return;
        };
        record.for_each_field(&mut |field| {
            if field.name.eq_ignore_ascii_case(name) && !self.has(name) {
                let pairs = self.pairs_at(field.location);
                pairs.retain(|(key, _)| key != field.name);
                pairs.push((field.name.to_owned(), value.to_owned()));
                pairs.sort();
            }
        });
    }
}

impl fmt::Debug for Params {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Params")
            .field("query", &self.masked(&self.query))
            .field("form", &self.masked(&self.form))
            .finish()
    }
}
