//! Turns the signatures of some files into their model.

use std::sync::{Arc, OnceLock};

use express_syntax::Parse;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::scope::Link;
use crate::signatures::{
    BodySig, ConstraintSig, DeclSig, InterfaceSig, ListSig, ParamSig, Signature,
};
use crate::*;

impl Model {
    /// The model of some parsed files. Each file's [`FileKey`] is its index in `parses`.
    pub fn of(parses: &[&Parse]) -> Self {
        let signatures: Vec<_> = parses.iter().map(|parse| FileSignature::of(parse)).collect();
        let files = signatures.iter().zip(0..).map(|(signature, index)| InputFile {
            origin: FileOrigin { key: FileKey(index), path: "", is_library: false },
            signature,
            reference: None,
        });
        Self::build(&files.collect::<Vec<_>>())
    }

    /// As [`Self::of`], for a caller that keeps signatures between edits, or has paths and references.
    pub fn build(files: &[InputFile<'_>]) -> Self {
        let mut builder = Builder::default();
        // Growing the tables step by step would copy them several times.
        let items: usize = files.iter().map(|file| file.signature.items.len()).sum();
        builder.model.decls.reserve(2 * items);
        builder.model.attrs.reserve(2 * items);

        for &file in files {
            builder.add_file(file);
        }
        let links = builder.link_interfaces();
        let Builder { mut model, sigs, .. } = builder;
        model.build_scopes(&links);

        let mut redeclarations = FxHashMap::default();
        for (id, sig) in model.decls().zip(&sigs) {
            model.decls[id.index()].kind = model.resolve_decl(id, sig, &mut redeclarations);
        }
        let mut constraints = Vec::new();
        for (id, sig) in model.decls().zip(&sigs) {
            constraints.extend(model.resolve_constraint(id, sig));
        }
        let formulas = model.decls().zip(&sigs).filter_map(|(id, sig)| match &sig.body {
            BodySig::Constant(.., Some(formula)) => Some((id, formula)),
            _ => None,
        });
        model.evaluate_constants(formulas.collect());
        model.link_defined_types();
        model.build_hierarchy(&constraints);
        model.add_constraints(constraints);
        model.index_attributes(&redeclarations);
        model
    }
}

#[derive(Default)]
struct Builder<'a> {
    model: Model,
    /// One for each declaration.
    sigs: Vec<&'a DeclSig>,
    interfaces: Vec<(ItemPlace, SchemaId, &'a InterfaceSig)>,
}

impl<'a> Builder<'a> {
    fn add_file(&mut self, InputFile { origin, signature, reference }: InputFile<'a>) {
        let mut items = Vec::with_capacity(signature.items.len());
        let mut open_schema = None;
        let first_schema = SchemaId::new(self.model.schemas.len());
        for (index, item) in signature.items.iter().enumerate() {
            let place = ItemPlace { file: origin.key, item: index as u32 };
            let schema = match (&**item, open_schema) {
                (Signature::Head(name), _) => {
                    self.add_schema(name.clone(), place, signature.is_excerpt)
                }
                (_, Some(schema)) => schema,
                (_, None) => self.add_schema(None, place, true),
            };
            // Declarations after a premature END_SCHEMA stay in their schema: one fault, one error.
            open_schema = Some(schema);
            items.push(self.add_item(item, place, schema));
        }
        let file = File { path: origin.path.into(), is_library: origin.is_library, items };
        self.model.files.insert(origin.key, file);
        if let Some(reference) = reference {
            let last_with_decls =
                self.model.decls.last().map(|decl| decl.schema).filter(|&it| it >= first_schema);
            if let Some(schema) = last_with_decls {
                self.borrow_declarations(signature, schema, reference);
            }
        }
    }

    fn add_schema(&mut self, name: Option<Name>, place: ItemPlace, is_excerpt: bool) -> SchemaId {
        self.model.schemas.push(Schema {
            name,
            place,
            is_open: false,
            lacks_sources: false,
            is_excerpt,
            has_reference: false,
            has_interfaces: false,
            is_interfaced: false,
        });
        SchemaId::new(self.model.schemas.len() - 1)
    }

