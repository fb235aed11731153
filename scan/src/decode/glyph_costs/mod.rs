//! The damage model: what it costs to say that the scanner misread, dropped or added a glyph.
//!
//! It starts from the shapes of the glyphs, and is then fitted to the page at hand.

mod alignment;

use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashMap;

use crate::costs::{self, Cost};
use crate::language::grammar::GRAMMAR;
use crate::page::glyph::{FOREIGN, Gap, Likeness, is_word_byte, likeness};

const SHAPES: usize = 128;

#[derive(Clone)]
pub(super) struct GlyphCosts {
    /// By printed shape, then by actual letter in capitals.
    misread: Arc<[[Cost; SHAPES]]>,
    lost: [Cost; SHAPES],
    cheapest_loss: Cost,
    added: [Cost; SHAPES],
    /// A whole mark or keyword that is missing, by its index in the grammar.
    omitted: Vec<Option<Cost>>,
    space: Cost,
    /// A line that ends in the middle of a word.
    wrap: Cost,
    /// What every cost gains on a page that is cleaner than usual.
    caution: Cost,
    /// Whether so many names are misread that clean print proves nothing.
    pub is_rough: bool,
    /// Whether the scanner misreads so much, and in so many ways, that print which parses may be wrong.
    pub is_dirty: bool,
    /// Whether glyphs are misread in more ways than a typist's slips would explain.
    pub is_scanned: bool,
}

static PRIOR: LazyLock<GlyphCosts> = LazyLock::new(GlyphCosts::new);

/// The edits seen in a reading of a page.
#[derive(Default)]
pub(super) struct Observations {
    actual: FxHashMap<u8, f32>,
    misread: FxHashMap<(u8, u8), f32>,
    lost: FxHashMap<u8, f32>,
    added: FxHashMap<u8, f32>,
    /// How often each literal was due, and how often it was missing.
    literals: FxHashMap<u16, (f32, f32)>,
    /// The digits that stand where `?` is usual.
    figures: FxHashMap<u8, f32>,
    /// The digits that come out as signs of a like shape, such as `©`.
    strange: FxHashMap<u8, f32>,
    spaces: f32,
    /// The lines that begin with a word, and those that begin in the middle of one.
    lines: f32,
    wraps: f32,
    names: f32,
    misread_names: f32,
    sound_glyphs: f32,
}

fn misread_prior(printed: u8, actual: u8) -> Cost {
    match likeness(printed, actual) {
        Likeness::Same => 0.0,
        // Nothing but the digit itself says which digit is meant.
        _ if printed.is_ascii_digit() && actual.is_ascii_digit() => costs::OTHER_VALUE,
        Likeness::Twin => costs::TWIN,
        _ if [printed, actual].iter().all(|mark| b"+-*/<>=".contains(mark)) => costs::OTHER_VALUE,
        Likeness::Similar => costs::SIMILAR,
        Likeness::Unlike if printed == FOREIGN => costs::FOREIGN_GLYPH,
        Likeness::Unlike if actual.is_ascii_digit() => costs::UNLIKE_DIGIT,
        Likeness::Unlike if is_word_byte(printed) == is_word_byte(actual) => costs::UNLIKE,
        Likeness::Unlike => costs::UNLIKE_CLASS,
    }
}

fn lost_prior(actual: u8) -> Cost {
    match actual {
        b'I' | b'L' | b'F' | b'T' | b'R' | b'_' | b'1' | b':' | b'|' | b'\'' | b'<' => {
            costs::LOST_THIN
        }
        b'=' => costs::LOST_EQUALS,
        _ => costs::LOST_GLYPH,
    }
}

fn added_prior(printed: u8) -> Cost {
    match printed {
        b'.' | b'\'' | FOREIGN => costs::STRAY_DOT,
        b',' | b'-' | b'_' | b'"' => costs::STRAY_DASH,
        b'I' | b'l' | b'i' | b'|' | b'!' | b':' | b';' => costs::STRAY_STROKE,
        // Two full strokes are never dirt.
        b'=' => costs::STRAY_EQUALS,
        b'(' | b')' | b'[' | b']' | b'{' | b'}' => costs::STRAY_BRACKET,
        _ => costs::STRAY_GLYPH,
    }
}

