//! Help and mistakes in the arguments, in Chinese.

use crate::support::{Run, Sandbox};

fn in_china(sandbox: &Sandbox, args: &[&str]) -> Run {
    sandbox.command(args).env("LC_ALL", "zh_CN.UTF-8").output().unwrap().into()
}

/// Whether two English words stand side by side outside code, or one heads a list.
fn has_english(text: &str) -> bool {
    let is_word = |word: &str| word.len() > 1 && word.bytes().all(|it| it.is_ascii_lowercase());
    text.lines().filter(|line| !line.starts_with("用法：")).any(|line| {
        let prose = line.split('`').step_by(2).collect::<Vec<_>>().join("|");
        let words: Vec<&str> = prose.split(' ').collect();
        words.windows(2).any(|pair| pair.iter().all(|it| is_word(it)))
            || words.iter().any(|word| word.ends_with(':'))
    })
}

#[test]
fn the_help_of_every_command_is_chinese_and_names_every_flag() {
    let sandbox = Sandbox::with(&[]);
    let mut commands = vec![Vec::<String>::new()];
    while let Some(command) = commands.pop() {
        let command: Vec<&str> = command.iter().map(String::as_str).collect();
        let english = sandbox.run(&[&command[..], &["-h"]].concat()).stdout;
        assert!(has_english(&english), "{english}");
        for flag in ["-h", "--help"] {
            let run = sandbox.run(&[&command[..], &[flag, "--language", "zh"]].concat());
            assert!(run.code == 0 && !has_english(&run.stdout), "{}", run.stdout);
            let flags = english.split([' ', '\n', ',']).filter(|word| word.starts_with("--"));
            flags.for_each(|flag| assert!(run.stdout.contains(flag), "{flag}: {}", run.stdout));
        }
        let listed = english.lines().skip_while(|line| *line != "Commands:").skip(1);
        let names = listed.map_while(|line| line.split_whitespace().next());
        for name in names.filter(|name| *name != "help") {
            commands.push(command.iter().chain([&name]).map(|it| it.to_string()).collect());
        }
    }
}

#[test]
fn the_locale_or_the_flag_at_any_place_chooses_the_language() {
    let sandbox = Sandbox::with(&[]);
    let help = in_china(&sandbox, &["show", "--help"]).stdout;
    assert!(help.contains("[默认：10]") && help.contains("- zh：中文"), "{help}");
    assert_eq!(sandbox.run(&["--language=zh", "help", "show"]).stdout, help);
    assert!(has_english(&in_china(&sandbox, &["show", "--help", "--language", "en"]).stdout));
    assert!(has_english(&sandbox.run(&["show", "-h", "--", "--language=zh"]).stdout));
    in_china(&sandbox, &["schemas"]).assert_refused("列出已保存的模式");
    assert_eq!(in_china(&sandbox, &["-V"]).stdout, sandbox.run(&["-V"]).stdout);
}

#[test]
fn each_kind_of_mistake_is_worded() {
    let sandbox = Sandbox::with(&[("a.exp", "")]);
    for (line, words) in [
        ("chek", "错误：没有 `chek` 这个命令\n\n  提示：是否想写 `check`"),
        ("chek", "？\n\n用法：express-lsp"),
        ("lint", "是否想写 `check`？"),
        ("a.exp", "请运行 `express-lsp check a.exp`"),
        ("-- check", "请去掉它前面的 `--`"),
        ("--fix check", "是否想写 `check --fix`？"),
        ("check --fixx", "无法识别的参数 `--fixx`\n\n  提示：是否想写 `--fix`？"),
        ("check -x", "请写 `-- -x`"),
        ("check --format jsno", "`jsno` 不是 `--format <FORMAT>` 的有效值\n  [可选值：text、json"),
        ("check --format", "`--format <FORMAT>` 缺少值"),
        ("check --fix=1", "`--fix` 不接受多余的值 `1`"),
        ("check --fix --fix", "`--fix` 只能指定一次"),
        ("show a --to b --used-by", "`--to <OTHER>` 不能与 `--used-by` 同时使用"),
        ("show a --to b --ways 0", "至少应为 1"),
        ("diagram a --entity b --depth x", "应为非负整数"),
        ("diagram a --entity b --depth 9999999999", "数值超出范围"),
        ("eval", "缺少必需的参数：`<EXPRESSION>`、`<FILE>`"),
        ("schemas --language zh", "缺少命令\n  [可选值：add、list"),
        ("check --format \u{1b}[2J", "不是 `--format <FORMAT>` 的有效值"),
    ] {
        let run = in_china(&sandbox, &line.split(' ').collect::<Vec<_>>());
        run.assert_refused(words);
        assert!(!has_english(&run.stderr) && !run.stderr.contains('\u{1b}'), "{}", run.stderr);
    }
}
