//! Reads expressions into terms. A chain of operators may be very long, so nothing here recurses.

use express_model::body::{Callee, Constant, ExprId, ExprKind, Found, NameSet};
use express_model::{AggregateKind, AttrId, BinaryOp, BuiltIn, NameId, Ty, UnaryOp};
use rustc_hash::FxHashMap;

use super::facts::Fact;
use super::reader::Reader;
use super::terms::{Op, Term};

/// The terms of the expressions that have been read.
type Done = FxHashMap<ExprId, Term>;

impl Reader<'_, '_> {
    pub(super) fn expr(&mut self, root: ExprId) -> Term {
        let (body, mut done) = (self.body, Done::default());
        let mut texts = self.prepare(root);
        for id in body.exprs.ids_within(root) {
            let is_link = matches!(
                body[id].binary_operator(),
                Some(BinaryOp::And | BinaryOp::Or | BinaryOp::Xor)
            ) && !body.exprs.ends_chain(id);
            let term = match texts.remove(&id) {
                Some(Some(text)) => self.string(&text),
                Some(None) => continue,
                None if is_link => continue,
                None => self.operation(id, &done),
            };
            self.observe(id);
            done.insert(id, term);
            self.code.nodes.push((body[id].bare_range, term));
        }
        done[&root]
    }

    /// Names the QUERY variables by their depth, and joins the strings. A piece of a longer string
    /// gets no text.
    fn prepare(&mut self, root: ExprId) -> FxHashMap<ExprId, Option<String>> {
        let (body, mut texts) = (self.body, FxHashMap::<_, Option<String>>::default());
        for id in body.exprs.ids_within(root) {
            if let ExprKind::Constant(constant) = body[id].kind {
                self.key(constant);
            }
            match (body[id].kind, body[id].constant) {
                (ExprKind::Binary { operator: BinaryOp::Add, left, right }, _)
                    if texts.contains_key(&left) && texts.contains_key(&right) =>
                {
                    let [left, right] = [left, right].map(|it| texts.insert(it, None).flatten());
                    texts.insert(id, left.zip(right).map(|(left, right)| left + &right));
                }
                (_, Some(Constant::String(text))) => {
                    texts.insert(id, Some(body[text].to_owned()));
                }
                (ExprKind::Query { variable: Some(variable), .. }, _) => {
                    let around = std::iter::successors(body[id].parent, |&it| body[it].parent);
                    let depth =
                        around.filter(|&it| matches!(body[it].kind, ExprKind::Query { .. }));
                    self.variables.insert(variable, format!("q{}", depth.count()));
                }
                _ => {}
            }
        }
        texts
    }

    fn string(&mut self, text: &str) -> Term {
        let model = self.model;
        let word = text.rsplit('.').next().unwrap_or(text);
        self.code.facts.push(Fact::word(word));
        if let Some(id) = model.type_in_string(text)
            && let Some(key) = self.key(id)
        {
            self.code.facts.push(Fact::Membership(id));
            let name = self.terms.make(Op::TypeName(key), []);
            return if self.is_novel(id) { self.terms.make(Op::NeverTrue, [name]) } else { name };
        }
        if let Some((entity, attribute)) = model.role_in_string(text) {
            self.code.facts.push(Fact::Membership(entity));
            let parts = [self.declaration(entity), self.attribute_name(attribute)];
            let role = self.other("ROLE", parts);
            return if self.is_novel(entity) {
                self.terms.make(Op::NeverTrue, [role])
            } else {
                role
            };
        }
        // Editions of one schema differ in name. The line end keeps the rest apart from other strings.
        let (own, (first, rest)) =
            (model.schema_name(self.entry.id), text.split_once('.').unwrap_or((text, "")));
        let is_own = first == own.to_ascii_uppercase()
            || !rest.is_empty() && first.eq_ignore_ascii_case(own);
        let text = if is_own { format!("\n{}", &text[first.len()..]) } else { text.to_owned() };
        self.terms.make(Op::Text(text), [])
    }

