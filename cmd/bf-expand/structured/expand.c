/*
 * Call by name. Each expansion and each use of an argument becomes a group in parentheses, unless
 * it is a single name, number or literal. Nothing is memoized, since each use of an argument
 * declares variables of its own.
 */
#include "cmd/bf-expand/mistakes.h"
#include "cmd/bf-expand/structured/habits.h"
#include "cmd/bf-expand/structured/pieces.h"
#include "common/frontend/scanner.h"

/* A step is a token, and most become a piece. So this also bounds the memory that pieces take. */
enum { FREE_STEPS = MAX_IDLE_STEPS / 25, STEPS_PER_BYTE = 2 };

typedef struct {
	PieceList list;
	Output *output;
	Arena arena;
	uint32_t *under_way; /* for each macro, how many of its calls */
	Call *call;
	size_t depth;
} PieceExpander;

static void expand_range(PieceExpander *expander, uint32_t start, uint32_t end,
                         MacroExpansion *context);

bool is_name_piece(const PieceList *list, const ExpandedPiece *piece)
{
	const Token *token = piece_token(list, piece);
	Scanner word = scanner_over(list->program->diag, token->span);

	if (piece->kind != PIECE_WORD || token->kind == TOKEN_MACRO)
		return piece->kind == PIECE_WORD;
	return token->kind != TOKEN_FIELD && !is_digit(scan_peek(&word, 0)) &&
	       scan_word(&word).length &&
	       (token->value < BUILT_IN_COUNT || token->value >= KEYWORD_COUNT);
}

static bool is_constant_piece(const PieceList *list, const ExpandedPiece *piece)
{
	const Token *token = piece_token(list, piece);

	return piece->kind == PIECE_WORD && (token->kind == TOKEN_LITERAL ||
	                                     is_digit(*program_text(list->program, token->span)));
}

static uint32_t add_piece(PieceExpander *expander, PieceKind kind, TokenStretch tokens,
                          MacroExpansion *context)
{
	PieceList *list = &expander->list;
	Offset site = list->program->tokens.items[tokens.first].span.start;

	PUSH(list->pieces, (ExpandedPiece){.kind = (uint8_t)kind,
	                                   .site = site,
	                                   .tokens = tokens,
	                                   .written_in = context,
	                                   .call = expander->call});
	return (uint32_t)list->pieces.count - 1;
}

static uint32_t open_added_group(PieceExpander *expander, TokenStretch tokens, Offset site,
                                 MacroExpansion *context)
{
	uint32_t open = add_piece(expander, PIECE_OPEN, tokens, context);

	LAST(expander->list.pieces).is_added = true;
	LAST(expander->list.pieces).site = site;
	return open;
}

static void close_added_group(PieceList *list, uint32_t open, bool may_go)
{
	ExpandedPiece *group = &list->pieces.items[open], *inner = group + 1, close = *group;
	uint32_t end = (uint32_t)list->pieces.count;

	if (may_go && end == open + 2 &&
	    (is_name_piece(list, inner) || is_constant_piece(list, inner))) {
		/* A constant is wrong only for the place that it is used in. */
		if (is_constant_piece(list, inner) && inner->call != group->call) {
			inner->site = group->site;
			inner->call = group->call;
		}
		*group = POP(list->pieces);
		return;
	}
	if (end > open + 1 && inner->kind == PIECE_OPEN && inner->next == end - 1)
		inner->is_redundant = LAST(list->pieces).is_redundant = true;
	group->next = end;
	close.kind = PIECE_CLOSE;
	PUSH(list->pieces, close);
}

static PassedArgument argument_of(const MacroProgram *program, const Token *use,
                                  const MacroExpansion *context)
{
	const Parameter *parameter = &program->parameters.items[use->value];

	return expansion_at(context, parameter->level)->arguments[parameter->position];
}

/* A parameter that is merely handed on shares its argument, so no chain has to be walked. */
static PassedArgument pass_argument(const MacroProgram *program, uint32_t opener,
                                    MacroExpansion *context)
{
	const Token *before = &program->tokens.items[opener];

	if (before->value == opener + 2 && before[1].kind == TOKEN_PARAMETER)
		return argument_of(program, &before[1], context);
	return (PassedArgument){opener, context};
}

