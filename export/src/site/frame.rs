//! What surrounds the content of every page.

use express_analysis::inspect::UNOFFICIAL_MARK;
use express_messages::msg;
use maud::{DOCTYPE, Markup, html};

use super::addresses::{CHANGES, HOME, TREE};
use super::page::{Body, Page};

/// The browser loads nothing but the site's own files. The diagrams have their style inside them.
const POLICY: &str = "default-src 'none'; script-src 'self' file:; \
    style-src 'self' file: 'unsafe-inline'; base-uri 'none'; form-action 'none'";

impl Page<'_> {
    pub(super) fn framed(&self, Body { title, head, sections }: Body) -> Markup {
        let content = html! {
            (head)
            @for section in &sections {
                "\n"
                section id=(section.id) { h2 { (section.heading.words(self.language)) } (section.content) }
            }
        };
        let root = if self.path.contains('/') { "../" } else { "" };
        html! {
            (DOCTYPE)
            html lang=(self.language.code()) data-root=(root) {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    meta http-equiv="Content-Security-Policy" content=(POLICY);
                    title { (title) }
                    link rel="stylesheet" href={ (root) "site.css" };
                    script defer src={ (root) "site.js" } {}
                }
                "\n"
                body {
                    (self.bar())
                    div.layout {
                        nav.contents aria-label=(self.words(msg!(site_contents))) {
                            @for section in &sections {
                                a href={ "#" (section.id) } { (section.heading.words(self.language)) }
                            }
                        }
                        "\n"
                        main { (content) (self.footer(content.0.contains(UNOFFICIAL_MARK))) }
                    }
                }
            }
        }
    }

    fn bar(&self) -> Markup {
        let home = match &self.lookup.catalogue.schemas[..] {
            [only] => self.schema_name(only),
            _ => self.words(msg!(site_schemas)),
        };
        let prompt = self.words(msg!(site_search));
        html! {
            header.bar {
                a.home href=(self.href(HOME)) { (home) }
                a href=(self.href(TREE)) { (self.words(msg!(site_tree))) }
                @if self.since.is_some() { a href=(self.href(CHANGES)) { (self.words(msg!(site_changes))) } }
                // The script shows the box, which would do nothing without it.
                div #search role="search" hidden {
                    input type="text" role="combobox" aria-controls="results" aria-expanded="false"
                        aria-label=(prompt) placeholder=(prompt) enterkeyhint="search"
                        autocomplete="off" autocapitalize="off" spellcheck="false";
                    div.popup {
                        div #results role="listbox" {}
                        div #search-status role="status"
                            data-none=(self.words(msg!(site_search_none)))
                            data-more=(self.words(msg!(site_search_more)))
                            data-failed=(self.words(msg!(site_search_failed))) {}
                    }
                }
            }
        }
    }

    fn footer(&self, has_unofficial_name: bool) -> Markup {
        html! {
            footer {
                @if has_unofficial_name { p { (UNOFFICIAL_MARK) " " (self.words(msg!(unofficial_name))) } }
                p { (self.words(msg!(site_made_by))) }
            }
        }
    }
}
