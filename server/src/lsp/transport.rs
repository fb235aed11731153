//! Frames JSON-RPC messages. tower-lsp's own transport stops reading at the first malformed one.

use std::io::{self, BufRead, Read, Write};

use serde::Serialize;
use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

const LENGTH_HEADER: &str = "content-length:";
/// A longer header line is read in pieces.
const MAX_HEADER_BYTES: u64 = 8 << 10;
/// A greater length is taken for garbage, since waiting for that many bytes would hang the session.
const MAX_MESSAGE_BYTES: u64 = 1 << 30;

#[derive(Debug, PartialEq)]
pub(super) enum Incoming {
    /// A request or a notification.
    Call(Request),
    Response(Response),
    /// The answer to a message that is neither.
    Malformed(Response),
}

/// The next message, or none at the end of the input.
pub(super) fn read(input: &mut impl BufRead) -> Option<Incoming> {
    let length = read_headers(input)?;
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok()?;
    (body.len() as u64 == length).then(|| parse(&String::from_utf8_lossy(&body)))
}

/// Skips whatever comes before a length header, even on its line, and so recovers
/// after a message whose length was wrong or missing.
fn read_headers(input: &mut impl BufRead) -> Option<u64> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.take(MAX_HEADER_BYTES).read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once(LENGTH_HEADER) {
            length = value.trim().parse().ok().filter(|&length| length <= MAX_MESSAGE_BYTES);
        } else if length.is_some() && line.trim().is_empty() {
            return length;
        }
    }
}

fn parse(body: &str) -> Incoming {
    let malformed = |id, error| Incoming::Malformed(Response::from_error(id, error));
    let parsed = serde_json::from_str(body);
    let Ok(mut message) = parsed.or_else(|_| serde_json::from_str(&without_lone_surrogates(body)))
    else {
        return malformed(Id::Null, Error::parse_error());
    };
    drop_null_params(&mut message);
    let id = message.get("id").and_then(|id| serde_json::from_value(id.clone()).ok());
    let incoming = match message.get("method") {
        Some(_) => serde_json::from_value(message).map(Incoming::Call),
        None => serde_json::from_value(message).map(Incoming::Response),
    };
    incoming.unwrap_or_else(|_| malformed(id.unwrap_or(Id::Null), Error::invalid_request()))
}

/// Half an emoji is legal in an editor's buffer, and losing its edit would put the text out of
/// step. U+FFFD takes its place, and has the same length in UTF-16.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut result = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(at) = rest.find('\\') {
        result.push_str(&rest[..at]);
        rest = &rest[at..];
        let (length, replacement) = match (unit(rest), rest.get(6..).and_then(unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (12, None),
            (Some(0xD800..=0xDFFF), _) => (6, Some("\\uFFFD")),
            _ => (if rest.starts_with("\\\\") { 2 } else { 1 }, None),
        };
        result.push_str(replacement.unwrap_or(&rest[..length]));
        rest = &rest[length..];
    }
    result + rest
}

/// JSON-RPC has no null parameters. Some clients send them, and tower-lsp refuses yet sends them.
pub(super) fn drop_null_params(message: &mut Value) {
    if let Some(fields) = message.as_object_mut() {
        fields.retain(|name, value| name != "params" || !value.is_null());
    }
}

pub(super) fn write(message: &impl Serialize) -> io::Result<()> {
    let body = serde_json::to_string(message)?;
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n", body.len())?;
    output.write_all(body.as_bytes())?;
    output.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reading_resumes_after_garbage() {
        let body = r#"{"jsonrpc":"2.0","method":"m","params":null}"#;
        let stream = format!(
            "Content-Length: x\r\n\r\n{{}}junkcontent-length: {}\r\nOther: 1\r\n\r\n{body}",
            body.len()
        );
        let mut input = stream.as_bytes();
        assert_eq!(read(&mut input), Some(Incoming::Call(Request::build("m").finish())));
        assert_eq!(read(&mut input), None);
    }

    #[test]
    fn only_lone_surrogates_are_replaced() {
        let mended = without_lone_surrogates(r#""\ud83d \ud83d\ude00 \\ud83d \ude00\n""#);
        assert_eq!(mended, r#""\uFFFD \ud83d\ude00 \\ud83d \uFFFD\n""#);
    }
}
