//! The EXPRESS-G diagram of a page, with each name in it a link.

use express_messages::msg;
use maud::{Markup, PreEscaped, html};

use super::page::{Page, Section};
use crate::catalogue::About;
use crate::diagram::{self, Diagram, Options};

const GROUP_WITH_TARGET: &str = "<g data-target=\"";
const GROUP_END: &str = "</g>";

impl Page<'_> {
    pub(super) fn diagram(&self, about: &About) -> Option<Section> {
        let name = about.source.location;
        let options = Options { language: self.language, ..Options::default() };
        let diagram = diagram::at(self.analysis, name.file, name.range.start(), options)?;
        let content = html! {
            div.diagram { (self.with_linked_groups(&diagram)) }
            p.muted { small { (self.words(msg!(site_diagram_caption))) } }
        };
        Section::new("diagram", msg!(site_diagram), content)
    }

    /// The text in a diagram is escaped, so only its real groups can match.
    fn with_linked_groups(&self, diagram: &Diagram) -> Markup {
        let mut pieces = diagram.svg.split(GROUP_WITH_TARGET);
        let linked = |piece: &str| {
            let (group, rest) = piece.split_once(GROUP_END)?;
            let target = diagram.targets.get(group.split_once('"')?.0.parse::<usize>().ok()?)?;
            let group = PreEscaped([GROUP_WITH_TARGET, group, GROUP_END].concat());
            Some(self.link_to(target.location, &group).0 + rest)
        };
        let mut all = pieces.next().unwrap_or_default().to_owned();
        all.extend(pieces.map(|it| linked(it).unwrap_or_else(|| [GROUP_WITH_TARGET, it].concat())));
        PreEscaped(all)
    }
}
