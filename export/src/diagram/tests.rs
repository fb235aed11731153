mod charts;
mod geometry;
mod types_and_folds;

use express_analysis::{FileKind, SourceFile, Workspace};
use express_messages::Glossary;

use super::drawing::{Drawing, Stroke};
use super::sketch::{Branch, Fork, ShapeId, Sketch, Symbol};
use super::*;

const HARBOUR: &str = include_str!("fixtures/harbour.exp");

struct Fixture {
    analysis: Analysis,
    files: Vec<FileId>,
}

impl Fixture {
    fn new(text: &str) -> Self {
        Self::with(&[text], Glossary::default())
    }

    fn with(texts: &[&str], glossary: Glossary) -> Self {
        let file = |(nth, &text): (usize, &&str)| SourceFile {
            path: format!("/schemas/{nth}.exp"),
            text: text.to_owned().into(),
            kind: FileKind::Schema,
            library: false,
        };
        let mut workspace = Workspace::new(glossary);
        let files = workspace.add_files(texts.iter().enumerate().map(file).collect());
        Self { analysis: workspace.analysis(), files }
    }

    fn diagram(&self, name: &str) -> Result<Diagram, Message> {
        of_name(&self.analysis, &self.files, name, Options::default())
    }

    fn sketch(&self, name: &str, depth: u32) -> Sketch {
        let analysis = &self.analysis;
        let found = find::by_name(analysis, &self.files, name).unwrap();
        let options = Options { depth: Some(depth), ..Options::default() };
        explore::explore(analysis, found.model, found.centre, options).0
    }

    fn outline(&self, name: &str, depth: u32) -> String {
        outline(&self.sketch(name, depth), ShapeId::FOCUS).join("\n")
    }
}

/// A shape, and indented below it, everything that hangs from it.
fn outline(sketch: &Sketch, id: ShapeId) -> Vec<String> {
    let shape = &sketch[id];
    let mut rows = vec![match shape.symbol {
        Symbol::Entity => shape.caption.text.clone(),
        symbol => format!("{} <{symbol:?}>", shape.caption.text),
    }];
    for &supertype in &shape.supertypes {
        rows.extend(hung("o== ", outline(sketch, supertype)));
    }
    for (links, start, end) in [(&shape.incoming, "o", ""), (&shape.outgoing, "", "o")] {
        for link in links {
            let lines = link.lines.iter().map(|line| {
                let dash = if line.is_optional { ".." } else { "--" };
                let texts: Vec<_> =
                    line.label.iter().chain(&line.inverses).map(|it| &*it.text).collect();
                format!("{start}{dash}{}{dash}{end} ", texts.join(" / "))
            });
            rows.extend(hung(&lines.collect::<String>(), outline(sketch, link.neighbour)));
        }
    }
    rows.extend(fork_outline(sketch, &shape.subtypes));
    rows
}

fn fork_outline(sketch: &Sketch, fork: &Fork) -> Vec<String> {
    let mark = fork.mark.unwrap_or("=");
    let branch = |branch: &Branch| match branch {
        Branch::Shape(id) => hung(&format!("={mark}=o "), outline(sketch, *id)),
        Branch::Fork(inner) => {
            hung("", [vec![format!("={mark}=")], fork_outline(sketch, inner)].concat())
        }
    };
    fork.branches.iter().flat_map(branch).collect()
}

fn hung(line: &str, mut rows: Vec<String>) -> Vec<String> {
    rows[0].insert_str(0, line);
    rows.into_iter().map(|row| format!("  {row}")).collect()
}

fn repeated(count: usize, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect()
}

