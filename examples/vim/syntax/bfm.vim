" The macro language: bf-macro(5). Commands are code only in a word that holds nothing else.
if exists('b:current_syntax')
  finish
endif

syntax match bfmCode /[^ \t(){};]\@1<![][+<>.,!?~-]\+\ze\%([ \t(){};#]\|$\)/ contains=bfmRecall,bfmLoop
syntax match bfmRecall /[!?~]/ contained
syntax match bfmLoop /[][]/ contained
syntax match bfmCall /[^ \t(){};#"']\+\ze(/
syntax match bfmNumber /\<\d\+\ze(/
syntax match bfmDefinition /[^ \t(){};#"']\+\ze([^(){}]*)\s*{/
syntax match bfmDirective /@\l\+/
syntax match bfmEscape /\\./ contained
syntax region bfmString start=/[^ \t(){};]\@1<!"/ skip=/\\./ end=/"/ oneline contains=bfmEscape
syntax region bfmCharacter start=/[^ \t(){};]\@1<!'/ skip=/\\./ end=/'/ oneline contains=bfmEscape
syntax match bfmComment /#.*/ contains=@Spell

highlight default link bfmCode Operator
highlight default link bfmRecall Special
highlight default link bfmLoop Repeat
highlight default link bfmCall Function
highlight default link bfmNumber Number
highlight default link bfmDefinition Macro
highlight default link bfmDirective PreProc
highlight default link bfmEscape SpecialChar
highlight default link bfmString String
highlight default link bfmCharacter Character
highlight default link bfmComment Comment

let b:current_syntax = 'bfm'