    fn add_item(
        &mut self,
        item: &'a Signature,
        place: ItemPlace,
        schema: SchemaId,
    ) -> ResolvedItem {
        let model = &mut self.model;
        let (first_decl, first_import) = (model.decls.len(), model.imports.len());
        match item {
            Signature::Truncated => model.schemas[schema.index()].is_open = true,
            Signature::Interface(interface) => {
                self.interfaces.push((place, schema, interface));
                model.imports.extend(interface.names.iter().flatten().map(|(name, alias)| {
                    Import {
                        name: name.clone(),
                        alias: alias.clone(),
                        is_use: interface.is_use,
                        place,
                        into: schema,
                        from: None,
                        binding: None,
                        fault: None,
                    }
                }));
            }
            _ => {}
        }
        for sig in item.decls() {
            self.sigs.push(sig);
            model.lost_words.extend(sig.lost_words.iter().map(|word| model.names.intern(word)));
            model.decls.push(Decl {
                name: sig.name.clone(),
                schema,
                parent: sig.parent.map(|parent| DeclId::new(first_decl + parent)),
                place,
                is_damaged: sig.is_damaged,
                kind: blank_kind(&sig.body, DeclId::new(model.decls.len())),
            });
        }
        let decls = first_decl as u32..model.decls.len() as u32;
        ResolvedItem {
            schema,
            decls,
            imports: first_import as u32..model.imports.len() as u32,
            interfaced: None,
        }
    }

    /// Completes an excerpt with the reference's other declarations. They join the excerpt's
    /// schema, so that their own references lead to the excerpt's version of a name.
    fn borrow_declarations(
        &mut self,
        excerpt: &FileSignature,
        schema: SchemaId,
        (reference, signature): (FileKey, &'a FileSignature),
    ) {
        let own: FxHashSet<String> =
            excerpt.declared().map(|(_, it)| it.name.to_ascii_lowercase()).collect();
        let is_replaced = |decl: &DeclSig| own.contains(&decl.name.to_ascii_lowercase());
        let namesakes = signature.declared().filter(|(_, decl)| is_replaced(decl)).count();
        if !self.model[schema].is_excerpt && namesakes * 2 < own.len() {
            return;
        }
        self.model.schemas[schema.index()].has_reference = true;
        for (index, item) in signature.items.iter().enumerate() {
            if item.decls().first().is_some_and(|decl| !is_replaced(decl)) {
                self.add_item(item, ItemPlace { file: reference, item: index as u32 }, schema);
            }
        }
    }

    /// Finds the schema that each interface clause names.
    fn link_interfaces(&mut self) -> Vec<Link> {
        let model = &mut self.model;
        for (schema, id) in model.schemas.iter().zip(model.schemas()) {
            if let Some(name) = &schema.name {
                model.scopes.schemas_by_name.list_mut(model.names.intern(name)).push(id);
            }
        }
        let mut links = Vec::new();
        for &(place, into, sig) in &self.interfaces {
            let from = sig.schema.as_ref().and_then(|name| model.nearest_schema(into, name));
            let file = model.files.get_mut(&place.file).expect("each file was added");
            let resolved = &mut file.items[place.item as usize];
            resolved.interfaced = from;
            for import in resolved.imports() {
                model.imports[import.index()].from = from;
            }
            let schema = &mut model.schemas[into.index()];
            schema.has_interfaces = true;
            schema.is_open |= sig.is_damaged || (from.is_none() && sig.names.is_none());
            schema.lacks_sources |= from.is_none();
            if let Some(from) = from {
                model.schemas[from.index()].is_interfaced = true;
                links.push(Link { into, from, is_use: sig.is_use, is_whole: sig.names.is_none() });
            } else if let Some(name) = &sig.schema {
                model.scopes.missing.insert(model.names.intern(name));
            }
        }
        links
    }
}

/// A declaration's kind with nothing resolved yet, which is enough to resolve names against.
fn blank_kind(body: &BodySig, id: DeclId) -> DeclKind {
    let callable = || Callable { params: Vec::new(), result: Ty::Unknown };
    match body {
        BodySig::Entity { .. } => DeclKind::Entity(Entity::default()),
        BodySig::Defined(_) => DeclKind::Type(TypeDef::new(id, TypeBody::Defined(Ty::Unknown))),
        BodySig::Enumeration(_) => {
            DeclKind::Type(TypeDef::new(id, TypeBody::Enumeration(Vec::new())))
        }
        BodySig::Select { .. } => DeclKind::Type(TypeDef::new(id, select_body(Vec::new(), false))),
        BodySig::Function(..) => DeclKind::Function(callable()),
        BodySig::Procedure(_) => DeclKind::Procedure(callable()),
        BodySig::Constant(..) => DeclKind::Constant(Ty::Unknown, None),
        BodySig::SubtypeConstraint(..) => DeclKind::SubtypeConstraint,
        BodySig::Rule => DeclKind::Rule,
        BodySig::Unreadable => DeclKind::Unreadable,
    }
}

fn select_body(members: Vec<DeclId>, is_generic_entity: bool) -> TypeBody {
    TypeBody::Select { members, is_generic_entity, domain: OnceLock::new() }
}

impl TypeDef {
    fn new(id: DeclId, body: TypeBody) -> Self {
        Self {
            body,
            base: None,
            extensions: Vec::new(),
            is_extensible: false,
            is_open: false,
            cycle: None,
            recursion: None,
            shape: Ty::Named(id),
            root: id,
        }
    }
}

impl Model {
    /// The declaration that `name` stands for in the signature of `within`.
    fn resolve(&self, within: DeclId, name: &Name) -> Option<DeclId> {
        self.lookup(self[within].schema, Some(within), name).decl()
    }

