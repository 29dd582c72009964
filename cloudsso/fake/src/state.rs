//! Everything that the service remembers.

use std::collections::HashMap;

use cloudsso_types::types::{AccessConfigurationId, DirectoryId, DirectoryName, GroupId, UserId};
use cloudsso_types::{ErrorCode, Timestamp};

use crate::errors::{Reply, error, not_found};
use crate::operations::{
    AssignmentRow, ConfigurationRow, GroupRow, MemberRow, ProvisioningRow, Saml, Scim, Settings,
    Tasks, UserRow,
};
use crate::table::Table;
use crate::world::World;

pub(crate) struct State {
    pub world: World,
    pub is_enabled: bool,
    /// A management account has at most one.
    pub directory: Option<DirectoryState>,
}

impl State {
    pub fn new(world: World) -> Self {
        Self {
            world,
            is_enabled: true,
            directory: None,
        }
    }

    pub fn require_enabled(&self) -> Reply<()> {
        if self.is_enabled {
            return Ok(());
        }
        let message = "CloudSSO is disabled. Call EnableService first.";
        Err(error(ErrorCode::InvalidServiceStatus, message))
    }

    /// The directory, and the world for a call that needs an id, the time or a quota.
    pub fn open(&mut self, id: &DirectoryId) -> Reply<(&mut DirectoryState, &mut World)> {
        self.require_enabled()?;
        match &mut self.directory {
            Some(directory) if directory.id == *id => Ok((directory, &mut self.world)),
            _ => Err(not_found(
                ErrorCode::EntityNotExistsDirectory,
                "directory",
                id,
            )),
        }
    }

    pub fn directory(&mut self, id: &DirectoryId) -> Reply<&mut DirectoryState> {
        Ok(self.open(id)?.0)
    }
}

#[derive(Clone)]
pub(crate) struct Times {
    pub created: Timestamp,
    pub updated: Timestamp,
}

impl Times {
    pub fn new(now: Timestamp) -> Self {
        Self {
            created: now.clone(),
            updated: now,
        }
    }
}

pub(crate) struct DirectoryState {
    pub id: DirectoryId,
    pub name: DirectoryName,
    pub times: Times,
    pub users: Table<UserRow>,
    /// By the address in lower case.
    pub users_by_email: HashMap<String, UserId>,
    pub users_by_external_id: HashMap<String, UserId>,
    pub groups: Table<GroupRow>,
    pub members: Table<MemberRow>,
    pub configurations: Table<ConfigurationRow>,
    pub provisionings: Table<ProvisioningRow>,
    pub assignments: Table<AssignmentRow>,
    pub tasks: Tasks,
    pub saml: Saml,
    pub scim: Scim,
    pub settings: Settings,
}

impl DirectoryState {
    pub fn new(id: DirectoryId, name: DirectoryName, world: &World) -> Self {
        Self {
            id,
            name,
            times: Times::new(world.now()),
            users: Table::default(),
            users_by_email: HashMap::new(),
            users_by_external_id: HashMap::new(),
            groups: Table::default(),
            members: Table::default(),
            configurations: Table::default(),
            provisionings: Table::default(),
            assignments: Table::default(),
            tasks: Tasks::default(),
            saml: Saml::default(),
            scim: Scim::default(),
            settings: Settings::default(),
        }
    }

    pub fn user(&self, id: &UserId) -> Reply<&UserRow> {
        let user = self.users.get(id);
        user.ok_or_else(|| not_found(ErrorCode::EntityNotExistsUser, "user", id))
    }

    pub fn group(&self, id: &GroupId) -> Reply<&GroupRow> {
        let group = self.groups.get(id);
        group.ok_or_else(|| not_found(ErrorCode::EntityNotExistsGroup, "group", id))
    }

    pub fn configuration(&self, id: &AccessConfigurationId) -> Reply<&ConfigurationRow> {
        let code = ErrorCode::EntityNotExistsAccessConfiguration;
        let configuration = self.configurations.get(id);
        configuration.ok_or_else(|| not_found(code, "access configuration", id))
    }
}
