flatten_takes_one_file = `{ $path }` 不是单个文件；请指定模式所在的文件，并用 `--library` 给出其余文件
flatten_no_schema = 文件中没有声明 SCHEMA
flatten_no_such_schema = 文件中没有模式 `{ $name }`，只有 { $names }
flatten_which_schema = 文件声明了 { $names }；请用 `--schema` 选择其一
flatten_missing_used = 长格式需要纳入模式 `{ $schema }`，但找不到该模式；请用 `--library` 给出其文件或文件夹
flatten_missing_needed = `{ $owner }` 需要 `{ $name }`，但找不到模式 `{ $schema }`；请用 `--library` 给出其文件或文件夹
flatten_renamed = `{ $schema }` 的 `{ $name }` 与其他名称冲突，改称 `{ $new }`
flatten_no_value = 长格式中没有 `{ $name }` 的任何值，故代之以任何文件都无法使用的占位项
flatten_stranded = `{ $entity }` 必须与一个未经接口引入的子类组合，故规则 `{ $rule }` 不允许它有实例
flatten_bad_name = `{ $name }` 不能用作模式名；请使用字母、数字和 `_`，以字母开头，并避开保留字
flatten_string_kept = `{ $old }` 虽以模式名开头，但被视为数据，保持不变
flatten_string_changed = `{ $old }` 被用作名称，故改为 `{ $new }`，但它同时也被用作数据
flatten_extension_unused = 扩展 `{ $name }` 未经接口引入，故 `{ $base }` 缺少 { $values }
flatten_edition_used = 有多个模式名为 `{ $name }`，长格式使用的是这一个
flatten_edition_unused = 这个模式 `{ $name }` 内容不同，未被使用
flatten_new_error = 此处在长格式中成为错误：{ $error } [{ $rule }]
flatten_garbled = 此处的长格式无法解析，这是 express-lsp 的缺陷，故未写出任何内容：{ $error }
flatten_inherited = 警告：{ $defect } [{ $rule }]
flatten_summary =
    `{ $name }` 的长格式：来自 { $schemas } 个模式的 { $declarations } 个声明{ $defects ->
        [0] 。
       *[other] ；其来源中有 { $defects } 处错误。
    }
