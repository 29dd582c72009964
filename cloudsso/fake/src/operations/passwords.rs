//! The password policy, and the resets that it governs.

use std::collections::HashSet;

use cloudsso_types::operations::*;
use cloudsso_types::types::PasswordPolicy;
use cloudsso_types::{ErrorCode, Secret};

use crate::errors::{Result, invalid, refuse_if};
use crate::fields::{build, number, update};
use crate::handlers::Handlers;
use crate::state::{PasswordRules, State, UserRow};
use crate::world::World;

const LONGEST_PASSWORD: usize = 32;
const LONGEST_HISTORY: usize = 24;

pub(super) fn register(handlers: &mut Handlers) {
    handlers.add(get_policy);
    handlers.add(set_policy);
    handlers.add(reset);
}

impl PasswordRules {
    /// Validation has checked the four kinds of character.
    fn check(&self, password: &Secret, user: &UserRow) -> Result<()> {
        let text = password.expose();
        refuse_if(
            number(text.chars().count()) < self.min_length,
            ErrorCode::PasswordTooWeak,
            format_args!("The password needs {} characters.", self.min_length),
        )?;
        refuse_if(
            number(text.chars().collect::<HashSet<_>>().len()) < self.min_different_chars,
            ErrorCode::PasswordTooWeak,
            format_args!(
                "The password needs {} different characters.",
                self.min_different_chars
            ),
        )?;
        let user_name = user.name.as_str().to_lowercase();
        refuse_if(
            self.excludes_user_name && text.to_lowercase().contains(&user_name),
            ErrorCode::PasswordTooWeak,
            "The password must not contain the user's name.",
        )?;
        let age = user
            .passwords
            .iter()
            .position(|earlier| earlier == password);
        refuse_if(
            age.is_some_and(|age| number(age) < self.remembered),
            ErrorCode::PasswordReuse,
            format_args!(
                "The password is one of the user's last {}.",
                self.remembered
            ),
        )
    }
}

/// One that the strictest policy accepts: as long as can be, with no character twice.
fn generate(user: &UserRow, world: &mut World) -> Secret {
    // Without its first character, the user's name cannot occur.
    let initial = user.name.as_str().chars().next();
    let kinds = ["ABCDEFGHJKLMN", "abcdefghijkmn", "0123456789", "!#$%&()*+="];
    let mut password = Vec::new();
    for kind in kinds {
        let is_usable = |c: &char| initial.is_none_or(|initial| !c.eq_ignore_ascii_case(&initial));
        let usable = kind.chars().filter(is_usable);
        password.extend(
            world
                .random
                .choose_multiple(usable, LONGEST_PASSWORD / kinds.len()),
        );
    }
    world.random.shuffle(&mut password);
    String::from_iter(password).into()
}

fn get_policy(
    state: &mut State,
    request: &GetPasswordPolicyRequest,
) -> Result<GetPasswordPolicyResponse> {
    let rules = &state.directory(&request.directory_id)?.settings.passwords;
    let policy = build!(PasswordPolicy {
        min_password_length: rules.min_length,
        min_password_different_chars: rules.min_different_chars,
        password_not_contain_username: rules.excludes_user_name,
        password_reuse_prevention: rules.remembered,
        max_password_age: rules.max_age_days,
        max_login_attempts: rules.max_login_attempts,
        max_password_length: number(LONGEST_PASSWORD),
        require_lower_case_chars: true,
        require_upper_case_chars: true,
        require_numbers: true,
        require_symbols: true,
        hard_expire: false,
    });
    Ok(build!(GetPasswordPolicyResponse {
        password_policy: policy
    }))
}

fn set_policy(
    state: &mut State,
    request: &SetPasswordPolicyRequest,
) -> Result<SetPasswordPolicyResponse> {
    let settings = &mut state.directory(&request.directory_id)?.settings;
    let mut rules = settings.passwords.clone();
    update(&mut rules.min_length, &request.min_password_length);
    update(
        &mut rules.min_different_chars,
        &request.min_password_different_chars,
    );
    update(
        &mut rules.excludes_user_name,
        &request.password_not_contain_username,
    );
    update(&mut rules.remembered, &request.password_reuse_prevention);
    update(&mut rules.max_age_days, &request.max_password_age);
    update(&mut rules.max_login_attempts, &request.max_login_attempts);
    if rules.min_different_chars > rules.min_length {
        return Err(invalid(
            "MinPasswordDifferentChars",
            "must be at most MinPasswordLength",
        ));
    }
    settings.passwords = rules;
    Ok(Default::default())
}

fn reset(
    state: &mut State,
    request: &ResetUserPasswordRequest,
) -> Result<ResetUserPasswordResponse> {
    let (directory, world) = state.open(&request.directory_id)?;
    let mut user = directory.user(&request.user_id)?.clone();
    refuse_if(
        directory.saml.is_sso_enabled,
        ErrorCode::PasswordResetNotAllowed,
        "A password cannot be reset while single sign-on is enabled.",
    )?;
    let mut response = ResetUserPasswordResponse::default();
    let password = match &request.password {
        Some(chosen) if request.generate_random_password != Some(true) => {
            directory.settings.passwords.check(chosen, &user)?;
            chosen
        }
        _ => response.new_password.insert(generate(&user, world)),
    };
    user.passwords.push_front(password.clone());
    user.passwords.truncate(LONGEST_HISTORY);
    directory.users.put(user.id.clone(), user);
    Ok(response)
}
