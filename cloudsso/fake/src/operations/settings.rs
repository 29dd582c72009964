//! A directory's settings, and the operations on those for signing in.

use cloudsso_types::operations::*;
use cloudsso_types::types::{
    AttributePassingSetting, DirectoryId, LoginPreference, SourceIdentityPassing,
};

use super::Handlers;
use super::mfa::MfaSettings;
use super::passwords::PasswordRules;
use crate::errors::{Reply, missing};
use crate::replies::{build, update};
use crate::state::State;

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(get_login_preference);
    handlers.add(set_login_preference);
    handlers.add(get_attribute_passing);
    handlers.add(set_attribute_passing);
}

pub(crate) struct Settings {
    pub mfa: MfaSettings,
    pub passwords: PasswordRules,
    network_masks: String,
    allows_credentials: bool,
    source_identity: SourceIdentityPassing,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            mfa: MfaSettings::default(),
            passwords: PasswordRules::default(),
            network_masks: String::new(),
            allows_credentials: false,
            source_identity: SourceIdentityPassing::Disabled,
        }
    }
}

fn get_login_preference(
    state: &mut State,
    request: &GetLoginPreferenceRequest,
) -> Reply<GetLoginPreferenceResponse> {
    let settings = &state.directory(&request.directory_id)?.settings;
    let preference = build!(LoginPreference {
        login_network_masks: settings.network_masks.clone(),
        allow_user_to_get_credentials: settings.allows_credentials,
    });
    Ok(build!(GetLoginPreferenceResponse {
        login_preference: preference
    }))
}

fn set_login_preference(
    state: &mut State,
    request: &SetLoginPreferenceRequest,
) -> Reply<SetLoginPreferenceResponse> {
    let settings = &mut state.directory(&request.directory_id)?.settings;
    update(
        &mut settings.allows_credentials,
        &request.allow_user_to_get_credentials,
    );
    update(&mut settings.network_masks, &request.login_network_masks);
    if settings.network_masks == ";" {
        settings.network_masks.clear();
    }
    Ok(Default::default())
}

/// The vendor publishes no required flags for the two operations on attribute passing.
fn settings_of<'a>(state: &'a mut State, id: &Option<DirectoryId>) -> Reply<&'a mut Settings> {
    let id = id.as_ref().ok_or_else(|| missing("DirectoryId"))?;
    Ok(&mut state.directory(id)?.settings)
}

fn get_attribute_passing(
    state: &mut State,
    request: &GetAttributePassingSettingRequest,
) -> Reply<GetAttributePassingSettingResponse> {
    let settings = settings_of(state, &request.directory_id)?;
    let setting = build!(AttributePassingSetting {
        source_identity_passing: settings.source_identity.clone()
    });
    Ok(build!(GetAttributePassingSettingResponse {
        attribute_passing_setting: setting
    }))
}

fn set_attribute_passing(
    state: &mut State,
    request: &UpdateAttributePassingSettingRequest,
) -> Reply<UpdateAttributePassingSettingResponse> {
    let settings = settings_of(state, &request.directory_id)?;
    update(
        &mut settings.source_identity,
        &request.source_identity_passing,
    );
    Ok(Default::default())
}
