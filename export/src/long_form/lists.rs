//! Selects and enumerations in 1994 EXPRESS.
//!
//! An extensible type lists all that its extensions add. An extension renames it, with a rule against
//! what only other extensions add.

use express_messages::{Arg, msg};
use express_model::{DeclId, Def, Fit, Ty};
use express_syntax::SyntaxKind;
use express_syntax::ast::{self, AstNode};
use rustc_hash::{FxHashMap, FxHashSet};

use super::contents::unknown_base;
use super::plan::Plan;
use super::printer::Printer;
use super::remarks::attached_children;

/// More values than this are excluded by one rule that names the others, if those are fewer.
const MOST_EXCLUSIONS: usize = 16;
/// With more pairs of members than this, they are taken to overlap and are not compared.
const MOST_PAIRS: usize = 4096;

/// For each type that is taken, how many values it and the extensions below it list.
pub(super) struct Sizes(FxHashMap<DeclId, usize>);

impl Sizes {
    pub(super) fn new(plan: &Plan<'_>) -> Self {
        let (model, mut sizes) = (plan.model, FxHashMap::default());
        let is_root = |id: &&DeclId| model.type_def(**id).is_some_and(|it| it.root == **id);
        for &root in plan.contents.taken.iter().filter(is_root) {
            for id in family(plan, root).into_iter().rev() {
                let size = sizes.get(&id).unwrap_or(&0) + own(plan, id).len();
                sizes.insert(id, size);
                if let Some(base) = model.type_def(id).and_then(|it| it.base) {
                    *sizes.entry(base).or_default() += size;
                }
            }
        }
        Self(sizes)
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Value {
    Member(DeclId),
    /// In lower case.
    Item(String),
}

/// The type and the extensions taken below it, each after its base.
fn family(plan: &Plan<'_>, id: DeclId) -> Vec<DeclId> {
    let (mut all, mut next) = (vec![id], 0);
    while let Some(def) = all.get(next).and_then(|&it| plan.model.type_def(it)) {
        let mut extensions: Vec<_> =
            def.extensions.iter().copied().filter(|&it| plan.contents.has(it)).collect();
        // By name, as the order of files would make the result depend on where they lie.
        extensions.sort_by_cached_key(|&it| (plan.model.schema_name(it).to_ascii_lowercase(), it));
        all.append(&mut extensions);
        next += 1;
    }
    all
}

fn own(plan: &Plan<'_>, id: DeclId) -> Vec<Value> {
    let members = plan.model.own_members(id).iter().filter(|&&it| is_member(plan, id, it));
    let items = plan.model.own_enum_items(id).iter().map(|it| Value::Item(it.to_ascii_lowercase()));
    members.map(|&it| Value::Member(it)).chain(items).collect()
}

/// A relative among the members would make the merged select a member of itself.
fn is_member(plan: &Plan<'_>, select: DeclId, member: DeclId) -> bool {
    plan.is_choice(member)
        && plan.model.select(&Ty::Named(member)).is_none_or(|it| plan.root(it) != plan.root(select))
}

pub(super) fn convert(printer: &mut Printer<'_>, sizes: &Sizes) {
    let (plan, id) = (printer.plan, printer.written.id);
    let Some(decl) = ast::TypeDecl::cast(printer.written.node) else { return };
    let Some(ty @ (ast::Type::Enum(_) | ast::Type::Select(_))) = decl.underlying() else { return };
    if plan.root(id) != id {
        let base = plan.model.bases(id).skip(1).find(|&it| plan.keeps(it)).unwrap_or(plan.root(id));
        printer.replace_all(ty.node(), plan.name(base).to_owned());
        return add_rules(printer, decl, &exclusions(plan, sizes, id, base));
    }
    let names = ty.node().tokens().filter(|it| it.kind() == SyntaxKind::Ident).count();
    let is_plain =
        plan.model.type_def(id).is_some_and(|it| !it.is_extensible && it.extensions.is_empty());
    if is_plain && names == own(plan, id).len() {
        return;
    }
    let mut list = merged_list(printer);
    if let Some(base) = unknown_base(plan.model, printer.written) {
        let keyword = if plan.model.is_select(id) { "SELECT" } else { "ENUMERATION" };
        let list = if list.is_empty() { list } else { format!("WITH ({list})") };
        return printer.replace_all(ty.node(), format!("{keyword} BASED_ON {base} {list}"));
    }
    if list.is_empty() {
        plan.note(id, msg!(flatten_no_value, name = plan.name(id)));
        list = match ty {
            ast::Type::Select(_) => plan.no_value(),
            _ => {
                add_rules(printer, decl, &[format!("SELF <> {}.no_item", plan.name(id))]);
                "no_item".to_owned()
            }
        };
    }
    let keyword = if plan.model.is_select(id) { "SELECT" } else { "ENUMERATION OF" };
    printer.replace_all(ty.node(), format!("{keyword} ({list})"));
}

/// Notes each extension within reach that is left out, though it would add a value to a kept type.
pub(super) fn note_unused_extensions(plan: &Plan<'_>) {
    let model = plan.model;
    for id in plan.kept().filter(|&it| plan.root(it) == it) {
        let mut unused: Vec<_> = model.relatives(id).filter(|&it| !plan.contents.has(it)).collect();
        unused.retain(|&it| plan.sources.reach.has(it));
        if unused.is_empty() {
            continue;
        }
        unused.sort();
        let listed: FxHashSet<_> = family(plan, id).iter().flat_map(|&it| own(plan, it)).collect();
        for extension in unused {
            let lost = own(plan, extension).into_iter().filter(|it| !listed.contains(it));
            let lost: Vec<_> = lost
                .map(|value| match value {
                    Value::Member(member) => plan.name(member).to_owned(),
                    Value::Item(item) => item,
                })
                .collect();
            if !lost.is_empty() {
                let (name, base, values) =
                    (&*model[extension].name, plan.name(id), Arg::names(lost));
                plan.note(extension, msg!(flatten_extension_unused, name, base, values));
            }
        }
    }
}

/// The values of the type and its extensions, each once and with its remarks.
fn merged_list(printer: &Printer<'_>) -> String {
    let plan = printer.plan;
    let (mut seen, mut entries) = (FxHashSet::default(), Vec::new());
    for written in
        family(plan, printer.written.id).into_iter().filter_map(|it| plan.sources.written(it))
    {
        let list =
            written.node.children().flat_map(|it| it.children()).find_map(ast::NameList::cast);
        let undefined = FxHashSet::from_iter(plan.contents.undefined(written));
        for entry in list.into_iter().flat_map(|it| attached_children(it.node())) {
            let name = match written.references(entry.node.range()).next().map(|it| it.def) {
                _ if undefined.contains(&*entry.node.to_string()) => entry.node.to_string(),
                Some(Def::Decl(member))
                    if plan.model[member].kind.is_named_type()
                        && is_member(plan, written.id, member) =>
                {
                    plan.name(member).to_owned()
                }
                Some(Def::EnumItem(..)) => entry.node.to_string(),
                _ => continue,
            };
            if seen.insert(name.to_ascii_lowercase()) {
                let [before, after] =
                    [entry.before, entry.after].map(|it| printer.remarks.joined(written.file, it));
                entries.push((before + &name, after));
            }
        }
    }
    let count = entries.len();
    let entry = |(at, (name, after)): (usize, (String, String))| {
        format!("{name}{}{after}", if at + 1 < count { "," } else { "" })
    };
    entries.into_iter().enumerate().map(entry).collect()
}

/// The rules that keep the values of `base` to those of its extension `id`.
fn exclusions(plan: &Plan<'_>, sizes: &Sizes, id: DeclId, base: DeclId) -> Vec<String> {
    let model = plan.model;
    let line = model.bases(id).skip(1).take_while(|&it| it != base).chain([base]);
    let between: usize = line.map(|it| own(plan, it).len()).sum();
    let foreign = sizes.0[&base].saturating_sub(between + sizes.0[&id]);
    if foreign == 0 {
        return Vec::new();
    }
    let mut seen = FxHashSet::default();
    let mut values = |types: Vec<DeclId>| -> Vec<Value> {
        let all = types.into_iter().flat_map(|it| own(plan, it));
        all.filter(|it| seen.insert(it.clone())).collect()
    };
    let allowed = values(model.bases(id).skip(1).chain(family(plan, id)).collect());
    let written = |value: &Value| match value {
        Value::Member(member) => plan.type_string(*member),
        Value::Item(item) => format!("{}.{item}", plan.name(plan.root(id))),
    };
    if foreign <= MOST_EXCLUSIONS.max(allowed.len()) {
        let excluded = values(family(plan, base));
        if are_apart(plan, &allowed, &excluded) {
            let rule = |value: &Value| match value {
                Value::Member(_) => format!("NOT ({} IN TYPEOF(SELF))", written(value)),
                Value::Item(_) => format!("SELF <> {}", written(value)),
            };
            return excluded.iter().map(rule).collect();
        }
    }
    let list = allowed.iter().map(written).collect::<Vec<_>>().join(", ");
    vec![match allowed.first() {
        Some(Value::Member(_)) => format!("SIZEOF([{list}] * TYPEOF(SELF)) > 0"),
        Some(Value::Item(_)) => format!("SELF IN [{list}]"),
        None => "FALSE".to_owned(),
    }]
}

/// Whether TYPEOF of an allowed value can have none of the excluded names. It has those of its
/// supertypes, and an instance of a common subtype, or a complex one, has those of two members.
fn are_apart(plan: &Plan<'_>, allowed: &[Value], excluded: &[Value]) -> bool {
    let model = plan.model;
    let above = |id| model.definitions(Some(id)).skip(1);
    let [allowed, excluded] = [allowed, excluded].map(|values| {
        let members = values
            .iter()
            .filter_map(|it| if let Value::Member(id) = it { Some(*id) } else { None });
        members.collect::<FxHashSet<_>>()
    });
    let is_clear = |ours: &FxHashSet<DeclId>, theirs: &FxHashSet<DeclId>| {
        ours.iter().all(|&it| {
            model.select(&Ty::Named(it)).is_none() && !above(it).any(|it| theirs.contains(&it))
        })
    };
    let entities = |all: &FxHashSet<DeclId>| -> Vec<_> {
        all.iter().copied().filter(|&it| model.entity(it).is_some()).collect()
    };
    let (ours, theirs) = (entities(&allowed), entities(&excluded));
    let are_unrelated = ours.len() * theirs.len() <= MOST_PAIRS
        && ours.iter().all(|&one| theirs.iter().all(|&other| model.overlap(one, other) == Fit::No));
    excluded.is_empty()
        || are_unrelated && is_clear(&allowed, &excluded) && is_clear(&excluded, &allowed)
}

fn add_rules(printer: &mut Printer<'_>, decl: ast::TypeDecl<'_>, rules: &[String]) {
    let Some(end) = decl.node().child_token(SyntaxKind::EndTypeKw).filter(|_| !rules.is_empty())
    else {
        return;
    };
    let own = decl.where_clauses().flat_map(ast::WhereClause::rules);
    let taken: FxHashSet<_> =
        own.filter_map(|it| Some(it.label()?.text().to_ascii_lowercase())).collect();
    let labels = (1..).map(|number: usize| format!("wr{number}")).filter(|it| !taken.contains(it));
    if decl.where_clauses().next().is_none() {
        printer.insert(end.range().start(), "WHERE");
    }
    for (rule, label) in rules.iter().zip(labels) {
        printer.insert(end.range().start(), &format!("{label} : {rule};"));
    }
}
