//! The four bytes that stand for one parameter.

const PAYLOAD_BITS: u32 = 28;
/// Bounds the length of one instance's text, and the number of instances in a file.
pub(crate) const MAX_PAYLOAD: usize = (1 << PAYLOAD_BITS) - 1;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Cell(u32);

/// What a cell's payload means. Unless said here, it is the offset of a token from the start of the
/// instance's text.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Tag {
    Unset,
    Derived,
    Integer,
    Real,
    String,
    Binary,
    Enumeration,
    /// A name such as `#12` that has not been looked up, or was not found.
    Name,
    /// The payload is the position of the instance in the table.
    Reference,
    /// A name for something in another file, or for a constant of the schema.
    External,
    /// The payload is the position of the list's `Length` among the instance's cells.
    List,
    /// The payload is the position of the `Keyword` among the instance's cells.
    Typed,
    /// The payload is the number of elements, whose cells follow.
    Length,
    /// The keyword of a typed parameter, whose value follows.
    Keyword,
}

/// Indexed by the four bits of a tag. The last two entries are never used.
const TAGS: [Tag; 16] = {
    use Tag::*;
    [
        Unset,
        Derived,
        Integer,
        Real,
        String,
        Binary,
        Enumeration,
        Name,
        Reference,
        External,
        List,
        Typed,
        Length,
        Keyword,
        Unset,
        Unset,
    ]
};

impl Cell {
    /// A payload that does not fit is cut. The parser refuses such an instance when it ends.
    pub(crate) fn new(tag: Tag, payload: usize) -> Self {
        Self((tag as u32) << PAYLOAD_BITS | (payload & MAX_PAYLOAD) as u32)
    }

    #[inline]
    pub(crate) fn tag(self) -> Tag {
        TAGS[(self.0 >> PAYLOAD_BITS) as usize]
    }

    #[inline]
    pub(crate) fn payload(self) -> u32 {
        self.0 & MAX_PAYLOAD as u32
    }
}
