//! Makes random instances for a schema, and keeps those that the validator accepts.

use std::collections::BTreeMap;

use express_eval::{Population, Program};
use express_exchange::Exchange;
use express_model::{
    AggregateKind, Bound, Closure, DeclId, Model, SchemaId, Simple, Slot, Ty, TypeBody,
};
use fastrand::Rng;

/// The text of each instance, by its number.
pub type Instances = BTreeMap<u64, String>;

pub fn file(instances: &Instances) -> Exchange {
    let data: String =
        instances.iter().map(|(number, text)| format!("#{number}={text};\n")).collect();
    let text = format!(
        "ISO-10303-21; HEADER; FILE_DESCRIPTION((''),'2;1'); FILE_NAME('','',(''),(''),'','','');
        FILE_SCHEMA(('TOP')); ENDSEC; DATA;\n{data}ENDSEC; END-ISO-10303-21;"
    );
    Exchange::read(text.into(), &|_| encoding_rs::UTF_8).unwrap()
}

/// None if taking out the faulty instances does not end in a file without findings.
pub fn valid_instances(
    model: &Model,
    schema: SchemaId,
    program: &Program,
    random: &mut Rng,
) -> Option<Instances> {
    let mut keywords: Vec<_> = Closure::new(model, schema).keywords(model).into_iter().collect();
    keywords.sort();
    let entities: Vec<_> =
        keywords.iter().map(|it| it.1).filter(|&it| model.entity(it).is_some()).collect();
    let mut leaves = || {
        let count = [1, 1, 1, 1, 2, 2, 3][random.usize(..7)];
        let mut chosen: Vec<_> =
            (0..count).map(|_| entities[random.usize(..entities.len())]).collect();
        chosen.sort();
        chosen.dedup();
        let is_leaf = |&id: &DeclId| chosen.iter().all(|&it| it == id || !model.is_a(it, id));
        let leaves: Vec<_> = chosen.iter().copied().filter(is_leaf).collect();
        model.refusal(schema, &model.joint_lineage(&leaves)).is_none().then_some(leaves)
    };
    let mut classes: Vec<_> = (0..40).filter_map(|_| leaves()).collect();
    classes.truncate(random.usize(1..16));
    let mut maker = Maker { model, keywords: &keywords, classes: &classes, random };
    let mut instances: Instances =
        (0..classes.len()).map(|at| (at as u64 + 1, maker.instance(at))).collect();
    for round in 0..16 {
        let file = file(&instances);
        let population = Population::new(program, &file);
        let findings = population.validate(&Default::default()).unwrap().findings;
        if findings.is_empty() {
            return Some(instances);
        }
        for finding in &findings {
            let any = instances.keys().copied().nth(maker.random.usize(..instances.len().max(1)));
            let number = finding.instance.map(|it| file.name(it)).or(any)?;
            // An instance gets a few more chances before it is given up.
            match round < 8 {
                true => instances.insert(number, maker.instance(number as usize - 1)),
                false => instances.remove(&number),
            };
        }
    }
    None
}

struct Maker<'a> {
    model: &'a Model,
    keywords: &'a [(String, DeclId)],
    /// The most special entities of each instance.
    classes: &'a [Vec<DeclId>],
    random: &'a mut Rng,
}