/// The cost of supplying a literal that is not on the page, for those that may be supplied.
fn omitted_prior(literal: &str) -> Option<Cost> {
    match literal {
        ";" | "'" | "," | "." => Some(costs::MISSING_DOT),
        "(" | ")" | "|" | "||" | "\\" => Some(costs::MISSING_STROKE),
        "[" | "]" | ":" => Some(costs::MISSING_BOUND_MARK),
        "=" | "<>" | ":=" | "{" | "}" | "?" | "*" | "<*" => Some(costs::MISSING_OPERATOR),
        "OF" | "THEN" | "DERIVE" | "INVERSE" | "WHERE" => Some(costs::MISSING_KEYWORD),
        _ if literal.starts_with("END") => Some(costs::MISSING_CLOSER),
        _ => None,
    }
}

impl GlyphCosts {
    fn new() -> Self {
        let shapes = || 0..SHAPES as u8;
        Self {
            misread: shapes()
                .map(|printed| std::array::from_fn(|actual| misread_prior(printed, actual as u8)))
                .collect(),
            lost: std::array::from_fn(|actual| lost_prior(actual as u8)),
            added: std::array::from_fn(|printed| added_prior(printed as u8)),
            omitted: GRAMMAR.literals.iter().map(|literal| omitted_prior(literal)).collect(),
            cheapest_loss: costs::LOST_THIN,
            space: costs::SPACE,
            wrap: costs::WRAP,
            caution: 0.0,
            is_rough: true,
            is_dirty: false,
            is_scanned: false,
        }
    }

    /// The starting costs, for a page of which the share `soundness` parses as it is printed.
    pub(super) fn expecting(soundness: f32) -> Self {
        let caution = costs::MOST_CAUTION * soundness.powi(2);
        Self {
            space: costs::SPACE,
            wrap: costs::WRAP,
            is_rough: soundness < costs::ROUGH_SOUNDNESS,
            ..Self::fit(&Observations::default(), caution)
        }
    }

    /// The starting costs, moved towards what a reading of the page has shown.
    pub(super) fn fitted(seen: &Observations) -> Self {
        let edits: f32 =
            seen.misread.values().chain(seen.lost.values()).chain(seen.added.values()).sum();
        let cleanness = (costs::USUAL_DAMAGE * (seen.glyphs() + costs::PRIOR_GLYPHS)
            / (edits + costs::PRIOR_GLYPHS * costs::USUAL_DAMAGE))
            .ln();
        // A habit of the page speaks against a rare token, and must not outweigh clean print.
        let caution =
            (cleanness + cleanness.max(0.0)).clamp(costs::LEAST_CAUTION, costs::MOST_CAUTION);
        let kinds = seen.misread.len() + seen.lost.len() + seen.added.len();
        let is_scanned = kinds >= costs::SCANNED_CONFUSIONS;
        let misreads_names =
            seen.misread_names >= costs::ROUGH_NAMES.max(costs::DIRTY_NAMES * seen.names);
        let is_dirty = edits >= costs::DIRTY_SHARE * seen.glyphs()
            && (kinds >= costs::DIRTY_CONFUSIONS || (is_scanned && misreads_names));
        Self { is_dirty, is_scanned, ..Self::fit(seen, caution) }
    }

