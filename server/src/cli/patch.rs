//! A change as a unified diff that `git apply -p0` and `patch -p0` take.

use std::io::{self, Write};
use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffOp, DiffTag};

use super::output;
use crate::error::Result;
use crate::files;
use crate::gate::Rewrite;
use crate::text::is_terminal_control;

const CONTEXT_LINES: usize = 3;
/// After this the diff is still right, but may not be the shortest.
const TIME_LIMIT: Duration = Duration::from_secs(5);

/// A patch is in the file's own bytes, as those are what it is applied to.
pub(super) fn print(rewrite: &Rewrite) -> Result<()> {
    let name = quoted(&files::with_forward_slashes(&rewrite.path));
    let [old, new] = rewrite.bytes()?;
    if !output::is_terminal() {
        return output::stream(|out| write(out, &name, &old, &new));
    }
    let mut patch = Vec::new();
    let [old, new] = [&rewrite.old, &rewrite.new].map(|text| text.normalized().as_bytes());
    write(&mut patch, &name, old, new).expect("memory takes any write");
    output::print(&String::from_utf8_lossy(&patch))
}

fn write(out: &mut dyn Write, name: &str, old: &[u8], new: &[u8]) -> io::Result<()> {
    let [old, new]: [Vec<&[u8]>; 2] =
        [old, new].map(|bytes| bytes.split_inclusive(|&byte| byte == b'\n').collect());
    let deadline = Some(Instant::now() + TIME_LIMIT);
    let steps = similar::capture_diff_slices_deadline(Algorithm::Patience, &old, &new, deadline);
    write!(out, "--- {name}\n+++ {name}\n")?;
    // Where each hunk starts is counted here, as an empty range's own start is not reliable.
    let mut growth = 0;
    for hunk in similar::group_diff_ops(steps, CONTEXT_LINES) {
        let length =
            |range: fn(&DiffOp) -> Range<usize>| hunk.iter().map(|it| range(it).len()).sum();
        let (old_length, new_length): (usize, usize) =
            (length(DiffOp::old_range), length(DiffOp::new_range));
        let in_old = hunk.iter().map(DiffOp::old_range).find(|range| !range.is_empty());
        let start = in_old.map_or(0, |range| range.start);
        let new_start = start.saturating_add_signed(growth);
        growth += new_length as isize - old_length as isize;
        writeln!(out, "@@ -{} +{} @@", span(start, old_length), span(new_start, new_length))?;
        for (tag, in_old, in_new) in hunk.iter().map(DiffOp::as_tag_tuple) {
            if tag == DiffTag::Equal {
                write_lines(out, b' ', &old[in_old])?;
            } else {
                write_lines(out, b'-', &old[in_old])?;
                write_lines(out, b'+', &new[in_new])?;
            }
        }
    }
    Ok(())
}

fn span(start: usize, length: usize) -> String {
    match length {
        0 => format!("{start},0"),
        1 => (start + 1).to_string(),
        _ => format!("{},{length}", start + 1),
    }
}

fn write_lines(out: &mut dyn Write, sign: u8, lines: &[&[u8]]) -> io::Result<()> {
    for line in lines {
        out.write_all(&[sign])?;
        out.write_all(line)?;
        if !line.ends_with(b"\n") {
            out.write_all(b"\n\\ No newline at end of file\n")?;
        }
    }
    Ok(())
}

/// As git writes a name: in C's quotes if it must be, and ended by a tab if it has a space.
fn quoted(name: &str) -> String {
    let is_special = |character| is_terminal_control(character) || matches!(character, '"' | '\\');
    if !name.contains(is_special) {
        return if name.contains(' ') { format!("{name}\t") } else { name.to_owned() };
    }
    let escaped = |character: char| {
        let text = character.to_string();
        if is_special(character) {
            text.bytes().map(|it| format!("\\{it:03o}")).collect()
        } else {
            text
        }
    };
    format!("\"{}\"", name.chars().map(escaped).collect::<String>())
}
