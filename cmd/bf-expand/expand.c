/*
 * Call by need, in one pass, straight into the output. A call makes a frame that holds its
 * arguments unexpanded, each with the frame that it was written in. An argument is expanded when
 * its parameter is first met, so an unused one costs nothing.
 *
 * Expansions are memoized. Later uses of an argument copy its piece of the output, and so does a
 * call with the same arguments as the macro's latest call. In "d(x){x x} d(d(+))" the '+' is
 * expanded once and the rest is copied.
 */
#include "cmd/bf-expand/checks/directives.h"
#include "cmd/bf-expand/checks/recursion.h"

/*
 * The budget counts a step for each token met and each argument bound. Each byte of source or
 * output allows a few steps. A word left in the output counts as several, since it is not code.
 */
enum { STEPS_PER_BYTE = 3, STEPS_PER_WORD = 10 };
/* Endless recursion through a macro with many parameters must not run out of memory first. */
enum { MAX_ARGUMENTS = 100 * MAX_NESTING };

static const MacroFrame *scope_of(const Macro *macro, const MacroFrame *frame)
{
	return frame_at(frame, macro->level - 1);
}

static inline uint32_t argument_of(const Expander *expander, const Token *token,
                                   const MacroFrame *frame)
{
	const Parameter *parameter = &expander->parameters[token->value];

	frame = frame_at(frame, parameter->level);
	return expander->slots.items[frame->link.first_slot + parameter->position];
}

static void expand_argument(Expander *expander, uint32_t at, const MacroFrame *frame)
{
	const Token *parameter = &expander->tokens[at];
	TextWriter *writer = &expander->writer;
	uint32_t index = argument_of(expander, parameter, frame);
	const LazyArgument *argument = &expander->arguments.items[index];
	Bookmark start = bookmark(writer);

	if (start.settled && argument->written.start != NOT_WRITTEN) {
		write_again(writer, argument->written, parameter->span, expander->call);
		return;
	}
	check_nesting(&expander->stack, 0, "arguments", parameter->span, expander->call);
	ParameterUse use = {{at, at + 1, frame}, argument->tokens, expander->parameter_use};
	expander->parameter_use = &use;
	expand_tokens(expander, use.argument.start, use.argument.end, use.argument.frame);
	expander->parameter_use = use.outer;
	if (can_be_copied(writer, start))
		expander->arguments.items[index].written = written_since(writer, start);
}

/* A parameter that is merely handed on shares its argument, so no chain has to be walked. */
static inline void bind_argument(Expander *expander, uint32_t start, uint32_t end,
                                 const MacroFrame *frame)
{
	uint32_t index = (uint32_t)expander->arguments.count;

	if (end == start + 1 && expander->tokens[start].kind == TOKEN_PARAMETER)
		index = argument_of(expander, &expander->tokens[start], frame);
	else
		PUSH(expander->arguments,
		     (LazyArgument){{start, end, frame}, ++expander->serials, {NOT_WRITTEN, 0}});
	PUSH(expander->slots, index);
}

static TokenUse use_at(const Expander *expander, uint32_t at, const MacroFrame *frame)
{
	return (TokenUse){expander->writer.program, &expander->tokens[at], frame->macro,
	                  expander->call};
}

/* Binds the arguments of the group at `open`, if there are enough, and finds its ')'. */
static bool bind_arguments(Expander *expander, const Macro *macro, Span site, uint32_t open,
                           const MacroFrame *frame, uint32_t *close)
{
	const Token *tokens = expander->tokens;
	uint32_t given = 0, at = open;

	for (; tokens[at].kind != TOKEN_CLOSE; at = tokens[at].value, given++)
		if (given < macro->parameter_count)
			bind_argument(expander, at + 1, tokens[at].value, frame);
	*close = at;
	expander->budget.spent += given;
	/* Only a macro without parameters can have the right count and still a surplus. */
	if (given == macro->parameter_count &&
	    (at == open + 1 || expander->parameters[macro->first_parameter].name != NO_NAME))
		return true;
	return check_argument_count(use_at(expander, open, frame), site, macro);
}

