/*
 * Scoping is lexical, so each word can be bound once, before any expansion. One walk over the
 * tokens keeps every name's current meaning in an array: entering a body binds its parameters and
 * then its own macros, and leaving it puts back what they hid.
 */
#include "cmd/bf-expand/program.h"

/* A name that holds commands itself is only looked for in words up to this long. */
enum { LONGEST_SEARCHED = 40 };

typedef struct {
	uint8_t kind; /* TOKEN_PARAMETER or TOKEN_MACRO; zero for none */
	uint32_t value;
} WordMeaning;

typedef struct {
	Name name;
	uint32_t hider; /* the macro whose body hides it */
	WordMeaning meaning;
} Hidden;

typedef struct {
	MacroProgram *program;
	WordMeaning *meanings; /* by Name */
	ARRAY(Hidden) hidden;
} Resolver;

static WordMeaning bind(Resolver *resolver, uint32_t block, Name name, WordMeaning meaning)
{
	WordMeaning old = resolver->meanings[name];

	if (block != TOP_LEVEL)
		PUSH(resolver->hidden, (Hidden){name, block, old});
	resolver->meanings[name] = meaning;
	return old;
}

static void bind_parameter(Resolver *resolver, uint32_t block, uint32_t index)
{
	const MacroProgram *program = resolver->program;
	const Parameter *parameter = &program->parameters.items[index];

	if (parameter->name == NO_NAME)
		return;
	WordMeaning old =
	    bind(resolver, block, parameter->name, (WordMeaning){TOKEN_PARAMETER, index});
	if (old.kind == TOKEN_PARAMETER &&
	    program->parameters.items[old.value].level == parameter->level)
		diag_warning(program->diag, parameter->span,
		             "the parameter '%s' is repeated; only the last one counts",
		             names_text(&program->names, parameter->name));
}

static void enter_body(Resolver *resolver, uint32_t block)
{
	Macro *macros = resolver->program->macros.items;

	for (uint32_t i = 0; i < macros[block].parameter_count; i++)
		bind_parameter(resolver, block, macros[block].first_parameter + i);
	for (uint32_t child = macros[block].first_child; child;
	     child = macros[child].next_sibling) {
		WordMeaning old =
		    bind(resolver, block, macros[child].name, (WordMeaning){TOKEN_MACRO, child});

		if (old.kind == TOKEN_MACRO && macros[old.value].parent == block)
			macros[old.value].replaced = true;
	}
}

static void leave_body(Resolver *resolver, uint32_t block)
{
	while (resolver->hidden.count && LAST(resolver->hidden).hider == block) {
		Hidden hidden = POP(resolver->hidden);

		resolver->meanings[hidden.name] = hidden.meaning;
	}
}

/* The longest known name with commands glued to it, as "x" is in "?x+"; or NO_NAME. */
static Name glued_name(const Resolver *resolver, const char *word, uint32_t length)
{
	Name best = NO_NAME;
	uint32_t longest = 0;

	for (uint32_t start = 0; start < length; start++) {
		if (start && !is_code(word[start - 1]))
			continue;
		for (uint32_t end = start + 1; end <= length; end++) {
			if (end < length && !is_code(word[end]))
				continue;
			Name name =
			    names_find(&resolver->program->names, word + start, end - start);
			if (name != NO_NAME && resolver->meanings[name].kind &&
			    end - start > longest) {
				best = name;
				longest = end - start;
			}
			if (length > LONGEST_SEARCHED)
				break;
		}
	}
	return best;
}

static void note_dotted_parameter(const Resolver *resolver, const Token *token, const char *word)
{
	MacroProgram *program = resolver->program;
	const char *dot = memchr(word, '.', token->span.length);
	Name first = dot ? names_find(&program->names, word, (size_t)(dot - word)) : NO_NAME;

	if (first != NO_NAME && resolver->meanings[first].kind == TOKEN_PARAMETER)
		PUSH(program->dotted, (DottedParameter){(uint32_t)(token - program->tokens.items),
		                                        resolver->meanings[first].value});
}

static void resolve_word(const Resolver *resolver, Token *token)
{
	WordMeaning meaning = resolver->meanings[token->value];
	const char *word = program_text(resolver->program, token->span);
	uint32_t commands = 0;

	if (meaning.kind) {
		token->kind = meaning.kind;
		token->value = meaning.value;
		return;
	}
	if (resolver->program->structured) {
		note_dotted_parameter(resolver, token, word);
		return;
	}
	bool is_called =
	    token + 1 < resolver->program->tokens.items + resolver->program->tokens.count &&
	    token[1].kind == TOKEN_OPEN;
	if (word[0] == '@' && is_called &&
	    find_directive(word, token->span.length, &token->value)) {
		token->kind = TOKEN_DIRECTIVE;
		resolver->program->has_directives = true;
		return;
	}
	while (commands < token->span.length && is_code(word[commands]))
		commands++;
	if (commands == token->span.length)
		token->kind = TOKEN_CODE;
	else
		token->value = glued_name(resolver, word, token->span.length);
}

void resolve_names(MacroProgram *program)
{
	Resolver resolver = {
	    .program = program,
	    .meanings = allocate(program->names.spellings.count, sizeof(WordMeaning)),
	};
	const Macro *macros = program->macros.items;
	uint32_t block = TOP_LEVEL;

	program->names_a_macro = allocate(program->names.spellings.count, sizeof(bool));
	for (size_t i = TOP_LEVEL + 1; i < program->macros.count; i++)
		program->names_a_macro[macros[i].name] = true;
	enter_body(&resolver, block);
	for (uint32_t at = 0; at < program->tokens.count; at++) {
		Token *token = &program->tokens.items[at];

		for (; macros[block].end == at; block = macros[block].parent)
			leave_body(&resolver, block);
		if (token->kind == TOKEN_WORD) {
			resolve_word(&resolver, token);
		} else if (token->kind == TOKEN_DEFINITION) {
			block = token->value;
			enter_body(&resolver, block);
		}
	}
	release(resolver.meanings);
	release(resolver.hidden.items);
}
