//! Tells a departure that the page really prints from one that the scanner has caused.
//!
//! A departure is real if its words stand on the page as they are read, and no habit of scanners
//! leads from the reference's words to them. Otherwise it is doubtful.

use std::ops::Range;

use express_syntax::{TextRange, is_reserved};

use super::clean::Clean;
use super::departures::{Departure, Difference, Noun, PartName};
use super::edits::{Damage, Edit, Misprint};
use super::garbling::{LONGEST_COMPARED, Names, has_lost_its_head, is_slip_of};
use crate::language::outline::{Declaration, Outline, Token, extent, qualified_name};
use crate::language::slips::slips;
use crate::page::glyph::{ascii_shapes, distance};

/// How many tokens away a guess may have caused a difference.
const REACH: usize = 3;
/// So few can vanish without trace, as `[1]` does.
const MOST_GLYPHS_LOST: usize = 3;
const MOST_TOKENS_COMPARED: usize = 2000;
const MOST_REMARK_BYTES: usize = 1000;

#[derive(Clone, Copy)]
pub(super) struct Scan<'s> {
    pub(super) clean: &'s Clean,
    pub(super) edits: &'s [Edit],
    /// Of the declaration at a range of the clean text.
    pub(super) has_unreadable_text: &'s dyn Fn(TextRange) -> bool,
}

/// Marks the doubtful ones among `found`, which are on the clean text, outlined by `page`.
pub(super) fn mark(
    found: &mut [Departure],
    scan: Scan<'_>,
    page: &Outline<'_>,
    reference: &Outline<'_>,
) {
    let mut edits: Vec<&Edit> =
        scan.edits.iter().filter(|edit| edit.damage != Damage::Dialect).collect();
    if edits.is_empty() {
        return;
    }
    edits.sort_by_key(|edit| edit.range.start());
    let declared = Names::new(page, reference);
    let declarations: Vec<Declaration<'_, '_>> = page.declarations().collect();
    let index_of = |it: &Departure| {
        declarations.partition_point(|tokens| extent(tokens).end() <= it.range.start())
    };
    for group in found.chunk_by_mut(|one, next| index_of(one) == index_of(next)) {
        let Some(&ours) = declarations.get(index_of(&group[0])) else { continue };
        let theirs = reference.declaration(&group[0].owner).unwrap_or_default();
        let judge = Judge { scan, edits: &edits, declared: &declared, ours, theirs };
        for departure in group.iter_mut() {
            departure.is_doubtful = judge.doubts(departure);
        }
        spread(group);
    }
}

/// Debris in a declaration has come from somewhere, and seldom comes alone. It puts in doubt what
/// the declaration lacks, and its other additions that have no type to bear them out.
fn spread(group: &mut [Departure]) {
    let is_debris = |it: &Departure| {
        it.is_doubtful && matches!(it.difference, Difference::Added(_) | Difference::Renamed { .. })
    };
    if !group.iter().any(is_debris) {
        return;
    }
    for departure in group {
        departure.is_doubtful |= match &departure.difference {
            Difference::Lacking(_) | Difference::AttributeOrder => true,
            Difference::Added(part) => is_listed(part),
            _ => false,
        };
    }
}

/// The evidence about one declaration.
struct Judge<'j> {
    scan: Scan<'j>,
    /// By their starts.
    edits: &'j [&'j Edit],
    /// On the page or in the reference.
    declared: &'j Names<'j>,
    ours: Declaration<'j, 'j>,
    /// Empty if the reference has no namesake.
    theirs: Declaration<'j, 'j>,
}

