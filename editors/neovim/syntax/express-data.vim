" Exchange files (ISO 10303-21).
if exists("b:current_syntax")
  finish
endif

syntax case match
syntax match expressDataEntity "!\=\<\h\w*"
syntax match expressDataNumber "[+-]\=\<\d\+\%(\.\d*\%([Ee][+-]\=\d\+\)\=\)\=\|\"\x*\""
syntax match expressDataSection "\<\%(\%(END-\)\=ISO-10303-21\|HEADER\|ANCHOR\|REFERENCE\|DATA\|SIGNATURE\|ENDSEC\)\ze\s*;"
syntax match expressDataInstance "#\d\+"
syntax match expressDataItem "\.\h\w*\."
syntax match expressDataUnset "[$*]"
" A string that is not closed ends where the next instance starts.
syntax region expressDataString start="'" skip="''" end="'" end="^\ze#\d\+\s*="
syntax region expressDataComment start="/\*" end="\*/"
syntax sync minlines=50

highlight default link expressDataEntity Type
highlight default link expressDataNumber Number
highlight default link expressDataSection Keyword
highlight default link expressDataInstance Identifier
highlight default link expressDataItem Constant
highlight default link expressDataUnset Special
highlight default link expressDataString String
highlight default link expressDataComment Comment

let b:current_syntax = "express-data"