    fn operation(&mut self, id: ExprId, done: &Done) -> Term {
        let (body, expr) = (self.body, &self.body[id]);
        if let Some(item) = self.edition.item_name(self.entry.world, expr.kind) {
            if let ExprKind::EnumItem(enumeration, _) = expr.kind {
                self.key(enumeration);
                self.mention(enumeration, &item);
            }
            return self.terms.make(Op::Item(item), []);
        }
        let operands = || body.exprs.operands(id).iter().map(|it| done[it]).collect::<Vec<_>>();
        match (expr.constant, expr.kind) {
            (Some(Constant::Number(number)), _) => self.terms.make(Op::Number(number), []),
            (Some(Constant::Boolean(value)), _) => self.terms.make(Op::Logical(value), []),
            (Some(Constant::Indeterminate), _) => self.other("?", []),
            (Some(Constant::Unknown), _) => self.other("UNKNOWN", []),
            (Some(Constant::Binary(bits)), _) => self.other(format!("{:?}", &body[bits]), []),
            (_, ExprKind::SelfValue) => self.terms.make(Op::SelfValue, []),
            (_, ExprKind::Variable { id, .. }) if let Some(number) = self.variables.get(&id) => {
                self.other(format!("${number}"), [])
            }
            (_, ExprKind::Constant(constant)) => self.declaration(constant),
            (_, ExprKind::Population(entity)) => {
                let population = self.declaration(entity);
                self.without_elements_if(self.is_novel(entity), population)
            }
            (_, ExprKind::Attribute { base, found, name_id: Some(name), .. })
                if let Some(term) = self.attribute_of(base, found, name, done) =>
            {
                term
            }
            (_, ExprKind::Group { base, entity: Some(entity), .. }) => {
                let parts = [done[&base], self.declaration(entity)];
                self.other("\\", parts)
            }
            (_, ExprKind::Index { .. }) => self.other("[]", operands()),
            (_, ExprKind::Repetition { .. }) => self.other(":", operands()),
            (_, ExprKind::Aggregate) => self.terms.make(Op::Aggregate, operands()),
            (_, ExprKind::Unary { operator, operand }) => match operator {
                UnaryOp::Plus => done[&operand],
                UnaryOp::Minus => self.other("-", [done[&operand]]),
                UnaryOp::Not => self.terms.not(done[&operand]),
            },
            (_, ExprKind::Binary { operator: operator @ (BinaryOp::And | BinaryOp::Or), .. }) => {
                let links = body.exprs.chain(id, operator).iter().map(|it| done[it]).collect();
                self.terms.all(operator == BinaryOp::And, links)
            }
            (_, ExprKind::Binary { operator: BinaryOp::Xor, .. }) => {
                let mut links: Vec<_> =
                    body.exprs.chain(id, BinaryOp::Xor).iter().map(|it| done[it]).collect();
                links.sort_unstable();
                self.other("XOR", links)
            }
            (_, ExprKind::Binary { operator: BinaryOp::In, left, right }) => {
                self.membership(done[&left], done[&right], body[right].names)
            }
            (_, ExprKind::Binary { operator, left, right }) => {
                self.binary(operator, done[&left], done[&right])
            }
            (_, ExprKind::Interval { is_open }) => self.interval(is_open, &operands()),
            (_, ExprKind::Call { callee, .. }) if callee != Callee::Unresolved => {
                self.call(callee, operands())
            }
            (_, ExprKind::Query { source, condition, .. }) => {
                let query = self.other("QUERY", [done[&source], done[&condition]]);
                // QUERY keeps the size of an array.
                let shrinks = self.model.possible(&body[source].ty).all(|it| {
                    use AggregateKind::{Bag, List, Set};
                    matches!(it, Ty::Aggregate(it) if matches!(it.kind, Bag | List | Set))
                });
                let is_empty = *self.terms.get(done[&source]).0 == Op::NoElements
                    || shrinks && !self.terms.can_be(done[&condition], true);
                self.without_elements_if(is_empty && self.novelties.is_some(), query)
            }
            _ => self.words(expr.bare_range),
        }
    }

    fn without_elements_if(&mut self, is_empty: bool, term: Term) -> Term {
        if is_empty { self.terms.make(Op::NoElements, [term]) } else { term }
    }

    fn attribute_of(
        &mut self,
        base: Option<ExprId>,
        found: Found,
        name: NameId,
        done: &Done,
    ) -> Option<Term> {
        let (body, model) = (self.body, self.model);
        found.attr().inspect(|&it| self.mention(model[it].owner, &model[it].name));
        let is_own = |attr: AttrId| {
            base.is_none_or(|it| body.exprs.is_self(it))
                && model.is_a(self.entry.id, model[attr].owner)
        };
        let name = match found {
            Found::Declared(attr) if is_own(attr) => return Some(self.own_attribute(attr)),
            Found::Declared(attr) => self.attribute_name(attr),
            _ => {
                self.other(format!(".{}", self.edition.looked_up_name(self.entry.world, name)?), [])
            }
        };
        Some(base.map_or(name, |base| self.other(".", [done[&base], name])))
    }

    fn binary(&mut self, operator: BinaryOp, left: Term, right: Term) -> Term {
        if operator == BinaryOp::NotEqual {
            let equal = self.binary(BinaryOp::Equal, left, right);
            return self.terms.not(equal);
        }
        let is_novel = |term| match (self.terms.get(term).0, self.novelties) {
            (Op::Item(item), Some(novelties)) => !self.entry.is_old && novelties.has_item(item),
            _ => false,
        };
        let is_never_true = operator == BinaryOp::Equal && is_novel(left) != is_novel(right);
        let term = self.terms.binary(operator, left, right);
        if is_never_true { self.terms.make(Op::NeverTrue, [term]) } else { term }
    }

