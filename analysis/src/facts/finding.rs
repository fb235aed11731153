//! A diagnostic as one item's check leaves it: with ranges that count from the item's start, and
//! other places named by what stands there, so that it stays valid when text moves.

use express_syntax::TextRange;

use crate::body::Part;
use crate::model::{DeclId, Def, spelling};
use crate::{Diagnostic, Fix, Message, Rule, Severity, TextEdit, msg};

#[derive(Clone, PartialEq)]
pub(crate) struct Finding {
    pub(crate) diagnostic: Diagnostic,
    pub(crate) related: Vec<(Def, Message)>,
    pub(crate) followup: Option<Followup>,
    pub(crate) as_typed: Option<Box<TypingSlip>>,
}

/// What to say of a misread name instead, if nothing else in its file looks scanned.
#[derive(Clone, PartialEq)]
pub(crate) struct TypingSlip {
    pub(crate) rule: Rule,
    pub(crate) message: Message,
    pub(crate) help: Message,
    pub(crate) is_evident: bool,
}

/// What is left to do with a finding once the whole file is in view.
#[derive(Clone, PartialEq)]
pub(crate) enum Followup {
    /// The name is declared nowhere in sight; another schema may offer it.
    Undeclared(String),
    /// The schema is not in the workspace; one with a similar name may be.
    MissingSchema(String),
    /// `printed` and the declaration's name are misreadings of one another.
    Misread { printed: String, decl: DeclId },
    /// A string names something that is absent, and is like nothing that is there.
    AbsentFromString(String),
    /// A string has this before a sound name, and no schema is called so.
    ForeignPrefix(String),
    /// A page cannot show this, as the rest of its schema is elsewhere.
    NeedsWholeSchema,
    /// `subtype` should probably say SUBTYPE OF `supertype`.
    AddSupertype { subtype: DeclId, supertype: DeclId },
}

impl Finding {
    pub(crate) fn new(rule: Rule, range: TextRange, message: Message) -> Self {
        Self {
            diagnostic: Diagnostic::new(rule, range, message),
            related: Vec::new(),
            followup: None,
            as_typed: None,
        }
    }

    pub(crate) fn help(&mut self, help: Message) -> &mut Self {
        self.diagnostic.help = Some(help);
        self
    }

    pub(crate) fn at_level(&mut self, severity: Severity) -> &mut Self {
        self.diagnostic.severity = severity;
        self
    }

    pub(crate) fn see(&mut self, def: Def, message: Message) -> &mut Self {
        self.related.push((def, message));
        self
    }

    pub(crate) fn see_declaration(&mut self, def: Def) -> &mut Self {
        self.see(def, msg!(declared_here))
    }

    /// Offers to replace the finding's own range.
    pub(crate) fn replace_with(&mut self, text: &str, safe: bool) -> &mut Self {
        let edit = TextEdit { range: self.diagnostic.range, text: text.into() };
        self.offer(msg!(fix_change_to, text), safe, vec![edit])
    }

    pub(crate) fn offer(&mut self, title: Message, safe: bool, edits: Vec<TextEdit>) -> &mut Self {
        self.diagnostic.fixes.push(Fix { title, safe, file: None, edits });
        self
    }

    /// Suggests what to write for the part of a string that the finding is about.
    pub(crate) fn suggest_in_string(
        &mut self,
        part: Part<'_>,
        better: &str,
        safe: bool,
    ) -> &mut Self {
        let better = better.to_ascii_uppercase();
        self.help(msg!(did_you_mean, name = &better));
        if part.written().is_some() {
            self.replace_with(&better, safe);
        }
        self
    }

    /// Keeps the plain finding about a misread name, if a typist could as well have written it.
    pub(super) fn or_as_typed(
        &mut self,
        rule: Rule,
        message: Message,
        printed: &str,
        reading: &str,
    ) -> &mut Self {
        self.as_typed = spelling::is_typing_slip(printed, reading).then(|| {
            let is_evident = spelling::is_evident_slip(printed, reading);
            Box::new(TypingSlip {
                rule,
                message,
                help: msg!(did_you_mean, name = reading),
                is_evident,
            })
        });
        self
    }

    pub(crate) fn then(&mut self, followup: Followup) -> &mut Self {
        self.followup = Some(followup);
        self
    }
}
