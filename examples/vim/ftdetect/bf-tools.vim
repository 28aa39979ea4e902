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

" As for bf-build, an ending may be in any letter case.
autocmd BufNewFile,BufRead *.sbf\c set filetype=sbf
autocmd BufNewFile,BufRead *.bfm\c call s:DetectBfm()
autocmd BufNewFile,BufRead *.bfs\c set filetype=bfm
autocmd BufNewFile,BufRead *.bfpp\c set filetype=bfpp
autocmd BufNewFile,BufRead *.bfcl\c set filetype=bfcl