    fn resolve_entity(&self, within: DeclId, name: &Name) -> Option<DeclId> {
        self.resolve(within, name).filter(|&id| self.entity(id).is_some())
    }

    /// The supertype in a redeclaration, even if it is only implicitly interfaced.
    fn resolve_group(&self, within: DeclId, name: &Name) -> Option<DeclId> {
        self.resolve_entity(within, name)
            .or_else(|| self.declared_anywhere(name).find(|&id| self.entity(id).is_some()))
    }

    /// A type written in the declaration `within`. What does not resolve is `Unknown`.
    pub fn resolve_type(&self, within: DeclId, sig: &TypeSig) -> Ty {
        let if_type = |id: Option<DeclId>| id.filter(|&id| self[id].kind.is_named_type());
        let spelled = |name| self.lookup(self[within].schema, Some(within), name).decl();
        match sig {
            TypeSig::Missing => Ty::Unknown,
            TypeSig::Named(name) => {
                if_type(self.resolve(within, name)).map_or(Ty::Unknown, Ty::Named)
            }
            TypeSig::Simple(simple) => Ty::Simple(*simple),
            // The 1994 edition does not reserve the word.
            TypeSig::Generic { is_entity: true, .. }
                if let Some(id) = if_type(spelled("generic_entity")) =>
            {
                Ty::Named(id)
            }
            TypeSig::Generic { is_entity, label } => {
                Ty::Generic { is_entity: *is_entity, label: label.clone() }
            }
            TypeSig::Aggregate(sig) => {
                Ty::Aggregate(Arc::new(sig.with_element(self.resolve_type(within, &sig.element))))
            }
        }
    }

