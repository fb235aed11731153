//! Follows a page's drawing instructions, as far as they place text (ISO 32000-1, clause 9).

use std::borrow::Cow;
use std::rc::Rc;

use hayro_syntax::Filter;
use hayro_syntax::content::UntypedIter;
use hayro_syntax::object::{Array, Dict, Name, Object, Stream};
use hayro_syntax::page::{Page, Resources};
use rustc_hash::FxHashMap;

use super::allowance::Allowance;
use super::font::Font;
use super::lines::{Run, Runs};
use super::maps::Maps;
use crate::page::package::Unopened;

/// How deep forms may lie in forms. One may hold itself.
const DEEPEST_FORM: usize = 12;
/// What drawing a form counts as, however short it is.
const FORM_BYTES: usize = 1024;
/// Text that is no more opaque than this is a watermark. That of OCR is not seen at all.
const FAINT: f64 = 0.5;

#[derive(Clone, Copy)]
struct Matrix([f64; 6]);

impl Matrix {
    const IDENTITY: Self = Self::shift(0.0, 0.0);

    const fn shift(x: f64, y: f64) -> Self {
        Self([1.0, 0.0, 0.0, 1.0, x, y])
    }

    /// This transformation, and then `outer`.
    fn then(self, outer: Self) -> Self {
        let ([a, b, c, d, e, f], [g, h, i, j, k, l]) = (self.0, outer.0);
        let (x, y) = (e * g + f * i + k, e * h + f * j + l);
        Self([a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, x, y])
    }

    fn area(self) -> f64 {
        (self.0[0] * self.0[3] - self.0[1] * self.0[2]).abs()
    }
}

#[derive(Clone)]
struct State {
    to_page: Matrix,
    is_faint: bool,
    font: Option<Rc<Font>>,
    size: f64,
    letter_spacing: f64,
    word_spacing: f64,
    stretch: f64,
    leading: f64,
    line: Matrix,
    pen: Matrix,
}

impl State {
    fn start_line(&mut self, line: Matrix) {
        (self.line, self.pen) = (line, line);
    }

    fn move_line(&mut self, x: f64, y: f64) {
        self.start_line(Matrix::shift(x, y).then(self.line));
    }

    fn advance(&mut self, distance: f64) {
        self.pen = Matrix::shift(distance * self.stretch, 0.0).then(self.pen);
    }
}

#[derive(Default)]
pub(super) struct Drawing {
    pub runs: Runs,
    /// How much of the page pictures cover, in square points.
    pub picture_area: f64,
    /// The page's only picture, if that is a whole JPEG file and stands upright.
    pub jpeg: Option<Vec<u8>>,
    pub curves: usize,
    /// Whether some of its instructions are lost.
    pub is_damaged: bool,
}

impl Drawing {
    fn add_picture(&mut self, to_page: Matrix, picture: Option<&Stream<'_>>) {
        let [width, .., height, _, _] = to_page.0;
        let is_whole = |picture: &&Stream<'_>| {
            picture.filters()[..] == [Filter::DctDecode]
                && !["Mask", "SMask", "Decode"].iter().any(|key| picture.dict().contains_key(key))
        };
        let is_plain = self.picture_area == 0.0 && width > 0.0 && height > 0.0;
        self.jpeg = picture.filter(|it| is_plain && is_whole(it)).map(|it| it.raw_data().into());
        self.picture_area += to_page.area();
    }
}

pub(super) struct Interpreter {
    allowance: Allowance,
    /// By the bytes of their dictionaries.
    fonts: FxHashMap<Vec<u8>, Rc<Font>>,
    maps: Maps,
    drawing: Drawing,
}

impl Interpreter {
    pub(super) fn new(allowance: Allowance) -> Self {
        Self {
            allowance,
            fonts: FxHashMap::default(),
            maps: Maps::default(),
            drawing: Drawing::default(),
        }
    }

    pub(super) fn page(&mut self, page: &Page<'_>) -> Result<Drawing, Unopened> {
        self.drawing = Drawing::default();
        let streams: Vec<Stream<'_>> = match page.raw().get::<Object<'_>>("Contents") {
            Some(Object::Stream(stream)) => vec![stream],
            Some(Object::Array(listed)) => {
                let streams: Vec<_> = listed.filter_iter().collect();
                self.drawing.is_damaged = streams.len() < listed.raw_iter().count();
                streams
            }
            _ if page.raw().contains_key("Contents") => return Err(Unopened::Corrupt),
            _ => Vec::new(),
        };
        let mut instructions = Vec::new();
        for stream in &streams {
            instructions.extend_from_slice(&self.unpack(stream)?);
            instructions.push(b'\n');
        }
        let state = State {
            to_page: Matrix::IDENTITY,
            is_faint: false,
            font: None,
            size: 1.0,
            letter_spacing: 0.0,
            word_spacing: 0.0,
            stretch: 1.0,
            leading: 0.0,
            line: Matrix::IDENTITY,
            pen: Matrix::IDENTITY,
        };
        self.follow(&instructions, page.resources(), state, 0)?;
        Ok(std::mem::take(&mut self.drawing))
    }

