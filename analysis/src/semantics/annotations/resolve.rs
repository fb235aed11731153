//! What the path of a tag or a link names. It is read in the scope that its remark stands in, and
//! may start with any schema of the workspace.

use express_syntax::ast::{self, AstNode};
use express_syntax::{TextRange, TextSize};

use super::find::proposition_label;
use crate::body::Reference;
use crate::model::{DeclId, DeclKind, Def, Lookup, SchemaId, remoteness, schema_files};
use crate::semantics::defs::Semantics;
use crate::semantics::item::{ItemView, use_of, use_of_binding};
use crate::semantics::tokens::range_at;

/// What may stand before a label, to say what kind of rule it is.
const LABEL_PREFIXES: [&str; 3] = ["wr:", "ur:", "ip:"];
const GROUP_PREFIX: &str = "SELF\\";
const SECTION_PREFIX: &str = "__";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum PathKind {
    Tag,
    Link,
}

pub(crate) struct Resolution<'db> {
    /// The world of the names, which for a link is often not the file's own.
    pub(crate) sema: Semantics<'db>,
    /// The names of the path, as far as they resolve.
    pub(crate) names: Vec<Reference>,
    /// The innermost thing that the path is known to be about.
    pub(crate) subject: Option<Def>,
    pub(crate) topic: Topic,
    /// None also where a missing schema or a syntax error may hide the name.
    pub(crate) broken: Option<Break>,
}

/// What a remark says of its subject. Each `Text` is a part of the remark's path.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Topic<Text = TextRange> {
    Itself,
    /// `__note`, `__example` and the like, without the underscores.
    Section(Text),
    /// From its label on.
    Proposition(Text),
    /// A function's `return`.
    Result,
    /// The rest of the path: a part that has no declaration of its own here.
    Part(Text),
}

impl Topic {
    /// With what it says in `source` in place of its range.
    pub(crate) fn spelled(self, source: &str) -> Topic<String> {
        match self {
            Self::Itself => Topic::Itself,
            Self::Section(name) => Topic::Section(source[name].into()),
            Self::Proposition(label) => Topic::Proposition(source[label].into()),
            Self::Result => Topic::Result,
            Self::Part(path) => Topic::Part(source[path].into()),
        }
    }

    /// Whether it is the same topic as `other`. Each comes with the text that its range is of.
    pub(crate) fn is(self, text: &str, other: Self, other_text: &str) -> bool {
        match (self, other) {
            (Self::Section(a), Self::Section(b))
            | (Self::Proposition(a), Self::Proposition(b))
            | (Self::Part(a), Self::Part(b)) => text[a].eq_ignore_ascii_case(&other_text[b]),
            _ => self == other,
        }
    }
}

/// A name of a path that certainly names nothing.
#[derive(Clone, Copy)]
pub(crate) struct Break {
    pub(crate) name: TextRange,
    /// What should have it. None for the first name.
    pub(crate) outer: Option<Def>,
}

impl<'db> ItemView<'db> {
    pub(crate) fn resolve_path(&self, path: TextRange, kind: PathKind) -> Resolution<'db> {
        let whole = Path { text: self.source.text, rest: path };
        let first = whole.first();
        let own = self.decl_at(path.start()).map(Def::Decl);
        let from_name = |sema: Semantics<'db>, name: Reference| {
            let mut resolution = Resolution::of(sema, name.def);
            resolution.names.push(name);
            resolution.follow(whole.after_first())
        };
        if whole.text[first].starts_with(SECTION_PREFIX) {
            return Resolution::of(self.sema, own.unwrap_or(Def::Schema(self.schema)))
                .follow(Some(whole));
        }
        let as_schema = self.schema_named(&whole.text[first]);
        let as_schema = as_schema.map(|(sema, id)| from_name(sema, use_of(first, Def::Schema(id))));
        let as_member = own.map(|it| Resolution::of(self.sema, it).follow(Some(whole)));
        let as_member = as_member.filter(|it| !it.names.is_empty() || it.is_whole());
        let in_scope = as_member.or_else(|| Some(from_name(self.sema, self.resolve(first)?)));
        // A schema may share its name with a declaration. Of equal readings, the later one wins.
        let readings = match kind {
            PathKind::Tag if own.is_some() => [as_schema, in_scope],
            _ => [in_scope, as_schema],
        };
        let best = readings.into_iter().flatten().max_by_key(|it| (it.is_whole(), it.names.len()));
        best.unwrap_or_else(|| Resolution {
            subject: own,
            topic: Topic::Part(path),
            broken: (kind == PathKind::Tag && self.surely_lacks(&whole, own))
                .then_some(Break { name: first, outer: None }),
            ..Resolution::of(self.sema, Def::Schema(self.schema))
        })
    }

    fn schema_named(&self, name: &str) -> Option<(Semantics<'db>, SchemaId)> {
        let Semantics { db, model } = self.sema;
        if let Some(near) = model.nearest_schema(self.schema, name) {
            return Some((self.sema, near));
        }
        let files = schema_files(db).get(&name.to_ascii_lowercase())?;
        let file =
            files.iter().copied().min_by_key(|&it| remoteness(db, self.place.file.into(), it))?;
        let sema = Semantics::of(db, file);
        let id =
            sema.model.schemas_named(name).iter().find(|&&it| sema.model[it].place.file == file)?;
        Some((sema, *id))
    }

    /// Whether the first name of a tag cannot be in a schema that is absent, nor be one.
    fn surely_lacks(&self, path: &Path<'_>, own: Option<Def>) -> bool {
        let (model, name) = (self.sema.model, &path.text[path.first()]);
        let is_hidden_member =
            matches!(own, Some(Def::Decl(id)) if self.sema.may_hide(id, &path.text[path.first()]));
        self.sema.surely_lacks(self.schema, name)
            && !model.has_missing_schema(name)
            && !is_hidden_member
    }
}

