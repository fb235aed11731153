//! Names that their neighbours bear out: a rule's label by those around it, and a declaration's name
//! by the table's label column.

use super::{Adviser, Hint};
use crate::costs;
use crate::decode::reads::Sighting;
use crate::language::role::Kinds;
use crate::language::spelling::{is_identifier, numbered_label};
use crate::page::glyph::{Likeness, distance, distance_up_to, likeness, shapes};

impl Adviser<'_> {
    /// A misread label continues the series of its neighbours, or has the digits that it looks like.
    pub(super) fn rule_labels(&mut self, sightings: &mut [Sighting]) -> Vec<Hint> {
        if self.namesake.is_some() {
            return Vec::new();
        }
        let labels: Vec<usize> =
            (0..sightings.len()).filter(|&at| sightings[at].declares() == Kinds::LABEL).collect();
        let glyphs = &self.block.glyphs;
        let mut hints = Vec::new();
        for (place, &at) in labels.iter().enumerate() {
            let range = sightings[at].glyphs.clone();
            let printed = shapes(&glyphs[range.clone()]);
            if printed.len() > "WR100".len() || numbered_label(&printed, 0).is_some() {
                continue;
            }
            let label = |place: Option<usize>| Some(&sightings[*labels.get(place?)?]);
            let before = label(place.checked_sub(1))
                .and_then(|it| numbered_label(&self.lexicon[it.word].spelling, 1));
            let after = label(Some(place + 1))
                .and_then(|it| numbered_label(&shapes(&glyphs[it.glyphs.clone()]), -1));
            let in_series = [before, after].into_iter().flatten();
            let damaged = |label: String| {
                let damage = self.glyph_costs.damage(&glyphs[range.clone()], &label);
                (damage <= costs::MOST_LABEL_DAMAGE).then_some((label, damage))
            };
            let is_same_section = |label: &String| {
                likeness(printed.as_bytes()[0], label.as_bytes()[0]) != Likeness::Unlike
            };
            let in_series = in_series.filter(is_same_section).filter_map(damaged);
            let best = in_series.min_by(|one, other| one.1.total_cmp(&other.1));
            let Some((label, damage)) = best.or_else(|| with_digits(&printed).and_then(damaged))
            else {
                continue;
            };
            let word = self.lexicon.intern(&label);
            if std::mem::replace(&mut sightings[at].word, word) != word {
                hints.push(Hint { word, glyphs: range, damage });
            }
        }
        hints
    }

    /// The label column prints a name a second time. It is believed where the code's own printing
    /// is found nowhere else, and is no longer: scanners lose letters, and authors add words.
    pub(super) fn labelled_name(&mut self, sightings: &mut [Sighting]) -> Option<Hint> {
        let label = self.block.label_name.as_ref().filter(|label| is_identifier(label))?;
        let name = sightings.get_mut(1).filter(|name| name.declares() != Kinds::NONE)?;
        let read = &self.lexicon[name.word];
        let is_doubted = read.known == Kinds::NONE && read.printings <= 1;
        let label = match self.lexicon.is_familiar {
            _ if !is_doubted => return None,
            true if self.lexicon.is_trusted(label) => label.clone(),
            true => self.known_name_between(label, &read.key)?,
            false => self.block.label.as_ref().map(|_| label.clone())?,
        };
        if label.len() <= read.key.len() {
            return None;
        }
        name.word = self.lexicon.intern(&label);
        Some(Hint { word: name.word, glyphs: name.glyphs.clone(), damage: costs::LABELLED_NAME })
    }

    /// The one known type that two different printings are both nearer to than to each other.
    fn known_name_between(&self, label: &str, read: &str) -> Option<String> {
        let most = distance(label, read).checked_sub(1)?.min(costs::SAME_NAME_DISTANCE);
        let is_near =
            |name: &str| [label, read].iter().all(|it| distance_up_to(it, name, most).is_some());
        let types = self.lexicon.words().filter(|(_, it)| it.known.meets(Kinds::TYPE));
        let mut near = types.filter(|(_, it)| is_near(&it.key)).map(|(_, it)| &it.spelling);
        near.next().filter(|_| near.next().is_none()).cloned()
    }
}

/// `WR01` for `WRO1`. A letter beside the very digit that it looks like is that digit read twice.
fn with_digits(printed: &str) -> Option<String> {
    let (prefix, number) = printed.split_at_checked(2)?;
    let digit = |shape: u8| {
        let alike = (b'0'..=b'9').map(|digit| (likeness(shape, digit), digit)).min()?;
        (alike.0 != Likeness::Unlike).then_some(char::from(alike.1))
    };
    let digits: String = number.bytes().map(digit).collect::<Option<_>>()?;
    let is_echo = number.contains(|it: char| it.is_ascii_digit())
        && digits.as_bytes().windows(2).any(|pair| pair[0] == pair[1]);
    numbered_label(&format!("{prefix}{digits}"), 0).filter(|_| !is_echo)
}
