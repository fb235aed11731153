//! Folding and selection ranges.

use std::collections::HashSet;

use express_analysis::ide::{Fold, FoldKind};
use tower_lsp::lsp_types::{self as lsp, FoldingRangeKind, SelectionRange};

use crate::lsp::view::View;
use crate::project::File;

/// Folds are of whole lines, which every client can show.
pub(in crate::lsp) fn folds(view: &View, file: &File) -> Option<Vec<lsp::FoldingRange>> {
    let fold = |fold: Fold| {
        let lsp::Range { start, end } = view.range(file, fold.range);
        let kind = match fold.kind {
            FoldKind::Code => None,
            FoldKind::Remark => Some(FoldingRangeKind::Comment),
            FoldKind::Interfaces => Some(FoldingRangeKind::Imports),
        };
        lsp::FoldingRange { start_line: start.line, end_line: end.line, kind, ..Default::default() }
    };
    // A line has room for one marker, and outer folds come first.
    let mut marked = HashSet::new();
    let all = view
        .analysis()
        .folds(file.id)
        .into_iter()
        .map(fold)
        .filter(|it| marked.insert(it.start_line));
    let mut folds: Vec<_> = all.take(view.profile.folding_limit.unwrap_or(usize::MAX)).collect();
    folds.sort_by_key(|it| it.start_line);
    Some(folds)
}

pub(in crate::lsp) fn selections(
    view: &View,
    file: &File,
    positions: &[lsp::Position],
) -> Vec<SelectionRange> {
    let selection = |&at: &lsp::Position| {
        let outermost_first =
            view.analysis().selections(file.id, view.offset(file, at)).into_iter().rev();
        outermost_first.fold(None, |parent: Option<SelectionRange>, range| {
            Some(SelectionRange { range: view.range(file, range), parent: parent.map(Box::new) })
        })
    };
    positions.iter().filter_map(selection).collect()
}