impl Maker<'_> {
    fn keyword(&self, id: DeclId) -> String {
        let known = self.keywords.iter().find(|it| it.1 == id);
        known.map_or_else(|| self.model[id].name.to_ascii_uppercase(), |it| it.0.clone())
    }

    fn instance(&mut self, at: usize) -> String {
        match self.classes[at][..] {
            [only] => self.record(only, &self.model.layout(only)),
            ref leaves => {
                let records = self.model.complex_layout(leaves);
                format!(
                    "({})",
                    records.iter().map(|it| self.record(it.entity, &it.slots)).collect::<String>()
                )
            }
        }
    }

    fn record(&mut self, entity: DeclId, slots: &[Slot]) -> String {
        let model = self.model;
        let value = |slot: &Slot| match slot {
            Slot { is_derived: true, .. } => "*".to_owned(),
            Slot { is_optional: true, .. } if self.random.u8(..4) == 0 => "$".to_owned(),
            _ => {
                let (ty, first) = (&model[slot.declarations[0]].ty, &model[slot.attr].ty);
                let is_select =
                    |ty| matches!(*model.shape(ty), Ty::Named(it) if model.is_select(it));
                match ty {
                    &Ty::Named(id) if is_select(first) => self.member(id, 0),
                    _ => self.value(ty, 0),
                }
            }
        };
        let values: Vec<_> = slots.iter().map(value).collect();
        format!("{}({})", self.keyword(entity), values.join(","))
    }

    fn choose<T: Clone>(&mut self, options: &[T]) -> Option<T> {
        options.get(self.random.usize(..options.len().max(1))).cloned()
    }

    /// A value in a select, which names its type unless it is an instance.
    fn member(&mut self, id: DeclId, depth: usize) -> String {
        let value = self.value(&Ty::Named(id), depth + 1);
        let is_named = matches!(*self.model.shape(&Ty::Named(id)), Ty::Named(it) if self.model.enumeration(&Ty::Named(it)).is_none());
        if is_named { value } else { format!("{}({value})", self.keyword(id)) }
    }

    fn value(&mut self, ty: &Ty, depth: usize) -> String {
        let model = self.model;
        let options: &[&str] = match model.shape(ty) {
            _ if depth > 8 => &["$"],
            Ty::Simple(Simple::Integer) => &["-1", "0", "1", "2", "3"],
            Ty::Simple(Simple::Real) => &["-1.", "0.", "0.5", "1.", "2.", "3."],
            Ty::Simple(Simple::Number) => &["0", "0.5", "1", "1.", "2", "3."],
            Ty::Simple(Simple::String(_)) => &["''", "'a'", "'ab'", "'abc'"],
            Ty::Simple(Simple::Binary(_)) => &["\"0F\""],
            Ty::Simple(Simple::Boolean) => &[".T.", ".F."],
            Ty::Simple(Simple::Logical) => &[".T.", ".U."],
            Ty::Aggregate(aggregate) => {
                let size = match (aggregate.kind, aggregate.bounds) {
                    (AggregateKind::Array, Some((Bound::Literal(low), Bound::Literal(high)))) => {
                        high - low + 1
                    }
                    _ => self.random.i64(0..4),
                };
                let mut element = |_| match aggregate.is_optional && self.random.u8(..4) == 0 {
                    true => "$".to_owned(),
                    false => self.value(&aggregate.element, depth + 1),
                };
                return format!("({})", (0..size).map(&mut element).collect::<Vec<_>>().join(","));
            }
            &Ty::Named(id) => return self.named(id, depth).unwrap_or_else(|| "$".to_owned()),
            _ => &["$"],
        };
        self.choose(options).unwrap().to_owned()
    }

    fn named(&mut self, id: DeclId, depth: usize) -> Option<String> {
        let model = self.model;
        if model.entity(id).is_some() {
            let fitting =
                (1..).zip(self.classes).filter(|it| it.1.iter().any(|&leaf| model.is_a(leaf, id)));
            return self.choose(&fitting.map(|it| format!("#{}", it.0)).collect::<Vec<_>>());
        }
        let items: Vec<_> = model.relatives(id).flat_map(|it| model.own_enum_items(it)).collect();
        let members = model.relatives(id).flat_map(|it| match &model.type_def(it).unwrap().body {
            TypeBody::Select { members, .. } => &members[..],
            _ => &[],
        });
        let member = self.choose(&members.copied().collect::<Vec<_>>());
        let item = self.choose(&items).map(|it| format!(".{}.", it.to_ascii_uppercase()));
        item.or_else(|| Some(self.member(member?, depth)))
    }
}
