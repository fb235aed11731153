//! The complete schema: the reference, with the page's declarations in place of their namesakes.
//!
//! A declaration stands as it is read unless it is too damaged. Then the reference's text is used,
//! but for the clauses in which the page really departs from it.

use express_analysis::{FileKind, SourceFile, Workspace};
use express_messages::{Glossary, Severity};
use express_syntax::SyntaxKind::*;
use express_syntax::{TextSize, tokenize};
use rustc_hash::{FxHashMap, FxHashSet};

use super::clauses;
use super::constants::{self, Joined};
use super::draft::Draft;
use super::entries::Entry;
use super::outcome::{Assembly, Origin};
use super::printings::Printing;

pub(super) fn draft<'a>(
    printings: &[Printing<'_>],
    reference: &[Entry<'_>],
    assembly: Assembly<'a>,
) -> Draft<'a> {
    let mut plan = Plan::new(printings, reference);
    let draft = plan.draft(assembly);
    // A guess can change the meaning without counting as a departure, as a misplaced bracket does.
    plan.refuted = with_errors(&draft);
    if plan.refuted.is_empty() { draft } else { plan.draft(assembly) }
}

/// For each declaration in which the checks find an error, its start on the page.
fn with_errors(draft: &Draft<'_>) -> FxHashSet<TextSize> {
    let mut workspace = Workspace::new(Glossary::default());
    let text = draft.text.clone().into();
    let file = SourceFile { path: String::new(), text, kind: FileKind::Schema, library: false };
    let file = workspace.add_files(vec![file])[0];
    let found = workspace.analysis().diagnostics(file);
    let declared: Vec<_> = draft.accounts.iter().filter(|it| !it.reading.is_empty()).collect();
    let errors = found.iter().filter(|it| it.severity == Severity::Error);
    let print_at = |offset| {
        let account = declared.get(declared.partition_point(|it| it.reading.end() <= offset))?;
        Some(account.print.as_ref().filter(|_| account.reading.contains(offset))?.range.start())
    };
    errors.filter_map(|error| print_at(error.range.start())).collect()
}

struct Plan<'p> {
    reference: &'p [Entry<'p>],
    /// For each entry of the reference, the printings of it, the best first.
    namesakes: Vec<Vec<&'p Printing<'p>>>,
    /// For each entry of the reference, what the page has that goes before it.
    additions: Vec<Vec<&'p Printing<'p>>>,
    /// In lower case: the names that the result declares, and its schemas.
    declared: FxHashSet<String>,
    schemas: FxHashSet<String>,
    refuted: FxHashSet<TextSize>,
}

