//! Holds every Chinese text of the project to the terms in `zh/terms.md`.

use std::fs;
use std::path::Path;

const OTHER_TEXTS: [&str; 4] = [
    "../editors/neovim/lua/express/words.lua",
    "../editors/vscode/l10n/zh.json",
    "../editors/vscode/package.nls.zh-cn.json",
    "../docs/quick-start.zh.md",
];

/// Each rejected word, with the term to write for it.
fn rejected() -> Vec<(&'static str, &'static str)> {
    let rows = include_str!("../zh/terms.md").lines().filter(|line| line.starts_with('|')).skip(2);
    let pairs = rows.flat_map(|row| {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        let term = cells[2];
        cells[3].split('、').map(move |word| (word, term))
    });
    pairs.collect()
}

#[test]
fn no_chinese_text_uses_a_rejected_synonym() {
    let (root, rejected) = (Path::new(env!("CARGO_MANIFEST_DIR")), rejected());
    assert!(rejected.contains(&("反向属性", "逆向属性")), "the table was not read");
    let catalogue = root.join("zh").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let catalogue = catalogue.filter(|path| path.extension().is_some_and(|it| it == "ftl"));
    let mut faults = Vec::new();
    for path in catalogue.chain(OTHER_TEXTS.map(|name| root.join(name))) {
        for (line, number) in fs::read_to_string(&path).unwrap().lines().zip(1..) {
            for (word, term) in rejected.iter().filter(|(word, _)| line.contains(word)) {
                faults.push(format!("{}:{number}: write {term} for {word}", path.display()));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
