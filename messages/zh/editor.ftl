progress_loading = 正在加载 EXPRESS 模式
settings_invalid = 设置无效：{ $cause }
cannot_check = 无法检查 { $path }：{ $cause }
server_has_ended = 语言服务器已结束
request_met_fault = 此请求遇到了 express-lsp 的内部故障；详情见服务器日志
action_fix_all = 应用所有安全的修正
action_fix_misreadings =
    修正此{ $scope ->
        [file] 文件
       *[other] 声明
    }中的全部 { $count } 处误识
action_fix_certain_misreadings =
    修正此{ $scope ->
        [file] 文件
       *[other] 声明
    }中确定的 { $count } 处误识（共 { $total } 处）
action_suppress = 在此处关闭 `{ $rule }`
action_pick_reference = 选择参考模式…
misreadings_in_declaration =
    此声明中有 { $count } 处误识{ $uncertain ->
        [0] {""}
       *[other] （{ $uncertain } 处不确定）
    }
misreadings_such_as = { $message }，如 { $names }
misreading_on_line = 第 { $line } 行：{ $message }
misreading_on_line_uncertain = 第 { $line } 行：{ $message }（不确定）
editor_schema_missing = 找不到模式 `{ $name }`，因此只检查语法
editor_no_schema_named = FILE_SCHEMA 未指明模式，因此只检查语法
editor_syntax_only = 只检查语法：{ $cause }
editor_schema_to_add = { $message }；请把模式文件放在数据文件旁边，或运行 `express-lsp schemas add { $command }`，然后重新打开数据文件
editor_first_findings = 此文件共有 { $total } 个问题，只显示前 { $shown } 个；`express-lsp validate` 会报告全部问题
action_get_schema = 获取模式 `{ $name }`…
hover_decoded = 解码后
hover_rule_parts = { $name } 的各个部分
hover_derived_values = 导出属性
hover_inverse_values = 逆向属性
hover_referred_to_by = 引用者
outline_instances = { $count } 个实例
outline_first_instances = { $count } 个实例中的前 { $shown } 个
editor_other_schema = { $path } 没有声明模式 `{ $name }`
editor_not_published = 模式 `{ $name }` 不在可下载的模式之列