    fn fit(seen: &Observations, caution: Cost) -> Self {
        let glyphs = seen.glyphs();
        // One sighting may be the search's own mistake, so it counts for nothing.
        let fit = |prior: Cost, times: Option<&f32>, chances: f32| {
            let times = times.map_or(0.0, |times| (times - 1.0).max(0.0));
            let observed = -((times + costs::PRIOR_SIGHTINGS * (-prior - caution).exp())
                / (chances + costs::PRIOR_SIGHTINGS))
                .ln();
            observed.min(prior + caution).max(costs::CHEAPEST_DAMAGE)
        };
        let chances = |actual: u8| seen.actual.get(&actual).copied().unwrap_or(0.0);

        let mut glyph_costs = PRIOR.clone();
        let mut misread = PRIOR.misread.to_vec();
        for cost in misread.as_flattened_mut().iter_mut().filter(|cost| **cost > 0.0) {
            *cost += caution;
        }
        for (&(shape, actual), times) in &seen.misread {
            let (row, column) = (usize::from(shape), usize::from(actual));
            misread[row][column] = fit(PRIOR.misread[row][column], Some(times), chances(actual));
        }
        // A digit that this scanner often takes for other glyphs, it may take for a like digit too.
        for digit in b'0'..=b'9' {
            let signs = seen
                .misread
                .iter()
                .filter(|((shape, actual), _)| *actual == digit && !shape.is_ascii_digit());
            let strange = seen.strange.get(&digit).copied().unwrap_or(0.0);
            if signs.map(|(_, times)| times).sum::<f32>() + strange >= costs::FRAIL_DIGIT {
                for shape in (b'0'..=b'9').filter(|&it| likeness(it, digit) == Likeness::Similar) {
                    misread[usize::from(shape)][usize::from(digit)] = costs::SIMILAR;
                }
            }
        }
        for shape in 0..SHAPES as u8 {
            let index = usize::from(shape);
            glyph_costs.lost[index] =
                fit(glyph_costs.lost[index], seen.lost.get(&shape), chances(shape));
            glyph_costs.added[index] = fit(
                glyph_costs.added[index],
                seen.added.get(&shape),
                glyphs / costs::GLYPHS_PER_GAP,
            );
        }
        // Most upper bounds are `?`. Where one digit stands for many of them on a damaged page,
        // the scanner made it.
        for digit in b'0'..=b'9' {
            let kept = seen.figures.get(&digit).copied().unwrap_or(0.0);
            let count = kept + seen.misread.get(&(digit, b'?')).copied().unwrap_or(0.0);
            let share = count / (kept + chances(b'?'));
            if count >= costs::BOUNDS_FOR_HABIT
                && share
                    >= if caution < costs::CLEAN_CAUTION {
                        costs::BOUND_SHARE
                    } else {
                        costs::CLEAN_BOUND_SHARE
                    }
            {
                misread[usize::from(digit)][usize::from(b'?')] =
                    (-share.ln()).clamp(costs::CHEAPEST_DAMAGE, costs::DIGIT_FOR_BOUND);
            }
        }
        for (literal, cost) in (0..).zip(&mut glyph_costs.omitted) {
            let (due, missing) = seen.literals.get(&literal).copied().unwrap_or_default();
            // Which operator is missing is always a guess, and a guess must not become a habit.
            let is_operator = matches!(GRAMMAR.literals[usize::from(literal)], "=" | "<>" | "*");
            *cost = cost.map(|cost| fit(cost, Some(&missing).filter(|_| !is_operator), due));
        }
        glyph_costs.space =
            (-((seen.spaces + costs::PRIOR_SPLIT_NAMES) / (seen.names + costs::PRIOR_NAMES)).ln())
                .clamp(costs::CHEAPEST_GAP, costs::DEAREST_SPACE);
        // Here too one sighting counts for nothing, and a long page without more does not wrap words.
        let lines = seen.wraps + seen.lines + costs::PRIOR_LINES;
        let wrapped = ((seen.wraps - 1.0).max(0.0) + costs::PRIOR_LINES / lines) / lines;
        glyph_costs.wrap = (-wrapped.ln()).clamp(costs::CHEAPEST_GAP, costs::DEAREST_WRAP);
        glyph_costs.misread = misread.into();
        glyph_costs.cheapest_loss = glyph_costs.lost.into_iter().fold(Cost::INFINITY, Cost::min);
        glyph_costs.caution = caution;
        glyph_costs.is_rough = seen.misread_names >= costs::ROUGH_NAMES
            && seen.misread_names * costs::ROUGH_ONE_IN >= seen.names;
        glyph_costs
    }

