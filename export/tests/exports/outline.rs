//! Reads names and attribute lists by splitting text, with nothing of the product, to count against.

use std::collections::BTreeMap;

/// In lower case.
#[derive(Default)]
pub struct Declaration {
    /// Whether it is an entity, and not abstract.
    pub has_instances: bool,
    pub supertypes: Vec<String>,
    /// The explicit ones that it declares itself.
    pub attributes: Vec<String>,
}

pub struct Outline(pub BTreeMap<String, Declaration>);

fn without_remarks(mut text: &str) -> String {
    let mut code = String::new();
    while let Some((before, rest)) = text.split_once("(*") {
        code += before;
        text = rest.split_once("*)").map_or("", |it| it.1);
    }
    code += text;
    code.lines().flat_map(|line| [line.split("--").next().unwrap(), "\n"]).collect()
}

impl Outline {
    pub fn of(text: &str) -> Self {
        let code = without_remarks(text).to_lowercase();
        let mut all = BTreeMap::<_, Declaration>::new();
        let mut open = None;
        for clause in code.split(';') {
            let words: Vec<_> = clause
                .split(|it: char| !it.is_alphanumeric() && it != '_')
                .filter(|it| !it.is_empty())
                .collect();
            match words[..] {
                ["entity", name, ref head @ ..] => {
                    let supertypes = head
                        .iter()
                        .skip_while(|&&it| it != "subtype")
                        .skip(2)
                        .map(|it| it.to_string())
                        .collect();
                    open = Some(name.to_owned());
                    all.insert(
                        name.to_owned(),
                        Declaration {
                            has_instances: !head.contains(&"abstract"),
                            supertypes,
                            attributes: Vec::new(),
                        },
                    );
                }
                ["type" | "function" | "procedure" | "rule", name, ..] => {
                    _ = all.insert(name.to_owned(), Declaration::default())
                }
                ["derive" | "inverse" | "unique" | "where" | "end_entity", ..] => open = None,
                [name, ..]
                    if name != "self"
                        && let Some(entity) = &open =>
                {
                    all.get_mut(entity).unwrap().attributes.push(name.to_owned())
                }
                _ => {}
            }
        }
        Self(all)
    }

    /// Each value of an instance, as its entity and its attribute, where there is one line of supertypes.
    pub fn values(&self, entity: &str) -> Vec<(String, String)> {
        let declaration = &self.0[entity];
        let inherited = declaration.supertypes.iter().flat_map(|it| self.values(it));
        inherited
            .chain(declaration.attributes.iter().map(|it| (entity.to_owned(), it.clone())))
            .collect()
    }
}
