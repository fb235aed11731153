//! The marks of AsciiDoc that govern a whole line.

/// Whether `text` has one of AsciiDoc's listings, with its attributes or below a document's title.
pub(super) fn is_document(text: &str) -> bool {
    let lines = || text.trim_start_matches('\u{feff}').lines().map(str::trim_end);
    let first = lines().find(|line| !line.starts_with("//")).unwrap_or_default();
    // A page of a scan may begin with the rest of a comparison.
    let has_title = first.starts_with('=') && !first.contains([';', '(', ')']);
    let is_delimiter = |line| matches!(line, "----" | "...." | "////");
    lines().zip(lines().skip(1)).any(|(above, line)| match opens_listing(above) {
        true => is_delimiter(line) || line == "--",
        false => has_title && is_delimiter(line),
    })
}

fn opens_listing(line: &str) -> bool {
    ["[source", "[listing", "[literal", "[,"].iter().any(|start| line.starts_with(start))
        && line.trim_end().ends_with(']')
}

/// What a line is to a reader.
pub(super) enum Line<'t> {
    /// It opens or closes a listing.
    Fence,
    Hidden,
    /// The part of it that is shown, from its start.
    Text(&'t str),
}

#[derive(Default)]
pub(super) struct Blocks<'t> {
    /// The line that opened the current listing or comment, and that will close it.
    delimiter: Option<&'t str>,
    follows_listing_attributes: bool,
}

impl<'t> Blocks<'t> {
    pub(super) fn read(&mut self, line: &'t str) -> Line<'t> {
        let line = line.trim_end();
        let is_rule_of = |mark: char| line.len() >= 4 && line.chars().all(|it| it == mark);
        let is_announced =
            std::mem::replace(&mut self.follows_listing_attributes, opens_listing(line));
        match self.delimiter {
            Some(delimiter) => {
                self.delimiter.take_if(|delimiter| *delimiter == line);
                match (delimiter.starts_with('/'), delimiter == line) {
                    (true, _) => Line::Hidden,
                    (false, true) => Line::Fence,
                    (false, false) => Line::Text(without_callouts(line)),
                }
            }
            None if is_rule_of('-')
                || is_rule_of('.')
                || line.starts_with("```")
                || (is_announced && line == "--") =>
            {
                self.delimiter = Some(if line.starts_with('`') { "```" } else { line });
                Line::Fence
            }
            None if is_rule_of('/') => {
                self.delimiter = Some(line);
                Line::Hidden
            }
            None if line.starts_with("//") || opens_listing(line) || line == "|===" => Line::Hidden,
            // A line break is forced with ` +`, which after a clause cannot be an addition.
            None => Line::Text(
                line.strip_suffix(" +").filter(|it| !it.ends_with([')', ']'])).unwrap_or(line),
            ),
        }
    }
}

/// A line of a listing without the numbers, such as `<1>`, by which the prose refers to it.
fn without_callouts(line: &str) -> &str {
    let mut code = line;
    while let Some((before, number)) = code.strip_suffix('>').and_then(|it| it.rsplit_once('<'))
        && (number == "." || number.parse::<u8>().is_ok())
    {
        code = before.trim_end();
    }
    let bare = ["//", "--", "#"].iter().find_map(|mark| code.strip_suffix(mark));
    bare.filter(|_| code.len() < line.len()).unwrap_or(code)
}
