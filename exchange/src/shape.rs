//! What instances have in common when they name the same entities and give as many parameters.
//! A file has few shapes, so whatever depends on the shape alone is worked out once.

use rustc_hash::FxHashMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ShapeId(u32);

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Shape {
    /// One record, or those of a complex instance as they are written. A damaged instance has none
    /// if its keyword could not be read.
    pub records: Vec<Record>,
    pub is_complex: bool,
    /// Whether a syntax error or a repeated name keeps the parameters from being trusted. They are
    /// then only the references that were seen in the instance's text.
    pub is_damaged: bool,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Record {
    /// In upper case. A user-defined keyword starts with `!`.
    pub keyword: String,
    pub parameters: u32,
}

#[derive(Default)]
pub(crate) struct Shapes {
    pub(crate) all: Vec<Shape>,
    ids: FxHashMap<Shape, ShapeId>,
}

impl Shape {
    /// `IFCWALL`, or `LENGTH_UNIT+SI_UNIT` for a complex instance.
    pub fn keywords(&self) -> Option<String> {
        let keywords: Vec<_> = self.records.iter().map(|it| &*it.keyword).collect();
        (!keywords.is_empty()).then(|| keywords.join("+"))
    }
}

impl ShapeId {
    /// The position in [`Exchange::shapes`](crate::Exchange::shapes).
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Shapes {
    pub(crate) fn intern(&mut self, shape: &Shape) -> ShapeId {
        if let Some(&id) = self.ids.get(shape) {
            return id;
        }
        let id = ShapeId(self.all.len() as u32);
        self.all.push(shape.clone());
        self.ids.insert(shape.clone(), id);
        id
    }
}
