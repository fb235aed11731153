//! Joins a shape of the file to the entities of the schema.

use express_exchange::Shape;
use express_model::{DeclId, Refusal};

use super::class::Class;
use crate::program::Program;

pub(crate) struct Binding {
    /// Missing if it is not known which entities the instances are of.
    pub(crate) class: Option<Class>,
    /// Whether each parameter is known to stand for its slot.
    pub(crate) is_readable: bool,
    pub(crate) fault: Option<ShapeFault>,
}

/// What is wrong with every instance of a shape. A `record` is a position among the shape's.
#[derive(Clone)]
pub(crate) enum ShapeFault {
    UnknownEntity {
        record: usize,
    },
    /// The keyword starts with `!`, so it is outside every schema.
    UserDefined {
        record: usize,
    },
    /// The schema has an error that may hide attributes of this entity.
    UnsoundEntity(DeclId),
    ParameterCount {
        record: usize,
        entity: DeclId,
        expected: usize,
    },
    RepeatedRecord {
        record: usize,
    },
    RecordOrder {
        record: usize,
    },
    Refused(Refusal),
}

impl Binding {
    pub(crate) fn new(program: &Program, shape: &Shape) -> Self {
        let mut binding = Self { class: None, is_readable: false, fault: None };
        let fault = binding.bind(program, shape).err();
        // The syntax error is all that is said of a damaged instance.
        binding.is_readable &= !shape.is_damaged;
        binding.fault = fault.filter(|_| !shape.is_damaged);
        binding
    }

    /// Goes as far as the shape allows, and stops at its first fault.
    fn bind(&mut self, program: &Program, shape: &Shape) -> Result<(), ShapeFault> {
        let model = &*program.model;
        let mut entities = Vec::new();
        for (record, written) in shape.records.iter().enumerate() {
            let decl = program.declaration_of(&written.keyword);
            match decl.filter(|&it| model.entity(it).is_some()) {
                Some(entity) if entities.contains(&entity) => {
                    return Err(ShapeFault::RepeatedRecord { record });
                }
                Some(entity) => entities.push(entity),
                None if written.keyword.starts_with('!') => {
                    return Err(ShapeFault::UserDefined { record });
                }
                None => return Err(ShapeFault::UnknownEntity { record }),
            }
        }
        let Some(&first) = entities.first() else { return Ok(()) };

        let records: Vec<_> = if shape.is_complex {
            let mut layout = model.complex_layout(&entities);
            let mut slots_of = |entity| {
                let record = layout.iter_mut().find(|it| it.entity == entity);
                record.map(|it| std::mem::take(&mut it.slots)).unwrap_or_default()
            };
            entities.iter().map(|&it| slots_of(it)).collect()
        } else {
            vec![model.layout(first)]
        };
        let counts: Vec<_> = records.iter().map(Vec::len).collect();
        let class = self.class.insert(Class::new(program, &entities, records.concat()));

        if let Some(&open) = class.entities.iter().find(|&&it| model.is_open(it)) {
            return Err(ShapeFault::UnsoundEntity(open));
        }
        if shape.is_complex && entities.len() < class.entities.len() {
            return model
                .refusal(program.schema, &entities)
                .map(ShapeFault::Refused)
                .map_or(Ok(()), Err);
        }
        for (record, (written, &expected)) in shape.records.iter().zip(&counts).enumerate() {
            if written.parameters as usize != expected {
                return Err(ShapeFault::ParameterCount {
                    record,
                    entity: entities[record],
                    expected,
                });
            }
        }
        self.is_readable = true;
        if let Some(refusal) = model.refusal(program.schema, &class.entities) {
            return Err(ShapeFault::Refused(refusal));
        }
        match shape.records.windows(2).position(|it| it[0].keyword > it[1].keyword) {
            Some(before) => Err(ShapeFault::RecordOrder { record: before + 1 }),
            None => Ok(()),
        }
    }
}
