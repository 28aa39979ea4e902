" File types for the languages of bf-tools.

" Three languages share the ending .bfm. Each defines macros in its own way.
function! s:DetectBfm() abort
  let l:text = "\n" . join(getline(1, 300), "\n")
  if l:text =~# '\n\s*&\w\+\s*\%(([^)]*)\s*\)\=='
    set filetype=brainfunct
  elseif l:text !~# '\n[^#!\n]*)\_s*{' && l:text =~# '\n\s*\w\+\s*\%(([^)]*)\s*\)\==\|\n[^#\n]*\w(\w\+\s*,\s*\w'
    set filetype=bfmacro
  else
    set filetype=bfm
  endif
endfunction

autocmd BufNewFile,BufRead *.sbf set filetype=sbf
autocmd BufNewFile,BufRead *.bfm call s:DetectBfm()
autocmd BufNewFile,BufRead *.bfs set filetype=bfm
autocmd BufNewFile,BufRead *.bfpp set filetype=bfpp
autocmd BufNewFile,BufRead *.bfcl set filetype=bfcl
