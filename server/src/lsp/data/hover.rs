//! Hover: an instance with its attributes named, what the schema says of a name or a parameter, and
//! on a finding the value of each part of its rule.

use express_analysis::ide::Listing;
use express_analysis::{Message, msg};
use express_eval::{AttributeValue, Inspector};
use express_exchange::{Exchange, InstanceId, Token, TokenKind};
use express_model::{AttrKind, Def, Model};
use tower_lsp::lsp_types::{self as lsp, MarkupContent};

use super::cursor::{Cursor, excerpt, instance_named};
use super::navigation::{role, title};
use super::revision::{Joined, Revision};
use crate::lsp::features::hover::{link, markup};
use crate::lsp::view::View;
use crate::text::printable;

const MOST_USERS: usize = 10;
/// An instance that breaks more rules than this shows the parts of the first ones.
const MOST_RULES: usize = 4;
const LONGEST_STRING: usize = 2000;

pub(in crate::lsp) fn hover(revision: &Revision, at: lsp::Position) -> Option<lsp::Hover> {
    let (file, offset) = (revision.file()?, revision.offset(at));
    let (cursor, token) = Cursor::on_token(file, offset)?;
    let sections = match revision.joined() {
        Some(joined) => {
            Writer { revision, file, joined, view: revision.view(joined) }.on(&cursor, &token)
        }
        None => {
            let instance = instance_named(file, &token).map(|it| as_written(file, it));
            let lines = [instance.or_else(|| decoded(file, &token))?];
            vec![markup(revision.profile(), &|_| String::new()).code(&lines)]
        }
    };
    let value = printable(&sections.join("\n\n")).into_owned();
    let kind = revision.profile().hover_markup.clone();
    (!sections.is_empty()).then(|| lsp::Hover {
        contents: lsp::HoverContents::Markup(MarkupContent { kind, value }),
        range: Some(revision.range(token.span)),
    })
}

fn as_written(file: &Exchange, instance: InstanceId) -> String {
    format!("#{}={}", file.name(instance), excerpt(file, instance))
}

/// The text of a string, if it is written with escapes.
fn decoded(file: &Exchange, token: &Token) -> Option<String> {
    let text = file.string(token)?;
    let mut shown: String = text.chars().take(LONGEST_STRING).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    (text.len() + 2 != token.span.len()).then(|| format!("'{shown}'"))
}

struct Writer<'a> {
    revision: &'a Revision,
    file: &'a Exchange,
    joined: &'a Joined,
    view: View,
}

impl Writer<'_> {
    fn model(&self) -> &Model {
        self.joined.compiled().program().model()
    }

    fn on(&self, cursor: &Cursor, token: &Token) -> Vec<String> {
        let (file, program) = (self.file, self.joined.compiled().program());
        let mut inspector = self.joined.population().inspector();
        let mut listings = self.broken_rules(&mut inspector, token);
        if let Some(instance) = instance_named(file, token) {
            listings.extend(self.instance(&mut inspector, instance));
        }
        let rows = decoded(file, token).map(|it| (it, None)).into_iter().collect();
        listings.push(Listing { heading: msg!(hover_decoded), rows });

        let link = |location| link(&self.view, location);
        let (analysis, language) = (self.view.analysis(), self.view.language());
        let markup = markup(&self.view.profile, &link);
        let mut sections = vec![analysis.listings(self.model(), listings, language, markup)];
        let is_value = token.kind.is_word() || token.kind == TokenKind::Open;
        let attribute = cursor.attribute(file, program).filter(|_| is_value);
        for def in attribute.into_iter().chain(cursor.named(file, program, token)) {
            let place = analysis.locate(self.model(), def).map(|it| it.location());
            let own =
                place.and_then(|it| analysis.hover(it.file, it.range.start(), language, markup));
            // An instance's listing is long, and would push the name of its role out of view.
            let position = if token.kind == TokenKind::Reference { 0 } else { sections.len() };
            sections.splice(position..position, own.map(|it| it.text));
        }
        sections.retain(|it| !it.is_empty());
        sections
    }

    /// It does not wait for findings, since a user can only point at those that are shown.
    fn broken_rules(&self, inspector: &mut Inspector, token: &Token) -> Vec<Listing> {
        let found = self.revision.findings.get().into_iter().flatten().flat_map(|it| &it.of_rules);
        let here = found.filter(|it| it.0.contains(&token.span.start));
        let listing = |(_, finding): &(_, express_eval::Finding)| {
            let parts = inspector.parts_of_violation(finding)?;
            let row = |part: express_eval::Part| (self.view.words(&part.line(0)), None);
            let name = &self.joined.compiled().program()[finding.rule?].name;
            let rows = parts.into_iter().map(row).collect();
            Some(Listing { heading: msg!(hover_rule_parts, name), rows })
        };
        here.filter_map(listing).take(MOST_RULES).collect()
    }

    fn instance(&self, inspector: &mut Inspector, instance: InstanceId) -> [Listing; 4] {
        let (model, attributes) = (self.model(), inspector.attributes(instance));
        let width = attributes.iter().map(|it| model[it.attribute].name.len()).max().unwrap_or(0);
        let row = |AttributeValue { attribute, value }: &AttributeValue| {
            let value = match value {
                Ok(value) => value.clone(),
                Err(cause) => self.view.words(&msg!(eval_no_value, cause)),
            };
            (format!("{:width$} = {value}", &*model[*attribute].name), Some(Def::Attr(*attribute)))
        };
        let listing = |heading: Message, kind: AttrKind| {
            let own = attributes.iter().filter(|it| model[it.attribute].kind == kind);
            Listing { heading, rows: own.map(row).collect() }
        };
        let mut explicit =
            listing(title(self.revision, self.file, instance).into(), AttrKind::Explicit);
        if explicit.rows.is_empty() {
            explicit.rows.push((as_written(self.file, instance), None));
        }
        [
            explicit,
            listing(msg!(hover_derived_values), AttrKind::Derived),
            listing(msg!(hover_inverse_values), AttrKind::Inverse),
            self.users(instance),
        ]
    }

    fn users(&self, instance: InstanceId) -> Listing {
        let uses = self.revision.uses_of(self.file, instance);
        let row = |used: &express_exchange::Use| {
            let user = title(self.revision, self.file, used.user);
            match role(self.revision, *used) {
                Some((name, attribute)) => (format!("{user}.{name}"), Some(attribute)),
                None => (user, None),
            }
        };
        let mut rows: Vec<_> = uses.iter().take(MOST_USERS).map(row).collect();
        if uses.len() > MOST_USERS {
            let more = self.view.words(&msg!(hover_more, count = uses.len() - MOST_USERS));
            rows.push((format!("-- {more}"), None));
        }
        Listing { heading: msg!(hover_referred_to_by), rows }
    }
}
