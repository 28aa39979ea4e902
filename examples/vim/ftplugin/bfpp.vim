" BFPP: comments, and :make through bf-build.
if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal commentstring=//\ %s comments=s1:/*,mb:*,ex:*/,://
compiler bf-build
let b:undo_ftplugin = 'setlocal commentstring< comments< makeprg< errorformat<'
