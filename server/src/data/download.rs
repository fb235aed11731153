//! Downloads a published schema. No other code of the program uses the network.

use std::sync::Arc;
use std::time::Duration;

use express_analysis::{MAX_FILE_BYTES, msg};
use ring::digest::{SHA256, digest};
use ureq::Agent;
use ureq::tls::TlsConfig;

use super::published::Published;
use crate::error::Result;

const ORIGIN: &str = "https://raw.githubusercontent.com";
const TIME_TO_CONNECT: Duration = Duration::from_secs(20);
const TIME_IN_ALL: Duration = Duration::from_secs(300);

impl Published<'_> {
    /// Returns the very bytes that the table was made from, or nothing. `mirror` stands for the origin.
    pub(crate) fn download(&self, mirror: Option<&str>) -> Result<Vec<u8>> {
        let origin = mirror.unwrap_or(ORIGIN).trim_end_matches('/');
        let url = [origin, self.repository, self.commit, self.path].join("/");
        tracing::info!(url, "downloading a schema");
        let bytes = get(&url).map_err(|cause| {
            msg!(schemas_download_failed, url = &url, cause = cause.to_string())
        })?;
        let found: String =
            digest(&SHA256, &bytes).as_ref().iter().map(|it| format!("{it:02x}")).collect();
        if found != self.sha256 {
            return Err(msg!(schemas_download_differs, url, found, expected = self.sha256));
        }
        Ok(bytes)
    }
}

fn get(url: &str) -> std::result::Result<Vec<u8>, ureq::Error> {
    #[expect(deprecated, reason = "it lacks post-quantum ciphers, and a public file is no secret")]
    let ciphers = Arc::new(rustls::crypto::ring::default_provider());
    let config = Agent::config_builder()
        .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(ciphers).build())
        .timeout_connect(Some(TIME_TO_CONNECT))
        .timeout_global(Some(TIME_IN_ALL));
    let mut response = config.build().new_agent().get(url).call()?;
    response.body_mut().with_config().limit(MAX_FILE_BYTES as u64).read_to_vec()
}
