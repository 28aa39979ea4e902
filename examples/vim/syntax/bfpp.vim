" BFPP: bf-bfpp(5).
if exists('b:current_syntax')
  finish
endif

syntax keyword bfppKeyword declare undeclare with at to run def struct unstable assume stable debug
syntax keyword bfppType cell Byte Empty
syntax match bfppCode /[][+<>-]\|\.\w\@!/
syntax match bfppNumber /\<\d\+\>/
syntax match bfppFunction /\w\+\ze(/
syntax match bfppInclude /#include\s*\%("[^"]*"\|\S*\)/
syntax match bfppComment +//.*+ contains=@Spell
syntax region bfppComment start=+/\*+ end=+\*/+ contains=@Spell

highlight default link bfppKeyword Statement
highlight default link bfppType Type
highlight default link bfppCode Operator
highlight default link bfppNumber Number
highlight default link bfppFunction Function
highlight default link bfppInclude Include
highlight default link bfppComment Comment

let b:current_syntax = 'bfpp'
