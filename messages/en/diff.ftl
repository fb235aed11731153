# Whatever comes from a schema stands between backquotes, which keeps it text in Markdown.
diff_noun =
    { $noun ->
        [schema] schema
        [entity] entity
        [type] type
        [enumeration] enumeration
        [select] select
        [function] function
        [procedure] procedure
        [constant] constant
        [global_rule] global rule
        [subtype_constraint] subtype constraint
        [attribute] attribute
        [derived_attribute] derived attribute
        [inverse_attribute] inverse attribute
        [redeclaration] redeclared attribute
        [derived_redeclaration] derived redeclaration
        [uniqueness_rule] uniqueness rule
        [supertype] supertype
        [member] member
        [item] item
       *[rule] rule
    }
diff_title = { $noun } `{ $name }`
diff_unnamed_part = an unlabelled { $noun } of `{ $owner }`

diff_added = added { $subject }
diff_removed = removed { $subject }
diff_added_to = added { $part } to `{ $owner }`
diff_removed_from = removed { $part } from `{ $owner }`
diff_renamed = renamed { $subject } to `{ $name }`
diff_label_removed = removed the label of { $subject }
diff_changed = changed { $subject }
diff_changed_from = changed { $subject } from `{ $old }` to `{ $new }`
diff_other_kind = changed `{ $name }` from { $old } to { $new }
diff_moved_up = moved { $subject } to the supertype `{ $name }`
diff_moved_down = moved { $subject } to the subtype `{ $name }`
diff_no_longer_inherited = `{ $name }` now declares { $subject } itself, which it inherited
diff_moved_between_schemas = moved { $subject } from schema `{ $old }` to `{ $new }`
diff_attribute_became = made { $subject } { $kind }
diff_reordered = changed the order of the attributes of `{ $owner }` from { $old } to { $new }
diff_items_reordered = changed the order of the items of `{ $owner }`
diff_supertypes_changed = changed the supertypes of `{ $owner }` from { $old } to { $new }
diff_subtypes_changed = changed the constraint on subtypes in `{ $owner }`
diff_other_subject = made { $subject } constrain `{ $name }`
diff_now_abstract = { $subject } is now abstract
diff_no_longer_abstract = { $subject } is no longer abstract
diff_interface_added = added `{ $code }` to schema `{ $owner }`
diff_interface_removed = removed `{ $code }` from schema `{ $owner }`
diff_interface_changed = changed `{ $old }` to `{ $new }` in schema `{ $owner }`

diff_with_detail = { $change }; { $detail }
diff_with_code = { $change }, as `{ $code }`
diff_at_position = { $change }, at position { $position }
diff_also_changed = it was `{ $old }` and is `{ $new }`
diff_shifts =
    attribute positions shift in `{ $entity }`{ $subtypes ->
        [0] {""}
        [one] {" "}and its subtype
       *[other] {" "}and its { $subtypes } subtypes
    }
diff_shifts_uncounted = attribute positions may shift in `{ $entity }` and its subtypes
diff_others_gain = it now also applies to { $names }
diff_others_lose = it no longer applies to { $names }
diff_gains_attributes = it gains { $names }
diff_loses_attributes = it loses { $names }
diff_no_longer_a = its instances are no longer instances of `{ $name }`
diff_inherits_constraints = it inherits the constraints of `{ $name }`
diff_must_be_given = a value must now be given
diff_must_be_starred = a file must now have `*` in place of the value
diff_values_do_not_fit = old values may not fit
diff_limits_users = it limits how many instances refer to one
diff_constraint_depends = a constraint of `{ $owner }` depends on it
diff_type_is_written = files name it in the values of a select
diff_not_interfaced = `{ $schema }` does not interface it
diff_now_exclusive = an instance can no longer be both `{ $one }` and `{ $other }`
diff_must_be_one_of = each instance must now be one of { $names }
diff_combinations_may_be_lost = some combinations may no longer be allowed
diff_no_combination_lost = no combination is lost
diff_old_files_comply = every file that was valid satisfies it
diff_no_value_lost = no value is lost
diff_no_longer_takes = `{ $owner }` no longer takes { $names }
diff_now_takes = it now also takes { $names }
diff_narrowing_changed = changed the rules that narrow `{ $owner }`
diff_changed_indirectly = { $subject } is written as before but means something else
diff_complex_records = a complex instance with `{ $entity }` must be written with other records
diff_not_alone = an instance can no longer be of `{ $entity }` alone
diff_combination_lost = an instance can no longer be just { $names }
diff_too_large = the hierarchy is too deep to show that this is harmless
diff_unresolved = it cannot be shown to be harmless, since `{ $name }` is not found
diff_no_longer_interfaced = `{ $schema }` no longer has { $subject }
diff_now_applies = { $subject } now applies to the files of `{ $schema }`

diff_heading = Changes from { $old } to { $new }
diff_heading_breaking = Breaking changes
diff_heading_other = Other changes
diff_heading_kind =
    { $kind ->
        [added] Added
        [removed] Removed
        [renamed] Renamed
        [moved] Moved
       *[changed] Changed
    }
diff_breaking_explained = A change is breaking if an exchange file that was valid may no longer be.
diff_nothing = No changes.
diff_counts =
    { $total } { $total ->
        [one] change
       *[other] changes
    }, { $breaking } breaking: { $added } added, { $removed } removed, { $renamed } renamed, { $moved } moved, { $changed } changed.
diff_one_standard_input = only one edition or exchange file can come from standard input
diff_nothing_declared = `{ $path }` declares nothing to compare
diff_shared_fault = { $fault }; both editions have it, so that declaration counts as unchanged
diff_missing_schemas = { $names } could not be found, so what depends on that is not judged in full; give the folder with `--library`

diff_mark_breaking = Breaking:
diff_log_abstract = it is abstract
diff_log_supertypes = subtype of { $names }
diff_log_stands_for = it stands for `{ $code }`
diff_log_items = items: { $names }
diff_log_members = members: { $names }
diff_log_rules = rules: { $names }

diff_heading_files = Exchange files
diff_data_verdict =
    `{ $path }` { $errors ->
        [0] gets no new error
        [one] is rejected, with 1 new error
       *[other] is rejected, with { $errors } new errors
    }.{ $old_errors ->
        [0] {""}
       *[other] {" "}It already has { $old_errors } under the old edition.
    }{ $warnings ->
        [0] {""}
       *[other] {" "}New warnings and notes: { $warnings }; `validate` shows them.
    }
diff_data_cause = { $count } through this change: { $change }
diff_data_other_cause = or through this one: { $change }
diff_data_unexplained = { $count } that no listed change explains
diff_data_other_schema = `{ $path }` names the schema { $names }, and is tried with `{ $name }`
diff_data_no_schema = `{ $path }` names the schema { $names }, which `{ $edition }` does not declare, and that edition has no single main schema to try
