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
