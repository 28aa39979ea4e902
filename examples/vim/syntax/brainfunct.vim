" Brainfunct: bf-brainfunct(5).
if exists('b:current_syntax')
  finish
endif

syntax match brainfunctCode /[][+<>.,-]/
syntax match brainfunctDefinition /&\w\+/
syntax match brainfunctNumber /\<\d\+x\>/
syntax match brainfunctComment /#.*/ contains=@Spell

highlight default link brainfunctCode Operator
highlight default link brainfunctDefinition Macro
highlight default link brainfunctNumber Number
highlight default link brainfunctComment Comment

let b:current_syntax = 'brainfunct'
