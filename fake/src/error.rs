//! The errors that a fake answers with.

use std::time::Duration;
use std::{error, fmt};

use acs_runtime::http::serving::{Mistake, MistakeKind};
use http::StatusCode;
use http::header::{CONTENT_TYPE, HeaderValue};
use serde_json::{Value, json};

use crate::Reply;

/// An error as the service sends it. A handler returns one to refuse a call.
///
/// ```
/// let error = acs_fake::ServiceError::new(409, "EntityAlreadyExists.Group", "The name is taken.");
/// assert_eq!(error.to_string(), "EntityAlreadyExists.Group (HTTP 409): The name is taken.");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ServiceError {
    status: StatusCode,
    code: String,
    message: String,
    retry_after: Option<Duration>,
    access_denied_detail: Option<Box<Value>>,
}

impl ServiceError {
    /// An error with an HTTP status, and a code that is text or a product's `ErrorCode`.
    ///
    /// The status may be 200, as with some products. The body then has `"Success": false` beside
    /// `Code` and `Message`. If a product reports a failure by other fields, return a response with
    /// those set.
    ///
    /// # Panics
    ///
    /// If `status` is not from 200 to 599.
    #[track_caller]
    pub fn new(status: u16, code: impl AsRef<str>, message: impl Into<String>) -> Self {
        Self {
            status: final_status(status),
            code: code.as_ref().to_owned(),
            message: message.into(),
            retry_after: None,
            access_denied_detail: None,
        }
    }

    /// Sets the HTTP status.
    ///
    /// # Panics
    ///
    /// If `status` is not from 200 to 599.
    #[must_use]
    #[track_caller]
    pub fn with_status(mut self, status: u16) -> Self {
        self.status = final_status(status);
        self
    }

    /// Asks the caller to wait. Clients take such an error for throttling, whatever its code.
    #[must_use]
    pub fn with_retry_after(mut self, wait: Duration) -> Self {
        self.retry_after = Some(wait);
        self
    }

    /// The HTTP status.
    pub fn status(&self) -> u16 {
        self.status.as_u16()
    }

    /// The error code.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// The message.
    pub fn message(&self) -> &str {
        &self.message
    }

    pub(crate) fn with_access_denied_detail(mut self, detail: Value) -> Self {
        self.access_denied_detail = Some(Box::new(detail));
        self
    }

    pub(crate) fn internal(message: String) -> Self {
        Self::new(500, "InternalError", message)
    }

    pub(crate) fn no_such_api(message: String) -> Self {
        Self::new(404, "InvalidAction.NotFound", message)
    }

    pub(crate) fn malformed(message: impl Into<String>) -> Self {
        Self::new(400, "InvalidParameter", message)
    }

    pub(crate) fn of_mistake(mistake: Mistake) -> Self {
        let code = match (mistake.kind, mistake.parameter) {
            (MistakeKind::Unknown, _) => "UnsupportedParameter".to_owned(),
            (MistakeKind::Missing, name) => format!("Missing{}", name.unwrap_or("Parameter")),
            (MistakeKind::Length, Some(name)) => format!("InvalidParameter.{name}.Length"),
            (MistakeKind::Invalid, Some(name)) => format!("InvalidParameter.{name}"),
            (MistakeKind::Length | MistakeKind::Invalid, None) => "InvalidParameter".to_owned(),
        };
        Self::new(400, code, mistake.message)
    }

    pub(crate) fn into_reply(self, request_id: &str) -> Reply {
        let mut body = json!({
            "RequestId": request_id,
            "HostId": "acs-fake",
            "Code": self.code,
            "Message": self.message,
        });
        if let Some(detail) = self.access_denied_detail {
            body["AccessDeniedDetail"] = *detail;
        }
        if self.status.is_success() {
            body["Success"] = false.into();
        }
        let mut reply = Reply::new(body.to_string().into_bytes());
        *reply.status_mut() = self.status;
        let headers = reply.headers_mut();
        let content_type = HeaderValue::from_static("application/json;charset=utf-8");
        headers.insert(CONTENT_TYPE, content_type);
        if let Some(wait) = self.retry_after {
            let millis = u64::try_from(wait.as_millis()).unwrap_or(u64::MAX);
            headers.insert("x-acs-retry-after", millis.into());
        }
        reply
    }
}

#[track_caller]
fn final_status(status: u16) -> StatusCode {
    match StatusCode::from_u16(status) {
        Ok(valid) if (200..600).contains(&status) => valid,
        _ => panic!("an error's HTTP status must be from 200 to 599, not {status}"),
    }
}

impl fmt::Display for ServiceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} (HTTP {}): {}",
            self.code,
            self.status(),
            self.message
        )
    }
}

impl error::Error for ServiceError {}
