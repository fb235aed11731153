//! Carries a page's real departures over into the reference's text, clause by clause.

use express_analysis::scans::Difference;
use express_syntax::SyntaxKind::{self, *};
use express_syntax::{Parse, TextRange, Token};

use super::entries::{Bag, Entry};
use super::printings::Printing;

/// Matching costs the product of the two numbers of clauses.
const MOST_CLAUSES: usize = 500;

/// A clause is the text up to a semicolon, a section's keyword, or either half of an entity's head.
struct Clause<'a> {
    tokens: Vec<Token<'a>>,
    /// The last keyword that opened a section.
    section: SyntaxKind,
    words: Bag,
}

impl Clause<'_> {
    fn opens_section(&self) -> bool {
        self.tokens[0].kind() == self.section
    }

    fn starts_with(&self, word: &str) -> bool {
        self.tokens[0].text().eq_ignore_ascii_case(word)
    }

    fn holds(&self, word: &str) -> bool {
        self.tokens.iter().any(|it| it.text().eq_ignore_ascii_case(word))
    }

    fn text<'e>(&self, entry: &Entry<'e>) -> &'e str {
        let range = self.tokens[0].range().cover(self.tokens[self.tokens.len() - 1].range());
        &entry.code[range - entry.item.range().start()]
    }

    /// From 0 to 1.
    fn likeness(&self, other: &Self) -> f32 {
        self.words.shared(&other.words) as f32 / self.words.len().max(other.words.len()) as f32
    }

    /// Whether the two have the same name, or are the same one of a declaration's fixed parts.
    fn is_namesake(&self, other: &Self) -> bool {
        let is_named = |it: &Self| it.tokens.get(1).is_some_and(|next| next.kind() == Colon);
        let is_fixed = self.tokens[0].kind() != Ident && self.tokens[0].kind() != SelfKw;
        let is_statement = matches!(self.section, FunctionKw | ProcedureKw | RuleKw | LocalKw);
        let is_unique = is_fixed && !is_statement && self.section != WhereKw;
        other.starts_with(self.tokens[0].text())
            && (is_unique || self.opens_section() || (is_named(self) && is_named(other)))
    }
}

fn clauses<'a>(entry: &Entry<'a>) -> Vec<Clause<'a>> {
    let mut groups: Vec<(Vec<Token<'a>>, SyntaxKind)> = Vec::new();
    let (mut section, mut is_ended, mut is_in_head) = (Eof, true, entry.kind() == EntityDecl);
    for token in entry.tokens() {
        let kind = token.kind();
        let is_section = matches!(kind, DeriveKw | InverseKw | UniqueKw | WhereKw | ConstantKw);
        let is_section = is_ended && (is_section || kind == LocalKw);
        let is_end = matches!(kind, EndEntityKw | EndTypeKw | EndConstantKw);
        if is_section || is_end || groups.is_empty() {
            section = kind;
        }
        if is_ended || (is_in_head && matches!(kind, SubtypeKw | Semicolon)) {
            groups.push((Vec::new(), section));
        }
        if let Some((tokens, _)) = groups.last_mut() {
            tokens.push(token);
        }
        is_ended = is_section || kind == Semicolon;
        is_in_head &= kind != Semicolon;
    }
    let clause = |(tokens, section): (Vec<Token<'a>>, _)| {
        let words = tokens.iter().copied().filter(|it| !matches!(it.kind(), LParen | RParen));
        Clause { words: Bag::of(words), tokens, section }
    };
    groups.into_iter().map(clause).collect()
}

/// For each of `ours`, its counterpart among `theirs`: by name, or else by its words.
fn counterparts(ours: &[Clause<'_>], theirs: &[Clause<'_>], by_words: bool) -> Vec<Option<usize>> {
    let mut found = vec![None; ours.len()];
    let mut is_taken = vec![false; theirs.len()];
    type Test<'t> = &'t dyn Fn(&Clause<'_>, &Clause<'_>) -> bool;
    let tests: [Test<'_>; 3] = [
        &|our, their| our.is_namesake(their),
        &|our, their| by_words && our.likeness(their) == 1.0,
        &|our, their| by_words && our.likeness(their) > 0.6,
    ];
    for is_match in tests {
        for (our, found) in ours.iter().zip(&mut found).filter(|(_, found)| found.is_none()) {
            let is_free = |&at: &usize| !is_taken[at] && theirs[at].section == our.section;
            *found = (0..theirs.len()).filter(is_free).find(|&at| is_match(our, &theirs[at]));
            if let Some(at) = *found {
                is_taken[at] = true;
            }
        }
    }
    found
}

