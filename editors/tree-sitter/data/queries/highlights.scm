(section) @keyword
(instance) @variable
(item) @type.enum.variant
(keyword) @type
(number) @constant.numeric
(string) @string
(unset) @constant.builtin
(comment) @comment
