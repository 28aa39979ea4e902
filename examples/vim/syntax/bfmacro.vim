" bfmacro: bf-bfmacro(5).
if exists('b:current_syntax')
  finish
endif

syntax match bfmacroCode /[][+<>.-]/
syntax match bfmacroCall /\h\w*\ze\s*(/
syntax match bfmacroDefinition /\h\w*\ze\s*\%(([^()]*)\s*\)\==/
syntax keyword bfmacroKeyword to at while wend for next if endif ifelse else endifelse
syntax match bfmacroNumber /\<\%(0x\x\+\|\d\+\)\>\|'.'/
syntax match bfmacroComment /[!#].*/ contains=@Spell

highlight default link bfmacroCode Operator
highlight default link bfmacroCall Function
highlight default link bfmacroDefinition Macro
highlight default link bfmacroKeyword Statement
highlight default link bfmacroNumber Number
highlight default link bfmacroComment Comment

let b:current_syntax = 'bfmacro'
