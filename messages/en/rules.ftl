# Each rule's summary and explanation, as `explain` shows them.

rule_syntax_error = The text does not follow the grammar.
why_syntax_error = Both editions of ISO 10303-11 are accepted, and the words that only the 2004 edition reserves may be names. A fault is reported once and stays inside its declaration; the other checks skip that declaration until it parses.

rule_nonstandard_syntax = The meaning is plain, but the grammar does not allow this form.
why_nonstandard_syntax = There are three such forms. A unary operator may stand directly before an interval, a QUERY, an aggregate or another unary operator, as in `NOT NOT x`. An index or an attribute may follow brackets, as in `(a + b)[1]`. A call may have empty brackets, as in `now()`. It is only a warning because many tools accept these forms, but others refuse the schema.

rule_undefined_name = A name is declared nowhere in scope.
why_undefined_name = Items that are only implicitly interfaced cannot be named. Nothing is reported for a name that a missing schema or a declaration with a syntax error might supply. Fixes: the nearest spelling, or the missing interface clause.

rule_wrong_kind = A name stands for the wrong kind of thing.
why_wrong_kind = For example a function used as a type, a select as a supertype, an entity as what a type is defined as, or a function in a USE clause.

rule_duplicate_name = One scope has two things of one name.
why_duplicate_name = Letter case does not tell names apart. Applies to declarations, interfaced items, attributes, enumeration items, rule labels, parameters and variables. Two files may each hold a schema of the same name; two in one file are a warning.

rule_ambiguous_name = Two interfaced schemas give one name to different things.
why_ambiguous_name = Reported where the name is used. Interface the wanted item by name, and give the other a new name with AS if it is needed too.

rule_ambiguous_item = An enumeration item needs its type before it.
why_ambiguous_item = Two visible enumerations have this item, so it must be written `type.item`. It is only a warning because the context usually shows which one is meant, and many tools accept it.

rule_unknown_schema = An interface clause names a schema that is not there.
why_unknown_schema = A schema is looked for in the whole workspace and in the libraries. Names that might have come from the missing schema are not reported.

rule_unknown_item = An interface clause names an item that its schema does not offer.
why_unknown_item = A schema offers what it declares and what it USEs. It does not offer what it only REFERENCEs. To USE such an item from it is an error, and to REFERENCE such an item from it is a warning.

rule_uninterfaced_group = A group qualifier names an entity that is not interfaced.
why_uninterfaced_group = The supertypes of an interfaced entity come with it, but their names do not. After a backslash the meaning is plain, and published schemas often do this, but strict tools refuse it. Fix: add the interface clause.

rule_not_a_subtype = A supertype constraint lists an entity that is not a subtype.
why_not_a_subtype = Every entity in SUPERTYPE OF, or in the expression or TOTAL_OVER of a SUBTYPE_CONSTRAINT, must inherit from the constrained entity. Fix: add the missing SUBTYPE OF.

rule_inheritance_cycle = An entity is its own supertype.
why_inheritance_cycle = Each cycle is reported once, at the link that is likeliest to be the mistake.

rule_listed_twice = A list names the same thing twice.
why_listed_twice = Applies to supertypes, the operands of ONEOF, AND and ANDOR, TOTAL_OVER, select members, UNIQUE rules, a global rule's entities, CASE labels, interfaced items, the list after IN, and the names tested against TYPEOF or ROLESOF. Often the second was meant to be something else.

rule_never_instantiable = The supertype constraints leave an entity no instances.
why_never_instantiable = It inherits, at any depth, from entities that a ONEOF keeps apart; or an AND or a TOTAL_OVER wants it combined with entities that a ONEOF forbids. Its subtypes are not reported again.

rule_abstract_without_subtype = An abstract entity has no subtype.
why_abstract_without_subtype = It can have no instances unless another schema adds a subtype. Libraries do this on purpose, so it is a hint; raise the level for a schema that should be complete.

rule_oneof_omits_subtype = A ONEOF lists most subtypes, and leaves out a few.
why_oneof_omits_subtype = A subtype that is left out may be combined with any of the others in a complex instance. That is legal, but often the subtype was added later and the ONEOF was not updated. If several subtypes are left out, they are reported only if the ONEOF lists at least three times as many. Nor are they reported if they seem to be a second way to classify the supertype: one of them has another supertype, or they have attributes and the listed ones have none.

