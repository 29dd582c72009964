//! Gives each parameter a name of its own. The vendor's may be listed twice, or in two locations.

use crate::import::draft::Schema;
use crate::import::read::headers;
use crate::import::report::Losses;
use crate::model::{JsonType, Location};

pub(super) struct Parameter {
    pub name: String,
    pub schema: Schema,
    pub is_required: bool,
}

/// The parameters that have found their place, each under a name of its own.
pub(super) struct Parameters<'a> {
    pub action: &'a str,
    pub kept: Vec<Parameter>,
    pub losses: &'a mut Losses,
}

impl Parameter {
    fn is_in(&self, location: Location) -> bool {
        self.schema.location == location
    }

    fn place(&self, action: &str) -> String {
        format!("{action}.request.{}", self.name)
    }

    /// Reports it as dropped. If it is required, the error is why the operation cannot be carried.
    pub(super) fn give_up(
        self,
        action: &str,
        reason: &str,
        losses: &mut Losses,
    ) -> Result<(), String> {
        if self.is_required {
            return Err(format!("the required parameter `{}` {reason}", self.name));
        }
        let loss = format!("dropped the parameter: it {reason}");
        losses.detail(&self.place(action), loss);
        Ok(())
    }
}

impl Parameters<'_> {
    /// In a clash the earlier one stays. The error is why the operation cannot be carried.
    pub(super) fn add(&mut self, mut parameter: Parameter) -> Result<(), String> {
        let is_header = parameter.is_in(Location::Header);
        let is_body = parameter.is_in(Location::Body);
        let twin = self.kept.iter().find(|first| {
            if is_header || is_body {
                first.schema.location == parameter.schema.location
                    && first.name.eq_ignore_ascii_case(&parameter.name)
            } else {
                first.name == parameter.name
            }
        });
        if let Some(first) = twin {
            parameter.schema.description = first.schema.description.clone();
            if parameter.schema != first.schema || parameter.is_required != first.is_required {
                let loss = match (first.is_required, parameter.is_required) {
                    (true, false) => "listed twice, with a difference; the required one is kept",
                    _ => "listed twice, with a difference; the first is kept",
                };
                self.report(&parameter, loss);
            }
            return Ok(());
        }
        if is_body && !self.make_room_for_a_body(&parameter)? {
            let reason = "is a body, and the request already has a body or a form";
            return parameter.give_up(self.action, reason, self.losses);
        }
        if is_header {
            let Some(name) = headers::free_name(&parameter.name, |name| self.has(name)) else {
                return parameter.give_up(self.action, "has the name of another", self.losses);
            };
            self.rename(&mut parameter, name);
        } else if is_body {
            self.rename_if_taken(&mut parameter, "InBody");
        }
        self.kept.push(parameter);
        Ok(())
    }

    /// A required body takes the place of optional form parameters. Says whether there is room.
    fn make_room_for_a_body(&mut self, body: &Parameter) -> Result<bool, String> {
        let is_rival = |it: &Parameter| it.is_in(Location::Form) || it.is_in(Location::Body);
        let mut rivals = self.kept.iter().filter(|it| is_rival(it));
        if rivals.any(|rival| rival.is_required || !body.is_required) {
            return Ok(false);
        }
        for rival in self.kept.extract_if(.., |it| is_rival(it)) {
            let reason = "is in a form, and the request must have a body";
            rival.give_up(self.action, reason, self.losses)?;
        }
        Ok(true)
    }

    pub(super) fn report(&mut self, parameter: &Parameter, loss: impl Into<String>) {
        self.losses.detail(&parameter.place(self.action), loss);
    }

    fn has(&self, name: &str) -> bool {
        self.kept.iter().any(|it| it.name == name)
    }

    /// For a parameter whose name is never sent.
    pub(super) fn rename_if_taken(&mut self, parameter: &mut Parameter, suffix: &str) {
        let mut name = parameter.name.clone();
        while self.has(&name) {
            name += suffix;
        }
        self.rename(parameter, name);
    }

    fn rename(&mut self, parameter: &mut Parameter, name: String) {
        if name != parameter.name {
            let change = format!("renamed to `{name}`: a parameter elsewhere has the same name");
            self.report(parameter, change);
            parameter.schema.hints.vendor_name = Some(std::mem::replace(&mut parameter.name, name));
        }
    }

    /// The order of `required` is that of the constructor's arguments: the path's values come first.
    pub(super) fn into_schema(mut self) -> Schema {
        self.kept.sort_by_key(|it| !it.is_in(Location::Path));
        let mut request = Schema::of(JsonType::Object);
        for parameter in self.kept {
            if parameter.is_required {
                request.required.push(parameter.name.clone());
            }
            request.properties.insert(parameter.name, parameter.schema);
        }
        request
    }
}
