//! Puts the long form together: its head, its constants, and then each schema's share in its order.

use express_model::{DeclId, SchemaId};
use express_syntax::SyntaxKind;
use express_syntax::ast::{self, AstNode};
use rustc_hash::FxHashMap;

use super::attributes::{self, Redeclarations};
use super::lists::{self, Sizes};
use super::plan::Plan;
use super::printer::Printer;
use super::remarks::{Attached, Owner, Remarks, attached_children, attached_item};
use super::sources::Written;
use super::subtypes;

struct Writer<'a> {
    plan: &'a Plan<'a>,
    remarks: Remarks,
    sizes: Sizes,
    redeclarations: Redeclarations,
    absorbed: FxHashMap<DeclId, Vec<Written<'a>>>,
}

/// All but the declarations that were made on the way, and the end.
pub(super) fn write<'a>(plan: &'a Plan<'a>) -> String {
    let sources = plan.sources;
    let writer = Writer {
        plan,
        remarks: Remarks::new(plan),
        sizes: Sizes::new(plan),
        redeclarations: Redeclarations::new(plan),
        absorbed: absorbed(plan),
    };
    let mut schemas: Vec<_> = plan.contents.schemas.iter().copied().collect();
    schemas.sort_by_cached_key(|&it| {
        (it != sources.root, sources.schema_name(it).to_ascii_lowercase())
    });

    let mut text = writer.head(&schemas);
    let kept = |schema| {
        let kept = sources.declarations(schema).iter().filter(|&&it| plan.keeps(it));
        kept.filter_map(|&it| sources.written(it))
    };
    let is_constant = |it: &Written<'_>| it.node.kind() == SyntaxKind::ConstantDecl;
    let constants: Vec<_> = schemas.iter().flat_map(|&it| kept(it)).filter(is_constant).collect();
    if !constants.is_empty() {
        text += &writer.constants(&constants);
    }
    for &schema in &schemas {
        let declarations: String = kept(schema)
            .filter(|it| !is_constant(it))
            .map(|it| writer.declaration(it, Attached::of(plan, it)))
            .collect();
        if schema != sources.root && !declarations.is_empty() {
            let remarks = writer.remarks.gathered(Owner::Schema(schema));
            text += &format!("\n\n(* From {} *){remarks}\n", sources.schema_name(schema));
        }
        text += &declarations;
    }
    text
}

/// The extensions and constraints that each declaration has taken the place of.
pub(super) fn absorbed<'a>(plan: &Plan<'a>) -> FxHashMap<DeclId, Vec<Written<'a>>> {
    let mut all: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for &id in &plan.contents.taken {
        let constraints = subtypes::constraints(plan, id).into_iter().map(|it| (id, it.source));
        for (heir, gone) in
            constraints.chain([(plan.root(id), id)]).filter(|it| it.0 != it.1 && !plan.keeps(it.1))
        {
            all.entry(heir).or_default().extend(plan.sources.written(gone));
        }
    }
    for list in all.values_mut() {
        list.sort_by_cached_key(|it| plan.model.schema_name(it.id).to_ascii_lowercase());
    }
    all
}

impl<'a> Writer<'a> {
    fn head(&self, schemas: &[SchemaId]) -> String {
        let sources = self.plan.sources;
        let head = |schema: SchemaId| {
            let place = sources.model[schema].place;
            attached_item(sources.analysis.source(place.file.into()), place.item as usize)
        };
        let (file, Attached { before, after, .. }) =
            (sources.model[sources.root].place.file.into(), head(sources.root));
        let [before, after] = [before, after].map(|it| self.remarks.joined(file, it));
        let mut text = format!("{before}SCHEMA {};{after}\n", self.plan.schema_name);
        let version = |schema| head(schema).node.child_token(SyntaxKind::StringLiteral);
        let is_renamed = self.plan.schema_name != sources.schema_name(sources.root);
        if schemas.len() > 1 || is_renamed || version(sources.root).is_some() {
            text += "\n(* Original schemas:\n";
            for &schema in schemas {
                // An asterisk could end the remark.
                let version = version(schema)
                    .map(|it| format!(" schema_version_id = {}", it.text().replace('*', " * ")));
                let name = sources.schema_name(schema);
                text += &format!("  schema = {name}{};\n", version.unwrap_or_default());
            }
            text += "*)\n";
        }
        text + self.remarks.gathered(Owner::Schema(sources.root))
    }

    fn constants(&self, constants: &[Written<'a>]) -> String {
        let (mut above, mut text) = (String::new(), String::new());
        for block in constants.chunk_by(|one, other| one.place() == other.place()) {
            above += &self.remarks.joined(block[0].file, Attached::of(self.plan, block[0]).before);
            let mut children = attached_children(block[0].item.node()).into_iter();
            for &written in block {
                if let Some(attached) = children.find(|it| it.node.range() == written.node.range())
                {
                    text += self.declaration(written, attached).trim_start_matches('\n');
                }
            }
        }
        format!("\n\n{}\nCONSTANT\n{text}END_CONSTANT;\n", above.trim())
    }

    fn declaration(&self, written: Written<'a>, attached: Attached<'a>) -> String {
        let mut printer = Printer::new(self.plan, &self.remarks, written);
        if let Some(entity) = ast::EntityDecl::cast(written.node) {
            subtypes::convert(&mut printer, entity);
            attributes::convert(&mut printer, entity, &self.redeclarations);
        }
        lists::convert(&mut printer, &self.sizes);
        let [before, after] =
            [attached.before, attached.after].map(|it| self.remarks.joined(written.file, it));
        let code = printer.print(written.node);
        let mut text = format!("\n\n{}{code}{}\n", before.trim_start(), after.trim_end());
        text += self.remarks.gathered(Owner::Decl(written.id));
        for &gone in self.absorbed.get(&written.id).into_iter().flatten() {
            text += &self.documentation(gone);
        }
        text
    }

    /// The remarks of a declaration that is gone, but for those in a list, which go with its names.
    fn documentation(&self, written: Written<'a>) -> String {
        let Attached { before, node, after } = Attached::of(self.plan, written);
        let is_type = node.kind() == SyntaxKind::TypeDecl;
        let mut parts = node.children().flat_map(|it| it.children());
        let list =
            parts.find(|it| is_type && it.kind() == SyntaxKind::NameList).map(|it| it.range());
        let inside =
            node.tokens().filter(|it| list.is_none_or(|list| !list.contains_range(it.range())));
        let remarks =
            before.into_iter().chain(inside).chain(after).filter(|it| it.kind().is_remark());
        let mut text: String =
            remarks.flat_map(|it| ["\n", self.remarks.text(written.file, it)]).collect();
        text += self.remarks.gathered(Owner::Decl(written.id));
        if text.trim().is_empty() {
            return String::new();
        }
        let name = &self.plan.model[written.id].name;
        format!("\n-- On {name}, which the declaration above takes the place of:{text}\n")
    }
}
