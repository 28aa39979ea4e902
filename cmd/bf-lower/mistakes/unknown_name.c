/* Words that mean nothing where they stand. Each unknown name is reported once. */
#include "cmd/bf-lower/mistakes/mistakes.h"
#include "common/frontend/scanner.h"

static bool is_assigned(const Word *word)
{
	return word->next && word->next->name >= KEYWORD_ASSIGN && word->next->name < KEYWORD_COUNT;
}

/* "n-1" and "n?" are fit to be names, but start with one that is known. */
static bool starts_with_known_name(const SbfParser *parser, const char *text)
{
	size_t length = strcspn(text, "-?");
	Name first = names_find(&parser->reader->names, text, length);

	return text[length] && first != NO_NAME && parser->names[first].latest;
}

static const char *nearest_name(const SbfParser *parser, const Word *word)
{
	Nearest nearest = {.word = word_text(parser->reader, word)};

	if (parser->diag->shown >= MAX_MESSAGES)
		return NULL;
	offer_names_in_scope(&parser->reader->names, word, &nearest);
	return nearest.best;
}

static void report_out_of_scope(SbfParser *parser, const Word *word, const SbfSymbol *other)
{
	if (!is_in_scope(other->binding, word))
		diag_error(
		    parser->diag, word->span,
		    "'%s' is not declared here: a variable ends with the parentheses, argument "
		    "or macro around it; declare it further out",
		    other->spelling);
	else
		diag_error(
		    parser->diag, word->span,
		    "'%s' is not declared where this is written; to share a variable between a "
		    "macro and its caller, pass its name as an argument",
		    other->spelling);
	note_declaration(parser->diag, other);
}

static void report_early_use(SbfParser *parser, const Word *word, const Binding *later)
{
	const char *name = word_text(parser->reader, word);

	diag_error(parser->diag, word->span, "'%s' is not declared yet; move its declaration up",
	           name);
	diag_note(parser->diag, later->word->span, "'%s' is declared here", name);
}

/* Of "pt.x", the "pt". */
static Word first_part(const SbfParser *parser, const Word *word)
{
	const char *text = word_text(parser->reader, word);
	Word part = *word;

	part.span.length = (uint32_t)strcspn(text, ".");
	if (text[part.span.length]) {
		part.name = part.spelling =
		    names_find(&parser->reader->names, text, part.span.length);
		part.next = NULL;
	}
	return part;
}

/* `word` is `whole` without any fields. */
static void report_undeclared(SbfParser *parser, const Word *word, const Word *whole)
{
	const char *name = word_text(parser->reader, word), *nearest = nearest_name(parser, word);
	const SbfSymbol *other = parser->names[word->spelling].latest;
	const Binding *later = parser->reader->top_level[word->name];

	if (refuse_odd_character(parser->diag, word->span))
		return;
	if (later && later->word->span.start > word->span.start &&
	    (later->kind == BINDS_RECORD || !other))
		report_early_use(parser, word, later);
	else if (other && !is_global(other))
		report_out_of_scope(parser, word, other);
	else if (nearest)
		report_misspelling(parser->diag, word->span, name, nearest);
	else if (refuse_stray_field(parser, whole))
		return;
	else if (is_called(word))
		diag_error(parser->diag, word->span,
		           "no macro, function, record, array or text is named '%s'", name);
	else if (is_assigned(word) && word->next->next && word->next->next->kind == WORD_STRING)
		diag_error(parser->diag, word->span,
		           "'%s' is not declared; declare it first, as in text(%s(80))", name,
		           name);
	else
		diag_error(parser->diag, word->span,
		           "'%s' is not declared; declare it first, as in u8(%s) or i32(%s)", name,
		           name, name);
}

/* A word that is assigned to, or that was declared somewhere, is meant as a variable. */
static const Habit *habit_of(const SbfParser *parser, const Word *word)
{
	const SbfSymbol *other = parser->names[word->spelling].latest;

	if (other || is_assigned(word) || parser->reader->top_level[word->name])
		return NULL;
	return find_habit(word_text(parser->reader, word), word->span.length,
	                  is_parentheses(word->next));
}

SyntaxNode *report_unknown_word(SbfParser *parser, const Word *word)
{
	const char *text = word_text(parser->reader, word);

	if (*text == ';') {
		if (!parser->saw_stray_semicolon)
			diag_error(
			    parser->diag, word->span,
			    "';' only separates arguments; remove it from the ends of statements");
		parser->saw_stray_semicolon = true;
		return error_node(parser, word);
	}
	const Habit *habit = habit_of(parser, word);
	if (habit) {
		report_habit(parser->diag, word->span, habit);
		return give_up(parser, word);
	}
	if (!is_name(parser->diag, word) || starts_with_known_name(parser, text)) {
		report_odd_word(parser, word);
		excuse_word(parser, word);
		return give_up(parser, word);
	}
	Word name = first_part(parser, word);
	if (!parser->names[name.name].is_excused)
		report_undeclared(parser, &name, word);
	parser->names[name.name].is_excused = true;
	if (is_called(word)) {
		excuse_word(parser, word->next);
		parser->at = word->next->next;
	}
	return error_node(parser, word);
}

void report_unfit_name(SbfParser *parser, const Word *word)
{
	const char *text = word_text(parser->reader, word);

	if (word->kind == WORD_PLAIN && word->name >= KEYWORD_COUNT && strpbrk(text, "=,[") &&
	    !is_numeral(parser->reader, word))
		report_odd_word(parser, word);
	else
		diag_error(parser->diag, word->span,
		           "a name belongs here, as in u8(count = 5), and '%s' cannot be one",
		           text);
	excuse_word(parser, word);
}

void report_untyped(SbfParser *parser, const Word *word, const char *what)
{
	const Word *resume = parser->at;
	bool may_be_type = is_name(parser->diag, word) && is_called(word) && !word->binding &&
	                   !means_built_in(word);

	parser->at = NULL;
	if (may_be_type && (habit_of(parser, word) || nearest_name(parser, word) ||
	                    parser->reader->top_level[word->name]))
		report_unknown_word(parser, word);
	else if (may_be_type && what)
		diag_error(
		    parser->diag, word->span,
		    "no type is named '%s'; write u8, text or another, or make one with 'record'",
		    word_text(parser->reader, word));
	else if (what)
		diag_error(parser->diag, word->span,
		           "%ss are declared with their types, as in u8(a; b) i16(c)%s", what,
		           *what == 'p' ? " ref(d)" : "");
	else
		diag_error(parser->diag, word->span,
		           "a function starts with its name, or u8(name) if it has a result: %s",
		           built_in_form(KEYWORD_FUNCTION));
	parser->at = resume;
}
