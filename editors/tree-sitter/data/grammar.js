// Exchange files (ISO 10303-21), as a flat run of tokens. That is all that colours need.
module.exports = grammar({
  name: "express_data",
  rules: {
    file: ($) =>
      repeat(choice($.section, $.instance, $.item, $.keyword, $.number, $.string, $.unset, $.comment, /[(),;=]/)),
    section: () => /((END-)?ISO-10303-21|HEADER|ANCHOR|REFERENCE|DATA|SIGNATURE|ENDSEC)\s*;/,
    instance: () => /#\d+/,
    item: () => /\.[A-Za-z_]\w*\./,
    keyword: () => /!?[A-Za-z_]\w*/,
    number: () => /[+-]?\d+(\.\d*([Ee][+-]?\d+)?)?|"[0-9A-F]*"/,
    string: () => /'([^']|'')*'/,
    unset: () => /[$*]/,
    comment: () => /\/\*[^*]*\*+([^/*][^*]*\*+)*\//,
  },
});
