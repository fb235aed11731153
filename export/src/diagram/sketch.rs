//! What a diagram shows, before anything has a place.
//!
//! A sketch is a tree around its centre. A declaration that is reached twice gets a second shape,
//! as it does on the pages of a standard, and so lines have no need to cross.

use std::ops::{Index, IndexMut};

#[derive(Default)]
pub(super) struct Sketch {
    shapes: Vec<Shape>,
    pub(super) footnote: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ShapeId(usize);

impl ShapeId {
    /// The entity or type that the diagram is about.
    pub(super) const FOCUS: Self = Self(0);
}

impl Sketch {
    pub(super) fn add(&mut self, symbol: Symbol, caption: Caption) -> ShapeId {
        self.shapes.push(Shape {
            symbol,
            caption,
            supertypes: Vec::new(),
            subtypes: Fork::default(),
            outgoing: Vec::new(),
            incoming: Vec::new(),
        });
        ShapeId(self.shapes.len() - 1)
    }

    pub(super) fn len(&self) -> usize {
        self.shapes.len()
    }
}

impl Index<ShapeId> for Sketch {
    type Output = Shape;

    fn index(&self, id: ShapeId) -> &Shape {
        &self.shapes[id.0]
    }
}

impl IndexMut<ShapeId> for Sketch {
    fn index_mut(&mut self, id: ShapeId) -> &mut Shape {
        &mut self.shapes[id.0]
    }
}

pub(super) struct Shape {
    pub(super) symbol: Symbol,
    pub(super) caption: Caption,
    pub(super) supertypes: Vec<ShapeId>,
    pub(super) subtypes: Fork,
    /// An entity's attributes, a select's members, or what a defined type stands for.
    pub(super) outgoing: Vec<Link>,
    /// The attributes of other entities that refer to this one.
    pub(super) incoming: Vec<Link>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Entity,
    /// An entity that has its proper shape elsewhere in the diagram.
    Reference,
    Simple,
    Defined,
    Select,
    Enumeration,
    /// An item of the enumeration at the centre.
    Item,
    /// A name that resolves to nothing.
    Unknown,
    /// The count of what was left out.
    Fold,
}

#[derive(Clone, Default)]
pub(super) struct Caption {
    pub(super) text: String,
    pub(super) chinese: Option<String>,
    pub(super) tooltip: String,
    /// An index into the diagram's targets.
    pub(super) target: Option<usize>,
    /// The key that opens a fold.
    pub(super) fold: Option<String>,
}

impl Caption {
    pub(super) fn plain(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}

/// A thick line that branches to subtypes.
#[derive(Default)]
pub(super) struct Fork {
    /// `1` for ONEOF and `&` for AND.
    pub(super) mark: Option<&'static str>,
    pub(super) branches: Vec<Branch>,
}

pub(super) enum Branch {
    Shape(ShapeId),
    Fork(Fork),
}

/// All the lines between a shape and one neighbour.
pub(super) struct Link {
    pub(super) neighbour: ShapeId,
    pub(super) lines: Vec<Line>,
}

impl Link {
    pub(super) fn unlabelled(neighbour: ShapeId) -> Self {
        Self { neighbour, lines: vec![Line::default()] }
    }
}

#[derive(Default)]
pub(super) struct Line {
    pub(super) is_optional: bool,
    pub(super) label: Option<Caption>,
    pub(super) inverses: Vec<Caption>,
}

impl Line {
    /// From a defined type to what it stands for.
    pub(super) fn of_aggregate(cardinality: String) -> Self {
        let label = Some(cardinality).filter(|text| !text.is_empty());
        Self { label: label.map(Caption::plain), ..Self::default() }
    }
}
