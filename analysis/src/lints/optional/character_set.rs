//! A character in a string or a remark that is outside the EXPRESS character set, which is printable
//! ASCII with tabs and line ends. Strict tools refuse the file.

use express_syntax::{SyntaxKind, TextRange, TextSize, Token};

use crate::facts::Finding;
use crate::source::Source;
use crate::{Rule, TextEdit, msg};

pub(super) fn check(source: Source<'_>) -> Vec<Finding> {
    let items = source.parse.items().iter().filter(|item| {
        // With no early way out, many bytes are tested at once.
        let text = &source.text[item.leading().range().cover(item.range())];
        text.bytes().fold(false, |any, byte| any | is_foreign(byte))
    });
    let tokens = items.flat_map(|it| it.leading().tokens().chain(it.node().tokens()));
    tokens
        .filter(|it| it.kind().is_remark() || it.kind() == SyntaxKind::StringLiteral)
        .filter_map(first_stranger)
        .collect()
}

fn is_foreign(byte: u8) -> bool {
    !((b' '..=b'~').contains(&byte) | (byte == b'\t') | (byte == b'\n') | (byte == b'\r'))
}

fn first_stranger(token: Token<'_>) -> Option<Finding> {
    let at = token.text().bytes().position(is_foreign)?;
    let character = token.text()[at..].chars().next()?;
    let range =
        TextRange::at(token.range().start() + TextSize::new(at as u32), TextSize::of(character));
    let code = format!("U+{:04X}", u32::from(character));
    let mut finding =
        Finding::new(Rule::NonExpressCharacter, range, msg!(non_express_character, code));
    if let Some(content) = token.text().strip_prefix('\'').and_then(|it| it.strip_suffix('\'')) {
        let digits: String =
            content.replace("''", "'").chars().map(|it| format!("{:08X}", u32::from(it))).collect();
        let edit = TextEdit { range: token.range(), text: format!("\"{digits}\"") };
        finding.offer(msg!(fix_encode_string), false, vec![edit]);
    }
    Some(finding)
}
