//! Parses a whole file: its sections, and the statements in each.

use super::shares::Shares;
use super::{Entry, Parsed, Parser, Result, fail, tokens};
use crate::problem::{Expected, Problem, ProblemKind};

/// How many times its own length a file may be read again after errors.
const MOST_REREADINGS: usize = 8;
const BEGIN: &str = "ISO-10303-21";
pub(super) const END: &str = "END-ISO-10303-21";

/// In the order in which they stand in a file.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Section {
    Nothing,
    Begin,
    Header,
    Anchor,
    Reference,
    Data,
    End,
}

const OPENERS: [(&str, Section); 6] = [
    (BEGIN, Section::Begin),
    ("HEADER", Section::Header),
    ("ANCHOR", Section::Anchor),
    ("REFERENCE", Section::Reference),
    ("DATA", Section::Data),
    (END, Section::End),
];

pub(crate) struct ParsedFile {
    pub(crate) parsed: Parsed,
    pub(crate) header: Vec<Entry>,
    /// The names that a REFERENCE section gives to instances of other files.
    pub(crate) external: Vec<u64>,
}

pub(super) struct FileParser<'t> {
    pub(super) parser: Parser<'t>,
    /// The last section that was opened.
    pub(super) section: Section,
    /// Whether that section still waits for its ENDSEC.
    pub(super) is_open: bool,
    /// Whether the last statement failed. It may have been a keyword, which is then not missed too.
    pub(super) follows_failure: bool,
    pub(super) header: Vec<Entry>,
    /// A lost quote makes a string of the instances after it, so they are read again. This bounds
    /// that work, which a file full of such errors would make quadratic.
    pub(super) bytes_to_reread: usize,
    external: Vec<u64>,
    /// The names of the instances whose `&SCOPE` is open.
    scopes: Vec<u64>,
    shares: Shares,
}

pub(crate) fn parse_file(text: &[u8], start: usize, share_bytes: usize) -> ParsedFile {
    let mut file = FileParser {
        parser: Parser::new(text, start),
        section: Section::Nothing,
        is_open: false,
        follows_failure: false,
        header: Vec::new(),
        bytes_to_reread: text.len().saturating_mul(MOST_REREADINGS),
        external: Vec::new(),
        scopes: Vec::new(),
        shares: Shares::new(share_bytes),
    };
    loop {
        match file.statement() {
            Ok(true) => file.follows_failure = false,
            Ok(false) => break,
            Err(failure) => file.recover(*failure),
        }
    }
    if file.section != Section::End {
        file.miss(if file.is_open { "ENDSEC" } else { END });
    }
    ParsedFile { parsed: file.parser.out, header: file.header, external: file.external }
}