impl<'p> Plan<'p> {
    fn new(printings: &'p [Printing<'p>], reference: &'p [Entry<'p>]) -> Self {
        let mut by_name: FxHashMap<String, Vec<usize>> = FxHashMap::default();
        for (at, entry) in reference.iter().enumerate().filter(|(_, it)| it.is_declaration()) {
            by_name.entry(entry.key()).or_default().push(at);
        }
        let heads = reference.iter().enumerate().filter(|(_, it)| it.kind() == SchemaHead);
        let heads: FxHashMap<String, usize> = heads.map(|(at, it)| (it.key(), at)).collect();
        let ends: Vec<usize> = (0..reference.len())
            .filter(|&at| matches!(reference[at].kind(), SchemaEnd | Eof))
            .collect();
        let mut plan = Self {
            reference,
            namesakes: vec![Vec::new(); reference.len()],
            additions: vec![Vec::new(); reference.len()],
            declared: printings
                .iter()
                .map(|it| it.entry.key())
                .chain(by_name.keys().cloned())
                .collect(),
            schemas: heads.keys().cloned().collect(),
            refuted: FxHashSet::default(),
        };
        // What is new joins the schema that the page names, or else that of its neighbour.
        let mut neighbour = 0;
        for printing in printings {
            let entry = &printing.entry;
            let head = heads.get(&entry.schema_key()).copied();
            let namesakes = by_name.get(&entry.key()).filter(|_| entry.is_declaration());
            let mut namesakes = namesakes.into_iter().flatten().copied();
            let is_at_home = |&at: &usize| reference[at].schema.eq_ignore_ascii_case(entry.schema);
            let at_home = namesakes.clone().find(is_at_home);
            let is_own_block = entry.kind() == ConstantBlock && head.is_some();
            if let Some(at) = at_home.or(namesakes.next().filter(|_| !is_own_block)) {
                let known = &mut plan.namesakes[at];
                let is_best = known.first().is_some_and(|best| printing.excels(best));
                known.insert(if is_best { 0 } else { known.len() }, printing);
                neighbour = at;
                continue;
            }
            let from = head.unwrap_or(neighbour);
            let at = match entry.kind() {
                // Constants come first in a schema.
                ConstantBlock => {
                    let head = reference[..=from].iter().rposition(|it| it.kind() == SchemaHead);
                    let body = head.map_or(0, |head| head + 1);
                    body + reference[body..].iter().take_while(|it| it.kind() == Interface).count()
                }
                _ => ends[ends.partition_point(|&end| end < from)],
            };
            plan.additions[at].push(printing);
        }
        plan
    }

    fn draft<'a>(&self, assembly: Assembly<'a>) -> Draft<'a> {
        let mut draft = Draft::new(assembly.whereabouts);
        for (at, entry) in self.reference.iter().enumerate() {
            let (blocks, additions): (Vec<_>, Vec<_>) = (self.additions[at].iter().copied())
                .partition(|it| it.entry.kind() == ConstantBlock && it.entry.parses());
            constants::push_joined(&mut draft, blocks, |it| self.with_own_schema(it, entry.schema));
            for printing in additions {
                self.push_addition(&mut draft, printing, entry.schema);
            }
            let [best, others @ ..] = &self.namesakes[at][..] else {
                draft.push_reference(entry);
                continue;
            };
            let (code, origin) = self.choose(best, entry);
            let Joined { printing, code, left_out } = constants::join(best, code, others);
            // The page's label must stand before the reference's documentation.
            let (apart, documentation) = split_at_last_gap(entry.leading);
            draft.push(apart);
            let code = format!("{documentation}{}", self.with_own_schema(&code, entry.schema));
            draft.push_printing(&printing, &code, origin);
            for other in left_out {
                draft.push_as_remark(other);
            }
        }
        draft
    }

    /// Of the page's heads, ends and interface clauses only the remarks are of use.
    fn push_addition(&self, draft: &mut Draft<'_>, printing: &Printing<'_>, schema: &str) {
        let entry = &printing.entry;
        let is_debris = printing.has_doubtful_departure() && self.is_refuted(printing);
        if !entry.parses() || is_debris {
            draft.push_as_remark(printing);
        } else if entry.is_declaration() {
            draft.push_printing(printing, &self.with_own_schema(entry.code, schema), Origin::Page);
        } else {
            draft.push_remarks(entry);
        }
    }

    fn choose(&self, printing: &Printing<'_>, theirs: &Entry<'_>) -> (String, Origin) {
        let ours = &printing.entry;
        let is_incomplete = || {
            let names = theirs.names();
            !ours.parses() || names.shared(&ours.names()) < names.len()
        };
        let is_damaged = printing.has_doubtful_departure()
            || ((printing.has_unreadable_text() || printing.is_cut_short()) && is_incomplete())
            || (printing.has_guess() && self.is_refuted(printing));
        if ours.kind() == ConstantBlock {
            let both = clauses::overlay(ours, theirs).filter(|_| !is_damaged);
            return both.map_or((theirs.code.into(), Origin::Replaced), |it| (it, Origin::Page));
        }
        if is_damaged && !printing.has_real_departure() {
            return (theirs.code.to_owned(), Origin::Replaced);
        }
        match is_damaged.then(|| clauses::merge(printing, theirs)).flatten() {
            Some(merged) => (merged, Origin::Merged),
            None if !ours.parses() => (theirs.code.to_owned(), Origin::Replaced),
            None => (ours.code.to_owned(), Origin::Page),
        }
    }

    fn is_refuted(&self, printing: &Printing<'_>) -> bool {
        self.refuted.contains(&printing.print.range.start())
    }

    /// A printed edition names a module in strings such as `'KERNEL.WALL'`. In a long form they
    /// match nothing unless they name its one schema.
    fn with_own_schema(&self, code: &str, schema: &str) -> String {
        let requalified = |string: &str| {
            let (prefix, rest) = string.strip_prefix('\'')?.split_once('.')?;
            let name = rest.split(['.', '\'']).next()?.to_ascii_lowercase();
            let is_module = prefix.bytes().all(express_syntax::is_word_byte)
                && !self.schemas.contains(&prefix.to_ascii_lowercase());
            (self.schemas.len() == 1
                && is_module
                && !name.is_empty()
                && self.declared.contains(&name))
            .then(|| format!("'{}.{rest}", schema.to_ascii_uppercase()))
        };
        let mut text = String::with_capacity(code.len());
        for (kind, range) in tokenize(code) {
            let new = (kind == StringLiteral).then(|| requalified(&code[range])).flatten();
            text.push_str(new.as_deref().unwrap_or(&code[range]));
        }
        text
    }
}

/// Splits the trivia at the last empty line that is not inside a remark.
fn split_at_last_gap(trivia: &str) -> (&str, &str) {
    let is_gap = |text: &str| text.matches('\n').count() > 1;
    let gaps =
        tokenize(trivia).filter(|(kind, range)| *kind == Whitespace && is_gap(&trivia[*range]));
    let (apart, rest) = trivia.split_at(gaps.last().map_or(0, |(_, range)| range.end().into()));
    (apart, rest.trim_start())
}
