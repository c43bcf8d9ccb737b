/*
 * What libracheck-harness.so offers an engine's driver. `racheck fuzz` compiles the driver when a
 * campaign starts, so that it has the same sanitizer runtime as the user's plug-in.
 */
#ifndef RACHECK_FUZZ_HARNESS_HARNESS_H
#define RACHECK_FUZZ_HARNESS_HARNESS_H

#include <stddef.h>
#include <stdint.h>

/* Joins the campaign and loads its plug-in, or exits. Returns how many edges the plug-in has. */
size_t rc_harness_load(void);

/* Once in each process that runs inputs. It reports the case that ended the one before. */
void rc_harness_begin(void);

/* The edges that an input has reached, until the next. */
typedef struct rc_edges {
    const uint32_t *numbers;
    size_t count;
} rc_edges;

/* The plug-in's counters are all 0 afterwards. */
rc_edges rc_harness_run(const uint8_t *data, size_t size);

/* Sets their counters to 1. Over hundreds of cases, how often an edge was taken is only noise. */
void rc_harness_mark(rc_edges edges);

/* Writes a new input and returns its size. */
size_t rc_harness_write(uint8_t *data, size_t capacity, uint32_t seed);

/* UBSan has reported something, and the call goes on. */
void rc_harness_note_undefined(void);

#endif
