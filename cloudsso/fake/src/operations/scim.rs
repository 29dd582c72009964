//! SCIM, the protocol by which an identity provider sends its users and groups.

use cloudsso_types::operations::*;
use cloudsso_types::types::{
    CredentialId, CredentialStatus, ScimServerCredential, ScimSynchronizationStatus,
};
use cloudsso_types::{ErrorCode, Secret};

use crate::errors::{Result, not_found, refuse_if};
use crate::fields::{build, number, update};
use crate::handlers::Handlers;
use crate::state::{Scim, State};

const MOST_CREDENTIALS: usize = 2;
const CREDENTIAL_LIFE_HOURS: i64 = 365 * 24;

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(get_status);
    handlers.add(set_status);
    handlers.add(create_credential);
    handlers.add(list_credentials);
    handlers.add(change_credential);
    handlers.add(delete_credential);
}

impl Scim {
    fn index_of(&self, id: &CredentialId) -> Result<usize> {
        let mut credentials = self.credentials.iter();
        let index = credentials.position(|one| one.credential_id.as_ref() == Some(id));
        index.ok_or_else(|| not_found(ErrorCode::EntityNotExistsScimCredential, "credential", id))
    }
}

fn get_status(
    state: &mut State,
    request: &GetScimSynchronizationStatusRequest,
) -> Result<GetScimSynchronizationStatusResponse> {
    let status = if state.directory(&request.directory_id)?.scim.is_enabled {
        ScimSynchronizationStatus::Enabled
    } else {
        ScimSynchronizationStatus::Disabled
    };
    Ok(build!(GetScimSynchronizationStatusResponse {
        scim_synchronization_status: status
    }))
}

fn set_status(
    state: &mut State,
    request: &SetScimSynchronizationStatusRequest,
) -> Result<SetScimSynchronizationStatusResponse> {
    let scim = &mut state.directory(&request.directory_id)?.scim;
    if let Some(status) = &request.scim_synchronization_status {
        scim.is_enabled = *status == ScimSynchronizationStatus::Enabled;
    }
    Ok(Default::default())
}

fn create_credential(
    state: &mut State,
    request: &CreateScimServerCredentialRequest,
) -> Result<CreateScimServerCredentialResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    refuse_if(
        directory.scim.credentials.len() >= MOST_CREDENTIALS,
        "LimitExceeded.SCIMCredential",
        format_args!("A directory can have only {MOST_CREDENTIALS} SCIM credentials."),
    )?;
    let mut credential = build!(ScimServerCredential {
        directory_id: directory.id.clone(),
        credential_id: CredentialId::new_unchecked(world.new_id("scimcred-")),
        credential_type: String::from("BearerToken"),
        status: CredentialStatus::Enabled,
        create_time: world.now(),
        expire_time: world.hours_from_now(CREDENTIAL_LIFE_HOURS),
    });
    directory.scim.credentials.push(credential.clone());
    credential.credential_secret = Some(Secret::from(world.random_text(40)));
    Ok(build!(CreateScimServerCredentialResponse {
        scim_server_credential: credential
    }))
}

fn list_credentials(
    state: &mut State,
    request: &ListScimServerCredentialsRequest,
) -> Result<ListScimServerCredentialsResponse> {
    let scim = &state.directory(&request.directory_id)?.scim;
    Ok(build!(ListScimServerCredentialsResponse {
        total_counts: number(scim.credentials.len()),
        scim_server_credentials: scim.credentials.clone(),
    }))
}

fn change_credential(
    state: &mut State,
    request: &UpdateScimServerCredentialStatusRequest,
) -> Result<UpdateScimServerCredentialStatusResponse> {
    let scim = &mut state.directory(&request.directory_id)?.scim;
    let index = scim.index_of(&request.credential_id)?;
    let credential = &mut scim.credentials[index];
    update(&mut credential.status, &request.new_status);
    Ok(build!(UpdateScimServerCredentialStatusResponse {
        scim_server_credential: credential.clone()
    }))
}

fn delete_credential(
    state: &mut State,
    request: &DeleteScimServerCredentialRequest,
) -> Result<DeleteScimServerCredentialResponse> {
    let scim = &mut state.directory(&request.directory_id)?.scim;
    scim.credentials
        .remove(scim.index_of(&request.credential_id)?);
    Ok(Default::default())
}
