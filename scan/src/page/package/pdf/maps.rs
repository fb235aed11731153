//! The maps from a font's codes to its glyphs, and from either to Unicode.

use std::rc::Rc;

use hayro_cmap::{CMap, CMapName, load_embedded};
use hayro_syntax::object::{Dict, Object};
use rustc_hash::FxHashMap;

use super::allowance::Allowance;
use crate::page::package::Unopened;

/// The maps that Adobe has published, and a PDF need only name. Each is parsed once.
#[derive(Default)]
pub(super) struct Maps(FxHashMap<Vec<u8>, Option<Rc<CMap>>>);

impl Maps {
    pub(super) fn published(&mut self, name: CMapName<'_>) -> Option<Rc<CMap>> {
        let parse = || CMap::parse(load_embedded(name)?, load_embedded).map(Rc::new);
        self.0.entry(name.to_bytes().to_vec()).or_insert_with(parse).clone()
    }

    /// The map that `font` holds or names under `key`. None for the identity, which is the default.
    pub(super) fn of_font(
        &mut self,
        font: &Dict<'_>,
        key: &str,
        allowance: &mut Allowance,
    ) -> Result<Option<Rc<CMap>>, Unopened> {
        Ok(match font.get::<Object<'_>>(key) {
            Some(Object::Name(name)) if !name.starts_with(b"Identity") => {
                self.published(CMapName::from_bytes(&name))
            }
            Some(Object::Stream(stream)) => match allowance.unpack(&stream) {
                Ok(unpacked) => CMap::parse(&unpacked.data, load_embedded).map(Rc::new),
                Err(Unopened::TooLarge) => return Err(Unopened::TooLarge),
                Err(_) => None,
            },
            _ => None,
        })
    }
}