static void expand_body(Expander *expander, MacroFrame *frame, Span site)
{
	TextWriter *writer = &expander->writer;
	const Macro *macro = frame->macro;
	Call call = {expander->call, names_text(&writer->program->names, macro->name), site, 0};

	check_nesting(&expander->stack, ++expander->depth, "macro calls", site, call.caller);
	if (expander->slots.count > MAX_ARGUMENTS)
		diag_fatal(writer->program->diag, site, call.caller,
		           "the calls under way pass the limit of %d arguments", MAX_ARGUMENTS);
	expander->call = &call;
	expand_tokens(expander, macro->body, macro->end, frame);
	expander->call = call.caller;
	expander->depth--;
	/* A local macro cannot be called once the body that defines it has ended. */
	if (writer->undecided.token && expander->undecided_scope == frame)
		keep_bare_word(writer);
	if (writer->undecided.token)
		note_call_ended(writer, &call);
}

/* The body cannot use a parameter that has no name, so all its arguments count as equal. */
static uint64_t serial_of(const Expander *expander, const MacroFrame *frame, uint32_t position)
{
	if (expander->parameters[frame->macro->first_parameter + position].name == NO_NAME)
		return 0;
	return expander->arguments.items[expander->slots.items[frame->link.first_slot + position]]
	    .serial;
}

static void expand_or_copy_body(Expander *expander, MacroFrame *frame, Span site)
{
	const Macro *macro = frame->macro;
	Span *code = &expander->latest_code[macro - expander->macros];
	uint64_t *serials = &expander->latest_arguments[macro->first_parameter];
	Bookmark start = bookmark(&expander->writer);
	bool repeats = start.settled && code->length;

	for (uint32_t i = 0; repeats && i < macro->parameter_count; i++)
		repeats = serials[i] == serial_of(expander, frame, i);
	if (repeats) {
		write_again(&expander->writer, *code, site, expander->call);
		return;
	}
	check_recursion(expander, frame);
	expand_body(expander, frame, site);
	/* A local macro also depends on the arguments of those around it. */
	if (macro->parent != TOP_LEVEL || !can_be_copied(&expander->writer, start))
		return;
	*code = written_since(&expander->writer, start);
	for (uint32_t i = 0; i < macro->parameter_count; i++)
		serials[i] = serial_of(expander, frame, i);
}

void expand_without_arguments(Expander *expander, const Macro *macro, const MacroFrame *frame)
{
	size_t argument_count = expander->arguments.count;
	MacroFrame callee = {
	    link_inside(&scope_of(macro, frame)->link, (uint32_t)expander->slots.count),
	    .macro = macro};

	for (uint32_t i = 0; i < macro->parameter_count; i++)
		bind_argument(expander, 0, 0, frame);
	expand_body(expander, &callee, macro->span);
	expander->arguments.count = argument_count;
	expander->slots.count = callee.link.first_slot;
}

/* Each function from here on returns the index of the token after those that it dealt with. */
static uint32_t call_macro(Expander *expander, const Macro *macro, const MacroFrame *scope,
                           Span site, uint32_t open, const MacroFrame *frame)
{
	size_t argument_count = expander->arguments.count;
	MacroFrame callee = {link_inside(&scope->link, (uint32_t)expander->slots.count), macro,
	                     frame, .open = open};
	uint32_t close;

	if (bind_arguments(expander, macro, site, open, frame, &close))
		expand_or_copy_body(expander, &callee, site);
	expander->arguments.count = argument_count;
	expander->slots.count = callee.link.first_slot;
	return close + 1;
}

