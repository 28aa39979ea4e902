/* broken-code: hands the verifier code that breaks one rule at a time. */
#include <stdio.h>

#include "cmd/bf-gen/ir/verify.h"

enum { BYTE = FIRST_VARIABLE, WIDE, ARRAY_OF_BYTES, RESULT, LONGEST = 4 };

typedef struct {
	const char *fault; /* words of it, or NULL for good code */
	CodeStage stage;
	Instruction body[LONGEST];
} Case;

static const Case cases[] = {
    {NULL, STAGE_LINKED, {{OP_IF, .a = BYTE}, {.op = OP_ELSE}, {.op = OP_END}}},
    {"not legal", STAGE_ORIENTED, {{OP_IF_EQUAL, .a = BYTE}, {.op = OP_ELSE}, {.op = OP_END}}},
    {"not legal", STAGE_STRUCTURED, {{.op = OP_BREAK}}},
    {"wrong kind", STAGE_BYTES, {{OP_COPY, WIDE, .a = BYTE}}},
    {"wrong kind", STAGE_BUILT, {{OP_COPY, BYTE, .a = ARRAY_OF_BYTES}}},
    {"no cursor", STAGE_INDEXED, {{OP_LOAD, BYTE, ARRAY_OF_BYTES, .b = WIDE}}},
    {"no such function", STAGE_BUILT, {{OP_CALL, .function = 1}}},
    {"wrong middle", STAGE_BUILT, {{OP_IF, .a = BYTE}, {OP_WHILE, .a = BYTE}, {.op = OP_END}}},
    {"follow a call", STAGE_BUILT, {{OP_COPY, BYTE, .a = RESULT}}},
    {"has results", STAGE_BUILT, {{OP_COLLECT, .to = BYTE}}},
    {"raw code", STAGE_BUILT, {{OP_RAW_INPUT, .a = BYTE}, {OP_READ, .to = BYTE}}},
};

static const char *fault_of(const Case *tried)
{
	Output output = {0};
	Module module;
	size_t at;

	start_module(&module, &output, (CodegenOptions){0});
	new_variable(&module, KIND_SCRATCH, BYTE_TYPE);
	new_variable(&module, KIND_SCRATCH, (NumberType){2, false});
	new_array(&module, BYTE_TYPE, 9);
	new_mailbox(&module, KIND_RESULT, BYTE_TYPE, 0);
	PUSH(module.code, (Instruction){.op = OP_FUNCTION});
	for (size_t i = 0; i < LONGEST; i++)
		PUSH(module.code, tried->body[i]);
	PUSH(module.code, (Instruction){.op = OP_END});
	link_blocks(&module);
	return find_fault(&module, tried->stage, &at);
}

int main(void)
{
	for (size_t i = 0; i < COUNT_OF(cases); i++) {
		const char *found = fault_of(&cases[i]), *wanted = cases[i].fault;

		if (wanted ? !found || !strstr(found, wanted) : found != NULL) {
			printf("case %zu: %s\n", i, found ? found : "no fault");
			return 1;
		}
	}
	return 0;
}