/// What is left of a path.
#[derive(Clone, Copy)]
struct Path<'a> {
    text: &'a str,
    rest: TextRange,
}

impl Path<'_> {
    fn first(self) -> TextRange {
        let len = self.text[self.rest].find('.').unwrap_or(self.rest.len().into());
        range_at(0, len) + self.rest.start()
    }

    fn after_first(self) -> Option<Self> {
        self.skip(usize::from(self.first().len()) + ".".len())
    }

    fn skip(self, len: usize) -> Option<Self> {
        let start = self.rest.start() + TextSize::new(len as u32);
        (start < self.rest.end())
            .then(|| Self { rest: TextRange::new(start, self.rest.end()), ..self })
    }

    fn after(self, prefix: &str) -> Option<Self> {
        let start = self.text[self.rest].get(..prefix.len())?;
        self.skip(prefix.len()).filter(|_| start.eq_ignore_ascii_case(prefix))
    }

    fn after_label_prefix(self) -> Option<Self> {
        LABEL_PREFIXES.iter().find_map(|prefix| self.after(prefix))
    }
}

impl<'db> Resolution<'db> {
    fn of(sema: Semantics<'db>, subject: Def) -> Self {
        Self { sema, names: Vec::new(), subject: Some(subject), topic: Topic::Itself, broken: None }
    }

    pub(crate) fn is_whole(&self) -> bool {
        !matches!(self.topic, Topic::Part(_))
    }

    fn follow(mut self, mut path: Option<Path<'_>>) -> Self {
        while let (Some(rest), Some(outer)) = (path, self.subject) {
            path = self.step(outer, rest);
        }
        self
    }

    /// Reads the start of `path` inside `outer`, and gives what is left to read.
    fn step<'a>(&mut self, outer: Def, path: Path<'a>) -> Option<Path<'a>> {
        if let Some(section) = path.after(SECTION_PREFIX) {
            self.topic = Topic::Section(section.rest);
            return None;
        }
        match outer {
            Def::Schema(schema) => self.step_into_schema(schema, path),
            Def::Decl(id) => match path.after(GROUP_PREFIX) {
                Some(group) => self.step_to_redeclaration(id, path, group),
                None => self.step_into_declaration(id, path),
            },
            _ => self.stop(path, Some(path.first())),
        }
    }

    fn step_into_schema<'a>(&mut self, schema: SchemaId, path: Path<'a>) -> Option<Path<'a>> {
        let (range, name) = (path.first(), &path.text[path.first()]);
        match self.sema.model.lookup(schema, None, name).binding() {
            Some(binding) => self.enter(use_of_binding(range, binding), path),
            None => self.stop(path, self.sema.surely_lacks(schema, name).then_some(range)),
        }
    }

    fn step_into_declaration<'a>(&mut self, id: DeclId, path: Path<'a>) -> Option<Path<'a>> {
        let (sema, label) = (self.sema, path.after_label_prefix());
        let bare = label.unwrap_or(path);
        let (range, name) = (bare.first(), &path.text[bare.first()]);
        let member = if label.is_some() { None } else { sema.member(id, name) };
        if let Some(def) = member.or_else(|| sema.local_of(id, name)) {
            return self.enter(use_of(range, def), bare);
        }
        if proposition_label(name) == Some(name) {
            self.topic = Topic::Proposition(bare.rest);
            return None;
        }
        let is_function = matches!(sema.model[id].kind, DeclKind::Function(_));
        if is_function && name.eq_ignore_ascii_case("return") {
            self.topic =
                if bare.after_first().is_none() { Topic::Result } else { Topic::Part(path.rest) };
            return None;
        }
        if let Some(listed) = sema.listed_by(id, range, name) {
            self.names.push(listed);
            return self.stop(path, None);
        }
        self.stop(path, (!sema.may_hide(id, &path.text[path.first()])).then_some(range))
    }

    /// `SELF\supertype.attribute`. It is about the entity's own redeclaration, if there is one.
    fn step_to_redeclaration<'a>(
        &mut self,
        entity: DeclId,
        path: Path<'a>,
        group: Path<'a>,
    ) -> Option<Path<'a>> {
        let model = self.sema.model;
        let is_known = |id: DeclId, name: &str| !self.sema.may_hide(id, name);
        let group_name = &path.text[group.first()];
        let binding = model.lookup(model[entity].schema, None, group_name).binding();
        let supertype = binding.map(|it| it.decl).filter(|&it| model.entity(it).is_some());
        let is_above = supertype.is_some_and(|it| model.is_a(entity, it));
        let wrong_group = (!is_above && is_known(entity, group_name)).then_some(group.first());
        let attribute = group.after_first();
        let name = attribute.map_or("", |it| &path.text[it.first()]);
        let inherited = supertype.and_then(|it| model.attribute(it, name).attr());
        let is_absent = inherited.is_none() && supertype.is_some_and(|it| is_known(it, name));
        self.names.extend(binding.map(|it| use_of_binding(group.first(), it)));
        let Some(attribute) = attribute.filter(|_| wrong_group.is_none()) else {
            return self.stop(path, wrong_group);
        };
        let own = model.own_attributes(entity).find(|&it| match inherited {
            Some(inherited) => model[it].root == model[inherited].root,
            None => model[it].is_redeclaration && model[it].name.eq_ignore_ascii_case(name),
        });
        self.names.extend(inherited.or(own).map(|it| use_of(attribute.first(), Def::Attr(it))));
        let Some(own) = own else {
            self.topic = Topic::Part(path.rest);
            self.broken = is_absent
                .then_some(Break { name: attribute.first(), outer: supertype.map(Def::Decl) });
            return None;
        };
        self.subject = Some(Def::Attr(own));
        attribute.after_first()
    }

    fn enter<'a>(&mut self, name: Reference, path: Path<'a>) -> Option<Path<'a>> {
        self.subject = Some(name.def);
        self.names.push(name);
        path.after_first()
    }

    fn stop<'a>(&mut self, path: Path<'a>, broken: Option<TextRange>) -> Option<Path<'a>> {
        self.topic = Topic::Part(path.rest);
        self.broken = broken.map(|name| Break { name, outer: self.subject });
        None
    }
}

