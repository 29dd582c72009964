//! A directory's settings for signing in.

use cloudsso_types::operations::*;
use cloudsso_types::types::{AttributePassingSetting, DirectoryId, LoginPreference};

use crate::errors::{Result, missing};
use crate::fields::{build, update};
use crate::handlers::Handlers;
use crate::state::{Settings, State};

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(get_login_preference);
    handlers.add(set_login_preference);
    handlers.add(get_attribute_passing);
    handlers.add(set_attribute_passing);
}

fn get_login_preference(
    state: &mut State,
    request: &GetLoginPreferenceRequest,
) -> Result<GetLoginPreferenceResponse> {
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
) -> Result<SetLoginPreferenceResponse> {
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
fn settings_of<'a>(state: &'a mut State, id: &Option<DirectoryId>) -> Result<&'a mut Settings> {
    let id = id.as_ref().ok_or_else(|| missing("DirectoryId"))?;
    Ok(&mut state.directory(id)?.settings)
}

fn get_attribute_passing(
    state: &mut State,
    request: &GetAttributePassingSettingRequest,
) -> Result<GetAttributePassingSettingResponse> {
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
) -> Result<UpdateAttributePassingSettingResponse> {
    let settings = settings_of(state, &request.directory_id)?;
    update(
        &mut settings.source_identity,
        &request.source_identity_passing,
    );
    Ok(Default::default())
}
