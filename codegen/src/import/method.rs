//! Which HTTP method an operation is sent with, and whether it only reads.

use heck::ToSnakeCase;
use serde::{Serialize, Serializer};

use super::operation::Source;
use super::product::Style;
use super::{Losses, list, text};
use crate::model::Method;
use crate::read::Json;

const READ_VERBS: [&str; 4] = ["describe", "get", "list", "query"];
/// These may also start some work, so they need both a GET and the vendor's word.
const WEAKER_VERBS: [&str; 4] = ["check", "count", "search", "validate"];

impl Serialize for Method {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl Method {
    fn named(name: &str) -> Option<Self> {
        let mut methods = Self::ALL.into_iter();
        methods.find(|method| method.name().eq_ignore_ascii_case(name.trim()))
    }

    pub(super) fn is_default(&self) -> bool {
        *self == Self::Post
    }

    pub(super) fn takes_a_body(self) -> bool {
        !matches!(self, Self::Get | Self::Head)
    }
}

/// POST wherever it is listed, as in the official SDKs. The error is why no method will do.
pub(super) fn choose(source: &Source<'_>, losses: &mut Losses) -> Result<Method, String> {
    let names = Vec::from_iter(list(source.api, "methods").iter().filter_map(Json::as_str));
    let listed = Vec::from_iter(names.iter().copied().filter_map(Method::named));
    if names.is_empty() || listed.contains(&Method::Post) {
        return Ok(Method::Post);
    }
    if source.style != Style::Rest && listed.contains(&Method::Get) {
        // The method of an RPC call does not say what it does, so another one is safe.
        if source.has_parameter_in("formData") {
            let loss = "sent as POST: it lists only GET, but has form parameters";
            losses.detail(source.action, loss);
            return Ok(Method::Post);
        }
        if source.style == Style::Pathless && source.has_parameter_in("body") {
            losses.detail(
                source.action,
                "sent as POST: it lists only GET, but has a body",
            );
            return Ok(Method::Post);
        }
        return Ok(Method::Get);
    }
    let has_body = source.has_parameter_in("body") || source.has_parameter_in("formData");
    let fitting = listed.iter().find(|it| !has_body || it.takes_a_body());
    let method = fitting.or(listed.first()).copied();
    method.ok_or_else(|| format!("its method `{}` is not one that a spec can state", names[0]))
}

/// A read may be sent twice. The vendor calls many writes `read`, and some GETs start or stop a job,
/// so the action must agree.
pub(super) fn is_read(source: &Source<'_>, method: Method) -> bool {
    let says_read = text(source.api, "operationType") == Some("read");
    let opens_with = |verbs: &[&str]| verbs.iter().any(|verb| has_verb(source.action, verb));
    match (source.style, method) {
        (Style::Rest, Method::Get | Method::Head) => {
            opens_with(&READ_VERBS) || says_read && opens_with(&WEAKER_VERBS)
        }
        (_, Method::Put | Method::Patch | Method::Delete) => false,
        _ => says_read && opens_with(&READ_VERBS),
    }
}

/// Whether the first word of `action` is `verb`, in whatever case the action is written.
pub(super) fn has_verb(action: &str, verb: &str) -> bool {
    let words = action.to_snake_case();
    let rest = words.strip_prefix(verb);
    rest.is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
}
