#include "vectors/domain.h"

static uint32_t value_at(rc_axis axis, uint32_t position)
{
    return axis.values != NULL ? axis.values[position] : axis.first + position;
}

/* At least `axis.count` if the axis does not have the value. */
static uint32_t position_of(rc_axis axis, uint32_t value)
{
    uint32_t position = 0;

    if (axis.values == NULL) {
        return value >= axis.first ? value - axis.first : axis.count;
    }
    while (position < axis.count && axis.values[position] != value) {
        position++;
    }
    return position;
}

static void add_bandwidths(const rc_family *family, rc_bandwidths *bandwidths)
{
    const rc_axis axis = family->inputs[0].axis(NULL);

    for (uint32_t i = 0; i < axis.count; i++) {
        prb_set_add(bandwidths, value_at(axis, i));
    }
}

rc_bandwidths rc_family_bandwidths(const rc_family *family)
{
    rc_bandwidths bandwidths = prb_set_empty();

    add_bandwidths(family, &bandwidths);
    return bandwidths;
}

rc_bandwidths rc_all_bandwidths(void)
{
    rc_bandwidths bandwidths = prb_set_empty();

    for (size_t i = 0; i < rc_family_count; i++) {
        add_bandwidths(&rc_families[i], &bandwidths);
    }
    return bandwidths;
}

/* The cases that share in[0 .. from - 1]. Overwrites the rest of `in`. */
/* NOLINTNEXTLINE(misc-no-recursion): one level for each input */
static uint64_t size_from(const rc_family *family, uint32_t *in, unsigned from)
{
    if (from == family->input_count) {
        return 1;
    }
    const rc_axis axis = family->inputs[from].axis(in);
    uint64_t size = 0;

    if (!family->inputs[from].shapes_later) {
        return axis.count * size_from(family, in, from + 1);
    }
    for (uint32_t position = 0; position < axis.count; position++) {
        in[from] = value_at(axis, position);
        size += size_from(family, in, from + 1);
    }
    return size;
}

uint64_t rc_domain_size(const rc_family *family, uint32_t n_rb)
{
    uint32_t in[RC_MAX_INPUTS] = {n_rb};

    return size_from(family, in, 1);
}

void rc_domain_case_at(const rc_family *family, uint32_t n_rb, uint64_t index, uint32_t *in)
{
    in[0] = n_rb;
    for (unsigned i = 1; i < family->input_count; i++) {
        const rc_axis axis = family->inputs[i].axis(in);

        for (uint32_t position = 0; position < axis.count; position++) {
            in[i] = value_at(axis, position);
            const uint64_t each = size_from(family, in, i + 1);

            if (!family->inputs[i].shapes_later && each > 0) {
                in[i] = value_at(axis, (uint32_t)(index / each));
                index %= each;
                break;
            }
            if (index < each) {
                break;
            }
            index -= each;
        }
    }
}

bool rc_domain_next(const rc_family *family, uint32_t *in)
{
    for (unsigned i = family->input_count - 1; i >= 1; i--) {
        const rc_axis axis = family->inputs[i].axis(in);
        const uint32_t next = position_of(axis, in[i]) + 1;

        if (next < axis.count) {
            in[i] = value_at(axis, next);
            for (unsigned later = i + 1; later < family->input_count; later++) {
                in[later] = value_at(family->inputs[later].axis(in), 0);
            }
            return true;
        }
    }
    return false;
}

static void add_axis(rc_text *text, rc_axis axis)
{
    if (axis.values == NULL && axis.count > 2) {
        rc_text_addf(text, "%u..%u", axis.first, value_at(axis, axis.count - 1));
        return;
    }
    for (uint32_t i = 0; i < axis.count; i++) {
        rc_text_separate(text, i + 1 == axis.count ? " or " : ", ");
        rc_text_add_int(text, value_at(axis, i));
    }
}

bool rc_domain_check(const rc_family *family, const uint32_t *in, rc_error *error)
{
    for (unsigned i = 0; i < family->input_count; i++) {
        const rc_axis axis = family->inputs[i].axis(in);

        if (position_of(axis, in[i]) >= axis.count) {
            rc_text range = {0};

            add_axis(&range, axis);
            if (i > 0) {
                rc_text_addf(&range, " in this case, at %u RBs", in[0]);
            }
            rc_error_set(error, "%s: %s=%u is out of range; it must be %s", family->name,
                         family->inputs[i].name, in[i], rc_text_str(&range));
            rc_text_free(&range);
            return false;
        }
    }
    return true;
}

int rc_domain_compare(const rc_family *family, const uint32_t *a, const uint32_t *b)
{
    for (unsigned i = 0; i < family->input_count; i++) {
        if (a[i] != b[i]) {
            return a[i] < b[i] ? -1 : 1;
        }
    }
    return 0;
}
