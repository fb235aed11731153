//! Annotated EXPRESS, in which remarks hold the text of a standard.
//!
//! A *tag* opens a remark and says what it is about: `(*"schema.entity.wr:WR1" text *)`. A *link* in
//! a remark's text names another thing: `<<express:schema.entity,caption>>`. Both hold a *path*. An
//! informal *proposition* is a rule in prose, which its owner announces with `--IP1:`.

mod find;
mod headings;
mod resolve;

pub(crate) use find::{
    Link, Proposition, Tag, annotations, content, has_sign_of_tag, is_annotation,
};
pub use headings::{proposition_heading, section_heading};
pub use resolve::Topic;
pub(crate) use resolve::{PathKind, Resolution};
