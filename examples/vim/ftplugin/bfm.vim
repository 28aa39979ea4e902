" The macro language: comments, and :make through bf-build.
if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal commentstring=#\ %s comments=:#
compiler bf-build
let &l:makeprg .= ' -l std'
let b:undo_ftplugin = 'setlocal commentstring< comments< makeprg< errorformat<'
