//! Whether a text field's name and description say that it is secret. `import` and `lint` judge alike.

use heck::ToSnakeCase;

/// The last words of a name say what the field holds: `SecretName` is a name.
const ENDINGS: &[&str] = &[
    "access_token",
    "api_key",
    "api_token",
    "apikey",
    "auth_code",
    "auth_key",
    "auth_token",
    "authorization_token",
    "bearer_token",
    "cookie",
    "id_token",
    "jwt_token",
    "kube_config",
    "kubeconfig",
    "license_key",
    "login_token",
    "oauth_token",
    "oidc_token",
    "passcode",
    "passphrase",
    "passwd",
    "password",
    "passwords",
    "plaintext",
    "pre_shared_key",
    "private_key",
    "private_key_body",
    "private_key_data",
    "private_key_pem",
    "psk",
    "pwd",
    "qr_code_png",
    "refresh_token",
    "saml_assertion",
    "secret",
    "secret_access_key",
    "secret_data",
    "secret_key",
    "secret_value",
    "security_token",
    "session_token",
    "sign_key",
    "signing_key",
    "sk",
    "string_seed",
    "sts_token",
];

/// A name that opens so is a switch, even where its type is `string`.
const SWITCHES: &[&str] = &["allow", "enable", "has", "is", "need", "require", "use"];

/// Any other token is secret if its description has one of these, and none of [`BOOKKEEPING`].
const CREDENTIAL: &[&str] = &["access token", "authenticat", "authoriz", "credential"];
const BOOKKEEPING: &[&str] = &["idempoten", "next", "page", "pagin"];

/// In the name of a token, these say that it is no credential.
const MARKERS: &[&str] = &["client", "continu", "cursor", "scroll", "search"];

pub(crate) fn is_named_so(name: &str, prose: &str, is_header: bool) -> bool {
    let words = name.to_snake_case();
    let ends_with = |ending: &str| {
        let before = words.strip_suffix(ending);
        before.is_some_and(|before| before.is_empty() || before.ends_with('_'))
    };
    let is_harmless = is_switch(&words) || ends_with("next_token") || ends_with("client_token");
    let is_named_so = ENDINGS.iter().copied().any(ends_with)
        || ends_with("token") && (is_header || is_called_a_credential(prose));
    is_named_so && !is_harmless || is_header && words.ends_with("authorization")
}

/// A token that nothing shows to be bookkeeping.
pub(crate) fn is_unexplained_token(name: &str, prose: &str) -> bool {
    let words = name.to_snake_case();
    words.ends_with("token")
        && !is_switch(&words)
        && !mentions(&words, MARKERS)
        && !mentions(&words, BOOKKEEPING)
        && !mentions(prose, BOOKKEEPING)
}

fn is_switch(words: &str) -> bool {
    SWITCHES.contains(&words.split('_').next().unwrap_or_default())
}

fn is_called_a_credential(prose: &str) -> bool {
    mentions(prose, CREDENTIAL) && !mentions(prose, BOOKKEEPING)
}

fn mentions(text: &str, parts: &[&str]) -> bool {
    let text = text.to_lowercase();
    parts.iter().any(|part| text.contains(part))
}
