/*
 * One walk keeps a stack of bindings for each name, and a scope pops what it pushed. Words that are
 * out of place are bound as well as they can be; it is for bf-lower to refuse them.
 */
#include "common/frontend/scopes.h"

#include <assert.h>

static void bind_words(Binder *binder, Word *word);

static void open_scope(Binder *binder, const Phrase *first, const Phrase *last)
{
	NameScope *scope = ARENA_NEW(binder->arena, NameScope);

	check_nesting(binder->stack, 0, "parentheses", first->opener, NULL);
	*scope = (NameScope){binder->scope, first, last};
	binder->scope = scope;
}

static void open_call_scope(Binder *binder, const Phrase *first)
{
	const Phrase *last = first;

	while (last->next)
		last = last->next;
	open_scope(binder, first, last);
}

static void close_scope(Binder *binder)
{
	for (Binding *ended; (ended = binder->newest) && ended->scope == binder->scope;) {
		ended->last_inner = binder->count - 1;
		binder->innermost[ended->word->name] = ended->hidden;
		binder->newest = ended->older;
	}
	binder->scope = binder->scope->outer;
}

static bool can_see(const Binder *binder, const Word *word, const Binding *binding)
{
	return !binder->can_see || binding->kind == BINDS_FUNCTION ||
	       binder->can_see(binder, word, binding);
}

/*
 * The binding for the name that these words start with, in however many groups; NULL if there is
 * none. It is not in scope until it is declared.
 */
static Binding *new_binding(Binder *binder, const Word *declarer, Word *name, BindingKind kind)
{
	for (; name; name = name->phrases->first) {
		if (kind == BINDS_NUMBER && is_parentheses(name->next))
			kind = BINDS_OTHER_DATA;
		if (!is_parentheses(name))
			break;
	}
	if (!name || name->name == NO_NAME || (is_reserved(name->spelling) && kind != BINDS_FIELD))
		return NULL;
	name->binding = ARENA_NEW(binder->arena, Binding);
	*name->binding = (Binding){name, kind, declarer, .last_inner = UINT32_MAX};
	return name->binding;
}

static void declare(Binder *binder, Binding *binding)
{
	if (!binding)
		return;
	binding->scope = binder->scope;
	binding->older = binder->newest;
	binding->hidden = binder->innermost[binding->word->name];
	binding->number = binder->count++;
	if (binding->kind == BINDS_FIELD)
		return;
	for (Binding *other = binding->hidden;
	     other && other->scope == binder->scope && !binding->twin; other = other->hidden)
		if (can_see(binder, binding->word, other) && can_see(binder, other->word, binding))
			binding->twin = other->twin ? other->twin : other;
	binder->newest = binder->innermost[binding->word->name] = binding;
}

static Binding *look_up(Binder *binder, const Word *word, Name name)
{
	Binding *found = name == NO_NAME ? NULL : binder->innermost[name];

	for (; found && !can_see(binder, word, found); found = found->hidden)
		found->is_passed_over = true;
	return found;
}

static void bind_use(Binder *binder, Word *word)
{
	Spelling text = binder->names->spellings.items[word->name];

	word->newest = binder->newest;
	word->binding = look_up(binder, word, word->name);
	for (size_t end = MIN(text.length, LONGEST_DOTTED); !word->binding && --end;)
		if (text.text[end] == '.')
			word->binding =
			    look_up(binder, word, names_find(binder->names, text.text, end));
}

static void bind_phrase(Binder *binder, const Phrase *phrase)
{
	open_scope(binder, phrase, phrase);
	bind_words(binder, phrase->first);
	close_scope(binder);
}

static void bind_phrases(Binder *binder, const Phrase *phrase)
{
	for (; phrase; phrase = phrase->next)
		bind_phrase(binder, phrase);
}

/* A variable's own size and first value do not see it yet. */
static void bind_variables(Binder *binder, const Word *declarer, BindingKind kind)
{
	for (const Phrase *phrase = declarer->next->phrases; phrase; phrase = phrase->next) {
		Binding *variable = new_binding(binder, declarer, phrase->first, kind);

		bind_phrase(binder, phrase);
		declare(binder, variable);
	}
}