static void expand_argument(PieceExpander *expander, PassedArgument argument, bool has_fields)
{
	const Token *before = &expander->list.program->tokens.items[argument.opener];
	TokenStretch tokens = {argument.opener, before->value};
	uint32_t open =
	    open_added_group(expander, tokens, before[1].span.start, argument.written_in);

	expand_range(expander, tokens.first + 1, tokens.last, argument.written_in);
	close_added_group(&expander->list, open, !has_fields);
}

/*
 * A macro that its own text leads back to never ends. That is not so if a macro was passed on the
 * way, as in "twice(m) { m() m() }  a() { twice(b) }  twice(a)", where only the depth can tell.
 */
static void refuse_recursion(PieceExpander *expander, const MacroExpansion *callee)
{
	Diag *diag = expander->list.program->diag;
	bool endless = expander->depth >= MAX_NESTING;

	for (const MacroExpansion *link = callee; !endless && link->caller && !link->is_indirect;
	     link = link->caller) {
		endless = link->caller->macro == callee->macro;
		expander->list.budget.spent++;
	}
	if (endless)
		diag_fatal(diag, callee->call.site, callee->call.caller,
		           "the macro '%s' calls itself, so it never ends; only a function can: "
		           "function(u8(%s); u8(n); ...)",
		           callee->call.name, callee->call.name);
}

static void expand_body(PieceExpander *expander, MacroExpansion *callee, TokenStretch tokens)
{
	PieceList *list = &expander->list;
	uint32_t *under_way = &expander->under_way[callee->macro - list->program->macros.items];
	uint32_t open = open_added_group(expander, tokens, callee->call.site.start, callee->caller);

	if (*under_way)
		refuse_recursion(expander, callee);
	check_nesting(&list->stack, ++expander->depth, "macro calls", callee->call.site,
	              expander->call);
	++*under_way;
	expander->call = &callee->call;
	expand_range(expander, callee->macro->body, callee->macro->end, callee);
	expander->call = callee->call.caller;
	--*under_way;
	expander->depth--;
	close_added_group(list, open, true);
}

/* Calls the macro that the last piece names. Returns the index of the call's ')'. */
static uint32_t expand_call(PieceExpander *expander, uint32_t open, MacroExpansion *context)
{
	MacroProgram *program = expander->list.program;
	Token *tokens = program->tokens.items;
	ExpandedPiece name = POP(expander->list.pieces);
	const Macro *macro = &program->macros.items[tokens[name.tokens.first].value];
	PassedArgument *arguments =
	    arena_allocate(&expander->arena, macro->parameter_count * sizeof *arguments);
	MacroExpansion *callee = ARENA_NEW(&expander->arena, MacroExpansion);
	bool is_indirect = name.tokens.first != open - 1 || name.written_in != context;
	Span site = tokens[open - (tokens[open - 1].kind != TOKEN_CLOSE)].span;
	uint32_t close = open, given = 0;

	for (; tokens[close].kind != TOKEN_CLOSE; close = tokens[close].value, given++)
		if (given < macro->parameter_count)
			arguments[given] = pass_argument(program, close, context);
	expander->list.budget.spent += given + macro->parameter_count;
	*callee = (MacroExpansion){
	    .link = link_inside(link_at(&name.written_in->link, macro->level - 1), 0),
	    .macro = macro,
	    .caller = context,
	    .arguments = arguments,
	    .is_indirect = is_indirect,
	    .call = {expander->call, written_name(program, macro->name), site, 0},
	    .first_piece = (uint32_t)expander->list.pieces.count + 1,
	};
	if (check_argument_count((TokenUse){program, &tokens[open], context->macro, expander->call},
	                         site, macro))
		expand_body(expander, callee, (TokenStretch){open, close});
	return close;
}