/* Parentheses after a word are a call, even if the word came out of another macro. */
static uint32_t expand_group(Expander *expander, uint32_t open, const MacroFrame *frame)
{
	TextWriter *writer = &expander->writer;
	const Token *word = writer->undecided.token, *tokens = expander->tokens;
	bool named = word && (word == &tokens[open] - 1 ||
	                      (open && tokens[open - 1].kind == TOKEN_PARAMETER));
	Span site = tokens[open - named].span;

	if (word && word->kind == TOKEN_MACRO) {
		expander->indirect_calls++;
		take_back_word(writer);
		return call_macro(expander, &expander->macros[word->value],
		                  expander->undecided_scope, site, open, frame);
	}
	if (word && tokens[open + 1].kind == TOKEN_CLOSE &&
	    token_spells(writer->program, word, "debug")) {
		take_back_word(writer);
		write_debug(writer, site, expander->call);
		return open + 2;
	}
	if (open && tokens[open - 1].kind == TOKEN_PARAMETER)
		expander->indirect_calls++;
	if (word)
		keep_unmatched_call(writer);
	write_text(writer, tokens[open].span, expander->call);
	return open + 1;
}

static uint32_t expand_name(Expander *expander, uint32_t at, uint32_t end, const MacroFrame *frame)
{
	Token *name = &expander->tokens[at];
	const MacroFrame *scope = NULL;

	if (name->kind == TOKEN_MACRO) {
		const Macro *macro = &expander->macros[name->value];

		scope = scope_of(macro, frame);
		if (at + 1 < end && name[1].kind == TOKEN_OPEN)
			return call_macro(expander, macro, scope, name->span, at + 1, frame);
	} else if (expander->operand) {
		check_word(expander, (TokenRange){at, end, frame});
	}
	write_word(&expander->writer, name, frame->macro, expander->call);
	expander->undecided_scope = scope;
	expander->budget.spent += STEPS_PER_WORD;
	if (expander->operand && at + 1 < end && name[1].kind == TOKEN_OPEN)
		return expand_unknown_call(expander, at, frame);
	return at + 1;
}

static inline uint32_t expand_token(Expander *expander, uint32_t at, uint32_t end,
                                    const MacroFrame *frame)
{
	const Token *token = &expander->tokens[at];

	budget_spend(&expander->budget, 1, token->span, expander->call);
	if (expander->operand && token->kind == TOKEN_CODE)
		check_code(expander, (TokenRange){at, end, frame});
	if (token->kind == TOKEN_CODE || token->kind == TOKEN_SEPARATOR ||
	    token->kind == TOKEN_CLOSE)
		write_text(&expander->writer, token->span, expander->call);
	else if (token->kind == TOKEN_PARAMETER)
		expand_argument(expander, at, frame);
	else if (token->kind == TOKEN_DEFINITION)
		return expander->macros[token->value].end;
	else if (token->kind == TOKEN_OPEN)
		return expand_group(expander, at, frame);
	else if (token->kind == TOKEN_DIRECTIVE)
		return expand_directive(expander, (TokenRange){at, end, frame});
	else
		return expand_name(expander, at, end, frame);
	return at + 1;
}

void expand_tokens(Expander *expander, uint32_t start, uint32_t end, const MacroFrame *frame)
{
	for (uint32_t at = start; at < end;) {
		if (!expander->call)
			write_up_to(&expander->writer, expander->tokens[at].span.start);
		at = expand_token(expander, at, end, frame);
	}
}

static void expand_top_level(void *state)
{
	Expander *expander = state;
	MacroFrame top = {{.shortcut = &top.link}, .macro = &expander->macros[TOP_LEVEL]};

	expand_checked_program(expander, &top);
	write_end(&expander->writer);
}

void expand_program(MacroProgram *program, Output *output)
{
	Expander expander = {
	    .tokens = program->tokens.items,
	    .macros = program->macros.items,
	    .parameters = program->parameters.items,
	    .writer = writer_start(program, output),
	    .budget = {program->diag, MAX_IDLE_STEPS, STEPS_PER_BYTE, .code = &output->text},
	    .latest_code = allocate(program->macros.count, sizeof(Span)),
	    .latest_arguments = allocate(program->parameters.count, sizeof(uint64_t)),
	};

	run_on_deep_stack(&expander.stack, program->diag, expand_top_level, &expander);
}
