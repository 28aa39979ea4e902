#include "cmd/bf-gen/ir/opcode.h"

#include <stdlib.h>

#include "common/base/complain.h"

#define ALWAYS STAGE_BUILT, STAGE_LINKED
#define FROM(stage) STAGE_##stage, STAGE_LINKED
#define UNTIL(stage) STAGE_BUILT, STAGE_##stage

enum {
	RING = TRAIT_ARITHMETIC | TRAIT_MODULAR,
	LOGIC = RING | TRAIT_BITWISE | TRAIT_COMMUTATIVE,
};

const OpcodeInfo opcode_table[OPCODE_COUNT] = {
    [OP_NOTHING] = {"---", 0, ALWAYS, "nothing"},
    [OP_COPY] = {"vn-", RING, ALWAYS, "D = A"},
    [OP_ADD] = {"vnn", RING | TRAIT_SUM | TRAIT_COMMUTATIVE, ALWAYS, "D = A + B"},
    [OP_SUBTRACT] = {"vnn", RING | TRAIT_SUM, ALWAYS, "D = A - B"},
    [OP_MULTIPLY] = {"vnn", RING | TRAIT_COMMUTATIVE, ALWAYS, "D = A * B"},
    [OP_DIVIDE] = {"vnn", TRAIT_ARITHMETIC | TRAIT_DIVISION, ALWAYS, "D = A / B"},
    [OP_REMAINDER] = {"vnn", TRAIT_ARITHMETIC | TRAIT_DIVISION, ALWAYS, "D = A % B"},
    [OP_AND] = {"vnn", LOGIC, UNTIL(INDEXED), "D = A & B"},
    [OP_OR] = {"vnn", LOGIC, UNTIL(INDEXED), "D = A | B"},
    [OP_XOR] = {"vnn", LOGIC, UNTIL(INDEXED), "D = A ^ B"},
    [OP_SHIFT_LEFT] = {"vnn", TRAIT_ARITHMETIC | TRAIT_SHIFT, UNTIL(INDEXED), "D = A << B"},
    [OP_SHIFT_RIGHT] = {"vnn", TRAIT_ARITHMETIC | TRAIT_SHIFT, UNTIL(INDEXED), "D = A >> B"},
    [OP_EXCESS] = {"vnn", TRAIT_ARITHMETIC, UNTIL(INDEXED), "D = max(A - B, 0)"},
    [OP_EQUAL] = {"vnn", TRAIT_ARITHMETIC | TRAIT_EQUALITY | TRAIT_COMMUTATIVE, ALWAYS,
                  "D = A == B"},
    [OP_UNEQUAL] = {"vnn", TRAIT_ARITHMETIC | TRAIT_EQUALITY | TRAIT_COMMUTATIVE, ALWAYS,
                    "D = A != B"},
    [OP_LESS] = {"vnn", TRAIT_ARITHMETIC | TRAIT_ORDERING, ALWAYS, "D = A < B"},
    [OP_AT_LEAST] = {"vnn", TRAIT_ARITHMETIC | TRAIT_ORDERING, ALWAYS, "D = A >= B"},
    [OP_WITHIN] = {"vvc", 0, FROM(ORIENTED), "D = A - N < B"},
    [OP_LOAD] = {"van", TRAIT_MODULAR, ALWAYS, "D = A[B]"},
    [OP_MATCH] = {"va-", 0, ALWAYS, "D = A starts with S"},
    [OP_FETCH] = {"va-", TRAIT_MODULAR, FROM(INDEXED), "D = A[cursor + N]"},
    [OP_PROBE] = {"vac", 0, FROM(BYTES), "D = A[cursor + N] != B"},
    [OP_ITEM_LESS] = {"va-", 0, FROM(BYTES), "D = A[cursor + N] < A[cursor + M]"},
    [OP_COLLECT] = {"v--", 0, ALWAYS, "D = result N"},
    [OP_BITS_SHIFT] = {"ww-", TRAIT_WALKS, FROM(BYTES), "T = A << H in R bits"},
    [OP_BITS_ADD] = {"wxx", TRAIT_WALKS, FROM(BYTES), "T = A + B in R bits"},
    [OP_BITS_SUBTRACT] = {"wxx", TRAIT_WALKS, FROM(BYTES), "T = A - B in R bits"},
    [OP_BITS_AND] = {"wxx", TRAIT_WALKS, FROM(BYTES), "T = A & B in R bits"},
    [OP_BITS_OR] = {"wxx", TRAIT_WALKS, FROM(BYTES), "T = A | B in R bits"},
    [OP_BITS_XOR] = {"wxx", TRAIT_WALKS, FROM(BYTES), "T = A ^ B in R bits"},
    [OP_BITS_LESS] = {"vxx", TRAIT_WALKS, FROM(BYTES), "D = A < B in R bits"},
    [OP_BITS_DIFFER] = {"vxx", TRAIT_WALKS, FROM(BYTES), "D = A != B in R bits"},
    [OP_BITS_SIGN] = {"vw-", TRAIT_WALKS, FROM(BYTES), "D = sign of A in R bits"},
    [OP_BITS_OUT] = {"vw-", TRAIT_WALKS, FROM(BYTES), "D = low R bits of A"},
    [OP_BITS_IN] = {"wn-", TRAIT_WALKS | TRAIT_UPDATES, FROM(BYTES), "T += byte A"},
    [OP_FILL] = {"a--", 0, ALWAYS, "D = items S"},
    [OP_COPY_ITEMS] = {"aa-", 0, UNTIL(STRUCTURED), "D = items of A"},
    [OP_STORE] = {"ann", TRAIT_UPDATES | TRAIT_MODULAR, ALWAYS, "T[A] = B"},
    [OP_ADVANCE] = {"an-", TRAIT_UPDATES, FROM(INDEXED), "advance T by A * N"},
    [OP_RETREAT] = {"ac-", TRAIT_UPDATES, FROM(INDEXED), "move T back by N"},
    [OP_REWIND] = {"a--", TRAIT_UPDATES, FROM(INDEXED), "rewind T"},
    [OP_PUT] = {"a-n", TRAIT_UPDATES | TRAIT_MODULAR, FROM(INDEXED), "T[cursor + N] = B"},
    [OP_ADD_ITEM] = {"a-n", TRAIT_UPDATES, FROM(BYTES), "T[cursor + N] += B * M"},
    [OP_COPY_ITEM] = {"a--", TRAIT_UPDATES, FROM(BYTES), "T[cursor + N] = T[cursor + M]"},
    [OP_SWAP_ITEMS] = {"a--", TRAIT_UPDATES, FROM(BYTES), "swap T[cursor + N], T[cursor + M]"},
    [OP_PUSH] = {"a-n", TRAIT_UPDATES, FROM(BYTES), "push B on T"},
    [OP_POP] = {"va-", TRAIT_EFFECT, FROM(LINKED), "D = pop A"},
    [OP_READ] = {"v--", TRAIT_EFFECT, ALWAYS, "D = read byte"},
    [OP_READ_LINE] = {"a--", TRAIT_EFFECT, ALWAYS, "D = read line of at most N"},
    [OP_PRINT_TEXT] = {"---", TRAIT_EFFECT, ALWAYS, "print S"},
    [OP_PRINT_BYTE] = {"-n-", TRAIT_EFFECT | TRAIT_MODULAR, ALWAYS, "print byte A"},
    [OP_PRINT_NUMBER] = {"-n-", TRAIT_EFFECT, ALWAYS, "print number A"},
    [OP_PRINT_ITEMS] = {"-an", TRAIT_EFFECT, UNTIL(STRUCTURED), "print B items of A"},
    [OP_PRINT_STRING] = {"-a-", TRAIT_EFFECT, ALWAYS, "print string A"},
    [OP_PRINT_TRAIL] = {"-a-", TRAIT_EFFECT, FROM(INDEXED), "print A up to its cursor"},
    [OP_PRINT_ITEM] = {"-a-", TRAIT_EFFECT, FROM(BYTES), "print byte A[cursor + N]"},
    [OP_PRINT_DIGITS] = {"-a-", TRAIT_EFFECT, FROM(BYTES), "print digits A"},
    [OP_RAW_INPUT] = {"-n-", TRAIT_EFFECT | TRAIT_MODULAR, ALWAYS, "raw input A"},
    [OP_RAW] = {"---", TRAIT_EFFECT, ALWAYS, "raw S"},
    [OP_BREAKPOINT] = {"---", TRAIT_EFFECT, ALWAYS, "breakpoint"},
    [OP_KEEP] = {"-a-", TRAIT_EFFECT, FROM(ORIENTED), "keep A"},
    [OP_CALL] = {"---", TRAIT_EFFECT, ALWAYS, "call F"},
    [OP_RESUME] = {"-v-", TRAIT_EFFECT, FROM(LINKED), "return to A"},
    [OP_NOTE] = {"---", 0, ALWAYS, "fail S"},
    [OP_ASSUME] = {"-nn", 0, UNTIL(STRUCTURED), "assume A < B"},
    [OP_BREAK] = {"---", 0, UNTIL(BUILT), "break"},
    [OP_CONTINUE] = {"---", 0, UNTIL(BUILT), "continue"},
    [OP_LANDING] = {"---", 0, UNTIL(BUILT), "continued:"},
    [OP_RETURN] = {"---", 0, UNTIL(BUILT), "return"},
    [OP_FUNCTION] = {"---", TRAIT_BRACKET | TRAIT_OPENS, ALWAYS, "function F"},
    [OP_IF] = {"-nn", TRAIT_BRACKET | TRAIT_OPENS, ALWAYS, "if A != B"},
    [OP_IF_EQUAL] = {"-nn", TRAIT_BRACKET | TRAIT_OPENS, UNTIL(BYTES), "if A == B"},
    [OP_LOOP] = {"---", TRAIT_BRACKET | TRAIT_OPENS, ALWAYS, "loop"},
    [OP_ELSE] = {"---", TRAIT_BRACKET, ALWAYS, "else"},
    [OP_WHILE] = {"-nn", TRAIT_BRACKET, ALWAYS, "while A != B"},
    [OP_END] = {"---", TRAIT_BRACKET, ALWAYS, "end"},
};

void unhandled_opcode(Opcode op)
{
	complain("internal error: nothing handles '%s' here", opcode_table[op].form);
	abort();
}