/* Parentheses that call no macro. Returns the index of their ')'. */
static uint32_t expand_parentheses(PieceExpander *expander, uint32_t at, MacroExpansion *context)
{
	PieceList *list = &expander->list;
	const Token *tokens = list->program->tokens.items;

	for (PieceKind kind = PIECE_OPEN; tokens[at].kind != TOKEN_CLOSE; at = tokens[at].value) {
		uint32_t piece =
		    add_piece(expander, kind, (TokenStretch){at, tokens[at].value}, context);

		expand_range(expander, at + 1, tokens[at].value, context);
		list->pieces.items[piece].next = (uint32_t)list->pieces.count;
		kind = PIECE_SEPARATOR;
	}
	add_piece(expander, PIECE_CLOSE, (TokenStretch){at, at}, context);
	return at;
}

static bool ends_with_macro_name(const PieceList *list)
{
	return list->pieces.count && LAST(list->pieces).kind == PIECE_WORD &&
	       piece_token(list, &LAST(list->pieces))->kind == TOKEN_MACRO;
}

/* A ';' outside all parentheses passes as a word, for bf-lower to refuse. */
static void expand_range(PieceExpander *expander, uint32_t start, uint32_t end,
                         MacroExpansion *context)
{
	PieceList *list = &expander->list;

	for (uint32_t at = start; at < end; at++) {
		const Token *token = &list->program->tokens.items[at];

		check_nesting(&list->stack, 0, "arguments", token->span, expander->call);
		budget_spend(&list->budget, 1, token->span, expander->call);
		if (token->kind == TOKEN_FIELD)
			expand_argument(expander, argument_of(list->program, token, context), true);
		if (token->kind == TOKEN_DEFINITION)
			at = list->program->macros.items[token->value].end - 1;
		else if (token->kind == TOKEN_PARAMETER)
			expand_argument(expander, argument_of(list->program, token, context),
			                false);
		else if (token->kind != TOKEN_OPEN)
			add_piece(expander, PIECE_WORD, (TokenStretch){at, at}, context);
		else if (ends_with_macro_name(list))
			at = expand_call(expander, at, context);
		else
			at = expand_parentheses(expander, at, context);
	}
}

/* False if no word changed. Which of them are declared whole is known only after an expansion. */
static bool split_dotted_parameters(const PieceList *list)
{
	MacroProgram *program = list->program;
	bool *is_declared = allocate(program->names.spellings.count, sizeof *is_declared),
	     any = false;

	for (size_t i = 0; i < list->pieces.count; i++)
		if (binding_of(&list->words[i]))
			is_declared[list->words[i].binding->word->name] = true;
	while (program->dotted.count) {
		DottedParameter dotted = POP(program->dotted);
		Token *token = &program->tokens.items[dotted.token];

		if (!is_declared[token->value]) {
			*token =
			    (Token){token->span, dotted.parameter, TOKEN_FIELD, token->reported};
			any = true;
		}
	}
	release(is_declared);
	return any;
}

static void run_passes(void *state)
{
	PieceExpander *expander = state;
	const Macro *whole = &expander->list.program->macros.items[TOP_LEVEL];
	PassedArgument none = {0};
	MacroExpansion top = {{.shortcut = &top.link}, whole, .arguments = &none};

	do {
		expander->list.pieces.count = 0;
		expander->list.budget.spent = 0;
		expand_range(expander, 0, whole->end, &top);
		bind_variables(&expander->list, &expander->arena);
	} while (split_dotted_parameters(&expander->list));
	refuse_unbound_names(&expander->list);
	diag_stop_on_error(expander->output->diag);
	print_pieces(&expander->list, expander->output);
}

void expand_structured(MacroProgram *program, Output *output)
{
	PieceExpander expander = {
	    .list = {.program = program,
	             .budget = {.diag = program->diag,
	                        .free_steps = FREE_STEPS,
	                        .steps_per_byte = STEPS_PER_BYTE}},
	    .output = output,
	    .under_way = allocate(program->macros.count, sizeof(uint32_t)),
	};

	refuse_uncalled_blocks(program);
	run_on_deep_stack(&expander.list.stack, program->diag, run_passes, &expander);
}
