//! Which HTTP method an operation is sent with.

use super::api::Api;
use super::lenient::list;
use crate::import::draft::Dialect;
use crate::import::report::Losses;
use crate::model::Method;
use crate::read::Json;

/// POST wherever it is listed, as in the official SDKs. The error is why no method will do.
pub(super) fn choose(api: &Api<'_>, losses: &mut Losses) -> Result<Method, String> {
    let names = Vec::from_iter(list(api.json, "methods").iter().filter_map(Json::as_str));
    let listed = Vec::from_iter(names.iter().copied().filter_map(named));
    if names.is_empty() || listed.contains(&Method::Post) {
        return Ok(Method::Post);
    }
    let has_form = api.parameter_in("formData").is_some();
    let has_body = api.parameter_in("body").is_some();
    if api.dialect != Dialect::Rest && listed.contains(&Method::Get) {
        // The method of an RPC call does not say what it does, so another one is safe.
        let content = if has_form {
            "form parameters"
        } else if has_body && api.dialect == Dialect::Pathless {
            "a body"
        } else {
            return Ok(Method::Get);
        };
        let loss = format!("sent as POST: it lists only GET, but has {content}");
        losses.detail(api.action, loss);
        return Ok(Method::Post);
    }
    let fitting = (listed.iter()).find(|&&method| takes_a_body(method) || !(has_body || has_form));
    let method = fitting.or(listed.first()).copied();
    method.ok_or_else(|| format!("its method `{}` is not one that a spec can state", names[0]))
}

pub(super) fn takes_a_body(method: Method) -> bool {
    !matches!(method, Method::Get | Method::Head)
}

fn named(name: &str) -> Option<Method> {
    let mut methods = Method::ALL.into_iter();
    methods.find(|method| method.name().eq_ignore_ascii_case(name.trim()))
}
