#include "cmd/bf-expand/checks/directives.h"

#include "cmd/bf-expand/checks/blame.h"
#include "cmd/bf-expand/checks/operand.h"

/* Of the user's words, a message quotes no more than this many bytes. */
enum { LONGEST_QUOTE = 40 };

static const char *const usages[] = {
    [DIRECTIVE_ERROR] = "@error(text)",        [DIRECTIVE_WARNING] = "@warning(text)",
    [DIRECTIVE_WANTS] = "@wants(macro; code)", [DIRECTIVE_GIVES] = "@gives(kind)",
    [DIRECTIVE_FOUND] = "@found(kinds; code)", [DIRECTIVE_AFTER] = "@after(kinds; code)",
};

bool find_directive(const char *word, size_t length, uint32_t *directive)
{
	for (uint32_t i = 0; i < COUNT_OF(usages); i++)
		if (strcspn(usages[i], "(") == length && memcmp(usages[i], word, length) == 0) {
			*directive = i;
			return true;
		}
	return false;
}

/* The tokens as they are written, with a single space wherever there was white space. */
static void put_tokens(Buffer *text, const Expander *expander, TokenRange range, size_t most)
{
	const Token *tokens = expander->tokens;
	size_t start = text->count;

	for (uint32_t at = range.start; at < range.end; at++) {
		if (at > range.start && tokens[at].span.start > span_end(tokens[at - 1].span))
			buffer_put(text, ' ');
		if (at > range.start && text->count - start + tokens[at].span.length > most) {
			buffer_puts(text, "...");
			return;
		}
		buffer_append(text, program_text(expander->writer.program, tokens[at].span),
		              tokens[at].span.length);
	}
}

/* Quotes would be literals to bf-text, so a message has backquotes in their place. */
static Buffer format_message(const Expander *expander, TokenRange message, TokenRange culprit)
{
	Buffer pattern = {0}, text = {0};

	put_tokens(&pattern, expander, message, SIZE_MAX);
	for (size_t i = 0; i < pattern.count; i++) {
		if (pattern.items[i] == '$')
			put_tokens(&text, expander, culprit, LONGEST_QUOTE);
		else
			buffer_put(&text,
			           (char)(pattern.items[i] == '`' ? '\'' : pattern.items[i]));
	}
	release(pattern.items);
	return text;
}

static TokenRange find_culprit(const Expander *expander, TokenRange directive)
{
	const OperandPart *part = expander->part;

	if (!part)
		return users_tokens(expander, directive);
	if (part->is_call)
		return users_name_for(expander, part->tokens, !part->operand->is_program);
	return part->tokens.frame ? users_tokens(expander, part->tokens) : part->tokens;
}

/* A part gets only the first message that applies. */
static void raise_message(Expander *expander, TokenRange directive, bool is_error)
{
	Diag *diag = expander->writer.program->diag;
	OperandPart *part = expander->part;

	if (part && part->has_message)
		return;
	if (part) {
		part->has_message = true;
		part->operand->has_message = true;
	}
	/* What is wrong there is the name, whatever the rules make of the arguments. */
	if (part && part->operand->unknown_call) {
		Span name = part->operand->unknown_call->span;

		if (is_error)
			diag_error(diag, name, "'%.*s' is given operands, so it must be a macro",
			           (int)name.length, program_text(expander->writer.program, name));
		return;
	}
	TokenRange culprit = find_culprit(expander, directive);
	Buffer text = format_message(
	    expander, (TokenRange){directive.start + 2, directive.end - 1, NULL}, culprit);
	Span span = range_span(expander, culprit);

	if ((is_error ? diag_error(diag, span, "%s", buffer_string(&text))
	              : diag_warning(diag, span, "%s", buffer_string(&text))) &&
	    culprit.frame)
		note_callers(expander, culprit.frame);
	release(text.items);
}

/* What happens inside is no part of an operand further out, so it does not hinder copying. */
static void expand_under(Expander *expander, CheckedOperand *operand, TokenRange code)
{
	CheckedOperand *outer = expander->operand;
	size_t parts = expander->writer.parts;

	check_nesting(&expander->stack, 0, "operands", expander->tokens[code.start].span,
	              expander->call);
	expander->operand = operand;
	expand_tokens(expander, code.start, code.end, code.frame);
	if (operand)
		end_operand(expander);
	expander->operand = outer;
	expander->writer.parts = parts;
}

