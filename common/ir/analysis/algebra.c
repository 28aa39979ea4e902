/*
 * Products are multiplied out, and the factors of each are sorted. A test, which is 0 or 1, equals
 * its own square, and drops out of a product with the value that it tests.
 */
#include "common/ir/analysis/algebra.h"

enum { MAX_DEGREE = 4 };

typedef struct {
	uint32_t count, atoms[2 * MAX_DEGREE];
} Factors;

static Sum sum_of_atom(uint32_t atom)
{
	return (Sum){.count = 1, .terms = {{atom, 1}}};
}

bool sum_equal(const Sum *a, const Sum *b)
{
	return a->constant == b->constant && a->count == b->count &&
	       memcmp(a->terms, b->terms, a->count * sizeof *a->terms) == 0;
}

static bool is_one_atom(const Sum *sum)
{
	return sum->count == 1 && !sum->constant && sum->terms[0].factor == 1;
}

bool sum_is_cell(const Algebra *algebra, const Sum *sum, Slot cell)
{
	return is_one_atom(sum) && algebra->atoms[sum->terms[0].atom].kind == ATOM_CELL &&
	       algebra->atoms[sum->terms[0].atom].cell == cell;
}

AtomSet sum_cells(const Algebra *algebra, const Sum *sum)
{
	AtomSet cells = 0;

	for (uint32_t i = 0; i < sum->count; i++)
		cells |= algebra->atoms[sum->terms[i].atom].cells;
	return cells;
}

static AtomSet zeroing_atoms(const Algebra *algebra, const Sum *sum)
{
	AtomSet atoms = sum->constant || !sum->count ? 0 : ~(AtomSet)0;

	for (uint32_t i = 0; i < sum->count; i++)
		atoms &= algebra->atoms[sum->terms[i].atom].zeroed_by;
	return atoms;
}

static Atom *new_atom(Algebra *algebra, OpKind kind)
{
	if (algebra->count == MAX_ATOMS) {
		algebra->failed = true;
		return NULL;
	}
	algebra->atoms[algebra->count].kind = kind;
	algebra->atoms[algebra->count].zeroed_by = (AtomSet)1 << algebra->count;
	return &algebra->atoms[algebra->count++];
}

Sum sum_cell(Algebra *algebra, Slot cell)
{
	for (uint32_t i = 0; i < algebra->count; i++)
		if (algebra->atoms[i].kind == ATOM_CELL && algebra->atoms[i].cell == cell)
			return sum_of_atom(i);
	Atom *atom = new_atom(algebra, ATOM_CELL);
	if (atom) {
		atom->cell = cell;
		atom->cells = atom->zeroed_by;
	}
	return sum_of_atom(algebra->count - 1);
}

static Sum function_atom(Algebra *algebra, OpKind kind, Sum left, Sum right)
{
	for (uint32_t i = 0; i < algebra->count; i++) {
		const Atom *atom = &algebra->atoms[i];

		if (atom->kind == kind && sum_equal(&atom->left, &left) &&
		    sum_equal(&atom->right, &right))
			return sum_of_atom(i);
	}
	Atom *atom = new_atom(algebra, kind);
	if (atom) {
		atom->left = left;
		atom->right = right;
		atom->cells = sum_cells(algebra, &left) | sum_cells(algebra, &right);
		/* Every function is zero when either operand is. */
		atom->zeroed_by |= zeroing_atoms(algebra, &left) | zeroing_atoms(algebra, &right);
	}
	return sum_of_atom(algebra->count - 1);
}

void sum_accumulate(Algebra *algebra, Sum *total, uint32_t factor, const Sum *addend)
{
	SumTerm *terms = total->terms;
	uint32_t at = 0;

	total->constant = (total->constant + factor * addend->constant) & algebra->mask;
	for (uint32_t i = 0; i < addend->count; i++) {
		SumTerm term = {addend->terms[i].atom,
		                factor * addend->terms[i].factor & algebra->mask};

		while (at < total->count && terms[at].atom < term.atom)
			at++;
		if (at < total->count && terms[at].atom == term.atom) {
			terms[at].factor = (terms[at].factor + term.factor) & algebra->mask;
			if (!terms[at].factor)
				memmove(terms + at, terms + at + 1,
				        (--total->count - at) * sizeof term);
		} else if (term.factor && total->count == MAX_TERMS) {
			algebra->failed = true;
		} else if (term.factor) {
			for (uint32_t last = total->count++; last > at; last--)
				terms[last] = terms[last - 1];
			terms[at] = term;
		}
	}
}

Sum sum_subtract(Algebra *algebra, Sum a, Sum b)
{
	return sum_add(algebra, a, UINT32_MAX, b);
}

Sum sum_scale(Algebra *algebra, uint32_t factor, Sum sum)
{
	return sum_add(algebra, sum_constant(algebra, 0), factor, sum);
}

static void collect_factors(const Algebra *algebra, uint32_t atom, Factors *factors)
{
	const Atom *whole = &algebra->atoms[atom];

	if (whole->kind == OP_PRODUCT) {
		collect_factors(algebra, whole->left.terms[0].atom, factors);
		collect_factors(algebra, whole->right.terms[0].atom, factors);
		return;
	}
	uint32_t at = factors->count++;
	for (; at && factors->atoms[at - 1] > atom; at--)
		factors->atoms[at] = factors->atoms[at - 1];
	factors->atoms[at] = atom;
}

