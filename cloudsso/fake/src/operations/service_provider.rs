//! What an identity provider must be told about the directory.

use cloudsso_types::Base64;
use cloudsso_types::operations::*;
use cloudsso_types::types::{AuthnSignAlgo, CertificateType, SamlServiceProvider};

use crate::errors::Result;
use crate::fields::build;
use crate::handlers::Handlers;
use crate::state::State;

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(get);
}

fn get(
    state: &mut State,
    request: &GetDirectorySamlServiceProviderInfoRequest,
) -> Result<GetDirectorySamlServiceProviderInfoResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    // A reserved domain, so that nothing which follows these addresses reaches the live service.
    let base = format!("https://signin-{}.cloudsso.invalid/saml", world.region);
    let entity_id = format!("{base}/sp/{}", directory.id);
    let acs_url = format!("{base}/acs/{}", directory.id);
    let provider = build!(SamlServiceProvider {
        directory_id: directory.id.clone(),
        encoded_metadata_document: Base64::encode(metadata(&entity_id, &acs_url)),
        entity_id: entity_id,
        acs_url: acs_url,
        authn_sign_algo: AuthnSignAlgo::RsaSha256,
        certificate_type: CertificateType::SelfSigned,
        support_encrypted_assertion: false,
    });
    Ok(build!(GetDirectorySamlServiceProviderInfoResponse {
        saml_service_provider: provider
    }))
}

/// Neither address needs escaping: the id is our own, and the builder has checked the region.
fn metadata(entity_id: &str, acs_url: &str) -> String {
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" entityID="{entity_id}">
  <SPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol">
    <AssertionConsumerService index="0" Location="{acs_url}"
        Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST"/>
  </SPSSODescriptor>
</EntityDescriptor>
"#
    )
}