impl Judge<'_> {
    fn doubts(&self, departure: &Departure) -> bool {
        let own = self.indices(departure.range);
        let clause = self.clause(own.clone());
        let has_unreadable_text = || (self.scan.has_unreadable_text)(extent(self.ours));
        match &departure.difference {
            Difference::Unrelated(_) => false,
            Difference::Whole => self.edits_at(0..self.ours.len()).next().is_some(),
            Difference::AttributeOrder => has_unreadable_text(),
            Difference::Undeclared => {
                has_unreadable_text()
                    || self.is_guessed(own)
                    || self.declared.has_stump(&departure.owner)
            }
            Difference::Lacking(part) => has_unreadable_text() || self.is_astray(part),
            _ if self.adjoins_unreadable_text(clause.clone()) => true,
            // No entity is its own subtype or supertype, and no select its own member.
            Difference::Added(part) if is_listed(part) => {
                let is_enumeration = self.ours.get(3).is_some_and(|it| it.is("ENUMERATION"));
                self.is_misread_name(own) || (!is_enumeration && self.ours[1].is(&part.text))
            }
            Difference::Added(part) if !part.is_named => {
                let is_lone_word = self.ours[own].iter().filter(|it| is_compared(it)).count() == 1;
                is_lone_word
                    || self.edits_at(clause.clone()).next().is_some()
                    || self.ours[clause].iter().any(|token| self.is_undeclared(token))
            }
            Difference::Added(part) => {
                self.is_misread_name(own) || self.is_made_up(clause) || self.has_moved(part)
            }
            Difference::Renamed { part, there } => {
                self.is_misread_name(own) || self.has_moved(part) || is_slip_of(&part.text, there)
            }
            Difference::Changed { part, .. } => self.is_misread_clause(clause, part),
        }
    }

    fn is_misread_name(&self, own: Range<usize>) -> bool {
        let is_slip = |our: &Token<'_>| {
            let lost = self.theirs.iter().filter(|their| their.is_name());
            let mut lost = lost.filter(|their| self.ours.iter().all(|it| !it.is(their.text)));
            let is_stump = |their: &str| {
                self.is_undeclared(our)
                    && their.starts_with(our.text)
                    && 2 * our.text.len() < their.len()
            };
            lost.any(|their| is_slip_of(our.text, their.text))
                || self.theirs.iter().any(|their| is_stump(their.text))
        };
        self.is_guessed(own.clone())
            || self.is_respelt(own.clone())
            || self.ours[own.clone()].iter().any(|it| self.declared.is_gibberish(it.text))
            || (own.len() == 1 && self.is_small() && is_slip(&self.ours[own.start]))
    }

    /// Whether a part's name has another place in the reference's declaration.
    fn has_moved(&self, part: &PartName) -> bool {
        self.theirs.iter().any(|token| token.is(&part.text))
    }

    /// Whether a clause that the reference lacks took repairs to become one.
    fn is_made_up(&self, clause: Range<usize>) -> bool {
        let adds_colon = |edit: &Edit| {
            edit.reading.contains(':') && !edit.printed.contains([':', ';', '.', ',', '：'])
        };
        self.is_guessed(clause.clone()) || self.edits_at(clause).any(adds_colon)
    }

    fn is_misread_clause(&self, clause: Range<usize>, part: &PartName) -> bool {
        let ours: Vec<usize> = clause.clone().filter(|&at| is_compared(&self.ours[at])).collect();
        let words: Vec<String> = ours.iter().map(|&at| word(&self.ours[at])).collect();
        let Some(their_tokens) = self.counterpart(&words, part) else {
            return self.is_guessed(clause);
        };
        let theirs: Vec<String> = their_tokens.iter().map(word).collect();
        if part.noun == Noun::Statement && self.is_guessed(clause.clone()) {
            return true;
        }
        if words == theirs {
            return self.is_guessed(clause.clone()) || self.edits_at(clause).any(moves_brackets);
        }
        let (start, end) = shared_ends(&words, &theirs);
        let (here, there) = (&words[start..words.len() - end], &theirs[start..theirs.len() - end]);
        if here.is_empty() {
            let after = ours.get(start).map_or(clause.end, |at| at + 1);
            let before = start.checked_sub(1).map_or(clause.start, |last| ours[last]);
            let is_cut_short = end == 0 && !there.is_empty();
            let is_slight = !there.iter().any(|word| is_reserved(word))
                && (1..=MOST_GLYPHS_LOST).contains(&there.concat().len());
            return is_cut_short || is_slight || self.is_guessed(self.around(before..after));
        }
        let span = ours[start]..ours[ours.len() - end - 1] + 1;
        let differing = ours[start..ours.len() - end].iter().zip(here);
        let mut new = differing.filter(|(_, word)| !there.contains(word));
        let replaced = &their_tokens[start..theirs.len() - end];
        let is_misread = |(&at, _): (&usize, &String)| {
            let token = &self.ours[at];
            self.is_respelt(at..at + 1)
 || self.is_guessed(at..at + 1)
                || replaced.iter().any(|their| is_slip_of(spelling(token), spelling(their)))
                || self.is_garbled(token)
                || self.is_stranded_member(at)
                // An algorithm's variables are not declared on some other page.
                || (part.noun == Noun::Statement && self.is_undeclared(token))
        };
        if self.is_shuffled(new.clone().map(|(&at, _)| &self.ours[at])) {
            return true;
        }
        let is_expression =
            matches!(part.noun, Noun::Statement | Noun::Rule | Noun::DerivedAttribute);
        let adds_keyword = |(&at, word): (&usize, &String)| {
            is_reserved(word) && !self.is_respelt(at..at + 1) && !self.is_guessed(at..at + 1)
        };
        // No scanner puts `SET OF` into a type, however it reads the bounds.
        if !is_expression && new.clone().any(adds_keyword) {
            return false;
        }
        let mends_marks = |edit: &Edit| edit.damage == Damage::Punctuation && changes_letters(edit);
        let is_reworded = here.iter().chain(there).any(|word| word.len() > MOST_GLYPHS_LOST);
        self.is_guessed(self.around(span.clone()))
            || new.any(is_misread)
            || (is_expression && !is_reworded && self.edits_at(span).any(mends_marks))
    }

    /// Whether the `new` words of a clause have come from the declaration's other clauses. Where
    /// some print fits nowhere, the lines around it may be out of order too.
    fn is_shuffled<'t>(&self, new: impl Iterator<Item = &'t Token<'t>>) -> bool {
        let mut words = new.filter(|it| it.text.starts_with(char::is_alphabetic)).peekable();
        (self.scan.has_unreadable_text)(extent(self.ours))
            && words.peek().is_some()
            && words.all(|word| self.theirs.iter().any(|their| their.is(word.text)))
    }

    /// The compared tokens of the reference's clause that is most like `words`.
    fn counterpart(&self, words: &[String], part: &PartName) -> Option<Vec<Token<'_>>> {
        let clauses = self.theirs.split(|token| token.is(";")).filter(|_| self.is_small());
        let clauses = clauses.map(|it| it.iter().copied().filter(is_compared).collect());
        clauses.max_by_key(|tokens: &Vec<Token<'_>>| {
            let (start, end) = shared_ends(words, &tokens.iter().map(word).collect::<Vec<_>>());
            (part.is_named && start > 0, start + end)
        })
    }

    /// Whether the name of one of the reference's members stands where a type should.
    fn is_stranded_member(&self, at: usize) -> bool {
        let name = self.ours[at].text;
        let declares =
            |tokens: &[Token<'_>]| tokens.windows(2).any(|it| it[0].is(name) && it[1].is(":"));
        matches!(self.ours.get(at.wrapping_sub(1)..at + 2), Some([before, _, after]) if before.is(":") && after.is(";"))
            && declares(self.theirs)
            && !declares(self.ours)
    }

    fn is_undeclared(&self, token: &Token<'_>) -> bool {
        token.is_name() && !self.declared.declare(token.text)
    }

    /// Whether a name that nothing declares is the wreck of one that is.
    fn is_garbled(&self, token: &Token<'_>) -> bool {
        let theirs = || self.theirs.iter().map(|it| it.text);
        self.is_undeclared(token)
            && (self.declared.is_gibberish(token.text)
                || self.declared.is_near_miss(token.text, theirs())
                || theirs().any(|it| has_lost_its_head(token.text, it)))
    }

    /// Whether a part that seems to be lacking has run into another, or out of the code.
    fn is_astray(&self, part: &PartName) -> bool {
        let is_swallowed = |at: usize| {
            self.ours[at].is(&part.text)
                && (self.is_guessed(self.around(at..at + 1)) || self.is_stranded_member(at))
        };
        let has_guess = || self.is_guessed(0..self.ours.len());
        (!part.is_named && has_guess())
            || (0..self.ours.len()).any(is_swallowed)
            || self.is_set_aside(&part.text)
    }

    /// Whether something like `name` stands in the remarks, where text beside the code goes.
    fn is_set_aside(&self, name: &str) -> bool {
        let gaps = self.ours.windows(2).map(|pair| {
            &self.scan.clean.text[TextRange::new(pair[0].range.end(), pair[1].range.start())]
        });
        let letters = gaps.flat_map(str::chars).filter(char::is_ascii_alphanumeric);
        let letters: String = letters.take(MOST_REMARK_BYTES).collect();
        let mut starts = 0..(letters.len() + 1).saturating_sub(name.len());
        name.len() < LONGEST_COMPARED
            && starts.any(|at| distance(&letters[at..at + name.len()], name) <= name.len() / 3)
    }

    fn adjoins_unreadable_text(&self, clause: Range<usize>) -> bool {
        let around = clause.start.saturating_sub(1)..(clause.end + 2).min(self.ours.len());
        self.edits_at(around).any(Edit::is_unreadable)
    }

    fn is_guessed(&self, tokens: Range<usize>) -> bool {
        self.edits_at(tokens).any(|edit| {
            edit.misprint() == Misprint::Displaced || (!edit.is_safe() && changes_letters(edit))
        })
    }

    /// Whether it took more than evident slips to read the tokens.
    fn is_respelt(&self, tokens: Range<usize>) -> bool {
        let is_evident = |edit: &Edit| {
            let printed = edit.printed.replace(' ', "");
            edit.damage != Damage::Punctuation
                && printed.len() < LONGEST_COMPARED
                && slips(printed.as_bytes(), edit.reading.as_bytes()).is_some()
        };
        self.edits_at(tokens).any(|edit| changes_letters(edit) && !is_evident(edit))
    }

    fn edits_at(&self, tokens: Range<usize>) -> impl Iterator<Item = &Edit> {
        let range = self.scan.clean.to_original(extent(&self.ours[tokens]));
        let first = self.edits.partition_point(|edit| edit.range.start() < range.start());
        // A supplied token has no print, and its edit lies on the token before.
        let before = self.edits[..first].last().filter(|edit| {
            edit.range.end() > range.start()
                || (range.is_empty() && edit.range.end() == range.end())
        });
        let within = self.edits[first..].iter();
        let within = within.take_while(move |edit| edit.range.start() < range.end());
        before.into_iter().chain(within).copied()
    }

    fn is_small(&self) -> bool {
        self.ours.len().max(self.theirs.len()) <= MOST_TOKENS_COMPARED
    }

    fn indices(&self, range: TextRange) -> Range<usize> {
        let index = |offset| self.ours.partition_point(|token| token.range.start() < offset);
        index(range.start())..index(range.end())
    }

    /// With the nearest tokens of the same clause.
    fn around(&self, tokens: Range<usize>) -> Range<usize> {
        let clause = self.clause(tokens.clone());
        tokens.start.saturating_sub(REACH).max(clause.start)..(tokens.end + REACH).min(clause.end)
    }

    /// From the semicolon before `tokens` to the one after, without either.
    fn clause(&self, tokens: Range<usize>) -> Range<usize> {
        let is_end = |token: &Token<'_>| token.is(";");
        let start = self.ours[..tokens.start].iter().rposition(is_end).map_or(0, |at| at + 1);
        let rest = &self.ours[tokens.end..];
        start..tokens.end + rest.iter().position(is_end).unwrap_or(rest.len())
    }
}