rule_invalid_redeclaration = A redeclaration does not specialize the inherited attribute.
why_invalid_redeclaration = `SELF\entity.attribute` must name a supertype, and may only narrow: a subtype, fewer select members, tighter bounds, mandatory for OPTIONAL, or derived for explicit.

rule_loose_redeclaration = A redeclaration drops the defined type of the inherited attribute.
why_loose_redeclaration = The new type has the same sort of values, but is not defined in terms of the old one, so the old type's meaning and WHERE rules are lost.

rule_attribute_clash = An entity declares a new attribute under an inherited name.
why_attribute_clash = The entity then has two attributes of that name, and an exchange file gives a value for each. Usually a redeclaration was meant.

rule_ambiguous_attribute = A name is inherited from two supertypes and used without saying which.
why_ambiguous_attribute = Inheriting both is legal. Each use needs a group qualifier, or one of them a new name with RENAMED.

rule_undefined_attribute = Nothing that the value can be has this attribute.
why_undefined_attribute = The declared type, its subtypes, the members of a select and its extensions, and the other parts of a complex instance are all considered. Anything is allowed on a GENERIC value.

rule_impossible_attribute = A related entity has this attribute, but this value cannot.
why_impossible_attribute = Either a ONEOF keeps the value's type apart from the attribute's entity, or the attribute follows a group qualifier whose entity does not have it. The result is always indeterminate.

rule_attribute_of_future_member = No member of an extensible select has this attribute yet.
why_attribute_of_future_member = A schema that is not in the workspace may add such a member, so this is not certainly wrong.

rule_impossible_group = No instance can satisfy a group qualifier.
why_impossible_group = Inheritance does not connect the value's type with the entity after `\`, or a ONEOF keeps them apart. The result is always indeterminate. A comparison with it is UNKNOWN, which violates no rule, so the mistake goes unnoticed.

rule_impossible_index = An index is outside the bounds of its aggregate.
why_impossible_index = A list, set or bag counts from 1, and an array from its lower bound. An index outside the bounds gives an indeterminate value. A comparison with that is UNKNOWN, which violates no rule, so the mistake goes unnoticed. Where the index is a loop variable, its first and last values are checked too, unless a condition in the loop tests that variable.

rule_invalid_inverse = The attribute after FOR cannot refer back.
why_invalid_inverse = It must be an explicit attribute whose type can hold the entity that declares the inverse: directly, as a supertype or subtype, in a select or in an aggregate.

rule_invalid_unique = A UNIQUE rule names an attribute of another entity.
why_invalid_unique = In `SELF\entity.attribute`, the entity must be a supertype.

rule_invalid_bounds = Bounds or a width allow no value.
why_invalid_bounds = The lower bound may not be `?`, above the upper bound, or negative except in an ARRAY. An ARRAY needs both bounds, unless it is a parameter or a variable. A width must be positive.

rule_misplaced_type = A generalized type stands where a concrete one is needed.
why_misplaced_type = GENERIC, GENERIC_ENTITY and AGGREGATE are for parameters, results, variables, derived attributes and the attributes of abstract entities.

rule_type_cycle = A type is defined as itself, or based on itself.
why_type_cycle = Following the underlying types, or BASED_ON, never reaches a real type.

rule_recursive_type = A select lists itself, or an aggregate holds nothing but itself.
why_recursive_type = Such a loop adds no values, and stops many tools. Recursion through both a select and an aggregate, as in a tree, is fine.

rule_invalid_extension = BASED_ON extends what cannot be extended so.
why_invalid_extension = The base must be EXTENSIBLE and of the same kind. A GENERIC_ENTITY select, and whatever extends it, takes only entities.

rule_type_mismatch = A value can never have the type that its place needs.
why_type_mismatch = Applies to operands, conditions, indices, assignments, arguments, results and CASE labels. A supertype or a select may stand where one of its subtypes or members is wanted; that is decided at run time and not reported.

rule_doubtful_type = A value is almost surely not of the type that its place needs.
why_doubtful_type = This is reported in three cases. An entity is given for, or compared with, one that is unrelated to it or that a ONEOF keeps apart from it. Some elements between `[` and `]` fit the declared element type, and others do not. A number such as `2.5` stands where an integer is needed.

rule_aggregate_mismatch = An aggregate of one kind is given where another is declared.
why_aggregate_mismatch = A list, an array and a set cannot be assigned to each other. It is only a warning because many tools convert them. A bag may be given for a set, and a set for a bag.

rule_unrelated_enumeration = A value is compared with an item of another enumeration.
why_unrelated_enumeration = Items of the same name in two enumerations are different values, and the two types cannot be compared. It usually comes from copying a rule.

