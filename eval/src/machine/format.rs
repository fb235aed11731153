//! The built-in FORMAT (ISO 10303-11, 15.9).

use express_model::Number;

/// No format asks for more, and a larger one would only take memory.
const WIDEST: usize = 1000;

/// There is no result for a format that is malformed.
pub(super) fn format(number: Number, format: &str) -> Option<String> {
    match (format, number) {
        ("", Number::Integer(_)) => symbolic(number, "7I"),
        ("", Number::Real(_)) => symbolic(number, "10E"),
        _ if format.len() > WIDEST => None,
        _ if format.contains('#') => Some(picture(number.real(), format)),
        _ => symbolic(number, format),
    }
}

/// `[sign]width[.decimals]type`, as in `+8.2F`.
fn symbolic(number: Number, format: &str) -> Option<String> {
    let mut rest = format.strip_prefix(['+', '-']).unwrap_or(format).chars();
    let kind = rest.next_back()?;
    let count = |digits: &str| digits.parse().ok().filter(|&it: &usize| it <= WIDEST);
    let (width, decimals) = match rest.as_str().split_once('.') {
        Some((width, decimals)) => (width, Some(count(decimals)?)),
        None => (rest.as_str(), None),
    };
    let (has_zeros, width) = (width.starts_with('0'), count(width)?);
    let size = number.real().abs();
    let digits = match (kind, number) {
        ('I', Number::Integer(value)) => value.unsigned_abs().to_string(),
        ('I', _) => format!("{:.0}", size.round()),
        ('F', _) => format!("{size:.*}", decimals.unwrap_or(2)),
        ('E', _) => {
            // The sign, the first digit, the point and the exponent take seven places.
            let text = format!("{size:.*e}", decimals.unwrap_or(width.saturating_sub(7).max(1)));
            let (mantissa, exponent) = text.split_once('e')?;
            format!("{mantissa}E{:+03}", exponent.parse::<i32>().ok()?)
        }
        _ => return None,
    };
    let sign = match (number.real() < 0.0, format.starts_with('+')) {
        (true, _) => '-',
        (false, true) => '+',
        (false, false) => ' ',
    };
    Some(match has_zeros {
        true => format!("{sign}{digits:0>0$}", width.saturating_sub(1)),
        false => format!("{:>width$}", format!("{sign}{digits}")),
    })
}

/// `###,###.##`, where each `#` is a digit. Of `.` and `,`, the one that comes last is the decimal mark.
fn picture(number: f64, picture: &str) -> String {
    let has_both = picture.contains('.') && picture.contains(',');
    let mark = if has_both { picture.rfind(['.', ',']) } else { picture.find('.') };
    let (before, after) = picture.split_at(mark.unwrap_or(picture.len()));
    let text = format!("{:.*}", after.matches('#').count(), number.abs());
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let other = |sign: char| match sign {
        '+' if number < 0.0 => '-',
        '-' | '(' | ')' if number >= 0.0 => ' ',
        _ => sign,
    };
    let (mut whole, mut fraction) = (whole.chars().rev().peekable(), fraction.chars());
    let mut places = before.matches('#').count();
    let mut left = Vec::new();
    for sign in before.chars().rev() {
        match sign {
            '#' => {
                left.push(whole.next().unwrap_or(' '));
                places -= 1;
                // A number that is too long for its picture loses no digit.
                left.extend(whole.by_ref().take(if places == 0 { usize::MAX } else { 0 }));
            }
            '.' | ',' if whole.peek().is_none() => left.push(' '),
            _ => left.push(other(sign)),
        }
    }
    let right =
        after.chars().map(|it| if it == '#' { fraction.next().unwrap_or('0') } else { other(it) });
    left.into_iter().rev().chain(right).collect()
}

#[cfg(test)]
mod tests {
    use express_model::Number::{Integer, Real};

    #[test]
    fn numbers_are_laid_out_as_their_format_says() {
        for (number, format, expected) in [
            (Integer(42), "+6I", Some("   +42")),
            (Integer(-42), "06I", Some("-00042")),
            (Real(41.6), "4I", Some("  42")),
            (Real(3.14259), "7.2F", Some("   3.14")),
            (Real(1250.0), "10.3E", Some(" 1.250E+03")),
            (Integer(42), "", Some("     42")),
            (Real(4321.987), "###,###.##", Some("  4,321.99")),
            (Real(4321.987), "###.###,##", Some("  4.321,99")),
            (Integer(-5), "(###)", Some("(  5)")),
            (Integer(5), "(###)", Some("   5 ")),
            (Integer(12345), "##", Some("12345")),
            (Integer(5), "wide", None),
        ] {
            assert_eq!(super::format(number, format).as_deref(), expected, "{format}");
        }
    }
}
