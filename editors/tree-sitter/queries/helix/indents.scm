[
  (entity_declaration) (subtype_constraint_declaration) (type_declaration) (constant_block) (interface)
  (function_declaration) (procedure_declaration) (rule_declaration) (local_block)
  (alias_statement) (case_statement) (compound_statement) (if_statement) (repeat_statement)
  (explicit_attribute) (derived_attribute) (inverse_attribute) (domain_rule) (constant) (local_variable)
  (assignment) (case_action) (supertype_group)
  (argument_list) (parenthesized_expression) (aggregate_initializer) (query)
] @indent

[
  "END_ENTITY" "END_SUBTYPE_CONSTRAINT" "END_TYPE" "END_CONSTANT" "END_FUNCTION" "END_PROCEDURE" "END_RULE"
  "END_LOCAL" "END_ALIAS" "END_CASE" "END" "END_IF" "END_REPEAT"
  "DERIVE" "INVERSE" "WHERE" "ELSE" ")" "]"
] @outdent
(unique_clause "UNIQUE" @outdent)
(if_statement "THEN" @outdent)
; Only WHERE or END_TYPE can follow the head of a type.
(type_declaration ";" @outdent @extend . ["END_TYPE" (where_clause)])

; The names of a list stand under its first.
((item_list . (_) @anchor) @align (#set! "scope" "tail"))
((type_list . (_) @anchor) @align (#set! "scope" "tail"))
((interface_list . (_) @anchor) @align (#set! "scope" "tail"))
(ERROR "(" . [(identifier) (enumeration_item) (type_name) (interface_item)] @anchor . "," @align @extend
  (#set! "scope" "tail"))

; A block that is being typed has no end yet, so its words lie loose in an error. Helix starts from the line
; above, and these add a level after a line that opens a block or leaves a clause unfinished.
(ERROR
  ["ENTITY" "SUBTYPE_CONSTRAINT" "FUNCTION" "PROCEDURE" "RULE" "ALIAS" "CASE" "IF" "REPEAT" "FROM"] @opener
  [_ (ERROR)] @indent @extend
  (#same-line? @opener @indent))
(ERROR
  ["CONSTANT" "LOCAL" "BEGIN" "DERIVE" "INVERSE" "UNIQUE" "WHERE" "THEN" "ELSE" "OF" "SELECT" ":" ":=" "|" "("] @indent @extend)
(ERROR [(enumeration_type) (select_type)] @indent)
