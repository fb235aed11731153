//! What a place in an exchange file stands for.
//!
//! It goes by the tokens of one instance and not by the table, which keeps nothing of an instance
//! that is half typed.

use express_eval::Program;
use express_exchange::{Exchange, InstanceId, Span, Token, TokenKind};
use express_model::{DeclId, Def, Slot, Ty};

/// What has been read of an instance, up to some token.
#[derive(Default)]
pub(super) struct Cursor {
    /// None in the header, and between instances.
    pub(super) instance: Option<InstanceId>,
    /// The brackets that are open, from the outside in.
    brackets: Vec<Bracket>,
    /// The last token that was no comment.
    last: Option<Token>,
}

enum Bracket {
    /// Around the records of a complex instance.
    Records,
    Record {
        keyword: Span,
        slot: usize,
    },
    /// Around a value that is written with the name of its type.
    Typed {
        keyword: Span,
    },
    List,
}

impl Cursor {
    /// Reads up to the first token for which `is_reached` holds, and returns that too.
    pub(super) fn before(
        file: &Exchange,
        offset: u32,
        is_reached: impl Fn(&Token) -> bool,
    ) -> (Self, Option<Token>) {
        let mut cursor = Self::default();
        for token in file.tokens_from(offset) {
            if is_reached(&token) {
                return (cursor, Some(token));
            }
            cursor.advance(file, token);
        }
        (cursor, None)
    }

    /// The name or the value at the offset, or the one that ends there.
    pub(super) fn on_token(file: &Exchange, offset: u32) -> Option<(Self, Token)> {
        let (cursor, token) = Self::before(file, offset, |it| reaches(it, offset));
        Some((cursor, token.filter(|it| it.span.start <= offset)?))
    }

    pub(super) fn advance(&mut self, file: &Exchange, token: Token) {
        match token.kind {
            TokenKind::Comment => return,
            TokenKind::Name => {
                self.brackets.clear();
                self.instance = file.instance_before(token.span.start);
            }
            TokenKind::Semicolon => *self = Self::default(),
            TokenKind::Open => {
                let keyword = self.last.take().filter(|it| it.kind == TokenKind::Keyword);
                self.brackets.push(match (keyword.map(|it| it.span), self.record()) {
                    (Some(keyword), None) => Bracket::Record { keyword, slot: 0 },
                    (Some(keyword), Some(_)) => Bracket::Typed { keyword },
                    (None, _) if self.brackets.is_empty() => Bracket::Records,
                    (None, _) => Bracket::List,
                });
            }
            TokenKind::Close => drop(self.brackets.pop()),
            TokenKind::Comma => {
                if let Some(Bracket::Record { slot, .. }) = self.brackets.last_mut() {
                    *slot += 1;
                }
            }
            _ => {}
        }
        self.last = Some(token);
    }

    /// The keyword of the record that is open, and the position of the slot in it.
    pub(super) fn record(&self) -> Option<(Span, usize)> {
        self.brackets.iter().take(2).find_map(|it| match it {
            Bracket::Record { keyword, slot } => Some((keyword.clone(), *slot)),
            _ => None,
        })
    }

    pub(super) fn is_complex(&self) -> bool {
        matches!(self.brackets.first(), Some(Bracket::Records))
    }

    fn follows(&self, kinds: &[TokenKind]) -> bool {
        self.instance.is_some() && self.last.as_ref().is_some_and(|it| kinds.contains(&it.kind))
    }

    pub(super) fn expects_entity(&self) -> bool {
        match self.brackets[..] {
            [] => self.follows(&[TokenKind::Equals]),
            [Bracket::Records] => self.follows(&[TokenKind::Open, TokenKind::Close]),
            _ => false,
        }
    }

    /// Whether a value starts here, at any depth.
    pub(super) fn expects_value(&self) -> bool {
        self.record().is_some() && self.follows(&[TokenKind::Open, TokenKind::Comma])
    }

    /// Whether the value of a slot starts here.
    pub(super) fn starts_slot(&self) -> bool {
        self.expects_value() && matches!(self.brackets.last(), Some(Bracket::Record { .. }))
    }

