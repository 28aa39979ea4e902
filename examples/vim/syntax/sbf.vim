" Structured macro programs: bf-structured(5).
if exists('b:current_syntax')
  finish
endif

" Only white space and (){}; end a word, so "if-done", "my.text" and "a'" are plain names.
syntax iskeyword @,33,36-39,42-58,60-122,124,126,161-255

syntax keyword sbfImport import
syntax keyword sbfType u8 u16 u32 u64 i8 i16 i32 i64 text record enum ref auto
syntax keyword sbfKeyword function return if switch while for repeat break continue exit raw
syntax keyword sbfBuiltin print put read_byte read_number read_line read_raw length items list assert debug
syntax keyword sbfOperator and or not
syntax match sbfNumber /\<-\=\%(0[xX]\x\+\|0[bB][01]\+\|\d\+\)\>/
syntax match sbfDefinition /\<\k\+\ze([^(){}]*)\s*{/
syntax match sbfEscape /\\./ contained
syntax region sbfString start=/"/ skip=/\\./ end=/"/ oneline contains=sbfEscape
syntax region sbfCharacter start=/\<'/ skip=/\\./ end=/'/ oneline contains=sbfEscape
syntax match sbfComment /#.*/ contains=@Spell

highlight default link sbfImport Include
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
