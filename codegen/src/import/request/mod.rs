//! An operation's parameters, as the one struct of its request.

mod encoding;
mod path;

use super::draft::{JsonType, Location, Schema};
use super::operation::Source;
use super::product::Style;
use super::schema::Converter;
use super::{Losses, flag, list, text};
use crate::model::Method;

pub(super) struct Request {
    pub path: Option<String>,
    pub schema: Schema,
}

struct Parameter {
    name: String,
    schema: Schema,
    is_required: bool,
}

/// The parameters that have found their place, each under a name of its own.
struct Parameters<'a> {
    action: &'a str,
    kept: Vec<Parameter>,
    losses: &'a mut Losses,
}

/// The error is why the operation cannot be carried.
pub(super) fn convert(
    source: &Source<'_>,
    method: Method,
    converter: &mut Converter<'_>,
) -> Result<Request, String> {
    let declared = declared(source, method, converter)?;
    let (in_path, mut others): (Vec<_>, Vec<_>) =
        (declared.into_iter()).partition(|it| it.is_in(Location::Path));
    let mut parameters = Parameters {
        action: source.action,
        kept: Vec::new(),
        losses: converter.losses,
    };
    // In a clash the earlier one stays: what the first release had, and then what is required.
    others.sort_by_key(|it| {
        let is_late = it.schema.hints.is_late;
        let was_released = source.style == Style::Rpc && !is_late;
        (
            is_late,
            !was_released && !it.is_required,
            it.is_in(Location::Body),
        )
    });
    for parameter in others {
        parameters.add(parameter)?;
    }

    let written = text(source.api, "path").unwrap_or("/");
    let path = (source.style == Style::Rest).then(|| path::fill(written, in_path, &mut parameters));
    if path.is_none() && written != "/" {
        let loss = format!("dropped the path `{written}`: RPC calls go to `/`");
        parameters.losses.detail(source.action, loss);
    }
    Ok(Request {
        path,
        schema: parameters.into_schema(),
    })
}

/// The vendor's parameters that a spec can state.
fn declared(
    source: &Source<'_>,
    method: Method,
    converter: &mut Converter<'_>,
) -> Result<Vec<Parameter>, String> {
    let mut parameters = Vec::new();
    for entry in list(source.api, "parameters") {
        let vendor = entry.get("schema").unwrap_or(entry);
        let is_required = flag(vendor, "required") || flag(entry, "required");
        let is_body = text(entry, "in") == Some("body");
        let Some(name) = text(entry, "name").or(is_body.then_some("body")) else {
            if is_required || source.style == Style::Rpc {
                return Err("a parameter has no name".into());
            }
            let loss = "dropped a parameter: it has no name";
            converter.losses.detail(source.action, loss);
            continue;
        };
        let place = format!("{}.request.{name}", source.action);
        let mut schema = converter.schema(vendor, &place, 1);
        schema.doc_required = !is_required && (schema.doc_required || flag(entry, "docRequired"));
        let mut parameter = Parameter {
            name: name.to_owned(),
            schema,
            is_required,
        };
        let losses = &mut *converter.losses;
        if encoding::is_set_by_the_runtime(entry, name, source) {
            let loss = "dropped the parameter: the runtime sets this header itself";
            losses.detail(&place, loss);
            continue;
        }
        let report = |change: &str| losses.detail(&place, change);
        match encoding::settle(&mut parameter, entry, source, method, report) {
            Ok(()) => parameters.push(parameter),
            Err(reason) => parameter.give_up(source.action, &reason, losses)?,
        }
    }
    Ok(parameters)
}

impl Parameter {
    fn is_in(&self, location: Location) -> bool {
        self.schema.location == Some(location)
    }

    fn place(&self, action: &str) -> String {
        format!("{action}.request.{}", self.name)
    }

    /// Reports it as dropped. If it is required, the error is why the operation cannot be carried.
    fn give_up(self, action: &str, reason: &str, losses: &mut Losses) -> Result<(), String> {
        if self.is_required {
            return Err(format!("the required parameter `{}` {reason}", self.name));
        }
        let loss = format!("dropped the parameter: it {reason}");
        losses.detail(&self.place(action), loss);
        Ok(())
    }
}

impl Parameters<'_> {
    fn add(&mut self, mut parameter: Parameter) -> Result<(), String> {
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
                self.losses.detail(&parameter.place(self.action), loss);
            }
            return Ok(());
        }
        if is_body && !self.make_room_for_a_body(&parameter)? {
            let reason = "is a body, and the request already has a body or a form";
            return parameter.give_up(self.action, reason, self.losses);
        }
        if is_header {
            let Some(name) = super::free_header_name(&parameter.name, |name| self.has(name)) else {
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

    fn has(&self, name: &str) -> bool {
        self.kept.iter().any(|it| it.name == name)
    }

    /// For a parameter whose name is never sent.
    fn rename_if_taken(&mut self, parameter: &mut Parameter, suffix: &str) {
        let mut name = parameter.name.clone();
        while self.has(&name) {
            name += suffix;
        }
        self.rename(parameter, name);
    }

    fn rename(&mut self, parameter: &mut Parameter, name: String) {
        if name != parameter.name {
            let change = format!("renamed to `{name}`: a parameter elsewhere has the same name");
            self.losses.detail(&parameter.place(self.action), change);
            parameter.schema.hints.vendor_name = Some(std::mem::replace(&mut parameter.name, name));
        }
    }

    /// The order of `required` is that of the constructor's arguments: the path's values come first.
    fn into_schema(mut self) -> Schema {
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