    /// The cost of each actual letter, in capitals, given the printed shape.
    #[inline]
    pub(super) fn misreadings(&self, printed: u8) -> &[Cost; SHAPES] {
        &self.misread[usize::from(printed)]
    }

    #[inline]
    pub(super) fn lost(&self, actual: u8, gap: Gap) -> Cost {
        if actual == b'_' && gap != Gap::None {
            costs::UNDERSCORE_AS_GAP
        } else {
            self.lost[usize::from(actual)]
        }
    }

    pub(super) fn cheapest_loss(&self, gap: Gap) -> Cost {
        self.cheapest_loss.min(self.lost(b'_', gap))
    }

    #[inline]
    pub(super) fn speck(&self, printed: u8) -> Cost {
        self.added[usize::from(printed)]
    }

    /// A stray glyph inside a token, after the actual letter `previous`.
    #[inline]
    pub(super) fn added(&self, printed: u8, previous: u8) -> Cost {
        let echo =
            self.misreadings(printed)[usize::from(previous)] + costs::ECHO + self.caution.max(0.0);
        let is_out_of_place = is_word_byte(printed) && !is_word_byte(previous);
        let speck = self.speck(printed) + if is_out_of_place { costs::STRAY_IN_MARK } else { 0.0 };
        // Code does have brackets side by side, and a minus sign after a mark.
        match printed {
            b'(' | b')' | b'[' | b']' | b'{' | b'}' if !is_word_byte(previous) => speck,
            b'-' if !is_word_byte(previous) && previous != b'=' => speck + costs::TELLING_MARK,
            _ => echo.min(speck),
        }
    }

    pub(super) fn may_be_other_digit(&self, printed: u8) -> bool {
        printed.is_ascii_digit()
            && (b'0'..=b'9').any(|digit| digit != printed && self.confuses(printed, digit))
    }

    /// Whether the scanner makes this digit of most `?`.
    pub(super) fn makes_of_bounds(&self, digit: u8) -> bool {
        self.is_scanned && self.misreadings(digit)[usize::from(b'?')] <= costs::DIGIT_FOR_BOUND
    }

    /// Whether one digit may be a misreading of another.
    pub(super) fn confuses(&self, printed: u8, digit: u8) -> bool {
        self.misreadings(printed)[usize::from(digit)] <= costs::PLAUSIBLE
    }

    pub(super) fn omitted(&self, literal: u16) -> Option<Cost> {
        self.omitted[usize::from(literal)]
    }

    /// A gap inside a token.
    pub(super) fn gap(&self, gap: Gap) -> Cost {
        match gap {
            Gap::None => 0.0,
            Gap::Space => self.space,
            Gap::Cell | Gap::Line => self.wrap,
        }
    }

    /// One evident slip in a name that is not known.
    pub(super) fn respelling(&self) -> Cost {
        costs::RESPELLING + self.caution
    }

    /// Two letters run into one, or one fallen into two.
    pub(super) fn ligature(&self) -> Cost {
        costs::LIGATURE + self.caution
    }

    /// No gap between two words.
    pub(super) fn lost_gap(&self) -> Cost {
        costs::LOST_GAP + self.caution
    }
}

impl Observations {
    pub(super) fn with_sound_glyphs(count: usize) -> Self {
        Self { sound_glyphs: count as f32, ..Self::default() }
    }

    fn glyphs(&self) -> f32 {
        self.actual.values().sum::<f32>() + self.sound_glyphs
    }

    pub(super) fn figure(&mut self, digit: u8) {
        *self.figures.entry(digit).or_default() += 1.0;
    }

    pub(super) fn speck(&mut self, printed: u8) {
        *self.added.entry(printed).or_default() += 1.0;
    }

    pub(super) fn literal(&mut self, literal: u16, is_missing: bool) {
        let (due, missing) = self.literals.entry(literal).or_default();
        *due += 1.0;
        *missing += f32::from(is_missing);
    }
}