static void expand_given(Expander *expander, TokenRange directive, TokenRange rest)
{
	if (expander->operand)
		add_part(expander, (OperandPart){token_kind_name(expander, directive.start + 2),
		                                 .tokens = directive, .is_call = true});
	if (rest.start < rest.end)
		expand_under(expander, NULL, rest);
	expander->writer.parts++;
	if (expander->operand)
		end_part(expander);
}

static bool lists_kind(const Expander *expander, TokenRange kinds, PartKind kind)
{
	for (uint32_t at = kinds.start; at < kinds.end; at++)
		if (same_kind(token_kind_name(expander, at), kind))
			return true;
	return false;
}

static bool rule_applies(const Expander *expander, Directive directive, TokenRange kinds)
{
	const OperandPart *part = expander->part;

	if (!part)
		return false;
	if (directive == DIRECTIVE_AFTER)
		return lists_kind(expander, kinds, part->after);
	return lists_kind(expander, kinds, part->kind) ||
	       (part->spelling.length && lists_kind(expander, kinds, part->spelling));
}

static bool is_well_formed(const Token *tokens, Directive directive, TokenRange first,
                           uint32_t close)
{
	bool one_word = first.end == first.start + 1;

	if (directive == DIRECTIVE_ERROR || directive == DIRECTIVE_WARNING)
		return close > first.start;
	if (directive == DIRECTIVE_GIVES)
		return one_word && first.end == close;
	if (first.end == close || tokens[first.end].value != close)
		return false;
	return directive != DIRECTIVE_WANTS ||
	       (one_word && tokens[first.start].kind == TOKEN_MACRO);
}

uint32_t expand_directive(Expander *expander, TokenRange rest)
{
	const Token *tokens = expander->tokens;
	Directive directive = (Directive)tokens[rest.start].value;
	uint32_t open = rest.start + 1, close = group_close(tokens, open);
	TokenRange whole = {rest.start, close + 1, rest.frame};
	TokenRange first = {open + 1, tokens[open].value, rest.frame};
	TokenRange second = {first.end + 1, close, rest.frame};

	if (!is_well_formed(tokens, directive, first, close)) {
		diag_error(expander->writer.program->diag, tokens[rest.start].span,
		           "this directive is written '%s'", usages[directive]);
	} else if (directive == DIRECTIVE_GIVES) {
		expand_given(expander, whole, (TokenRange){close + 1, rest.end, rest.frame});
		return rest.end;
	} else if (directive == DIRECTIVE_WANTS) {
		CheckedOperand operand =
		    start_operand(expander, &expander->macros[tokens[first.start].value], second);

		expand_under(expander, &operand, second);
	} else if (directive == DIRECTIVE_ERROR || directive == DIRECTIVE_WARNING) {
		raise_message(expander, whole, directive == DIRECTIVE_ERROR);
	} else if (rule_applies(expander, directive, first)) {
		check_nesting(&expander->stack, 0, "rules", tokens[open].span, expander->call);
		expand_tokens(expander, second.start, second.end, second.frame);
	}
	return close + 1;
}

uint32_t expand_unknown_call(Expander *expander, uint32_t word, const MacroFrame *frame)
{
	CheckedOperand *operand = expander->operand;
	const Token *outer = operand->unknown_call;
	uint32_t end = group_close(expander->tokens, word + 1) + 1;

	check_nesting(&expander->stack, 0, "parentheses", expander->tokens[word].span,
	              expander->call);
	operand->unknown_call = &expander->tokens[word];
	expand_tokens(expander, word + 1, end, frame);
	operand->unknown_call = outer;
	return end;
}

static const Macro *program_rules(const MacroProgram *program)
{
	Name name = names_find(&program->names, "@program", strlen("@program"));
	const Macro *macros = program->macros.items;

	for (uint32_t child = macros[TOP_LEVEL].first_child; name != NO_NAME && child;
	     child = macros[child].next_sibling)
		if (macros[child].name == name && !macros[child].replaced)
			return &macros[child];
	return NULL;
}

void expand_checked_program(Expander *expander, const MacroFrame *top)
{
	MacroProgram *program = expander->writer.program;
	const Macro *rules = program_rules(program);
	TokenRange all = {0, top->macro->end, top};

	if (program->has_directives)
		mark_library_macros(program);
	if (!rules) {
		expand_tokens(expander, all.start, all.end, top);
		return;
	}
	CheckedOperand operand = start_operand(expander, rules, all);
	operand.is_program = true;
	expand_under(expander, &operand, all);
}