impl FileParser<'_> {
    /// Returns whether there was one.
    fn statement(&mut self) -> Result<bool> {
        let byte = self.parser.begin()?;
        if self.parser.at == self.parser.text.len() {
            return Ok(false);
        }
        match (self.section, byte) {
            (Section::End, _) => self.after_end(),
            (Section::Anchor, b'<') if self.is_open => self.anchor()?,
            (Section::Reference, b'#' | b'@') if self.is_open => self.reference(byte)?,
            (_, b'#') => self.instance()?,
            _ if self.section_keyword()? => {}
            (Section::Data, _) if self.parser.eat_keyword("ENDSCOPE") => self.end_scope()?,
            (Section::Nothing | Section::Begin | Section::Header, _) => self.header_record()?,
            _ => return Err(self.parser.unexpected(Expected::Instance)),
        }
        Ok(true)
    }

    fn section_keyword(&mut self) -> Result<bool> {
        if self.parser.eat_keyword("ENDSEC") {
            if !std::mem::take(&mut self.is_open) {
                self.report(ProblemKind::MisplacedKeyword("ENDSEC"));
            }
        } else if let Some(&(keyword, section)) =
            OPENERS.iter().find(|it| self.parser.eat_keyword(it.0))
        {
            if section <= self.section && section != Section::Data {
                self.report(ProblemKind::MisplacedKeyword(keyword));
            }
            self.enter(section);
            // A data section may have a name and a schema of its own.
            if section == Section::Data && self.parser.next_byte()? == b'(' {
                self.parser.at += 1;
                self.parser.elements(0)?;
            }
        } else {
            return Ok(false);
        }
        self.parser.expect(";")?;
        Ok(true)
    }

    fn enter(&mut self, section: Section) {
        if self.is_open {
            self.miss("ENDSEC");
        } else if self.section == Section::Nothing && section != Section::Begin {
            self.miss(BEGIN);
        } else if self.section < Section::Header && section > Section::Header {
            self.miss("HEADER");
        }
        self.section = section;
        self.is_open = !matches!(section, Section::Begin | Section::End);
    }

    /// Opens the section that a statement belongs in, if its keyword was left out.
    fn require(&mut self, section: Section, keyword: &'static str) {
        if self.section != section || !self.is_open {
            self.miss(keyword);
            (self.section, self.is_open) = (section, true);
        }
    }

    fn miss(&mut self, keyword: &'static str) {
        self.report(ProblemKind::MissingKeyword(keyword));
    }

    fn report(&mut self, kind: ProblemKind) {
        if !self.follows_failure {
            let start = self.parser.start;
            let end = tokens::excerpt(self.parser.text, start).1;
            let span = start as u32..end as u32;
            self.parser.out.problems.push(Problem { kind, span, instance: None });
        }
    }

    fn header_record(&mut self) -> Result {
        let entry = self.parser.records(0)?;
        self.require(Section::Header, "HEADER");
        self.header.push(entry);
        Ok(())
    }

    fn instance(&mut self) -> Result {
        self.require(Section::Data, "DATA");
        if self.shares.skip_ahead(&mut self.parser) {
            return Ok(());
        }
        let name = self.parser.name()?;
        self.parser.expect("=")?;
        if self.parser.next_byte()? == b'&' {
            self.parser.at += 1;
            if !self.parser.eat_keyword("SCOPE") {
                return Err(self.parser.unexpected(Expected::Token("SCOPE")));
            }
            self.scopes.push(name);
            return Ok(());
        }
        let entry = self.parser.records(name)?;
        self.parser.out.entries.push(entry);
        Ok(())
    }

    /// The first edition can declare instances inside another, whose own record then follows them.
    fn end_scope(&mut self) -> Result {
        let Some(name) = self.scopes.pop() else {
            let span = self.parser.start..self.parser.at;
            return Err(fail(ProblemKind::MisplacedKeyword("ENDSCOPE"), span));
        };
        self.parser.export_list()?;
        let entry = self.parser.records(name)?;
        self.parser.out.entries.push(entry);
        Ok(())
    }

    /// `<name> = item {tag: item};` offers something to other files, so it is only passed over.
    fn anchor(&mut self) -> Result {
        self.resource()?;
        self.parser.expect("=")?;
        loop {
            match self.parser.next_byte()? {
                b';' | 0 => return self.parser.expect(";"),
                b'<' => self.resource()?,
                b'\'' => _ = self.parser.string()?,
                _ => self.parser.at += 1,
            }
        }
    }

    /// `#9 = <other.ifc#axis>;`
    fn reference(&mut self, sign: u8) -> Result {
        let name = self.parser.name()?;
        if sign == b'#' {
            self.external.push(name);
        }
        self.parser.expect("=")?;
        self.resource()?;
        self.parser.expect(";")
    }

    fn resource(&mut self) -> Result {
        self.parser.expect("<")?;
        let is_part = |byte: u8| byte > b' ' && byte != b'<' && byte != b'>';
        self.parser.at = tokens::run_end(self.parser.text, self.parser.at, is_part);
        self.parser.expect(">")
    }

    /// Only signatures may follow the end. They are passed over, and not verified.
    fn after_end(&mut self) {
        let parser = &mut self.parser;
        let rest = &parser.text[parser.at..];
        let signature_end = memchr::memmem::find(rest, b"ENDSEC;");
        match signature_end.filter(|_| rest.starts_with(b"SIGNATURE")) {
            Some(end) => parser.at += end + "ENDSEC;".len(),
            None => {
                // Old tools pad a file with zeros, or end it with Ctrl-Z.
                let is_padding = rest.iter().all(|it| it.is_ascii_control() || *it == b' ');
                parser.at = parser.text.len();
                if !is_padding {
                    self.report(ProblemKind::TextAfterEnd);
                }
            }
        }
    }
}
