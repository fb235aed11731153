# What things are called inside other messages.
kind_entity = an entity
kind_defined_type = a defined type
kind_enumeration = an enumeration
kind_select = a select
kind_function = a function
kind_procedure = a procedure
kind_constant = a constant
kind_rule = a rule
kind_subtype_constraint = a subtype constraint
kind_unreadable = unreadable
kind_loop_variable = a loop variable
kind_expression = an expression
kind_explicit = explicit
kind_derived = derived
kind_inverse = inverse

class_number = a number
class_logical = a logical value
class_string = a string
class_binary = a binary
class_enumeration = an enumeration item
class_entity = an entity instance
class_aggregate = an aggregate