fn is_listed(part: &PartName) -> bool {
    matches!(part.noun, Noun::Subtype | Noun::Supertype | Noun::Item | Noun::Keyword)
}

/// Joining the pieces of a name changes none.
fn changes_letters(edit: &Edit) -> bool {
    edit.printed.replace(' ', "") != edit.reading.replace(' ', "")
}

/// Whether a bracket is supplied, dropped, or made of something else.
fn moves_brackets(edit: &Edit) -> bool {
    let brackets = |text: &str| {
        let shapes = text.chars().flat_map(ascii_shapes);
        shapes.filter(|it| b"()".contains(it)).collect::<Vec<_>>()
    };
    brackets(&edit.printed) != brackets(&edit.reading)
}

/// Brackets are judged apart from the words, and a section's keyword belongs to no one clause.
fn is_compared(token: &Token<'_>) -> bool {
    !["(", ")", "DERIVE", "INVERSE", "WHERE"].iter().any(|text| token.is(text))
}

/// Without the schema in a string, which printed editions name differently.
fn spelling<'t>(token: &Token<'t>) -> &'t str {
    let name = qualified_name(token.text).and_then(|name| name.split_once('.'));
    name.map_or(token.text, |(_schema, name)| name)
}

fn word(token: &Token<'_>) -> String {
    spelling(token).to_ascii_uppercase()
}

/// How many words the two have in common at their starts, and then at their ends.
fn shared_ends(ours: &[String], theirs: &[String]) -> (usize, usize) {
    let start = ours.iter().zip(theirs).take_while(|(our, their)| our == their).count();
    let backwards = ours[start..].iter().rev().zip(theirs[start..].iter().rev());
    (start, backwards.take_while(|(our, their)| our == their).count())
}
