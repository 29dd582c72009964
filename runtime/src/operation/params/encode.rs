//! From a typed request to its parameters.

use super::{Body, Params};
use crate::view::{FieldView, Location, Path, View};
use crate::{Rule, Violation, Violations};

impl Params {
    pub(crate) fn encode(request: View<'_>, path: Option<&'static str>) -> Self {
        let mut params = Self {
            path: path.map(Into::into),
            ..Self::default()
        };
        request.for_each_field(&mut |field| {
            params.takes_form |= field.location == Location::Form;
            if field.location == Location::Body {
                params.body = Body::of(&field);
                params.note_secrets(field.name, field.value);
            } else {
                params.add(&field, field.name.to_owned(), field.value);
            }
        });
        params.sorted()
    }

    /// Names with dots can flatten to one key, and the service would read only one of the values.
    pub(crate) fn check_unambiguous(&self) -> Result<(), Violations> {
        let pairs = self.query.iter().chain(&self.form);
        let mut keys: Vec<_> = pairs.map(|(key, _)| key).collect();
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
        match value.parameter_text(field.style, field.location) {
            Some(text) => {
                self.note_secrets(&key, value);
                self.push(field.location, key, text);
            }
            None => self.flatten(field, &key, value),
        }
    }

    fn push(&mut self, location: Location, key: String, text: String) {
        match location {
            Location::Query => self.query.push((key, text)),
            Location::Form => self.form.push((key, text)),
            Location::Path | Location::PathWithSlashes => self.path_values.push((key, text)),
            Location::Header => self.add_header(key, text),
            Location::Body => self.body = Some(Body::Text(text)),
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
}
