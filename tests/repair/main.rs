//! Scanned documents, through the built binary.

mod command;
mod corpus;
mod doubts;
mod packages;
mod pictures;
mod score;
mod server;
#[path = "../support/mod.rs"]
mod support;
mod whole;

/// Against [`REFERENCE`], `depth` is mandatory and `~~ ^^ @@` is unreadable.
const PAGE: &str = "\
表 A.1 池塘

实体\tEXPRESS 描述
池塘 (garden_pond)\tENTTTY garden pond SUBTYPE OF garden_fcature; depth ; REAL; END ENTITY
小路 (garden_path)\tENTITY garden_path; width : REAL; ~~ ^^ @@ END_ENTITY;
";

const REFERENCE: &str = "\
SCHEMA garden;
ENTITY garden_feature; name : STRING; END_ENTITY;
ENTITY garden_pond SUBTYPE OF (garden_feature); depth : OPTIONAL REAL; END_ENTITY;
ENTITY garden_path; width : REAL; END_ENTITY;
END_SCHEMA;
";

const REPAIRED: &str = "\
SCHEMA excerpt;

(* 池塘 *)
ENTITY garden_pond
  SUBTYPE OF (garden_feature);
  depth : REAL;
END_ENTITY; (* doubtful: it differs from the reference *)

(* 小路 *)
ENTITY garden_path;
  width : REAL; (* unreadable: ~~ ^^ @@ *)
END_ENTITY; (* doubtful: some of its print cannot be read *)

END_SCHEMA;
";

fn garden() -> support::Sandbox {
    support::Sandbox::with(&[("page.txt", PAGE), ("garden.exp", REFERENCE)])
}
