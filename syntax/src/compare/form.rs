//! What code says, without its layout, remarks, letter case and redundant brackets.

use crate::SyntaxKind::{self, *};
use crate::ast::{self, AstNode};
use crate::tree::kind_of;
use crate::{Element, Node, Token, is_word_byte};

/// The operators for which `a op (b op c)` is `a op b op c`, whatever the operands' types.
const ASSOCIATIVE: [SyntaxKind; 5] = [AndKw, OrKw, XorKw, Star, DoublePipe];

/// How names are compared. Without an answer here, a name or a string stands for itself.
pub trait Spelling {
    /// What to compare in place of a name, in any letter case.
    fn name(&self, _name: Token<'_>) -> Option<String> {
        None
    }

    /// What to compare in place of a string's value, such as the value without its schema's name.
    fn string(&self, _value: &str) -> Option<String> {
        None
    }
}

/// Ignores the letter case of a string, and the schema in it. A printed edition names a module
/// there, as in `'KERNEL.WALL'`, where the published file names its one schema.
pub struct InPrint;

impl Spelling for InPrint {
    fn string(&self, value: &str) -> Option<String> {
        let is_qualified = value.starts_with(|first: char| first.is_ascii_alphabetic())
            && value.bytes().all(|byte| is_word_byte(byte) || byte == b'.');
        let name = value.split_once('.').filter(|_| is_qualified);
        Some(name.map_or(value, |(_schema, name)| name).to_ascii_uppercase())
    }
}

/// Equal for two pieces of code that say the same.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Form(String);

impl Form {
    pub fn of<'a>(code: impl IntoIterator<Item = Element<'a>>, spelling: &dyn Spelling) -> Self {
        let mut writer = Writer { text: String::new(), spelling };
        writer.elements(code);
        Self(writer.text)
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// An operand, with the operator that joins it to the result of all before it.
struct Link<'a> {
    operator: Option<SyntaxKind>,
    operand: ast::Expr<'a>,
}

/// The expression as operations from left to right, through the brackets that change nothing.
fn chain(expr: ast::Expr<'_>) -> Vec<Link<'_>> {
    let operand = expr.unparenthesized();
    let ast::Expr::Binary(binary) = operand else { return vec![Link { operator: None, operand }] };
    let mut links = binary.first().map(chain).unwrap_or_default();
    for (operator, operand) in binary.rest() {
        let (operator, operand) = (operator.kind(), operand.unparenthesized());
        let mut inner = if ASSOCIATIVE.contains(&operator) { chain(operand) } else { Vec::new() };
        if inner.is_empty() || inner[1..].iter().any(|it| it.operator != Some(operator)) {
            inner = vec![Link { operator: None, operand }];
        }
        inner[0].operator = Some(operator);
        links.append(&mut inner);
    }
    links
}

fn string_value(expr: ast::Expr<'_>) -> Option<&str> {
    match expr {
        ast::Expr::Literal(literal) => literal.string_content().map(|(value, _)| value),
        _ => None,
    }
}

struct Writer<'s> {
    text: String,
    spelling: &'s dyn Spelling,
}

impl Writer<'_> {
    fn word(&mut self, word: &str) {
        let start = self.text.len();
        self.text.push_str(word);
        self.text[start..].make_ascii_uppercase();
        self.text.push(' ');
    }

    fn string(&mut self, value: &str) {
        let respelled = self.spelling.string(value);
        self.text.extend(["'", respelled.as_deref().unwrap_or(value), "' "]);
    }

    fn elements<'a>(&mut self, elements: impl IntoIterator<Item = Element<'a>>) {
        // The declarations inside an algorithm have no order.
        let mut declarations = Vec::new();
        for element in elements {
            match element {
                Element::Token(token) => self.token(token),
                Element::Node(node)
                    if node.kind() == ConstantDecl || ast::Declaration::cast(node).is_some() =>
                {
                    declarations.push(Form::of(node.elements(), self.spelling));
                }
                Element::Node(node) => self.node(node),
            }
        }
        declarations.sort_unstable();
        self.text.extend(declarations.iter().map(|form| form.0.as_str()));
    }

    fn token(&mut self, token: Token<'_>) {
        let text = token.text();
        match token.kind() {
            kind if kind.is_trivia() => {}
            Ident => match self.spelling.name(token) {
                Some(name) => self.word(&name),
                None if text.is_ascii() => self.word(text),
                None => self.word(token.green().text()),
            },
            IntegerLiteral => match text.trim_start_matches('0') {
                "" => self.word("0"),
                digits => self.word(digits),
            },
            RealLiteral => match text.parse::<f64>() {
                Ok(value) if value.is_finite() => self.word(&value.to_string()),
                _ => self.word(text),
            },
            _ => self.word(text),
        }
    }

    fn node(&mut self, node: Node<'_>) {
        match node.kind() {
            Bounds if Form::of(node.elements(), self.spelling).0 == "[ 0 : ? ] " => {}
            ParamList => self.elements(node.children().map(Element::Node)),
            Param | LocalDecl => self.variables(node),
            _ => match ast::Expr::cast(node) {
                Some(expr) => self.expr(expr),
                None => self.elements(node.elements()),
            },
        }
    }

    /// `a, b : REAL` is `a : REAL; b : REAL`.
    fn variables(&mut self, group: Node<'_>) {
        let is_shared = |it: &Element<'_>| !matches!(kind_of(*it), Name | Comma);
        let shared = Form::of(group.elements().filter(is_shared), self.spelling);
        for name in group.children().filter(|it| it.kind() == Name) {
            self.elements(name.elements());
            self.text.push_str(&shared.0);
        }
    }

    fn expr(&mut self, expr: ast::Expr<'_>) {
        match expr.unparenthesized() {
            binary @ ast::Expr::Binary(_) => self.operations(&chain(binary)),
            ast::Expr::Unary(unary) => {
                self.word("(");
                self.elements(unary.node().elements());
                self.word(")");
            }
            other => match string_value(other) {
                Some(value) => self.string(value),
                None => self.elements(other.node().elements()),
            },
        }
    }

    fn operations(&mut self, links: &[Link<'_>]) {
        // Long strings are cut wherever the line ends. Further on, `+` may be adding to a set.
        let joined = links.iter().take_while(|link| link.operator.is_none_or(|it| it == Plus));
        let pieces: Vec<&str> = joined.map_while(|link| string_value(link.operand)).collect();
        if pieces.len() == links.len() {
            return self.string(&pieces.concat());
        }
        self.word("(");
        if !pieces.is_empty() {
            self.string(&pieces.concat());
        }
        for link in &links[pieces.len()..] {
            if let Some(operator) = link.operator.and_then(SyntaxKind::text) {
                self.word(operator);
            }
            self.expr(link.operand);
        }
        self.word(")");
    }
}