    fn unpack<'a>(&mut self, stream: &Stream<'a>) -> Result<Cow<'a, [u8]>, Unopened> {
        let unpacked = self.allowance.unpack(stream)?;
        self.drawing.is_damaged |= unpacked.is_damaged;
        Ok(unpacked.data)
    }

    fn follow(
        &mut self,
        instructions: &[u8],
        resources: &Resources<'_>,
        mut state: State,
        depth: usize,
    ) -> Result<(), Unopened> {
        let mut saved = Vec::new();
        let mut instructions = UntypedIter::new(instructions);
        while let Some(instruction) = instructions.next() {
            let numbers: smallvec::SmallVec<[f64; 6]> =
                instruction.operands().filter_map(number).collect();
            let (first, last) = (instruction.operands().next(), instruction.operands().last());
            match (&**instruction.operator, &numbers[..], first) {
                (b"q", ..) => {
                    self.allowance.spend(size_of::<State>())?;
                    saved.push(state.clone());
                }
                (b"Q", ..) => state = saved.pop().unwrap_or(state),
                (b"cm", &[a, b, c, d, e, f], _) => {
                    state.to_page = Matrix([a, b, c, d, e, f]).then(state.to_page);
                }
                (b"BT", ..) => state.start_line(Matrix::IDENTITY),
                (b"Tm", &[a, b, c, d, e, f], _) => state.start_line(Matrix([a, b, c, d, e, f])),
                (b"Td", &[x, y], _) => state.move_line(x, y),
                (b"TD", &[x, y], _) => {
                    state.leading = -y;
                    state.move_line(x, y);
                }
                (b"T*", ..) => state.move_line(0.0, -state.leading),
                (b"TL", &[leading], _) => state.leading = leading,
                (b"Tc", &[spacing], _) => state.letter_spacing = spacing,
                (b"Tw", &[spacing], _) => state.word_spacing = spacing,
                (b"Tz", &[percent], _) => state.stretch = percent / 100.0,
                (b"Tf", &[size], Some(Object::Name(name))) => {
                    state.font = Some(self.font(&resources.get_font(name).unwrap_or_default())?);
                    state.size = size;
                }
                (b"Tj", _, Some(Object::String(codes))) => self.show(codes, &mut state)?,
                (b"TJ", _, Some(Object::Array(parts))) => self.show_spaced(parts, &mut state)?,
                (b"'" | b"\"", spacings, _) => {
                    if let &[word, letter] = spacings {
                        (state.word_spacing, state.letter_spacing) = (word, letter);
                    }
                    state.move_line(0.0, -state.leading);
                    if let Some(Object::String(codes)) = last {
                        self.show(codes, &mut state)?;
                    }
                }
                (b"gs", _, Some(Object::Name(name))) => {
                    let opacity =
                        resources.get_ext_g_state(name).and_then(|it| it.get::<f64>("ca"));
                    state.is_faint = opacity.map_or(state.is_faint, |it| 0.0 < it && it <= FAINT);
                }
                (b"c" | b"v" | b"y", ..) => self.drawing.curves += 1,
                (b"BI", ..) => self.drawing.add_picture(state.to_page, None),
                (b"Do", _, Some(Object::Name(name))) if depth < DEEPEST_FORM => {
                    match resources.get_x_object(name) {
                        Some(object) => self.draw(&object, resources, state.clone(), depth + 1)?,
                        None => self.drawing.is_damaged = true,
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// A picture, or a form with instructions of its own.
    fn draw<'a>(
        &mut self,
        object: &Stream<'a>,
        outer: &Resources<'a>,
        mut state: State,
        depth: usize,
    ) -> Result<(), Unopened> {
        let entries = object.dict();
        if entries.get::<Name<'_>>("Subtype").as_deref() != Some(b"Form") {
            self.drawing.add_picture(state.to_page, Some(object));
            return Ok(());
        }
        self.allowance.spend(FORM_BYTES)?;
        let own = entries.get::<Dict<'a>>("Resources").map(Resources::new);
        state.to_page = entries.get("Matrix").map_or(Matrix::IDENTITY, Matrix).then(state.to_page);
        let instructions = self.unpack(object)?;
        self.follow(&instructions, own.as_ref().unwrap_or(outer), state, depth)
    }

    fn font(&mut self, entries: &Dict<'_>) -> Result<Rc<Font>, Unopened> {
        if let Some(font) = self.fonts.get(entries.data()) {
            return Ok(font.clone());
        }
        let font = Rc::new(Font::new(entries, &mut self.maps, &mut self.allowance)?);
        self.fonts.insert(entries.data().to_vec(), font.clone());
        Ok(font)
    }

    fn show_spaced(&mut self, parts: &Array<'_>, state: &mut State) -> Result<(), Unopened> {
        for part in parts.iter::<Object<'_>>() {
            match &part {
                Object::String(codes) => self.show(codes, state)?,
                _ => state.advance(-number(&part).unwrap_or(0.0) / 1000.0 * state.size),
            }
        }
        Ok(())
    }

    fn show(&mut self, mut codes: &[u8], state: &mut State) -> Result<(), Unopened> {
        let Some(font) = state.font.clone() else { return Ok(()) };
        while !codes.is_empty() {
            let letter = font.letter(codes);
            let is_space = codes[..letter.code_length] == *b" ";
            codes = &codes[letter.code_length..];
            let scale = Matrix([state.size * state.stretch, 0.0, 0.0, state.size, 0.0, 0.0]);
            let placed = scale.then(state.pen).then(state.to_page).0;
            if !state.is_faint && self.drawing.runs.add(&letter.text, placed, letter.width, font.em)
            {
                self.allowance.spend(size_of::<Run>())?;
            }
            let spacing = state.letter_spacing + if is_space { state.word_spacing } else { 0.0 };
            state.advance(letter.width * state.size + spacing);
        }
        Ok(())
    }
}

fn number(object: &Object<'_>) -> Option<f64> {
    match object {
        Object::Number(number) => Some(number.as_f64()),
        _ => None,
    }
}
