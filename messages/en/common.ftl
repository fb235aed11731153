list_separator = {", "}
list_and_more = { $list } and { $more } more
unconverted = { $text }
alternative_separator = {" or "}
