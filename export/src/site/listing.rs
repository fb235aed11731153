//! EXPRESS source in colour, with each name a link to its declaration.

use express_analysis::Location;
use express_analysis::inspect::Site;
use express_model::body::Usage;
use express_model::{DeclId, Def, Model};
use express_syntax::{SyntaxKind, TextRange, Token};
use maud::{Markup, html};

use super::page::Page;
use crate::catalogue::Declaration;

/// The text of one declaration, of which any part can be listed.
pub(super) struct Listing<'a> {
    page: &'a Page<'a>,
    model: &'a Model,
    id: DeclId,
    site: Site<'a>,
}

impl<'a> Page<'a> {
    pub(super) fn listing(&'a self, model: &'a Model, id: DeclId) -> Option<Listing<'a>> {
        Some(Listing { page: self, model, id, site: self.analysis.locate(model, Def::Decl(id))? })
    }

    pub(super) fn listing_of(&'a self, declaration: &Declaration) -> Option<Listing<'a>> {
        self.listing(self.analysis.model(declaration.origin.0), declaration.origin.1)
    }
}

impl Listing<'_> {
    pub(super) fn whole(&self) -> Markup {
        self.part(self.site.node.range())
    }

    /// The WHERE or UNIQUE rule at `place`, without its label.
    pub(super) fn rule(&self, place: Location, has_label: bool) -> Option<Markup> {
        let nodes = self.site.node.descendants().filter_map(|it| it.into_node());
        let rule = nodes
            .filter(|it| matches!(it.kind(), SyntaxKind::DomainRule | SyntaxKind::UniqueRule))
            .find(|it| self.site.source.location(it.range()).range.end() >= place.range.end())?;
        self.after(rule.tokens(), has_label.then_some(SyntaxKind::Colon))
    }

    /// What follows the `:=` of a derived attribute.
    pub(super) fn value(&self, attribute: Def) -> Option<Markup> {
        let node = self.page.analysis.locate(self.model, attribute)?.node;
        self.after(node.tokens(), Some(SyntaxKind::Assign))
    }

    /// From after the first `mark` to before the closing semicolon.
    fn after<'t>(
        &self,
        mut tokens: impl Iterator<Item = Token<'t>>,
        mark: Option<SyntaxKind>,
    ) -> Option<Markup> {
        if let Some(mark) = mark {
            tokens.find(|it| it.kind() == mark)?;
        }
        let code = tokens.filter(|it| !it.kind().is_trivia() && it.kind() != SyntaxKind::Semicolon);
        Some(self.part(code.map(Token::range).reduce(TextRange::cover)?))
    }

    fn part(&self, range: TextRange) -> Markup {
        let text = self.site.source.text;
        let line = text[..range.start().into()].rsplit(['\n', '\r']).next().unwrap_or_default();
        // Later lines lose the indent that the first one has in the file.
        let line_start = format!("\n{}", &line[..line.len() - line.trim_start().len()]);
        let tokens = self.site.node.tokens().skip_while(|it| it.range().start() < range.start());
        html! {
            pre { @for token in tokens.take_while(|it| it.range().end() <= range.end()) {
                @if token.kind() == SyntaxKind::Whitespace {
                    (token.text().replace("\r\n", "\n").replace('\r', "\n").replace(&line_start, "\n"))
                } @else {
                    (self.token(token))
                }
            } }
        }
    }

    fn token(&self, token: Token<'_>) -> Markup {
        let (kind, text) = (token.kind(), token.text());
        let class = if kind.is_remark() {
            "remark"
        } else if kind.is_keyword() || kind == SyntaxKind::BuiltIn {
            "keyword"
        } else if text.starts_with(|c: char| c.is_ascii_digit() || "'\"%".contains(c)) {
            "literal"
        } else {
            return self.with_links(token);
        };
        html! { span class=(class) { @if class == "literal" { (self.with_links(token)) } @else { (text) } } }
    }

    /// A string may hold several names, as `'PLANT.PUMP.RATE'` does.
    fn with_links(&self, token: Token<'_>) -> Markup {
        let (place, text) = (self.model[self.id].place, self.site.source.text);
        let item_start = self.site.source.parse.items()[place.item as usize].range().start();
        let (range, references) = (token.range(), &self.page.analysis.item_index(place).references);
        let first = references.partition_point(|it| it.range.start() + item_start < range.start());
        let (mut all, mut done) = (String::new(), range.start());
        for reference in
            references[first..].iter().take_while(|it| it.range.start() + item_start < range.end())
        {
            let name = reference.range + item_start;
            if reference.usage != Usage::Declaration
                && name.start() >= done
                && name.end() <= range.end()
                && let Some(href) = self.href(reference.def)
            {
                let is_member = matches!(reference.def, Def::Attr(_) | Def::EnumItem(..));
                let before = &text[TextRange::new(done, name.start())];
                all += &html! { (before) a.member[is_member] href=(href) { (&text[name]) } }.0;
                done = name.end();
            }
        }
        maud::PreEscaped(all + &html! { (&text[TextRange::new(done, range.end())]) }.0)
    }

    fn href(&self, def: Def) -> Option<String> {
        let is_global = !matches!(def, Def::Local(..) | Def::BuiltIn(_));
        let site = is_global.then(|| self.page.analysis.locate(self.model, def))??;
        self.page.addresses.of_name(site.location()).map(|it| self.page.href(it))
    }
}
