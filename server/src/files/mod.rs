//! Reading and naming files, and telling what they hold.

mod encoding;
mod foreign;
mod guess;
mod package;
mod paths;
mod prints;
mod read;
mod signs;

pub(crate) use self::encoding::{Charset, Encoding, charset_named, decode};
pub(crate) use self::foreign::Foreign;
pub(crate) use self::guess::guess_for_strings;
pub(crate) use self::package::{
    lost_text, package_of, picture_refusal, place_words, unopened, unpack,
};
pub(crate) use self::paths::{
    absolute, has_extension, identity, is_schema, lies_under, name, natural_order,
    with_forward_slashes,
};
pub(crate) use self::prints::prints_express;
pub(crate) use self::read::{
    Contents, STANDARD_INPUT_NAME, cannot_read, ensure_within_limit, head, read,
};
pub(crate) use self::signs::is_evidently_express;
