//! A scriptable HTTP server on loopback, plain or with TLS.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::thread;

use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::{ServerConfig, ServerConnection, StreamOwned};

/// The root that [`Server::tls`] is trusted under.
pub const ROOT: &str = include_str!("../tls/root.pem");

/// A request as the server read it.
#[derive(Clone, Debug)]
pub struct Received {
    pub method: String,
    /// The path and the query.
    pub target: String,
    headers: Vec<(String, String)>,
    pub body: String,
    /// The body, where it need not be text.
    pub bytes: Vec<u8>,
}

impl Received {
    pub fn header(&self, name: &str) -> Option<&str> {
        let mut headers = self.headers.iter();
        let found = headers.find(|(key, _)| key.eq_ignore_ascii_case(name));
        found.map(|(_, value)| value.as_str())
    }

    /// A parameter of the query or of a form.
    pub fn param(&self, name: &str) -> Option<String> {
        let query = self.target.split_once('?').map_or("", |(_, query)| query);
        form_urlencoded::parse(query.as_bytes())
            .chain(form_urlencoded::parse(self.body.as_bytes()))
            .find(|(key, _)| key == name)
            .map(|(_, value)| value.into_owned())
    }
}

/// What the server does once it has read a request.
#[derive(Clone, Debug)]
pub enum Reply {
    /// Answers, and keeps the connection.
    Http {
        status: u16,
        headers: String,
        body: String,
    },
    /// Answers 200 with a body that need not be text.
    Bytes(Vec<u8>),
    /// Writes these bytes and closes the connection.
    Raw(String),
    /// Writes these bytes and waits until the client gives up.
    Stall(String),
    /// Acts as a proxy: accepts a `CONNECT`, and joins the connection to this server.
    Tunnel(SocketAddr),
}

impl Reply {
    /// Closes the connection without a word.
    pub const CUT: Self = Self::Raw(String::new());
    /// Never answers.
    pub const SILENCE: Self = Self::Stall(String::new());

    pub fn new(status: u16, body: impl ToString) -> Self {
        Self::Http {
            status,
            headers: String::new(),
            body: body.to_string(),
        }
    }

    pub fn ok(body: impl ToString) -> Self {
        Self::new(200, body)
    }

    pub fn header(mut self, name: &str, value: impl std::fmt::Display) -> Self {
        let Self::Http { headers, .. } = &mut self else {
            panic!("{self:?} has no headers");
        };
        headers.push_str(&format!("{name}: {value}\r\n"));
        self
    }
}

/// Serves each connection on a thread, until it is dropped.
pub struct Server {
    pub address: SocketAddr,
    shared: Arc<Shared>,
}

struct Shared {
    answer: Box<dyn Fn(&Received) -> Reply + Send + Sync>,
    tls: Option<Arc<ServerConfig>>,
    received: Mutex<Vec<Received>>,
    connections: AtomicUsize,
    is_stopped: AtomicBool,
}

/// Gives these replies in order, and the last one from then on.
pub fn script<R: IntoIterator<Item = Reply>>(replies: R) -> impl Fn(&Received) -> Reply + use<R> {
    let replies = Mutex::new(VecDeque::from_iter(replies));
    move |_| {
        let mut replies = replies.lock().unwrap();
        match replies.len() {
            1 => replies[0].clone(),
            _ => replies.pop_front().expect("a script has a reply"),
        }
    }
}

/// The URL of a port on which nothing listens, for as long as the guard lives.
pub fn closed_port() -> (String, impl Sized) {
    // A bound socket that does not listen refuses connections, and keeps other tests off the port.
    let socket = tokio::net::TcpSocket::new_v4().unwrap();
    socket.bind(([127, 0, 0, 1], 0).into()).unwrap();
    (format!("http://{}", socket.local_addr().unwrap()), socket)
}

impl Server {
    pub fn plain(answer: impl Fn(&Received) -> Reply + Send + Sync + 'static) -> Self {
        Self::start(Box::new(answer), None)
    }

    pub fn tls(answer: impl Fn(&Received) -> Reply + Send + Sync + 'static) -> Self {
        let certificate = CertificateDer::from_pem_slice(include_bytes!("../tls/server.pem"));
        let key = PrivateKeyDer::from_pem_slice(include_bytes!("../tls/server.key"));
        let provider = Arc::new(rustls::crypto::aws_lc_rs::default_provider());
        let config = ServerConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()
            .unwrap()
            .with_no_client_auth()
            .with_single_cert(vec![certificate.unwrap()], key.unwrap());
        Self::start(Box::new(answer), Some(Arc::new(config.unwrap())))
    }