static bool is_needless_test(const Algebra *algebra, const Factors *factors, uint32_t index)
{
	const Atom *test = &algebra->atoms[factors->atoms[index]];

	if (test->kind != OP_NONZERO)
		return false;
	for (uint32_t i = 0; i < index; i++)
		if (factors->atoms[i] == factors->atoms[index] ||
		    (is_one_atom(&test->left) && test->left.terms[0].atom == factors->atoms[i]))
			return true;
	return false;
}

static Sum multiply_atoms(Algebra *algebra, uint32_t a, uint32_t b)
{
	Factors factors = {0};

	collect_factors(algebra, a, &factors);
	collect_factors(algebra, b, &factors);
	Sum product = sum_of_atom(factors.atoms[0]);
	for (uint32_t i = 1, degree = 1; i < factors.count; i++) {
		if (is_needless_test(algebra, &factors, i))
			continue;
		if (++degree > MAX_DEGREE)
			algebra->failed = true;
		else
			product = function_atom(algebra, OP_PRODUCT, product,
			                        sum_of_atom(factors.atoms[i]));
	}
	return product;
}

static Sum multiply(Algebra *algebra, Sum a, Sum b)
{
	Sum product = sum_scale(algebra, a.constant, b);

	for (uint32_t i = 0; i < a.count && !algebra->failed; i++) {
		SumTerm x = a.terms[i];

		product = sum_add(algebra, product, x.factor * b.constant, sum_of_atom(x.atom));
		for (uint32_t j = 0; j < b.count && !algebra->failed; j++)
			product = sum_add(algebra, product, x.factor * b.terms[j].factor,
			                  multiply_atoms(algebra, x.atom, b.terms[j].atom));
	}
	return product;
}

static const SumTerm *first_odd_term(const Sum *sum)
{
	for (uint32_t i = 0; i < sum->count; i++)
		if (sum->terms[i].factor % 2)
			return &sum->terms[i];
	return NULL;
}

Sum sum_as_test(Algebra *algebra, Sum sum)
{
	const SumTerm *odd = first_odd_term(&sum);

	return odd && odd->factor != 1 ? sum_scale(algebra, odd_inverse(odd->factor), sum) : sum;
}

static bool is_zero_or_one(const Algebra *algebra, uint32_t index)
{
	const Atom *atom = &algebra->atoms[index];

	if (atom->kind == OP_PRODUCT)
		return is_zero_or_one(algebra, atom->left.terms[0].atom) &&
		       is_zero_or_one(algebra, atom->right.terms[0].atom);
	return atom->kind == OP_NONZERO;
}

static Sum nonzero(Algebra *algebra, Sum sum)
{
	if (sum.count == 1 && is_zero_or_one(algebra, sum.terms[0].atom)) {
		uint32_t if_zero = sum.constant != 0;
		uint32_t if_one = ((sum.constant + sum.terms[0].factor) & algebra->mask) != 0;

		return sum_add(algebra, sum_constant(algebra, if_zero), if_one - if_zero,
		               sum_of_atom(sum.terms[0].atom));
	}
	return function_atom(algebra, OP_NONZERO, sum_as_test(algebra, sum),
	                     sum_constant(algebra, 0));
}

Sum sum_apply(Algebra *algebra, OpKind kind, Sum left, Sum right)
{
	if (kind == OP_NONZERO || kind == OP_TRIANGLE)
		right = sum_constant(algebra, 0);
	if (algebra->failed || (!left.count && !right.count))
		return sum_constant(algebra, op_compute(kind, left.constant, right.constant));
	if (kind == OP_NONZERO)
		return nonzero(algebra, left);
	if (kind == OP_PRODUCT)
		return multiply(algebra, left, right);
	if (kind == OP_QUOTIENT && !right.count && right.constant == 1)
		return left;
	return function_atom(algebra, kind, left, right);
}

/* A part of `value` that is zero whenever the test is, and so needs no test. */
static Sum vanishing_part(Algebra *algebra, const Sum *test, const Sum *value)
{
	Sum part = sum_constant(algebra, 0);
	const SumTerm *odd = first_odd_term(test);

	for (uint32_t i = 0; odd && i < value->count; i++) {
		SumTerm term = value->terms[i];

		if (is_one_atom(test) && algebra->atoms[term.atom].zeroed_by >> odd->atom & 1) {
			part.terms[part.count++] = term;
		} else if (term.atom == odd->atom) {
			Sum multiple = sum_scale(algebra, term.factor, *test);

			return sum_subtract(algebra, *value, multiple).count < value->count
			           ? multiple
			           : part;
		}
	}
	return part;
}

Sum sum_when(Algebra *algebra, Sum condition, Sum value)
{
	Sum test = sum_as_test(algebra, condition), always = vanishing_part(algebra, &test, &value);
	Sum rest = sum_subtract(algebra, value, always);

	if (sum_is_zero(&rest))
		return always;
	Sum passed = sum_apply(algebra, OP_NONZERO, test, test);
	return sum_add(algebra, always, 1, sum_apply(algebra, OP_PRODUCT, passed, rest));
}
