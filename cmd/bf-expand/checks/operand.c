/*
 * Cuts an operand into parts, names the kinds of those that no macro gives, and applies the rules.
 */
#include "cmd/bf-expand/checks/operand.h"

#include "cmd/bf-expand/checks/directives.h"

#define OPERATOR_SIGNS "=<>!~+-*/%&|^"

/* bf-text builds a character with the help of this many cells to the right. */
enum { CONSTANT_SCRATCH = 3 };
/* Rules yield no code, but ordinary ones must not bring a program nearer to the limit on work. */
enum { FREE_RULE_STEPS = 32 };

/* What a piece of the output does, with each loop counted once. */
typedef struct {
	int64_t pointer, depth;
	bool has_commands, adds, prints, strays; /* the last: reads, or leaves the nearest cells */
} CodeSummary;

static CodeSummary summarize(const Buffer *text, size_t start, size_t end)
{
	CodeSummary code = {0};

	for (size_t at = start; at < end && at < text->count; at++) {
		char byte = text->items[at];

		code.pointer += (byte == '>') - (byte == '<');
		code.depth += (byte == '[') - (byte == ']');
		code.has_commands |= is_code(byte);
		code.adds |= byte == '+' || (byte == '-' && !code.depth);
		code.prints |= byte == '.';
		code.strays |= byte == ',' || byte == '?' || code.pointer < 0 ||
		               code.pointer > CONSTANT_SCRATCH;
	}
	return code;
}

static PartKind code_kind(CodeSummary code)
{
	if (code.strays || code.pointer || code.depth || !code.adds)
		return PART_KIND("code");
	return code.prints ? PART_KIND("text") : PART_KIND("constant");
}

static void apply_rules(Expander *expander, OperandPart part)
{
	CheckedOperand *operand = expander->operand;
	OperandPart *outer = expander->part;
	uint64_t spent = expander->budget.spent;

	part.operand = operand;
	expander->operand = NULL;
	expander->part = &part;
	expand_without_arguments(expander, operand->rules, operand->tokens.frame);
	uint64_t steps = expander->budget.spent - spent;
	expander->budget.spent -= MIN(steps, FREE_RULE_STEPS);
	expander->part = outer;
	expander->operand = operand;
}

static void apply_to_next(Expander *expander, OperandPart part)
{
	CheckedOperand *operand = expander->operand;

	part.after = operand->latest;
	apply_rules(expander, part);
	operand->latest = part.kind;
	if (!part.spelling.length || same_kind(operand->latest_code, PART_KIND("nothing")))
		operand->latest_code = part.kind;
}

/* Not inside a loop or on another cell, and not a move that later code takes back. */
static bool is_infix(const Expander *expander, CodeSummary whole)
{
	const CheckedOperand *operand = expander->operand;
	const Buffer *text = &expander->writer.output->text;

	if (operand->infix == NO_TOKEN)
		return false;
	CodeSummary before = summarize(text, operand->code_start, operand->infix_position);
	char command = *token_kind_name(expander, operand->infix).text;
	return !before.pointer && !before.depth &&
	       whole.pointer == (command == '>') - (command == '<');
}

/* The frames of plain code have ended by now, so its tokens have none. */
static void flush_code(Expander *expander)
{
	CheckedOperand *operand = expander->operand;

	end_word(&expander->writer);
	const Buffer *text = &expander->writer.output->text;
	CodeSummary code = summarize(text, operand->code_start, text->count);
	uint32_t first = operand->first_code, infix = operand->infix;

	if (is_infix(expander, code))
		apply_to_next(expander, (OperandPart){PART_KIND("operator"),
		                                      .spelling = token_kind_name(expander, infix),
		                                      .tokens = {infix, infix + 1, NULL}});
	else if (code.has_commands)
		apply_to_next(expander,
		              (OperandPart){code_kind(code),
		                            .tokens = first == NO_TOKEN
		                                          ? operand->tokens
		                                          : (TokenRange){first, first + 1, NULL}});
	end_part(expander);
}

