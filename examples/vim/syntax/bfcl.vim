" bfcolang: bf-bfcl(5).
if exists('b:current_syntax')
  finish
endif

syntax keyword bfclType int char str arr func
syntax match bfclOperator /@[=>]\=\|[.,^]/
syntax match bfclFlow /?\*\|!?\|\[\*\|\*!\|!\*\|->\|[?:]/
syntax match bfclNumber /\<\d\+\>/
syntax match bfclParameter /\~\d\+/
syntax region bfclArray start=/\$/ end=/\$/
syntax match bfclEscape /\\./ contained
syntax region bfclString start=/"/ skip=/\\./ end=/"/ contains=bfclEscape
syntax region bfclCharacter start=/'/ skip=/\\./ end=/'/ oneline contains=bfclEscape
syntax region bfclComment start=/#/ end=/#/ contains=@Spell
" One character both opens and closes a comment, so only the start of the file tells which it is.
syntax sync fromstart

highlight default link bfclType Type
highlight default link bfclOperator Operator
highlight default link bfclFlow Statement
highlight default link bfclNumber Number
highlight default link bfclParameter Identifier
highlight default link bfclArray Constant
highlight default link bfclEscape SpecialChar
highlight default link bfclString String
highlight default link bfclCharacter Character
highlight default link bfclComment Comment

let b:current_syntax = 'bfcl'