rule_argument_count = A call has too many or too few arguments.
why_argument_count = An entity constructor takes the explicit attributes that the entity itself declares; inherited ones go to the supertypes' constructors, joined with `||`.

rule_non_logical_rule = A WHERE rule does not give a logical value.
why_non_logical_rule = Often the comparison after SIZEOF is missing.

rule_invalid_statement = A statement cannot stand here, or cannot change what it names.
why_invalid_statement = Covers RETURN without a value in a function or with one in a procedure, ESCAPE and SKIP outside a loop, and assigning to a constant or a loop variable.

rule_missing_return = A function has no RETURN.
why_missing_return = Every call of it is then indeterminate. A function that returns on some paths only is not reported, since its conditions may cover every case.

rule_unknown_type_string = A string tested against TYPEOF names no type.
why_unknown_type_string = The test is legal and always fails. Strings are followed through `+`, string constants, set operators and variables that hold a TYPEOF result.

rule_unknown_role_string = A role for USEDIN or ROLESOF names no attribute.
why_unknown_role_string = A role has the form `'SCHEMA.ENTITY.ATTRIBUTE'`. With a wrong one, USEDIN finds nothing.

rule_impossible_role = The role given to USEDIN can never hold the instance.
why_impossible_role = The attribute exists, but its type shares no value with the first argument, so the result is always empty.

rule_wrong_schema_string = A string names a real type under the wrong schema.
why_wrong_schema_string = In express-lsp, TYPEOF and USEDIN know a type under the schema that declares it, and under those that interface it. If the schema that the string names has interface clauses, its long form may hold the type, so the finding is only a hint. For a string in USEDIN or ROLESOF, that applies only if the string names the schema in which it is written.

rule_lower_case_string = A string tested against TYPEOF or ROLESOF is not in upper case.
why_lower_case_string = Both functions give their names in upper case, and strings are compared exactly.

rule_pruned_type_string = A string names a type that was left out of a long form.
why_pruned_type_string = A long form keeps the rules of the schemas that it was cut from, but not every type that they test for. A name counts as pruned, not misspelt, when it is not a likely typing mistake for a declared name, and the file either has over a hundred declarations and no interface clause, or at least five such names.

rule_unused_interface = An interfaced item is never named.
why_unused_interface = USE also lets an entity have instances that nothing refers to, and offers the item to schemas that interface this one. So a USEd item is not reported when another schema interfaces this one, or when the schema USEs more than three items that it never names.

rule_unused_local = A LOCAL variable is never used.
why_unused_local = A REPEAT declares its own loop variable, so a LOCAL of that name is a different, unused variable.

rule_ocr_identifier = A name was misread by OCR.
why_ocr_identifier = Letters were confused, or the name was split, wrapped or lost an underscore. Analysis goes on with the likely reading, and the fix writes it. Inside a string it is a warning.

rule_ocr_keyword = A keyword was misread by OCR.
why_ocr_keyword = The grammar shows which keyword belongs here, and the printed word looks like it.

rule_ocr_punctuation = Punctuation was misread or lost by OCR.
why_ocr_punctuation = Marks were confused with each other or with letters, came out in full-width forms, or are missing.

rule_printed_dialect = A printed standard leaves out what the grammar needs.
why_printed_dialect = Printed tables often have no brackets after SUBTYPE OF, and no `;` after END_ENTITY or the last rule. Word processors put dashes and curly quotes in place of `-` and `'`.

rule_ocr_unreadable = Text inside a scanned declaration has no likely reading.
why_ocr_unreadable = `repair` keeps such text and marks it. Compare it with the page.

rule_reference_departure = A page differs from its reference schema.
why_reference_departure = For example, an attribute was renamed, retyped, added, dropped or made mandatory. If the page prints the difference clearly, the finding is an info, and `repair` keeps what the page says. If the difference looks like a misreading, the finding is a hint. The example departs from a reference in which `width` is OPTIONAL.

rule_missing_reference = An excerpt uses names that it does not declare.
why_missing_reference = That is natural for a page of a standard, so it is said once. Give the full schema with `--reference`, or as `reference` in express.toml, to have those names checked.

rule_invalid_suppression = A suppression remark is not understood.
why_invalid_suppression = The form is `-- express-lsp: ignore RULE, RULE`, with any reason after it.

rule_too_many_supertypes = An entity's multiple inheritance is past the checker's limit.
why_too_many_supertypes = The SUBTYPE OF lists of an entity and its ancestors may together name 1,000 supertypes, not counting the first of each list. So a single line of inheritance can be of any depth. The example stands for a list that long.