impl Semantics<'_> {
    /// An attribute, an enumeration's item or a nested declaration.
    fn member(self, id: DeclId, name: &str) -> Option<Def> {
        let model = self.model;
        let nested = || model.lookup(model[id].schema, Some(id), name).decl();
        (model.attribute(id, name).attr().map(Def::Attr))
            .or_else(|| model.enum_item(id, name).map(|it| Def::EnumItem(it.0, it.1)))
            .or_else(|| nested().filter(|&it| model[it].parent == Some(id)).map(Def::Decl))
    }

    /// A label, a parameter or a variable.
    fn local_of(self, owner: DeclId, name: &str) -> Option<Def> {
        let place = self.model[owner].place;
        // A declaration borrowed from a reference has its locals in another model.
        self.model.item_at(place)?;
        let view = ItemView::new(self.db, place)?;
        let named = view.locals().iter().filter(|it| it.name.eq_ignore_ascii_case(name));
        let mut ranges = named.map(|it| it.range);
        let range = ranges.find(|&it| view.decl_at(view.in_file(it).start()) == Some(owner))?;
        Some(Def::Local(place, range))
    }

    /// A member of a select, or an entity that a global rule is FOR.
    fn listed_by(self, id: DeclId, range: TextRange, name: &str) -> Option<Reference> {
        let binding = self.model.lookup(self.model[id].schema, None, name).binding()?;
        let is_listed = self.model.own_members(id).contains(&binding.decl) || {
            let entities = ast::RuleDecl::cast(self.site(Def::Decl(id))?.node)?.entities()?;
            entities.refs().any(|it| it.text().eq_ignore_ascii_case(name))
        };
        is_listed.then(|| use_of_binding(range, binding))
    }

    fn surely_lacks(self, schema: SchemaId, name: &str) -> bool {
        !self.model[schema].is_excerpt && self.model.lookup(schema, None, name) == Lookup::Undefined
    }

    /// Whether the declaration may have a member of this name that is not known here.
    fn may_hide(self, id: DeclId, name: &str) -> bool {
        let (model, decl) = (self.model, &self.model[id]);
        let is_sound =
            ItemView::new(self.db, decl.place).is_some_and(|it| it.item.errors().is_empty());
        if !is_sound
            || !self.has(decl.place.file.into())
            || matches!(decl.kind, DeclKind::Unreadable)
        {
            return true;
        }
        // Labels are not inherited, so no missing supertype can have one.
        let is_label = name.contains(':');
        let is_open = model.entity(id).is_some_and(|it| it.is_open)
            || model.type_def(id).is_some_and(|it| it.is_open)
            || model.lookup(decl.schema, None, name) == Lookup::Hidden
                && model.entity(id).is_none();
        !is_label && (is_open || model.may_be_lost(name))
    }
}
