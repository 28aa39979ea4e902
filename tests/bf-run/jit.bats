# The edges of instruction encoding, which small random programs do not reach.
load ../support/helpers

# agrees INPUT [OPTION...]: machine code prints what the plain interpreter does for program.b.
agrees() {
	printf %b "$1" >input
	plain-run "${@:2}" program.b <input >wanted
	[ -s wanted ]
	bf-run -x jit "${@:2}" program.b <input | cmp - wanted
}

@test "branches span megabytes of code, forwards and backwards" {
	echo ",[>,>+<$(repeat 100000 '+.>.<')<-]>>>,[$(repeat 150000 '.+')[-]]+." >program.b
	for bits in 8 32; do
		agrees '\002ab\000' -c "$bits" -e 0
		agrees '\000a' -c "$bits" -e 0
	done
}

@test "cells are reached at every size of offset" {
	for distance in 31 32 64 65 128 129 256 257 1023 1024 4095 4096 4097 16385 30000; do
		right=$(repeat "$distance" '>') left=$(repeat "$distance" '<')
		echo ",[-$right+$left$left++$right]$right.$left$left.$right"
	done >program.b
	for bits in 8 16 32; do
		agrees abcdefghijklmnop -c "$bits"
	done
}

@test "a move of more than 16 MiB lands on its cell" {
	echo ",$(repeat 5000 "$(repeat 1000 '>')"),.$(repeat 5000 "$(repeat 1000 '<')")." >program.b
	same "$(printf ab | bf-run -c 32 program.b)" ba
}

@test "constants and factors of every size keep their high bits" {
	for size in 127 128 255 4095 4096 4097 65535 65536 70000; do
		for way in '+-' '-+'; do
			up=$(repeat "$size" "${way:0:1}") down=$(repeat "$size" "${way:1}")
			# The read between the two steps keeps them from cancelling. Only a wrong sum prints twice.
			echo ",[->$up<]>$up<,[->$down<]>$down.[.[-]]<"
		done
	done >program.b
	for bits in 8 16 32; do
		agrees "$(repeat 36 '\003')" -c "$bits"
	done
}

@test "a scan stops at the first zero, for every length, stride and width" {
	for stride in 1 2 3 4 5 7 8 9 16 21 63 64; do
		for way in '><' '<>'; do
			out=$(repeat "$stride" "${way:0:1}") back=$(repeat "$stride" "${way:1}")
			# Each iteration scans to the end of a row, adds an input byte there, and scans back.
			echo ",[[-]${out}[$out],[$back]$out.$back,]${out}[.$out]${back}[[-]$back]"
		done
	done >program.b
	row=$(for byte in {1..150}; do printf 'x\\0%o' "$byte"; done)
	for bits in 8 16 32; do
		agrees "$(repeat 24 "$row\\0000")" -c "$bits"
	done
}

@test "a long scan that leaves the tape is blamed on its own line" {
	for bits in 8 16 32; do
		for way in '>:right' '<:left'; do
			feed "+[\n[${way%:*}]\n+$(tr '<>' '><' <<<"[${way%:*}]")${way%:*}]" "bf-run -c $bits -m 3000"
			exits 3
			says '<stdin>:2:' "cells ${way#*:}"
		done
	done
}

@test "no memory is writable and executable while a program runs" {
	[ -r /proc/self/maps ] || skip "no /proc"
	[ -z "${EMULATED-}" ] || skip "an emulator has such memory itself"
	mkfifo question answer
	echo "$(repeat 10 +).," >program.b
	bf-run -x jit program.b <answer >question 3>&- &
	{
		read -r
		cp "/proc/$!/maps" maps
	} 5>answer <question
	grep -q ' r-xp ' maps
	run ! grep ' rwx' maps
}

@test "a walk that keeps its count in a register leaves it on the tape" {
	echo ",>,<[->[->>+<<]<[->>+<<]+>>]>$(repeat 12 '.<')" >program.b
	for bits in 8 16 32; do
		agrees '\001a' -c "$bits"
		agrees '\004b' -c "$bits"
	done
}

@test "a ladder sends every value to its case, with a jump table or without" {
	for steps in "$(repeat 6 '- ')" "$(repeat 12 '+ + --- - -- + - -- ---- + ')" "$(repeat 300 '+ ')" \
		"$(repeat 100 '- ')$(repeat 250 -) $(repeat 100 '- ')"; do
		down='' up='' more=++ count=0
		for step in $steps; do
			# Unequal additions keep the optimizer from folding the rungs into one.
			down+="[$step>>${more:0:count++ % 3}<<"
			up+=']>[[-]>.+<]<'
		done
		# Each input byte follows a 1, and is lowered by 8 so as to reach negative values too.
		echo ",[,-------->+<${down}[-]>-<$up>[-]>.<<,]"
	done >program.b
	row=$(for byte in {0..255}; do printf 'x\\0%o' "$byte"; done)
	agrees "$(repeat 4 "$row\\0000")"
	bf-run -x interp -c 32 program.b <input >wanted
	bf-run -x jit -c 32 program.b <input | cmp - wanted
}
