# The rules that `validate` reports.
rule_data_syntax = An exchange file breaks the syntax of ISO 10303-21.
why_data_syntax = Reading goes on at the next instance. The damaged one is not checked, and rules that read it are not judged.

rule_data_header = The header of an exchange file is incomplete, or a value in it has the wrong type.
why_data_header = A header starts with FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA. None of their values may be `$` or an empty list.

rule_data_encoding = An exchange file has a byte-order mark, strings with raw text outside ASCII, or exponents in lower case.
why_data_encoding = Such a file is read, and this is said once. Programs that follow the first two editions of ISO 10303-21 need escapes such as `\X2\5EFA\X0\`.

rule_data_skipped = Something in an exchange file was not judged.
why_data_skipped = References to other files are never followed, and user-defined entities have no schema. A rule that reads either is neither passed nor violated. The same holds for a rule that reads a missing instance, or a value that cannot be read as its declared type.

rule_data_entity = An instance is of an entity that the schema lacks, or of entities that it does not allow.
why_data_entity = An abstract entity has no instances of its own. A complex instance must obey the supertype constraints, and have one record for each of its entities, in the order of their names.

rule_data_parameter_count = An instance has more or fewer parameters than its entity has explicit attributes.
why_data_parameter_count = The file was often written for another edition of the schema. Nothing else about the instance is checked.

rule_data_missing_value = `$` stands where a value is required.
why_data_missing_value = Only an OPTIONAL attribute, or an element of an ARRAY OF OPTIONAL, may be left out.

rule_data_type = A parameter is not a value of its attribute's type.
why_data_type = A real needs a full stop. A value carries the name of its type in a select, and nowhere else. `*` stands for an attribute that a subtype redeclares as derived, and for no other.

rule_data_special_type = A value in a select names a special case of a type that the select lists.
why_data_special_type = A special case is a type that is defined as the listed type, directly or through others. Programs disagree on whether a value may name it. Every program accepts the name of the listed type.

rule_data_reference = A parameter names an instance that is not in the file.
why_data_reference = Rules that follow the reference are not judged.

rule_data_bounds = An aggregate, a string or a binary is longer or shorter than its type allows.
why_data_bounds = The width of a string counts characters, after its escapes are decoded.

rule_data_duplicate = A SET, or an aggregate of UNIQUE elements, holds one element twice.
why_data_duplicate = Two instances with equal attributes are still two elements.

rule_data_inverse = An instance is named by more or fewer instances than an INVERSE attribute allows.
why_data_inverse = An inverse attribute that is no aggregate needs exactly one.

rule_where_rule = A WHERE rule of an entity or a type is FALSE.
why_where_rule = A rule that gives UNKNOWN or `?` is not violated. A violation is normally an error. It is only a warning if the rule has a mistake that `check` finds and that can make it FALSE, and the message then shows that mistake.

rule_unique_rule = Two instances have the same values for the attributes of a UNIQUE rule.
why_unique_rule = The later instance is reported. An instance that has no value for one of those attributes never counts as a duplicate.

rule_global_rule = A WHERE rule of a global RULE is FALSE.
why_global_rule = If the rule demands that a QUERY selects no instance, or that it selects all of them, each instance that breaks this is reported.

rule_not_evaluated = A rule, an attribute or an entity could not be judged.
why_not_evaluated = The schema has an error there, or the evaluation met its limit of steps, depth or memory. Each such rule, attribute or entity is reported once, and the finding means neither a pass nor a violation.

rule_unmet_expectation = An `expect:` comment names a violation that is not there.
why_unmet_expectation = The comment follows the instance that must violate the rule. For a global rule it may stand in the header.
