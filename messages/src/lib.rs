//! Everything that express-lsp says to a user, in English and in Chinese.
//!
//! A check does not know which language its reader wants, and most of what it finds in an editor
//! is never read. So it reports a [`Diagnostic`] that holds a [`Rule`] and a [`Message`], and the
//! message is put into words only when it is shown. The [`Glossary`] does the same for the names
//! in a schema: it knows what `IfcWall` is called in each language.
//!
//! ```
//! use express_messages::{Arg, Language, Rule, Severity, msg};
//!
//! let message = msg!(list_and_more, list = Arg::names(["door", "wall"]), more = 3);
//! assert_eq!(message.words(Language::English), "`door`, `wall` and 3 more");
//! assert_eq!(message.words(Language::Chinese), "`door`、`wall` 及另外 3 个");
//!
//! let rule = Rule::from_name("undefined-name").unwrap();
//! assert_eq!(rule.default_severity(), Severity::Error);
//! ```

mod diagnostic;
pub mod glossary;
mod message;
mod rules;

pub use diagnostic::{Diagnostic, Fix, Location, Related, TextEdit};
pub use glossary::Glossary;
#[doc(hidden)]
pub use message::catalogue;
pub use message::{Arg, Language, Message};
pub use rules::{Rule, RuleGroup, Severity};
