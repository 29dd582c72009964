//! Every source of keys, with a made-up environment and a temporary home folder.

mod cache;
mod files;
mod login;
mod order;
#[cfg(unix)]
mod process;
mod remote;
mod role;
mod sts;
mod variables;

use std::fs;
use std::path::PathBuf;
use std::sync::Mutex;
use std::time::Duration;

use acs_client::clock::TestClock;
use acs_client::credentials::{Chain, Credentials, CredentialsError, Key, Provider};
use acs_client::transport::{
    AsyncTransport, Request, ReqwestTransport, Response, Settings, Transport, TransportError,
    UreqTransport,
};
use acs_client::{BoxFuture, Environment};
use acs_runtime::jiff::Timestamp;
use acs_runtime::{Method, Params};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::server::{ROOT, Reply};

const CONFIG: &str = ".aliyun/config.json";
const INI: &str = ".alibabacloud/credentials";
/// Every secret in these tests holds this word, and no error may.
const HUSH: &str = "hush";
const HOUR: Duration = Duration::from_secs(3600);

struct Machine {
    home: TempDir,
    environment: Environment,
    clock: TestClock,
}

impl Machine {
    fn new() -> Self {
        let home = TempDir::new().unwrap();
        Self {
            environment: Environment::empty().with_home(home.path()),
            home,
            clock: TestClock::at(start()),
        }
    }

    /// Sets the variable that is `name` after `ALIBABA_CLOUD_`.
    fn set(self, name: &str, value: impl AsRef<std::ffi::OsStr>) -> Self {
        self.set_exactly(&format!("ALIBABA_CLOUD_{name}"), value)
    }

    fn set_exactly(mut self, name: &str, value: impl AsRef<std::ffi::OsStr>) -> Self {
        self.environment = self.environment.with_variable(name, &value);
        self
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.home.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    fn with_file(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        self.write(name, content);
        self
    }

    /// Writes a `config.json` whose current profile is the first.
    fn with_profiles(self, profiles: impl Into<Vec<Value>>) -> Self {
        let profiles = profiles.into();
        let config = json!({"current": profiles[0]["name"], "profiles": profiles});
        self.with_file(CONFIG, config.to_string())
    }

    fn with_profile(self, mut profile: Value) -> Self {
        profile["name"] = "work".into();
        self.with_profiles([profile])
    }

    fn chain(&self) -> Chain {
        Chain::new(self.environment.clone())
    }

    fn settings(&self) -> Settings {
        let settings = Settings::from_environment(&self.environment);
        settings.root_certificates(ROOT).unwrap()
    }

    fn get(&self, provider: &Provider) -> Result<Key, CredentialsError> {
        provider.get(&Loopback(UreqTransport::new(self.settings())), &self.clock)
    }

    /// What the blocking and the async client each get from a new provider.
    fn outcomes(&self, chain: Chain) -> [Result<Key, CredentialsError>; 2] {
        let provider = Provider::from(chain.clone());
        let transport = Loopback(ReqwestTransport::new(self.settings()));
        let blocking = self.get(&chain.into());
        [
            blocking,
            block_on(provider.get_async(&transport, &self.clock)),
        ]
    }

    #[track_caller]
    fn finds(&self, expected: &Credentials) {
        for outcome in self.outcomes(self.chain()) {
            assert_is(&outcome.unwrap(), expected);
        }
    }

    #[track_caller]
    fn fails(&self, words: &[&str]) -> CredentialsError {
        let [blocking, not_blocking] = self.outcomes(self.chain());
        assert_says(&not_blocking.unwrap_err(), words);
        let error = blocking.unwrap_err();
        assert_says(&error, words);
        error
    }
}

/// Keeps a faulty test, or a faulty source, off the network.
struct Loopback<T>(T);

impl<T: Transport> Transport for Loopback<T> {
    fn send(&self, request: Request) -> Result<Response, TransportError> {
        assert_eq!(request.uri().host(), Some("127.0.0.1"));
        self.0.send(request)
    }
}

impl<T: AsyncTransport> AsyncTransport for Loopback<T> {
    fn send(&self, request: Request) -> BoxFuture<'_, Result<Response, TransportError>> {
        assert_eq!(request.uri().host(), Some("127.0.0.1"));
        self.0.send(request)
    }
}

/// Opens no socket: notes where each request would go, and answers with an empty body.
#[derive(Default)]
struct Recorder(Mutex<Vec<String>>);

impl Transport for Recorder {
    fn send(&self, request: Request) -> Result<Response, TransportError> {
        let uri = request.uri();
        let origin = format!("{}://{}", uri.scheme().unwrap(), uri.authority().unwrap());
        self.0.lock().unwrap().push(origin);
        Ok(Response::default())
    }
}

fn start() -> Timestamp {
    "2026-01-01T00:00:00Z".parse().unwrap()
}

/// The future must be `Send`.
fn block_on<T>(future: impl Future<Output = T> + Send) -> T {
    let mut runtime = tokio::runtime::Builder::new_current_thread();
    runtime.enable_all().build().unwrap().block_on(future)
}

fn lasting(id: &str) -> Credentials {
    Credentials::new(id, "hush-secret").unwrap()
}

fn temporary(id: &str) -> Credentials {
    lasting(id).with_security_token("hush-token").unwrap()
}

fn ak_profile(name: &str, id: &str) -> Value {
    json!({"name": name, "mode": "AK", "access_key_id": id, "access_key_secret": "hush-secret"})
}

fn ini_section(name: &str, id: &str) -> String {
    format!("[{name}]\ntype = access_key\naccess_key_id = {id}\naccess_key_secret = hush-secret\n")
}

/// The JSON of `temporary(id)`, good for the first hour.
fn issued(id: &str) -> Value {
    json!({
        "AccessKeyId": id,
        "AccessKeySecret": "hush-secret",
        "SecurityToken": "hush-token",
        "Expiration": "2026-01-01T01:00:00Z",
    })
}

fn with(mut base: Value, more: Value) -> Value {
    let more = more.as_object().unwrap().clone();
    base.as_object_mut().unwrap().extend(more);
    base
}

fn success(id: &str) -> Reply {
    Reply::ok(with(issued(id), json!({"Code": "Success"})))
}

/// Credentials show nothing, but equal ones sign alike.
#[track_caller]
fn assert_is(key: &Key, expected: &Credentials) {
    let signature = |credentials: &Credentials| {
        let endpoint = "http://127.0.0.1".parse().unwrap();
        let signer = acs_runtime::http::Client::new(credentials.clone(), endpoint);
        let signer = signer.with_fixed_time(start()).with_fixed_nonce("1");
        let request = signer.request_unchecked(Method::Post, "1", "A", &Params::default());
        let request = request.unwrap();
        request.headers()["authorization"]
            .to_str()
            .unwrap()
            .to_owned()
    };
    assert_eq!(signature(key.credentials()), signature(expected));
    assert!(!format!("{key:?}").contains(HUSH));
}

#[track_caller]
fn assert_says(error: &CredentialsError, words: &[&str]) {
    let text = error.to_string();
    for word in words {
        assert!(text.contains(word), "{word:?} is not in: {text}");
    }
    assert!(!format!("{text} {error:?}").contains(HUSH), "{text}");
}
