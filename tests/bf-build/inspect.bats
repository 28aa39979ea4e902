# -c and -N, which ask about a program and build nothing.
load ../support/helpers

@test "-c passes every example in silence, without the generator" {
	for example in structured/collatz.sbf bfcl/primes.bfcl bfpp/factorials.bfpp; do
		feed '' "bf-build -c '$ROOT/examples/$example'"
		prints ''
		[[ $(bf-build -n -c "$ROOT/examples/$example") != *bf-gen* ]]
	done
}

@test "-c fails as a build does" {
	feed 'print(x)' 'bf-build -c -x structured'
	exits 1
	says ":1:7: error: 'x' is not declared"
	feed '"a" +]' 'bf-build -c'
	exits 1
	says ":1:6: error: this ']'"
}

@test "-N lists each definition and use once, in spite of mistakes" {
	feed 'bump(v) { u8(t = 1) v += t }\nu16(n) nope\nbump(n) bump(n)' 'bf-build -N -x structured | grep -v built-in | tr "\t" "|"'
	prints '<stdin>:1:1:|macro|bump|bump(v)|everywhere
<stdin>:1:6:|parameter|v|v # a parameter of bump|lines 1-1
<stdin>:1:21:|use|v|<stdin>:1:6
<stdin>:3:1:|use|bump|<stdin>:1:1
<stdin>:3:9:|use|bump|<stdin>:1:1
<stdin>:3:6:|use|n|<stdin>:2:5
<stdin>:1:26:|use|t|<stdin>:1:14
<stdin>:3:14:|use|n|<stdin>:2:5
<stdin>:2:5:|variable|n|u16(n) # 2 bytes, from 0 to 65535|everywhere
<stdin>:1:14:|variable|t|u8(t) # 1 byte, from 0 to 255|lines 1-1'
}

@test "-N has a line of help for every built-in" {
	bf-build -N -x structured </dev/null >listed
	[ "$(wc -l <listed)" -gt 30 ]
	same "$(grep -v ' # [A-Z]' listed)" ''
}

@test "neither goes with an option that builds, and -N not with every language" {
	for options in '-c -r' '-N -o out' '-c -N' '-c -s expand' '-N -x bfpp'; do
		feed '' "bf-build $options"
		exits 2
	done
}
