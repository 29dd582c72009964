//! A program that makes one call, for the user to start from.

use super::dependencies::ClientKind;
use crate::model::{Field, Flavor, Kind, Model, Operation, Region, Type, TypeId};

/// Most products are served there.
const USUAL_REGION: &str = "cn-hangzhou";

/// A struct that requires itself has no value, and must not be followed for ever.
const MAX_DEPTH: usize = 16;

/// Calls the most harmless of the `operations`, and of those the one that takes least.
pub(super) fn program<'a>(
    model: &Model,
    module: &str,
    operations: impl Iterator<Item = &'a Operation>,
    kind: ClientKind,
) -> Option<String> {
    let operation = operations.min_by_key(|it| {
        let arguments = model.record(it.request).required().count();
        (model[it.request].notes.deprecated, !it.is_read, arguments)
    })?;
    let call = Call {
        model,
        module,
        region: region(model),
    };
    let request = call.named(operation.request, "", 0);
    let region = call.region;
    let warning = if operation.is_read {
        ""
    } else {
        "    // This is not known to be a read: it may change things, and cost money.\n"
    };
    let (client, function, wait) = match kind {
        ClientKind::Blocking => ("blocking::Client", "fn main", ""),
        ClientKind::Async => ("Client", "#[tokio::main]\nasync fn main", ".await"),
    };
    Some(format!(
        "\
#[rustfmt::skip]
mod {module};

{function}() -> Result<(), acs_client::BoxError> {{
    let client = acs_client::{client}::builder().region({region:?}).build()?;
{warning}    let request = {request};
    println!(\"{{:#?}}\", client.call(&request){wait}?);
    Ok(())
}}
"
    ))
}

fn region(model: &Model) -> &str {
    let hosted = model
        .service
        .regions
        .iter()
        .filter(|it| it.public.is_some());
    let ids = Vec::from_iter(hosted.map(|it| it.id.as_str()));
    match ids.first() {
        Some(first) if !ids.contains(&USUAL_REGION) && !ids.contains(&Region::ANY) => first,
        _ => USUAL_REGION,
    }
}

struct Call<'a> {
    model: &'a Model,
    module: &'a str,
    region: &'a str,
}

impl Call<'_> {
    /// What `new` takes for a field. A text is the field's name in brackets, which names no resource.
    fn argument(&self, field: &Field, depth: usize) -> String {
        let text = if field.is_region || field.wire == "RegionId" {
            self.region.to_owned()
        } else {
            format!("<{}>", field.wire)
        };
        let converted = |ty: &Type| match ty {
            Type::Text(Flavor::Plain | Flavor::Secret | Flavor::Bytes) => format!("{text:?}"),
            _ => self.value(ty, &text, depth),
        };
        match &field.ty {
            Type::List(item) if depth >= MAX_DEPTH / 4 && item.named_leaf().is_some() => {
                "[]".into()
            }
            Type::List(item) => format!("[{}]", converted(item)),
            ty => converted(ty),
        }
    }

    fn value(&self, ty: &Type, text: &str, depth: usize) -> String {
        match ty {
            Type::Bool => "false".into(),
            Type::Integer => "1".into(),
            Type::Number => "1.0".into(),
            Type::Text(Flavor::Plain | Flavor::Secret | Flavor::Bytes) => {
                format!("{text:?}.into()")
            }
            Type::Text(_) => format!("{text:?}.parse()?"),
            Type::Json | Type::List(_) | Type::Map(_) => "Default::default()".into(),
            Type::Named(id) => self.named(*id, text, depth + 1),
        }
    }

    fn named(&self, id: TypeId, text: &str, depth: usize) -> String {
        let path = format!("{}::{}", self.module, self.model[id].public_path());
        match &self.model[id].kind {
            _ if depth > MAX_DEPTH => "Default::default()".into(),
            Kind::Struct(record) => {
                let arguments = record.required().map(|field| self.argument(field, depth));
                format!("{path}::new({})", Vec::from_iter(arguments).join(", "))
            }
            Kind::Enum(variants) if !variants.is_empty() => format!("{path}::{}", variants[0].name),
            Kind::Enum(_) | Kind::Text { .. } => format!("{text:?}.parse()?"),
            Kind::Wrapper(inner) => format!("{path}({})", self.value(inner, text, depth)),
        }
    }
}
