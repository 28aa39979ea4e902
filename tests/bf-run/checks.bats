# The classic tape and checked builds run on the fast engine, and must end as on the exact one.
# shellcheck disable=SC2154 # Bats's run sets stderr
load ../support/helpers

# ends_alike INPUT OPTIONS: bf-run gives status 3, and the same text as under -x interp.
ends_alike() {
	feed "$1" "bf-run -x interp $2"
	local exact_output=$output exact_stderr=$stderr
	feed "$1" "bf-run $2"
	exits 3
	same "$output" "$exact_output"
	same "$stderr" "$exact_stderr"
}

@test "the fast engine sees every random program that is one cell off its tape" {
	local count=300
	if [ -n "${EMULATED-}" ]; then count=20; fi
	run sh -c "classic-property 1 $count >/dev/null"
	if [ "$status" = 77 ]; then skip 'there is no fast engine here'; fi
	exits 0
}

@test "-z sees uses of cells that the optimizer drops" {
	for code in '<>' '<+->' '+[-<+>]' '>+[<<+[-]>>-]' '+[<]' '+[[>]+]' '+[<+[]]' '+>+>+[-<]>' \
		"$(repeat 30000 '>')<"; do
		echo "$code" >p
		ends_alike '' '-z p'
		says 'left the classic tape'
	done
}

@test "-z lets a program through whose loops would leave the tape, but do not run" {
	echo ',[-<<+>>]>,[<<<+>>>[-]]>,[.,]' >p
	feed '\0\0fine' 'bf-run -z -e 0 p'
	prints fine
}

@test "-z reads and writes each byte once, however late the fault" {
	echo ',[.,]<' >p
	seq 30000 >in
	run sh -c 'cat in | bf-run -z -e 0 p >out'
	exits 3
	cmp in out
	echo ',.,.<!abc' >p
	ends_alike '' '-zb p'
	same "$output" ab
	echo ',.,.<' >p
	feed '' '{ bf-run -z p; cat; } <in'
	same "$output" "$(cat in)"
}

@test "a failed check names the calls that led to it" {
	cat >a.sbf <<-'EOF'
		u8(seen(5))
		function(u8(down); u8(n); seen(n) = 1  if(n == 0; return(0)) put(48 + n) down(n + 1) + 1)
		u8(n) read_number(n) print(down(n))
	EOF
	bf-build -C a.sbf >code
	for options in '' -z '-m 5000'; do
		ends_alike 2 "$options code"
		same "$output" 234
		says 'a.sbf:2:' 'out of range' "a.sbf:3:28: note: in 'down'"
	done
}

@test "the calls of a deep recursion are counted, on the way down and on the way back" {
	cat >a.sbf <<-'EOF'
		u16(deepest; bad) read_number(deepest) read_number(bad)
		function(odd; u16(n); even(n + 1) assert(n != bad))
		function(even; u16(n); if(n < deepest; odd(n + 1)) assert(n != bad))
		even(0)
	EOF
	bf-build -C a.sbf >code
	for depth in 1500 1001 40; do
		ends_alike "1500 $depth" code
		says "$((depth + 1 - 10)) more calls" "a.sbf:4:1: note: in 'even'"
		same "$(grep -c "in 'odd'" <<<"$stderr")" $((4 + depth % 2))
	done
}

@test "a checked program that leaves the tape is reported with its calls" {
	printf '%s\n' '#@ line 1 7 a%2Esbf   far()' '#@ call 1 0 0 0 call:0:1:2:0:far' \
		'#@ call 1 0 0 0 failure:1:1:2:0:never' "[]+[$(repeat 50000 '>')+]" >code
	feed '' 'bf-run code'
	exits 3
	says 'left the tape' "a.sbf:7:3: note: in 'far'" '-m sets'
}