/* Its first value and its limit do not see the counter. */
static void bind_for(Binder *binder, const Word *word)
{
	const Phrase *phrase = word->next->phrases;
	Binding *counter = new_binding(binder, word, phrase->first, BINDS_NUMBER);

	open_call_scope(binder, phrase);
	for (int i = 0; i < 3 && phrase; i++, phrase = phrase->next)
		bind_phrase(binder, phrase);
	declare(binder, counter);
	bind_phrases(binder, phrase);
	close_scope(binder);
}

static Word *bind_word(Binder *binder, Word *word);

/* Parameters, or fields. Here a group is no scope, so a macro can give them. */
static void bind_members(Binder *binder, Word *word, bool are_fields)
{
	for (; word; word = word->next) {
		check_nesting(binder->stack, 0, "parentheses", word->span, NULL);
		if (is_parentheses(word) && word->count == 1) {
			bind_members(binder, word->phrases->first, are_fields);
		} else if (are_fields && word->name != NO_NAME && is_parentheses(word->next)) {
			bind_use(binder, word);
			bind_variables(binder, word, BINDS_FIELD);
			word = word->next;
		} else {
			word = bind_word(binder, word);
		}
	}
}

static void bind_record(Binder *binder, const Word *word)
{
	const Phrase *phrase = word->next->phrases;

	declare(binder, new_binding(binder, word, phrase->first, BINDS_RECORD));
	while ((phrase = phrase->next))
		bind_members(binder, phrase->first, true);
}

static void bind_function(Binder *binder, const Phrase *heading)
{
	Word *result = without_parentheses(heading->first);

	if (result && result->name != NO_NAME && !result->binding)
		bind_use(binder, result);
	open_call_scope(binder, heading);
	if (heading->next) {
		bind_members(binder, heading->next->first, false);
		bind_phrases(binder, heading->next->next);
	}
	close_scope(binder);
}

/* False if the word, which is followed by parentheses, declares nothing. */
static bool bind_declaration(Binder *binder, const Word *word)
{
	Name built_in = means_built_in(word) ? word->spelling : NO_NAME;

	if (built_in < NUMBER_TYPE_COUNT)
		bind_variables(binder, word, BINDS_NUMBER);
	else if (built_in == KEYWORD_TEXT || built_in == KEYWORD_REF || built_in == KEYWORD_AUTO ||
	         (word->binding && word->binding->kind == BINDS_RECORD))
		bind_variables(binder, word, BINDS_OTHER_DATA);
	else if (built_in == KEYWORD_ENUM)
		bind_variables(binder, word, BINDS_CONSTANT);
	else if (built_in == KEYWORD_RECORD)
		bind_record(binder, word);
	else if (built_in == KEYWORD_FOR)
		bind_for(binder, word);
	else if (built_in == KEYWORD_FUNCTION)
		bind_function(binder, word->next->phrases);
	else
		return false;
	return true;
}

/* Returns the last word that it dealt with. */
static Word *bind_word(Binder *binder, Word *word)
{
	word->newest = binder->newest;
	if (is_parentheses(word))
		bind_phrases(binder, word->phrases);
	if (word->name == NO_NAME || word->binding)
		return word;
	bind_use(binder, word);
	return is_parentheses(word->next) && bind_declaration(binder, word) ? word->next : word;
}

static void bind_words(Binder *binder, Word *word)
{
	for (; word; word = word->next)
		word = bind_word(binder, word);
}

/* A function can be called before its definition, which starts with "name" or "type(name)". */
static void declare_functions(Binder *binder, const Word *word)
{
	for (; word; word = word->next) {
		if (word->spelling != KEYWORD_FUNCTION || !is_parentheses(word->next))
			continue;
		Word *name = without_parentheses(word->next->phrases->first);

		if (name && is_parentheses(name->next))
			name = name->next->phrases->first;
		declare(binder, new_binding(binder, word, name, BINDS_FUNCTION));
	}
}

void bind_names(Binder *binder, Word *program)
{
	binder->innermost = allocate(binder->names->spellings.count, sizeof(Binding *));
	declare_functions(binder, program);
	bind_words(binder, program);
	assert(!binder->scope);
}

void offer_names_in_scope(const Names *names, const Word *word, Nearest *nearest)
{
	for (const Binding *binding = word->newest; binding; binding = binding->older)
		nearest_offer(nearest, names_text(names, binding->word->spelling));
	for (size_t i = 0; i < BUILT_IN_COUNT && is_parentheses(word->next); i++)
		nearest_offer(nearest, keyword_spellings[i]);
}
