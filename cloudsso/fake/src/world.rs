//! What lies outside the directory: the clock, the source of ids, quotas and member accounts.

use std::collections::HashMap;
use std::sync::Arc;

use acs_client::clock::Clock;
use cloudsso_types::types::AccountId;
use cloudsso_types::{ErrorCode, Timestamp, jiff};

use crate::errors::{Result, not_found};

#[derive(Clone, Debug)]
pub(crate) struct Quotas {
    pub users: usize,
    pub groups: usize,
    pub access_configurations: usize,
    pub system_policies: usize,
    pub inline_policies: usize,
}

impl Default for Quotas {
    /// The figures of the vendor's sample statistics.
    fn default() -> Self {
        Self {
            users: 1000,
            groups: 500,
            access_configurations: 1000,
            system_policies: 20,
            inline_policies: 1,
        }
    }
}

pub(crate) struct World {
    pub region: String,
    pub management_account: AccountId,
    pub quotas: Quotas,
    /// The name of each member account. If there is none, every id is a member.
    pub member_accounts: HashMap<AccountId, String>,
    /// The accounts on which tasks fail, with the reason.
    pub failing_accounts: HashMap<AccountId, String>,
    pub clock: Arc<dyn Clock>,
    pub random: fastrand::Rng,
}

impl World {
    pub fn now(&self) -> Timestamp {
        self.hours_from_now(0)
    }

    /// In whole seconds and UTC, so that the texts of two times compare as the times do.
    pub fn hours_from_now(&self, hours: i64) -> Timestamp {
        let seconds = self.clock.now().as_second() + hours * 3600;
        let time = jiff::Timestamp::from_second(seconds);
        time.unwrap_or(jiff::Timestamp::MAX).into()
    }

    /// A prefix and 20 characters, as in the vendor's samples.
    pub fn new_id(&mut self, prefix: &str) -> String {
        format!("{prefix}00{}", self.random_text(18))
    }

    pub fn random_text(&mut self, length: usize) -> String {
        (0..length).map(|_| self.random.digit(36)).collect()
    }

    pub fn account(&self, id: &AccountId) -> Result<Account> {
        let name = match self.member_accounts.get(id) {
            Some(name) => name.clone(),
            None if self.member_accounts.is_empty() => format!("account-{id}"),
            None => return Err(not_found(ErrorCode::EntityNotExistsAccount, "account", id)),
        };
        let id = id.clone();
        Ok(Account { id, name })
    }
}

/// A member of the resource directory. All of them lie in its root folder.
#[derive(Clone, PartialEq)]
pub(crate) struct Account {
    pub id: AccountId,
    pub name: String,
}

impl Account {
    pub fn path(&self) -> String {
        format!("rd-fake00/r-fake00/{}", self.id)
    }

    pub fn path_name(&self) -> String {
        format!("rd-fake00/root/{}", self.name)
    }
}
