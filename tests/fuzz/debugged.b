#@ line 1 1 f declare
#@ line 2 2 f down(n)
#@ line 3 3 f check(n)
#@ line 4 4 f show()
#@ call 1 2 0 0 down
#@ call 2 3 0 1 check
#@ call 1 0 0 0 variable:1:0:0:x:unsigned:0:0:0:0:0
#@ call 1 0 0 0 variable:2:0:1:n:signed:0:0:0:0:0:1
#@ call 1 0 0 0 variable:3:2:2:grid:unsigned:2:2:2:_1:1
#@ call 1 0 0 0 variable:4:3:3:word:text:0:3:1:0:0:1
#@ call 1 0 0 0 variable:5:4:4:box:struct:1:0:0:0:0:2
#@ call 1 0 0 0 variable:6:5:5:gone:char:0:0:0:0
#@ call 1 0 0 0 variable:7:6:6:seen(2);word{2}:unsigned:4:1:0:0:0
#@ call 1 0 0 0 variable:8:7:6:(2);word{}:unsigned:2:1:0:0:1
#@ from 0 1 0 0
#@ call 1 0 0 0 statement:0:1:0:0:2:0
+++[
#@ call 1 0 0 0 call:0:4:0:0:down
#@ from 0 2 0 1
#@ call 1 0 0 0 entry:0:2:0:1:8:0
>,+.<
#@ from 0 3 0 2
#@ call 1 0 0 0 statement:0:3:0:2:8:0
>>++<< #
#@ from 0 4 0 0
#@ call 1 0 0 0 return:0:4:0:0:5:0
#@ call 1 0 0 0 failure:5:4:0:0:bad
->>>[[-]]<<<]
#@ call 1 0 0 0 end:0:4:0:0:8:0
