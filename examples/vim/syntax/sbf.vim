" Structured macro programs: bf-structured(5).
if exists('b:current_syntax')
  finish
endif

syntax keyword sbfType u8 u16 u32 i8 i16 i32 text
syntax keyword sbfKeyword function return if while for repeat break raw
syntax keyword sbfBuiltin print put read_byte read_number read_line length list assert debug
syntax keyword sbfOperator and or not
syntax match sbfNumber /\<\%(0x\x\+\|\d\+\)\>/
syntax match sbfDefinition /[^ \t(){};#"']\+\ze([^(){}]*)\s*{/
syntax match sbfEscape /\\./ contained
syntax region sbfString start=/"/ skip=/\\./ end=/"/ oneline contains=sbfEscape
syntax region sbfCharacter start=/'/ skip=/\\./ end=/'/ oneline contains=sbfEscape
syntax match sbfComment /#.*/ contains=@Spell

highlight default link sbfType Type
highlight default link sbfKeyword Statement
highlight default link sbfBuiltin Function
highlight default link sbfOperator Operator
highlight default link sbfNumber Number
highlight default link sbfDefinition Macro
highlight default link sbfEscape SpecialChar
highlight default link sbfString String
highlight default link sbfCharacter Character
highlight default link sbfComment Comment

let b:current_syntax = 'sbf'