    fn start(
        answer: Box<dyn Fn(&Received) -> Reply + Send + Sync>,
        tls: Option<Arc<ServerConfig>>,
    ) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = Self {
            address: listener.local_addr().unwrap(),
            shared: Arc::new(Shared {
                answer,
                tls,
                received: Mutex::default(),
                connections: AtomicUsize::new(0),
                is_stopped: AtomicBool::new(false),
            }),
        };
        let shared = Arc::clone(&server.shared);
        thread::spawn(move || {
            for socket in listener.incoming().flatten() {
                if shared.is_stopped.load(SeqCst) {
                    break;
                }
                shared.connections.fetch_add(1, SeqCst);
                let shared = Arc::clone(&shared);
                thread::spawn(move || shared.accept(&socket));
            }
        });
        server
    }

    /// Without a final slash.
    pub fn url(&self) -> String {
        let scheme = if self.shared.tls.is_some() {
            "https"
        } else {
            "http"
        };
        format!("{scheme}://{}", self.address)
    }

    pub fn received(&self) -> Vec<Received> {
        self.shared.received.lock().unwrap().clone()
    }

    pub fn connections(&self) -> usize {
        self.shared.connections.load(SeqCst)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.shared.is_stopped.store(true, SeqCst);
        // Wakes the thread that waits for connections.
        let _ = TcpStream::connect(self.address);
    }
}

impl Shared {
    fn accept(&self, socket: &TcpStream) -> io::Result<()> {
        socket.set_nodelay(true)?;
        let Some(config) = &self.tls else {
            return self.serve(socket, socket);
        };
        let connection = ServerConnection::new(Arc::clone(config)).unwrap();
        self.serve(StreamOwned::new(connection, socket), socket)
    }

    fn serve(&self, stream: impl Read + Write, socket: &TcpStream) -> io::Result<()> {
        let mut stream = BufReader::new(stream);
        while let Some(request) = read_request(&mut stream)? {
            self.received.lock().unwrap().push(request.clone());
            let mut write = |text: &str| {
                stream.get_mut().write_all(text.as_bytes())?;
                stream.get_mut().flush()
            };
            match (self.answer)(&request) {
                Reply::Http {
                    status,
                    headers,
                    body,
                } => write(&format!(
                    "HTTP/1.1 {status} Status\r\ncontent-length: {}\r\n{headers}\r\n{body}",
                    body.len()
                ))?,
                Reply::Bytes(body) => {
                    write(&format!(
                        "HTTP/1.1 200 OK\r\ncontent-length: {}\r\n\r\n",
                        body.len()
                    ))?;
                    stream.get_mut().write_all(&body)?;
                }
                Reply::Raw(text) => return write(&text),
                Reply::Stall(text) => {
                    write(&text)?;
                    io::copy(&mut stream, &mut io::sink())?;
                }
                Reply::Tunnel(address) => {
                    write("HTTP/1.1 200 OK\r\n\r\n")?;
                    return join(socket, &TcpStream::connect(address)?);
                }
            }
        }
        Ok(())
    }
}

fn read_request(stream: &mut impl BufRead) -> io::Result<Option<Received>> {
    let mut lines = stream.lines().map_while(Result::ok);
    let first = lines.next().unwrap_or_default();
    let [method, target, _version] = first.split(' ').collect::<Vec<_>>()[..] else {
        return Ok(None);
    };
    let headers = lines.map_while(|line| {
        let (name, value) = line.split_once(':')?;
        Some((name.to_owned(), value.trim().to_owned()))
    });
    let mut request = Received {
        method: method.to_owned(),
        target: target.to_owned(),
        headers: headers.collect(),
        body: String::new(),
        bytes: Vec::new(),
    };
    let length = request.header("content-length").unwrap_or("0");
    let mut body = stream.take(length.parse().unwrap());
    body.read_to_end(&mut request.bytes)?;
    request.body = String::from_utf8_lossy(&request.bytes).into();
    Ok(Some(request))
}

fn join(near: &TcpStream, far: &TcpStream) -> io::Result<()> {
    let pump = |mut from: &TcpStream, mut to: &TcpStream| {
        let _ = io::copy(&mut from, &mut to);
        to.shutdown(std::net::Shutdown::Both)
    };
    thread::scope(|scope| {
        scope.spawn(|| pump(far, near));
        pump(near, far)
    })
}
