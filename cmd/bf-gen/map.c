#include "cmd/bf-gen/map.h"

#include <inttypes.h>

#include "common/containers/sort.h"

enum { MOST_NAMED = 5 };

typedef ARRAY(uint64_t) Ranking; /* cells << 32 | ~symbol, in rising order */

static Ranking rank_symbols(const Module *module)
{
	Ranking ranking = {0};

	RESERVE(ranking, 1);
	for (uint32_t i = 1; i < module->symbols.count; i++)
		if (module->symbols.items[i].form != FORM_ALIAS)
			PUSH(ranking, (uint64_t)module->symbols.items[i].cells << 32 | ~i);
	sort_keys(ranking.items, ranking.count);
	return ranking;
}

static const DebugSymbol *ranked(const Module *module, Ranking ranking, size_t place)
{
	return &module->symbols.items[~(uint32_t)ranking.items[ranking.count - 1 - place]];
}

/* A name may be a path, as bf-il(5) says: "seen(600);word{20}" and then "(600);count". */
static const char *plain_name(const DebugSymbol *symbol, Buffer *name)
{
	name->count = 0;
	buffer_append(name, symbol->root, strcspn(symbol->root, "(;{"));
	for (const char *field = symbol->name; (field = strchr(field, ';')); field++) {
		buffer_put(name, '.');
		buffer_append(name, field + 1, strcspn(field + 1, "(;{"));
	}
	if (strstr(symbol->name, "{}"))
		buffer_puts(name, " (length)");
	return buffer_string(name);
}

void write_map(const Module *module, uint64_t total, uint32_t frame)
{
	static const char *const forms[] = {[FORM_NONE] = "none",
	                                    [FORM_BYTES] = "bytes",
	                                    [FORM_BITS] = "bits",
	                                    [FORM_ARRAY] = "array",
	                                    [FORM_TABLE] = "table"};
	Buffer *text = &module->output->text, name = {0};
	Ranking ranking = rank_symbols(module);

	buffer_puts(text, "  cells  form   name\n");
	for (size_t i = 0; i < ranking.count; i++) {
		const DebugSymbol *symbol = ranked(module, ranking, i);
		Place place = source_place(module->output->diag->source,
		                           module->places.items[symbol->place].span.start);

		buffer_printf(text, "%7" PRIu32 "  %-5s  %s, %s:%" PRIu32 "\n", symbol->cells,
		              forms[symbol->form], plain_name(symbol, &name), place.line.file,
		              place.line.number);
	}
	if (frame)
		buffer_printf(text, "%7" PRIu32 "  frame  at most, for each level of recursion\n",
		              frame);
	buffer_printf(text, "%7" PRIu64 "  total  with flags and working cells%s\n", total,
	              frame ? ", but without frames" : "");
	release(ranking.items);
	release(name.items);
}

void check_classic_tape(const Module *module, uint64_t total)
{
	if (total <= CLASSIC_TAPE)
		return;
	Diag *diag = module->output->diag;
	Ranking ranking = rank_symbols(module);
	SourcePlace place = module->places.items[ranking.count ? ranked(module, ranking, 0)->place
	                                                       : module->code.items[1].place];
	Buffer name = {0};

	if (diag_error(diag, place.span,
	               "the program needs %" PRIu64 " cells, but the classic tape has 30,000",
	               total)) {
		for (size_t i = 0; i < MIN(ranking.count, MOST_NAMED); i++) {
			const DebugSymbol *symbol = ranked(module, ranking, i);

			if (symbol->form == FORM_ARRAY || symbol->form == FORM_TABLE)
				diag_hint(diag, "'%s' takes %" PRIu32 " of them",
				          plain_name(symbol, &name), symbol->cells);
		}
		diag_calls(diag, place.call);
	}
	release(ranking.items);
	release(name.items);
}