    /// `names` says what the aggregate holds, if it comes from TYPEOF or ROLESOF.
    fn membership(&mut self, element: Term, aggregate: Term, names: Option<NameSet>) -> Term {
        let is_plain = |it: &Term| matches!(self.terms.get(*it).0, Op::Item(_) | Op::Text(_));
        match (self.terms.get(element).0, self.terms.get(aggregate)) {
            (_, (Op::BuiltIn(BuiltIn::Typeof), &[_])) if self.is_no_type(element) => {
                self.terms.make(Op::Logical(false), [])
            }
            (&Op::TypeName(key), (Op::BuiltIn(BuiltIn::Typeof), &[value])) => {
                self.terms.make(Op::Is(key), [value])
            }
            (_, (Op::Aggregate, listed)) if !listed.is_empty() && listed.iter().all(is_plain) => {
                let listed = listed.to_vec();
                let tests =
                    listed.iter().map(|&it| self.binary(BinaryOp::Equal, element, it)).collect();
                self.terms.all(false, tests)
            }
            _ => {
                let test = self.terms.binary(BinaryOp::In, element, aggregate);
                let is_never_true = names.is_some() && *self.terms.get(element).0 == Op::NeverTrue;
                if is_never_true { self.terms.make(Op::NeverTrue, [test]) } else { test }
            }
        }
    }

    /// Whether TYPEOF never gives this string while an old file is judged.
    fn is_no_type(&self, string: Term) -> bool {
        let schema = &self.model[self.body.schema];
        let is_resolved = self.novelties.is_some() && !schema.is_open && !schema.lacks_sources;
        match self.terms.get(string).0 {
            Op::NeverTrue => true,
            Op::Text(text) => is_resolved && text.contains('.'),
            _ => false,
        }
    }

    fn interval(&mut self, is_open: [bool; 2], parts: &[Term]) -> Term {
        let is_number = |it: Term| matches!(self.terms.get(it).0, Op::Number(_));
        let [below, above] =
            is_open.map(|it| if it { BinaryOp::Less } else { BinaryOp::LessEqual });
        match *parts {
            [low, value, high] if is_number(low) && is_number(high) => {
                let both = vec![self.binary(below, low, value), self.binary(above, value, high)];
                self.terms.all(true, both)
            }
            _ => self.other(format!("{is_open:?}"), parts),
        }
    }

    fn call(&mut self, callee: Callee, mut arguments: Vec<Term>) -> Term {
        match (callee, &arguments[..]) {
            (Callee::BuiltIn(BuiltIn::Sizeof), &[of])
                if let Some(count) = self.count_of_types(of) =>
            {
                count
            }
            (Callee::BuiltIn(built_in), _) => {
                let has_new_role = built_in == BuiltIn::Usedin
                    && arguments.get(1).is_some_and(|&it| *self.terms.get(it).0 == Op::NeverTrue);
                let call = self.terms.make(Op::BuiltIn(built_in), arguments);
                self.without_elements_if(has_new_role, call)
            }
            (Callee::Algorithm(id) | Callee::Constructor(id), _) => {
                let model = self.model;
                arguments.extend(model.constructor_params(id).map(|it| self.attribute_name(it)));
                arguments.push(self.declaration(id));
                self.other("()", arguments)
            }
            (Callee::Unresolved, _) => self.other("()", arguments),
        }
    }

    /// The size of `['A.B', 'A.C'] * TYPEOF(value)`, as a count of tests.
    fn count_of_types(&mut self, intersection: Term) -> Option<Term> {
        let (Op::Binary(BinaryOp::Multiply), &[left, right]) = self.terms.get(intersection) else {
            return None;
        };
        let is_list = |it| *self.terms.get(it).0 == Op::Aggregate;
        let (list, types) = if is_list(left) { (left, right) } else { (right, left) };
        let ((Op::Aggregate, names), (Op::BuiltIn(BuiltIn::Typeof), _)) =
            (self.terms.get(list), self.terms.get(types))
        else {
            return None;
        };
        let is_string = |&it: &Term| {
            matches!(self.terms.get(it).0, Op::TypeName(_) | Op::Text(_) | Op::NeverTrue)
        };
        let mut names = names.iter().all(is_string).then(|| names.to_vec())?;
        names.retain(|&it| !self.is_no_type(it));
        let mut tests: Vec<_> =
            names.into_iter().map(|it| self.membership(it, types, None)).collect();
        tests.sort_unstable();
        tests.dedup();
        Some(self.terms.make(Op::Count, tests))
    }
}
