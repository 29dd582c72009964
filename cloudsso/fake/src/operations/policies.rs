//! The policies of an access configuration.

use cloudsso_types::ErrorCode;
use cloudsso_types::operations::*;
use cloudsso_types::types::{PermissionPolicy, PermissionPolicyType};

use super::listing::passes;
use crate::errors::{Result, check_quota, invalid, missing, not_found, refuse_if};
use crate::fields::{build, number};
use crate::handlers::Handlers;
use crate::state::{AttachedPolicy, ConfigurationRow, DirectoryState, State};

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(add);
    handlers.add(list);
    handlers.add(change_inline);
    handlers.add(remove);
}

impl AttachedPolicy {
    fn describe(&self) -> PermissionPolicy {
        build!(PermissionPolicy {
            permission_policy_type: self.kind.clone(),
            permission_policy_name: self.name.clone(),
            permission_policy_document: self.document.clone(),
            add_time: self.added.clone(),
        })
    }
}

fn index_of(
    configuration: &ConfigurationRow,
    kind: &PermissionPolicyType,
    name: &str,
) -> Result<usize> {
    let mut policies = configuration.policies.iter();
    let index = policies.position(|policy| policy.kind == *kind && policy.name == name);
    index.ok_or_else(|| not_found(ErrorCode::EntityNotExistsPermissionPolicy, "policy", name))
}

fn check_document(parameter: &str, document: &str) -> Result<()> {
    match document.parse::<acs_ram::Document>() {
        Ok(_) => Ok(()),
        Err(cause) => Err(invalid(
            parameter,
            format_args!("is no RAM policy: {cause}"),
        )),
    }
}

fn save(directory: &mut DirectoryState, configuration: ConfigurationRow) {
    let id = configuration.id.clone();
    directory.configurations.put(id.clone(), configuration);
    directory.require_reprovisioning(&id);
}

fn add(
    state: &mut State,
    request: &AddPermissionPolicyToAccessConfigurationRequest,
) -> Result<AddPermissionPolicyToAccessConfigurationResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let mut configuration = directory
        .configuration(&request.access_configuration_id)?
        .clone();
    let kind = &request.permission_policy_type;
    let name = &request.permission_policy_name;
    if name.is_empty() {
        return Err(missing("PermissionPolicyName"));
    }
    let is_inline = *kind == PermissionPolicyType::Inline;
    let document = request.inline_policy_document.clone().filter(|_| is_inline);
    if let Some(document) = &document {
        check_document("InlinePolicyDocument", document)?;
    }
    refuse_if(
        index_of(&configuration, kind, name).is_ok(),
        ErrorCode::EntityAlreadyExistsPermissionPolicyInAccessConfiguration,
        format_args!("The access configuration already has the policy {name}."),
    )?;
    let (quota, noun) = if is_inline {
        (world.quotas.inline_policies, "inline policy")
    } else {
        (world.quotas.system_policies, "system policy")
    };
    let same_kind = configuration
        .policies
        .iter()
        .filter(|policy| policy.kind == *kind);
    check_quota(
        same_kind.count(),
        quota,
        ErrorCode::LimitExceededPermissionPolicy,
        noun,
    )?;
    configuration.policies.push(AttachedPolicy {
        kind: kind.clone(),
        name: name.clone(),
        document,
        added: world.now(),
    });
    save(directory, configuration);
    Ok(Default::default())
}

fn list(
    state: &mut State,
    request: &ListPermissionPoliciesInAccessConfigurationRequest,
) -> Result<ListPermissionPoliciesInAccessConfigurationResponse> {
    let directory = state.directory(&request.directory_id)?;
    let configuration = directory.configuration(&request.access_configuration_id)?;
    let policies: Vec<_> = (configuration.policies.iter())
        .filter(|policy| passes(&request.permission_policy_type, &policy.kind))
        .map(AttachedPolicy::describe)
        .collect();
    Ok(build!(
        ListPermissionPoliciesInAccessConfigurationResponse {
            total_counts: number(policies.len()),
            permission_policies: policies,
        }
    ))
}

fn change_inline(
    state: &mut State,
    request: &UpdateInlinePolicyForAccessConfigurationRequest,
) -> Result<UpdateInlinePolicyForAccessConfigurationResponse> {
    let directory = state.directory(&request.directory_id)?;
    let mut configuration = directory
        .configuration(&request.access_configuration_id)?
        .clone();
    let index = index_of(
        &configuration,
        &PermissionPolicyType::Inline,
        &request.inline_policy_name,
    )?;
    if let Some(document) = &request.new_inline_policy_document {
        check_document("NewInlinePolicyDocument", document)?;
        configuration.policies[index].document = Some(document.clone());
        save(directory, configuration);
    }
    Ok(Default::default())
}

fn remove(
    state: &mut State,
    request: &RemovePermissionPolicyFromAccessConfigurationRequest,
) -> Result<RemovePermissionPolicyFromAccessConfigurationResponse> {
    let directory = state.directory(&request.directory_id)?;
    let mut configuration = directory
        .configuration(&request.access_configuration_id)?
        .clone();
    let name = request.permission_policy_name.as_deref();
    let name = name.ok_or_else(|| missing("PermissionPolicyName"))?;
    let index = index_of(&configuration, &request.permission_policy_type, name)?;
    configuration.policies.remove(index);
    save(directory, configuration);
    Ok(Default::default())
}
