//! Plants faults in a schema, one at a time. A fault is caught when it gives exactly one new error
//! or warning, inside its own declaration.

use std::path::Path;

use express_analysis::{Diagnostic, Severity, TextRange};
use express_syntax::SyntaxKind::{self, *};
use express_syntax::ast::{self, AstNode};
use express_syntax::{Node, Parse};

use crate::{faults, line_of, load_text, read};

const SEED: u64 = 10303;

type Edit = (TextRange, String);
/// A kind of fault: its name, the node that it is planted in, and how, given the whole parse.
type Fault = (&'static str, SyntaxKind, fn(Node, &Parse) -> Option<Edit>);

const FAULTS: &[Fault] = &[
    ("unknown attribute type", ExplicitAttr, |node, _| misspell(last(node, NameRef)?)),
    ("unknown supertype", SubtypeClause, |node, _| misspell(last(node, NameRef)?)),
    ("unknown select member", SelectType, |node, _| misspell(last(node, NameRef)?)),
    ("unknown attribute or item", AttrQualifier, |node, _| misspell(last(node, NameRef)?)),
    ("unknown group", GroupQualifier, |node, _| misspell(last(node, NameRef)?)),
    ("unknown function", CallExpr, |node, _| misspell(node.children().next()?)),
    ("unknown variable", AssignStmt, |node, _| {
        misspell(node.children().next().filter(|it| it.kind() == NameRef)?)
    }),
    ("unknown inverse target", InverseTarget, |node, _| misspell(last(node, NameRef)?)),
    ("unknown unique attribute", UniqueRule, |node, _| misspell(last(node, NameRef)?)),
    ("duplicate attribute", ExplicitAttr, |node, _| after(node.range(), format!(" {node}"))),
    ("duplicate item", EnumType, |node, _| {
        last(node, Name).and_then(|it| after(it.range(), format!(", {it}")))
    }),
    ("duplicate rule label", DomainRule, |node, _| {
        let label = ast::DomainRule::cast(node)?.label()?.text();
        after(node.range(), format!(" {label} : NOT ({});", node.children().last()?))
    }),
    ("ONEOF lists a stranger", OneOf, |node, parse| {
        let stranger = entities(parse)
            .find(|it| it.subtype_clause().is_none() && it.supertype_clause().is_none())?;
        after(last(node, NameRef)?.range(), format!(", {}", stranger.name()?.text()))
    }),
    ("inheritance cycle", EntityDecl, |node, _| {
        let entity = ast::EntityDecl::cast(node)?;
        let subtype = last(entity.supertype_clause()?.node(), NameRef)?;
        after(entity.supertypes().last()?.range(), format!(", {subtype}"))
    }),
    ("widened redeclaration", ExplicitAttr, |node, _| {
        last(node, QualifiedAttr)?;
        let ty = ast::Attribute::cast(node)?.ty()?;
        Some((ty.range(), format!("ARRAY [0:0] OF {}", ty.node())))
    }),
    ("reversed bounds", Bounds, |node, _| Some((node.range(), "[9:2]".into()))),
    ("extra argument", ArgList, |node, _| after(node.children().last()?.range(), ", 1".into())),
    ("rule is not logical", DomainRule, |node, _| {
        Some((node.children().last()?.range(), "1 + 1".into()))
    }),
    ("count compared with text", BinaryExpr, |node, _| {
        let [count, bound] = node.children().collect::<Vec<_>>()[..] else { return None };
        call_of(count, "SIZEOF")?;
        (bound.kind() == Literal).then(|| (bound.range(), "'none'".into()))
    }),
    ("misspelt type string", BinaryExpr, |node, _| {
        node.child_token(InKw)?;
        call_of(node.children().last()?, "TYPEOF")?;
        misspell_string(node.children().next()?)
    }),
    ("misspelt role", CallExpr, |node, _| {
        let call = call_of(node, "USEDIN")?;
        misspell_string(call.args().nth(1)?.node())
    }),
    ("doubled letter", ExplicitAttr, |node, _| {
        let name = last(node, NameRef)?;
        let text = name.to_string();
        let (start, end) = text.split_at(text.len() / 2);
        Some((name.range(), format!("{start}{}{end}", &end[..1])))
    }),
    ("rule copied", DomainRule, |node, _| {
        after(node.range(), format!(" copy : {};", node.children().last()?))
    }),
    ("rule about nothing", WhereClause, |node, _| {
        after(node.range(), " stub : TRUE;".into()).filter(|_| mentions_self(node))
    }),
    ("operand copied", BinaryExpr, |node, _| {
        node.child_token(OrKw)?;
        after(node.range(), format!(" OR {}", node.children().next()?))
    }),
    ("contradiction", IfStmt, |node, _| {
        let test = node.children().next()?;
        Some((test.range(), format!("(({test}) = TRUE) AND (({test}) = FALSE)")))
    }),
    ("size never negative", BinaryExpr, |node, _| {
        let count = call_of(node.children().next()?, "SIZEOF")?;
        node.child_token(Equal)?;
        node.children().last().filter(|it| it.kind() == Literal)?;
        Some((node.range(), format!("{} < 0", count.node())))
    }),
    ("compared with ?", CallExpr, |node, _| {
        let value = call_of(node, "EXISTS")?.args().next()?;
        Some((node.range(), format!("({} <> ?)", value.node())))
    }),
    ("type test of an aggregate", BinaryExpr, |node, _| {
        node.child_token(InKw)?;
        node.children().next().filter(|it| it.kind() == Literal && it.to_string().contains('.'))?;
        let value = call_of(node.children().last()?, "TYPEOF")?.args().next()?;
        Some((value.range(), format!("[{}]", value.node())))
    }),
    ("type name copied", BinaryExpr, |node, _| {
        call_of(node.children().last()?, "TYPEOF")?;
        let name =
            node.children().next().filter(|it| it.kind() == AggregateExpr)?.children().next()?;
        after(name.range(), format!(", {name}"))
    }),
    ("QUERY variable unused", QueryExpr, |node, _| {
        let query = ast::QueryExpr::cast(node)?;
        let condition = query.condition()?.node();
        Some((condition.range(), format!("SIZEOF(QUERY(idle <* [1] | {condition})) > 0")))
    }),
    ("local never set", LocalDecl, |node, _| {
        after(node.range(), " unset : INTEGER; copy : INTEGER := unset + 1;".into())
    }),
    ("loop leaves at once", RepeatStmt, |node, _| {
        let body = ast::RepeatStmt::cast(node)?.body()?;
        last(node, SkipStmt).is_none().then(|| after(body.range(), " ESCAPE;".into()))?
    }),
    ("step of zero", IncrementControl, |node, _| {
        let end = ast::IncrementControl::cast(node)?.operands().nth(1)?;
        Some((TextRange::new(end.range().end(), node.range().end()), " BY 0".into()))
    }),
    ("too many elements", LocalDecl, |node, _| {
        after(node.range(), " pair : LIST [2:2] OF REAL := [0.0 : 3];".into())
    }),
    ("intersection of lists", LocalDecl, |node, _| {
        after(
            node.range(),
            " row : LIST OF REAL := [0.0]; common : INTEGER := SIZEOF(row * row);".into(),
        )
    }),
    ("part doubled", BinaryExpr, |node, _| {
        node.child_token(DoublePipe)?;
        let part = node.children().last().filter(|it| it.kind() == CallExpr)?;
        after(node.range(), format!(" || {part}"))
    }),
    ("derived from itself", DerivedAttr, |node, _| {
        let name = node.children().next().filter(|it| it.kind() == Name)?;
        Some((node.children().last()?.range(), name.to_string()))
    }),
    ("missing semicolon", DomainRule, |node, _| remove(node, Semicolon)),
    ("missing colon", ExplicitAttr, |node, _| remove(node, Colon)),
    ("missing bracket", ParenExpr, |node, _| remove(node, RParen)),
    ("missing THEN", IfStmt, |node, _| remove(node, ThenKw)),
    ("missing END_IF", IfStmt, |node, _| remove(node, EndIfKw)),
    ("missing END_ENTITY", EntityDecl, |node, _| remove(node, EndEntityKw)),
    ("misspelt keyword", EntityDecl, |node, _| {
        Some((node.child_token(EntityKw)?.range(), "ENTIYT".into()))
    }),
];

fn call_of<'a>(node: Node<'a>, name: &str) -> Option<ast::CallExpr<'a>> {
    ast::CallExpr::cast(node).filter(|it| it.callee().is_some_and(|it| it.text() == name))
}

