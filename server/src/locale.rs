//! The language that the user's system asks for.

use express_analysis::Language;

pub(crate) fn language() -> Language {
    let asked = in_environment(|name| std::env::var(name).ok()).or_else(sys_locale::get_locale);
    asked.map_or(Language::English, |tag| language_of(&tag))
}

/// Takes a tag such as `zh-Hans` or `zh_CN.UTF-8`.
pub(crate) fn language_of(tag: &str) -> Language {
    let primary = tag.split(|it: char| !it.is_ascii_alphabetic()).next().unwrap_or_default();
    if primary.eq_ignore_ascii_case("zh") { Language::Chinese } else { Language::English }
}

/// Follows gettext: `LANGUAGE` overrides the locale, unless that is the plain one.
fn in_environment(variable: impl Fn(&str) -> Option<String>) -> Option<String> {
    let set = |name| variable(name).filter(|value| !value.is_empty());
    let locale = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().find_map(set)?;
    let is_plain = matches!(locale.split('.').next(), Some("C" | "POSIX"));
    set("LANGUAGE").filter(|_| !is_plain).or(Some(locale))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_most_specific_variable_decides() {
        for (variables, expected) in [
            (&[("LANG", "zh_CN.UTF-8")][..], Language::Chinese),
            (&[("LANG", "zh_CN.UTF-8"), ("LC_ALL", "C")], Language::English),
            (&[("LANG", "en_GB"), ("LC_MESSAGES", "zh_TW"), ("LC_ALL", "")], Language::Chinese),
            (&[("LANG", "en_GB"), ("LANGUAGE", "zh_CN:en")], Language::Chinese),
            (&[("LANG", "C.UTF-8"), ("LANGUAGE", "zh_CN")], Language::English),
            (&[("LANG", "zha")], Language::English),
        ] {
            let variable =
                |name: &str| variables.iter().find(|it| it.0 == name).map(|it| it.1.to_owned());
            assert_eq!(language_of(&in_environment(variable).unwrap()), expected, "{variables:?}");
        }
    }
}
