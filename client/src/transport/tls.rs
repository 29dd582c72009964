//! Whom to trust.

use std::error::Error;
use std::io;

use rustls::RootCertStore;
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;

use super::{TransportError, TransportErrorKind};

/// The system's roots and `extra`, or an error if there is none. This reads files.
pub(super) fn roots(
    extra: &[CertificateDer<'static>],
) -> Result<Vec<CertificateDer<'static>>, TransportError> {
    // A system's store often holds a few that cannot be read, and the rest still serve.
    let mut roots = rustls_native_certs::load_native_certs().certs;
    roots.retain(is_usable);
    roots.extend_from_slice(extra);
    if roots.is_empty() {
        let cause = "this machine has no root certificates: install its package ca-certificates, \
                     set SSL_CERT_FILE, or give `Settings::root_certificates` some";
        return Err(TransportError::new(TransportErrorKind::Unusable, cause));
    }
    Ok(roots)
}

pub(super) fn read_roots(pem: &[u8]) -> Result<Vec<CertificateDer<'static>>, TransportError> {
    let pem = pem.strip_prefix("\u{feff}".as_bytes()).unwrap_or(pem);
    let cause = match CertificateDer::pem_slice_iter(pem).collect::<Result<Vec<_>, _>>() {
        Ok(roots) if roots.is_empty() => "the root certificates hold no BEGIN CERTIFICATE line",
        Ok(roots) if roots.iter().all(is_usable) => return Ok(roots),
        _ => "one of the root certificates is damaged",
    };
    Err(TransportError::new(TransportErrorKind::Unusable, cause))
}

fn is_usable(root: &CertificateDer<'_>) -> bool {
    RootCertStore::empty().add(root.clone()).is_ok()
}

/// The kind of an error that came while connecting.
pub(super) fn kind_of_connect_error(error: &(dyn Error + 'static)) -> TransportErrorKind {
    if let Some(rustls::Error::InvalidCertificate(_)) = error.downcast_ref() {
        return TransportErrorKind::Unusable;
    }
    // The `source` of an I/O error skips the error that it wraps.
    let cause = match error.downcast_ref::<io::Error>() {
        Some(error) => error.get_ref().map(|inner| inner as &dyn Error),
        None => error.source(),
    };
    cause.map_or(TransportErrorKind::NoConnection, kind_of_connect_error)
}
