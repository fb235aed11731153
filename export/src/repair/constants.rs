//! A page may print each constant in a block of its own, and a schema has only one block.

use express_messages::msg;
use express_syntax::SyntaxKind::{ConstantBlock, ConstantDecl};
use express_syntax::compare::{Form, InPrint};
use express_syntax::{Node, Parse};
use rustc_hash::FxHashMap;

use super::clauses;
use super::draft::Draft;
use super::entries::{self, Entry};
use super::outcome::Origin;
use super::printings::Printing;

/// A printing with the constants of some others.
pub(super) struct Joined<'p> {
    pub(super) printing: Printing<'p>,
    pub(super) code: String,
    /// Those that are no constants, cannot be read, or contradict what is joined already.
    pub(super) left_out: Vec<&'p Printing<'p>>,
}

/// Adds the constants of `others` to `code`, which is what stands for `best`.
pub(super) fn join<'p>(
    best: &Printing<'p>,
    code: String,
    others: &[&'p Printing<'p>],
) -> Joined<'p> {
    let mut joined = Joined { printing: best.clone(), code, left_out: Vec::new() };
    let mut known: FxHashMap<Form, Form> = constants(&best.entry).collect();
    for &other in others {
        let differs = |(name, form)| known.get(&name).is_some_and(|it| *it != form);
        let contradicts = constants(&other.entry).any(differs);
        match with_constants(other, &joined.code).filter(|_| !contradicts) {
            Some(code) => {
                known.extend(constants(&other.entry));
                joined.code = code;
                joined.printing.doubts.extend(other.doubts.iter().cloned());
                joined.printing.repeats.push(other.clone());
            }
            None => {
                joined.printing.doubts.push(msg!(doubt_other_printing));
                joined.left_out.push(other);
            }
        }
    }
    joined
}

/// Writes `blocks` as one. Where they disagree, the least damaged is believed.
pub(super) fn push_joined<'p>(
    draft: &mut Draft<'_>,
    mut blocks: Vec<&'p Printing<'p>>,
    respell: impl Fn(&str) -> String,
) {
    blocks.sort_by_key(|it| it.damage());
    let [best, others @ ..] = &blocks[..] else { return };
    let joined = join(best, best.entry.code.to_owned(), others);
    draft.push_printing(&joined.printing, &respell(&joined.code), Origin::Page);
    joined.left_out.iter().for_each(|it| draft.push_as_remark(it));
}

fn with_constants(printing: &Printing<'_>, block: &str) -> Option<String> {
    if printing.entry.kind() != ConstantBlock || printing.has_unreadable_text() {
        return None;
    }
    clauses::overlay(&printing.entry, entries::cut(block, &Parse::new(block)).first()?)
}

/// The name and the whole of each.
fn constants<'a>(block: &Entry<'a>) -> impl Iterator<Item = (Form, Form)> + use<'a> {
    let form = |node: Node<'_>| Form::of(node.elements(), &InPrint);
    let constants = block.item.node().children().filter(|it| it.kind() == ConstantDecl);
    constants.filter_map(move |it| Some((form(it.children().next()?), form(it))))
}
