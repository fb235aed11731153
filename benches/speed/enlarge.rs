//! Makes large inputs from real ones, by copying their declarations under new names.

use std::collections::HashSet;

use express_syntax::ast::{self, AstNode};
use express_syntax::{Item, Parse, SyntaxKind};

/// One schema with the declarations of `text` this many times.
pub fn schema(text: &str, copies: usize) -> String {
    let parse = Parse::new(text);
    let is_repeated = |item: &&Item| {
        item.kind() != SyntaxKind::ConstantBlock && ast::Declaration::cast(item.node()).is_some()
    };
    let repeated: Vec<_> = parse.items().iter().filter(is_repeated).collect();
    let mut names: HashSet<String> = repeated.iter().filter_map(|item| name_of(item)).collect();
    // Left alike, each use of an item would be ambiguous, and the copies unlike the original.
    let items =
        repeated.iter().flat_map(|item| item.node().children()).filter_map(ast::EnumType::cast);
    names.extend(items.flat_map(|it| it.items()).map(|name| name.text().to_ascii_lowercase()));
    let body = &text[repeated[0].range().cover(repeated[repeated.len() - 1].range())];
    let more: String = (1..copies).map(|copy| rename(body, &names, copy) + "\n").collect();
    text.replacen("END_SCHEMA", &format!("{more}END_SCHEMA"), 1)
}

/// The files this many times, with new schema names, and a schema that interfaces all the copies.
pub fn library(files: &[String], copies: usize) -> impl Iterator<Item = String> {
    let mut names = HashSet::new();
    for text in files {
        let parse = Parse::new(text);
        let heads = parse.items().iter().filter(|item| item.kind() == SyntaxKind::SchemaHead);
        names.extend(heads.filter_map(name_of));
    }
    let tie: String =
        (0..copies).map(|copy| format!("REFERENCE FROM support_resource_schema_{copy};")).collect();
    let each = (0..copies).flat_map(move |copy| files.iter().map(move |text| (text, copy)));
    each.map(move |(text, copy)| rename(text, &names, copy))
        .chain([format!("SCHEMA tie; {tie} END_SCHEMA;")])
}

fn name_of(item: &Item) -> Option<String> {
    Some(ast::Name::cast(item.node().children().next()?)?.text().to_ascii_lowercase())
}

/// Gives the names a suffix wherever they stand, in strings too.
fn rename(text: &str, names: &HashSet<String>, copy: usize) -> String {
    let is_gap = |c: char| !c.is_ascii_alphanumeric() && c != '_';
    let renamed = text.split_inclusive(is_gap).map(|piece| {
        let (word, gap) = piece.split_at(piece.find(is_gap).unwrap_or(piece.len()));
        let is_name = names.contains(&word.to_ascii_lowercase());
        if is_name { format!("{word}_{copy}{gap}") } else { piece.to_owned() }
    });
    renamed.collect()
}

/// One item in `step` of a schema, as a scanner might read it: every closing keyword is split, and
/// one in ten of some glyphs is taken for its look-alike.
pub fn misread(text: &str, step: usize) -> String {
    let parse = Parse::new(text);
    let items = parse.items().iter().step_by(step);
    let print: String = items.map(|item| text[item.range()].to_owned() + "\n\n").collect();
    let mut random = fastrand::Rng::with_seed(4);
    let misread = |glyph| {
        let pair = [('I', 'l'), ('O', '0'), ('c', 'e'), (';', ':'), (',', '.')];
        let pair = pair.into_iter().find(|it| it.0 == glyph && random.u8(..10) == 0);
        pair.map_or(glyph, |it| it.1)
    };
    print.replace("END_", "END ").chars().map(misread).collect()
}

pub fn damaged_entity(attributes: usize) -> String {
    let attributes: String =
        (0..attributes).map(|n| format!("size_{n} : OPTI0NAL REAL:\n")).collect();
    format!("SCHEMA s;\nENTTTY wide;\n{attributes}END ENTITY;\nEND_SCHEMA;")
}