    /// The entity of the open record, and its slots.
    pub(super) fn layout(&self, file: &Exchange, program: &Program) -> Option<(DeclId, Vec<Slot>)> {
        let (model, instance) = (program.model(), self.instance?);
        let is_entity = |id: &DeclId| model.entity(*id).is_some();
        let entity = declaration(file, program, self.record()?.0).filter(is_entity)?;
        if !self.is_complex() {
            return Some((entity, model.layout(entity)));
        }
        let records = file.shape(instance).records.iter();
        let others = records.filter_map(|it| program.declaration_of(&it.keyword)).filter(is_entity);
        let entities: Vec<_> = others.filter(|&it| it != entity).chain([entity]).collect();
        let record = model.complex_layout(&entities).into_iter().find(|it| it.entity == entity)?;
        Some((entity, record.slots))
    }

    pub(super) fn slot(&self, file: &Exchange, program: &Program) -> Option<Slot> {
        self.layout(file, program)?.1.into_iter().nth(self.record()?.1)
    }

    /// The type of a value that stands here.
    pub(super) fn expected(&self, file: &Exchange, program: &Program) -> Option<Ty> {
        let model = program.model();
        let mut ty = self.slot(file, program)?.types(model).next()?.clone();
        for bracket in &self.brackets {
            match bracket {
                Bracket::Records | Bracket::Record { .. } => {}
                Bracket::Typed { keyword } => {
                    ty = Ty::Named(declaration(file, program, keyword.clone())?);
                }
                Bracket::List => ty = model.element(&ty),
            }
        }
        Some(ty)
    }

    /// What in the schema the next token names: an entity, a type or an enumeration item.
    pub(super) fn named(&self, file: &Exchange, program: &Program, token: &Token) -> Option<Def> {
        self.instance?;
        match token.kind {
            TokenKind::Keyword => declaration(file, program, token.span.clone()).map(Def::Decl),
            TokenKind::Enumeration => {
                let (model, name) = (program.model(), word(file, token.span.clone()));
                let enumeration = model.enumeration(&self.expected(file, program)?)?;
                model.enum_item(enumeration, &name).map(|(owner, at)| Def::EnumItem(owner, at))
            }
            _ => None,
        }
    }

    /// The attribute that the next token is a value of, or a part of the value.
    pub(super) fn attribute(&self, file: &Exchange, program: &Program) -> Option<Def> {
        Some(Def::Attr(self.slot(file, program)?.declarations[0]))
    }
}

/// Whether the token goes on past the offset, or is a word that ends there.
pub(super) fn reaches(token: &Token, offset: u32) -> bool {
    token.span.end > offset || (token.span.end == offset && token.kind.is_word())
}

/// The letters and digits of a token, in upper case.
pub(super) fn word(file: &Exchange, span: Span) -> String {
    file.text_at(span).replace(['\r', '\n', '.', '#'], "").to_ascii_uppercase()
}

fn declaration(file: &Exchange, program: &Program, keyword: Span) -> Option<DeclId> {
    program.declaration_of(&word(file, keyword))
}

/// The instance that a `#12` names.
pub(super) fn instance_named(file: &Exchange, token: &Token) -> Option<InstanceId> {
    match token.kind {
        TokenKind::Name => file.instance_before(token.span.start),
        TokenKind::Reference => file.find(word(file, token.span.clone()).parse().ok()?),
        _ => None,
    }
}

/// The start of an instance's text after its `=`, on one line.
pub(super) fn excerpt(file: &Exchange, instance: InstanceId) -> String {
    const LONGEST: usize = 100;
    let mut text = String::new();
    for token in file.tokens_of(instance).skip(2).filter(|it| it.kind != TokenKind::Comment) {
        if token.kind == TokenKind::Semicolon || text.len() > LONGEST {
            break;
        }
        text.extend(file.text_at(token.span).chars().filter(|it| !it.is_control()).take(LONGEST));
    }
    if text.len() > LONGEST {
        text.truncate(text.floor_char_boundary(LONGEST));
        text.push('…');
    }
    text
}