#[test]
fn one_step_shows_attributes_subtypes_and_referrers() {
    insta::assert_snapshot!(Fixture::new(HARBOUR).outline("vessel", 1), @r"
    vessel
      o== (ABS) registered_item
        --registration--o STRING(12) FIXED <Simple>
      o--occupants L[0:3] / (INV) moored_at S[0:1]-- berth
      o..towing.. tug <Reference>
      --name--o STRING <Simple>
      --beam--o ..draught..o metres <Defined>
      --hull--o hull_material <Enumeration>
      --owners S[1:?]--o keeper <Select>
      --(DER) is_shallow--o LOGICAL <Simple>
      ===
        =1=o tug
        =1=o ferry
      ===o heritage_vessel
    ");
}

#[test]
fn two_steps_open_the_neighbours() {
    insta::assert_snapshot!(Fixture::new(HARBOUR).outline("vessel", 2), @r"
    vessel
      o== (ABS) registered_item
        --registration--o STRING(12) FIXED <Simple>
      o--occupants L[0:3] / (INV) moored_at S[0:1]-- berth
      o..towing.. tug <Reference>
      --name--o STRING <Simple>
      --beam--o ..draught..o metres <Defined>
        ----o REAL <Simple>
      --hull--o hull_material <Enumeration>
      --owners S[1:?]--o keeper <Select>
        ----o person
        ----o company
      --(DER) is_shallow--o LOGICAL <Simple>
      ===
        =1=o tug
          ..towing..o vessel <Reference>
        =1=o ferry
          --(RT) draught--o metres <Defined>
      ===o heritage_vessel
    ");
}

#[test]
fn supertypes_are_drawn_at_any_depth() {
    insta::assert_snapshot!(Fixture::new(HARBOUR).outline("tug", 0), @r"
    tug
      o== vessel
        o== (ABS) registered_item
    ");
}

#[test]
fn inherited_attributes_come_with_one_step_and_inherited_inverses_with_two() {
    let outline = |depth| Fixture::new(HARBOUR).outline("tug", depth);
    assert!(outline(1).contains("--registration--o") && !outline(1).contains("moored_at"));
    assert!(outline(2).contains("(INV) moored_at"));
}

#[test]
fn supertype_constraints_become_marked_forks() {
    let subtypes =
        ["a", "b", "c", "d", "e"].map(|it| format!("ENTITY {it} SUBTYPE OF (top); END_ENTITY;"));
    let fixture = Fixture::new(&format!(
        "SCHEMA s; ENTITY top SUPERTYPE OF (ONEOF (a, b ANDOR c) AND d); END_ENTITY; {}
         SUBTYPE_CONSTRAINT more FOR top; ABSTRACT SUPERTYPE; ONEOF (a, e); END_SUBTYPE_CONSTRAINT;
         END_SCHEMA;",
        subtypes.concat()
    ));
    insta::assert_snapshot!(fixture.outline("top", 1), @r"
    (ABS) top
      ===
        =&=
          =1=o a
          =1=
            ===o b
            ===o c
        =&=o d
      ===o e
    ");
}

#[test]
fn types_are_shown_as_they_are_written() {
    let fixture = Fixture::new(
        "SCHEMA s;
         TYPE row = list [2 : 2] of real (6); END_TYPE;
         TYPE any = EXTENSIBLE SELECT (row); END_TYPE;
         TYPE more = SELECT BASED_ON any WITH (grid); END_TYPE;
         ENTITY base; size : NUMBER; END_ENTITY;
         ENTITY grid SUBTYPE OF (base, absent);
           SELF\\base.size RENAMED n : INTEGER;
           cells : ARRAY [1 : n DIV 2] OF BAG OF row;
           extra : any;
           lost : nowhere;
         INVERSE
           held : SET OF holder FOR holder.content;
         END_ENTITY;
         ENTITY holder; content : any; END_ENTITY;
         END_SCHEMA;",
    );
    insta::assert_snapshot!(fixture.outline("grid", 2), @r"
    grid
      o== base
        --size--o NUMBER <Simple>
      o== absent <Unknown>
      o--(content) / (INV) held S[0:?]-- holder
      o---- more <Select>
      --(RT) size > n--o INTEGER <Simple>
      --cells A[1:n DIV 2] B[0:?]--o row <Defined>
        --L[2:2]--o REAL(6) <Simple>
      --extra--o (EX) any <Select>
        ----o row <Defined>
        ----o grid <Reference>
      --lost--o nowhere <Unknown>
    ");
}

#[test]
fn a_large_fan_out_is_folded_into_a_count() {
    let others = repeated(40, |n| format!("ENTITY e{n} SUBTYPE OF (hub); h : hub; END_ENTITY;"));
    let fixture = Fixture::new(&format!("SCHEMA s; ENTITY hub; END_ENTITY; {others} END_SCHEMA;"));
    let svg = fixture.diagram("hub").unwrap().svg;
    assert!(svg.contains(">e11<") && !svg.contains(">e12<"));
    assert!(svg.contains(">+28 subtypes<") && svg.contains("<title>e12, e13, "));
    assert!(svg.contains(">+34 referring attributes<"));
}

#[test]
fn any_depth_of_any_graph_gives_a_bounded_diagram() {
    let chain = repeated(20_000, |n| {
        let next = n + 1;
        format!(
            "ENTITY e{n} SUBTYPE OF (e{next}); a{n} : e{}; t{n} : t{n}; END_ENTITY;
                 TYPE t{n} = LIST OF t{next}; END_TYPE;",
            n * 7 % 20_000
        )
    });
    let diamonds = repeated(60, |n| {
        let next = n + 1;
        format!("ENTITY e{n} SUBTYPE OF (l{n}, r{n}); END_ENTITY;
                 ENTITY l{n} SUBTYPE OF (e{next}); END_ENTITY; ENTITY r{n} SUBTYPE OF (e{next}); END_ENTITY;")
    });
    let cycle = "ENTITY e30 SUBTYPE OF (e31); END_ENTITY; ENTITY e31 SUBTYPE OF (e30); END_ENTITY;";
    for declarations in [&chain, &diamonds, cycle] {
        let fixture = Fixture::new(&format!("SCHEMA s; {declarations} END_SCHEMA;"));
        let sketch = fixture.sketch("e30", u32::MAX);
        assert!((3..300).contains(&sketch.len()), "{}", sketch.len());
        geometry::assert_readable(&layout::lay_out(&sketch), "e30");
    }
}

#[test]
fn lines_have_the_strokes_of_the_notation_and_attributes_keep_their_order() {
    let sketch = Fixture::new(HARBOUR).sketch("vessel", 1);
    let Drawing { wires, mut labels, .. } = layout::lay_out(&sketch);
    let count = |stroke| wires.iter().filter(|wire| wire.stroke == stroke).count();
    assert_eq!([Stroke::Thick, Stroke::Dashed, Stroke::Normal].map(count), [4, 2, 7]);
    labels.retain(|label| label.corner.x > 0 && label.caption.is_some());
    labels.sort_by_key(|label| label.corner.y);
    let texts: Vec<_> = labels.iter().map(|label| &label.row.text).collect();
    assert_eq!(
        texts,
        ["registration", "name", "beam", "draught", "hull", "owners S[1:?]", "(DER) is_shallow"]
    );
}

#[test]
fn every_target_is_clickable_and_leads_to_its_name() {
    let Diagram { svg, targets, .. } = Fixture::new(HARBOUR).diagram("VESSEL").unwrap();
    for (index, Target { name, location, .. }) in targets.iter().enumerate() {
        assert!(svg.contains(&format!(r#" data-target="{index}">"#)));
        assert_eq!(name.rsplit('.').next(), Some(&HARBOUR[location.range]));
    }
    assert!(targets.iter().any(|target| target.name == "vessel.moored_at"));
    assert!(!svg.contains(&format!(r#"data-target="{}""#, targets.len())));
}

#[test]
fn chinese_names_come_from_remarks_before_the_glossary() {
    let glossary = Glossary::default().with_user_terms("vessel\t容器\nhull\t船体\n").unwrap();
    let svg = Fixture::with(&[HARBOUR], glossary).diagram("vessel").unwrap().svg;
    assert!(svg.contains(">船舶<") && svg.contains(">船体<") && !svg.contains("容器"));
}

#[test]
fn the_users_text_stays_text() {
    let glossary = Glossary::default().with_user_terms("crate\t<b>箱&amp;\u{ffff}</b>\n").unwrap();
    let schema = "ENTITY crate; a : LIST [0:LENGTH('</text>\x01')] OF REAL; END_ENTITY;";
    let svg = Fixture::with(&[schema], glossary).diagram("crate").unwrap().svg;
    assert!(svg.contains(">&lt;b&gt;箱&amp;amp;&lt;/b&gt;<"));
    assert!(svg.contains(">a L[0:LENGTH('&lt;/text&gt;')]<"));
}

#[test]
fn long_names_are_wrapped_between_words_and_then_cut() {
    let rows = |name: &str| -> Vec<String> {
        sketch::Caption::plain(name.into()).box_rows().into_iter().map(|row| row.text).collect()
    };
    assert_eq!(
        rows("licensed_harbour_pilot_for_deep_water_vessels"),
        ["licensed_harbour_pilot_for_deep_", "water_vessels"]
    );
    assert_eq!(
        rows("LicensedHarbourPilotForDeepWaterVessels"),
        ["LicensedHarbourPilotForDeepWater", "Vessels"]
    );
    assert_eq!(rows(&"x".repeat(9999))[2], "x".repeat(35) + "…");
}

#[test]
fn a_name_that_is_no_entity_gets_a_reason() {
    let fixture = Fixture::new(HARBOUR);
    let error = |name| fixture.diagram(name).unwrap_err().english();
    assert_eq!(error("vesel"), "there is no entity or type `vesel`; did you mean `vessel`?");
    assert_eq!(
        error("heritage"),
        "there is no entity or type `heritage`; did you mean `heritage_vessel`?"
    );
    assert_eq!(
        error("port.tug"),
        "there is no entity or type `port.tug`; did you mean `harbour.tug` of 0.exp?"
    );
    assert_eq!(error("zeppelin"), "there is no entity or type `zeppelin`");
    let function = Fixture::new("FUNCTION f : REAL; RETURN (1); END_FUNCTION;").diagram("f");
    assert_eq!(function.unwrap_err().english(), "`f` is neither an entity nor a type");
}

#[test]
fn namesakes_are_told_apart_by_their_schema() {
    let schemas = [
        "SCHEMA sea; ENTITY boat; keel : REAL; END_ENTITY; END_SCHEMA;",
        "SCHEMA lake; ENTITY boat; oars : INTEGER; END_ENTITY; END_SCHEMA;",
        "SCHEMA club; USE FROM lake (boat AS skiff); END_SCHEMA;",
    ];
    let fixture = Fixture::with(&schemas, Glossary::default());
    let note = fixture.diagram("boat").unwrap().note;
    assert_eq!(
        note.unwrap().english(),
        "drew `sea.boat` of 0.exp; there is also `lake.boat` of 1.exp"
    );
    let from_club = of_name(&fixture.analysis, &fixture.files[2..], "boat", Options::default());
    for diagram in [fixture.diagram("Lake.boat"), fixture.diagram("skiff"), from_club] {
        let diagram = diagram.unwrap();
        assert!(diagram.svg.contains(">oars<") && diagram.note.is_none());
    }
}

#[test]
fn a_position_means_the_entity_or_type_named_there_or_declared_around_it() {
    let Fixture { analysis, files } = Fixture::new(HARBOUR);
    let at = |offset: usize| {
        at(&analysis, files[0], TextSize::new(offset as u32), Options::default()).map(|it| it.name)
    };
    let at_text = |text: &str| at(HARBOUR.find(text).unwrap());
    assert_eq!(at_text("berth FOR").unwrap(), "berth");
    assert_eq!(at_text(" FOR occupants").unwrap(), "berth");
    assert_eq!(at_text("keeper;").unwrap(), "keeper");
    assert_eq!(at_text("company);").unwrap(), "company");
    assert_eq!(at_text("wood").unwrap(), "hull_material");
    assert_eq!([at_text("harbour"), at(HARBOUR.len() + 9)], [None, None]);
}
