//! A request that got no whole reply.

use std::error::Error;
use std::sync::Arc;
use std::{fmt, iter};

use crate::BoxError;

/// Why a request got no whole reply. Neither it nor its source shows a URL.
///
/// ```
/// use acs_client::transport::{TransportError, TransportErrorKind};
///
/// let error = TransportError::new(TransportErrorKind::Interrupted, "connection reset");
/// assert!(error.may_have_reached_service());
/// ```
#[derive(Clone, Debug)]
pub struct TransportError {
    kind: TransportErrorKind,
    source: Arc<dyn Error + Send + Sync>,
}

/// How far a request got. When in doubt, choose `Interrupted`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TransportErrorKind {
    /// No connection was made, so it is certain that nothing was sent.
    NoConnection,
    /// Nothing was sent, and trying again cannot help: a certificate is not trusted, say.
    Unusable,
    /// Time ran out, and the request may have been sent.
    TimedOut,
    /// The connection broke or the reply was not HTTP, and the request may have been sent.
    Interrupted,
    /// The request was sent, and the reply is past the limit on its size.
    ReplyTooLarge,
}

impl TransportError {
    /// An error caused by `source`.
    ///
    /// A URL holds a request's parameters. So if `source` shows one, only its text is kept, with the
    /// URL struck out.
    pub fn new(kind: TransportErrorKind, source: impl Into<BoxError>) -> Self {
        let source = without_urls(source.into()).into();
        Self { kind, source }
    }

    /// How far the request got.
    pub fn kind(&self) -> TransportErrorKind {
        self.kind
    }

    /// False only if it is certain that the request was never sent.
    pub fn may_have_reached_service(&self) -> bool {
        use TransportErrorKind::{NoConnection, Unusable};
        !matches!(self.kind, NoConnection | Unusable)
    }
}

fn without_urls(error: BoxError) -> BoxError {
    let causes = || iter::successors(Some(&*error as &dyn Error), |&cause| cause.source());
    if !causes().any(|cause| holds_url(&format!("{cause} {cause:?}"))) {
        return error;
    }
    let messages: Vec<_> = causes().map(ToString::to_string).collect();
    let text = messages.join(": ");
    let words = text.split(' ');
    let struck = words.map(|word| if holds_url(word) { "<url>" } else { word });
    struck.collect::<Vec<_>>().join(" ").into()
}

/// Some libraries show only a URL's path and query.
fn holds_url(text: &str) -> bool {
    let has_query = |word: &str| {
        word.split_once('?')
            .is_some_and(|(_, query)| query.contains('='))
    };
    text.contains("://") || text.split(' ').any(has_query)
}

impl fmt::Display for TransportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.kind {
            TransportErrorKind::NoConnection => "could not connect",
            TransportErrorKind::Unusable => "could not send the request",
            TransportErrorKind::TimedOut => "timed out before the whole reply came",
            TransportErrorKind::Interrupted => "the connection failed before the whole reply came",
            TransportErrorKind::ReplyTooLarge => "the reply is too large",
        })
    }
}

impl Error for TransportError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&*self.source)
    }
}