fn mentions_self(node: Node<'_>) -> bool {
    node.tokens().any(|it| it.kind() == SelfKw)
}

fn entities(parse: &Parse) -> impl Iterator<Item = ast::EntityDecl<'_>> {
    parse.items().iter().filter_map(|item| ast::EntityDecl::cast(item.node()))
}

fn nodes(within: Node<'_>, kind: SyntaxKind) -> impl Iterator<Item = Node<'_>> {
    let inner = within.descendants().filter_map(|it| it.into_node());
    [within].into_iter().chain(inner).filter(move |it| it.kind() == kind)
}

fn last(within: Node<'_>, kind: SyntaxKind) -> Option<Node<'_>> {
    nodes(within, kind).last()
}

fn after(range: TextRange, text: String) -> Option<Edit> {
    Some((TextRange::empty(range.end()), text))
}

fn remove(node: Node<'_>, token: SyntaxKind) -> Option<Edit> {
    Some((node.child_token(token)?.range(), " ".into()))
}

fn misspell(name: Node<'_>) -> Option<Edit> {
    after(name.range(), "q".into())
}

fn misspell_string(expr: Node<'_>) -> Option<Edit> {
    let literal =
        expr.tokens().filter(|it| !it.kind().is_trivia() && it.kind() != RParen).last()?;
    let content = literal.text().strip_suffix('\'').filter(|it| it.len() > 1)?;
    Some((literal.range(), format!("{content}Q'")))
}

/// Calls `inspect` after planting each fault.
fn plant(
    text: &str,
    per_kind: usize,
    mut inspect: impl FnMut(&mut express_analysis::Workspace, express_analysis::FileId, Planted),
) {
    let (mut workspace, file) = load_text(text);
    let parse = Parse::new(text);
    // In a declaration that has a finding already, an old one could pass for the new one.
    let before = workspace.analysis().diagnostics(file);
    let is_clean = |range: TextRange| {
        before.iter().all(|it| it.severity == Severity::Hint || !range.contains_range(it.range))
    };
    let items: Vec<_> = parse.items().iter().filter(|item| is_clean(item.range())).collect();
    let mut random = fastrand::Rng::with_seed(SEED);
    for &(name, kind, edit) in FAULTS {
        let mut places: Vec<_> = items
            .iter()
            .flat_map(|item| nodes(item.node(), kind).map(move |node| (item, node)))
            .collect();
        random.shuffle(&mut places);
        for (item, (range, new)) in places
            .into_iter()
            .filter_map(|(item, node)| Some((item, edit(node, &parse)?)))
            .take(per_kind)
        {
            let mut mutant = text.to_string();
            mutant.replace_range(std::ops::Range::<usize>::from(range), &new);
            let end = item.range().end() + express_syntax::TextSize::of(&new) - range.len();
            workspace.set_text(file, mutant.clone().into());
            inspect(
                &mut workspace,
                file,
                Planted {
                    name,
                    text: &mutant,
                    declaration: TextRange::new(item.range().start(), end),
                },
            );
        }
    }
}

struct Planted<'a> {
    name: &'static str,
    text: &'a str,
    declaration: TextRange,
}

/// How many faults were caught, and how many planted.
fn catch_rate(path: &Path, per_kind: usize) -> (usize, usize) {
    let text = read(path);
    let (workspace, file) = load_text(&text);
    let known: Vec<_> = faults(&workspace, file).into_iter().map(|it| it.message).collect();
    let (mut caught, mut planted) = (0, 0);
    plant(&text, per_kind, |workspace, file, fault| {
        let is_inside = |it: &Diagnostic| fault.declaration.contains_range(it.range);
        let new: Vec<_> = faults(workspace, file)
            .into_iter()
            .filter(|it| is_inside(it) || !known.contains(&it.message))
            .collect();
        planted += 1;
        if matches!(&new[..], [only] if is_inside(only)) {
            caught += 1;
        } else {
            let found: Vec<_> =
                new.iter().take(3).map(|it| (line_of(fault.text, it), &it.message)).collect();
            println!(
                "missed: {} in {}: {found:?}",
                fault.name,
                fault.text[fault.declaration].lines().next().unwrap()
            );
        }
    });
    println!("{}: caught {caught} of {planted}", path.file_name().unwrap().display());
    (caught, planted)
}

#[track_caller]
fn assert_caught(name: &str) {
    let (caught, planted) = catch_rate(&express_corpus::path("corpus/long").join(name), 25);
    assert!(planted > 900 && caught * 100 >= planted * 99, "{name}: {caught} of {planted}");
}

#[test]
#[ignore = "needs the corpus"]
fn faults_planted_in_ifc4_are_caught() {
    assert_caught("IFC4.exp");
}

#[test]
#[ignore = "needs the corpus"]
fn faults_planted_in_ap242_are_caught() {
    assert_caught("AP242.exp");
}

fn valid_cases() -> impl Iterator<Item = String> {
    crate::files_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases/valid"))
        .into_iter()
        .map(|path| read(&path))
}

#[test]
fn a_safe_fix_adds_no_error() {
    let mut fixed = 0;
    for text in valid_cases() {
        plant(&text, 2, |workspace, file, fault| {
            let errors = |diagnostics: &[Diagnostic]| {
                diagnostics.iter().filter(|it| it.severity == Severity::Error).count()
            };
            let before = faults(workspace, file);
            for (diagnostic, fix) in before
                .iter()
                .flat_map(|it| it.fixes.iter().filter(|fix| fix.safe).map(move |fix| (it, fix)))
            {
                let mut text = fault.text.to_string();
                for edit in fix.edits.iter().rev() {
                    text.replace_range(std::ops::Range::<usize>::from(edit.range), &edit.text);
                }
                workspace.set_text(file, text.clone().into());
                let mended = usize::from(diagnostic.severity == Severity::Error);
                assert!(
                    errors(&faults(workspace, file)) + mended <= errors(&before),
                    "{}: {fix:?}\n{text}",
                    fault.name
                );
                fixed += 1;
            }
        });
    }
    assert!(fixed > 20, "only {fixed} safe fixes were offered");
}

#[test]
fn after_any_edit_the_diagnostics_are_those_of_a_fresh_workspace() {
    let shown = |diagnostics: Vec<Diagnostic>| -> Vec<_> {
        diagnostics.into_iter().map(|it| (it.range, it.message, it.related.len())).collect()
    };
    for text in valid_cases() {
        plant(&text, 1, |workspace, file, fault| {
            let (fresh, fresh_file) = load_text(fault.text);
            assert_eq!(
                shown(workspace.analysis().diagnostics(file)),
                shown(fresh.analysis().diagnostics(fresh_file))
            );
        });
    }
}
