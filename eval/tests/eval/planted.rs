//! Plants faults in real files, and looks for each at its instance and under its rule. What a fault
//! must give is written here by reading the schemas, and owes nothing to the evaluator.

use std::collections::{BTreeMap, HashSet};

use express_eval::Program;
use express_exchange::{Exchange, InstanceId, Parameter, Span};

use crate::corpus::{REAL, files, open, program};
use crate::{read, validate};

/// Of each kind, in each file.
const FAULTS_OF_A_KIND: usize = 3;

enum Change {
    To(&'static str),
    /// To the value of another parameter.
    Like(usize),
    /// To the value that the same parameter has in the first instance of the entity.
    LikeFirstInstance,
}
use Change::{Like, LikeFirstInstance, To};

/// The entity, the position of the parameter, its change, and the rule in each edition.
const BREAKING_A_RULE: [(&str, usize, Change, &[&str]); 19] = [
    ("IFCCARTESIANPOINT", 0, To("(1.)"), &["IfcCartesianPoint.WR1", "IfcCartesianPoint.CP2Dor3D"]),
    ("IFCEXTRUDEDAREASOLID", 3, To("-1."), &["IfcPositiveLengthMeasure.WR1"]),
    ("IFCCOLOURRGB", 1, To("2."), &["IfcNormalisedRatioMeasure.WR1"]),
    ("IFCQUANTITYAREA", 3, To("-1."), &["IfcQuantityArea.WR22"]),
    ("IFCPROPERTYSET", 2, To("$"), &["IfcPropertySet.WR31", "IfcPropertySet.ExistsName"]),
    (
        "IFCPROPERTYSINGLEVALUE",
        2,
        To("IFCPOSITIVERATIOMEASURE(0.)"),
        &["IfcPositiveRatioMeasure.WR1"],
    ),
    ("IFCRELDEFINESBYPROPERTIES", 0, LikeFirstInstance, &["IfcRoot.UR1"]),
    (
        "IFCSHAPEREPRESENTATION",
        2,
        To("$"),
        &["IfcShapeRepresentation.WR23", "IfcShapeRepresentation.HasRepresentationType"],
    ),
    (
        "IFCAXIS2PLACEMENT3D",
        2,
        Like(1),
        &["IfcAxis2Placement3D.WR4", "IfcAxis2Placement3D.AxisToRefDirPosition"],
    ),
    ("IFCSIUNIT", 3, To(".LUX."), &["IfcNamedUnit.WR1"]),
    ("DIRECTION", 1, To("(0.,0.,0.)"), &["direction.wr1"]),
    ("VECTOR", 2, To("-1."), &["vector.wr1"]),
    ("CIRCLE", 2, To("0."), &["positive_length_measure.wr1"]),
    ("AXIS2_PLACEMENT_3D", 3, Like(2), &["axis2_placement_3d.wr4"]),
    ("CARTESIAN_POINT", 1, To("(1.)"), &["compatible_dimension.wr1"]),
    ("B_SPLINE_CURVE_WITH_KNOTS", 1, To("77"), &["b_spline_curve_with_knots.wr1"]),
    ("COLOUR_RGB", 1, To("2."), &["colour_rgb.wr1"]),
    ("CONICAL_SURFACE", 2, To("-1."), &["conical_surface.wr1"]),
    ("UNCERTAINTY_MEASURE_WITH_UNIT", 0, To("MASS_MEASURE(1.)"), &["measure_with_unit.wr1"]),
];

/// The codes of the faults that need no knowledge of a schema to plant.
const BREAKING_THE_STRUCTURE: [&str; 6] = [
    "data-syntax",
    "data-entity",
    "data-parameter-count",
    "data-reference",
    "data-type",
    "data-missing-value",
];

struct Fault {
    instance: InstanceId,
    span: Span,
    text: String,
    /// Any of these rules or codes.
    expected: Vec<&'static str>,
}

fn rule_fault(
    file: &Exchange,
    instance: InstanceId,
    first: InstanceId,
    row: usize,
) -> Option<Fault> {
    let (_, position, change, expected) = &BREAKING_A_RULE[row];
    let span = |instance, at| Some(file.spans(instance).of(file.parameters(instance).get(at)?));
    let text = match *change {
        To(text) => text.into(),
        Like(other) => file.text_at(span(instance, other)?).into_owned(),
        LikeFirstInstance if instance == first => return None,
        LikeFirstInstance => file.text_at(span(first, *position)?).into_owned(),
    };
    let is_fault = text != "$" || matches!(change, To(_));
    is_fault.then_some(Fault {
        instance,
        span: span(instance, *position)?,
        text,
        expected: expected.to_vec(),
    })
}

fn structure_fault(
    program: &Program,
    file: &Exchange,
    instance: InstanceId,
    code: &'static str,
) -> Option<Fault> {
    let (spans, parameters) = (file.spans(instance), file.parameters(instance));
    let slots =
        program.model().layout(program.declaration_of(&file.shape(instance).records[0].keyword)?);
    let first = |is_wanted: &dyn Fn(Parameter, &express_model::Slot) -> bool| {
        let mut explicit = parameters.iter().zip(&slots).filter(|it| !it.1.is_derived);
        explicit.find(|it| is_wanted(file.parameter(it.0), it.1)).map(|it| spans.of(it.0))
    };
    let (last, keyword) = (spans.of(parameters.iter().last()?), spans.keywords[0].clone());
    let (span, text) = match code {
        "data-syntax" => (last.end..last.end, ","),
        "data-entity" => (keyword.end..keyword.end, "_X"),
        "data-parameter-count" => (last.end..last.end, ",$"),
        "data-reference" => (first(&|it, _| matches!(it, Parameter::Reference(_)))?, "#999999999"),
        "data-type" => {
            (first(&|it, _| matches!(it, Parameter::String(_) | Parameter::List(_)))?, ".T.")
        }
        _ => (first(&|_, slot| !slot.is_optional)?, "$"),
    };
    Some(Fault { instance, span, text: text.into(), expected: vec![code] })
}

/// Plants all the faults in one copy of the file, and adds each result to its kind's count.
fn judge(
    program: &Program,
    file: &Exchange,
    mut faults: Vec<Fault>,
    counts: &mut BTreeMap<&str, [usize; 2]>,
) {
    faults.sort_by_key(|it| std::cmp::Reverse(it.span.start));
    let mut bytes = file.bytes().to_vec();
    for fault in &faults {
        bytes.splice(fault.span.start as usize..fault.span.end as usize, fault.text.bytes());
    }
    let found = validate(program, &read(bytes), None);
    for fault in faults {
        let name = format!("#{}", file.name(fault.instance));
        let is_found =
            found.iter().map(|it| it.brief.split(' ').collect::<Vec<_>>()).any(|words| {
                let is_expected =
                    |word: &&str| fault.expected.iter().any(|it| it.eq_ignore_ascii_case(word));
                words.contains(&&*name) && words.iter().any(is_expected)
            });
        if !is_found {
            println!(
                "missed {:?}: {}",
                fault.expected,
                file.text_at(file.spans(fault.instance).whole)
            );
        }
        let count = counts.entry(fault.expected[0]).or_default();
        *count = [count[0] + usize::from(is_found), count[1] + 1];
    }
}

#[test]
#[ignore = "needs the corpus"]
fn planted_faults_are_found_at_their_instance_and_rule() {
    let (mut random, mut counts) = (fastrand::Rng::with_seed(10303), BTreeMap::new());
    for (folder, schema) in REAL {
        let program = program(schema, true);
        for file in files(folder).iter().map(open) {
            let mut simple: Vec<_> =
                file.instances().filter(|&it| !file.shape(it).is_complex).collect();
            let mut of_rules = Vec::new();
            for (row, (entity, ..)) in BREAKING_A_RULE.iter().enumerate() {
                let mut all = simple.clone();
                all.retain(|&it| {
                    file.shape(it).records[0].keyword == *entity
                        && program.declaration_of(entity).is_some()
                });
                let Some(&first) = all.first() else { continue };
                random.shuffle(&mut all);
                of_rules.extend(
                    all.iter()
                        .filter_map(|&it| rule_fault(&file, it, first, row))
                        .take(FAULTS_OF_A_KIND),
                );
            }
            judge(&program, &file, of_rules, &mut counts);

            random.shuffle(&mut simple);
            let (mut taken, mut of_structure) = (HashSet::new(), Vec::new());
            for code in BREAKING_THE_STRUCTURE {
                let faults =
                    simple.iter().filter_map(|&it| structure_fault(&program, &file, it, code));
                of_structure
                    .extend(faults.filter(|it| taken.insert(it.instance)).take(FAULTS_OF_A_KIND));
            }
            judge(&program, &file, of_structure, &mut counts);
        }
    }
    let [found, planted] = counts.values().fold([0, 0], |sum, it| [sum[0] + it[0], sum[1] + it[1]]);
    println!("{found} of {planted} faults of {} kinds were found: {counts:?}", counts.len());
    assert_eq!(counts.len(), BREAKING_A_RULE.len() + BREAKING_THE_STRUCTURE.len());
    assert!(found * 100 >= planted * 99);
}
