" :make for every language of bf-build. Brief messages count columns in bytes, as Vim does.
let current_compiler = 'bf-build'

CompilerSet makeprg=env\ BF_BRIEF=1\ bf-build\ -o\ %:r:S.b\ %:S
CompilerSet errorformat=%-G%.%#:\ mend:\ %.%#,%f:%l:%c-%*\\d:\ %t%*[a-z]:\ %m,%-G#@\ failed
