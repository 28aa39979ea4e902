" Structured macro programs: one step in after a line that leaves a bracket open.
if exists('b:did_indent')
  finish
endif
let b:did_indent = 1

setlocal indentexpr=SbfIndent(v:lnum) indentkeys=0),0},!^F,o,O
let b:undo_indent = 'setlocal indentexpr< indentkeys<'

" The brackets of a line, without those in literals and comments. A quote inside a word starts nothing.
function! s:Brackets(number) abort
  let l:literal = '[^ \t(){};]\@1<!\(["'']\)\%(\\.\|[^\\]\)\{-}\1'
  return substitute(getline(a:number), l:literal . '\|#.*\|[^(){}]', '', 'g')
endfunction

" Walks back to the line where the statement above began, or to a bracket that is still open.
function! SbfIndent(number) abort
  let l:closed = getline(a:number) =~# '^\s*[)}]'
  let l:above = prevnonblank(a:number - 1)
  while l:above > 0
    for l:bracket in reverse(split(s:Brackets(l:above), '\zs'))
      let l:closed += l:bracket =~# '[)}]' ? 1 : -1
      if l:closed < 0
        return indent(l:above) + shiftwidth()
      endif
    endfor
    if l:closed == 0
      return indent(l:above)
    endif
    let l:above = prevnonblank(l:above - 1)
  endwhile
  return 0
endfunction
