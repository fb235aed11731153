//! Pages go in, and findings, fixes and repaired text come out.

mod damage;
mod doubts;
mod one_fault;
mod pages;
mod properties;
mod reference;
mod schemas;
mod typing;

use express_syntax::tokenize;

use express_analysis::{
    Analysis, Diagnostic, FileId, FileKind, Glossary, Rule, SourceFile, TextEdit, Workspace,
};

/// A sound schema, which the tests damage and use as a reference.
const GARDEN: &str = "\
SCHEMA garden;
TYPE GdnLabel = STRING; END_TYPE;
TYPE GdnLength = REAL; WHERE WR1 : SELF >= 0.0; END_TYPE;
TYPE GdnSoilEnum = ENUMERATION OF (CLAY, SANDY_LOAM, GRAVEL, USERDEFINED); END_TYPE;
ENTITY GdnFeature ABSTRACT SUPERTYPE OF (ONEOF (GdnFlowerBed, GdnLilyPond));
  Name : OPTIONAL GdnLabel;
  Description : OPTIONAL GdnLabel;
END_ENTITY;
ENTITY GdnFlowerBed SUBTYPE OF (GdnFeature);
  SoilType : GdnSoilEnum;
  EdgeLengths : LIST [1:?] OF GdnLength;
  RelatedPond : OPTIONAL GdnLilyPond;
WHERE
  NamedSoil : (SoilType <> GdnSoilEnum.USERDEFINED) OR EXISTS(SELF\\GdnFeature.Description);
END_ENTITY;
ENTITY GdnLilyPond SUBTYPE OF (GdnFeature);
  Neighbours : SET [1:?] OF GdnFeature;
WHERE
  Alone : SIZEOF(QUERY(temp <* Neighbours | 'GARDEN.GDNLILYPOND' IN TYPEOF(temp))) = 0;
END_ENTITY;
FUNCTION GdnPerimeter (Bed : GdnFlowerBed) : GdnLength;
  LOCAL Total : REAL := 0.0; END_LOCAL;
  REPEAT i := 1 TO HIINDEX(Bed.EdgeLengths);
    Total := Total + Bed.EdgeLengths[i];
  END_REPEAT;
  RETURN (Total);
END_FUNCTION;
END_SCHEMA;
";

const DECLARATIONS: &str = "name\tkind
GdnLabel\ttype
GdnLength\ttype
GdnSoilEnum\ttype
GdnFeature\tentity
GdnFlowerBed\tentity
GdnLilyPond\tentity
GdnPerimeter\tfunction
GARDEN\tmodule
";
const MEMBERS: &str = "name\tkind
Name\tattribute
Description\tattribute
SoilType\tattribute
EdgeLengths\tattribute
Neighbours\tattribute
SANDY_LOAM\titem
USERDEFINED\titem
";

struct Fixture {
    analysis: Analysis,
    file: FileId,
    kind: FileKind,
    reference: Option<&'static str>,
}

fn page(text: &str) -> Fixture {
    Fixture::new(text, FileKind::Document, None)
}

fn page_against_garden(text: &str) -> Fixture {
    Fixture::new(text, FileKind::Document, Some(GARDEN))
}

fn schema(text: &str) -> Fixture {
    Fixture::new(text, FileKind::Schema, None)
}

/// The tokens of `text`, without remarks, between single spaces.
fn tokens(text: &str) -> String {
    let tokens = tokenize(text).filter(|(kind, _)| !kind.is_trivia());
    tokens.map(|(_, range)| &text[range]).collect::<Vec<_>>().join(" ")
}

impl Fixture {
    fn new(text: &str, kind: FileKind, reference: Option<&'static str>) -> Self {
        let mut workspace = Workspace::new(Glossary::built_in(DECLARATIONS, MEMBERS));
        let mut add = |path: &str, text: &str, kind, library| {
            workspace.add_files(vec![SourceFile {
                path: path.into(),
                text: text.to_owned().into(),
                kind,
                library,
            }])[0]
        };
        let file = add("/page", text, kind, false);
        let library = reference.map(|text| add("/reference.exp", text, FileKind::Schema, true));
        workspace.set_reference(file, library);
        Self { analysis: workspace.analysis(), file, kind, reference }
    }

    fn diagnostics(&self) -> Vec<Diagnostic> {
        self.analysis.diagnostics(self.file)
    }

    /// Each diagnostic as its rule and the text it points at, but for the note on a missing reference.
    fn findings(&self) -> Vec<(Rule, String)> {
        let text = self.analysis.text(self.file);
        let found = self.diagnostics().into_iter().filter(|it| it.rule != Rule::MissingReference);
        found.map(|it| (it.rule, text[it.range].to_owned())).collect()
    }

    fn repaired(&self) -> String {
        express_export::repair(&self.analysis, self.file, Default::default()).text
    }

    /// The text after every quick fix.
    fn fixed(&self) -> String {
        let found = self.diagnostics().into_iter().filter(|it| it.rule.is_ocr());
        let mut edits: Vec<TextEdit> =
            found.flat_map(|it| it.fixes.into_iter().take(1)).flat_map(|fix| fix.edits).collect();
        edits.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
        let overlap = edits.windows(2).find(|pair| pair[0].range.end() > pair[1].range.start());
        assert_eq!(overlap, None, "in {:?}", self.analysis.text(self.file));
        let mut text = self.analysis.text(self.file).to_string();
        for edit in edits.iter().rev() {
            text.replace_range(std::ops::Range::<usize>::from(edit.range), &edit.text);
        }
        text
    }

    /// Asserts that the page repairs to `expected`, and that its fixes leave it meaning the same
    /// with nothing more to fix.
    #[track_caller]
    fn assert_reads_as(&self, expected: &str) {
        let expected = tokens(&format!("SCHEMA excerpt; {expected} END_SCHEMA;"));
        assert_eq!(tokens(&self.repaired()), expected);
        let fixed = Self::new(&self.fixed(), self.kind, self.reference);
        let left: Vec<_> = fixed.findings().into_iter().filter(|(rule, _)| rule.is_ocr()).collect();
        assert_eq!(left, [], "after fixing to {}", self.fixed());
        assert_eq!(tokens(&fixed.repaired()), expected);
    }
}
