#include "runners/isolation/plugin_worker.h"

#include "runners/greeting.h"
#include "runners/isolation/keeper.h"
#include "runners/isolation/plugin_loader.h"
#include "runners/isolation/shared_batch.h"
#include "support/alloc.h"
#include "support/escape.h"
#include "vectors/answer.h"
#include "vectors/selection.h"

#include <errno.h>
#include <fcntl.h>
#include <jansson.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

_Static_assert(sizeof(racheck_bits) == RC_BITS_WORDS * sizeof(uint32_t), "bit strings differ");
_Static_assert(sizeof(racheck_prbs) == RC_SET_WORDS * sizeof(uint32_t), "PRB sets differ");
/* NOLINTNEXTLINE(misc-redundant-expression): that they are the same is the point */
_Static_assert(RC_UNSET == RACHECK_UNSET, "the marks for an unset output differ");

typedef struct registration {
    racheck_plugin plugin; /* first, so that the callbacks can find the rest */
    json_t *greeting;
    racheck_binding bindings[RC_MAX_FAMILIES];
    unsigned char *in_end;
    unsigned char *out_end;
} registration;

static json_t *greeting_of(racheck_plugin *plugin)
{
    return ((registration *)plugin)->greeting;
}

static json_t *printable_json(const char *string)
{
    char *printable = rc_printable(string != NULL ? string : "");
    json_t *value = json_string(printable);

    free(printable);
    return value;
}

static void identify(racheck_plugin *plugin, const char *name, const char *version)
{
    json_object_set_new(greeting_of(plugin), "name", printable_json(name));
    json_object_set_new(greeting_of(plugin), "version", printable_json(version));
}

static void give_up(racheck_plugin *plugin, const char *why)
{
    json_object_set_new(greeting_of(plugin), "error", printable_json(why));
}

/* The member, which is made with `make` if it is not there yet. */
static json_t *member(json_t *object, const char *key, json_t *(*make)(void))
{
    char *printable = rc_printable(key != NULL ? key : "");

    if (json_object_get(object, printable) == NULL) {
        json_object_set_new(object, printable, make());
    }
    json_t *value = json_object_get(object, printable);
    free(printable);
    return value;
}

static void declare_n_rb(racheck_plugin *plugin, uint32_t n_rb)
{
    json_array_append_new(member(greeting_of(plugin), "n_rb", json_array), json_integer(n_rb));
}

static void declare_value(racheck_plugin *plugin, const char *families, const char *input,
                          uint32_t value)
{
    json_t *inputs =
        member(member(greeting_of(plugin), "only", json_object), families, json_object);

    json_array_append_new(member(inputs, input, json_array), json_integer(value));
}

static void provide(racheck_plugin *plugin, const racheck_binding *binding)
{
    const rc_family *family = rc_family_named(binding->family);
    rc_error error;

    json_array_append_new(json_object_get(greeting_of(plugin), "families"),
                          printable_json(binding->family));
    if (family == NULL) {
        return; /* from a later header; racheck notes that it cannot test it */
    }
    racheck_binding *slot = &((registration *)plugin)->bindings[rc_family_index(family)];
    if (binding->in_size != rc_case_words(family) * sizeof(uint32_t) ||
        binding->out_size != rc_answer_words(family) * sizeof(uint32_t)) {
        rc_error_set(&error, "its structs for %s are not those of racheck_adapter.h", family->name);
    } else if (binding->fn == NULL) {
        rc_error_set(&error, "its function for %s is NULL", family->name);
    } else if (slot->fn != NULL && slot->fn != binding->fn) {
        rc_error_set(&error, "it provides two functions for %s", family->name);
    } else {
        *slot = *binding;
        return;
    }
    give_up(plugin, error.message);
}

static void end_line(void)
{
    fflush(stdout); /* so that racheck sees what the plug-in has printed */
    if (write(RC_FD_REPLY, "\n", 1) != 1) {
        _exit(1);
    }
}

static bool await_batch(void)
{
    char byte = 0;
    ssize_t length = 0;

    while ((length = read(RC_FD_REQUEST, &byte, 1)) < 0 && errno == EINTR) {
    }
    return length == 1;
}

/*
 * The plug-in's output struct ends where an inaccessible page begins, and has a fence of known
 * bytes before it. A write beyond either end then stops the worker at the case that made it.
 */
static const unsigned char fence[32] = "racheck: do not write over this";

static unsigned char *guarded_end(void)
{
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    unsigned char *pages = mmap(NULL, 3 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    const bool ok =
        pages != MAP_FAILED && mprotect(pages + page, page, PROT_READ | PROT_WRITE) == 0;

    return rc_allocated(ok ? pages + 2 * page : NULL);
}

static void answer_batch(const registration *registered, rc_shared_batch *shared)
{
    const rc_family *family = &rc_families[shared->family];
    const racheck_binding binding = registered->bindings[shared->family];
    const size_t case_words = rc_case_words(family);
    const size_t answer_words = rc_answer_words(family);
    const uint32_t count = shared->count;
    uint32_t blank[RC_MAX_ANSWER_WORDS] = {0};
    unsigned char *in = registered->in_end - binding.in_size;
    unsigned char *out = registered->out_end - binding.out_size;

    rc_answer_blank(family, blank);
    memcpy(out - sizeof fence, fence, sizeof fence);
    for (size_t i = 0; i < count; i++) {
        memcpy(in, shared->cases + i * case_words, binding.in_size);
        memcpy(out, blank, binding.out_size);
        shared->statuses[i] = binding.call(binding.fn, in, out);
        if (memcmp(out - sizeof fence, fence, sizeof fence) != 0) {
            fputs("racheck: the plug-in wrote before the start of its output struct\n", stderr);
            abort();
        }
        memcpy(shared->answers + i * answer_words, out, binding.out_size);
        atomic_store_explicit(&shared->answered, (unsigned)i + 1, memory_order_release);
    }
}

void rc_plugin_worker_main(const char *source)
{
    static registration registered = {.plugin = {sizeof(racheck_plugin), identify, provide,
                                                 declare_n_rb, give_up, declare_value}};
    rc_shared_batch *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED, RC_FD_SHARED, 0);
    rc_error error;

    if (shared == MAP_FAILED) {
        perror("mmap");
        _exit(1);
    }
    close(RC_FD_SHARED);
    fcntl(RC_FD_REQUEST, F_SETFD, FD_CLOEXEC);
    fcntl(RC_FD_REPLY, F_SETFD, FD_CLOEXEC);

    registered.in_end = guarded_end();
    registered.out_end = guarded_end();
    registered.greeting = json_pack("{si s[]}", "racheck", RC_PROTOCOL_VERSION, "families");
    if (!rc_plugin_load(source, &registered.plugin, &error)) {
        give_up(&registered.plugin, error.message);
    }
    json_dumpfd(registered.greeting, RC_FD_REPLY, JSON_COMPACT);
    end_line();

    while (await_batch()) {
        answer_batch(&registered, shared);
        end_line();
    }
    exit(0); /* not _exit: the plug-in may write coverage data or logs at exit */
}
