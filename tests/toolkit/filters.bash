# For tests that hold of every filter.

# shellcheck disable=SC2034 # used by the files that load this one
FILTERS="bf-import bf-text bf-uncomment bf-expand bf-lower bf-gen bf-recall bf-strip bf-opt bf-fmt bf-run bf-to-c
	bf-from-bfmacro bf-from-brainfunct bf-from-bfpp bf-from-bfcl"

# sample TOOL: a good source for it, which gives some output.
sample() {
	case $1 in
	bf-text) echo '"hi" +.' ;;
	bf-uncomment | bf-expand) printf 'twice(x){x x}\n  twice(+) .\n' ;;
	bf-import) printf 'u8(import)\n  print(import)\n' ;;
	bf-lower) printf 'u8(n) read_number(n)\n  print(n + 1)\n' ;;
	bf-gen) printf 'n = read_byte\n  print_number n\n' ;;
	bf-recall) printf '! >>+\n  ? . ~\n' ;;
	bf-from-bfmacro) printf 'set(A, 65)\n  output(A)\n' ;;
	bf-from-brainfunct) printf '&up = 65x(+);\n  up .\n' ;;
	bf-from-bfpp) printf 'declare (a, b) at a;\n  to b +65 .\n' ;;
	bf-from-bfcl) printf 'int @ n = ,int;\n  .(n + 1);\n' ;;
	*) printf '++++++++[>++++++++<-]\n  >+.\n' ;;
	esac
}