CheckedOperand start_operand(Expander *expander, const Macro *rules, TokenRange tokens)
{
	end_word(&expander->writer);
	return (CheckedOperand){rules,
	                        tokens,
	                        .latest = PART_KIND("nothing"),
	                        .latest_code = PART_KIND("nothing"),
	                        .code_start = expander->writer.output->text.count,
	                        .first_code = NO_TOKEN,
	                        .infix = NO_TOKEN};
}

void add_part(Expander *expander, OperandPart part)
{
	flush_code(expander);
	apply_to_next(expander, part);
}

void end_part(Expander *expander)
{
	expander->operand->code_start = expander->writer.output->text.count;
	expander->operand->first_code = expander->operand->infix = NO_TOKEN;
}

void end_operand(Expander *expander)
{
	const CheckedOperand *operand = expander->operand;

	flush_code(expander);
	if (!operand->has_message)
		apply_rules(expander, (OperandPart){PART_KIND("end"), operand->latest_code,
		                                    .tokens = operand->tokens});
}

static bool is_run_of(PartKind code, char command)
{
	size_t length = 0;

	while (length < code.length && code.text[length] == command)
		length++;
	return length == code.length;
}

/* A call, a parameter, or code other than more of the same command, as in "get(n) - -". */
static bool could_be_operand(const Expander *expander, uint32_t at, char command)
{
	uint8_t kind = expander->tokens[at].kind;

	if (kind == TOKEN_CODE)
		return expander->tokens[at].span.length > 1 &&
		       !is_run_of(token_kind_name(expander, at), command);
	return kind == TOKEN_CLOSE || kind == TOKEN_MACRO || kind == TOKEN_PARAMETER;
}

void check_code(Expander *expander, TokenRange rest)
{
	CheckedOperand *operand = expander->operand;
	uint32_t at = rest.start;
	PartKind code = token_kind_name(expander, at);

	if (rest.frame->macro->is_library)
		return;
	if (operand->first_code == NO_TOKEN)
		operand->first_code = at;
	if (operand->infix != NO_TOKEN || code.length != 1 || !strchr("+-<>", *code.text) || !at ||
	    at + 1 == rest.end)
		return;
	if (could_be_operand(expander, at - 1, *code.text) &&
	    could_be_operand(expander, at + 1, *code.text) &&
	    (expander->tokens[at - 1].kind != TOKEN_CODE ||
	     expander->tokens[at + 1].kind != TOKEN_CODE)) {
		operand->infix = at;
		operand->infix_position = expander->writer.output->text.count;
	}
}

static PartKind word_kind(PartKind word)
{
	size_t digits = 0, signs = 0;

	for (size_t i = 0; i < word.length; i++) {
		digits += word.text[i] >= '0' && word.text[i] <= '9';
		signs += word.text[i] && strchr(OPERATOR_SIGNS, word.text[i]);
	}
	if (signs == word.length)
		return PART_KIND("operator");
	return digits && digits + signs == word.length ? PART_KIND("number") : PART_KIND("name");
}

void check_word(Expander *expander, TokenRange rest)
{
	Token *word = &expander->tokens[rest.start];
	OperandPart part = {.spelling = token_kind_name(expander, rest.start),
	                    .tokens = {rest.start, rest.start + 1, rest.frame}};
	bool is_called = part.tokens.end < rest.end && word[1].kind == TOKEN_OPEN;

	if (same_kind(part.spelling, PART_KIND("debug")))
		return;
	flush_code(expander);
	part.kind = is_called ? PART_KIND("call") : word_kind(part.spelling);
	/* In "get(x)==9(+)", the operator is glued to the count. */
	size_t signs = strspn(part.spelling.text, OPERATOR_SIGNS);
	if (is_called && signs && word->value == NO_NAME) {
		part.kind = PART_KIND("operator");
		part.spelling.length = signs;
	}
	/* The general warnings know more, such as the parameter that was meant. */
	part.has_message =
	    !is_called && check_bare_word((TokenUse){expander->writer.program, word,
	                                             rest.frame->macro, expander->call});
	apply_to_next(expander, part);
}
