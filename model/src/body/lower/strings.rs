//! Names in strings: `'SCHEMA.TYPE'` tested against TYPEOF, and `'SCHEMA.ENTITY.ATTRIBUTE'` for
//! USEDIN and ROLESOF. A wrong one is legal, and silently makes its rule always true or false.

use express_syntax::{SyntaxKind, TextRange, keyword};
use smallvec::SmallVec;

use super::Lowering;
use crate::body::contents::{Meaning, NameInString, StringUse};
use crate::body::error::{ErrorKind, StringError};
use crate::body::expr::{ExprId, ExprKind, NameSet};
use crate::body::index::Usage;
use crate::body::text::{Part, Text};
use crate::{BinaryOp, DeclId, Def, Lookup, SchemaId, Ty};

impl Lowering<'_> {
    /// This comes last, since only the flow tells which variables hold a set of names.
    pub(super) fn resolve_tested_strings(&mut self) {
        for (operation, decl) in std::mem::take(&mut self.possible_tests) {
            let ExprKind::Binary { left, right, .. } = self.body[operation].kind else { continue };
            let Some(set) = self.body[left].names.or(self.body[right].names) else { continue };
            self.decl = decl;
            let mut pending = SmallVec::<[ExprId; 4]>::from_slice(&[right, left]);
            while let Some(id) = pending.pop() {
                match self.body[id].kind {
                    _ if self.body[id].names.is_some() => {}
                    ExprKind::Binary {
                        operator: BinaryOp::Multiply | BinaryOp::Subtract,
                        left,
                        right,
                    } => pending.extend([right, left]),
                    ExprKind::Aggregate => {
                        for element in self.body.exprs.operands(id) {
                            self.tested_string(element, set, operation);
                        }
                    }
                    _ => self.tested_string(id, set, operation),
                }
            }
        }
    }

    fn text(&self, id: ExprId) -> Option<Text> {
        Text::of(&self.body.exprs, &self.body.characters, id)
    }

    #[cold]
    fn string_error(&mut self, text: &Text, set: NameSet, error: StringError) {
        self.error(text.range, ErrorKind::InString { text: Box::new(text.clone()), set, error });
    }

    fn tested_string(&mut self, id: ExprId, set: NameSet, operation: ExprId) {
        let Some(text) = self.text(id) else { return };
        let meaning = match set {
            NameSet::Types => self.type_string(&text),
            NameSet::Roles => self.role_string(&text),
        };
        if let Some(meaning) = meaning {
            self.body.strings.push(NameInString {
                text,
                meaning,
                usage: StringUse::Tested { set, operation },
            });
        }
    }

    /// Any other string that spells out a type or a role is a reference too, though not checked.
    pub(super) fn index_string(&mut self, id: ExprId) {
        if self.index.is_some() {
            self.index_names_in(id);
        }
    }

    fn index_names_in(&mut self, string: ExprId) {
        let Some(text) = self.text(string) else { return };
        let parts = text.parts();
        let ([prefix, name] | [prefix, name, _]) = parts[..] else { return };
        let Some(schema) = self.schema_in_string(prefix) else { return };
        // Thousands of strings start with `'SCHEMA.' +`, which names only the schema.
        if name.text.is_empty() {
            return self.note_part(prefix, Def::Schema(schema));
        }
        let (reported, interfaced) = (self.body.errors.len(), self.body.interfaced_names.len());
        if parts.len() == 2 {
            self.type_string(&text);
        } else {
            self.role_string(&text);
        }
        self.body.errors.truncate(reported);
        self.body.interfaced_names.truncate(interfaced);
    }

    /// The type of the instances that USEDIN finds in this role.
    pub(super) fn users_in_role(&mut self, role: ExprId, used: ExprId) -> Ty {
        let Some(text) = self.text(role).filter(|it| !it.value.is_empty()) else {
            return Ty::Unknown;
        };
        let Some(meaning @ Meaning::Role(entity, _)) = self.role_string(&text) else {
            return Ty::Unknown;
        };
        self.body.strings.push(NameInString { text, meaning, usage: StringUse::RoleOf(used) });
        Ty::Named(entity)
    }

    fn type_string(&mut self, text: &Text) -> Option<Meaning> {
        let error = match text.parts()[..] {
            [only] if let Some(keyword) = type_keyword(only.text) => {
                return Some(Meaning::Keyword(keyword));
            }
            [schema, name] => {
                return self.type_in_string(text, schema, name, NameSet::Types).map(Meaning::Type);
            }
            [only]
                if let Some(id) = self.model.lookup(self.schema, self.decl, only.text).decl() =>
            {
                StringError::LacksSchema(id)
            }
            _ => StringError::Malformed,
        };
        self.string_error(text, NameSet::Types, error);
        None
    }

    fn role_string(&mut self, text: &Text) -> Option<Meaning> {
        let [schema, entity_name, name] = text.parts()[..] else {
            self.string_error(text, NameSet::Roles, StringError::Malformed);
            return None;
        };
        let entity = self.type_in_string(text, schema, entity_name, NameSet::Roles)?;
        let Some(attr) = self.model.attribute(entity, name.text).attr() else {
            if !self.model.is_open(entity) {
                self.string_error(text, NameSet::Roles, StringError::UndefinedAttribute { entity });
            }
            return None;
        };
        self.note_part(name, Def::Attr(attr));
        Some(Meaning::Role(entity, attr))
    }

    fn note_part(&mut self, part: Part<'_>, def: Def) {
        if let Some(range) = self.indexed_range(part) {
            self.note(range, def, Usage::InString);
        }
    }

    /// Where a part is written, if there is an index to note that in.
    fn indexed_range(&self, part: Part<'_>) -> Option<TextRange> {
        self.index.as_ref().and_then(|_| part.written())
    }

    fn schema_in_string(&self, name: Part<'_>) -> Option<SchemaId> {
        self.model.nearest_schema(self.schema, name.text)
    }

    fn type_in_string(
        &mut self,
        text: &Text,
        prefix: Part<'_>,
        name: Part<'_>,
        set: NameSet,
    ) -> Option<DeclId> {
        let model = self.model;
        let schema = self.schema_in_string(prefix);
        if let Some(schema) = schema {
            self.note_part(prefix, Def::Schema(schema));
        }
        let scope = schema.unwrap_or(self.schema);
        let within = self.decl.filter(|_| scope == self.schema);
        let is_schema_missing = || schema.is_none() && model.has_missing_schema(prefix.text);
        let lookup = model.lookup(scope, within, name.text);
        if lookup == Lookup::Undefined && !is_schema_missing() {
            let error = self.why_no_type(text, schema);
            self.string_error(text, set, error);
        }
        let binding = lookup.binding()?;
        let range = self.indexed_range(name).unwrap_or_default();
        self.note_binding(range, name.text, binding, Usage::InString);
        let kind = &model[binding.decl].kind;
        if !kind.is_named_type() || set == NameSet::Roles && model.entity(binding.decl).is_none() {
            self.string_error(text, set, StringError::WrongKind(binding.decl));
            return None;
        }
        // A page's prefix is the module that it prints, and a missing schema may be the prefix.
        let here = &model[self.schema];
        let may_be_any = here.is_excerpt || here.has_reference || here.is_open;
        if schema.is_none() && !may_be_any && !is_schema_missing() {
            self.string_error(text, set, StringError::UnknownSchema(binding.decl));
        }
        Some(binding.decl)
    }

    /// Why the `schema` that the string names lacks its type. One that is declared elsewhere is
    /// still noted as a reference.
    fn why_no_type(&mut self, text: &Text, schema: Option<SchemaId>) -> StringError {
        let (model, parts) = (self.model, text.parts());
        let name = parts[1];
        let elsewhere =
            model.declared_anywhere(name.text).find(|&it| model[it].kind.is_named_type());
        let Some(decl) = elsewhere else {
            return match type_keyword(name.text) {
                Some(_) => StringError::KeywordWithSchema,
                None => StringError::UndefinedType { scope: schema.unwrap_or(self.schema) },
            };
        };
        self.note_part(name, Def::Decl(decl));
        if let Some(&part) = parts.get(2)
            && let Some(attr) = model.attribute(decl, part.text).attr()
        {
            self.note_part(part, Def::Attr(attr));
        }
        StringError::UninterfacedType { schema, decl }
    }
}

/// The simple type or kind of aggregate that TYPEOF calls by this name.
fn type_keyword(name: &str) -> Option<SyntaxKind> {
    use SyntaxKind::*;
    keyword(name).filter(|it| {
        matches!(
            it,
            IntegerKw
                | RealKw
                | NumberKw
                | StringKw
                | BinaryKw
                | BooleanKw
                | LogicalKw
                | ArrayKw
                | BagKw
                | ListKw
                | SetKw
        )
    })
}