rule_too_many_diagnostics = A file has more diagnostics than are shown.
why_too_many_diagnostics = The first 50,000 are reported. Such a file is usually not EXPRESS at all; the example stands for a file that repeats its line that often.

rule_value_does_not_fit = A written value is too long, too short or otherwise outside its declared type.
why_value_does_not_fit = Covers the size of an aggregate initializer, with its repetitions; an element twice in a SET or a UNIQUE list; the length of a string or a binary; and UNKNOWN for a BOOLEAN. A variable may start empty whatever its bounds.

rule_invalid_construction = The parts of a constructed instance make no instance.
why_invalid_construction = A constructor gives only its own entity's attributes. Each supertype that has attributes needs its part, joined with `||`; no part may come twice, and no two may exclude each other.

rule_circular_definition = A constant or a derived attribute needs its own value.
why_circular_definition = Cycles through several constants, or several derived attributes of one entity, count too. Reading the same attribute of another instance is ordinary recursion.

rule_unsettled_generic = Nothing says which type a general type stands for.
why_unsettled_generic = A GENERIC result needs a type label that a parameter declares. An entity that is not abstract must redeclare each general attribute that it inherits.

rule_detached_rule = A domain rule mentions neither SELF nor an attribute.
why_detached_rule = It has the same value for every instance. Usually it is a placeholder, or names a constant where an attribute was meant.

rule_impossible_type_test = TYPEOF is tested for a type that the value cannot have.
why_impossible_type_test = No instance is both: inheritance does not connect the two, a ONEOF keeps them apart, or the value is an aggregate or a simple value. Subtypes, complex instances and every member of a select are allowed for. Often the test is made on an instance that only links to the intended one, such as a relationship.

rule_unlikely_type_test = TYPEOF is tested for a type that only a far-fetched complex instance has.
why_unlikely_type_test = The two entities share no supertype, and no entity inherits from both their hierarchies. Multiple inheritance connects them only by way of a third.

rule_constant_condition = A condition is never true, or never false.
why_constant_condition = Covers operands of an AND that exclude each other, operands of an OR that together cover every case, an empty interval, a size or a length compared with a value outside its range, a rule that demands a number which the rule of its type forbids, and EXISTS of an inverse aggregate, a USEDIN or a QUERY, which are empty rather than absent.

rule_compared_with_indeterminate = A value is compared with `?`.
why_compared_with_indeterminate = The result is UNKNOWN whether or not the value is there, so an IF takes its ELSE and a rule passes. Fix: use EXISTS.

rule_impossible_number = A number cannot be worked out.
why_impossible_number = Covers a literal beyond a double-precision real or a 64-bit integer, a division by a constant zero, and a constant outside the domain of a built-in, as in `SQRT(-1.0)` or `REMOVE(l, 0)`.

rule_unused_iteration_variable = A QUERY or a loop never uses its variable.
why_unused_iteration_variable = The code usually names something else by mistake, such as the variable of an outer loop or an attribute of SELF. A loop is reported only if it seems meant to visit the elements of an aggregate, and yet takes the same element in every turn, as when `REPEAT j` reads `items[i]`. A QUERY whose condition is a constant is not reported.

rule_repeated_rule = Two rules of one declaration are the same.
why_repeated_rule = Layout, letter case, brackets and the names of QUERY variables make no difference. Usually the second was copied and not changed, and what it should check goes unchecked.

rule_repeated_operand = An operand is the same as its neighbour.
why_repeated_operand = Covers the operands of AND, OR and XOR, the sides of a comparison, a difference, a quotient or an assignment, the two branches of an IF, and a condition that comes again after ELSE.

rule_implied_alternative = An alternative of an OR holds only when another one does.
why_implied_alternative = The OR means the same without it, so what it was meant to allow or to demand is not checked. Often a comparison is the wrong way round, or AND was meant.

rule_repeated_argument = A comparing function is given the same value twice.
why_repeated_argument = A function counts as comparing if its result is logical and its first two parameters have one type.

rule_ignored_parameters = A function uses none of its parameters.
why_ignored_parameters = It gives the same result for every call. Usually it is a placeholder that was never filled in.

rule_unset_local = A local variable is read before any path sets it.
why_unset_local = It is indeterminate there, and so is a sum or a union that starts from it. A variable that some path sets is not reported.

