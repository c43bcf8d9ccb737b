#include "vectors/lte/working.h"

#include "vectors/answer.h"
#include "vectors/lte/dci.h"

static const char *part_name(const lte_dci_part *part)
{
    static const char *const names[] = {[LTE_DCI_RESERVED] = "reserved",
                                        [LTE_DCI_SPARE] = "spare",
                                        [LTE_DCI_PADDING] = "padding",
                                        [LTE_DCI_ZEROS] = "zeros",
                                        [LTE_DCI_ONES] = "ones"};

    return part->role <= LTE_DCI_IDLE ? rc_lte_dci_unpack_outputs[part->field].name
                                      : names[part->role];
}

/* Each part with its bits, or without a payload with its width. */
static void show_layout(rc_working *working, const uint32_t *in, const lte_dci_fields *fields,
                        const lte_dci_payload *payload)
{
    const lte_dci_config config = rc_lte_dci_config(in);
    lte_dci_layout layout = {0};
    unsigned at = 0;

    rc_text_addf(rc_working_step(working, "message"), "%s, %s, %u RBs down and %u up",
                 rc_lte_dci_size_inputs[IN_FORMAT].variant_name(in[IN_FORMAT]),
                 config.duplex.tdd ? "TDD" : "FDD", config.dl->n_rb, config.ul->n_rb);
    if (lte_dci_lay_out(&config, fields, &layout) != RA_VALID) {
        return;
    }
    rc_text *text = rc_working_step(working, payload != NULL ? "layout" : "widths");
    for (const lte_dci_part *part = layout.parts; part < layout.parts + layout.count; part++) {
        rc_text_separate(text, " ");
        rc_text_addf(text, "%s:", part_name(part));
        for (unsigned i = 0; i < part->width && payload != NULL; i++) {
            rc_text_add_int(text, payload->bit[at++]);
        }
        if (payload == NULL) {
            rc_text_add_int(text, part->width);
        }
    }
}

void rc_lte_working_dci_size(const uint32_t *in, rc_working *working)
{
    show_layout(working, in, &(lte_dci_fields){{0}}, NULL);
}

void rc_lte_working_dci_unpack(const uint32_t *in, rc_working *working)
{
    const lte_dci_config config = rc_lte_dci_config(in);
    const lte_dci_payload payload = rc_lte_dci_payload(in + IN_PAYLOAD);
    lte_dci_fields fields;

    lte_dci_read_fields(&config, &payload, &fields);
    show_layout(working, in, &fields, &payload);
}

void rc_lte_working_dci_pack(const uint32_t *in, rc_working *working)
{
    const lte_dci_config config = rc_lte_dci_config(in);
    const lte_dci_fields fields = rc_lte_dci_fields(in);
    lte_dci_payload payload;
    const bool fits = rc_has_answer(lte_dci_pack(&config, &fields, &payload));

    show_layout(working, in, &fields, fits ? &payload : NULL);
}
