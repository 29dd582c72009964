//! A directory, and the listings that several jobs need.

use std::collections::BTreeMap;

use acs_client::blocking::Client;
use cloudsso_fake::CloudSso;
use cloudsso_types::MissingField;
use cloudsso_types::operations::{
    ListAccessConfigurationsRequest, ListGroupMembersRequest, ListGroupsRequest, ListUsersRequest,
};
use cloudsso_types::types::{
    AccessConfiguration, DirectoryId, Group, GroupId, GroupMember, User, UserId,
};

use crate::Result;

/// A client, and the directory to use it on.
pub struct Connection {
    /// It signs with the key of the environment or the profile, or with the demo's.
    pub client: Client,
    /// The directory's id.
    pub directory: DirectoryId,
    /// The fake serves until it is dropped.
    pub(crate) _demo: Option<CloudSso>,
}

impl Connection {
    /// Every user.
    pub fn users(&self) -> Result<ByName<User>> {
        let all = ListUsersRequest::new(self.directory.clone());
        ByName::collect(self.client.items(all), User::require_user_name)
    }

    /// Every group.
    pub fn groups(&self) -> Result<ByName<Group>> {
        let all = ListGroupsRequest::new(self.directory.clone());
        ByName::collect(self.client.items(all), Group::require_group_name)
    }

    /// Every access configuration.
    pub fn access_configurations(&self) -> Result<ByName<AccessConfiguration>> {
        let all = ListAccessConfigurationsRequest::new(self.directory.clone());
        let name = AccessConfiguration::require_access_configuration_name;
        ByName::collect(self.client.items(all), name)
    }

    /// Every member of a group.
    pub fn members(&self, group: &GroupId) -> Result<BTreeMap<UserId, GroupMember>> {
        let mut members = BTreeMap::new();
        let all = ListGroupMembersRequest::new(self.directory.clone(), group.clone());
        for member in self.client.items(all) {
            let member = member?;
            members.insert(member.require_user_id()?.clone(), member);
        }
        Ok(members)
    }
}

/// A listing in which to look names up. The vendor does not say whether their letter case counts.
pub struct ByName<T> {
    items: BTreeMap<String, T>,
    name_of_lower_case: BTreeMap<String, String>,
}

impl<T> ByName<T> {
    fn collect<Name: AsRef<str>>(
        listing: impl Iterator<Item = std::result::Result<T, acs_client::Error>>,
        name_of: fn(&T) -> std::result::Result<&Name, MissingField>,
    ) -> Result<Self> {
        let (mut items, mut name_of_lower_case) = (BTreeMap::new(), BTreeMap::new());
        for item in listing {
            let item = item?;
            let name = name_of(&item)?.as_ref().to_owned();
            name_of_lower_case.insert(name.to_lowercase(), name.clone());
            items.insert(name, item);
        }
        Ok(Self {
            items,
            name_of_lower_case,
        })
    }

    /// The item of this name, or else of this name in another letter case.
    pub fn get(&self, name: impl AsRef<str>) -> Option<&T> {
        let name = name.as_ref();
        let in_other_case = || {
            self.items
                .get(self.name_of_lower_case.get(&name.to_lowercase())?)
        };
        self.items.get(name).or_else(in_other_case)
    }

    /// The items, in the order of their names.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.items.values()
    }
}
