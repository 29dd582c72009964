//! An operation's parameters, as the one struct of its request.

mod encoding;
mod parameters;
mod path;

use self::parameters::{Parameter, Parameters};
use super::api::Api;
use super::lenient::{flag, text};
use super::schema::SchemaReader;
use crate::import::draft::{Dialect, Schema};
use crate::import::first_release::precedence;
use crate::model::{Location, Method};
use crate::read::Json;

/// Returns the path of a REST call too. The error is why the operation cannot be carried.
pub(super) fn read(
    api: &Api<'_>,
    method: Method,
    reader: &mut SchemaReader<'_>,
) -> Result<(Option<String>, Schema), String> {
    let declared = declared(api, method, reader)?;
    let (in_path, mut others): (Vec<_>, Vec<_>) =
        (declared.into_iter()).partition(|it| it.schema.location == Location::Path);
    let mut parameters = Parameters {
        action: api.action,
        kept: Vec::new(),
        losses: reader.losses,
    };
    others.sort_by_key(|it| precedence(api.dialect, &it.schema, it.is_required));
    for parameter in others {
        parameters.add(parameter)?;
    }

    let written = text(api.json, "path").unwrap_or("/");
    let path =
        (api.dialect == Dialect::Rest).then(|| path::fill(written, in_path, &mut parameters));
    if path.is_none() && written != "/" {
        let loss = format!("dropped the path `{written}`: RPC calls go to `/`");
        parameters.losses.detail(api.action, loss);
    }
    Ok((path, parameters.into_schema()))
}

/// The vendor's parameters that a spec can state.
fn declared(
    api: &Api<'_>,
    method: Method,
    reader: &mut SchemaReader<'_>,
) -> Result<Vec<Parameter>, String> {
    let mut parameters = Vec::new();
    for entry in api.parameters() {
        let vendor = entry.get("schema").unwrap_or(entry);
        let is_required = flag(vendor, "required") || flag(entry, "required");
        let is_body = text(entry, "in") == Some("body");
        let Some(name) = text(entry, "name").or(is_body.then_some("body")) else {
            if is_required || api.dialect == Dialect::Rpc {
                return Err("a parameter has no name".into());
            }
            let loss = "dropped a parameter: it has no name";
            reader.losses.detail(api.action, loss);
            continue;
        };
        let place = format!("{}.request.{name}", api.action);
        let mut schema = reader.schema(vendor, &place, 1);
        schema.doc_required = !is_required && (schema.doc_required || flag(entry, "docRequired"));
        let example = entry.get("schema").and_then(|schema| schema.get("example"));
        schema.hints.numeric_example = example.and_then(Json::as_i64);
        let mut parameter = Parameter {
            name: name.to_owned(),
            schema,
            is_required,
        };
        let losses = &mut *reader.losses;
        if encoding::is_set_by_the_runtime(entry, name, api) {
            let loss = "dropped the parameter: the runtime sets this header itself";
            losses.detail(&place, loss);
            continue;
        }
        let report = |change: &str| losses.detail(&place, change);
        match encoding::settle(&mut parameter, entry, api, method, report) {
            Ok(()) => parameters.push(parameter),
            Err(reason) => parameter.give_up(api.action, &reason, losses)?,
        }
    }
    Ok(parameters)
}
