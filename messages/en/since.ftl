since_unknown = `{ $name }` is no file or folder, and cannot be read as a git revision: { $cause }
since_no_git = git is not installed, or is not on PATH
since_no_copy = cannot copy the revision to a temporary folder: { $cause }
since_lacks_object = this clone does not have `{ $path }` as it was in `{ $name }`; fetch that revision first
since_standard_input = standard input has no earlier revision in git; give `--since` a file or a folder
since_not_loaded = cannot load the earlier edition `{ $name }`: { $cause }
since_all_new = `{ $name }` does not have { $paths }, so all of that counts as new
since_link_left_out = `{ $path }` is a symbolic link in `{ $name }` that cannot be made here, so it is left out
since_untracked =
    git does not keep `{ $path }`{ $more ->
        [0] {""}
        [one] {" "}or one other library file
       *[other] {" "}or { $more } other library files
    }, so today's version is used for `{ $name }` too
since_inherited =
    Not shown: { $count } { $count ->
        [one] finding
       *[other] findings
    } that `{ $name }` has too.
site_changes = Changes
site_changes_since = Changes since { $name }
site_change_mark =
    { $kind ->
        [added] new
       *[changed] changed
    }
site_breaking = breaking
