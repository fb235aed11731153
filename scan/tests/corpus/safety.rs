//! No safe edit may write a word that the true text does not have there.

use std::ops::Range;

use express_scan::{Edit, Outline, Reading};

use super::read;
use super::words::{Word, declarations};

/// The places of `read` that are not in `truth`, by a longest common subsequence. Where words are
/// lacking, the place is empty.
fn disagreements(truth: &[Word], read: &[Word]) -> Vec<Range<usize>> {
    let mut common = vec![vec![0_u16; read.len() + 1]; truth.len() + 1];
    for row in (0..truth.len()).rev() {
        for column in (0..read.len()).rev() {
            common[row][column] = match truth[row].text == read[column].text {
                true => common[row + 1][column + 1] + 1,
                false => common[row + 1][column].max(common[row][column + 1]),
            };
        }
    }
    let (mut row, mut column, mut places) = (0, 0, Vec::new());
    while let Some(word) = read.get(column) {
        if truth.get(row).is_some_and(|it| it.text == word.text) {
            (row, column) = (row + 1, column + 1);
        } else if row < truth.len() && common[row + 1][column] > common[row][column + 1] {
            let end = read[column.saturating_sub(1)].range.end;
            places.push(end..end);
            row += 1;
        } else {
            places.push(word.range.clone());
            column += 1;
        }
    }
    places
}

/// Whether `edit` made the disagreement at `place`. It did not if it left the letters of that word
/// as they are printed, or dropped nothing where words are lacking.
fn is_cause(edit: &Edit, place: &Range<usize>, reading: &Reading) -> bool {
    let [start, end] =
        [edit.range.start(), edit.range.end()].map(|it| usize::from(reading.to_clean(it)));
    let letters = |text: &str| text.replace(|it: char| !it.is_alphanumeric(), "").to_uppercase();
    let length = |text: &str| text.chars().filter(|it| !it.is_whitespace()).count();
    if place.is_empty() {
        return (start..=end).contains(&place.start)
            && length(&edit.printed) > length(&edit.reading)
            && edit.printed.starts_with(&edit.reading);
    }
    let word = &reading.text()[place.clone()];
    let is_as_printed = match letters(word) {
        none if none.is_empty() => edit.printed.contains(word) || !edit.reading.contains(word),
        _ => letters(&edit.printed) == letters(&edit.reading),
    };
    let is_supplied = place.start >= end
        && place.start <= end + 1
        && edit.reading.ends_with(word)
        && !edit.printed.ends_with(word)
        && edit.reading.starts_with(&edit.printed);
    ((start < place.end && place.start < end) || is_supplied) && !is_as_printed
}

#[test]
#[ignore = "needs the corpus"]
fn no_safe_edit_disagrees_with_the_true_text() {
    let ifc4 = express_corpus::text("corpus/long/IFC4.exp");
    let ifc4 = Outline::new(&ifc4);
    let standard = ["clean-table", "noisy-table", "page-dump"]
        .map(|it| format!("documents/gbt51447-{it}.txt"));
    let others = [
        "ocr-pairs/pdm.txt",
        "ocr-pairs/ifc2x3-excerpt.txt",
        "pages/iso.stamped.txt",
        "pages/iso.tesseract.txt",
        "pages/maths.md",
        "pages/table.rapidocr.txt",
        "pages/table.tesseract.txt",
    ];
    let pages = standard.iter().flat_map(|page| [(page.as_str(), Some(&ifc4)), (page, None)]);
    let (mut all, mut safe, mut wrong) = (0, 0, Vec::new());
    for (page, reference) in pages.chain(others.map(|page| (page, None))) {
        let truth = format!("{}.truth.exp", page.split('.').next().unwrap());
        let truth = declarations(&express_corpus::text(&truth));
        let reading = read(&express_corpus::text(page), reference);
        let edits: Vec<&Edit> = reading.edits().iter().filter(|edit| edit.is_safe()).collect();
        (all, safe) = (all + reading.edits().len(), safe + edits.len());
        for (name, words) in declarations(reading.text()) {
            let Some(truth) = truth.get(&name) else { continue };
            let places = disagreements(truth, &words);
            for (index, word) in places.iter().cloned().enumerate() {
                // The colon of an attribute that the print has, and the true text has not.
                let is_beside =
                    |other: &Range<usize>| !other.is_empty() && other.end + 1 == word.start;
                if &reading.text()[word.clone()] == ":"
                    && places[..index].last().is_some_and(is_beside)
                {
                    continue;
                }
                // The order of a list or of clauses says nothing.
                let text = &reading.text()[word.clone()];
                let count = |words: &[Word]| {
                    let same = |it: &&Word| it.text.eq_ignore_ascii_case(text);
                    words.iter().filter(same).count()
                };
                if count(&words) > 0 && count(&words) <= count(truth) {
                    continue;
                }
                let causes = edits.iter().filter(|edit| is_cause(edit, &word, &reading));
                wrong.extend(
                    causes.map(|it| format!("{page} {name}: `{}` as `{}`", it.printed, it.reading)),
                );
            }
        }
    }
    println!("{} of {safe} safe edits are wrong; {} edits are guesses", wrong.len(), all - safe);
    assert!(wrong.is_empty() && safe * 4 >= all * 3, "{}", wrong.join("\n"));
}
