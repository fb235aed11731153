//! The options of a diagram, and the finished diagram.

use express_analysis::Location;
use express_messages::{Language, Message};

#[derive(Debug, Clone, Copy, Default)]
pub struct Options<'a> {
    /// How many steps to go from the centre.
    pub depth: Option<u32>,
    /// The `data-fold` attributes of the folds to open. They stay valid when the schema is edited.
    pub expanded: &'a [String],
    pub language: Language,
    /// Whether to draw inherited attributes. Each kind of diagram has its own default.
    pub inherited: Option<bool>,
    pub labels: Labels,
}

/// Which names stand on boxes and lines.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Labels {
    #[default]
    Both,
    /// As they are declared.
    English,
    /// A thing that has no Chinese name keeps its declared one.
    Chinese,
}

#[derive(Debug, Clone)]
pub struct Diagram {
    /// The name of the entity or type at the centre, as it is declared, or else of all that was asked for.
    pub name: String,
    /// With its schema, so that it finds the same declaration again.
    pub qualified_name: String,
    pub svg: String,
    /// What the `data-target` attributes of the SVG point to, by index.
    pub targets: Vec<Target>,
    /// Says which declaration was drawn, when several have the name that was asked for.
    pub note: Option<Message>,
}

#[derive(Debug, Clone)]
pub struct Target {
    pub name: String,
    /// Set for an entity or a type, which can be the centre of another diagram.
    pub qualified_name: Option<String>,
    pub location: Location,
}