rule_local_named_like_index = A local variable is read as if a loop of the same name had set it.
why_local_named_like_index = REPEAT declares a variable of its own, which hides the local and ends with the loop.

rule_loop_never_repeats = A loop cannot step through its values.
why_loop_never_repeats = Every path through its body returns or escapes, so it runs only once. Or its step is zero, so its variable never changes. Or it steps away from its end, so it does not run at all.

rule_incomplete_dispatch = A function tests for every subtype or member but one.
why_incomplete_dispatch = For that one it gives `?` or UNKNOWN, so the rules that call it decide nothing there. Usually the subtype was added later. A function that ends with a real default is not reported.

rule_unguarded_subtype_attribute = An attribute that only some subtypes have is read with no type test.
why_unguarded_subtype_attribute = For the other subtypes the value is indeterminate. That is legal, so a declaration that uses TYPEOF anywhere is not reported. If the value is of a select type, the read is reported only in a derived attribute, because a rule about one member of a select is meant to pass for the others.

rule_unused_parameter = A parameter is never used.
why_unused_parameter = The function may read another name where this one was meant, or its callers pass an argument that has no effect.

rule_iso_name_case = A name is not in the letter case of ISO's house style.
why_iso_name_case = Declarations, attributes and enumeration items must be all in lower case. The exception is an entity of an ARM, which is a schema whose name ends in `_arm`. Its first letter must be a capital, as in `Product_version`.

rule_iso_rule_label = A rule is not labelled in ISO's house style.
why_iso_rule_label = A WHERE rule is labelled `WR` and a number, and a UNIQUE rule `UR` and a number. The text of a standard refers to them so.

rule_reference_case = A name is written in another letter case than its declaration.
why_reference_case = EXPRESS does not tell them apart, but generated code and searches may. Fix: spell it as it is declared.

rule_interfaced_type_string = A string names a type under a schema that only interfaces it.
why_interfaced_type_string = Tools differ in whether TYPEOF holds that name. The name of the declaring schema works in all, and is what ISO's editors ask for.

rule_long_form_clash = Two wholly interfaced schemas declare one name.
why_long_form_clash = That is legal while the name is not used, but a long form has to rename one of the two. It is reported in the schema where they first meet.

rule_non_express_character = A string or a remark has a character outside the EXPRESS character set.
why_non_express_character = The set is printable ASCII, with tabs and line ends. Most tools accept more, and strict ones refuse the file. Each string or remark is reported once. Fix: an encoded string.

rule_unguarded_optional = An OPTIONAL attribute is queried or read through with no test that it exists.
why_unguarded_optional = When it is absent the result is indeterminate, so a rule passes and a derived attribute has no value. That is often meant. EXISTS, NVL or TYPEOF of it anywhere in the declaration counts as a test.

rule_unused_type = Nothing uses a select or an enumeration.
why_unused_type = It may be left from an attribute that was removed. Extensions, extensible types and the types of a schema that another interfaces are not reported.

rule_uneven_inverse = One member of a select lacks the others' inverse attribute, or names it differently.
why_uneven_inverse = A missing inverse is reported if at least two thirds of the members have one for the attribute that holds the select. A different name is reported if it looks like a typing mistake for the name that most members use.

rule_missing_sibling_rule = A subtype lacks a rule that nearly all its siblings have.
why_missing_sibling_rule = Siblings are the subtypes of one entity, and at least three of every four must have the rule. Two rules count as the same if they have the same label and it does not end in a number, or if they differ only in their strings. There is a second case. In IFC, `IfcWall` has a rule that names `IfcWallType`, and `IfcDoor` has one that names `IfcDoorType`. An entity that lacks such a rule is reported if it has a type of the matching name, and shares a supertype with the entities that have the rule.

rule_optional_array_bound = A bound of an ARRAY depends on an OPTIONAL attribute.
why_optional_array_bound = When the attribute is absent the bound is indeterminate, and the array has no size. An OPTIONAL array, or an attribute inside NVL, is not reported.

rule_mixed_select = A select mixes entities with other values.
why_mixed_select = This is legal, but a reference and a value have no common form in many databases and programming languages, so generated code needs a wrapper.

rule_redundant_condition = A condition demands only what is certain anyway.
why_redundant_condition = One example is `SIZEOF(s) >= 0`. Another is a rule that forbids a type which a ONEOF already rules out. Such a condition refuses nothing, and is usually written to inform the reader. This rule reports the harmless cases of `constant-condition` and `impossible-type-test`, so a remark that suppresses either of those suppresses it too.