/// The reference's text with those of the page's clauses that really depart from it. None if the
/// departures are not of single clauses.
pub(super) fn merge(printing: &Printing<'_>, reference: &Entry<'_>) -> Option<String> {
    let mut merger = Merger::new(&printing.entry, reference, true)?;
    let real = printing.departures.iter().filter(|it| !it.is_doubtful);
    for departure in real {
        let is_here = |token: &Token<'_>| {
            let print: TextRange = printing.scan.to_original(token.range());
            print.start() == departure.range.start()
        };
        match &departure.difference {
            Difference::Lacking(part) => merger.drop(&part.text)?,
            Difference::Changed { .. } | Difference::Renamed { .. } | Difference::Added(_) => {
                let at = merger.ours.iter().position(|it| it.tokens.iter().any(is_here))?;
                match &departure.difference {
                    Difference::Renamed { there, .. } => {
                        merger.counterparts[at] =
                            merger.theirs.iter().position(|it| it.starts_with(there));
                    }
                    Difference::Added(_) if is_here(&merger.ours[at].tokens[0]) => {
                        merger.counterparts[at] = None;
                    }
                    _ => {}
                }
                merger.is_wanted[at] = true;
            }
            _ => return None,
        }
    }
    merger.text()
}

/// The constants of both blocks, with the page's value where both have one.
pub(super) fn overlay(page: &Entry<'_>, reference: &Entry<'_>) -> Option<String> {
    let mut merger = Merger::new(page, reference, false)?;
    merger.is_wanted.fill(true);
    merger.text()
}

struct Merger<'m> {
    page: &'m Entry<'m>,
    reference: &'m Entry<'m>,
    ours: Vec<Clause<'m>>,
    theirs: Vec<Clause<'m>>,
    counterparts: Vec<Option<usize>>,
    /// One for each clause of the page.
    is_wanted: Vec<bool>,
    /// One for each clause of the reference.
    is_dropped: Vec<bool>,
}

impl<'m> Merger<'m> {
    fn new(page: &'m Entry<'m>, reference: &'m Entry<'m>, by_words: bool) -> Option<Self> {
        let (ours, theirs) = (clauses(page), clauses(reference));
        if page.kind() != reference.kind() || ours.len().max(theirs.len()) > MOST_CLAUSES {
            return None;
        }
        let counterparts = counterparts(&ours, &theirs, by_words);
        let (is_wanted, is_dropped) = (vec![false; ours.len()], vec![false; theirs.len()]);
        Some(Self { page, reference, ours, theirs, counterparts, is_wanted, is_dropped })
    }

    /// Takes out the member of this name, or the list that has it.
    fn drop(&mut self, name: &str) -> Option<()> {
        let member = self.theirs.iter().position(|it| it.starts_with(name));
        let at = member.or_else(|| self.theirs.iter().position(|it| it.holds(name)))?;
        match self.counterparts.iter().position(|&it| it == Some(at)).filter(|_| member.is_none()) {
            Some(ours) => self.is_wanted[ours] = true,
            None => self.is_dropped[at] = true,
        }
        Some(())
    }

    /// None if it does not parse.
    fn text(&self) -> Option<String> {
        // Each of the reference's clauses, and then those that are put in after it.
        let mut slots: Vec<Vec<(&str, &Clause<'_>)>> = (self.theirs.iter().zip(&self.is_dropped))
            .map(|(it, is_dropped)| (!is_dropped).then(|| (it.text(self.reference), it)))
            .map(Vec::from_iter)
            .collect();
        let mut anchor = 0;
        for (at, our) in self.ours.iter().enumerate() {
            let text = (our.text(self.page), our);
            match self.counterparts[at] {
                Some(theirs) => {
                    anchor = theirs;
                    if self.is_wanted[at] {
                        slots[theirs] = vec![text];
                    }
                }
                None if our.opens_section() => {
                    let earlier = |it: &Clause<'_>| rank(it.section) < rank(our.section);
                    anchor = self.theirs.iter().rposition(earlier).unwrap_or(anchor);
                    slots[anchor].push(text);
                }
                None if self.is_wanted[at] => slots[anchor].push(text),
                None => {}
            }
        }
        let all = slots.concat();
        let is_empty_section = |at: usize| {
            let clause = all[at].1;
            clause.tokens.len() == 1
                && clause.opens_section()
                && all.get(at + 1).is_some_and(|next| next.1.section != clause.section)
        };
        let kept = (0..all.len()).filter(|&at| !is_empty_section(at)).map(|at| all[at].0);
        let text = kept.collect::<Vec<_>>().join("\n");
        let is_sound = Parse::new(&text).errors().next().is_none();
        is_sound.then_some(text)
    }
}

/// The order of an entity's sections.
fn rank(section: SyntaxKind) -> usize {
    let order = [DeriveKw, InverseKw, UniqueKw, WhereKw, EndEntityKw, EndTypeKw, EndConstantKw];
    order.iter().position(|&it| it == section).map_or(0, |at| at + 1)
}
