# Whatever comes from a schema stands between backquotes, which keeps it text in Markdown.
diff_noun =
    { $noun ->
        [schema] 模式
        [entity] 实体
        [type] 定义类型
        [enumeration] 枚举
        [select] 选择类型
        [function] 函数
        [procedure] 过程
        [constant] 常量
        [global_rule] 全局规则
        [subtype_constraint] 子类约束
        [attribute] 属性
        [derived_attribute] 导出属性
        [inverse_attribute] 逆向属性
        [redeclaration] 重声明的属性
        [derived_redeclaration] 重声明的导出属性
        [uniqueness_rule] 唯一性规则
        [supertype] 超类
        [member] 成员
        [item] 枚举项
       *[rule] 规则
    }
diff_title = { $noun } `{ $name }`
diff_unnamed_part = `{ $owner }` 中无标号的{ $noun }

diff_added = 新增{ $subject }
diff_removed = 删除{ $subject }
diff_added_to = `{ $owner }` 新增{ $part }
diff_removed_from = `{ $owner }` 删除{ $part }
diff_renamed = { $subject } 更名为 `{ $name }`
diff_label_removed = 删除{ $subject } 的标号
diff_changed = 修改{ $subject }
diff_changed_from = { $subject } 由 `{ $old }` 改为 `{ $new }`
diff_other_kind = `{ $name }` 由{ $old }改为{ $new }
diff_moved_up = { $subject } 移至超类 `{ $name }`
diff_moved_down = { $subject } 移至子类 `{ $name }`
diff_no_longer_inherited = `{ $name }` 原先继承的{ $subject } 改由其自身声明
diff_moved_between_schemas = { $subject } 由模式 `{ $old }` 移至 `{ $new }`
diff_attribute_became = { $subject } 改为{ $kind }
diff_reordered = `{ $owner }` 的属性顺序由 { $old } 改为 { $new }
diff_items_reordered = `{ $owner }` 的枚举项顺序改变
diff_supertypes_changed = `{ $owner }` 的超类由 { $old } 改为 { $new }
diff_subtypes_changed = `{ $owner }` 中对子类的约束改变
diff_other_subject = { $subject } 改为约束 `{ $name }`
diff_now_abstract = { $subject } 改为抽象
diff_no_longer_abstract = { $subject } 不再是抽象的
diff_interface_added = 模式 `{ $owner }` 新增 `{ $code }`
diff_interface_removed = 模式 `{ $owner }` 删除 `{ $code }`
diff_interface_changed = 模式 `{ $owner }` 中的 `{ $old }` 改为 `{ $new }`

diff_with_detail = { $change }；{ $detail }
diff_with_code = { $change }，类型为 `{ $code }`
diff_at_position = { $change }，位于第 { $position } 位
diff_also_changed = 原为 `{ $old }`，现为 `{ $new }`
diff_shifts =
    `{ $entity }` { $subtypes ->
        [0] {""}
       *[other] 及其 { $subtypes } 个子类
    }的属性位置改变
diff_shifts_uncounted = `{ $entity }` 及其子类的属性位置可能改变
diff_others_gain = 现在也适用于 { $names }
diff_others_lose = 不再适用于 { $names }
diff_gains_attributes = 增加属性 { $names }
diff_loses_attributes = 失去属性 { $names }
diff_no_longer_a = 其实例不再是 `{ $name }` 的实例
diff_inherits_constraints = 继承了 `{ $name }` 的约束
diff_must_be_given = 现在必须给出值
diff_must_be_starred = 文件中该值现在必须写作 `*`
diff_values_do_not_fit = 原有的值可能不再适用
diff_limits_users = 它限制了引用一个实例的实例数目
diff_constraint_depends = `{ $owner }` 的约束依赖于它
diff_type_is_written = 文件在选择类型的值中写有其名称
diff_not_interfaced = `{ $schema }` 未通过接口引入它
diff_now_exclusive = 一个实例不能再同时是 `{ $one }` 和 `{ $other }`
diff_must_be_one_of = 每个实例现在必须是 { $names } 之一
diff_combinations_may_be_lost = 某些组合可能不再允许
diff_no_combination_lost = 原有的组合均仍允许
diff_old_files_comply = 原先有效的文件均满足它
diff_no_value_lost = 原有的值均仍允许
diff_no_longer_takes = `{ $owner }` 不再接受 { $names }
diff_now_takes = 现在还接受 { $names }
diff_narrowing_changed = 限制 `{ $owner }` 取值的规则改变
diff_changed_indirectly = { $subject } 写法未变，但含义已改变
diff_complex_records = 含有 `{ $entity }` 的复合实例必须改写其记录
diff_not_alone = 实例不能再只属于 `{ $entity }`
diff_combination_lost = 实例不能再只由 { $names } 组成
diff_too_large = 继承层次过深，无法证明此变更无害
diff_unresolved = 找不到 `{ $name }`，因此无法证明此变更无害
diff_no_longer_interfaced = `{ $schema }` 不再含有{ $subject }
diff_now_applies = { $subject } 现在适用于 `{ $schema }` 的文件

diff_heading = 从 { $old } 到 { $new } 的变更
diff_heading_breaking = 不兼容的变更
diff_heading_other = 其他变更
diff_heading_kind =
    { $kind ->
        [added] 新增
        [removed] 删除
        [renamed] 更名
        [moved] 移动
       *[changed] 修改
    }
diff_breaking_explained = 不兼容的变更是指原先有效的交换文件可能不再有效。
diff_nothing = 没有变更。
diff_counts = 共 { $total } 项变更，其中 { $breaking } 项不兼容：新增 { $added }，删除 { $removed }，更名 { $renamed }，移动 { $moved }，修改 { $changed }。
diff_one_standard_input = 只能有一个版本或交换文件来自标准输入
diff_nothing_declared = `{ $path }` 中没有可比较的声明
diff_shared_fault = { $fault }；两个版本均有此错误，该声明视为未变
diff_missing_schemas = 找不到 { $names }，依赖它的内容未能完全判定；请用 `--library` 指定其所在文件夹

diff_mark_breaking = 不兼容：
diff_log_abstract = 它是抽象的
diff_log_supertypes = 超类：{ $names }
diff_log_stands_for = 它表示 `{ $code }`
diff_log_items = 枚举项：{ $names }
diff_log_members = 成员：{ $names }
diff_log_rules = 规则：{ $names }

diff_heading_files = 交换文件
diff_data_verdict =
    `{ $path }` { $errors ->
        [0] 没有新的错误
       *[other] 被拒绝，有 { $errors } 个新的错误
    }。{ $old_errors ->
        [0] {""}
       *[other] 它在旧版本下已有 { $old_errors } 个错误。
    }{ $warnings ->
        [0] {""}
       *[other] 另有 { $warnings } 个新的警告或信息，可用 `validate` 查看。
    }
diff_data_cause = { $count } 个源于此变更：{ $change }
diff_data_other_cause = 或源于此变更：{ $change }
diff_data_unexplained = { $count } 个无法由所列变更解释
diff_data_other_schema = `{ $path }` 指定的模式是 { $names }，现用 `{ $name }` 试验
diff_data_no_schema = `{ $path }` 指定的模式是 { $names }，但 `{ $edition }` 未声明它，且该版本没有唯一的主模式可供试验
