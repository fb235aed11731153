//! What the parts of a thing's documentation are called.

use crate::{Message, msg};

/// For `note`, `fund_cons` and so on. The known ones are the messages `hover_section_NAME`.
pub fn section_heading(name: &str) -> Message {
    Message::named(&format!("hover_section_{}", name.to_ascii_lowercase())).unwrap_or_else(|| {
        let mut text = name.replace('_', " ");
        if let Some(first) = text.get_mut(..1) {
            first.make_ascii_uppercase();
        }
        msg!(hover_as_written, text)
    })
}

/// For `IP1`, or `IP1.__note`.
pub fn proposition_heading(label: &str) -> Message {
    match label.split_once(".__") {
        Some((label, name)) => {
            msg!(hover_proposition_section, label, section = section_heading(name))
        }
        None => msg!(hover_proposition, label),
    }
}
