//! SCIM, the protocol by which an identity provider sends its users and groups.

use cloudsso_types::operations::*;
use cloudsso_types::types::{
    CredentialId, CredentialStatus, ProvisionType, ScimServerCredential, ScimSynchronizationStatus,
};
use cloudsso_types::{ErrorCode, Secret};

use super::Handlers;
use crate::errors::{Reply, not_found, refuse_if};
use crate::replies::{build, number, update};
use crate::state::State;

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

#[derive(Default)]
pub(crate) struct Scim {
    pub is_enabled: bool,
    /// Without their secrets, which only the reply to their creation holds.
    credentials: Vec<ScimServerCredential>,
}

impl Scim {
    pub fn credential_count(&self) -> usize {
        self.credentials.len()
    }

    /// While synchronization is on, what came through it belongs to the identity provider.
    pub fn check_editable(&self, provision_type: &ProvisionType) -> Reply<()> {
        refuse_if(
            self.is_enabled && *provision_type == ProvisionType::Synchronized,
            "OperationConflict.SCIMSynchronization",
            "A synchronized user or group cannot be changed while SCIM synchronization is enabled.",
        )
    }

    fn place_of(&self, id: &CredentialId) -> Reply<usize> {
        let mut credentials = self.credentials.iter();
        let place = credentials.position(|one| one.credential_id.as_ref() == Some(id));
        place.ok_or_else(|| not_found(ErrorCode::EntityNotExistsScimCredential, "credential", id))
    }
}

fn get_status(
    state: &mut State,
    request: &GetScimSynchronizationStatusRequest,
) -> Reply<GetScimSynchronizationStatusResponse> {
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
) -> Reply<SetScimSynchronizationStatusResponse> {
    let scim = &mut state.directory(&request.directory_id)?.scim;
    if let Some(status) = &request.scim_synchronization_status {
        scim.is_enabled = *status == ScimSynchronizationStatus::Enabled;
    }
    Ok(Default::default())
}

fn create_credential(
    state: &mut State,
    request: &CreateScimServerCredentialRequest,
) -> Reply<CreateScimServerCredentialResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    refuse_if(
        directory.scim.credential_count() >= MOST_CREDENTIALS,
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
) -> Reply<ListScimServerCredentialsResponse> {
    let scim = &state.directory(&request.directory_id)?.scim;
    Ok(build!(ListScimServerCredentialsResponse {
        total_counts: number(scim.credential_count()),
        scim_server_credentials: scim.credentials.clone(),
    }))
}

fn change_credential(
    state: &mut State,
    request: &UpdateScimServerCredentialStatusRequest,
) -> Reply<UpdateScimServerCredentialStatusResponse> {
    let scim = &mut state.directory(&request.directory_id)?.scim;
    let place = scim.place_of(&request.credential_id)?;
    let credential = &mut scim.credentials[place];
    update(&mut credential.status, &request.new_status);
    Ok(build!(UpdateScimServerCredentialStatusResponse {
        scim_server_credential: credential.clone()
    }))
}

fn delete_credential(
    state: &mut State,
    request: &DeleteScimServerCredentialRequest,
) -> Reply<DeleteScimServerCredentialResponse> {
    let scim = &mut state.directory(&request.directory_id)?.scim;
    scim.credentials
        .remove(scim.place_of(&request.credential_id)?);
    Ok(Default::default())
}
