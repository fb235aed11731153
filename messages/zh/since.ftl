since_unknown = `{ $name }` 不是文件或文件夹，也无法作为 git 修订版本读取：{ $cause }
since_no_git = 未安装 git，或它不在 PATH 中
since_no_copy = 无法把该修订版本复制到临时文件夹：{ $cause }
since_lacks_object = 此克隆中没有 `{ $name }` 的 `{ $path }`；请先获取该修订版本
since_standard_input = 标准输入在 git 中没有早先的修订版本；请为 `--since` 指定文件或文件夹
since_not_loaded = 无法加载旧版本 `{ $name }`：{ $cause }
since_all_new = `{ $name }` 中没有 { $paths }，因此其内容全部视为新增
since_link_left_out = `{ $path }` 在 `{ $name }` 中是符号链接，此处无法创建，已略过
since_untracked =
    git 未跟踪 `{ $path }`{ $more ->
        [0] {""}
       *[other] {" "}及另外 { $more } 个库文件
    }，因此 `{ $name }` 也使用其当前版本
since_inherited = 未显示：`{ $name }` 中已有的 { $count } 个问题。
site_changes = 变更
site_changes_since = 自 { $name } 以来的变更
site_change_mark =
    { $kind ->
        [added] 新增
       *[changed] 已修改
    }
site_breaking = 不兼容
