//! Reads exchange files (ISO 10303-21), the format of `.ifc` and `.stp` data, into a compact table
//! of instances. It knows no schema, so it judges only the syntax and the header.
//!
//! Real files reach a gigabyte. The table therefore keeps four bytes for each parameter, and a
//! number or a string is read from the text only when someone asks for it.
//!
//! ```
//! use express_exchange::{Exchange, Parameter};
//!
//! let text = "ISO-10303-21; HEADER; FILE_DESCRIPTION((''),'2;1');
//!     FILE_NAME('','',(''),(''),'','',''); FILE_SCHEMA(('CANAL')); ENDSEC;
//!     DATA; #7=LOCK('Upper',2.5); ENDSEC; END-ISO-10303-21;";
//! let file = Exchange::read(text.into(), &|_| encoding_rs::WINDOWS_1252).unwrap();
//! assert!(file.problems().is_empty());
//!
//! let lock = file.find(7).unwrap();
//! assert_eq!(file.shape(lock).records[0].keyword, "LOCK");
//! let rise = file.parameters(lock).get(1).unwrap();
//! assert!(matches!(file.parameter(rise), Parameter::Real(it) if it.value() == 2.5));
//! ```

mod cell;
mod header;
mod lexer;
mod lines;
mod names;
mod parameter;
mod parser;
mod problem;
mod read;
mod shape;
mod strings;
mod table;
#[cfg(test)]
mod tests;
mod users;

pub use header::SchemaName;
pub use lexer::{Token, TokenKind};
pub use lines::Position;
pub use parameter::{List, Parameter, ParameterId};
pub use problem::{Expected, HeaderType, Problem, ProblemKind};
pub use read::{MAX_FILE_BYTES, Refusal};
pub use shape::{Record, Shape, ShapeId};
pub use table::{Comment, Exchange, InstanceId, Spans};
pub use users::{Use, Users};

/// A run of bytes in the file.
pub type Span = std::ops::Range<u32>;
