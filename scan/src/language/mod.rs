//! What the search may expect: the grammar, the names that are known, and how names are spelled.

pub(crate) mod automaton;
pub(crate) mod grammar;
pub(crate) mod knowledge;
pub(crate) mod lexicon;
pub(crate) mod name_index;
pub(crate) mod ngrams;
pub(crate) mod objections;
pub(crate) mod outline;
pub(crate) mod page_words;
pub(crate) mod role;
pub(crate) mod scope;
pub(crate) mod slips;
pub(crate) mod spelling;
