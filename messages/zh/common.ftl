list_separator = 、
list_and_more = { $list } 及另外 { $more } 个
unconverted = { $text }
alternative_separator = 或
