//! Reads a reply that is not the response as an error, with no secret in it.

use serde::de::{DeserializeOwned, IgnoredAny};

use super::document::Document;
use super::error::{AccessDeniedDetail, Details, ResponseError};
use super::meaning::Meaning;
use super::received::Reply;
use super::redact::Redactor;
use super::wait;
use crate::http::Credentials;
use crate::operation::{SuccessRule, Verdict};
use crate::{DecodeError, Params, Service, from_json};

const REQUEST_ID_HEADERS: [&str; 2] = ["x-acs-request-id", "x-fc-request-id"];

/// What reading an error needs to know of the request.
pub(in crate::http) struct Context<'a> {
    pub service: &'a Service,
    pub params: &'a Params,
    pub credentials: Option<&'a Credentials>,
    pub response_holds_secrets: bool,
    pub success_rule: Option<SuccessRule<'static>>,
}

impl Reply<'_> {
    /// The error that this stands for, given what `decode` said.
    pub(in crate::http) fn error(
        self,
        undecodable: Option<DecodeError>,
        context: &Context<'_>,
    ) -> ResponseError<String> {
        let mut document = Document::read(self.body);
        let request_id = document.scalar_text("RequestId");
        let in_header = || REQUEST_ID_HEADERS.iter().find_map(|name| self.header(name));
        let request_id = request_id.as_deref().or_else(in_header);
        let redactor = Redactor::new(
            context.params,
            context.credentials,
            context.response_holds_secrets,
        );
        let request_id = request_id.map(|id| redactor.name(id));
        let verdict = document.verdict(context.success_rule);
        // The `Code` of a garbled success must not make it look refused.
        if undecodable.is_some() && matches!(verdict, Verdict::Success | Verdict::Silent) {
            document = Document::default();
        }

        let rule = context.success_rule.unwrap_or_default();
        let code = rule.code.and_then(|key| document.scalar_text(key));
        let code = code.or_else(|| document.scalar_text("Code"));
        // Some products give the real status as the code, and may name the error beside it.
        let status = code.as_deref().and_then(|code| code.parse().ok());
        let code = match document.scalar_text("ErrorCode") {
            Some(named) if code.is_none() || status.and(rule.code).is_some() => Some(named),
            _ => code,
        };
        let meaning = Meaning::of(self, status, code.as_deref(), context.service);
        let code = code.map(|code| redactor.name(&code));
        let prose = |key| Some(redactor.message(&document.text(key)?));
        let details = Details {
            status: self.status,
            message: rule
                .message
                .and_then(prose)
                .or_else(|| prose("Message"))
                .or_else(|| prose("ErrorMessage"))
                .unwrap_or_else(|| self.describe_body(undecodable, &redactor)),
            request_id,
            recommend: prose("Recommend"),
            access_denied: access_denied(&document, &redactor),
            retry_after: wait::asked_for(self).filter(|_| meaning.is_retryable()),
            meaning,
            verdict,
        };
        ResponseError {
            code,
            details: Box::new(details),
        }
    }

    /// Stands in for the message of a reply that has none.
    fn describe_body(self, undecodable: Option<DecodeError>, redactor: &Redactor<'_>) -> String {
        let excerpt = redactor.excerpt(String::from_utf8_lossy(self.body).trim());
        // JSON of the wrong shape is best explained by the field at fault.
        match undecodable.filter(|_| from_json::<IgnoredAny>(self.body).is_ok()) {
            Some(cause) => {
                let cause = redactor.prose(&cause.to_string());
                format!("{cause}; the body starts: {excerpt}")
            }
            None => excerpt,
        }
    }
}

impl<Code: DeserializeOwned> ResponseError<Code> {
    /// Reads any reply as an error. For tests: it knows no secrets to strike.
    pub fn from_reply(service: &Service, reply: &http::Response<impl AsRef<[u8]>>) -> Self {
        let context = Context {
            service,
            params: &Params::default(),
            credentials: None,
            response_holds_secrets: false,
            success_rule: None,
        };
        Reply::of(reply).error(None, &context).with_typed_code()
    }
}

fn access_denied(document: &Document, redactor: &Redactor<'_>) -> Option<AccessDeniedDetail> {
    const KEY: &str = "AccessDeniedDetail";
    let text = document.text(KEY)?;
    let parts = Document::read(text.as_bytes());
    let part = |key| redactor.label(&parts.text(key)?);
    Some(AccessDeniedDetail {
        auth_action: part("AuthAction"),
        auth_principal_type: part("AuthPrincipalType"),
        auth_principal_display_name: part("AuthPrincipalDisplayName"),
        auth_principal_owner_id: part("AuthPrincipalOwnerId"),
        policy_type: part("PolicyType"),
        no_permission_type: part("NoPermissionType"),
        encoded_diagnostic_message: part("EncodedDiagnosticMessage"),
        text: redactor.prose(&text),
    })
}
