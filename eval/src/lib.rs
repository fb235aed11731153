//! Runs a schema on an exchange file: every type, constraint and rule that the schema has.
//!
//! Nothing here knows IFC or STEP. A model is compiled once into a [`Program`]. A [`Population`] joins
//! that program to one file, and validates it on all cores. Findings are plain data, and an
//! [`Inspector`] puts those that are shown into words.
//!
//! ```
//! use express_eval::{Options, Population, Program};
//! use express_exchange::Exchange;
//! use express_model::Model;
//! use express_syntax::Parse;
//!
//! let parse = Parse::new(
//!     "SCHEMA canal; ENTITY lock; rise : REAL; WHERE rises : rise > 0.0; END_ENTITY; END_SCHEMA;",
//! );
//! let model = Model::of(&[&parse]);
//! let schema = model.schemas_named("canal")[0];
//! let program = Program::compile(model.into(), schema, &|_| &parse);
//!
//! let text = "ISO-10303-21; HEADER; FILE_DESCRIPTION((''),'2;1');
//!     FILE_NAME('','',(''),(''),'','',''); FILE_SCHEMA(('CANAL')); ENDSEC;
//!     DATA; #7=LOCK(-2.5); ENDSEC; END-ISO-10303-21;";
//! let file = Exchange::read(text.into(), &|_| encoding_rs::WINDOWS_1252).unwrap();
//! let population = Population::new(&program, &file);
//! let report = population.validate(&Options::default()).unwrap();
//!
//! let described = population.inspector().describe(&report.findings[0]);
//! assert_eq!(described.message.english(), "#7 (lock) violates `lock.rises`");
//! assert_eq!(described.help.unwrap().english(), "`rise` is `-2.5`");
//! ```

mod budget;
mod compile;
mod inspect;
mod logical;
mod machine;
mod population;
mod program;
mod validate;
mod value;

pub use budget::Budget;
pub use inspect::{AttributeValue, Description, Inspector, Part};
pub use population::Population;
pub use program::{Program, RuleId, SchemaRule, Source};
pub use validate::finding::{Finding, Tally};
pub use validate::{Options, Report};