    fn resolve_decl(
        &mut self,
        id: DeclId,
        sig: &DeclSig,
        redeclarations: &mut attributes::Redeclarations,
    ) -> DeclKind {
        let callable = |params: &[ParamSig], result: &TypeSig| {
            let param = |it: &ParamSig| Param {
                name: it.name.clone(),
                is_var: it.is_var,
                ty: self.resolve_type(id, &it.ty),
            };
            Callable {
                params: params.iter().map(param).collect(),
                result: self.resolve_type(id, result),
            }
        };
        match &sig.body {
            BodySig::Entity { supertypes, attrs, .. } => {
                let first = self.attrs.len() as u32;
                for attr in attrs {
                    let attr_id = AttrId::new(self.attrs.len());
                    if let Some((group, name)) = &attr.redeclares {
                        redeclarations.extend(
                            self.resolve_group(id, group)
                                .map(|group| (attr_id, (group, name.clone()))),
                        );
                    }
                    self.attrs.push(Attr {
                        name: attr.name.clone(),
                        owner: id,
                        kind: attr.kind,
                        is_optional: attr.is_optional,
                        ty: self.resolve_type(id, &attr.ty),
                        is_redeclaration: attr.redeclares.is_some(),
                        redeclares: None,
                        root: attr_id,
                    });
                }
                let mut resolved: Few<_> =
                    supertypes.iter().filter_map(|it| self.resolve_entity(id, it)).collect();
                let is_complete = resolved.len() == supertypes.len();
                let mut seen = FxHashSet::default();
                if resolved.len() > 1 {
                    resolved.retain(|it| seen.insert(*it));
                }
                DeclKind::Entity(Entity {
                    is_open: sig.is_damaged || !is_complete,
                    supertypes: resolved,
                    attrs: first..self.attrs.len() as u32,
                    ..Entity::default()
                })
            }
            BodySig::Defined(ty) => {
                let ty = Some(self.resolve_type(id, ty)).filter(|_| !sig.is_damaged);
                DeclKind::Type(TypeDef::new(id, TypeBody::Defined(ty.unwrap_or(Ty::Unknown))))
            }
            BodySig::Enumeration(list) => {
                self.resolve_list(id, list, TypeBody::Enumeration(list.names.clone()), true)
            }
            BodySig::Select { list, is_generic_entity } => {
                let members = list.names.iter().filter_map(|name| self.resolve(id, name));
                let members: Vec<_> = members.filter(|&it| self[it].kind.is_named_type()).collect();
                let is_complete = members.len() == list.names.len();
                self.resolve_list(id, list, select_body(members, *is_generic_entity), is_complete)
            }
            BodySig::Function(params, result) => DeclKind::Function(callable(params, result)),
            BodySig::Procedure(params) => DeclKind::Procedure(callable(params, &TypeSig::Missing)),
            BodySig::Constant(ty, text, _) => {
                DeclKind::Constant(self.resolve_type(id, ty), text.clone())
            }
            other => blank_kind(other, id),
        }
    }

    fn resolve_list(
        &self,
        id: DeclId,
        list: &ListSig,
        body: TypeBody,
        is_complete: bool,
    ) -> DeclKind {
        let is_same_kind =
            |base: &TypeDef| std::mem::discriminant(&base.body) == std::mem::discriminant(&body);
        let base = list.base.as_ref().and_then(|name| self.resolve(id, name));
        let base = base.filter(|&base| self.type_def(base).is_some_and(is_same_kind));
        DeclKind::Type(TypeDef {
            base,
            is_extensible: list.is_extensible,
            is_open: self[id].is_damaged || !is_complete || base.is_some() != list.base.is_some(),
            ..TypeDef::new(id, body)
        })
    }

    fn resolve_constraint(&self, source: DeclId, sig: &DeclSig) -> Option<Constraint> {
        let (subject, ConstraintSig { is_abstract, total_over, expr }) = match &sig.body {
            BodySig::Entity { subtypes, .. } if subtypes.is_abstract || subtypes.expr.is_some() => {
                (source, subtypes)
            }
            BodySig::SubtypeConstraint(Some(name), it) => (self.resolve_entity(source, name)?, it),
            _ => return None,
        };
        let resolve = |name: &Name| self.resolve_entity(source, name);
        Some(Constraint {
            source,
            subject,
            is_abstract: *is_abstract,
            total_over: total_over.iter().map(resolve).collect::<Option<_>>().unwrap_or_default(),
            expr: expr.as_ref().and_then(|expr| expr.filter_map(&resolve)),
            paths: OnceLock::new(),
            has_and: expr.as_ref().is_some_and(SupertypeExpr::has_and),
        })
    }
}
