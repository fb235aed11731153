//! The answer of a glossary.

/// What a glossary calls an identifier. At least one of the two names is present.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term<'a> {
    pub chinese: Option<&'a str>,
    /// Only users' glossaries have these; [`Glossary::english_name`] serves for the rest.
    pub english: Option<&'a str>,
    /// Where the Chinese name is from.
    pub source: TermSource,
    /// The trade's word, where the standard's is another. It is model-translated.
    pub synonym: Option<&'a str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TermSource {
    User,
    Standard,
    /// Model-translated, and so unofficial.
    Model,
}
