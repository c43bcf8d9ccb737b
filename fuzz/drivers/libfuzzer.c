/* libFuzzer's side of the harness. */
#include "harness.h"

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl*): the runtime chose the name */
void __ubsan_on_report(void);
void __ubsan_on_report(void)
{
    rc_harness_note_undefined();
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl*) */

int LLVMFuzzerInitialize(const int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t capacity);

int LLVMFuzzerInitialize(const int *argc, char ***argv)
{
    (void)argc;
    (void)argv;
    rc_harness_load();
    rc_harness_begin();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    rc_harness_mark(rc_harness_run(data, size));
    return 0;
}

/* libFuzzer's own mutations put in the constants that the plug-in compares with. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed)
{
    return seed % 2 == 0 ? LLVMFuzzerMutate(data, size, capacity)
                         : rc_harness_write(data, capacity, seed);
}
