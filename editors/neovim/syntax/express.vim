if exists('b:current_syntax')
  finish
endif

syntax case ignore

syntax keyword expressStructure SCHEMA ENTITY TYPE SUBTYPE_CONSTRAINT nextgroup=expressTypeName skipwhite
syntax keyword expressStructure FUNCTION PROCEDURE RULE nextgroup=expressFunctionName skipwhite
syntax keyword expressStructure END_SCHEMA END_ENTITY END_TYPE END_SUBTYPE_CONSTRAINT END_FUNCTION END_PROCEDURE
syntax keyword expressStructure END_RULE CONSTANT END_CONSTANT LOCAL END_LOCAL
syntax keyword expressInclude USE REFERENCE FROM AS
syntax keyword expressKeyword ABSTRACT SUPERTYPE SUBTYPE OPTIONAL EXTENSIBLE BASED_ON WITH FIXED RENAMED VAR
syntax keyword expressKeyword DERIVE INVERSE UNIQUE WHERE OF FOR ONEOF TOTAL_OVER SELF QUERY
syntax keyword expressKeyword ALIAS END_ALIAS BEGIN END ESCAPE SKIP RETURN
syntax keyword expressConditional IF THEN ELSE END_IF CASE OTHERWISE END_CASE
syntax keyword expressRepeat REPEAT TO BY WHILE UNTIL END_REPEAT
syntax keyword expressOperator AND ANDOR OR XOR NOT DIV MOD IN LIKE
syntax keyword expressType BINARY BOOLEAN INTEGER LOGICAL NUMBER REAL STRING GENERIC GENERIC_ENTITY
syntax keyword expressType AGGREGATE ARRAY BAG LIST SET ENUMERATION SELECT
syntax keyword expressBuiltIn ABS ACOS ASIN ATAN BLENGTH COS EXISTS EXP FORMAT HIBOUND HIINDEX INSERT LENGTH LOBOUND
syntax keyword expressBuiltIn LOG LOG2 LOG10 LOINDEX NVL ODD REMOVE ROLESOF SIN SIZEOF SQRT TAN TYPEOF USEDIN
syntax keyword expressBuiltIn VALUE VALUE_IN VALUE_UNIQUE
syntax keyword expressConstant TRUE FALSE UNKNOWN PI CONST_E

syntax match expressConstant /?/
syntax match expressTypeName /\a\w*/ contained
syntax match expressFunctionName /\a\w*/ contained
syntax match expressNumber /\<\d\+\%(\.\d*\%(e[+-]\=\d\+\)\=\)\=\|%[01]\+/
syntax match expressString /'[^']*'\|"\x*"/
syntax match expressTailRemark /--.*/ contains=@Spell
syntax region expressRemark start=/(\*/ end=/\*)/ contains=expressRemark,@Spell

" Remarks nest, and in published schemas run to hundreds of lines.
syntax sync minlines=1000

highlight default link expressStructure Keyword
highlight default link expressInclude Include
highlight default link expressKeyword Keyword
highlight default link expressConditional Conditional
highlight default link expressRepeat Repeat
highlight default link expressOperator Keyword
highlight default link expressType Type
highlight default link expressTypeName Type
highlight default link expressBuiltIn Function
highlight default link expressFunctionName Function
highlight default link expressConstant Constant
highlight default link expressNumber Number
highlight default link expressString String
highlight default link expressTailRemark Comment
highlight default link expressRemark Comment

let b:current_syntax = 'express'
