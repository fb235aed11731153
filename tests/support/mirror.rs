//! Stands in for the server of the published schemas, on the loopback address.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::thread::{self, JoinHandle};

use super::Sandbox;

/// Makes the sandbox's mirror a server that answers once. The thread gives the line of the request.
pub fn serve(sandbox: &Sandbox, status: &'static str, body: Vec<u8>) -> JoinHandle<String> {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    sandbox.write(
        "express.toml",
        format!("mirror = 'http://{}/raw/'", listener.local_addr().unwrap()),
    );
    thread::spawn(move || {
        let mut stream = listener.accept().unwrap().0;
        let lines = BufReader::new(&stream).lines().map(Result::unwrap);
        let request: Vec<_> = lines.take_while(|it| !it.is_empty()).collect();
        write!(stream, "HTTP/1.1 {status}\r\nContent-Length: {}\r\n\r\n", body.len()).unwrap();
        stream.write_all(&body).unwrap();
        request[0].clone()
    })
}
