//! Compiles a model into a [`Program`]. Whatever has an error becomes a routine or a type that stops
//! the rules which reach it, and leaves all others to run.

mod algorithms;
mod clauses;
mod declarations;
mod expressions;
mod shortcuts;
mod types;

use std::sync::Arc;

use express_model::body::{Body, VariableId, lower};
use express_model::{Closure, DeclId, FileKey, Model, SchemaId};
use express_syntax::{Parse, TextRange};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::program::code::{Local, Node, Routine};
use crate::program::types::Type;
use crate::program::{Program, RoutineId, TypeId};

struct Compiler<'m> {
    model: &'m Model,
    program: Program,
    closure: Closure,
    /// Algorithms and constants get their numbers first, since they may call one another.
    routines: FxHashMap<DeclId, RoutineId>,
    remembered: u32,
}

/// The frame that is being laid out, and the body that its code comes from.
struct Frame<'b> {
    body: &'b Body,
    /// What each variable stands for, with its declared type. An ALIAS stands for its target.
    variables: FxHashMap<VariableId, (Node, TypeId)>,
    size: Local,
    is_algorithm: bool,
    /// How many parameters and loop or query variables are in scope, with SELF.
    varying: usize,
    depth: usize,
    /// Cleared when something is met that cannot be compiled.
    is_sound: bool,
}

impl Program {
    /// Compiles `schema` and all that it interfaces. `parse_of` gives the model's files.
    pub fn compile<'p>(
        model: Arc<Model>,
        schema: SchemaId,
        parse_of: &(dyn Fn(FileKey) -> &'p Parse + Sync),
    ) -> Self {
        Self::compile_with(model, schema, parse_of, true)
    }

    /// As [`Self::compile`]. Without shortcuts, every operand is evaluated and nothing is remembered.
    #[doc(hidden)]
    pub fn compile_with<'p>(
        shared: Arc<Model>,
        schema: SchemaId,
        parse_of: &(dyn Fn(FileKey) -> &'p Parse + Sync),
        takes_shortcuts: bool,
    ) -> Self {
        let model = &*shared;
        let closure = Closure::new(model, schema);
        let mut places: Vec<_> = closure.declarations(model).map(|it| model[it].place).collect();
        places.dedup();
        let lower_one = |&place: &express_model::ItemPlace| {
            let item = parse_of(place.file).items().get(place.item as usize)?;
            let node = express_syntax::Node::new(item.green(), 0.into());
            Some((lower(model, place, node, item.errors(), None)?, node.to_string()))
        };
        let items: Vec<(Body, String)> = places.par_iter().filter_map(lower_one).collect();

        let program = Program {
            model: shared.clone(),
            schema,
            takes_shortcuts,
            types: vec![Type::Any, Type::Unsound],
            named: Vec::new(),
            keywords: closure.keywords(model),
            selected_by: Vec::new(),
            items: Default::default(),
            attributes: FxHashMap::default(),
            routines: Vec::new(),
            rules: Vec::new(),
            entity_rules: FxHashMap::default(),
            texts: FxHashMap::default(),
        };
        let mut compiler =
            Compiler { model, program, closure, routines: FxHashMap::default(), remembered: 0 };
        compiler.declare_types();
        for (body, text) in items {
            compiler.declarations(&body);
            compiler.program.texts.insert(body.place, text);
        }
        compiler.link_selects();
        compiler.program
    }
}

impl Compiler<'_> {
    fn add_routine(&mut self, routine: Routine) -> RoutineId {
        self.program.routines.push(routine);
        RoutineId(self.program.routines.len() as u32 - 1)
    }

    /// The number of an algorithm or a constant. It cannot be run until it has been compiled.
    fn routine_of(&mut self, decl: DeclId) -> RoutineId {
        if let Some(&id) = self.routines.get(&decl) {
            return id;
        }
        let id = self.add_routine(Routine::unsound(self.model[decl].name.to_string()));
        self.routines.insert(decl, id);
        id
    }

    fn define(&mut self, decl: DeclId, routine: Routine) -> RoutineId {
        let id = self.routine_of(decl);
        self.program.routines[id.0 as usize] = routine;
        id
    }
}

impl Routine {
    fn unsound(name: String) -> Self {
        Self {
            name,
            is_sound: false,
            is_nested: false,
            locals: 0..0,
            frame_size: 0,
            parameters: Box::default(),
            statements: Box::default(),
            value: None,
            result: TypeId::ANY,
        }
    }
}

impl<'b> Frame<'b> {
    fn of_algorithm(body: &'b Body) -> Self {
        let variables = FxHashMap::default();
        Self { body, variables, size: 0, is_algorithm: true, varying: 0, depth: 0, is_sound: true }
    }

    fn with_self(body: &'b Body) -> Self {
        Self { size: 1, is_algorithm: false, varying: 1, ..Self::of_algorithm(body) }
    }

    fn temporary(&mut self) -> Local {
        self.size += 1;
        self.size - 1
    }

    fn declare(&mut self, variable: VariableId) -> Local {
        let local = self.temporary();
        let node = Node { op: crate::program::code::Op::Local(local), range: TextRange::default() };
        self.variables.insert(variable, (node, TypeId::ANY));
        local
    }
}
